"""Lesson 3's steps about the conflict graph."""

from ipywidgets import Widget

from mtrlab import examples, words
from mtrlab.exercises.question import Question
from mtrlab.figures.conflict_figure import conflict_figure
from mtrlab.model.elements import Link, Matching
from mtrlab.model.matchings import maximal_matchings
from mtrlab.model.network import Network
from mtrlab.model.rules import clashes, conflict
from mtrlab.panels.asking.view import StepView
from mtrlab.panels.steps.parts import SMALL, is_as_large, why_not_full
from mtrlab.panels.tabs import picking
from mtrlab.text import naming
from mtrlab.text.matchings import judge_links
from mtrlab.widgets.layout import row
from mtrlab.widgets.worker import Job


def in_conflict_with(net: Network, link: Link) -> list[Link]:
    """The link's neighbours in the conflict graph."""
    return [other for other in net.links if conflict(link, other)]


class WhoConflicts(StepView[Link]):
    """One link's conflicts, on the network and then as lines of the conflict graph."""

    title = "3: who conflicts"
    reminder = "Two links conflict if one starts where the other ends."
    legend = ("focus", "conflict")
    uses_demands = False
    limits = SMALL
    example = staticmethod(examples.five_node)

    def solve(self, net: Network, job: Job) -> Link:
        """The last of the links with the most conflicts."""
        return max(reversed(net.links), key=lambda link: len(in_conflict_with(net, link)))

    def question(self) -> Question:
        """Those into its tail, and those out of its head."""
        text = f"Click every link that conflicts with {naming.arrow(self.result)}."
        return Question(text, in_conflict_with(self.net, self.result))

    def draw_question(self) -> None:
        """Picked links are drawn as conflicts, which is what the reader says that they are."""
        self.board.show(self.net, lit=[self.result], clashing=self.guessing.picked)

    def draw(self) -> None:
        """Say which end each conflict is at."""
        net = self.net
        tail, head = self.result
        self.draw_question()
        self.chart.show(conflict_figure(net, (), "The conflict graph", focus=self.result))
        into = naming.link_list(net, [link for link in net.links if link[1] == tail])
        out = naming.link_list(net, [link for link in net.links if link[0] == head])
        lines = words.counted(len(in_conflict_with(net, self.result)), "line")
        self.message.say(
            f"So {naming.arrow(self.result)} has {lines} in the conflict graph.",
            f"Node {tail} sends, which rules out the links into it: {into}. "
            f"Node {head} receives, which rules out the links out of it: {out}.",
        )


class TwoPictures(StepView[Matching]):
    """A matching of the network is an independent set of its conflict graph."""

    title = "3: two pictures"
    legend = (*picking.LEGEND, "blocked")
    uses_demands = False
    limits = SMALL
    asks_with_stage = True
    keeps_taking_clicks = True

    @staticmethod
    def example() -> Network:
        """Small enough for every line of its conflict graph to be followed."""
        return examples.ring(5, 1)

    def build(self) -> Widget:
        """The conflict graph takes clicks too."""
        self.chart = self.link_plot(self.clicked)
        return row(self.chart)

    def solve(self, net: Network, job: Job) -> Matching:
        """A largest matching."""
        return max(maximal_matchings(net), key=len)

    def question(self) -> Question:
        """Any largest independent set is right."""
        return Question(
            "In the conflict graph, click as many vertices as you can, with no two joined.",
            self.result,
            accept=lambda net, links: is_as_large(net, links, self.result),
        )

    def fault_of(self, picked: frozenset) -> str:
        """It may be full, and still not the largest."""
        return why_not_full(self.net, picked) or "Another choice has more."

    def draw_question(self) -> None:
        """Both pictures follow a click in either."""
        links = self.guessing.picked
        self.board.show(self.net, links, "The network")
        self.chart.show(conflict_figure(self.net, links, "Its conflict graph"))
        if clashes(links):
            self.message.say(
                "A line joins two of them.", judge_links(self.net, links).detail, "bad"
            )
        elif links:
            self.message.say(f"{len(links)} so far.", "Add more if you can, then press Check.")
        else:
            self.message.say("", "Each vertex is a link. Click in either picture.")

    def draw(self) -> None:
        """Name the same links in the words of both pictures."""
        self.draw_question()
        links = self.guessing.picked
        if links and not clashes(links):
            headline, _, tone = judge_links(self.net, links)
            same = "In the conflict graph, the same links are an independent set"
            if tone == "good":
                same += ", and a maximal one: every other vertex is struck out"
            self.message.say(headline, f"{same}.")
