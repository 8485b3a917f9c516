"""What the steps of several lessons draw or work out in the same way."""

from collections.abc import Collection, Mapping, Sequence

from ipywidgets import Widget

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.exercises.question import Question
from mtrlab.figures.gallery_figure import MOST_CARDS
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.model.elements import Link, Node
from mtrlab.model.network import Network
from mtrlab.model.rules import addable, clashes, is_matching, receivers, senders
from mtrlab.model.schedule import Phase, Schedule, length
from mtrlab.panels.asking.view import StepView
from mtrlab.panels.view import Result
from mtrlab.solvers import solve
from mtrlab.text import naming
from mtrlab.text.optimum import optimum_is
from mtrlab.text.sentence import Table
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import row
from mtrlab.widgets.text import Text

SMALL = (10, 30)  # the nodes and links up to which a step lists every matching


class TableStep(StepView[Result]):
    """A step with a table beside the network: `self.table`."""

    def build(self) -> Widget:
        """The table takes the chart's place."""
        self.table = Text()
        return row(self.table)


class TwoFramesStep(StepView[Result]):
    """A step with two timelines beside the network, drawn to one scale."""

    def build(self) -> Widget:
        """The timelines take the chart's place."""
        self.timelines = [Plot(), Plot()]
        return row(*self.timelines)

    def show_frames(
        self,
        net: Network,
        frames: Mapping[str, Sequence[Phase]],
        by: str = "node",
        second_net: Network | None = None,
    ) -> None:
        """Each frame is titled with its name and its length. The second may serve other traffic."""
        longest = max(map(length, frames.values()))
        nets = [net, second_net or net]
        for plot, served, (name, phases) in zip(self.timelines, nets, frames.items(), strict=True):
            title = f"{name}: {words.slots(length(phases))}"
            plot.show(timeline_figure(served, phases, by, title, longest))


def proven(net: Network) -> Schedule:
    """The optimum. A step that compares optima cannot do without the proof."""
    best = solve(net, time_limit=5)
    if not best.is_optimal:
        raise MtrError(f"This network is too hard for a step: {optimum_is(best)}.")
    return best


def show_without_ones(step: StepView) -> None:
    """If every demand is 1, say so in the board's title, in place of a crowd of labels."""
    if set(step.net.demands.values()) == {1}:
        step.board.show(step.net, (), "Every link needs 1 slot", labels={})


def roles_table(net: Network, links: Collection[Link]) -> Table:
    """What each node does while these links are on. A node that does both is marked."""
    rows = []
    for node in net.nodes:
        heads = {head for tail, head in links if tail == node}
        tails = {tail for tail, head in links if head == node}
        rows.append([node, *(naming.node_list(net, x) if x else "" for x in (heads, tails))])
        rows[-1].append("✗ both" if heads and tails else "")
    return Table("What each node does", ("node", "sends to", "receives from", ""), rows)


def role_of(node: Node, links: Collection[Link]) -> str:
    """What the node does in a matching, as a verb."""
    if node in senders(links):
        return "sends"
    if node in receivers(links):
        return "receives"
    return "is idle"


def is_as_large(net: Network, links: Collection[Link], largest: Collection[Link]) -> bool:
    """Are these links a matching with as many links as `largest`?"""
    return is_matching(net, links) and len(links) == len(largest)


def why_not_full(net: Network, links: Collection[Link]) -> str:
    """Why these links are no maximal matching, in a few words. Empty if they are one."""
    if clashes(links):
        return f"R3 breaks at node {naming.node_list(net, clashes(links))}."
    if addable(net, links):
        return f"There was room for {naming.arrow(addable(net, links)[0])}."
    return ""


def any_of(text: str, right: Sequence[object], choices: Sequence[object] = ()) -> Question:
    """A question to which each of these is a right answer."""
    if len(right) == 1:
        return Question(text, right[0], choices=choices)
    return Question(text, right[0], choices=choices, accept=lambda net, guess: guess in right)


def first_few(count: int) -> str:
    """What to add to a sentence if a gallery of this many cards is cut short."""
    if count > MOST_CARDS:
        return f" The first {MOST_CARDS} are drawn."
    return ""
