"""Where nodes go: where the network says, and otherwise where a layout puts them."""

import math
from collections.abc import Collection

import numpy as np

from mtrlab.figures.layout import layout
from mtrlab.model.elements import Node, Point
from mtrlab.model.network import Network, rebuilt, topology

GOLDEN_ANGLE = 2.39996  # successive points at this angle never line up
FARTHEST = 1e150  # beyond this, squaring a distance overflows
ROW_GAP = 1.25  # between the two sides, where neighbours in a row are 1 apart
SWEEPS = 4  # of sorting each row by the other; more seldom uncross anything


def positions(net: Network) -> dict[Node, Point]:
    """A position for every node, in the network's own units if it has any. No two coincide."""
    are_too_few = len(net.positions) < max(2, len(net.nodes) / 2)
    if are_too_few or any(math.hypot(*at) > FARTHEST for at in net.positions.values()):
        return _apart(layout(net.nodes, net.links))
    if len(net.positions) < len(net.nodes):
        return _apart(_filled_in(net))
    return _apart(dict(net.positions))


def two_sided(net: Network, side_a: Collection[Node]) -> Network:
    """The same network in two rows, with side A on top, in an order that has few crossings.

    >>> path = Network({(1, 2): 1, (2, 3): 1})
    >>> dict(two_sided(path, {1, 3}).positions)
    {1: (-0.5, 1.25), 2: (0.0, 0.0), 3: (0.5, 1.25)}
    """
    graph = topology(net)
    walk = _end_to_end(net)
    upper = [node for node in walk if node in side_a]
    lower = [node for node in walk if node not in side_a]
    x = _spread(upper) | _spread(lower)

    def amid_neighbours(node: Node) -> float:
        return float(np.mean([x[other] for other in graph[node]] or [x[node]]))

    for row in [upper, lower] * SWEEPS:
        row.sort(key=amid_neighbours)
        x |= _spread(row)
    gap = max(ROW_GAP, max(len(upper), len(lower)) / 3)  # or long rows would make a thin strip
    y = dict.fromkeys(upper, gap) | dict.fromkeys(lower, 0.0)
    return rebuilt(net, positions={node: (x[node], y[node]) for node in net.nodes})


def _end_to_end(net: Network) -> list[Node]:
    """The nodes of each component in turn, by their distance from one of its far ends."""
    import networkx as nx

    graph = topology(net)
    walk: dict[Node, int] = {}
    for node in net.nodes:
        if node not in walk:
            *_, one_end = nx.single_source_shortest_path_length(graph, node)
            *_, other_end = nx.single_source_shortest_path_length(graph, one_end)
            walk |= nx.single_source_shortest_path_length(graph, other_end)
    return list(walk)


def _spread(row: list[Node]) -> dict[Node, float]:
    """Each node's x, in a row that is centred on 0."""
    return {node: k - (len(row) - 1) / 2 for k, node in enumerate(row)}


def _filled_in(net: Network) -> dict[Node, Point]:
    """Working outwards from the nodes with a position, put each other one amid its neighbours."""
    import networkx as nx  # slow to import, and seldom needed

    graph = topology(net)
    placed = dict(net.positions)
    for layer in nx.bfs_layers(graph, list(placed)):
        for node in layer:
            if node not in placed:
                neighbours = [placed[other] for other in graph[node] if other in placed]
                x, y = np.mean(neighbours, axis=0)
                placed[node] = x, y
    corner = max(net.positions.values())  # for the nodes that no path reaches
    return {node: placed.get(node, corner) for node in net.nodes}


def _apart(points: dict[Node, Point]) -> dict[Node, Point]:
    """A copy in which the nodes that share a spot fan out round it, in a spiral."""
    spots = set(points.values())
    if len(spots) == len(points):
        return dict(points)
    span = np.ptp(list(spots), axis=0).max() or 1
    step = 0.5 * span / math.sqrt(len(spots))  # half the gap between spots, were they even
    arrivals = dict.fromkeys(spots, 0)
    moved = {}
    for node, (x, y) in points.items():
        reach = step * math.sqrt(arrivals[x, y])
        angle = arrivals[x, y] * GOLDEN_ANGLE
        moved[node] = x + reach * math.cos(angle), y + reach * math.sin(angle)
        arrivals[x, y] += 1
    return moved
