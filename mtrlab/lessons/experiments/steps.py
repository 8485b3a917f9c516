"""The steps on what a sweep measures, and how far to trust its mean."""

import time
from bisect import bisect

from mtrlab import MtrError, Network, examples, solve
from mtrlab.experiments import network_of
from mtrlab.experiments.summary import Estimate
from mtrlab.experiments.sweep import Maker
from mtrlab.model.schedule import cost_penalty
from mtrlab.panels.screen import Reader
from mtrlab.panels.step import Script
from mtrlab.steps import Mark, Picture, Playlist, Question, Screen, chart, proven, step, words

FEW_RUNS = 20
MOST_SECONDS = 8  # for a sweep on the reader's own links


def with_new_demands(net: Network) -> Maker:
    """For a sweep: these links, with new demands for each run."""
    return lambda rng: examples.random_demands(net, seed=rng)


def sweep(make: Maker, runs: int, seed: int = 0) -> list[Network]:
    """The network of each run."""
    return [network_of(make, run, seed) for run in range(runs)]


def hwf_penalties(nets: list[Network]) -> list[float]:
    """Each run's penalty, unless the reader's links make the runs too slow."""
    deadline = time.monotonic() + MOST_SECONDS
    found = []
    for net in nets:
        if time.monotonic() > deadline:
            raise MtrError(f"{len(nets)} runs take too long on this network. Try fewer links.")
        found.append(cost_penalty(solve(net, "hwf").length, proven(net).length))
    return found


def in_words(value: Estimate) -> str:
    """A mean, with its 95% confidence interval."""
    return f"{value.mean:.1f}\xa0±\xa0{value.margin:.1f}%"


def as_mark(x: float, value: Estimate) -> Mark:
    """A mean, with its confidence interval as the error bar."""
    return Mark(x, value.mean, value.margin, in_words(value))


def ring() -> Network:
    """The paper's ring, with the demands of a first run."""
    return network_of(with_new_demands(examples.ring()), run=0)


@step(
    "6: new demands",
    ring,
    legend=(),
    reminder="A run draws new demands, and compares the rule's frame with the optimum.",
    uses_demands=False,
)
def new_demands(net: Network) -> Script:
    """Twenty runs, each of which can be looked at."""
    nets = sweep(with_new_demands(net), FEW_RUNS)
    found = hwf_penalties(nets)
    optimal = found.count(0)
    choices = ["never", "in a few", "in half or more", "always"]
    answer = choices[bisect([1, FEW_RUNS / 2, FEW_RUNS], optimal)]
    question = Question(f"In {FEW_RUNS} runs, how often is HWF optimal?", answer, choices=choices)
    clock = Playlist("run", range(FEW_RUNS), opens_at=found.index(max(found)))
    places = [str(k) if k % 5 == 0 or k == 1 else "" for k in range(1, FEW_RUNS + 1)]
    marks = [Mark(k, percent, about=f"{percent:.1f}%") for k, percent in enumerate(found)]
    lengths = [(solve(drawn, "hwf").length, proven(drawn).length) for drawn in nets]

    def after(reader: Reader) -> Screen:
        run = reader.chose(clock)
        hwf, best = lengths[run]
        return Screen(
            Picture(nets[run], (), f"Run {run + 1}", labels=None),
            chart({"HWF": marks}, "run", "penalty, %", categories=places, ringed=[marks[run]]),
            say=(
                f"HWF is optimal in {optimal} of {FEW_RUNS} runs, and its mean penalty is "
                f"{sum(found) / FEW_RUNS:.1f}%.",
                f"In run {run + 1} it needs {words.slots(hwf)} against {best}, "
                f"a penalty of {found[run]:.1f}%.",
            ),
            controls=[clock],
        )

    return question, Screen(), after


@step("6: repeat the sweep", ring, legend=(), uses_demands=False)
def repeat_the_sweep(net: Network) -> Script:
    """The same short sweep, ten times over. Only the seed differs."""
    students = 10
    sweeps = [sweep(with_new_demands(net), FEW_RUNS, seed) for seed in range(students)]
    found = hwf_penalties([drawn for nets in sweeps for drawn in nets])
    means = [sum(found[k : k + FEW_RUNS]) / FEW_RUNS for k in range(0, len(found), FEW_RUNS)]
    choices = ["under 1 point", "1 to 3 points", "over 3 points"]
    text = (
        f"{students} students each do {FEW_RUNS} runs. How far is the highest mean from the lowest?"
    )
    question = Question(text, choices[bisect([1, 3], max(means) - min(means))], choices=choices)

    say = (
        f"Their means run from {min(means):.1f}% to {max(means):.1f}%.",
        "They all have the same rule and the same links. Only their luck differs.",
    )
    if not any(means):
        say = "Every mean is 0%.", "On these links, HWF was optimal in every run."
    marks = [Mark(k, mean, about=f"{mean:.1f}%") for k, mean in enumerate(means)]
    places = [str(k + 1) for k in range(students)]
    figure = chart({"HWF": marks}, "student", "mean penalty, %", categories=places)
    return question, Screen(), Screen(figure, say=say)


@step(
    "6: more runs",
    ring,
    legend=(),
    reminder="In a report such as 6 ± 2%, the 95% confidence interval runs from 4% to 8%.",
    uses_demands=False,
)
def more_runs(net: Network) -> Script:
    """One long sweep and its first parts, to see the interval shrink."""
    found = hwf_penalties(sweep(with_new_demands(net), 400))
    estimates = [Estimate.of(found[:runs]) for runs in (25, 100, 400)]
    _, fewer, more = estimates
    shares = {"stays the same": 1, "halves": 1 / 2, "falls to a quarter": 1 / 4}
    answer = min(shares, key=lambda name: abs(shares[name] * fewer.margin - more.margin))
    if more.margin > 1.25 * fewer.margin:  # a rare loss may first be met in the later runs
        answer = "grows"
    text = f"Go from {fewer.runs} runs to {more.runs}. What happens to the width of the interval?"

    marks = [as_mark(k, value) for k, value in enumerate(estimates)]
    places = [str(value.runs) for value in estimates]
    means = words.listed(f"{in_words(value)} after {value.runs}" for value in estimates)
    detail = "Each bar is a 95% confidence interval."
    if not any(found):
        detail = "On these links, HWF was optimal in every run, so the interval has no width."
    after = Screen(
        chart({"HWF": marks}, "runs", "mean penalty, %", categories=places),
        say=(f"The mean is {means} runs.", detail),
    )
    return Question(text, answer, choices=["grows", *shares]), Screen(), after
