"""The paper's networks, and seeded random ones.

Where a function takes `demands`, give one number for every link or a list in the order of the
links, which is by tail and then by head, as in the paper.
"""

import math
from collections.abc import Iterable, Sequence
from itertools import combinations, pairwise
from typing import Any

import numpy as np

from mtrlab.errors import MtrError
from mtrlab.model.elements import Link, Point
from mtrlab.model.network import Network, rebuilt
from mtrlab.validation import as_count, is_number

__all__ = [
    "bipartite",
    "five_node",
    "four_node",
    "fully_connected",
    "grid",
    "hwf_loses",
    "linear",
    "mdf_loses",
    "random_demands",
    "random_network",
    "ring",
    "two_step_loses",
    "village_mesh",
]

Demands = float | Iterable[float]
Seed = int | np.random.Generator


def four_node(demands: Demands = (1, 1, 1, 1, 1, 1, 2, 1)) -> Network:
    """The paper's first example: a triangle with a tail."""
    points = [(0, 0.6), (0, -0.6), (1, 0), (2.1, 0)]
    return _both_ways("four-node", [(1, 2), (1, 3), (2, 3), (3, 4)], points, demands)


def five_node(demands: Demands = 1) -> Network:
    """The smallest network that fits the paper's M′: a reconstruction, not the paper's figure."""
    points = [(0, 0.6), (0, -0.6), (1, 0), (2.05, 0.5), (2.05, -0.65)]
    return _both_ways("five-node", [(1, 2), (1, 3), (2, 3), (3, 4), (4, 5)], points, demands)


def bipartite(demands: Demands = (9, 8, 10, 6, 3, 4, 2, 8, 5, 7, 8, 7)) -> Network:
    """The appendix's example, with sides {1, 5, 6, 7} and {2, 3, 4}."""
    edges = [(1, 2), (1, 3), (1, 4), (2, 5), (2, 6), (4, 7)]
    points = [(1.6, 1), (0.6, 0), (1.6, -0.15), (2.6, 0), (0, -1), (1.2, -1.1), (2.6, -1.1)]
    return _both_ways("bipartite", edges, points, demands)


def two_step_loses() -> Network:
    """A path of four nodes on which the appendix's schedule is far from the optimum."""
    return rebuilt(linear(4, (5, 1, 1, 1, 1, 5)), name="two-step loses")


def hwf_loses() -> Network:
    """The grid of Table 2, row 2, on which MDF finds the optimum and HWF does not."""
    return grid(3, 3, (7, 8, 8, 4, 7, 2, 8, 1, 3, 1, 1, 9, 7, 4, 10, 1, 5, 4, 8, 8, 2, 5, 5, 7))


def mdf_loses() -> Network:
    """Four fully connected nodes, on which HWF finds the optimum and MDF does not."""
    return fully_connected(4, (3, 4, 2, 4, 4, 4, 6, 1, 3, 1, 6, 6))


def linear(n: int = 6, demands: Demands = 5) -> Network:
    """Nodes in a line (Table 1). It is drawn as a zigzag, to leave room for the demands."""
    points = [(0.65 * i, 0.85 * (1 - i % 2)) for i in range(as_count(n, "n", 1))]
    return _both_ways("linear", pairwise(range(1, n + 1)), points, demands)


def grid(rows: int = 3, columns: int = 3, demands: Demands = 5) -> Network:
    """A grid numbered back and forth, row by row (Table 2)."""
    rows, columns = as_count(rows, "rows", 1), as_count(columns, "columns", 1)
    cells = [(x, -y) for y in range(rows) for x in range(columns)[:: -1 if y % 2 else 1]]
    label = {cell: node for node, cell in enumerate(cells, 1)}
    beside = [((x, y), other) for x, y in cells for other in ((x + 1, y), (x, y + 1))]
    edges = [(label[cell], label[other]) for cell, other in beside if other in label]
    return _both_ways("grid", edges, cells, demands)


def ring(n: int = 6, demands: Demands = 5) -> Network:
    """Nodes in a circle (Table 3)."""
    edges = pairwise([*range(1, as_count(n, "n", 3) + 1), 1])
    return _both_ways("ring", edges, _circle(n), demands)


def fully_connected(n: int = 4, demands: Demands = 1) -> Network:
    """Every node linked to every other (Table 4)."""
    edges = combinations(range(1, as_count(n, "n", 1) + 1), 2)
    return _both_ways("fully connected", edges, _circle(n), demands)


def random_network(
    n: int = 6,
    p: float = 0.5,
    *,
    low: int = 1,
    high: int = 10,
    symmetric: bool = False,
    seed: Seed = 0,
) -> Network:
    """Each pair of nodes is linked with probability p (Tables 5 and 6). No edge means a redraw."""
    pairs = list(combinations(range(1, as_count(n, "n", 2) + 1), 2))
    if not is_number(p) or not 0.001 <= p <= 1:
        raise MtrError(f"p must be a probability from 0.001 to 1, not {p!r}.")
    rng, edges = _generator(seed), list[Link]()
    while not edges:
        edges = [pair for pair, draw in zip(pairs, rng.random(len(pairs)), strict=True) if draw < p]
    net = _both_ways("random", edges, _circle(n), 1)
    return random_demands(net, low=low, high=high, symmetric=symmetric, seed=rng)


def village_mesh(
    n: int = 1000, neighbours: int = 3, *, low: int = 1, high: int = 10, seed: Seed = 0
) -> Network:
    """A synthetic mesh: houses scattered at random, each linked to its nearest few."""
    from scipy.spatial import KDTree

    neighbours = as_count(neighbours, "neighbours", 1)
    rng = _generator(seed)
    points = (rng.random((as_count(n, "n", neighbours + 1), 2)) * (1.3, 1) * math.sqrt(n)).round(3)
    nearest = (KDTree(points).query(points, neighbours + 1)[1] + 1).tolist()
    edges = {(min(a, b), max(a, b)) for a, row in enumerate(nearest, 1) for b in row if a != b}
    net = _both_ways("synthetic village mesh", edges, points.tolist(), 1)
    return random_demands(net, low=low, high=high, seed=rng)


def random_demands(
    net: Network, *, low: int = 1, high: int = 10, symmetric: bool = False, seed: Seed = 0
) -> Network:
    """The same links, with whole demands drawn uniformly from low to high."""
    high = as_count(high, "high", as_count(low, "low"))
    draws = _generator(seed).integers(low, min(high, 2**62) + 1, len(net.links)).tolist()
    demands: dict[Link, int] = {}
    for link, draw in zip(net.links, draws, strict=True):
        demands[link] = demands.get(link[::-1], draw) if symmetric else draw
    return net.with_demands(demands)


def _generator(seed: Seed) -> np.random.Generator:
    if isinstance(seed, np.random.Generator):
        return seed
    return np.random.default_rng(as_count(seed, "seed"))


def _circle(n: int) -> list[Point]:
    """Clockwise from the top; an even number stands on a flat side."""
    angles = [math.tau * (i - (0 if n % 2 else 0.5)) / n for i in range(n)]
    return [(round(math.sin(angle), 4), round(math.cos(angle), 4)) for angle in angles]


def _both_ways(
    name: str, edges: Iterable[Any], points: Sequence[Point], demands: Demands
) -> Network:
    links = sorted(link for a, b in edges for link in ((a, b), (b, a)))
    is_list = isinstance(demands, Iterable) and not isinstance(demands, str)
    values: Any = list(demands) if is_list else [demands] * len(links)  # type: ignore[arg-type]
    if len(values) != len(links):
        raise MtrError(f"demands has {len(values)} entries for {len(links)} links.")
    positions = dict(enumerate(points, 1))
    return Network(dict(zip(links, values, strict=True)), positions, positions, name)
