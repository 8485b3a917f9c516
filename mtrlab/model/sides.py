"""The two sides of a bipartite network, or the odd cycle that rules them out."""

import networkx as nx

from mtrlab.model.network import Network, topology
from mtrlab.model.values import Node


def first_side(net: Network) -> frozenset[Node] | None:
    """Side A, which holds the first node of each component. None if there are no two sides."""
    near: dict[Node, list[Node]] = {node: [] for node in net.nodes}
    for tail, head in net.links:
        near[tail].append(head)
        near[head].append(tail)
    side: dict[Node, bool] = {}
    for root in net.nodes:
        reached = [] if root in side else [root]
        side.setdefault(root, True)
        for node in reached:
            for other in near[node]:
                if other not in side:
                    side[other] = not side[node]
                    reached.append(other)
                elif side[other] == side[node]:
                    return None
    return frozenset(node for node in net.nodes if side[node])


def odd_cycle(net: Network) -> list[Node]:
    """The nodes round a cycle of odd length, or [] if the network is bipartite."""
    # Every cycle is a sum of basis cycles, and sums of even cycles are even.
    odd = [cycle for cycle in nx.cycle_basis(topology(net)) if len(cycle) % 2]
    cycle: list[Node] = min(odd, key=len, default=[])
    start = min(range(len(cycle)), key=lambda i: net._index[cycle[i]], default=0)
    return cycle[start:] + cycle[:start]
