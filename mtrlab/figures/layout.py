"""Where nodes go: where the network says, and otherwise where a layout puts them.

Here nodes are numbered from 0, and an array of points has a row (x, y) for each node.
"""

from __future__ import annotations

import math
from collections.abc import Collection
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from mtrlab.model.elements import Link, Node, Point
from mtrlab.model.network import Network, rebuilt, topology

if TYPE_CHECKING:
    import networkx as nx  # slow to import, so each function that needs it imports it


MAX_SMALL = 30  # nodes; a larger circle or zigzag would leave no room for labels anyway
MAX_FOR_SPRINGS = 150  # nodes; beyond this Kamada and Kawai's layout is too slow
LANDMARKS = 40  # enough to fix a large network's overall shape


@lru_cache(maxsize=8)
def layout(nodes: tuple[Node, ...], links: tuple[Link, ...]) -> dict[Node, Point]:
    """The components laid out one by one, and then put on shelves with the largest first."""
    import networkx as nx

    number = {node: i for i, node in enumerate(nodes)}
    graph = nx.empty_graph(len(nodes))
    graph.add_edges_from((number[tail], number[head]) for tail, head in links)
    components = [sorted(component) for component in nx.connected_components(graph)]
    components.sort(key=len, reverse=True)
    shapes = [_shape(graph, component) for component in components]
    placed = _on_shelves(components, shapes)
    return {node: placed[number[node]] for node in nodes}


def _on_shelves(components: list[list[int]], shapes: list[np.ndarray]) -> dict[int, Point]:
    """Fill rows from left to right, with gaps of 1, to make a picture a little wider than high."""
    area = sum(np.prod(shape.max(axis=0) + 1) for shape in shapes)
    shelf_width = 1.3 * math.sqrt(area)
    placed = {}
    left = top = shelf_height = 0.0
    for component, shape in zip(components, shapes, strict=True):
        width, height = shape.max(axis=0)
        if left > 0 and left + width > shelf_width:  # start the next shelf
            top = top - shelf_height - 1
            left = shelf_height = 0
        for node, (dx, dy) in zip(component, shape.tolist(), strict=True):
            placed[node] = left + dx, top - dy
        left = left + width + 1
        shelf_height = max(shelf_height, height)
    return placed


def _shape(whole: nx.Graph, component: list[int]) -> np.ndarray:
    """One component's points, with the least x and the least y at 0."""
    import networkx as nx

    if len(component) <= 2:
        return np.array([[0.0, 0], [1, 0]])[: len(component)]
    graph = nx.Graph()
    graph.add_nodes_from(component)
    graph.add_edges_from(whole.edges(component))

    points = _unscaled(graph)
    at = dict(zip(component, points, strict=True))
    points /= np.median([math.dist(at[a], at[b]) for a, b in graph.edges]) or 1

    width, height = np.ptp(points, axis=0)
    if height < 0.25 * width and len(component) <= MAX_SMALL:  # a thin line: fold it into a zigzag
        every_other = np.argsort(points[:, 0])[::2]
        points[every_other, 1] += 0.8
        points[:, 0] *= 0.65
    return points - points.min(axis=0)


def _unscaled(graph: nx.Graph) -> np.ndarray:
    """A connected graph's points, by the method that suits its size."""
    import networkx as nx

    n = len(graph)
    is_dense = graph.number_of_edges() > 1.6 * n - 1.5
    if is_dense and n <= MAX_SMALL:  # on a circle, no edge runs through a node
        return np.array(list(nx.circular_layout(graph).values()), dtype=float)
    if n <= MAX_FOR_SPRINGS:
        points = np.array(list(nx.kamada_kawai_layout(graph).values()))
        _, _, main_axes = np.linalg.svd(points - points.mean(axis=0))
        return points @ main_axes.T  # turned so that the long way is across
    return _by_landmarks(graph)


def _by_landmarks(graph: nx.Graph) -> np.ndarray:
    """Pivot MDS (Brandes and Pich): linear time, where force layouts take minutes."""
    import networkx as nx
    from scipy.sparse.csgraph import shortest_path

    rng = np.random.default_rng(0)
    landmarks = rng.choice(len(graph), LANDMARKS, replace=False)
    edges = nx.to_scipy_sparse_array(graph)
    edges.indices = edges.indices.astype(np.int32)  # some versions of SciPy take no other type
    edges.indptr = edges.indptr.astype(np.int32)

    squared = shortest_path(edges, unweighted=True, indices=landmarks).T ** 2
    centred = squared - squared.mean(axis=0) - squared.mean(axis=1, keepdims=True) + squared.mean()
    _, _, main_axes = np.linalg.svd(centred, full_matrices=False)
    points = centred @ main_axes[:2].T

    # Leaves of one hub are equally far from every landmark, and would land on one spot.
    jitter = np.ptp(points) / math.sqrt(len(graph)) / 4
    return points + rng.normal(0, jitter, points.shape)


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
