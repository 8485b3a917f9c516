"""Where nodes go: where the network says, and otherwise where a layout puts them."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from mtrlab.model.elements import Link, Node, Point
from mtrlab.model.network import Network, topology

if TYPE_CHECKING:
    import networkx as nx  # slow to import, so each function that needs it imports it

GOLDEN_ANGLE = 2.39996  # successive points at this angle never line up


def positions(net: Network) -> dict[Node, Point]:
    """A position for every node, in the network's own units if it has any. No two coincide."""
    if len(net.positions) < max(2, len(net.nodes) / 2):
        return _apart(dict(_layout(net.nodes, net.links)))
    placed = dict(net.positions)
    if len(placed) < len(net.nodes):
        import networkx as nx

        for layer in nx.bfs_layers(graph := topology(net), list(placed)):
            for node in (node for node in layer if node not in placed):
                x, y = np.mean([placed[other] for other in graph[node] if other in placed], axis=0)
                placed[node] = x, y
        corner = max(net.positions.values())
        placed = {node: placed.get(node, corner) for node in net.nodes}
    return _apart(placed)


def _apart(points: dict[Node, Point]) -> dict[Node, Point]:
    """Nodes that share a spot fan out round it."""
    spots = set(points.values())
    if len(spots) == len(points):
        return points
    step = 0.5 * (np.ptp(list(spots), axis=0).max() or 1) / math.sqrt(len(spots))
    earlier = dict.fromkeys(spots, 0)
    for node, (x, y) in points.items():
        k, earlier[x, y] = earlier[x, y], earlier[x, y] + 1
        reach, angle = step * math.sqrt(k), k * GOLDEN_ANGLE
        points[node] = x + reach * math.cos(angle), y + reach * math.sin(angle)
    return points


@lru_cache(maxsize=8)
def _layout(nodes: tuple[Node, ...], links: tuple[Link, ...]) -> dict[Node, Point]:
    """Components laid out one by one with edges of about length 1, then put on shelves."""
    import networkx as nx

    index = {node: i for i, node in enumerate(nodes)}
    graph = nx.empty_graph(len(nodes))
    graph.add_edges_from((index[tail], index[head]) for tail, head in links)
    parts = sorted(map(sorted, nx.connected_components(graph)), key=len, reverse=True)
    shapes = [_component(graph, part) for part in parts]
    shelf = 1.3 * math.sqrt(sum(np.prod(shape.max(axis=0) + 1) for shape in shapes))
    placed: dict[int, Point] = {}
    x = top = depth = 0.0
    for part, shape in zip(parts, shapes, strict=True):
        width, height = shape.max(axis=0)
        if x and x + width > shelf:
            x, top, depth = 0, top - depth - 1, 0
        placed |= {i: (x + dx, top - dy) for i, (dx, dy) in zip(part, shape.tolist(), strict=True)}
        x, depth = x + width + 1, max(depth, height)
    return {node: placed[i] for i, node in enumerate(nodes)}


def _component(whole: nx.Graph, part: list[int]) -> np.ndarray:
    import networkx as nx

    graph, n = nx.Graph(), len(part)
    graph.add_nodes_from(part)
    graph.add_edges_from(whole.edges(part))
    if n <= 2:
        return np.array([[0.0, 0], [1, 0]])[:n]
    if n <= 30 and graph.number_of_edges() > 1.6 * n - 1.5:  # dense: edges would cross nodes
        points = np.array(list(nx.circular_layout(graph).values()), dtype=float)
    elif n <= 150:
        points = np.array(list(nx.kamada_kawai_layout(graph).values()))
        points = points @ np.linalg.svd(points - points.mean(axis=0))[2].T  # the long way across
    else:
        points = _by_landmarks(graph)
    at = dict(zip(part, points, strict=True))
    points /= np.median([math.dist(at[a], at[b]) for a, b in graph.edges]) or 1
    if np.ptp(points[:, 1]) < 0.25 * np.ptp(points[:, 0]) and n <= 30:  # a thin line: zigzag
        points[np.argsort(points[:, 0])[::2], 1] += 0.8
        points[:, 0] *= 0.65
    return points - points.min(axis=0)


def _by_landmarks(graph: nx.Graph) -> np.ndarray:
    """Pivot MDS (Brandes and Pich): linear time, where force layouts take minutes."""
    import networkx as nx
    from scipy.sparse.csgraph import shortest_path

    rng = np.random.default_rng(0)
    pivots = rng.choice(len(graph), 40, replace=False)
    edges = nx.to_scipy_sparse_array(graph)
    edges.indices, edges.indptr = edges.indices.astype(np.int32), edges.indptr.astype(np.int32)
    squared = shortest_path(edges, unweighted=True, indices=pivots).T ** 2
    centred = squared - squared.mean(axis=0) - squared.mean(axis=1, keepdims=True) + squared.mean()
    points = centred @ np.linalg.svd(centred, full_matrices=False)[2][:2].T
    # Leaves of one hub are equally far from every pivot, and would land on one spot.
    return points + rng.normal(0, np.ptp(points) / math.sqrt(len(graph)) / 4, points.shape)
