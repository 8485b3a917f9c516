"""The steps about 2P: why it is attractive, and where it wastes time."""

from mtrlab import Network, Schedule, examples, solve
from mtrlab.model.bounds import sending_times
from mtrlab.model.elements import Link, Node
from mtrlab.model.rules import conflict, cut, senders
from mtrlab.model.sides import first_side
from mtrlab.panels.screen import Reader
from mtrlab.panels.step import Script
from mtrlab.playback import idle_airtime, moments, turns, without_idling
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
    legend=("sends", "receives", "held"),
    reminder="In 2P, the two-phase protocol, a node sends to all its neighbours, then listens.",
)
def take_turns(net: Network) -> Script:
    """On a chain, taking turns with one's neighbours needs no plan at all."""
    whole = to_serve(net)
    frame = solve(net, "2p")
    text = "Under 2P, how many slots pass before every link has been served?"
    question = Question(text, frame.length, unit="slot")

    turn = sending_times(whole)
    among_senders = Network({(a, b): 1 for a, b in net.links if turn[a] and turn[b]})
    why = "When a node's neighbours fall silent, it is its turn. Nobody needs a timetable."
    if first_side(among_senders) is None:
        why = "Some nodes that must send form a ring of odd length, so two turns cannot cover all."
    clock = Playlist("slot", moments(frame.phases))

    def after(reader: Reader) -> Screen:
        now = reader.chose(clock)
        title = "The frame: S sends, R receives"
        return Screen(
            Picture(net, now.links, held=held_links(net, frame.phases, now)),
            timeline_figure(net, frame.phases, "node", title, now=(now.start, now.end)),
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
    demands = to_serve(net).demands
    turn = sending_times(to_serve(net))

    def idle_time(node: Node) -> float:
        return sum(turn[node] - demands[link] for link in cut(net, [node]))

    node = max((node for node in net.nodes if turn[node]), key=idle_time)
    busy = {link for link in cut(net, [node]) if demands[link] == turn[node]}
    held = cut(net, [node]) - busy
    kept_out = [x for x in net.links if demands[x] and any(conflict(x, other) for other in held)]
    could_join = first_fit([*busy, *kept_out]) - busy

    question = Question(
        f"Node {node} sends for {words.slots(turn[node])}. "
        f"Click its links that have nothing left to send in the last slot of that turn.",
        held,
    )
    headline = f"Each link out of node {node} is busy to the end."
    detail = "No link holds the air."
    if held:
        stay = "link stays" if len(held) == 1 else "links stay"
        listeners = naming.node_list(net, {head for _, head in held})
        headline = (
            f"The hatched {stay} on with nothing to send, so {listeners} must go on listening."
        )
        detail = "Here letting go would make room for no other link."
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
    best = proven(net, "enumerate")
    question = Question("How many slots does 2P need?", two_phase.length, unit="slot")

    headline = f"2P needs {words.slots(two_phase.length)}, and the optimum is {best.length:,}."
    detail = cost_of_2p(whole, two_phase, best)
    ringed = neighbours_that_fill(whole, two_phase)
    if ringed:
        total = words.added([sending_times(whole)[node] for node in ringed])
        headline = f"Neighbours {naming.node_list(net, ringed)} send in turn: {total}."
    if ringed and two_phase.length > best.length:
        detail += where_links_idle(whole, two_phase, ringed)
    frames = {"2P": two_phase.phases, "Optimal": without_idling(whole, best.phases)}
    after = Screen(
        Picture(net, ringed=ringed), *timelines(whole, frames, "link"), say=(headline, detail)
    )
    return question, Screen(), after


def cost_of_2p(net: Network, two_phase: Schedule, best: Schedule) -> str:
    """How long 2P's links idle, and how much longer its frame is."""
    idle = idle_airtime(net, two_phase.phases)
    lost = two_phase.length - best.length
    if idle and lost > 0:
        return (
            f"Links idle for {words.slots(idle)} in all, and the frame loses {words.number(lost)}."
        )
    if idle:
        return f"Links idle for {words.slots(idle)} in all, but that costs the frame nothing."
    if lost > 0:
        return (
            f"No link idles, but neighbours may not send at once. That loses {words.slots(lost)}."
        )
    return "No link idles, and no time is lost."


def neighbours_that_fill(net: Network, frame: Schedule) -> list[Node]:
    """Nodes that are all neighbours, and whose turns fill 2P's frame. There may be none."""
    import networkx as nx  # slow to import

    turn = sending_times(net)
    for clique in nx.find_cliques(nx.Graph(net.links)):
        nodes = [node for node in net.nodes if node in clique and turn[node]]
        if len(nodes) > 1 and sum(turn[node] for node in nodes) == frame.length:
            return nodes
    return []


def where_links_idle(net: Network, frame: Schedule, ringed: list[Node]) -> str:
    """The ringed nodes' turns set the frame's length, so only the links among them matter."""
    idle: set[Link] = {turn.link for turn in turns(net, frame.phases) if turn.done < turn.end}
    among = {(tail, head) for tail, head in idle if tail in ringed and head in ringed}
    text = ""
    if among:
        text += f" Idling on {naming.link_list(net, among, 2)} holds others up."
    if idle - among:
        text += f" Idling on {naming.link_list(net, idle - among, 2)} adds nothing to the frame."
    return text
