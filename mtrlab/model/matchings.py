"""Matchings: as matrices, transposed, and as the independent sets of the conflict graph."""

from collections import defaultdict
from collections.abc import Iterable

import networkx as nx
import numpy as np

from mtrlab.model.errors import MtrError
from mtrlab.model.listing import check_size, independent_sets
from mtrlab.model.network import Network, as_network
from mtrlab.model.values import Link, Matching, as_link


def links_of(net: Network, links: Iterable[Link]) -> frozenset[Link]:
    """The links as a set, once each is known to be in the network."""
    chosen = [as_link(link) for link in links]
    for link in chosen:
        if link not in net.demands:
            raise MtrError(f"Link {link!r} is not in the network.")
    return frozenset(chosen)


def matching_matrix(net: Network, links: Iterable[Link]) -> np.ndarray:
    """The paper's M: entry (i, j) is 1 when link (i, j) is active."""
    return Network(dict.fromkeys(links_of(net, links), 1), net.nodes).to_matrix()


def transpose(links: Iterable[Link]) -> Matching:
    """Every link turned round. Theorem 1 says that a matching stays a matching."""
    return frozenset((head, tail) for tail, head in links)


def conflict_graph(net: Network) -> nx.Graph:
    """One vertex for each link, and an edge between links that cannot share a slot."""
    leaving = defaultdict(list)
    for link in as_network(net).links:
        leaving[link[0]].append(link)
    graph = nx.Graph()
    graph.add_nodes_from(net.links)
    graph.add_edges_from((link, onward) for link in net.links for onward in leaving[link[1]])
    return graph


def maximal_matchings(net: Network) -> list[Matching]:
    """Every matching that no link can join, in an order fixed by `net.links`.

    >>> [sorted(m) for m in maximal_matchings(Network({(1, 2): 1, (2, 3): 1, (3, 2): 1}))]
    [[(1, 2), (3, 2)], [(2, 3)]]
    """
    check_size(len(as_network(net).links), "links")
    return independent_sets(conflict_graph(net), "maximal matchings")
