"""Lesson 2's steps: turning links round, why that keeps a matching, and what it is good for."""

from ipywidgets import Widget

from mtrlab import examples, words
from mtrlab.exercises.question import Question
from mtrlab.figures.gallery_figure import Card, gallery_figure
from mtrlab.figures.network_figure import network_figure
from mtrlab.model.elements import Matching, Node, reverse
from mtrlab.model.independent_sets import (
    induced_matchings,
    inducers,
    maximal_independent_sets,
    numbered_matchings,
)
from mtrlab.model.matchings import transpose
from mtrlab.model.network import Network
from mtrlab.model.rules import clashes, is_matching, receivers
from mtrlab.model.schedule import Phase, Schedule
from mtrlab.panels.asking.view import StepView
from mtrlab.panels.steps.parts import SMALL, TwoFramesStep, first_few, role_of
from mtrlab.panels.tabs import picking
from mtrlab.playback import without_idling
from mtrlab.solvers import solve
from mtrlab.text import naming
from mtrlab.text.matchings import how_induced, where_r3_breaks
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import row
from mtrlab.widgets.text import Text
from mtrlab.widgets.worker import Job


class TurnRound(StepView[Matching]):
    """Click the transpose of a given matching."""

    title = "2: turn round"
    reminder = "The transpose has every link turned round."
    legend = picking.LEGEND
    uses_demands = False
    limits = SMALL
    opens_lesson = True
    asks_with_stage = True

    def solve(self, net: Network, job: Job) -> Matching:
        """The first matching, without any link that has no way back."""
        first = numbered_matchings(net)[0]
        return frozenset(link for link in first if reverse(link) in net.demands)

    def question(self) -> Question:
        """Each link, turned round."""
        text = "The matching M is drawn for you. Click the links of its transpose, Mᵀ."
        return Question(text, transpose(self.result))

    def draw_question(self) -> None:
        """The matching to turn round."""
        self.board.show(self.net, self.guessing.picked, "Your Mᵀ")
        self.chart.show(network_figure(self.net, self.result, "M", labels={}))

    def draw(self) -> None:
        """The two side by side."""
        self.draw_question()
        self.board.show(self.net, transpose(self.result), "Mᵀ")
        turned = [
            f"{naming.arrow(link)} becomes {naming.arrow(reverse(link))}"
            for link in self.net.links
            if link in self.result
        ]
        if turned:
            self.message.say("Every arrow points the other way.", f"{words.listed(turned, 4)}.")
        else:
            self.message.say("M is empty.", "None of its links has a way back.")


class TryToBreakIt(StepView[list[Matching]]):
    """Any links beside their transpose, before the theorem is stated."""

    title = "2: try to break it"
    legend = picking.LEGEND
    uses_demands = False
    limits = SMALL
    asks_with_stage = True
    keeps_taking_clicks = True

    def solve(self, net: Network, job: Job) -> list[Matching]:
        """Every matching is a part of one of these, so they are all that need checking."""
        return numbered_matchings(net)

    def question(self) -> Question:
        """The theorem is tested, not assumed."""
        turned_net = self.net.transposed()
        self.can_break = not all(is_matching(turned_net, transpose(m)) for m in self.result)
        return Question("Is there a matching M whose transpose breaks R3?", self.can_break)

    def draw_question(self) -> None:
        """The transpose follows the clicks."""
        links = self.guessing.picked
        self.board.show(self.net, links, "M: click its links")
        self.chart.show(network_figure(self.net.transposed(), transpose(links), "Mᵀ", labels={}))
        if clashes(links):
            headline = "This M is no matching, so it does not count."
            self.message.say(headline, where_r3_breaks(self.net, links), "bad")
        else:
            self.message.say("", "Try a few first. Click links of M, and watch its transpose.")

    def draw(self) -> None:
        """Say what checking them all has shown, over one of them if no link is on."""
        self.guessing.picked = self.guessing.picked or self.result[0]
        self.draw_question()
        if not clashes(self.guessing.picked) and not self.can_break:
            count = words.counted(len(self.result), "maximal matching")
            self.message.say(
                f"The computer has turned round all {count}, and none broke.",
                "That settles this network. The next step settles every network.",
            )


class SwapRoles(StepView[Matching]):
    """Why the theorem holds: senders and receivers change places."""

    title = "2: swap roles"
    legend = ("sends", "receives", "idle", "focus")
    uses_demands = False
    limits = SMALL
    asks_with_stage = True

    @staticmethod
    def example() -> Network:
        """Another network than the steps before, so that the answer is not on the screen."""
        return examples.five_node()

    def build(self) -> Widget:
        """The transpose, and each node's role before and after."""
        self.chart = Plot()
        self.table = Text()
        return row(self.chart, self.with_answer(row(self.table)), shares=(3, 2))

    def solve(self, net: Network, job: Job) -> Matching:
        """The second maximal matching."""
        return numbered_matchings(net)[:2][-1]

    def question(self) -> Question:
        """Those that receive in M."""
        return Question("Click the nodes that will send in Mᵀ.", receivers(self.result))

    def draw_question(self) -> None:
        """The matching to turn round."""
        picked = self.guessing.picked
        self.board.show(self.net, (), "Who sends in Mᵀ?", picked, ringed=picked)
        self.chart.show(network_figure(self.net, self.result, "M", labels={}))

    def draw(self) -> None:
        """Each square has become a disc, and each disc a square."""
        net = self.net
        turned = transpose(self.result)
        self.draw_question()
        self.board.show(net.transposed(), turned, "Mᵀ")
        rows = [(node, role_of(node, self.result), role_of(node, turned)) for node in net.nodes]
        self.table.tabulate("Roles", ("", "in M", "in Mᵀ"), rows)
        self.message.say(
            "Senders and receivers swap places.",
            "A node that only sent now only receives, and one that only received now only sends. "
            "So no node can come to do both, on any network.",
        )


class Induce(StepView[frozenset[Node]]):
    """An independent set may all send, or all receive."""

    title = "2: one set, two matchings"
    reminder = "A set of nodes is independent if no link joins two of them."
    legend = ("sends", "receives", "idle", "focus")
    uses_demands = False
    limits = SMALL

    def solve(self, net: Network, job: Job) -> frozenset[Node]:
        """The last of the largest independent sets."""
        return max(reversed(maximal_independent_sets(net)), key=len)

    def question(self) -> Question:
        """The links into the set."""
        _, receiving = induced_matchings(self.net, self.result)
        nodes = naming.node_set(self.net, self.result)
        return Question(f"The set {nodes} receives on all its links. Click them.", receiving)

    def draw_question(self) -> None:
        """Ring the set."""
        self.board.show(self.net, self.guessing.picked, ringed=self.result)

    def draw(self) -> None:
        """Both matchings that the set induces."""
        nodes = self.result
        sending, receiving = induced_matchings(self.net, nodes)
        self.board.show(self.net, receiving, "The set receives", ringed=nodes)
        self.chart.show(network_figure(self.net, sending, "The set sends", ringed=nodes, labels={}))
        if transpose(receiving) == sending:
            relation = "Turn these links round, and you have the set's other matching for free."
        else:
            relation = "The two are not transposes here, as some links go one way only."
        self.message.say("No link joins two ringed nodes, so they can all receive.", relation)


class InduceThemAll(StepView[tuple[list[Matching], dict[Matching, frozenset[Node]]]]):
    """On four nodes, the independent sets give every maximal matching."""

    title = "2: induce them all"
    reminder = "An independent set induces two matchings: all its nodes send, or all receive."
    uses_demands = False
    limits = SMALL

    def build(self) -> Widget:
        """A gallery, which pans on a phone."""
        return super().build().add_class("mtr-pans")

    def solve(
        self, net: Network, job: Job
    ) -> tuple[list[Matching], dict[Matching, frozenset[Node]]]:
        """The maximal matchings, and the set behind each induced one."""
        return numbered_matchings(net), inducers(net)

    def question(self) -> Question:
        """Compare the two lists."""
        matchings, induced = self.result
        text = "Is every maximal matching of this network induced by such a set?"
        return Question(text, all(links in induced for links in matchings))

    def draw(self) -> None:
        """Each matching under the set that induces it."""
        net = self.net
        matchings, induced = self.result
        cards = []
        for links in matchings:
            if links in induced:
                cards.append(Card(links, how_induced(net, links, induced[links])))
            else:
                cards.append(Card(links, "not induced", stands_out=True))
        self.chart.show(gallery_figure(net, cards))
        sets = [naming.node_set(net, nodes) for nodes in maximal_independent_sets(net)]
        found = sum(links in induced for links in matchings)
        self.message.say(
            f"The maximal independent sets are {words.listed(sets, 5)}.",
            f"Sending and receiving, they induce {found} of the {len(matchings)} maximal "
            f"matchings.{first_few(len(cards))}",
        )


class ReverseTheTraffic(TwoFramesStep[tuple[Schedule, Schedule]]):
    """A whole frame, turned round, serves the traffic turned round."""

    title = "2: reverse the traffic"
    legend = ("sends", "receives")
    limits = SMALL

    @staticmethod
    def example() -> Network:
        """Node 3 is the gateway, and the others mostly download."""
        return examples.four_node((1, 1, 2, 1, 4, 4, 5, 1))

    def solve(self, net: Network, job: Job) -> tuple[Schedule, Schedule]:
        """The optimum for T, and the one for Tᵀ found without the theorem."""
        return solve(net, "enumerate"), solve(net.transposed(), "enumerate")

    def question(self) -> Question:
        """Compare the two optima."""
        before, after = self.result
        answer = "stays the same"
        if after.length != before.length:
            answer = "grows" if after.length > before.length else "shrinks"
        text = "Every demand moves to the opposite link. What does the shortest frame do?"
        return Question(text, answer, choices=["shrinks", "stays the same", "grows"])

    def draw(self) -> None:
        """The same bars, with S and R swapped."""
        frame, solved_afresh = self.result
        phases = without_idling(self.net, frame.phases)
        turned = [Phase(transpose(links), duration) for links, duration in phases]
        self.show_frames(
            self.net, {"For T": phases, "For Tᵀ": turned}, second_net=self.net.transposed()
        )
        self.message.say(
            "Turn every slot round, and the old frame serves the new traffic: each S becomes an R.",
            f"Solving Tᵀ from scratch also gives {words.slots(solved_afresh.length)}.",
        )


STEPS = [TurnRound, TryToBreakIt, SwapRoles, Induce, InduceThemAll, ReverseTheTraffic]
