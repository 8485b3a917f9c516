"""A network's busy links as arrays, with nodes numbered from 0."""

from dataclasses import dataclass
from functools import cached_property
from itertools import chain, compress

import numpy as np

from mtrlab.model.elements import Link, Matching
from mtrlab.model.network import Network, node_numbers

# A node's role in a cut. The solver does arithmetic on roles, so the values matter.
RECEIVES = 0
SENDS = 1


@dataclass
class Links:
    """Link k runs from node `tails[k]` to node `heads[k]`, and needs `demand[k]`."""

    node_count: int
    tails: np.ndarray
    heads: np.ndarray
    demand: np.ndarray
    names: list[Link]  # each link as the network knows it

    @classmethod
    def from_network(cls, net: Network) -> "Links":
        """The links that have any demand, in the network's order."""
        names = list(compress(net.links, net.demands.values()))
        demand = np.fromiter(filter(None, net.demands.values()), float)
        number = node_numbers(net)
        ends = np.fromiter(map(number.__getitem__, chain.from_iterable(names)), int)
        tails = ends[::2].copy()
        heads = ends[1::2].copy()
        return cls(len(net.nodes), tails, heads, demand, names)

    def among(self, nodes: np.ndarray) -> "Links":
        """The links between these nodes, which are renumbered in the order given."""
        number = np.full(self.node_count, -1)
        number[nodes] = np.arange(len(nodes))
        tails = number[self.tails]
        heads = number[self.heads]
        kept = np.flatnonzero((tails >= 0) & (heads >= 0))
        names = [self.names[link] for link in kept]
        return Links(len(nodes), tails[kept], heads[kept], self.demand[kept], names)

    def matching(self, chosen: np.ndarray) -> Matching:
        """The links with these numbers, or under this mask, as the network knows them."""
        # A frozenset copied from a set takes less memory than one that grew link by link.
        return frozenset(set(self._names_in_array[chosen].tolist()))

    def served_by(self, cuts: np.ndarray) -> np.ndarray:
        """The paper's Q: for each link and cut, whether the tail sends and the head receives."""
        return cuts[self.tails] > cuts[self.heads]

    def touching(self, node: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The node's links, their other ends, and a column that is 1 for the outgoing ones."""
        starts, links, other_ends, outgoing = self._by_node
        span = slice(starts[node], starts[node + 1])
        return links[span], other_ends[span], outgoing[span]

    @cached_property
    def _names_in_array(self) -> np.ndarray:
        return np.fromiter(self.names, object, len(self.names))

    @cached_property
    def _by_node(self) -> tuple[list[int], np.ndarray, np.ndarray, np.ndarray]:
        """Each link listed under both its ends, sorted by node, and where each node starts."""
        link_count = len(self.names)
        ends = np.concatenate([self.tails, self.heads])
        order = np.argsort(ends, kind="stable")
        starts = np.searchsorted(ends[order], np.arange(self.node_count + 1)).tolist()
        links = order % link_count
        other_ends = np.concatenate([self.heads, self.tails])[order]
        outgoing = (order < link_count).astype(np.int8)  # the first half of `ends` is the tails
        return starts, links, other_ends, outgoing[:, None]
