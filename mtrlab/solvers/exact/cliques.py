"""Bounds from a clique: nodes that all send to each other.

With k such nodes, a slot serves at most ⌊k/2⌋ × ⌈k/2⌉ of their links, so each can have one over
that as its price. And neither of two has a set of sending slots that contains the other's. By
Sperner's theorem, s slots hold at most C(s, s/2) such sets, which prices cannot show.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import islice

import numpy as np

from mtrlab.model.bounds import Bound, priced_bound
from mtrlab.solvers.exact.links import Links
from mtrlab.solvers.task import Task

MAX_CLIQUES = 20_000  # any clique gives a true bound, so the search may stop early


def slots_for(nodes: int) -> int:
    """The fewest slots in which this many nodes can all send to each other.

    >>> [slots_for(n) for n in (2, 3, 4, 6, 7, 10, 11)]
    [2, 3, 4, 4, 5, 5, 6]
    """
    slots = 0
    while math.comb(slots, slots // 2) < nodes:
        slots += 1
    return slots


def price_in_clique(nodes: int) -> Fraction:
    """One over the most links that a slot can serve among this many nodes."""
    return Fraction(1, max(1, nodes**2 // 4))


def largest_clique(links: Links, task: Task) -> list[int]:
    """The largest that is found. Only links that have demand both ways count."""
    import networkx as nx  # slow to import, and most networks never come here

    pairs = set(zip(links.tails.tolist(), links.heads.tolist(), strict=True))
    two_way = nx.Graph((tail, head) for tail, head in sorted(pairs) if (head, tail) in pairs)
    largest: list[int] = []
    for clique in islice(nx.find_cliques(two_way), MAX_CLIQUES):
        largest = max(largest, clique, key=len)
        if not task.seconds_left():
            break
    return largest


def priced_clique(clique: Sequence[int], links: Links, task: Task) -> Bound:
    """The bound from one price on all the clique's links."""
    names = links.among(np.array(clique, int)).names
    return priced_bound(task.net, dict.fromkeys(names, price_in_clique(len(clique))), task.integer)
