"""Lesson 7: how an optimum is proven, and why that is hard in general."""

from collections.abc import Callable

from ipywidgets import Widget

from mtrlab import examples, words
from mtrlab.exercises import BuildFrame, PriceLinks
from mtrlab.figures import style
from mtrlab.figures.charts import Mark, chart
from mtrlab.figures.network_figure import network_figure
from mtrlab.lessons.proof.bottleneck import Bottleneck
from mtrlab.lessons.proof.steps import are_prices_enough, cut_parts
from mtrlab.lessons.tab_parts import SolverRun, prove, spare_plot, with_bottleneck
from mtrlab.model.elements import Node
from mtrlab.model.network import Network, in_whole_slots
from mtrlab.model.rules import addable, cut
from mtrlab.model.schedule import Schedule
from mtrlab.panels.panel import Panel
from mtrlab.panels.stage import show_on_tab
from mtrlab.panels.view import View
from mtrlab.solvers.colouring import ColouredFrame, coloured_frame
from mtrlab.solvers.task import Progress
from mtrlab.steps import Screen, timelines
from mtrlab.text import naming
from mtrlab.text.proofs import optimum_is
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import row
from mtrlab.widgets.text import Text
from mtrlab.widgets.worker import Job

SMALL_EXAMPLES: dict[str, Callable[[], Network]] = {
    "Ring of five": lambda: examples.ring(5, 4),
    "Four fully connected": lambda: examples.fully_connected(4),
}
EXAMPLES = {**SMALL_EXAMPLES, "Synthetic village mesh": examples.village_mesh}


class Cuts(View[None]):
    """Mark each node as a sender or a receiver, and a slot follows."""

    title = "Cuts"
    legend = ("sends", "receives")

    def build(self) -> Widget:
        self.sending: frozenset[Node] = frozenset()
        self.picture = self.node_plot(self._flip)
        self.table = Text()
        return row(self.picture, self.table, shares=(2, 1))

    def after_solve(self) -> None:
        """The senders survive an edit."""
        self.sending &= frozenset(self.net.nodes)

    def draw(self) -> None:
        net = self.net
        links = cut(net, self.sending)
        screen = Screen(*cut_parts(net, self.sending))
        if self.sending:
            more = addable(net, links)
            room = f"There is room for {naming.any_link_of(more)}." if more else "It is maximal."
            screen = screen.saying(
                f"This cut has {words.counted(len(links), 'link')}.",
                f"Only links from a sender to a receiver are on, so R3 cannot break. {room}",
            )
        else:
            ways = f"{len(net.nodes)} nodes can be marked in {2 ** len(net.nodes):,} ways."
            screen = screen.saying(ways, how="Click a node to make it a sender.")
        show_on_tab(self, screen, self.picture, self.table)

    def _flip(self, node: Node) -> None:
        self.sending ^= {node}


class BottleneckWithExamples(Bottleneck):
    """The bottleneck, with a menu of this lesson's networks."""

    examples = EXAMPLES


class ClosingIn(View[SolverRun]):
    """The solver's bound rises and its frame shrinks, until they meet."""

    title = "Closing in"
    legend = ("priced",)
    limits = None
    can_stop = True

    def build(self) -> Widget:
        self.example_menu(EXAMPLES)
        self.clock = self.player("move")
        self.picture = spare_plot()
        self.chart = Plot()
        self.table = Text()
        return row(self.picture, self.chart, self.table)

    def solve(self, net: Network, job: Job) -> SolverRun:
        return prove(self.panel, net, job)

    def after_solve(self) -> None:
        self.clock.load(len(self.result.history))

    def draw(self) -> None:
        best = self.result.best
        seen = self.result.history[: self.clock.index + 1]
        if len(seen) == len(self.result.history):
            self.picture.show(with_bottleneck(self.net, best))
        else:
            self.picture.show(network_figure(self.net, (), "The network"))
        self._draw_chart(seen)
        rows = [(move.source, words.number(move.lower), words.number(move.upper)) for move in seen]
        self.table.tabulate("The moves", ("by", "bound", "frame"), rows, lit=[len(seen) - 1])
        _, low, high = rows[-1]
        if len(seen) < len(self.result.history):
            headline = f"So far, the optimum is between {low} and {high}."
            detail = "An argument lifts the bound; a better frame lowers the top."
        elif best.is_optimal:
            headline = f"They meet: {optimum_is(best)}."
            detail = f"A frame of {high} exists, and no frame can be shorter than {low}."
        else:
            headline = f"Stopped: {optimum_is(best)}."
            detail = "The frame is valid, but unproven."
        self.message.say(headline, detail)

    def _draw_chart(self, seen: list[Progress]) -> None:
        lengths = {
            "best frame": [move.upper for move in seen],
            "lower bound": [move.lower for move in seen],
        }
        lines = {
            name: [Mark(k, slots, about=f"{name} {slots}") for k, slots in enumerate(values)]
            for name, values in lengths.items()
        }
        figure = chart(lines, "move", "slots", shape="hv")
        # The axes are those of the whole search, so that they hold still while it plays.
        low, high, _ = seen[0]
        spare = max(1, (high - low) / 8)
        figure["layout"]["xaxis"] |= {"range": [-0.3, len(self.result.history) - 0.7], "dtick": 1}
        figure["layout"]["yaxis"] |= {"range": [max(0, low - spare), high + spare]}
        self.chart.show(figure)


class WholeSlots(View[list[Schedule]]):
    """The linear program's airtime, beside the optimum in whole slots."""

    title = "Whole slots"
    legend = ("sends", "receives", "held", "priced")
    limits = None
    can_stop = True

    def build(self) -> Widget:
        self.example_menu(EXAMPLES)
        self.picture = spare_plot()
        self.plots = [Plot(), Plot()]
        return row(self.picture, *self.plots)

    def solve(self, net: Network, job: Job) -> list[Schedule]:
        cases = (net, False), (in_whole_slots(net), False), (net, True)
        return [prove(self.panel, demands, job, integer).best for demands, integer in cases]

    def draw(self) -> None:
        airtime, rounded, whole = self.result
        frames = {"Any lengths": airtime.phases, "Whole": whole.phases}
        least = words.number(airtime.length)
        say = (
            f"The least airtime is {least}; in whole slots {optimum_is(whole)}.",
            " ".join(are_prices_enough(airtime, rounded, whole)),
        )
        if not all(frame.is_optimal for frame in self.result):
            detail = f"In airtime {optimum_is(airtime)}. In whole slots {optimum_is(whole)}."
            say = "Stopped before both were proven.", detail
        parts = with_bottleneck(self.net, whole), *timelines(self.net, frames, "node")
        show_on_tab(self, Screen(*parts, say=say), self.picture, *self.plots)


class Colouring(View[tuple[ColouredFrame, Schedule]]):
    """With unit demands, scheduling is colouring, which is why it is hard."""

    title = "Colouring"
    legend = ("active",)
    can_stop = True

    def build(self) -> Widget:
        self.example_menu(SMALL_EXAMPLES)
        self.clock = self.player("slot")
        self.picture = Plot()
        self.table = Text()
        return row(self.picture, self.table, shares=(3, 2))

    def solve(self, net: Network, job: Job) -> tuple[ColouredFrame, Schedule]:
        frame = coloured_frame(net)
        return frame, prove(self.panel, frame.net, job).best

    def after_solve(self) -> None:
        self.clock.load(len(self.result[0].phases))

    def draw(self) -> None:
        frame, best = self.result
        net = frame.net
        k = len(frame.phases)
        now = self.clock.index
        rows = []
        lit = []
        for colour, (nodes, slots) in enumerate(frame.sending_slots.items()):
            numbers = words.listed(slot + 1 for slot in slots)
            rows.append((style.colour_letter(colour), naming.node_list(net, nodes), numbers))
            if now in slots:
                lit.append(colour)
        title = f"Slot {now + 1} of {k}: the square nodes send"
        links = frame.phases[now].links
        self.picture.show(network_figure(net, links, title, labels={}, colours=frame.colours))
        header = ("colour", "nodes", "send in slots")
        self.table.tabulate("Neighbours differ in colour", header, rows, lit)
        self.message.say(
            f"The nodes need {len(rows)} colours, which gives a frame of {k} slots.",
            "This tab gives every edge a demand of 1 both ways. "
            f"Each colour sends in {k // 2} of the {k} slots. "
            "No two choose alike, so every link gets a turn. "
            f"Solving it afresh, {optimum_is(best)}.",
        )


class Proof(Panel):
    """Lesson 7: cuts, the bottleneck with its prices, whole slots, and colouring.

    Its tabs are "Cuts", "Bottleneck", "Closing in", "Whole slots", "Colouring" and "Practice".
    """

    tabs = (Cuts, BottleneckWithExamples, ClosingIn, WholeSlots, Colouring)
    exercises = (PriceLinks, BuildFrame)

    @staticmethod
    def example() -> Network:
        """Five nodes, whose optimum a triangle sets and no single node explains."""
        return examples.five_node((5, 6, 6, 4, 6, 6, 6, 1, 3, 4))
