"""Where nodes go: where the network says, and otherwise where a layout puts them."""

import math

import numpy as np

from mtrlab.figures.layout import layout
from mtrlab.model.elements import Node, Point
from mtrlab.model.network import Network, topology

GOLDEN_ANGLE = 2.39996  # successive points at this angle never line up
FARTHEST = 1e150  # beyond this, squaring a distance overflows


def positions(net: Network) -> dict[Node, Point]:
    """A position for every node, in the network's own units if it has any. No two coincide."""
    are_too_few = len(net.positions) < max(2, len(net.nodes) / 2)
    if are_too_few or any(math.hypot(*at) > FARTHEST for at in net.positions.values()):
        return _apart(layout(net.nodes, net.links))
    if len(net.positions) < len(net.nodes):
        return _apart(_filled_in(net))
    return _apart(dict(net.positions))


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
