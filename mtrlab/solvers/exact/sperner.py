"""Step 7: a bound that prices cannot give, for frames of a few whole slots.

If two nodes send to each other, neither's set of sending slots contains the other's. By Sperner's
theorem, k slots hold at most C(k, k/2) sets of which none contains another.
"""

import math
from itertools import islice

from mtrlab.model.network import Network
from mtrlab.solvers.task import Task

MAX_CLIQUES = 200_000  # any clique gives a true bound, so the search may stop early


def slots_for(nodes: int) -> int:
    """The fewest slots in which this many nodes can all send to each other.

    >>> [slots_for(n) for n in (2, 3, 4, 6, 7, 10, 11)]
    [2, 3, 4, 4, 5, 5, 6]
    """
    slots = 0
    while math.comb(slots, slots // 2) < nodes:
        slots += 1
    return slots


def sperner_bound(net: Network, task: Task) -> int:
    """The slots needed by the largest set found of nodes that all send to each other."""
    import networkx as nx  # slow to import, and most networks never come here

    two_way = nx.Graph(
        (tail, head)
        for (tail, head), demand in net.demands.items()
        if demand and net.demands.get((head, tail))
    )
    largest = 1
    for clique in islice(nx.find_cliques(two_way), MAX_CLIQUES):
        largest = max(largest, len(clique))
        if not task.seconds_left():
            break
    return slots_for(largest)
