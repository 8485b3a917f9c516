"""Lesson 1: matchings, and what MTR saves over conventional radios and over 2P."""

from ipywidgets import Widget

from mtrlab import examples, words
from mtrlab.exercises import BuildFrame, IsItMaximal
from mtrlab.figures.matrix_figure import matrix_figure
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.model.network import Network
from mtrlab.model.schedule import Schedule
from mtrlab.panels.panel import Panel
from mtrlab.panels.tabs import picking, playing
from mtrlab.panels.tabs.beside import spare_plot
from mtrlab.panels.view import View
from mtrlab.playback import idle_airtime
from mtrlab.solvers import solve
from mtrlab.text.matchings import judge_links
from mtrlab.text.optimum import best_name, optimum_is
from mtrlab.text.programs import WrittenProgram, write_equation_1, write_equation_2
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import row
from mtrlab.widgets.text import Text
from mtrlab.widgets.worker import Job


class Build(View[None]):
    """Click links together, and learn whether they may share a slot."""

    title = "Build a matching"
    legend = picking.LEGEND

    def build(self) -> Widget:
        """The network to click, beside its matrix."""
        self.picked = picking.PickedLinks()
        self.button("Clear", self.picked.clear)
        self.picture = self.link_plot(self.picked.toggle)
        self.matrix = Plot()
        return row(self.picture, self.matrix, shares=(3, 2))

    def after_solve(self) -> None:
        """The links that are on survive an edit."""
        self.picked.keep_within(self.net)

    def draw(self) -> None:
        """Show the links that are on, and judge them."""
        links = self.picked.links
        self.picture.show(network_figure(self.net, links, "The network and its demands"))
        self.matrix.show(matrix_figure(self.net, links, "Its matrix M"))
        if links:
            self.message.say(*judge_links(self.net, links))
        else:
            self.message.say("Click a link to switch it on.", "How many can share one slot?")


class Compare(View[list[Schedule]]):
    """The shortest frame under each of three sets of rules."""

    title = "Compare"
    legend = ("sends", "receives", "held")

    def build(self) -> Widget:
        """The network, beside a timeline for each frame."""
        self.rows = self.switch([("By link", "link"), ("By node", "node")])
        self.picture = spare_plot()
        self.plots = [Plot(), Plot(), Plot()]
        return row(self.picture, *self.plots, shares=(4, 3, 3, 3))

    def solve(self, net: Network, job: Job) -> list[Schedule]:
        """Without MTR, under 2P, and with MTR's full freedom."""
        return [solve(net, method) for method in ("conventional", "2p", "enumerate")]

    def draw(self) -> None:
        """Draw the three to one scale, and say what 2P loses."""
        conventional, two_phase, best = self.result
        self.picture.show(network_figure(self.net, (), "The network"))
        longest = max(frame.length for frame in self.result)
        names = ["Conventional", "2P", best_name(best)]
        for plot, name, frame in zip(self.plots, names, self.result, strict=True):
            title = f"{name}: {words.slots(frame.length)}"
            plot.show(timeline_figure(self.net, frame.phases, self.rows.value, title, longest))

        idle = idle_airtime(self.net, two_phase.phases)
        if two_phase.length > best.length:
            cost = f"That costs it {words.slots(two_phase.length - best.length)}."
        else:
            cost = "Here that costs it nothing."
        self.message.say(
            f"Conventional needs {words.slots(conventional.length)} and 2P needs "
            f"{words.number(two_phase.length)}; {optimum_is(best)}.",
            f"Under 2P a node holds all its outgoing links whenever it sends, so its neighbours "
            f"cannot send, and links sit idle for {words.slots(idle)} in all. {cost}",
        )


class Play(View[Schedule]):
    """One of those three frames, slot by slot."""

    title = "Play a frame"
    legend = playing.LEGEND

    def build(self) -> Widget:
        """A menu of frames, before the player's own controls."""
        methods = [("MTR", "enumerate"), ("2P", "2p"), ("Conventional", "conventional")]
        self.method = self.menu("Frame", methods)
        self.frame_player = playing.FramePlayer(self)
        return self.frame_player.stage

    def solve(self, net: Network, job: Job) -> Schedule:
        """The frame that is chosen."""
        return solve(net, self.method.value)

    def after_solve(self) -> None:
        """A new frame plays from its start."""
        self.frame_player.rewind()

    def draw(self) -> None:
        """Show the slot that the player is at."""
        self.frame_player.draw()


class Program(View[WrittenProgram]):
    """Equation 1 or 2, written out for the network on screen."""

    title = "The program"
    legend = ()

    def build(self) -> Widget:
        """The constraints, beside the solution."""
        equations = [("Equation 1 (MTR)", write_equation_1), ("Equation 2 (2P)", write_equation_2)]
        self.equation = self.switch(equations)
        self.whole = self.checkbox("Whole slots", True)
        self.constraints = Text()
        self.solution = Text()
        return row(self.constraints, self.solution)

    def solve(self, net: Network, job: Job) -> WrittenProgram:
        """Solve the chosen equation, and put it into words."""
        write = self.equation.value
        return write(net, integer=self.whole.value)

    def draw(self) -> None:
        """Show the words."""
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
