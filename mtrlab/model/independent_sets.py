"""Sets of nodes with no two neighbours, and the matchings that they induce."""

from collections.abc import Collection

from mtrlab.model.errors import MtrError
from mtrlab.model.listing import check_size, independent_sets
from mtrlab.model.matchings import maximal_matchings
from mtrlab.model.network import Network, as_network, topology
from mtrlab.model.values import Matching, Node


def maximal_independent_sets(net: Network) -> list[frozenset[Node]]:
    """The paper's S: the sets of nodes that 2P may let send together."""
    check_size(len(as_network(net).nodes), "nodes")
    return independent_sets(topology(net), "maximal independent sets")


def induced_matchings(net: Network, nodes: Collection[Node]) -> tuple[Matching, Matching]:
    """The pair that an independent set induces: all its nodes send, or all of them receive."""
    for node in nodes:
        if node not in net.nodes:
            raise MtrError(f"Node {node!r} is not in the network.")
    for tail, head in net.links:
        if tail in nodes and head in nodes:
            raise MtrError(f"Nodes {tail!r} and {head!r} are neighbours, so not independent.")
    return (
        frozenset(link for link in net.links if link[0] in nodes),
        frozenset(link for link in net.links if link[1] in nodes),
    )


def inducers(net: Network) -> dict[Matching, frozenset[Node]]:
    """Each induced matching with a set that induces it: first the sets sending, then receiving."""
    pairs = {nodes: induced_matchings(net, nodes) for nodes in maximal_independent_sets(net)}
    found: dict[Matching, frozenset[Node]] = {}
    for role in (0, 1):
        for nodes, pair in pairs.items():
            if pair[role]:
                found.setdefault(pair[role], nodes)
    return found


def numbered_matchings(net: Network) -> list[Matching]:
    """The maximal matchings as the paper numbers them: the induced ones come first."""
    matchings = maximal_matchings(net)
    rank = {matching: k for k, matching in enumerate(inducers(net))}
    return sorted(matchings, key=lambda matching: rank.get(matching, len(rank)))
