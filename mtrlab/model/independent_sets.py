"""Sets of nodes with no two neighbours, and the matchings that they induce."""

from collections.abc import Collection

from mtrlab.errors import MtrError
from mtrlab.model.elements import Link, Matching, Node
from mtrlab.model.matchings import maximal_matchings
from mtrlab.model.maximal_sets import check_size, maximal_sets
from mtrlab.model.network import Network, as_network, topology
from mtrlab.model.rules import receivers, senders


def maximal_independent_sets(net: Network) -> list[frozenset[Node]]:
    """The paper's S: the sets of nodes that 2P may let send together.

    >>> [sorted(nodes) for nodes in maximal_independent_sets(Network({(1, 2): 1, (2, 3): 1}))]
    [[1, 3], [2]]
    """
    check_size(len(as_network(net).nodes), "nodes")
    return maximal_sets(topology(net), "maximal independent sets")


def induced_matchings(net: Network, nodes: Collection[Node]) -> tuple[Matching, Matching]:
    """The pair that an independent set induces: all its nodes send, or all of them receive.

    >>> induced_matchings(Network({(1, 2): 1, (2, 3): 1}), {2})
    (frozenset({(2, 3)}), frozenset({(1, 2)}))
    """
    for node in nodes:
        if node not in net.nodes:
            raise MtrError(f"Node {node!r} is not in the network.")
    inner_links = links_among(net, nodes)
    if inner_links:
        tail, head = inner_links[0]
        raise MtrError(f"Nodes {tail!r} and {head!r} are neighbours, so not independent.")
    sending = frozenset((tail, head) for tail, head in net.links if tail in nodes)
    receiving = frozenset((tail, head) for tail, head in net.links if head in nodes)
    return sending, receiving


def links_among(net: Network, nodes: Collection[Node]) -> list[Link]:
    """The links that join two of these nodes. An independent set has none."""
    return [(tail, head) for tail, head in net.links if tail in nodes and head in nodes]


def inducers(net: Network) -> dict[Matching, frozenset[Node]]:
    """Each induced matching with a set that induces it: first the sets sending, then receiving."""
    pairs = {nodes: induced_matchings(net, nodes) for nodes in maximal_independent_sets(net)}
    found: dict[Matching, frozenset[Node]] = {}
    for nodes, (sending, _) in pairs.items():
        found.setdefault(sending, nodes)
    for nodes, (_, receiving) in pairs.items():
        found.setdefault(receiving, nodes)
    found.pop(frozenset(), None)  # a set of nodes with no links out, or none in
    return found


def numbered_matchings(net: Network) -> list[Matching]:
    """The maximal matchings as the paper numbers them: the induced ones come first."""
    matchings = maximal_matchings(net)
    rank = {matching: k for k, matching in enumerate(inducers(net))}
    return sorted(matchings, key=lambda matching: rank.get(matching, len(rank)))


def links_within_a_role(net: Network, matching: Matching) -> set[Link]:
    """The links between two of the matching's senders, or between two of its receivers."""
    return {*links_among(net, senders(matching)), *links_among(net, receivers(matching))}
