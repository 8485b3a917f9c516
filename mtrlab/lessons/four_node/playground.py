"""Lesson 1: matchings, and what MTR saves over conventional radios and over 2P."""

from ipywidgets import Widget

from mtrlab import examples, words
from mtrlab.exercises import BuildFrame, IsItMaximal
from mtrlab.figures.matrix_figure import matrix_figure
from mtrlab.figures.network_figure import network_figure
from mtrlab.lessons.four_node.two_phase import cost_of_2p
from mtrlab.lessons.parts import PICKING, if_rounded
from mtrlab.lessons.tab_parts import PLAYING, FramePlayer, PickedLinks, spare_plot
from mtrlab.model.network import Network, in_whole_slots
from mtrlab.model.schedule import Schedule
from mtrlab.panels.panel import Panel
from mtrlab.panels.stage import show_on_tab
from mtrlab.panels.view import View
from mtrlab.solvers import solve
from mtrlab.steps import Picture, Screen, timelines
from mtrlab.text.matchings import judge_links
from mtrlab.text.programs import WrittenProgram, write_equation_1, write_equation_2
from mtrlab.text.proofs import best_name, optimum_is
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import row
from mtrlab.widgets.text import Text
from mtrlab.widgets.worker import Job


class Build(View[None]):
    """Click links together, and learn whether they may share a slot."""

    title = "Build a matching"
    legend = PICKING

    def build(self) -> Widget:
        self.picked = PickedLinks()
        self.button("Clear", self.picked.clear)
        self.picture = self.link_plot(self.picked.toggle)
        self.matrix = Plot()
        return row(self.picture, self.matrix, shares=(3, 2))

    def after_solve(self) -> None:
        """The links that are on survive an edit."""
        self.picked.keep_within(self.net)

    def draw(self) -> None:
        links = self.picked.links
        self.picture.show(network_figure(self.net, links, "The network and its demands"))
        self.matrix.show(matrix_figure(self.net, links, "Its matrix M"))
        if links:
            self.message.say(*judge_links(self.net, links))
        else:
            self.message.say(
                "How many links can share one slot?", how="Click a link to switch it on."
            )


class Compare(View[tuple[list[Schedule], str]]):
    """The shortest frame under each of three sets of rules."""

    title = "Compare"
    legend = ("sends", "receives", "held")

    def build(self) -> Widget:
        self.rows = self.switch([("By link", "link"), ("By node", "node")])
        self.picture = spare_plot()
        self.plots = [Plot(), Plot(), Plot()]
        return row(self.picture, *self.plots, shares=(4, 3, 3, 3))

    def solve(self, net: Network, job: Job) -> tuple[list[Schedule], str]:
        frames = [solve(net, method) for method in ("conventional", "2p", "optimal")]
        return frames, cost_of_2p(in_whole_slots(net), *frames[1:])

    def draw(self) -> None:
        (conventional, two_phase, best), cost = self.result
        frames = {"Conventional": conventional, "2P": two_phase, best_name(best): best}
        phases = {name: frame.phases for name, frame in frames.items()}
        screen = Screen(
            Picture(self.net, (), "The network"),
            *timelines(in_whole_slots(self.net), phases, self.rows.value),
            say=(
                f"Conventional needs {words.slots(conventional.length)} and 2P needs "
                f"{words.number(two_phase.length)}; {optimum_is(best)}.",
                f"Under 2P a node holds all its outgoing links whenever it sends. "
                f"{cost}{if_rounded(self.net)}",
            ),
        )
        show_on_tab(self, screen, self.picture, *self.plots)


class Play(View[Schedule]):
    """One of those three frames, slot by slot."""

    title = "Play a frame"
    legend = PLAYING

    def build(self) -> Widget:
        methods = [("MTR", "optimal"), ("2P", "2p"), ("Conventional", "conventional")]
        self.method = self.menu("Frame", methods)
        self.frame_player = FramePlayer(self)
        return self.frame_player.stage

    def solve(self, net: Network, job: Job) -> Schedule:
        return solve(net, self.method.value)

    def after_solve(self) -> None:
        self.frame_player.rewind()

    def draw(self) -> None:
        self.frame_player.draw()


class Program(View[WrittenProgram]):
    """Equation 1 or 2, written out for the network on screen."""

    title = "The program"
    legend = ()

    def build(self) -> Widget:
        equations = [("Equation 1 (MTR)", write_equation_1), ("Equation 2 (2P)", write_equation_2)]
        self.equation = self.switch(equations)
        self.whole = self.checkbox("Whole slots", True)
        self.constraints = Text()
        self.solution = Text()
        return row(self.constraints, self.solution)

    def solve(self, net: Network, job: Job) -> WrittenProgram:
        write = self.equation.value
        return write(net, integer=self.whole.value)

    def draw(self) -> None:
        self.message.say(*self.result.objective)
        self.constraints.tabulate(*self.result.constraints)
        self.solution.tabulate(*self.result.solution)


class FourNode(Panel):
    """Lesson 1: build a matching, compare three ways to schedule, and read the linear program.

    Its tabs are "Build a matching", "Compare", "Play a frame", "The program" and "Practice".

    >>> panel = FourNode(examples.ring(5), tab="Compare")
    >>> panel.network = panel.network.with_demands({(1, 2): 9})
    >>> panel.network.demands[1, 2]
    9
    """

    example = staticmethod(examples.four_node)
    tabs = (Build, Compare, Play, Program)
    exercises = (IsItMaximal, BuildFrame)
