"""Lesson 4: the appendix's two steps on a bipartite network, beside the true optimum."""

from itertools import combinations
from typing import NamedTuple

from ipywidgets import Widget

from mtrlab import examples, words
from mtrlab.exercises import TwoStepsLose
from mtrlab.exercises.frames import BeatTwoSteps
from mtrlab.figures import style
from mtrlab.figures.layout import two_sided
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.lessons.bipartite.steps import (
    heaviest,
    how_long_each_sends,
    no_two_sides,
    what_keeps_busy,
)
from mtrlab.lessons.parts import if_rounded
from mtrlab.model.bounds import busiest_node
from mtrlab.model.edits import with_links
from mtrlab.model.elements import Node, reverse
from mtrlab.model.network import Network, in_whole_slots
from mtrlab.model.schedule import Phase, Schedule, length
from mtrlab.model.sides import first_side
from mtrlab.panels.panel import Panel
from mtrlab.panels.stage import show_in
from mtrlab.panels.view import View
from mtrlab.solvers import solve
from mtrlab.solvers.two_step import both_steps
from mtrlab.steps import Picture
from mtrlab.text import naming
from mtrlab.text.proofs import best_name, optimum_is
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import reveal, row
from mtrlab.widgets.worker import Job


class Sides(NamedTuple):
    """A network's side A and two steps, if it is bipartite, and its optimum in any case."""

    side_a: frozenset[Node] | None
    steps: list[Phase]
    best: Schedule


def solve_sides(net: Network) -> Sides:
    """What both tabs need to know."""
    side_a = first_side(net)
    steps = [] if side_a is None else both_steps(in_whole_slots(net))
    return Sides(side_a, steps, solve(net))


class EdgeMenu:
    """A menu of the edges that the network lacks. Adding one may close an odd cycle."""

    def __init__(self, tab: View) -> None:
        self.tab = tab
        tab.loader("Load the path", examples.two_step_loses)
        self.menu = tab.menu("Add an edge", action=self._add).add_class("mtr-actions")

    def refill(self) -> None:
        """List the pairs of nodes that no link joins."""
        net = self.tab.net
        options: list[tuple[str, object]] = [("choose…", ())]
        for a, b in combinations(net.nodes, 2):
            if (a, b) not in net.demands and (b, a) not in net.demands:
                options.append((f"{a} – {b}", (a, b)))
        self.menu.options = options
        self.menu.value = ()

    def _add(self) -> None:
        link = self.menu.value
        if link:
            self.tab.load(with_links(self.tab.net, [link, reverse(link)]))


def show_odd_cycle(tab: View[Sides], picture: Plot) -> None:
    """Explain why the tab's network has no two sides."""
    screen = no_two_sides(tab.net)
    show_in(picture, screen.parts[-1])
    headline, detail, _ = screen.say
    still = f"Equation 1 still applies: {optimum_is(tab.result.best)}."
    tab.message.say(headline, f"{detail} {still}", "bad")


class Steps(View[Sides]):
    """Side A sends, and then side B."""

    title = "Two steps"
    legend = ("sends", "receives", "focus", "conflict")

    def build(self) -> Widget:
        self.edges = EdgeMenu(self)
        self.first = Plot()
        self.second = Plot()
        self.second_box = row(self.second)
        return row(self.first, self.second_box).add_class("mtr-stacks")

    def solve(self, net: Network, job: Job) -> Sides:
        return solve_sides(net)

    def after_solve(self) -> None:
        self.edges.refill()

    def draw(self) -> None:
        side_a, steps, _ = self.result
        reveal(self.second_box, side_a is not None)
        if side_a is None:
            show_odd_cycle(self, self.first)
            return
        net = two_sided(self.net, side_a)
        side_b = frozenset(self.net.nodes) - side_a
        self._draw_step(self.first, net, "Step 1: side A", side_a, steps[0])
        self._draw_step(self.second, net, "Step 2: side B", side_b, steps[1])
        _, why = how_long_each_sends(in_whole_slots(self.net), steps)
        self.message.say(
            f"Two steps take {words.added([step.duration for step in steps], 'slot')}.",
            f"Every edge joins side A = {naming.node_set(self.net, side_a)} to side B = "
            f"{naming.node_set(self.net, side_b)}. {why}{if_rounded(net)}",
        )

    def _draw_step(
        self, plot: Plot, net: Network, name: str, side: frozenset[Node], step: Phase
    ) -> None:
        title = f"{name} sends for {words.slots(step.duration)}"
        lit = heaviest(net, step.links)
        side_a = self.result.side_a or ()
        show_in(plot, Picture(net, step.links, title, senders=side, lit=lit, sides=side_a))


class Optimum(View[Sides]):
    """The two steps are only an upper bound. The busiest node sets the optimum."""

    title = "Beside the optimum"
    legend = ("sends", "receives", "held", "priced", "focus", "conflict")

    def build(self) -> Widget:
        self.edges = EdgeMenu(self)
        self.picture = Plot()
        self.two_steps = Plot()
        self.optimum = Plot()
        self.timelines = row(self.two_steps, self.optimum)
        return row(self.picture, self.timelines, shares=(5, 6)).add_class("mtr-stacks")

    def solve(self, net: Network, job: Job) -> Sides:
        return solve_sides(net)

    def after_solve(self) -> None:
        self.edges.refill()

    def draw(self) -> None:
        side_a, steps, best = self.result
        reveal(self.timelines, side_a is not None)
        if side_a is None:
            show_odd_cycle(self, self.picture)
            return
        net = in_whole_slots(self.net)
        node, _ = busiest_node(net)
        links, why = what_keeps_busy(net, node)
        ringed = [node] if links else []
        title = f"Node {style.shortened(node)} sets the optimum" if links else "The network"
        in_rows = two_sided(self.net, side_a)
        self.picture.show(
            network_figure(in_rows, (), title, bottleneck=links, ringed=ringed, sides=side_a)
        )
        total = length(steps)
        frames = [
            (self.two_steps, "Two steps", steps),
            (self.optimum, best_name(best), best.phases),
        ]
        for plot, name, phases in frames:
            title = f"{name}: {words.slots(length(phases))}"
            plot.show(timeline_figure(net, phases, "node", title, total, first=ringed))

        why += f" So no frame is shorter than {words.slots(best.length)}."
        note = if_rounded(self.net)
        if not links:
            self.message.say("No link has any demand.", "The frame is empty.")
        elif total > best.length:
            lost = words.slots(total - best.length)
            how = "The optimum gets there by letting each node turn round at its own time."
            self.message.say(f"The two steps lose {lost}.", f"{why} {how}{note}", "bad")
        else:
            self.message.say("Here the two steps are optimal.", why + note, "good")


class Bipartite(Panel):
    """Lesson 4: two sides and two steps, the optimum beside them, and what an odd cycle does.

    Its tabs are "Two steps", "Beside the optimum" and "Practice".
    """

    example = staticmethod(examples.bipartite)
    tabs = (Steps, Optimum)
    exercises = (TwoStepsLose, BeatTwoSteps)
