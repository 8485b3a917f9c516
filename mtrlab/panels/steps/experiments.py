"""Lesson 6's steps: what a sweep measures, how far to trust it, and the paper's claims."""

from bisect import bisect
from collections.abc import Sequence

from ipywidgets import Widget

from mtrlab import examples, words
from mtrlab.exercises.question import Question
from mtrlab.experiments import paper, printed
from mtrlab.experiments.summary import Estimate
from mtrlab.experiments.sweep import Maker, Row, measure, network_of
from mtrlab.figures import style
from mtrlab.figures.charts import Mark, chart
from mtrlab.model.network import Network
from mtrlab.panels.asking.view import StepView
from mtrlab.panels.steps.parts import SMALL
from mtrlab.panels.view import Result
from mtrlab.solvers.method_names import by_name
from mtrlab.widgets.worker import Job

FEW_RUNS = 20
SWEEPS = 10
RUN_COUNTS = (25, 100, 400)
FRESH_RUNS = 200
PENALTY = "penalty, %"
AGAINST_THE_PRINT = {
    "agrees": "agrees with",
    "borderline": "is rather far from",
    "differs": "differs from",
    "too few runs": "cannot be set against",
}


def sweep(make: Maker, rules: Sequence[str], runs: int, seed: int, job: Job) -> list[Row]:
    """A row for each run and rule. It ends early only if nobody wants it any more."""
    rows: list[Row] = []
    for run in range(runs):
        if job.outdated:
            break
        rows += measure(run, network_of(make, run, seed), by_name(rules))
    return rows


def estimate(rows: Sequence[Row], rule: str = "hwf") -> Estimate:
    """The rule's mean penalty, with its margin."""
    return Estimate.of(row["penalty"] for row in rows if row["method"] == rule)


def as_mark(x: float, value: Estimate) -> Mark:
    """A mean, with its 95% interval as the error bar."""
    return Mark(x, value.mean, value.margin, in_words(value))


def in_words(value: Estimate) -> str:
    """A mean ± its margin."""
    return f"{value.mean:.1f}\xa0±\xa0{value.margin:.1f}%"


def clearly_higher(a: Estimate, b: Estimate) -> bool:
    """Does the whole of a's interval lie above b's?"""
    return a.mean - a.margin > b.mean + b.margin


def sample(make: Maker, seed: int = 0) -> Network:
    """The easiest to read of a sweep's first few networks."""
    return min((network_of(make, run, seed) for run in range(5)), key=lambda net: len(net.links))


def ring() -> Network:
    """The paper's ring, with the demands of a first run."""
    return network_of(paper.new_demands(examples.ring()), run=0)


class NewDemands(StepView[list[Row]]):
    """Twenty runs, each of which can be looked at."""

    title = "6: new demands"
    reminder = "A run draws new demands, and compares the rule's frame with the optimum."
    legend = ()
    limits = SMALL
    opens_lesson = True
    example = staticmethod(ring)

    def build(self) -> Widget:
        """A dot for each run, and a player to visit them."""
        self.clock = self.player("run")
        return super().build()

    def solve(self, net: Network, job: Job) -> list[Row]:
        """These links, with new demands for each run."""
        return sweep(paper.new_demands(net), ["hwf"], FEW_RUNS, 0, job)

    def after_solve(self) -> None:
        """Go to the worst run."""
        penalties = [row["penalty"] for row in self.result]
        self.clock.load(len(penalties), index=penalties.index(max(penalties)))

    def question(self) -> Question:
        """Roughly how often."""
        self.optimal = sum(row["penalty"] == 0 for row in self.result)
        choices = ["never", "in a few", "in half or more", "always"]
        answer = choices[bisect([1, FEW_RUNS / 2, FEW_RUNS], self.optimal)]
        return Question(f"In {FEW_RUNS} runs, how often is HWF optimal?", answer, choices=choices)

    def draw(self) -> None:
        """The chosen run's network, beside every run's penalty."""
        row = self.result[self.clock.index]
        net = network_of(paper.new_demands(self.net), row["run"])
        self.board.show(net, (), f"Run {row['run'] + 1}")
        marks = [Mark(x["run"], x["penalty"], about=f"{x['penalty']:.1f}%") for x in self.result]
        places = [str(k) if k % 5 == 0 or k == 1 else "" for k in range(1, FEW_RUNS + 1)]
        figure = chart({"HWF": marks}, "run", PENALTY, categories=places)
        figure["data"].append(style.rings([(row["run"], row["penalty"])], diameter=20))
        self.chart.show(figure)
        self.message.say(
            f"HWF is optimal in {self.optimal} of {FEW_RUNS} runs, and its mean penalty is "
            f"{estimate(self.result).mean:.1f}%.",
            f"In run {row['run'] + 1} it needs {words.slots(row['length'])} against "
            f"{words.number(row['optimum'])}, a penalty of {row['penalty']:.1f}%.",
        )


class RepeatTheSweep(StepView[list[Estimate]]):
    """The same short sweep, ten times over."""

    title = "6: repeat the sweep"
    legend = ()
    limits = SMALL
    example = staticmethod(ring)

    def solve(self, net: Network, job: Job) -> list[Estimate]:
        """Only the seed differs."""
        make = paper.new_demands(net)
        return [estimate(sweep(make, ["hwf"], FEW_RUNS, seed, job)) for seed in range(SWEEPS)]

    def question(self) -> Question:
        """Roughly how far."""
        self.lowest = min(value.mean for value in self.result)
        self.highest = max(value.mean for value in self.result)
        gap = self.highest - self.lowest
        choices = ["under 1 point", "1 to 3 points", "over 3 points"]
        text = f"{SWEEPS} students each do {FEW_RUNS} runs. How far apart are the extreme means?"
        return Question(text, choices[bisect([1, 3], gap)], choices=choices)

    def draw(self) -> None:
        """Each student's mean."""
        marks = [Mark(k, x.mean, about=f"{x.mean:.1f}%") for k, x in enumerate(self.result)]
        places = [str(k + 1) for k in range(SWEEPS)]
        self.chart.show(chart({"HWF": marks}, "student", f"mean {PENALTY}", categories=places))
        self.message.say(
            f"Their means run from {self.lowest:.1f}% to {self.highest:.1f}%.",
            "They all have the same rule and the same links. Only their luck differs.",
        )


class MoreRuns(StepView[list[Estimate]]):
    """How the margin shrinks as the runs add up."""

    title = "6: more runs"
    reminder = "The margin is the ± of a report such as 6 ± 2%."
    legend = ()
    limits = SMALL
    example = staticmethod(ring)

    def solve(self, net: Network, job: Job) -> list[Estimate]:
        """One long sweep, and its first parts."""
        rows = sweep(paper.new_demands(net), ["hwf"], max(RUN_COUNTS), 0, job)
        return [estimate(rows[:runs]) for runs in RUN_COUNTS]

    def question(self) -> Question:
        """The choice that is nearest to what was measured."""
        _, before, after = self.result
        shares = {"stays the same": 1, "halves": 1 / 2, "falls to a quarter": 1 / 4}
        answer = min(shares, key=lambda x: abs(shares[x] * before.margin - after.margin))
        text = f"Go from {before.runs} runs to {after.runs}. What does the margin do, roughly?"
        return Question(text, answer, choices=list(shares))

    def draw(self) -> None:
        """The three intervals."""
        marks = [as_mark(k, value) for k, value in enumerate(self.result)]
        places = [str(runs) for runs in RUN_COUNTS]
        self.chart.show(chart({"HWF": marks}, "runs", f"mean {PENALTY}", categories=places))
        found = [f"{in_words(value)} after {value.runs}" for value in self.result]
        self.message.say(f"The mean is {words.listed(found)} runs.", "Each bar is a 95% interval.")


class FreshSweep(StepView[Result]):
    """A step that draws its own networks, from `self.seed`."""

    legend = ()
    has_own_networks = True

    def build(self) -> Widget:
        """The chart, and a button to draw other networks."""
        self.seed = 0
        self.button("Sweep again", self._next_seed)
        return super().build()

    def _next_seed(self) -> None:
        self.seed += 1


class BesideThePrint(FreshSweep[dict[str, Estimate]]):
    """Table 5's mean penalties, measured afresh."""

    title = "6: beside the print"
    make = staticmethod(paper.random_networks(symmetric=True))

    @staticmethod
    def example() -> Network:
        """One of the sweep's networks, to show what they are like."""
        return sample(BesideThePrint.make)

    def solve(self, net: Network, job: Job) -> dict[str, Estimate]:
        """Both rules on the same networks."""
        rows = sweep(self.make, ["hwf", "mdf"], FRESH_RUNS, self.seed, job)
        return {"HWF": estimate(rows, "hwf"), "MDF": estimate(rows, "mdf")}

    def question(self) -> Question:
        """A rule is clearly better if the intervals do not overlap."""
        hwf, mdf = self.result.values()
        answer = "too close to call"
        if clearly_higher(hwf, mdf) or clearly_higher(mdf, hwf):
            answer = min(self.result, key=lambda rule: self.result[rule].mean)
        text = f"Which rule will {FRESH_RUNS} fresh runs show to be the better?"
        return Question(text, answer, choices=["HWF", "MDF", "too close to call"])

    def draw_question(self) -> None:
        """A sample of what is drawn."""
        self.board.show(sample(self.make, self.seed), (), "One of the networks")

    def draw(self) -> None:
        """Each interval beside the printed mean."""
        self.draw_question()
        lines = {}
        verdicts = []
        for rule, value in self.result.items():
            *_, in_print = printed.RANDOM["symmetric"][rule.lower()]
            lines[rule] = [Mark(0, in_print, about=f"{in_print}%"), as_mark(1, value)]
            verdict = AGAINST_THE_PRINT[value.verdict(in_print, printed.RUNS)]
            verdicts.append(f"{rule}'s mean {verdict} the printed one.")
        self.chart.show(chart(lines, "", f"mean {PENALTY}", categories=["printed", "measured"]))
        hwf, mdf = self.result.values()
        are_apart = clearly_higher(hwf, mdf) or clearly_higher(mdf, hwf)
        self.message.say(
            f"HWF gets {in_words(hwf)} and MDF {in_words(mdf)}.",
            f"The two bars {'are apart' if are_apart else 'overlap'}. {' '.join(verdicts)}",
        )


class WiderDemands(FreshSweep[list[Estimate]]):
    """The paper's claim that MDF's penalty climbs with the range of the demands."""

    title = "6: wider demands"
    tops = (min(printed.RANGES), max(printed.RANGES))

    @staticmethod
    def example() -> Network:
        """One of the networks with the widest range."""
        return sample(paper.random_networks(high=max(printed.RANGES)))

    def solve(self, net: Network, job: Job) -> list[Estimate]:
        """As many runs as the paper made, at each end of its range."""
        makers = [paper.random_networks(high=top) for top in self.tops]
        runs = printed.RANGE_RUNS
        return [estimate(sweep(make, ["mdf"], runs, self.seed, job), "mdf") for make in makers]

    def question(self) -> Question:
        """A change is clear if the intervals do not overlap."""
        narrow, wide = self.result
        answer = "no clear change"
        if clearly_higher(wide, narrow):
            answer = "it rises"
        elif clearly_higher(narrow, wide):
            answer = "it falls"
        text = f"Demands go up to {self.tops[1]} instead of {self.tops[0]}. What of MDF's penalty?"
        return Question(text, answer, choices=["it falls", "no clear change", "it rises"])

    def draw_question(self) -> None:
        """A sample of what is drawn."""
        net = sample(paper.random_networks(high=self.tops[1]), self.seed)
        self.board.show(net, (), "One of the networks")

    def draw(self) -> None:
        """The two intervals."""
        self.draw_question()
        marks = [as_mark(k, value) for k, value in enumerate(self.result)]
        places = [f"1–{top}" for top in self.tops]
        self.chart.show(chart({"MDF": marks}, "demands", f"mean {PENALTY}", categories=places))
        narrow, wide = self.result
        self.message.say(
            f"MDF goes from {in_words(narrow)} to {in_words(wide)}.",
            f"Each has {narrow.runs} runs, as in the paper. A change smaller than the bars may be "
            f"luck alone.",
        )


STEPS = [NewDemands, RepeatTheSweep, MoreRuns, BesideThePrint, WiderDemands]
