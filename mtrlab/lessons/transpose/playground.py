"""Lesson 2: Theorem 1. Turn every link round, and a matching is still a matching."""

from ipywidgets import Widget

from mtrlab import examples, words
from mtrlab.exercises.matchings import InduceIt, TransposeIt
from mtrlab.figures.matrix_figure import matrix_figure
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.lessons.parts import PICKING
from mtrlab.lessons.tab_parts import PickedLinks, spare_plot
from mtrlab.lessons.transpose.steps import both_matchings, turned_round
from mtrlab.model.elements import Matching, Node
from mtrlab.model.frame_checker import violations
from mtrlab.model.independent_sets import (
    induced_matchings,
    maximal_independent_sets,
    numbered_matchings,
)
from mtrlab.model.matchings import transpose
from mtrlab.model.network import Network
from mtrlab.model.rules import broken_rules, is_matching, is_maximal
from mtrlab.model.schedule import Schedule
from mtrlab.panels.panel import Panel
from mtrlab.panels.stage import show_on_tab
from mtrlab.panels.view import View
from mtrlab.solvers import solve
from mtrlab.text import naming
from mtrlab.text.matchings import where_r3_breaks
from mtrlab.text.proofs import optimum_is
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import column, row
from mtrlab.widgets.text import Text
from mtrlab.widgets.worker import Job

MAX_CHOICES = 200  # in a menu; any other matching can still be clicked together


class Half:
    """One side of the mirror: a picture over its matrix and the rules that it keeps."""

    def __init__(self, name: str, picture: Plot) -> None:
        self.name = name
        self.picture = picture
        self.matrix = spare_plot()
        self.rules = Text("mtr-rules")
        self.widget = column(picture, row(self.matrix, self.rules), shares=(4, 3))

    def show(self, net: Network, links: Matching) -> None:
        """Draw these links, and check them against each rule."""
        self.picture.show(network_figure(net, links, self.name))
        self.matrix.show(matrix_figure(net, links))
        verdicts = dict.fromkeys(["R1", "R2", "R3"], "✓ holds")
        for rule, nodes in broken_rules(net, links).items():
            verdicts[rule] = f"✗ fails at {words.listed(nodes)}"
        self.rules.tabulate(f"Rules for {self.name}", (), verdicts.items())


class Mirror(View[list[Matching]]):
    """Any set of links beside its transpose. A click on either side changes both."""

    title = "Try to break it"
    legend = PICKING

    def build(self) -> Widget:
        self.picked = PickedLinks()
        self.matching = self.menu("Matching", action=self._pick_from_menu)
        self.button("Clear", self.picked.clear)
        self.left = Half("M", self.link_plot(self.picked.toggle))
        self.right = Half("Mᵀ", self.link_plot(self.picked.toggle, turned=True))
        return row(self.left.widget, self.right.widget).add_class("mtr-mirror")

    def solve(self, net: Network, job: Job) -> list[Matching]:
        return numbered_matchings(net)[:MAX_CHOICES]

    def after_solve(self) -> None:
        """Fill the menu, and start on its first matching unless some links are on."""
        self.matching.options = [("your own", frozenset())] + [
            (f"M{words.superscript(k)}: {naming.link_list(self.net, matching, 4)}", matching)
            for k, matching in enumerate(self.result, 1)
        ]
        self.picked.keep_within(self.net)
        self.picked.links = self.picked.links or self.result[0]

    def draw(self) -> None:
        """Check both sides afresh: the theorem is tested, not assumed."""
        links = self.picked.links
        turned_net = self.net.transposed()
        turned_links = transpose(links)
        self.matching.value = links if links in self.result else frozenset()
        self.left.show(self.net, links)
        self.right.show(turned_net, turned_links)

        turned_is_matching = is_matching(turned_net, turned_links)
        if is_matching(self.net, links) and turned_is_matching:
            why = "Senders and receivers swap, so still no node does both."
            if turned_links - set(self.net.links):
                why += " Mᵀ lives on the transposed network, as some links here go one way only."
            how = "Click links to try more."
            self.message.say("M and its transpose are both matchings.", why, "good", how=how)
        else:
            verdict = "is" if turned_is_matching else "is not one either"
            self.message.say(
                f"M is not a matching, and Mᵀ {verdict}.",
                f"{where_r3_breaks(self.net, links)} The theorem only speaks of matchings.",
                "bad",
            )

    def _pick_from_menu(self) -> None:
        self.picked.links = self.matching.value


class Induce(View[list[frozenset[Node]]]):
    """The two matchings that each maximal independent set induces."""

    title = "Independent sets"
    legend = ("sends", "receives", "idle", "focus")

    def build(self) -> Widget:
        self.which = self.player("set")
        self.pictures = [Plot(), Plot()]
        return row(*self.pictures)

    def solve(self, net: Network, job: Job) -> list[frozenset[Node]]:
        return maximal_independent_sets(net)

    def after_solve(self) -> None:
        self.which.load(len(self.result))

    def draw(self) -> None:
        net = self.net
        nodes = self.result[self.which.index]
        screen = both_matchings(net, nodes)
        maximal = sum(is_maximal(net, links) for links in induced_matchings(net, nodes))
        how_many = ["Neither matching is", "Only one matching is", "Both matchings are"][maximal]
        screen = screen.saying(
            f"Set {self.which.index + 1} of {len(self.result):,}: {naming.node_set(net, nodes)}.",
            f"{screen.say.headline} {screen.say.detail} {how_many} maximal.",
        )
        show_on_tab(self, screen, *self.pictures)


class Frames(View[tuple[Schedule, Schedule]]):
    """Transposing every phase of a frame serves the transposed traffic."""

    title = "Whole frames"
    legend = ("sends", "receives", "held")

    def build(self) -> Widget:
        self.rows = self.switch([("By node", "node"), ("By link", "link")])
        self.original = Plot()
        self.turned = Plot()
        self.picture = Plot()
        self.turned_picture = Plot()
        pictures = column(self.picture, self.turned_picture).add_class("mtr-spare")
        return row(pictures, self.original, self.turned)

    def solve(self, net: Network, job: Job) -> tuple[Schedule, Schedule]:
        return solve(net), solve(net.transposed())

    def draw(self) -> None:
        frame, solved_afresh = self.result
        turned_net = self.net.transposed()
        turned = turned_round(frame.phases)
        self.picture.show(network_figure(self.net, (), "The traffic T"))
        self.turned_picture.show(network_figure(turned_net, (), "Its transpose Tᵀ"))
        by = self.rows.value
        slots = words.slots(frame.length)
        self.original.show(timeline_figure(self.net, frame.phases, by, f"A frame for T: {slots}"))
        self.turned.show(timeline_figure(turned_net, turned, by, f"Transposed, for Tᵀ: {slots}"))

        faults = violations(turned_net, turned)
        if faults:
            self.message.say("The transposed frame fails.", faults[0], "bad")
            return
        short = [
            link
            for link, demand in turned_net.demands.items()
            if sum(time for links, time in frame.phases if link in links) < demand
        ]
        unturned = "Here the frame for T happens to serve Tᵀ as well."
        if short:
            names = naming.link_list(turned_net, short, 3)
            unturned = f"The frame for T would not do: it has too few slots for {names}."
        self.message.say(
            "The transposed frame serves the transposed traffic.",
            f"Solving Tᵀ afresh, {optimum_is(solved_afresh)}. {unturned}",
            "good",
        )


class Transpose(Panel):
    """Lesson 2: a matching beside its transpose, and the pair that an independent set induces.

    Its tabs are "Try to break it", "Independent sets", "Whole frames" and "Practice".
    """

    example = staticmethod(examples.four_node)
    tabs = (Mirror, Induce, Frames)
    exercises = (TransposeIt, InduceIt)
