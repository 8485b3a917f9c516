"""Lesson 2: Theorem 1. Turn every link round, and a matching is still a matching."""

from ipywidgets import Widget

from mtrlab import examples, words
from mtrlab.exercises.matchings import InduceIt, TransposeIt
from mtrlab.figures.matrix_figure import matrix_figure
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.model.elements import Matching
from mtrlab.model.independent_sets import (
    induced_matchings,
    maximal_independent_sets,
    numbered_matchings,
)
from mtrlab.model.matchings import transpose
from mtrlab.model.network import Network
from mtrlab.model.rules import broken_rules, is_maximal
from mtrlab.model.schedule import Phase, Schedule
from mtrlab.panels.panel import Panel
from mtrlab.panels.picking import Picking
from mtrlab.panels.view import View
from mtrlab.solvers import solve
from mtrlab.text import naming
from mtrlab.text.frames import violations
from mtrlab.text.matchings import where_r3_breaks
from mtrlab.text.optimum import optimum_is
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import column, row
from mtrlab.widgets.text import Text
from mtrlab.widgets.worker import Job

MAX_CHOICES = 200  # in a menu; any other matching can still be clicked together


class Mirror(Picking):
    title = "Try to break it"

    def build(self) -> Widget:
        self.pick = self.menu("Matching", action=lambda: self.choose(self.pick.value))
        self.button("Clear", self.clear)
        left = self.link_plot(self.toggle)
        right = self.link_plot(self.toggle, turned=True)
        self.halves = (left, Plot(), Text()), (right, Plot(), Text())
        halves = [column(a, row(b, c), shares=(1, 1)) for a, b, c in self.halves]
        return row(*halves).add_class("mtr-tall")

    def solve(self, net: Network, job: Job) -> list[Matching]:
        return numbered_matchings(net)[:MAX_CHOICES]

    def start(self) -> None:
        self.pick.options = [("your own", frozenset())] + [
            (f"M{words.superscript(k)}: {naming.link_list(self.net, matching, 4)}", matching)
            for k, matching in enumerate(self.result, 1)
        ]
        super().start()
        self.chosen = self.chosen or self.result[0]

    def choose(self, matching: Matching) -> None:
        self.chosen = matching

    def draw(self) -> None:
        self.pick.value = self.chosen if self.chosen in self.result else frozenset()
        sides = (self.net, self.chosen, "M"), (self.net.transposed(), transpose(self.chosen), "Mᵀ")
        legal = []
        for (picture, matrix, rules), (net, links, name) in zip(self.halves, sides, strict=True):
            broken = broken_rules(net, links)
            legal.append(not broken)
            picture.show(network_figure(net, links, name))
            matrix.show(matrix_figure(net, links))
            verdicts = [
                (rule, f"✗ fails at {words.listed(broken[rule])}" if rule in broken else "✓ holds")
                for rule in ("R1", "R2", "R3")
            ]
            rules.tabulate(f"Rules for {name}", (), verdicts)
        if all(legal):
            detail = (
                "Senders and receivers swap, so still no node does both. Click links to try more."
            )
            if transpose(self.chosen) - set(self.net.links):
                detail += " Mᵀ lives on the transposed network, as some links here go one way only."
            self.message.say("M and its transpose are both matchings.", detail, "good")
        else:
            self.message.say(
                f"M is not a matching, and Mᵀ {'is' if legal[1] else 'is not one either'}.",
                f"{where_r3_breaks(self.net, self.chosen)} The theorem only speaks of matchings.",
                "bad",
            )


class Induce(View):
    title = "Independent sets"
    key = "sends", "receives", "idle", "focus"

    def build(self) -> Widget:
        self.which = self.player("set")
        self.plots = Plot(), Plot()
        return row(*self.plots)

    def solve(self, net: Network, job: Job) -> list:
        return maximal_independent_sets(net)

    def start(self) -> None:
        self.which.load(len(self.result))

    def draw(self) -> None:
        net, nodes = self.net, self.result[self.which.index]
        pair, name = induced_matchings(net, nodes), naming.node_set(net, nodes)
        for plot, links, verb in zip(self.plots, pair, ("sends", "receives"), strict=True):
            plot.show(network_figure(net, links, f"The set {verb}", ringed=nodes))
        maximal = ["Neither is", "Only one is", "Both are"][sum(is_maximal(net, m) for m in pair)]
        if transpose(pair[0]) == pair[1]:
            relation = "Each is the other's transpose."
        else:
            relation = "They are not transposes, because some of these links go one way only."
        self.message.say(
            f"Set {self.which.index + 1} of {len(self.result):,}: {name}.",
            f"No two ringed nodes are neighbours, so they can all send, or all receive. "
            f"That gives two matchings. {maximal} maximal. {relation}",
        )


class Frames(View):
    title = "Whole frames"
    key = "sends", "receives", "held"

    def build(self) -> Widget:
        self.by = self.switch([("By node", "node"), ("By link", "link")])
        self.plots = Plot(), Plot()
        return row(*self.plots)

    def solve(self, net: Network, job: Job) -> tuple[Schedule, Schedule]:
        return solve(net, "enumerate"), solve(net.transposed(), "enumerate")

    def draw(self) -> None:
        net, other, (frame, own) = self.net, self.net.transposed(), self.result
        turned = [Phase(transpose(links), duration) for links, duration in frame.phases]
        by, length = self.by.value, words.slots(frame.length)
        self.plots[0].show(timeline_figure(net, frame.phases, by, f"A frame for T: {length}"))
        self.plots[1].show(timeline_figure(other, turned, by, f"Transposed, for Tᵀ: {length}"))
        if faults := violations(other, turned):
            return self.message.say("The transposed frame fails.", faults[0], "bad")
        if faults := violations(other, frame.phases):
            unturned = f"The frame for T would not do. {faults[0]}"
        else:
            unturned = "Here the frame for T happens to serve Tᵀ as well."
        self.message.say(
            "The transposed frame serves the transposed traffic.",
            f"Solving Tᵀ afresh, {optimum_is(own)}. {unturned}",
            "good",
        )


class Transpose(Panel):
    """A matching beside its transpose, the pair that an independent set induces, whole frames."""

    _example = examples.four_node
    _tabs = Mirror, Induce, Frames
    _exercises = TransposeIt, InduceIt
