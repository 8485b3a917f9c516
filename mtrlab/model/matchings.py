"""Matchings: as matrices, transposed, and as the independent sets of the conflict graph."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np

from mtrlab.errors import MtrError
from mtrlab.model.elements import Link, Matching, as_link, reverse
from mtrlab.model.interference import Conflicts, as_rivals, pairs_among
from mtrlab.model.maximal_sets import check_size, maximal_sets
from mtrlab.model.network import Network, as_network

if TYPE_CHECKING:
    import networkx as nx


def links_of(net: Network, links: Iterable[Link]) -> frozenset[Link]:
    """The links as a set, once each is known to be in the network."""
    chosen = [as_link(link) for link in links]
    for link in chosen:
        if link not in net.demands:
            raise MtrError(f"Link {link!r} is not in the network.")
    return frozenset(chosen)


def matching_matrix(net: Network, links: Iterable[Link]) -> np.ndarray:
    """The paper's M: entry (i, j) is 1 when link (i, j) is active.

    >>> matching_matrix(Network({(1, 2): 3, (2, 1): 1}), [(1, 2)]).tolist()
    [[0, 1], [0, 0]]
    """
    return Network(dict.fromkeys(links_of(net, links), 1), net.nodes).to_matrix()


def transpose(links: Iterable[Link]) -> Matching:
    """Every link turned round. Theorem 1 says that a matching stays a matching.

    >>> sorted(transpose([(1, 2), (3, 2)]))
    [(2, 1), (2, 3)]
    """
    return frozenset(reverse(link) for link in links)


def conflict_graph(net: Network, *, conflicts: Conflicts = ()) -> nx.Graph:
    """A networkx graph with a vertex for each link, and an edge where two cannot share a slot.

    `conflicts` are pairs of links that cannot share one although R3 allows it.

    >>> list(conflict_graph(Network({(1, 2): 1, (2, 3): 1, (4, 3): 1})).edges)
    [((1, 2), (2, 3))]
    """
    import networkx as nx

    leaving = defaultdict(list)
    for tail, head in as_network(net).links:
        leaving[tail].append((tail, head))
    graph = nx.Graph()
    graph.add_nodes_from(net.links)
    for tail, head in net.links:
        graph.add_edges_from(((tail, head), onward) for onward in leaving[head])
    graph.add_edges_from(pairs_among(net.links, as_rivals(net, conflicts)))
    return graph


def maximal_matchings(net: Network, *, conflicts: Conflicts = ()) -> list[Matching]:
    """Every matching that no link can join, in an order fixed by `net.links`.

    No matching holds both links of a pair in `conflicts`.

    >>> [sorted(m) for m in maximal_matchings(Network({(1, 2): 1, (2, 3): 1, (3, 2): 1}))]
    [[(1, 2), (3, 2)], [(2, 3)]]
    """
    check_size(len(as_network(net).links), "links")
    return maximal_sets(conflict_graph(net, conflicts=conflicts), "maximal matchings")
