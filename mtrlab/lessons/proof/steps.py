"""The steps round the prices: cuts before them, and what lies beyond them."""

import math
from bisect import bisect
from collections.abc import Collection
from dataclasses import replace

from mtrlab import Network, Schedule, examples, maximal_matchings
from mtrlab.figures.close_up import close_up
from mtrlab.lessons.parts import roles_table, uncrowded
from mtrlab.lessons.tab_parts import prove
from mtrlab.model.elements import Link, Node
from mtrlab.model.network import same_problem
from mtrlab.model.rules import cut, ends, senders
from mtrlab.panels.screen import Reader, Response
from mtrlab.panels.step import Script, StepView
from mtrlab.steps import (
    Picture,
    Question,
    Screen,
    Table,
    naming,
    proven,
    step,
    timelines,
    to_serve,
    why_no_shorter,
    words,
)
from mtrlab.text.proofs import optimum_is
from mtrlab.widgets.worker import Job

MOST_IN_CLOSE_UP = 30  # links


@step(
    "7: choose the senders", examples.five_node(), legend=("sends", "receives"), uses_demands=False
)
def choose_the_senders(net: Network) -> Script:
    """A slot is settled by saying which nodes send."""
    best = max(maximal_matchings(net), key=len)  # a largest matching is a largest cut
    question = Question(
        "Click nodes to make them send. Switch on as many links as you can.",
        senders(best),
        accept=lambda net, nodes: len(cut(net, nodes)) == len(best),
        fault=lambda net, nodes: f"That switches on only {len(cut(net, nodes))}.",
    )

    def size(reader: Reader) -> str:
        return words.counted(len(cut(net, reader.picked)), "link")

    def before(reader: Reader) -> Screen:
        say = f"This cut has {size(reader)}." if reader.picked else ""
        return Screen(*cut_parts(net, reader.picked, reader.toggled), say=say)

    def after(reader: Reader) -> Screen:
        return Screen(
            *cut_parts(net, reader.picked, reader.toggled),
            say=(
                f"This cut has {size(reader)}, and the largest has {len(best)}.",
                "Whatever you click, nothing turns red: each node has one role, so R3 cannot "
                "break.",
            ),
        )

    return question, before, after


def cut_parts(
    net: Network, sending: Collection[Node], on_click: Response | None = None
) -> tuple[Picture, Table]:
    """Every link from a sender to a receiver, beside what each node does."""
    links = cut(net, sending)
    picture = Picture(net, links, senders=sending, pick=sending, on_click=on_click)
    return picture, roles_table(net, links)


@step("7: whole slots", examples.fully_connected(), legend=("sends", "receives", "held"))
def whole_slots(net: Network) -> Script:
    """Whole slots can need more than the airtime, rounded up."""
    airtime = proven(net, "enumerate", integer=False)
    rounded = proven(to_serve(net), "enumerate", integer=False)
    whole = proven(net)
    bound = words.slots(airtime.length)
    text = f"The best prices prove {bound}. How many whole slots does a frame need?"
    frames = timelines(net, {"Any lengths": airtime.phases, "Whole": whole.phases}, "node")
    after = Screen(uncrowded(net), *frames, say=are_prices_enough(airtime, rounded, whole))
    return Question(text, whole.length, unit="slot"), Screen(uncrowded(net)), after


def are_prices_enough(airtime: Schedule, rounded: Schedule, whole: Schedule) -> tuple[str, str]:
    """Why whole slots need what they do. `rounded` is the airtime for the demands rounded up."""
    if whole.length <= math.ceil(airtime.length - 1e-6):
        return "Here the prices are enough.", "Their bound, rounded up, is met."
    if whole.length <= math.ceil(rounded.length - 1e-6):
        why = f"For the rounded demands, the best prices prove {words.slots(rounded.length)}."
        return "Each link needs whole slots, so its demand is rounded up first.", why
    why = "The solver has checked every shorter frame of whole slots."
    if whole.proof == "Sperner":
        fewer = int(whole.length) - 1
        why = (
            f"Each node must send in some slot in which each neighbour listens. {fewer} slots are "
            f"enough for at most {math.comb(fewer, fewer // 2)} nodes that all send to each other."
        )
    return f"The optimum is {whole.length:,} whole slots, but prices cannot prove it.", why


class AThousandNodes(StepView):
    """A few links explain a large mesh. A click on one gives it a faster radio."""

    title = "7: a thousand nodes"
    example = staticmethod(examples.village_mesh)
    legend = ("priced", "focus")
    can_stop = True

    def solve(self, net: Network, job: Job) -> Script:
        whole = to_serve(net)
        best = prove(self.panel, net, job).best
        priced = [link for link in net.links if link in best.certificate.prices]
        choices = ["under 10", "10 to 100", "over 100"]
        size = words.counted(len(net.links), "link")
        text = f"This network has {size}. How many get a price in the solver's proof?"
        question = Question(text, choices[bisect([10, 101], len(priced))], choices=choices)
        shown = priced[:MOST_IN_CLOSE_UP]

        def after(reader: Reader) -> Screen:
            def halve(link: Link) -> Reader:
                faster = reader.net.with_demands({link: net.demands[link] / 2})
                change = f"Before {naming.arrow(link)} was halved, it took {best.length:,}."
                return replace(reader, net=faster, work=(faster, change))

            headline = f"{optimum_is(best).capitalize()}."
            if reader.work and same_problem(reader.work[0], net):
                headline = f"{reader.work[1]} Now {optimum_is(best)}."
            title = "Click a link to halve its demand"
            return Screen(
                Picture(whole, bottleneck=priced, ringed=ends(priced)),
                Picture(close_up(whole, shown), (), title, bottleneck=shown, on_click=halve),
                say=(headline, why_no_shorter(whole, best)),
            )

        return question, Screen(), after
