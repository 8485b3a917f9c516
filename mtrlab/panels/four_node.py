"""Lesson 1: matchings, and what MTR saves over conventional radios and over 2P."""

from typing import Any

from ipywidgets import Widget

from mtrlab import examples, words
from mtrlab.exercises import BuildFrame, IsItMaximal
from mtrlab.figures.matrix_figure import matrix_figure
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.model.independent_sets import maximal_independent_sets, numbered_matchings
from mtrlab.model.network import Network, in_whole_slots
from mtrlab.model.schedule import Schedule
from mtrlab.panels.panel import Panel
from mtrlab.panels.picking import Picking
from mtrlab.panels.playing import Playing
from mtrlab.panels.view import View
from mtrlab.playback import idle_airtime
from mtrlab.solvers import solve
from mtrlab.solvers.two_phase import sending_times
from mtrlab.text import naming
from mtrlab.text.matchings import judge_links
from mtrlab.text.optimum import best_name, optimum_is
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import row
from mtrlab.widgets.text import Text
from mtrlab.widgets.worker import Job

MAX_TERMS = 8  # of a sum in the program, before it is cut short


class Build(Picking):
    title = "Build a matching"

    def build(self) -> Widget:
        self.button("Clear", self.clear)
        self.picture, self.matrix = self.link_plot(self.toggle), Plot()
        return row(self.picture, self.matrix, shares=(3, 2))

    def draw(self) -> None:
        self.picture.show(network_figure(self.net, self.chosen, "The network and its demands"))
        self.matrix.show(matrix_figure(self.net, self.chosen, "Its matrix M"))
        if self.chosen:
            self.message.say(*judge_links(self.net, self.chosen))
        else:
            self.message.say("Click a link to switch it on.", "How many can share one slot?")


class Compare(View):
    title = "Compare"
    key = "sends", "receives", "held"

    def build(self) -> Widget:
        self.by = self.switch([("By link", "link"), ("By node", "node")])
        self.plots = Plot(), Plot(), Plot()
        return row(*self.plots)

    def solve(self, net: Network, job: Job) -> list[Schedule]:
        return [solve(net, method) for method in ("conventional", "2p", "enumerate")]

    def draw(self) -> None:
        conventional, two_phase, best = self.result
        longest = max(frame.length for frame in self.result)
        names = "Conventional", "2P", best_name(best)
        for plot, name, frame in zip(self.plots, names, self.result, strict=True):
            title = f"{name}: {words.slots(frame.length)}"
            plot.show(timeline_figure(self.net, frame.phases, self.by.value, title, longest))
        lost, idle = two_phase.length - best.length, idle_airtime(self.net, two_phase.phases)
        verdict = (
            f"That costs it {words.slots(lost)}." if lost > 0 else "Here that costs it nothing."
        )
        self.message.say(
            f"Conventional needs {words.slots(conventional.length)} and 2P needs "
            f"{words.number(two_phase.length)}; {optimum_is(best)}.",
            f"Under 2P a node holds all its outgoing links whenever it sends, so its neighbours "
            f"cannot send, and links sit idle for {words.slots(idle)} in all. {verdict}",
        )


class Play(Playing):
    def build(self) -> Widget:
        methods = [("MTR", "enumerate"), ("2P", "2p"), ("Conventional", "conventional")]
        self.method = self.menu("Frame", methods, solves=True)
        return super().build()

    def solve(self, net: Network, job: Job) -> Schedule:
        return solve(net, self.method.value)


class Program(View):
    title = "The program"
    key = ()

    def build(self) -> Widget:
        equations = [("Equation 1 (MTR)", "enumerate"), ("Equation 2 (2P)", "2p")]
        self.method = self.switch(equations, solves=True)
        self.whole = self.tick("Whole slots", True, solves=True)
        self.variables, self.constraints = Text(), Text()
        return row(self.constraints, self.variables)

    def solve(self, net: Network, job: Job) -> tuple[Any, ...]:
        """The program's patterns and needs, and the time that the solution gives each pattern."""
        frame = solve(net, self.method.value, integer=self.whole.value)
        net = in_whole_slots(net) if self.whole.value else net
        if frame.method == "enumerate":
            matchings, times = numbered_matchings(net), dict(frame.phases)
            return frame, matchings, net.demands, [times.get(m, 0) for m in matchings]
        sets, times = maximal_independent_sets(net), dict(frame.phases)
        links = (frozenset(link for link in net.links if link[0] in s) for s in sets)
        return frame, sets, sending_times(net), [times.pop(m, 0) for m in links]

    def draw(self) -> None:
        frame, patterns, needs, x = self.result
        by_link = frame.method == "enumerate"
        letter, need, item = ("M", "T", "link") if by_link else ("S", "t", "node")
        rows = []
        for what, amount in needs.items():
            serving = [k for k, pattern in enumerate(patterns) if what in pattern]
            name, got = naming.arrow(what) if by_link else what, sum(x[k] for k in serving)
            rows.append((name, f"{_sum(serving)} ≥ {words.number(amount)}", words.number(got)))
        self.constraints.tabulate(f"One constraint for each {item}", (item, "needs", "gets"), rows)

        shown = [k for k in range(len(x)) if x[k] or len(x) <= 30]
        members = naming.link_list if by_link else naming.node_list
        self.variables.tabulate(
            "The solution" + ("" if len(shown) == len(x) else " (every other x is 0)"),
            ("pattern", "active links" if by_link else "nodes that send", "time"),
            [
                (
                    letter + words.superscript(k + 1),
                    members(self.net, patterns[k]),
                    f"{_sum([k])}\xa0=\xa0{words.number(x[k])}",
                )
                for k in shown
            ],
            lit=[i for i, k in enumerate(shown) if x[k]],
        )
        kind = "maximal matching" if by_link else "maximal independent set"
        self.message.say(
            f"Minimise {_sum(range(len(x)))}, subject to Σₖ {letter}⁽ᵏ⁾xₖ ≥ {need} and xₖ ≥ 0"
            f"{', in whole numbers' if self.whole.value else ''}.",
            f"There is one variable for each {kind}, {len(x):,} in all. "
            f"The solution's total is {words.slots(frame.length)}.",
        )


def _sum(indices: Any) -> str:
    terms = [f"x{words.subscript(k + 1)}" for k in indices]
    return " + ".join(terms if len(terms) <= MAX_TERMS else [*terms[:3], "…", terms[-1]])


class FourNode(Panel):
    """Build a matching, compare three ways to schedule, play a frame, and read the program."""

    _example = examples.four_node
    _tabs = Build, Compare, Play, Program
    _exercises = IsItMaximal, BuildFrame
