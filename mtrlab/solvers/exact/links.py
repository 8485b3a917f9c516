"""A network's busy links as arrays, with nodes numbered from 0."""

from dataclasses import dataclass
from functools import cached_property
from itertools import chain, compress

import numpy as np

from mtrlab.model.elements import Link
from mtrlab.model.network import Network, node_numbers


@dataclass
class Links:
    n: int
    tails: np.ndarray
    heads: np.ndarray
    demand: np.ndarray
    names: list[Link]

    @classmethod
    def of(cls, net: Network) -> "Links":
        names = list(compress(net.links, net.demands.values()))
        ends = np.fromiter(map(node_numbers(net).__getitem__, chain.from_iterable(names)), int)
        demand = np.fromiter(filter(None, net.demands.values()), float)
        return cls(len(net.nodes), ends[::2].copy(), ends[1::2].copy(), demand, names)

    def among(self, nodes: np.ndarray) -> "Links":
        """The links between these nodes, which are renumbered in the order given."""
        number = np.full(self.n, -1)
        number[nodes] = np.arange(len(nodes))
        tails, heads = number[self.tails], number[self.heads]
        kept = np.flatnonzero((tails >= 0) & (heads >= 0))
        names = [self.names[i] for i in kept]
        return Links(len(nodes), tails[kept], heads[kept], self.demand[kept], names)

    def served_by(self, cuts: np.ndarray) -> np.ndarray:
        """The paper's Q. A cut is a column that marks each node as sending or not."""
        return cuts[self.tails] > cuts[self.heads]

    def alternating_cuts(self) -> np.ndarray:
        """From each node, roles alternate with distance. These are the good cuts of a thin part."""
        step = np.zeros((self.n, self.n), np.float32)
        step[self.tails, self.heads] = step[self.heads, self.tails] = 1
        reached = layer = np.eye(self.n, dtype=bool)
        cuts, sends = layer, True
        while (layer := (step @ layer > 0) & ~reached).any():
            sends = not sends
            reached, cuts = reached | layer, cuts | (layer & sends)
        return np.concatenate([cuts, ~cuts], axis=1).astype(np.int8)

    def at(self, node: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The node's links, their other ends, and a column that is 1 for the outgoing ones."""
        starts, links, others, outgoing = self._incidence
        span = slice(starts[node], starts[node + 1])
        return links[span], others[span], outgoing[span]

    @cached_property
    def _incidence(self) -> tuple[list[int], np.ndarray, np.ndarray, np.ndarray]:
        ends, m = np.concatenate([self.tails, self.heads]), len(self.tails)
        order = np.argsort(ends, kind="stable")
        starts = np.searchsorted(ends[order], np.arange(self.n + 1)).tolist()
        others = np.concatenate([self.heads, self.tails])[order]
        return starts, order % m, others, (order < m).astype(np.int8)[:, None]
