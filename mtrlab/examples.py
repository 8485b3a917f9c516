"""The paper's networks, and seeded random ones.

Where a function takes `demands`, give one number for every link or a list in the order of the
links, which is by tail and then by head, as in the paper. Nodes count from 1, and every link
has one that runs the other way.
"""

import math
from collections.abc import Iterable, Sequence
from itertools import combinations, pairwise

import numpy as np

from mtrlab.errors import MtrError
from mtrlab.model.elements import Link, Point, reverse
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
Edge = tuple[int, int]  # two nodes, linked both ways

LEAST_PROBABILITY = 0.001  # below this, drawing again until there is an edge could take too long
LARGEST_DRAW = 2**62  # NumPy draws 64-bit integers
VILLAGE_SHAPE = (1.3, 1)  # width and height: a little wider than high, as a picture is


def four_node(demands: Demands = (1, 1, 1, 1, 1, 1, 2, 1)) -> Network:
    """The paper's first example: a triangle with a tail.

    `demands` is one number for every link, or a list of 8 in the order of `links`.

    >>> net = four_node()
    >>> net.links
    ((1, 2), (1, 3), (2, 1), (2, 3), (3, 1), (3, 2), (3, 4), (4, 3))
    >>> net.demands[3, 4], four_node(5).demands[3, 4]
    (2, 5)
    """
    points = [(0, 0.6), (0, -0.6), (1, 0), (2.1, 0)]
    return _both_ways("four-node", [(1, 2), (1, 3), (2, 3), (3, 4)], points, demands)


def five_node(demands: Demands = 1) -> Network:
    """The smallest network that fits the paper's M′: a reconstruction, not the paper's figure.

    `demands` is one number for every link, or a list of 10 in the order of `links`.

    >>> [(tail, head) for tail, head in five_node().links if tail < head]
    [(1, 2), (1, 3), (2, 3), (3, 4), (4, 5)]
    """
    points = [(0, 0.6), (0, -0.6), (1, 0), (2.05, 0.5), (2.05, -0.65)]
    return _both_ways("five-node", [(1, 2), (1, 3), (2, 3), (3, 4), (4, 5)], points, demands)


def bipartite(demands: Demands = (9, 8, 10, 6, 3, 4, 2, 8, 5, 7, 8, 7)) -> Network:
    """The appendix's example, with sides {1, 5, 6, 7} and {2, 3, 4}.

    `demands` is one number for every link, or a list of 12 in the order of `links`.

    >>> from mtrlab import solve
    >>> solve(bipartite(), "two-step").length
    18
    """
    edges = [(1, 2), (1, 3), (1, 4), (2, 5), (2, 6), (4, 7)]
    points = [(1.6, 1), (0.6, 0), (1.6, -0.15), (2.6, 0), (0, -1), (1.2, -1.1), (2.6, -1.1)]
    return _both_ways("bipartite", edges, points, demands)


def two_step_loses() -> Network:
    """A path of four nodes on which the appendix's schedule is far from the optimum.

    >>> from mtrlab import solve
    >>> [solve(two_step_loses(), method).length for method in ("optimal", "two-step")]
    [6, 10]
    """
    return rebuilt(linear(4, (5, 1, 1, 1, 1, 5)), name="two-step loses")


def hwf_loses() -> Network:
    """The grid of Table 2, row 2, on which MDF finds the optimum and HWF does not.

    >>> from mtrlab import solve
    >>> [solve(hwf_loses(), method).length for method in ("optimal", "mdf", "hwf")]
    [18, 18, 20]
    """
    return grid(3, 3, (7, 8, 8, 4, 7, 2, 8, 1, 3, 1, 1, 9, 7, 4, 10, 1, 5, 4, 8, 8, 2, 5, 5, 7))


def mdf_loses() -> Network:
    """Four fully connected nodes, on which HWF finds the optimum and MDF does not.

    >>> from mtrlab import solve
    >>> [solve(mdf_loses(), method).length for method in ("optimal", "hwf", "mdf")]
    [14, 14, 18]
    """
    return fully_connected(4, (3, 4, 2, 4, 4, 4, 6, 1, 3, 1, 6, 6))


def linear(n: int = 6, demands: Demands = 5) -> Network:
    """`n` nodes in a line (Table 1). It is drawn as a zigzag, to leave room for the demands.

    `demands` is one number for every link, or a list in the order of `links`.

    >>> dict(linear(3, [4, 3, 2, 1]).demands)
    {(1, 2): 4, (2, 1): 3, (2, 3): 2, (3, 2): 1}
    """
    n = as_count(n, "n", least=1)
    zigzag = [(0.65 * i, 0.85 * (1 - i % 2)) for i in range(n)]
    return _both_ways("linear", pairwise(range(1, n + 1)), zigzag, demands)


def grid(rows: int = 3, columns: int = 3, demands: Demands = 5) -> Network:
    """A grid of `rows` by `columns` nodes, numbered back and forth, row by row (Table 2).

    `demands` is one number for every link, or a list in the order of `links`.

    >>> net = grid(2, 3)  # 1 2 3 above 6 5 4
    >>> [head for tail, head in net.links if tail == 1]
    [2, 6]
    """
    rows = as_count(rows, "rows", least=1)
    columns = as_count(columns, "columns", least=1)
    cells = []
    for row in range(rows):
        in_this_row = [(column, -row) for column in range(columns)]
        if row % 2 == 1:
            in_this_row.reverse()
        cells += in_this_row
    node_at = {cell: node for node, cell in enumerate(cells, 1)}
    edges = []
    for (x, y), node in node_at.items():
        for next_cell in (x + 1, y), (x, y + 1):
            if next_cell in node_at:
                edges.append((node, node_at[next_cell]))
    return _both_ways("grid", edges, cells, demands)


def ring(n: int = 6, demands: Demands = 5) -> Network:
    """`n` nodes in a circle (Table 3).

    `demands` is one number for every link, or a list in the order of `links`.

    >>> from mtrlab import solve
    >>> solve(ring(6, 1)).length, solve(ring(5, 1)).length  # an odd ring needs a third slot
    (2, 3)
    """
    n = as_count(n, "n", least=3)
    edges = [*pairwise(range(1, n + 1)), (n, 1)]
    return _both_ways("ring", edges, _circle(n), demands)


def fully_connected(n: int = 4, demands: Demands = 1) -> Network:
    """`n` nodes, each linked to every other (Table 4).

    `demands` is one number for every link, or a list in the order of `links`.

    >>> fully_connected(3, [1, 2, 3, 4, 5, 6]).to_matrix().tolist()
    [[0, 1, 2], [3, 0, 4], [5, 6, 0]]
    """
    n = as_count(n, "n", least=1)
    return _both_ways("fully connected", combinations(range(1, n + 1), 2), _circle(n), demands)


def random_network(
    n: int = 6,
    p: float = 0.5,
    *,
    low: int = 1,
    high: int = 10,
    symmetric: bool = False,
    seed: Seed = 0,
) -> Network:
    """`n` nodes, of which each pair is linked with probability `p` (Tables 5 and 6).

    A network with no link is drawn again. Demands are whole numbers from `low` to `high`, and
    with `symmetric` a link's is the same both ways. `seed` is a whole number, which always gives
    the same network, or a NumPy generator to draw from.

    >>> random_network(5, p=1)
    <Network 'random': 5 nodes, 20 links>
    >>> random_network(seed=1) == random_network(seed=1) != random_network(seed=2)
    True
    """
    n = as_count(n, "n", least=2)
    if not is_number(p) or not LEAST_PROBABILITY <= p <= 1:
        raise MtrError(f"p must be a probability from {LEAST_PROBABILITY} to 1, not {p!r}.")
    rng = _generator(seed)
    pairs = list(combinations(range(1, n + 1), 2))
    edges: list[Edge] = []
    while not edges:
        draws = rng.random(len(pairs))
        edges = [pair for pair, draw in zip(pairs, draws, strict=True) if draw < p]
    net = _both_ways("random", edges, _circle(n), demands=1)
    return random_demands(net, low=low, high=high, symmetric=symmetric, seed=rng)


def village_mesh(
    n: int = 1000, neighbours: int = 3, *, low: int = 1, high: int = 10, seed: Seed = 0
) -> Network:
    """A synthetic mesh: `n` houses scattered at random, each linked to its nearest `neighbours`.

    A house has more links if others count it among their nearest. `low`, `high` and `seed` are
    as in `random_network`.

    >>> net = village_mesh(50, neighbours=2)
    >>> min(links_out for _, links_out in net.to_networkx().out_degree)
    2
    """
    from scipy.spatial import KDTree  # slow to import

    neighbours = as_count(neighbours, "neighbours", least=1)
    rng = _generator(seed)
    n = as_count(n, "n", least=neighbours + 1)
    # The area grows with n, so that the houses stay about as far apart.
    points = (rng.random((n, 2)) * VILLAGE_SHAPE * math.sqrt(n)).round(3)
    _, nearest = KDTree(points).query(points, neighbours + 1)  # a house is its own nearest
    edges = set()
    for house, others in enumerate((nearest + 1).tolist(), 1):  # nodes count from 1
        for other in others:
            if other != house:
                edges.add((min(house, other), max(house, other)))
    net = _both_ways("synthetic village mesh", edges, points.tolist(), demands=1)
    return random_demands(net, low=low, high=high, seed=rng)


def random_demands(
    net: Network, *, low: int = 1, high: int = 10, symmetric: bool = False, seed: Seed = 0
) -> Network:
    """The same links, with whole demands drawn uniformly from `low` to `high`, both included.

    With `symmetric`, a link's demand is the same both ways. `seed` is as in `random_network`.

    >>> dict(random_demands(linear(3), symmetric=True).demands)
    {(1, 2): 9, (2, 1): 9, (2, 3): 6, (3, 2): 6}
    """
    low = as_count(low, "low")
    high = as_count(high, "high", least=low)
    draws = _generator(seed).integers(low, min(high, LARGEST_DRAW) + 1, len(net.links)).tolist()
    demands: dict[Link, int] = {}
    for link, draw in zip(net.links, draws, strict=True):
        if symmetric and reverse(link) in demands:
            demands[link] = demands[reverse(link)]
        else:
            demands[link] = draw
    return net.with_demands(demands)


def _generator(seed: Seed) -> np.random.Generator:
    if isinstance(seed, np.random.Generator):
        return seed
    return np.random.default_rng(as_count(seed, "seed"))


def _circle(n: int) -> list[Point]:
    """Clockwise from the top; an even number stands on a flat side."""
    steps_back = 0.5 if n % 2 == 0 else 0
    angles = [math.tau * (i - steps_back) / n for i in range(n)]
    return [(round(math.sin(angle), 4), round(math.cos(angle), 4)) for angle in angles]


def _both_ways(
    name: str, edges: Iterable[Edge], points: Sequence[Point], demands: Demands
) -> Network:
    """A network with two links for each edge, and with node 1 at the first point."""
    links = sorted(link for a, b in edges for link in ((a, b), (b, a)))
    if isinstance(demands, str) or not isinstance(demands, Iterable):
        values = [demands] * len(links)
    else:
        values = list(demands)
    if len(values) != len(links):
        raise MtrError(f"demands has {len(values)} entries for {len(links)} links.")
    positions = dict(enumerate(points, 1))
    return Network(dict(zip(links, values, strict=True)), list(positions), positions, name)
