"""Lesson 7's steps round the prices: cuts before them, and what lies beyond them."""

import math
from bisect import bisect

from ipywidgets import Widget

from mtrlab import examples, words
from mtrlab.exercises.question import Question
from mtrlab.figures import style
from mtrlab.figures.close_up import close_up
from mtrlab.figures.network_figure import network_figure
from mtrlab.model.elements import Link, Matching
from mtrlab.model.matchings import maximal_matchings
from mtrlab.model.network import Network, in_whole_slots
from mtrlab.model.rules import cut, ends, senders
from mtrlab.model.schedule import Schedule
from mtrlab.panels.asking.view import StepView
from mtrlab.panels.steps import meeting, pricing
from mtrlab.panels.steps.parts import (
    SMALL,
    TableStep,
    TwoFramesStep,
    proven,
    roles_table,
    show_without_ones,
)
from mtrlab.panels.tabs.proving import prove
from mtrlab.solvers import solve
from mtrlab.text import naming
from mtrlab.text.optimum import optimum_is
from mtrlab.text.proofs import why_no_shorter
from mtrlab.widgets.layout import row
from mtrlab.widgets.worker import Job

MOST_IN_CLOSE_UP = 30  # links


class ChooseSenders(TableStep[Matching]):
    """A slot is settled by saying which nodes send."""

    title = "7: choose the senders"
    legend = ("sends", "receives")
    uses_demands = False
    limits = SMALL
    opens_lesson = True
    asks_with_stage = True
    keeps_taking_clicks = True
    example = staticmethod(examples.five_node)

    def solve(self, net: Network, job: Job) -> Matching:
        """A largest matching, which is a largest cut."""
        return max(maximal_matchings(net), key=len)

    def question(self) -> Question:
        """Any senders with as large a cut are right."""
        return Question(
            "Click nodes to make them send. Switch on as many links as you can.",
            senders(self.result),
            accept=lambda net, nodes: len(cut(net, nodes)) == len(self.result),
        )

    def fault_of(self, picked: frozenset) -> str:
        """Its cut is smaller."""
        return f"That switches on only {len(cut(self.net, picked))}."

    def draw_question(self) -> None:
        """Every link from a sender to a receiver is on."""
        net = self.net
        sending = self.guessing.picked
        links = cut(net, sending)
        roles = dict.fromkeys(net.nodes, style.RECEIVER) | dict.fromkeys(sending, style.SENDER)
        self.board.show(net, links, pick=sending, roles=roles)
        self.table.tabulate(*roles_table(net, links))
        if sending:
            self.message.say(f"This cut has {words.counted(len(links), 'link')}.", "")

    def draw(self) -> None:
        """No choice of senders can break a rule."""
        self.draw_question()
        size = words.counted(len(cut(self.net, self.guessing.picked)), "link")
        self.message.say(
            f"This cut has {size}, and the largest has {len(self.result)}.",
            "Whatever you click, nothing turns red: each node has one role, so R3 cannot break.",
        )


class WholeSlots(TwoFramesStep[tuple[Schedule, Schedule]]):
    """Whole slots can need more than the airtime, rounded up."""

    title = "7: whole slots"
    legend = ("sends", "receives", "held")
    limits = SMALL
    example = staticmethod(examples.fully_connected)

    def solve(self, net: Network, job: Job) -> tuple[Schedule, Schedule]:
        """The optimum with phases of any length, and in whole slots."""
        return solve(net, "enumerate", integer=False), proven(net)

    def question(self) -> Question:
        """The optimum in whole slots."""
        airtime, whole = self.result
        proven = words.slots(airtime.length)
        text = f"The best prices prove {proven}. How many whole slots does a frame need?"
        return Question(text, whole.length, unit="slot")

    def draw_question(self) -> None:
        """The network, uncrowded."""
        show_without_ones(self)

    def draw(self) -> None:
        """Say whether prices were enough."""
        self.draw_question()
        airtime, whole = self.result
        self.show_frames(self.net, {"Any lengths": airtime.phases, "Whole": whole.phases})
        if whole.length <= math.ceil(airtime.length - 1e-6):
            self.message.say("Here the prices are enough.", "Their bound, rounded up, is met.")
            return
        why = "The solver has checked every shorter frame of whole slots."
        if whole.proof == "Sperner":
            fewer = int(whole.length) - 1
            why = (
                f"Each node must send in some slot in which each neighbour listens. With {fewer} "
                f"slots, at most {math.comb(fewer, fewer // 2)} neighbours of each other can."
            )
        self.message.say(f"Whole slots need {whole.length}, which no prices can prove.", why)


class AThousandNodes(StepView[Schedule]):
    """A few links explain a large mesh. A click on one gives it a faster radio."""

    title = "7: a thousand nodes"
    legend = ("priced", "focus")
    limits = None
    can_stop = True
    example = staticmethod(examples.village_mesh)

    def build(self) -> Widget:
        """A close-up of the bottleneck, whose links take clicks."""
        self.upgrade = ""
        self.chart = self.link_plot(self._halve)
        return row(self.chart).add_class("mtr-beside-map")

    def solve(self, net: Network, job: Job) -> Schedule:
        """The optimum, whose certificate is the bottleneck."""
        return prove(self.panel, net, job).best

    def question(self) -> Question:
        """Roughly how many."""
        priced = len(self.result.certificate.prices)
        choices = ["under 10", "10 to 100", "over 100"]
        text = f"Of these {len(self.net.links):,} links, how many need a price for the best bound?"
        return Question(text, choices[bisect([10, 101], priced)], choices=choices)

    def draw(self) -> None:
        """Ring the bottleneck on the map, and show it close up."""
        net = in_whole_slots(self.net)
        best = self.result
        priced = [link for link in net.links if link in best.certificate.prices]
        self.board.show(net, bottleneck=priced, ringed=ends(priced))
        shown = priced[:MOST_IN_CLOSE_UP]
        title = "Click a link to halve its demand"
        self.chart.show(network_figure(close_up(net, shown), (), title, bottleneck=shown))
        headline = f"{optimum_is(best).capitalize()}."
        if self.upgrade and self.net is self.upgraded:
            headline = f"{self.upgrade} Now {optimum_is(best)}."
        self.message.say(headline, why_no_shorter(net, best))

    def _halve(self, link: Link) -> None:
        self.upgrade = f"Before {naming.arrow(link)} was halved, it took {self.result.length}."
        self.upgraded = self.net.with_demands({link: math.ceil(self.net.demands[link] / 2)})
        self.load(self.upgraded)


STEPS = [
    ChooseSenders,
    pricing.PriceANode,
    pricing.PriceATriangle,
    pricing.PriceARing,
    pricing.PriceItYourself,
    meeting.MeetTheBound,
    WholeSlots,
    AThousandNodes,
]
