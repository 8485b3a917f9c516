"""Drawing an exercise's material at random."""

from collections.abc import Sequence
from itertools import combinations
from typing import TypeVar

import numpy as np

from mtrlab import examples
from mtrlab.model.network import Network, rebuilt, topology

Item = TypeVar("Item")


def pick(rng: np.random.Generator, items: Sequence[Item]) -> Item:
    """One of the items. NumPy's own `choice` would turn a link into an array."""
    return items[int(rng.integers(len(items)))]


def small_network(
    rng: np.random.Generator, nodes: int, edges: Sequence[int], high: int = 1
) -> Network:
    """A connected network on a circle, with one of these numbers of edges, none crossing.

    Its demands are from 1 to `high`.
    """
    import networkx as nx

    complete = examples.fully_connected(nodes)
    pairs = list(combinations(complete.nodes, 2))
    while True:
        shuffled = rng.permutation(len(pairs))
        chosen = {pairs[k] for k in shuffled[: rng.choice(edges)]}
        links = [(a, b) for a, b in complete.links if (a, b) in chosen or (b, a) in chosen]
        net = rebuilt(complete, demands=dict.fromkeys(links, 1), name="")
        has_crossing = any(a < c < b < d for a, b in chosen for c, d in chosen)
        if not has_crossing and nx.is_connected(topology(net)):
            return examples.random_demands(net, high=high, seed=rng)
