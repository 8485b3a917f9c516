"""Lesson 8's steps: the questions that the owner of a network asks."""

import math
from bisect import bisect

from ipywidgets import Widget

from mtrlab import examples, words
from mtrlab.exercises.question import Question
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.model.elements import Link
from mtrlab.model.network import Network, in_whole_slots
from mtrlab.model.schedule import Schedule, cost_penalty
from mtrlab.panels.asking.view import StepView
from mtrlab.panels.steps.parts import SMALL, TableStep, any_of, proven
from mtrlab.playback import without_idling
from mtrlab.solvers import solve
from mtrlab.text import naming
from mtrlab.text.optimum import optimum_is
from mtrlab.text.proofs import why_no_shorter
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import row
from mtrlab.widgets.text import Text
from mtrlab.widgets.worker import Job

ROWS = 8  # that fit beside the network
ONLY_BY_TRYING = "Which method comes closest differs from network to network."
QUICK_METHODS = ("2p", "hwf", "mdf")


class FromATable(StepView[Schedule]):
    """A spreadsheet's rows as a network, with a demand that is no whole number."""

    title = "8: from a table"
    legend = ("sends", "receives", "priced")
    limits = SMALL
    opens_lesson = True
    asks_with_stage = True

    @staticmethod
    def example() -> Network:
        """Three villages round a valley."""
        demands = {("Peña", "Río"): 4, ("Río", "Loma"): 2.5, ("Loma", "Peña"): 3}
        positions = {"Peña": (0, 0), "Río": (1.6, 0), "Loma": (0.8, 1)}
        return Network({**demands, ("Río", "Peña"): 1}, positions=positions, name="valley")

    def build(self) -> Widget:
        """The table, and later the frame."""
        self.table = Text()
        self.chart = Plot()
        return row(self.table, self.with_answer(row(self.chart)), shares=(3, 4))

    def solve(self, net: Network, job: Job) -> Schedule:
        """In whole slots."""
        return proven(net)

    def question(self) -> Question:
        """The optimum."""
        text = "How many whole slots does the shortest frame have?"
        return Question(text, self.result.length, unit="slot")

    def draw_question(self) -> None:
        """A row for each link."""
        rows = [(*link, words.number(demand)) for link, demand in self.net.demands.items()]
        self.table.tabulate("The spreadsheet", ("From", "To", "Demand"), rows)

    def draw(self) -> None:
        """The frame and its proof."""
        net = in_whole_slots(self.net)
        best = self.result
        self.draw_question()
        self.board.show(self.net, bottleneck=best.certificate.prices)
        self.chart.show(timeline_figure(net, without_idling(net, best.phases), "node", "The frame"))
        rounded = [
            f"{words.number(demand)} counts as {net.demands[link]}"
            for link, demand in self.net.demands.items()
            if demand != net.demands[link]
        ]
        headline = f"A link gets whole slots, so {words.listed(rounded, 3)}." if rounded else ""
        self.message.say(headline, why_no_shorter(net, best))


class WhichMethod(TableStep[tuple[dict[str, float], Schedule]]):
    """The quick methods on one network."""

    title = "8: which method"
    legend = ("priced",)
    limits = SMALL

    @staticmethod
    def example() -> Network:
        """Every method gives another length."""
        return examples.five_node((9, 7, 7, 9, 1, 7, 6, 7, 6, 7))

    def solve(self, net: Network, job: Job) -> tuple[dict[str, float], Schedule]:
        """Each method's length, and the optimum."""
        lengths = {naming.method_label(name): solve(net, name).length for name in QUICK_METHODS}
        return lengths, proven(net)

    def question(self) -> Question:
        """Of several that tie, any one is right."""
        lengths, _ = self.result
        right = [name for name, slots in lengths.items() if slots == min(lengths.values())]
        text = "Which of these comes closest to the optimum here?"
        return any_of(text, right, choices=list(lengths))

    def draw(self) -> None:
        """The lengths, and why none can be shorter than the optimum."""
        lengths, best = self.result
        self.board.show(self.net, bottleneck=best.certificate.prices)
        rows = [
            (name, words.number(slots), f"{cost_penalty(slots, best.length):.1f}%")
            for name, slots in {**lengths, "optimum": best.length}.items()
        ]
        self.table.tabulate("Each method's frame", ("method", "slots", "penalty"), rows)
        why = why_no_shorter(in_whole_slots(self.net), best)
        self.message.say(f"{optimum_is(best).capitalize()}.", f"{why} {ONLY_BY_TRYING}")


class RoomToGrow(StepView[tuple[Link, int, Schedule]]):
    """How much more the lightest link can carry for free."""

    title = "8: room to grow"
    legend = ("focus", "priced", "held")
    limits = SMALL

    @staticmethod
    def example() -> Network:
        """A busy triangle, with a quiet tail."""
        return examples.four_node((4, 2, 2, 4, 4, 2, 3, 1))

    def solve(self, net: Network, job: Job) -> tuple[Link, int, Schedule]:
        """Search for the largest demand at which the optimum has not yet grown."""
        net = in_whole_slots(net)
        link = min(net.links, key=lambda link: net.demands[link])
        before = proven(net).length

        def length_with(demand: int) -> float:
            return proven(net.with_demands({link: demand})).length

        most = bisect(range(int(before) + 1), before, key=length_with) - 1
        return link, most, proven(net.with_demands({link: most}))

    def question(self) -> Question:
        """That demand."""
        link, most, best = self.result
        text = f"How high can the demand of {naming.arrow(link)} go in a frame of {best.length}?"
        return Question(text, most, unit="slot")

    def draw_question(self) -> None:
        """Point at the link."""
        self.board.show(self.net, lit=[self.result[0]])

    def draw(self) -> None:
        """The fullest frame, and what stops the link from having one slot more."""
        link, most, best = self.result
        net = in_whole_slots(self.net)
        full = net.with_demands({link: most})
        title = f"With {most} on {naming.arrow(link)}"
        self.chart.show(timeline_figure(full, best.phases, "link", title, first=[link]))
        over = net.with_demands({link: most + 1})
        longer = proven(over)
        self.board.show(over, (), "One more", bottleneck=longer.certificate.prices)
        self.message.say(f"At {most + 1}, the frame must grow.", why_no_shorter(over, longer))


class FasterRadio(TableStep[tuple[Schedule, dict[Link, float]]]):
    """The link worth upgrading is on the bottleneck, and need not be the heaviest."""

    title = "8: a faster radio"
    legend = ("priced", "focus")
    limits = SMALL

    @staticmethod
    def example() -> Network:
        """The heaviest link is far from the triangle."""
        return examples.five_node((8, 1, 2, 4, 4, 1, 2, 1, 10, 1))

    def solve(self, net: Network, job: Job) -> tuple[Schedule, dict[Link, float]]:
        """The optimum, and what it becomes with each link halved."""
        halved = {
            link: proven(net.with_demands({link: math.ceil(demand / 2)})).length
            for link, demand in net.demands.items()
        }
        return proven(net), halved

    def question(self) -> Question:
        """Of several that tie, any one is right."""
        _, halved = self.result
        right = [{link} for link, slots in halved.items() if slots == min(halved.values())]
        text = "One link's demand can be halved. Click the one that shortens the frame most."
        return any_of(text, right)

    def draw(self) -> None:
        """The links with the largest gains."""
        net = self.net
        best, halved = self.result
        self.board.show(net, bottleneck=best.certificate.prices, lit=self.guessing.picked)
        ranked = sorted(net.links, key=lambda link: (halved[link], -net.demands[link]))
        rows = [(naming.arrow(x), words.number(net.demands[x]), halved[x]) for x in ranked[:ROWS]]
        self.table.tabulate(
            "If one link is halved", ("link", "its demand now", "frame afterwards"), rows, lit=[0]
        )
        why = why_no_shorter(in_whole_slots(net), best)
        self.message.say(f"As it stands, {optimum_is(best)}.", why)


STEPS = [FromATable, WhichMethod, RoomToGrow, FasterRadio]
