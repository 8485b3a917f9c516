"""The two sides of a bipartite network, or the odd cycle that rules them out."""

from mtrlab.model.elements import Node
from mtrlab.model.network import Network, node_numbers, topology


def first_side(net: Network) -> frozenset[Node] | None:
    """Side A, which holds the first node of each component. None if there are no two sides."""
    neighbours: dict[Node, list[Node]] = {node: [] for node in net.nodes}
    for tail, head in net.links:
        neighbours[tail].append(head)
        neighbours[head].append(tail)
    on_side_a: dict[Node, bool] = {}
    for root in net.nodes:
        if root in on_side_a:
            continue
        on_side_a[root] = True
        reached = [root]
        for node in reached:  # the list grows as the search spreads
            for other in neighbours[node]:
                if other not in on_side_a:
                    on_side_a[other] = not on_side_a[node]
                    reached.append(other)
                elif on_side_a[other] == on_side_a[node]:
                    return None
    return frozenset(node for node in net.nodes if on_side_a[node])


def odd_cycle(net: Network) -> list[Node]:
    """The nodes round a cycle of odd length, or [] if the network is bipartite."""
    import networkx as nx

    # Every cycle is a sum of basis cycles, and sums of even cycles are even.
    odd = [cycle for cycle in nx.cycle_basis(topology(net)) if len(cycle) % 2]
    if not odd:
        return []
    cycle = min(odd, key=len)
    first = cycle.index(min(cycle, key=lambda node: node_numbers(net)[node]))
    return cycle[first:] + cycle[:first]
