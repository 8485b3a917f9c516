"""The steps: two sides, two steps, the node bound, and what spoils it all."""

from collections.abc import Collection
from itertools import pairwise

from mtrlab import MtrError, Network, Phase, examples
from mtrlab.lessons.parts import if_rounded
from mtrlab.model.bounds import busiest_node, receiving_times, sending_times
from mtrlab.model.edits import with_links
from mtrlab.model.elements import Link, Node, reverse
from mtrlab.model.playback import without_idling
from mtrlab.model.rules import cut
from mtrlab.model.schedule import length
from mtrlab.model.sides import first_side
from mtrlab.panels.screen import Reader
from mtrlab.panels.step import Script
from mtrlab.solvers.bipartite import bipartite_frame
from mtrlab.solvers.two_step import both_steps
from mtrlab.steps import (
    Picture,
    Question,
    Screen,
    Switch,
    Table,
    naming,
    proven,
    step,
    timeline_figure,
    timelines,
    to_serve,
    two_sided,
    words,
)

MARKS = ("sends", "receives", "held", "focus")


def in_two_rows(net: Network) -> Network:
    """A bipartite network with side A above side B."""
    return two_sided(net, first_side(net) or ())


def shortest_odd_cycle(net: Network) -> list[Node]:
    """The nodes round a cycle of odd length that has as few as possible.

    Take two copies of the network, and let every link cross from one copy to the other. A walk
    from a node to its twin then has an odd number of links.
    """
    import networkx as nx  # slow to import

    both = nx.tensor_product(nx.Graph(net.links), nx.path_graph(2))
    twins = [((node, 0), (node, 1)) for node in net.nodes if (node, 0) in both]
    walks = [nx.shortest_path(both, *ends) for ends in twins if nx.has_path(both, *ends)]
    return [node for node, _ in min(walks, key=len)[:-1]]


def no_two_sides(net: Network) -> Screen:
    """Go round a cycle of odd length, and change side at each node."""
    cycle = shortest_odd_cycle(net)
    edges = list(pairwise([*cycle, cycle[0]]))
    colours = {node: k % 2 for k, node in enumerate(cycle)}
    stuck = [edges[-1], reverse(edges[-1])]
    return Screen(
        Picture(net, lit={*edges, *map(reverse, edges)}),
        Picture(net, (), "Change side at each node", colours=colours, clashing=stuck, labels={}),
        say=(
            f"Nodes {words.listed(cycle)} form a cycle of odd length, so there are no two sides.",
            f"Going round it, the sides alternate, and {cycle[-1]} lands on the same side as its "
            f"neighbour {cycle[0]}. A link between them would stay within a side.",
        ),
    )


def heaviest(net: Network, among: Collection[Link]) -> list[Link]:
    """The one of these links that has the most demand, if any has some."""
    links = [link for link in net.links if link in among and net.demands[link]]
    return sorted(links, key=lambda link: -net.demands[link])[:1]


def what_keeps_busy(net: Network, node: Node) -> tuple[list[Link], str]:
    """The node's heaviest link out and its heaviest link in, and what they mean for a frame."""
    out = heaviest(net, cut(net, [node]))
    into = heaviest(net, [link for link in net.links if link[1] == node])
    needs = [f"send for {words.number(net.demands[link])}" for link in out]
    needs += [f"receive for {words.number(net.demands[link])}" for link in into]
    apart = ", and R3 keeps those apart" if out and into else ""
    return out + into, f"Node {node} must {' and '.join(needs)}{apart}."


@step("4: find the sides", examples.grid(2, 3, 1), legend=("focus",), uses_demands=False)
def find_the_sides(net: Network) -> Script:
    """Split the nodes so that every link crosses."""
    side_a = first_side(net)
    if side_a is None:
        return no_two_sides(net)

    def links_inside(side: frozenset[Node]) -> list[Link]:
        return [(tail, head) for tail, head in net.links if (tail in side) == (head in side)]

    question = Question(
        "Click the nodes of one side, so that every link has one clicked end.",
        side_a,
        accept=lambda net, side: not links_inside(side),
        fault=lambda net, side: f"{naming.arrow(links_inside(side)[0])} stays within a side.",
    )

    def after(reader: Reader) -> Screen:
        side = reader.answer
        return Screen(
            Picture(net, ringed=side),
            Picture(two_sided(net, side), sides=side),
            say=(
                "It is the same network, with the ringed side moved to the top.",
                "Every link crosses from one side to the other, and none stays within a side.",
            ),
        )

    return question, Screen(), after


@step(
    "4: two steps",
    in_two_rows(examples.bipartite()),
    legend=MARKS,
    reminder="First all of side A sends, and then all of side B.",
)
def two_steps(net: Network) -> Script:
    """Side A sends, and then side B."""
    side_a = first_side(net)
    if side_a is None:
        return no_two_sides(net)
    whole = to_serve(net)
    steps = both_steps(whole)
    text = f"How many slots do the two steps take together?{if_rounded(net)}"
    question = Question(text, length(steps), unit="slot")
    rows = two_sided(net, side_a)
    which = Switch({"A sends": 0, "B sends": 1})

    def after(reader: Reader) -> Screen:
        phase = steps[reader.chose(which)]
        start = length(steps[: reader.chose(which)])
        return Screen(
            Picture(rows, phase.links, sides=side_a, lit=heaviest(net, phase.links)),
            timeline_figure(whole, steps, "node", "The frame", now=(start, start + phase.duration)),
            say=how_long_each_sends(whole, steps),
            controls=[which],
        )

    return question, Screen(Picture(rows, sides=side_a)), after


def how_long_each_sends(net: Network, steps: list[Phase]) -> tuple[str, str]:
    """The times of the two steps, and what sets them."""
    first, second = (words.number(phase.duration) for phase in steps)
    why = "Each step lasts as long as its heaviest link."
    if any(0 < net.demands[link] < duration for links, duration in steps for link in links):
        why += " A lighter link finishes early."
    return f"Side A sends for {first} and side B for {second}.", why


@step(
    "4: the busiest node",
    # Neither the heaviest link nor the most links make a node the busiest.
    in_two_rows(examples.linear(5, (8, 1, 2, 1, 5, 6, 3, 7))),
    legend=("priced", "focus"),
    reminder="A node needs its heaviest link out, plus its heaviest link in.",
)
def the_busiest_node(net: Network) -> Script:
    """The node bound."""
    whole = to_serve(net)
    out = sending_times(whole)
    into = receiving_times(whole)
    needs = {node: out[node] + into[node] for node in net.nodes}
    most = max(needs.values())
    right = [{node} for node in net.nodes if needs[node] == most]

    def fault(net: Network, picked: frozenset[Node]) -> str:
        if len(picked) != 1:
            return "Pick just one."
        [node] = picked
        return f"It needs only {words.added([out[node], into[node]])}."

    text = f"Click the node that needs the most time.{if_rounded(net)}"
    question = Question(text, right[0], also=right, fault=fault)

    def after(reader: Reader) -> Screen:
        [busiest] = reader.answer
        links, why = what_keeps_busy(whole, busiest)
        rows = [(node, out[node], into[node], needs[node]) for node in net.nodes]
        header = "node", "sends for", "receives for", "needs"
        return Screen(
            Picture(net, bottleneck=links, ringed=[busiest]),
            Table("Slots", header, rows, lit=[k for k, row in enumerate(rows) if row[-1] == most]),
            say=(f"No frame is shorter than {words.slots(most)}.", why),
        )

    return question, Screen(), after


@step("4: far apart", in_two_rows(examples.two_step_loses()), legend=MARKS)
def far_apart(net: Network) -> Script:
    """The two steps beside the optimum, where the heaviest links do not meet."""
    side_a = first_side(net)
    if side_a is None:
        return no_two_sides(net)
    whole = to_serve(net)
    steps = both_steps(whole)
    best = proven(net)
    text = f"The two steps take {words.slots(length(steps))}. How short can a frame be?"
    question = Question(text + if_rounded(net), best.length, unit="slot")

    rows = two_sided(net, side_a)
    frames = {"Two steps": steps, "Optimal": without_idling(whole, best.phases)}
    lost = length(steps) - best.length
    slowest = [*heaviest(net, steps[0].links), *heaviest(net, steps[1].links)] if lost else []
    say = "Here the two steps are optimal.", f"Node {busiest_node(whole)[0]} is busy throughout."
    if lost:
        say = (
            f"The two steps lose {words.slots(lost)}.",
            f"{naming.link_list(net, slowest)} do not conflict, so they can run together. "
            f"The two steps keep them apart only because they start on different sides.",
        )
    after = Screen(
        Picture(rows, slowest, sides=side_a, lit=slowest),
        *timelines(whole, frames, "node"),
        say=say,
    )
    return question, Screen(Picture(rows, sides=side_a)), after


@step(
    "4: switch alone",
    in_two_rows(examples.linear(5, (6, 1, 1, 1, 2, 4, 1, 3))),
    legend=MARKS,
    reminder="Now each node changes role as soon as its own links allow.",
)
def switch_alone(net: Network) -> Script:
    """Each node switches role when it is ready, which meets the node bound."""
    side_a = first_side(net)
    if side_a is None:
        return no_two_sides(net)
    whole = to_serve(net)
    out = sending_times(whole)
    into = receiving_times(whole)
    switching = [node for node in net.nodes if node in side_a and out[node] and into[node]]
    if not switching:
        raise MtrError("No node on side A has to both send and receive, so none switches.")
    node = min(switching, key=lambda node: out[node])
    text = f"Node {node} is on side A. After how many slots does it switch to listening?"
    question = Question(text + if_rounded(net), out[node], unit="slot")

    rows = two_sided(net, side_a)
    slowest = [link for link in cut(net, [node]) if whole.demands[link] == out[node]]
    phases = bipartite_frame(whole, side_a, turns_at_once=True)
    title = f"Each in its own time: {words.slots(length(phases))}"
    after = Screen(
        Picture(rows, sides=side_a, ringed=[node], lit=slowest),
        timeline_figure(whole, phases, "node", title, first=[node]),
        say=(
            f"Node {node} switches as soon as its heaviest outgoing link is served.",
            f"The frame is as long as node {busiest_node(whole)[0]} needs in any case, so it is "
            f"optimal. The two steps take {words.slots(length(both_steps(whole)))}.",
        ),
    )
    return question, Screen(Picture(rows, sides=side_a, ringed=[node])), after


@step(
    "4: a spare route",
    with_links(examples.bipartite(1), [(6, 7), (7, 6)]),  # an edge between two of the tree's leaves
    legend=("focus", "conflict"),
    uses_demands=False,
)
def a_spare_route(net: Network) -> Script:
    """One more edge may close a cycle of odd length."""
    side_a = first_side(net)
    question = Question("Can these nodes still be split into two sides?", side_a is not None)
    if side_a is None:
        return question, Screen(), no_two_sides(net)
    after = Screen(
        Picture(net),
        Picture(two_sided(net, side_a), sides=side_a),
        say=("It has two sides.", "No cycle here has an odd number of nodes."),
    )
    return question, Screen(), after
