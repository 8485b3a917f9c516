"""The steps that compare by the paired difference, on random networks of their own."""

from ipywidgets import Widget

from mtrlab import Network
from mtrlab.experiments import difference, paper, printed, run
from mtrlab.experiments.summary import Estimate
from mtrlab.experiments.sweep import Maker
from mtrlab.figures.style import Figure
from mtrlab.lessons.experiments.steps import as_mark, in_words, sweep
from mtrlab.panels.screen import Button
from mtrlab.panels.step import Script, StepView
from mtrlab.steps import Mark, Picture, Question, Screen, chart
from mtrlab.widgets.worker import Job

FRESH_RUNS = 200
TABLE_5 = paper.random_networks(symmetric=True)
AGAINST_THE_PRINT = {
    "agrees": "agrees with",
    "borderline": "is rather far from",
    "differs": "differs from",
    "too few runs": "cannot be set against",
}


def zero_is(gap: Estimate) -> str:
    """Where 0 lies, which decides whether a difference is clear."""
    low, high = gap.interval
    if low <= 0 <= high:
        return "The interval includes 0, so the difference may be luck."
    return "The interval does not include 0, so the difference is clear."


def by_sign(gap: Estimate, if_above: str, if_below: str, if_unclear: str) -> str:
    """The answer that a paired difference gives."""
    low, high = gap.interval
    if low > 0:
        return if_above
    return if_below if high < 0 else if_unclear


def in_points(gap: Estimate) -> str:
    """A difference between penalties, with its 95% confidence interval."""
    return f"{gap.mean:.2f}\xa0±\xa0{gap.margin:.2f} points".replace("-", "−")


def difference_chart(name: str, gap: Estimate) -> Figure:
    """One bar, to be read against the line at 0."""
    mark = Mark(0, gap.mean, gap.margin, in_points(gap))
    return chart({name: [mark]}, "", "difference, points", categories=["paired difference"])


def sample(make: Maker, seed: int = 0) -> Network:
    """The easiest to read of a sweep's first few networks."""
    return min(sweep(make, 5, seed), key=lambda net: len(net.links))


class FreshSweep(StepView):
    """A step that draws its own networks. Its button changes `seed`, and so it is solved again."""

    has_own_networks = True

    @staticmethod
    def example() -> Network:
        return sample(TABLE_5)

    def build(self) -> Widget:
        self.seed = 0
        self.again = Button("Sweep again", self._next_seed)
        return super().build()

    def two_rules(self, first: str, second: str) -> tuple[Estimate, Estimate, Estimate]:
        """On the networks of Table 5: each rule's mean penalty, and their paired difference."""
        table = run(TABLE_5, FRESH_RUNS, [first, second], self.seed)
        a, b = (Estimate.of(table.penalty[table.method == rule]) for rule in (first, second))
        return a, b, difference(table, first, second)

    def one_network(self, make: Maker) -> Picture:
        """A picture of the kind of network that this sweep draws."""
        return Picture(sample(make, self.seed), (), "One of the networks")

    def _next_seed(self) -> None:
        self.seed += 1


class PairTheRuns(FreshSweep):
    """Two intervals can overlap although one rule is clearly the better."""

    title = "6: pair the runs"

    def solve(self, net: Network, job: Job) -> Script:
        hwf, hybrid, gap = self.two_rules("hwf", "hybrid")
        question = Question(
            f"On the same {FRESH_RUNS} networks, HWF gets {in_words(hwf)} and the hybrid "
            f"{in_words(hybrid)}. Is one clearly the better?",
            by_sign(gap, "the hybrid", "HWF", "we cannot tell"),
            choices=["HWF", "the hybrid", "we cannot tell"],
        )
        lines = {"HWF": [as_mark(0, hwf)], "hybrid": [as_mark(0, hybrid)]}
        means = chart(lines, "", "mean penalty, %", categories=["separate means"])
        are_apart = abs(hwf.mean - hybrid.mean) > hwf.margin + hybrid.margin
        picture = self.one_network(TABLE_5)
        after = Screen(
            picture,
            means,
            difference_chart("HWF − hybrid", gap),
            say=(
                f"Network by network, HWF minus the hybrid is {in_points(gap)}.",
                f"{zero_is(gap)} The two separate bars {'are apart' if are_apart else 'overlap'}.",
            ),
            controls=[self.again],
        )
        return question, Screen(picture, means), after


class BesideThePrint(FreshSweep):
    """Table 5's mean penalties, measured afresh with both rules on the same networks."""

    title = "6: beside the print"

    def solve(self, net: Network, job: Job) -> Script:
        hwf, mdf, gap = self.two_rules("hwf", "mdf")
        question = Question(
            f"Which rule will {FRESH_RUNS} fresh runs show to be the better?",
            by_sign(gap, "MDF", "HWF", "we cannot tell"),
            choices=["HWF", "MDF", "we cannot tell"],
        )

        lines = {}
        detail = zero_is(gap)
        for rule, value in ("HWF", hwf), ("MDF", mdf):
            *_, in_print = printed.RANDOM["symmetric"][rule.lower()]
            lines[rule] = [Mark(0, in_print, about=f"{in_print}%"), as_mark(1, value)]
            verdict = AGAINST_THE_PRINT[value.verdict(in_print, printed.RUNS)]
            detail += f" {rule}'s mean {verdict} the paper's."
        picture = self.one_network(TABLE_5)
        after = Screen(
            picture,
            chart(lines, "", "mean penalty, %", categories=["printed", "measured"]),
            difference_chart("HWF − MDF", gap),
            say=(f"HWF minus MDF is {in_points(gap)}.", detail),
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
        # Run for run, the two sweeps have the same links, so they can be paired.
        low, high = (run(make, printed.RANGE_RUNS, ["mdf"], self.seed).penalty for make in makers)
        narrow, wide, rise = Estimate.of(low), Estimate.of(high), Estimate.of(high - low)
        answer = by_sign(rise, "it rises", "it falls", "no clear change")
        text = f"Demands go up to {tops[1]} instead of {tops[0]}. What happens to MDF's penalty?"
        question = Question(text, answer, choices=["it falls", "no clear change", "it rises"])

        picture = self.one_network(makers[1])
        marks = [as_mark(0, narrow), as_mark(1, wide)]
        places = [f"1–{top}" for top in tops]
        after = Screen(
            picture,
            chart({"MDF": marks}, "demands", "mean penalty, %", categories=places),
            say=(
                f"MDF goes from {in_words(narrow)} to {in_words(wide)}.",
                f"Each has {narrow.runs} runs, as in the paper. The paired difference is "
                f"{in_points(rise)}. {zero_is(rise)}",
            ),
            controls=[self.again],
        )
        return question, Screen(picture), after
