"""Parts of a large network, small enough to draw with labels."""

import math
from collections.abc import Collection, Mapping

from mtrlab.figures.geometry import geometry_of
from mtrlab.model.elements import Link, Node, Point, reverse
from mtrlab.model.network import Network, topology
from mtrlab.model.rules import ends

# With more nodes than this, or longer names, there is no room for the neighbours.
FEW_NODES = 4
FEW_LETTERS = 4
MOST_NAMED = 32  # nodes; among more, there is no room for names


def close_up(net: Network, links: Collection[Link]) -> Network:
    """The ends of these links, and if they are few, one more neighbour of each for context."""
    core = ends(links)
    neighbour_of: dict[Node, Node] = {}
    if len(core) <= FEW_NODES and all(len(str(node)) <= FEW_LETTERS for node in core):
        neighbour_of = _one_neighbour_each(net, core)

    demands = {}
    for (tail, head), demand in net.demands.items():
        is_inside = tail in core and head in core
        if is_inside or neighbour_of.get(tail) == head or neighbour_of.get(head) == tail:
            demands[tail, head] = demand
    kept = core.union(neighbour_of.values())
    # Without positions: on a map, two masts may stand too close to label the links between them.
    return Network(demands, [node for node in net.nodes if node in kept])


def nearest_part(net: Network, centre: Collection[Node], count: int) -> Network:
    """The `centre` nodes, and about this many round the first of them, with its neighbours."""
    if count >= len(net.nodes):
        return _with_room_for_names(net)
    import networkx as nx  # slow to import

    middle = next(iter(centre))
    hops = nx.single_source_shortest_path_length(topology(net), middle)
    neighbours = [node for node in hops if hops[node] == 1][:MOST_NAMED]
    at = geometry_of(net).at
    is_small = count <= MOST_NAMED
    nearest = list(hops)
    if not is_small:
        nearest = sorted(net.nodes, key=lambda node: math.dist(at[node], at[middle]))
    kept = {*centre, *neighbours, *nearest[:count]}
    # A layout of the whole puts strangers side by side, so a few nodes get one of their own.
    places = {} if is_small and not net.positions else at
    return _with_room_for_names(part_of(net, kept, places))


def part_of(net: Network, kept: set[Node], places: Mapping[Node, Point]) -> Network:
    """These nodes and the links between them, at those of the `places` that are theirs."""
    demands = {link: demand for link, demand in net.demands.items() if kept.issuperset(link)}
    nodes = [node for node in net.nodes if node in kept]
    return Network(demands, nodes, {node: at for node, at in places.items() if node in kept})


def _with_room_for_names(net: Network) -> Network:
    """Without its positions, if it has few nodes and they stand too close on a map to be named."""
    if len(net.nodes) > MOST_NAMED or geometry_of(net).name_at:
        return net
    return Network(net.demands, net.nodes)


def _one_neighbour_each(net: Network, core: set[Node]) -> dict[Node, Node]:
    """For each node of the core, its first neighbour outside that no other node has taken."""
    neighbour_of: dict[Node, Node] = {}
    for link in net.links:
        for node, other in link, reverse(link):
            if node in core and other not in core and other not in neighbour_of.values():
                neighbour_of.setdefault(node, other)
    return neighbour_of
