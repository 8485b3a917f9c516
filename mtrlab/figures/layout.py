"""Positions for a network that has none, chosen so that an edge is about 1 long.

Here nodes are numbered from 0, and an array of points has a row (x, y) for each node.
"""

from __future__ import annotations

import math
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from mtrlab.model.elements import Link, Node, Point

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
