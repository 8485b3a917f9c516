"""The steps: what a sweep measures, how far to trust it, and the paper's claims."""

import time
from bisect import bisect

from ipywidgets import Widget

from mtrlab import MtrError, Network, examples, solve
from mtrlab.experiments import network_of, paper, printed
from mtrlab.experiments.summary import Estimate
from mtrlab.experiments.sweep import Maker
from mtrlab.model.schedule import cost_penalty
from mtrlab.panels.screen import Button, Reader
from mtrlab.panels.step import Script, StepView
from mtrlab.steps import Mark, Picture, Playlist, Question, Screen, chart, proven, step, words
from mtrlab.widgets.worker import Job

FEW_RUNS = 20
FRESH_RUNS = 200
MOST_SECONDS = 8  # for a sweep on the reader's own links
AGAINST_THE_PRINT = {
    "agrees": "agrees with",
    "borderline": "is rather far from",
    "differs": "differs from",
    "too few runs": "cannot be set against",
}


def with_new_demands(net: Network) -> Maker:
    """For a sweep: these links, with new demands for each run."""
    return lambda rng: examples.random_demands(net, seed=rng)


def sweep(make: Maker, runs: int, seed: int = 0) -> list[Network]:
    """The network of each run."""
    return [network_of(make, run, seed) for run in range(runs)]


def penalty(net: Network, rule: str) -> float:
    """The rule's cost penalty in one run."""
    return cost_penalty(solve(net, rule).length, proven(net).length)


def hwf_penalties(nets: list[Network]) -> list[float]:
    """Each run's penalty, unless the reader's links make the runs too slow."""
    deadline = time.monotonic() + MOST_SECONDS
    found = []
    for net in nets:
        if time.monotonic() > deadline:
            raise MtrError(f"{len(nets)} runs take too long on this network. Try fewer links.")
        found.append(penalty(net, "hwf"))
    return found


def in_words(value: Estimate) -> str:
    """A mean ± its margin."""
    return f"{value.mean:.1f}\xa0±\xa0{value.margin:.1f}%"


def as_mark(x: float, value: Estimate) -> Mark:
    """A mean, with its 95% interval as the error bar."""
    return Mark(x, value.mean, value.margin, in_words(value))


def clearly_higher(a: Estimate, b: Estimate) -> bool:
    """Does the whole of a's interval lie above b's?"""
    return a.mean - a.margin > b.mean + b.margin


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
    text = f"{students} students each do {FEW_RUNS} runs. How far apart are the extreme means?"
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
    reminder="The margin is the ± of a report such as 6 ± 2%.",
    uses_demands=False,
)
def more_runs(net: Network) -> Script:
    """One long sweep and its first parts, to see the margin shrink."""
    found = hwf_penalties(sweep(with_new_demands(net), 400))
    estimates = [Estimate.of(found[:runs]) for runs in (25, 100, 400)]
    _, fewer, more = estimates
    shares = {"stays the same": 1, "halves": 1 / 2, "falls to a quarter": 1 / 4}
    answer = min(shares, key=lambda name: abs(shares[name] * fewer.margin - more.margin))
    if more.margin > 1.25 * fewer.margin:  # a rare loss may first be met in the later runs
        answer = "grows"
    text = f"Go from {fewer.runs} runs to {more.runs}. What does the margin do, roughly?"

    marks = [as_mark(k, value) for k, value in enumerate(estimates)]
    places = [str(value.runs) for value in estimates]
    means = words.listed(f"{in_words(value)} after {value.runs}" for value in estimates)
    detail = "Each bar is a 95% interval."
    if not any(found):
        detail = "On these links, HWF was optimal in every run, so there is no margin."
    after = Screen(
        chart({"HWF": marks}, "runs", "mean penalty, %", categories=places),
        say=(f"The mean is {means} runs.", detail),
    )
    return Question(text, answer, choices=["grows", *shares]), Screen(), after


def sample(make: Maker, seed: int = 0) -> Network:
    """The easiest to read of a sweep's first few networks."""
    return min(sweep(make, 5, seed), key=lambda net: len(net.links))


class FreshSweep(StepView):
    """A step that draws its own networks. Its button changes `seed`, and so it is solved again."""

    has_own_networks = True

    def build(self) -> Widget:
        self.seed = 0
        self.again = Button("Sweep again", self._next_seed)
        return super().build()

    def estimate(self, make: Maker, rule: str, runs: int) -> Estimate:
        """The rule's mean penalty in this sweep."""
        return Estimate.of(penalty(net, rule) for net in sweep(make, runs, self.seed))

    def _next_seed(self) -> None:
        self.seed += 1


class BesideThePrint(FreshSweep):
    """Table 5's mean penalties, measured afresh with both rules on the same networks."""

    title = "6: beside the print"

    @staticmethod
    def example() -> Network:
        return sample(paper.random_networks(symmetric=True))

    def solve(self, net: Network, job: Job) -> Script:
        make = paper.random_networks(symmetric=True)
        hwf, mdf = (self.estimate(make, rule, FRESH_RUNS) for rule in ("hwf", "mdf"))
        are_apart = clearly_higher(hwf, mdf) or clearly_higher(mdf, hwf)
        better = "HWF" if hwf.mean < mdf.mean else "MDF"
        question = Question(
            f"Which rule will {FRESH_RUNS} fresh runs show to be the better?",
            better if are_apart else "too close to call",
            choices=["HWF", "MDF", "too close to call"],
        )

        lines = {}
        detail = f"The two bars {'are apart' if are_apart else 'overlap'}."
        for rule, value in ("HWF", hwf), ("MDF", mdf):
            *_, in_print = printed.RANDOM["symmetric"][rule.lower()]
            lines[rule] = [Mark(0, in_print, about=f"{in_print}%"), as_mark(1, value)]
            verdict = AGAINST_THE_PRINT[value.verdict(in_print, printed.RUNS)]
            detail += f" {rule}'s mean {verdict} the printed one."
        picture = Picture(sample(make, self.seed), (), "One of the networks")
        after = Screen(
            picture,
            chart(lines, "", "mean penalty, %", categories=["printed", "measured"]),
            say=(f"HWF gets {in_words(hwf)} and MDF {in_words(mdf)}.", detail),
            controls=[self.again],
        )
        return question, Screen(picture), after


class WiderDemands(FreshSweep):
    """The paper's claim that MDF's penalty climbs with the range of the demands."""

    title = "6: wider demands"

    @staticmethod
    def example() -> Network:
        return sample(paper.random_networks(high=max(printed.RANGES)))

    def solve(self, net: Network, job: Job) -> Script:
        tops = min(printed.RANGES), max(printed.RANGES)
        makers = [paper.random_networks(high=top) for top in tops]
        narrow, wide = (self.estimate(make, "mdf", printed.RANGE_RUNS) for make in makers)
        answer = "no clear change"
        if clearly_higher(wide, narrow):
            answer = "it rises"
        elif clearly_higher(narrow, wide):
            answer = "it falls"
        text = f"Demands go up to {tops[1]} instead of {tops[0]}. What happens to MDF's penalty?"
        question = Question(text, answer, choices=["it falls", "no clear change", "it rises"])

        picture = Picture(sample(makers[1], self.seed), (), "One of the networks")
        marks = [as_mark(0, narrow), as_mark(1, wide)]
        places = [f"1–{top}" for top in tops]
        after = Screen(
            picture,
            chart({"MDF": marks}, "demands", "mean penalty, %", categories=places),
            say=(
                f"MDF goes from {in_words(narrow)} to {in_words(wide)}.",
                f"Each has {narrow.runs} runs, as in the paper. A change smaller than the bars "
                f"may be luck alone.",
            ),
            controls=[self.again],
        )
        return question, Screen(picture), after
