"""A bound that prices cannot give, for frames of a few whole slots.

If two nodes send to each other, neither's set of sending slots contains the other's. By Sperner's
theorem, k slots hold at most C(k, k/2) sets of which none contains another.
"""

import math
from itertools import count, islice

import networkx as nx

from mtrlab.model.network import Network
from mtrlab.solvers.task import Task

MAX_CLIQUES = 200_000  # any clique gives a true bound, so the search may stop early


def slots_for(nodes: int) -> int:
    """
    >>> [slots_for(n) for n in (2, 3, 4, 6, 7, 10, 11)]
    [2, 3, 4, 4, 5, 5, 6]
    """
    return next(k for k in count() if math.comb(k, k // 2) >= nodes)


def sperner_bound(net: Network, task: Task) -> int:
    mutual = nx.Graph(x for x, d in net.demands.items() if d and net.demands.get(x[::-1]))
    largest = 1
    for clique in islice(nx.find_cliques(mutual), MAX_CLIQUES):
        largest = max(largest, len(clique))
        if not task.seconds_left():
            break
    return slots_for(largest)
