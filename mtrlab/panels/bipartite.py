"""Lesson 4: the appendix's two steps on a bipartite network, beside the true optimum."""

from itertools import combinations, pairwise
from typing import Any

from ipywidgets import Widget

from mtrlab import examples, words
from mtrlab.exercises import TwoStepsLose
from mtrlab.exercises.frames import BeatTwoSteps
from mtrlab.figures import style
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.model.bounds import busiest_node
from mtrlab.model.network import Network, in_whole_slots, topology
from mtrlab.model.schedule import length
from mtrlab.model.sides import first_side, odd_cycle
from mtrlab.panels.editor import edits
from mtrlab.panels.panel import Panel
from mtrlab.panels.view import View
from mtrlab.solvers import solve
from mtrlab.solvers.two_step import both_steps
from mtrlab.text import naming
from mtrlab.text.optimum import best_name, optimum_is
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import reveal, row
from mtrlab.widgets.worker import Job


class Sided(View):
    """What both tabs share: adding an edge, and the odd cycle that it may close."""

    def stage(self, count: int, shares: tuple[float, float]) -> Widget:
        self.loader("Load a case where two steps lose", examples.two_step_loses)
        self.edge = self.menu("Add an edge", action=self.add_edge).add_class("mtr-actions")
        self.plots = [Plot() for _ in range(count)]
        self.others = row(*self.plots[1:])
        return row(self.plots[0], self.others, shares=shares)

    def solve(self, net: Network, job: Job) -> tuple[Any, ...]:
        side = first_side(net)
        return (
            side,
            [] if side is None else both_steps(in_whole_slots(net)),
            solve(net, "enumerate"),
        )

    def start(self) -> None:
        self.side, self.steps, self.best = self.result
        graph = topology(self.net)
        pairs = [pair for pair in combinations(self.net.nodes, 2) if not graph.has_edge(*pair)]
        self.edge.options = [("choose…", ())] + [(f"{a} – {b}", (a, b)) for a, b in pairs]
        self.edge.value = ()

    def add_edge(self) -> None:
        if pair := self.edge.value:
            self.load(edits.with_links(self.net, [pair, pair[::-1]]))

    def draw(self) -> None:
        reveal(self.others, self.side is not None)
        if self.side is not None:
            return self.draw_sides()
        cycle = odd_cycle(self.net)
        lit = {link for pair in pairwise([*cycle, cycle[0]]) for link in (pair, pair[::-1])}
        self.plots[0].show(network_figure(self.net, (), "An odd cycle", lit=lit, ringed=cycle))
        self.message.say(
            f"Nodes {words.listed(cycle)} form a cycle of odd length, so there are no two sides.",
            f"Going round it, the sides would have to alternate, and {cycle[-1]} would land on the "
            f"same side as its neighbour {cycle[0]}. Neither step would serve the edge between "
            f"them. Equation 1 still applies: {optimum_is(self.best)}.",
            "bad",
        )

    def draw_sides(self) -> None:
        raise NotImplementedError


class Steps(Sided):
    title = "Two steps"
    key = "sends", "receives", "focus"

    def build(self) -> Widget:
        return self.stage(2, (1, 1))

    def draw_sides(self) -> None:
        net = self.net
        sides = self.side, set(net.nodes) - self.side
        for k, (plot, (links, duration)) in enumerate(zip(self.plots, self.steps, strict=True)):
            roles = {
                node: style.SENDER if node in sides[k] else style.RECEIVER for node in net.nodes
            }
            heaviest = sorted((x for x in net.links if x in links), key=lambda x: -net.demands[x])
            title = f"Step {k + 1}: side {'AB'[k]} sends for {words.slots(duration)}"
            plot.show(network_figure(net, links, title, roles=roles, lit=heaviest[:1]))
        first, second = (words.number(step.duration) for step in self.steps)
        self.message.say(
            f"Two steps take {first} + {second} = {words.slots(length(self.steps))}.",
            f"Every edge joins side A = {naming.node_set(net, sides[0])} to side B = "
            f"{naming.node_set(net, sides[1])}. Each step lasts as long as its heaviest link, "
            f"which is dashed.",
        )


class Optimum(Sided):
    title = "Beside the optimum"
    key = "sends", "receives", "held", "focus"

    def build(self) -> Widget:
        return self.stage(3, (2, 3))

    def solve(self, net: Network, job: Job) -> tuple[Any, ...]:
        side, two_steps, best = super().solve(net, job)
        # The direct construction reads better than the program's answer: each node turns once.
        return side, two_steps, best if side is None else solve(net)

    def draw_sides(self) -> None:
        net, total, best = in_whole_slots(self.net), length(self.steps), self.best
        node, links = busiest_node(net)
        title = f"Node {style.shortened(node)} sets the optimum"
        self.plots[0].show(network_figure(self.net, (), title, lit=links, ringed=[node]))
        frames = ("Two steps", self.steps), (best_name(best), best.phases)
        for plot, (name, phases) in zip(self.plots[1:], frames, strict=True):
            title = f"{name}: {words.slots(length(phases))}"
            plot.show(timeline_figure(self.net, phases, "node", title, total, first=[node]))
        needs = " and ".join(
            f"{'send' if link[0] == node else 'receive'} for {words.number(net.demands[link])}"
            for link in links
        )
        why = f"Node {node} must {needs}, so no frame is shorter than {words.slots(best.length)}."
        if not links:
            self.message.say("No link has any demand.", "The frame is empty.")
        elif total > best.length:
            lost = words.slots(total - best.length)
            how = "The optimum gets there by letting each node turn round at its own time."
            self.message.say(f"The two steps lose {lost}.", f"{why} {how}", "bad")
        else:
            self.message.say("Here the two steps are optimal.", why, "good")


class Bipartite(Panel):
    """The two sides and two steps, the optimum beside them, and what an odd cycle does."""

    _example = examples.bipartite
    _tabs = Steps, Optimum
    _exercises = TwoStepsLose, BeatTwoSteps
