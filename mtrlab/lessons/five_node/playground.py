"""Lesson 3: maximal matchings that no independent set induces, and the conflict graph."""

from typing import NamedTuple

from ipywidgets import Widget

from mtrlab import examples
from mtrlab.exercises import IsItMaximal, NotInduced
from mtrlab.figures.conflict_figure import conflict_figure
from mtrlab.figures.network_figure import network_figure
from mtrlab.lessons.five_node.conflicts import in_both_pictures
from mtrlab.lessons.five_node.induced import the_loss
from mtrlab.lessons.parts import PICKING
from mtrlab.lessons.tab_parts import PickedLinks
from mtrlab.model.elements import Matching, Node
from mtrlab.model.independent_sets import inducers, links_within_a_role, numbered_matchings
from mtrlab.model.network import Network
from mtrlab.model.schedule import Phase, Schedule
from mtrlab.panels.panel import Panel
from mtrlab.panels.stage import show_on_tab
from mtrlab.panels.view import View
from mtrlab.solvers import solve
from mtrlab.solvers.enumeration import shortest_of
from mtrlab.text import naming
from mtrlab.text.matchings import how_induced, name_in_paper, why_not_induced
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import row
from mtrlab.widgets.text import Text
from mtrlab.widgets.worker import Job

PAGE = 12  # matchings listed at a time


def _paper_title(net: Network, links: Matching) -> str:
    """A title for the picture of these links, if the paper names them."""
    name = name_in_paper(net, links)
    return f"The paper's {name}" if name else ""


class Catalogue(NamedTuple):
    """The maximal matchings, and where they come from."""

    matchings: list[Matching]
    inducers: dict[Matching, frozenset[Node]]
    not_induced: list[int]  # places in `matchings`


class Browse(View[Catalogue]):
    """Every maximal matching in turn, with the independent set that induces it, if one does."""

    title = "All matchings"
    legend = ("sends", "receives", "idle", "focus")

    def build(self) -> Widget:
        self.which = self.player("matching")
        self.skip = self.button("Next one not induced", self._go_to_next_not_induced)
        self.picture = Plot()
        self.table = Text()
        return row(self.picture, self.table, shares=(5, 6))

    def solve(self, net: Network, job: Job) -> Catalogue:
        matchings = numbered_matchings(net)
        induced = inducers(net)
        not_induced = [k for k, matching in enumerate(matchings) if matching not in induced]
        return Catalogue(matchings, induced, not_induced)

    def after_solve(self) -> None:
        self.skip.disabled = not self.result.not_induced
        self.which.load(len(self.result.matchings))

    def draw(self) -> None:
        net = self.net
        matching = self.result.matchings[self.which.index]
        name = f"Maximal matching {self.which.index + 1:,} of {len(self.result.matchings):,}"
        self._draw_list()
        if matching in self.result.inducers:
            self.picture.show(network_figure(net, matching, ringed=self.result.inducers[matching]))
            why = f"It is what you get when the independent set {self._origin(matching)}."
            self.message.say(f"{name} is induced.", why)
        else:
            lit = links_within_a_role(net, matching)
            title = _paper_title(net, matching)
            self.picture.show(network_figure(net, matching, title, lit=lit))
            why = f"No independent set gives it: {why_not_induced(net, matching)}."
            self.message.say(f"{name} is not induced.", why)

    def _draw_list(self) -> None:
        matchings, _, not_induced = self.result
        first = self.which.index - self.which.index % PAGE
        self.table.tabulate(
            f"{len(matchings) - len(not_induced):,} of {len(matchings):,} are induced",
            ("no.", "active links", "induced when"),
            [
                (number, naming.link_list(self.net, matching, 4), self._origin(matching))
                for number, matching in enumerate(matchings[first : first + PAGE], first + 1)
            ],
            lit=[self.which.index - first],
        )

    def _origin(self, matching: Matching) -> str:
        if matching not in self.result.inducers:
            name = name_in_paper(self.net, matching)
            return f"✗ not induced: {name}" if name else "✗ not induced"
        return how_induced(self.net, matching, self.result.inducers[matching])

    def _go_to_next_not_induced(self) -> None:
        later = [k for k in self.result.not_induced if k > self.which.index]
        self.which.move(to=(later or self.result.not_induced)[0])


class Conflicts(View[None]):
    """A matching of the network is an independent set of its conflict graph."""

    title = "Conflict graph"
    legend = (*PICKING, "conflict", "blocked")

    def build(self) -> Widget:
        self.picked = PickedLinks()
        self.button("Clear", self.picked.clear)
        self.picture = self.link_plot(self.picked.toggle)
        self.graph = self.link_plot(self.picked.toggle)
        return row(self.picture, self.graph)

    def after_solve(self) -> None:
        """The links that are on survive an edit."""
        self.picked.keep_within(self.net)

    def draw(self) -> None:
        links = self.picked.links
        title = _paper_title(self.net, links) or "The network"
        self.picture.show(network_figure(self.net, links, title))
        self.graph.show(conflict_figure(self.net, links, "Its conflict graph"))
        if links:
            self.message.say(*in_both_pictures(self.net, links))
        else:
            hint = "Each link has a vertex. A line joins two vertices that cannot share a slot."
            self.message.say("", hint, how="Click a link in either picture.")


class Loss(View[tuple[list[Phase], Schedule]]):
    """What it costs to leave out the matchings that are not induced."""

    title = "What is lost?"
    legend = ("sends", "receives", "held")

    def build(self) -> Widget:
        self.rows = self.switch([("By node", "node"), ("By link", "link")])
        self.loader("Load five fully connected nodes", lambda: examples.fully_connected(5))
        self.picture = Plot()
        self.restricted = Plot()
        self.free = Plot()
        return row(self.picture, row(self.restricted, self.free), shares=(2, 3))

    def solve(self, net: Network, job: Job) -> tuple[list[Phase], Schedule]:
        return shortest_of(net, inducers(net)), solve(net)

    def draw(self) -> None:
        screen = the_loss(self.net, *self.result, by=self.rows.value)
        show_on_tab(self, screen, self.picture, self.restricted, self.free)


class FiveNode(Panel):
    """Lesson 3: maximal matchings that no independent set induces, and the conflict graph.

    Its tabs are "All matchings", "Conflict graph", "What is lost?" and "Practice".
    """

    example = staticmethod(examples.five_node)
    tabs = (Browse, Conflicts, Loss)
    exercises = (NotInduced, IsItMaximal)
