"""The steps about 2P: why it is attractive, and where it wastes time."""

from mtrlab import Network, Schedule, examples, solve
from mtrlab.lessons.parts import if_rounded
from mtrlab.model.bounds import sending_times
from mtrlab.model.elements import Node
from mtrlab.model.playback import idle_airtime, moments, without_idling
from mtrlab.model.rules import conflict, cut, ends, senders
from mtrlab.model.sides import first_side
from mtrlab.panels.screen import Reader
from mtrlab.panels.step import Script
from mtrlab.solvers.greedy import first_fit
from mtrlab.steps import (
    Picture,
    Playlist,
    Question,
    Screen,
    naming,
    proven,
    step,
    timeline_figure,
    timelines,
    to_serve,
    words,
)
from mtrlab.text.frames import held_links


@step(
    "1: take turns",
    examples.linear(6, 1),
    legend={"sends": "sends", "receives": "receives", "held": "has finished"},
    reminder="In 2P, the two-phase protocol, a node sends to all its neighbours, then listens.",
)
def take_turns(net: Network) -> Script:
    """On a chain, taking turns with one's neighbours needs no plan at all."""
    whole = to_serve(net)
    frame = solve(net, "2p")
    text = "Under 2P, how many slots pass before every link has been served?"
    question = Question(text + if_rounded(net), frame.length, unit="slot")

    turn = sending_times(whole)
    why = "A node starts to send when all its neighbours have finished. Nobody needs a timetable."
    if first_side(Network({(a, b): 1 for a, b in net.links if turn[a] and turn[b]})) is None:
        why = "Two turns are not enough, because there is a ring with an odd number of senders."
    elif len({turn[node] for node in ends(net.links)}) > 1:
        why = "Neighbours never send together. No shorter frame gives every node its whole turn."
    phases = without_idling(with_full_turns(whole), frame.phases)
    clock = Playlist("slot", moments(phases))

    def after(reader: Reader) -> Screen:
        now = reader.chose(clock)
        title = "The frame: S sends, R receives"
        return Screen(
            Picture(net, now.links, held=held_links(net, phases, now)),
            timeline_figure(whole, phases, "node", title, now=(now.start, now.end)),
            say=(f"Sending now: {naming.node_list(net, senders(now.links))}.", why),
            controls=[clock],
        )

    return question, Screen(), after


@step(
    "1: hold the air",
    legend=("sends", "receives", "held", "focus"),
    reminder="Under 2P, all of a node's links stay on until its heaviest has finished.",
)
def hold_the_air(net: Network) -> Script:
    """The last slot of the turn in which links idle longest, with and without 2P's rule."""
    whole = to_serve(net)
    demands = whole.demands
    turn = sending_times(whole)

    def idle_time(node: Node) -> float:
        return sum(turn[node] - demands[link] for link in cut(net, [node]))

    node = max((node for node in net.nodes if turn[node]), key=idle_time)
    busy = {link for link in cut(net, [node]) if demands[link] == turn[node]}
    held = cut(net, [node]) - busy
    kept_out = [x for x in net.links if demands[x] and any(conflict(x, other) for other in held)]
    could_join = first_fit([*busy, *kept_out]) - busy

    question = Question(
        f"Node {node} sends for {words.slots(turn[node])}. "
        f"Click its links that have nothing left to send in the last slot of that turn."
        f"{if_rounded(net)}",
        held,
    )
    headline = f"Each link out of node {node} is busy to the end."
    detail = "None of them idles."
    if held:
        stay = "link stays" if len(held) == 1 else "links stay"
        listeners = naming.node_list(net, {head for _, head in held})
        headline = (
            f"The hatched {stay} on with nothing to send, so {listeners} must go on listening."
        )
        detail = "Here letting go would make room for no other traffic."
    if could_join:
        detail = f"Without 2P's rule, {naming.link_list(net, could_join)} could use the same slot."
    after = Screen(
        Picture(net, busy, "That slot under 2P", held=held),
        Picture(net, busy | could_join, "Without 2P's rule", lit=could_join),
        say=(headline, detail),
    )
    return question, Screen(), after


@step(
    "1: what 2P loses",
    legend=("active", "held"),
    reminder="A node's turn lasts as long as its heaviest link, and neighbours send in turn.",
)
def what_2p_loses(net: Network) -> Script:
    """2P's frame beside the optimum, link by link."""
    whole = to_serve(net)
    two_phase = solve(net, "2p")
    best = proven(net)
    text = f"How many slots does 2P need?{if_rounded(net)}"
    question = Question(text, two_phase.length, unit="slot")

    headline = f"2P needs {words.slots(two_phase.length)}, and the optimum is {best.length:,}."
    detail = cost_of_2p(whole, two_phase, best)
    ringed = neighbours_that_fill(whole, two_phase)
    if ringed:
        total = words.added([sending_times(whole)[node] for node in ringed])
        headline = f"Neighbours {naming.node_list(net, ringed)} send in turn: {total}."
    frames = {"2P": two_phase.phases, "Optimal": without_idling(whole, best.phases)}
    after = Screen(
        Picture(net, ringed=ringed), *timelines(whole, frames, "link"), say=(headline, detail)
    )
    return question, Screen(), after


def with_full_turns(net: Network) -> Network:
    """Each link needs as long as the heaviest link of its sender, as it does under 2P."""
    turn = sending_times(net)
    return net.with_demands({link: turn[link[0]] for link in net.links})


def cost_of_2p(net: Network, two_phase: Schedule, best: Schedule) -> str:
    """How long 2P's links idle, and what makes its frame longer than the best.

    To wait for a node's heaviest link costs as much as to give all its links that demand. The
    rest is lost because neighbours may not send at once.
    """
    idle = idle_airtime(net, two_phase.phases)
    idling = f"The idle time adds up to {words.slots(idle)}" if idle else "No link is idle"
    if two_phase.length == best.lower_bound:
        return f"{idling}, {'but' if idle else 'and'} no time is lost."

    filled = solve(with_full_turns(net), time_limit=2)
    if not (best.is_optimal and filled.is_optimal):
        return f"{idling}."
    costs = {
        "The wait for the heaviest links": filled.length - best.length,
        "The rule that neighbours never send together": two_phase.length - filled.length,
    }
    reasons = [f"{cause} adds {words.slots(lost)}." for cause, lost in costs.items() if lost]
    return " ".join([f"{idling}.", *reasons])


def neighbours_that_fill(net: Network, frame: Schedule) -> list[Node]:
    """Nodes that are all neighbours, and whose turns fill 2P's frame. There may be none."""
    import networkx as nx  # slow to import

    turn = sending_times(net)
    for clique in nx.find_cliques(nx.Graph(net.links)):
        nodes = [node for node in net.nodes if node in clique and turn[node]]
        if len(nodes) > 1 and sum(turn[node] for node in nodes) == frame.length:
            return nodes
    return []
