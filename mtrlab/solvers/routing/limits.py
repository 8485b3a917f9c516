"""Quick searches for the limits that a routing breaks.

A limit is a set of prices, as in lesson 7: no matching costs more than 1, so the sum of
price × airtime is at most the frame's length. The scheduler finds any that these searches miss.
"""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from mtrlab.solvers.routing.streams import Roads

Limit = tuple[tuple[int, Fraction | int], ...]  # (link, price) pairs, in the links' order

NO_LINK = -1
# A smaller share than this is only rounding. Several such errors add up in a plan, and their sum
# must stay within the one part in 10⁹ that "optimal" allows.
OVERRUN = 1e-11
MOST_LINKS = 1500  # the heaviest, among which rings are sought
STARTS_AT_ONCE = 100  # of that search, which takes memory for each
LIGHT = 1 / 20  # of the frame; a ring through a link this light is seldom what holds it up


def overruns(time: float, allowed: float) -> bool:
    """Is the time longer than is allowed, and not only by rounding?"""
    return time > allowed * (1 + OVERRUN)


def busiest_node(roads: Roads, airtimes: np.ndarray) -> float:
    """The node bound: the most that one link in and one link out of any node need together."""
    heaviest_out, heaviest_in = _heaviest_links(roads, airtimes)
    padded = np.append(airtimes, 0)  # for NO_LINK
    return float((padded[heaviest_out] + padded[heaviest_in]).max(initial=0))


def clashing_pairs(roads: Roads, airtimes: np.ndarray, length: float) -> Iterator[Limit]:
    """Each link with the heaviest that it conflicts with at either end, if the two overrun."""
    heaviest_out, heaviest_in = _heaviest_links(roads, airtimes)
    padded = np.append(airtimes, 0)
    for partners in heaviest_out[roads.heads], heaviest_in[roads.tails]:
        is_over = airtimes + padded[partners] > length * (1 + OVERRUN)
        for link in np.flatnonzero(is_over & (airtimes > 0)).tolist():
            pair = {link, int(partners[link])} - {NO_LINK}
            yield tuple((each, 1) for each in sorted(pair))


def odd_rings(roads: Roads, airtimes: np.ndarray, length: float) -> Iterator[Limit]:
    """Rings of 2k + 1 links, each in conflict with the next, that overrun at a price of 1/k each.

    Two links that conflict leave some of the frame spare. A ring overruns if its spare times add up
    to less than the frame, so it is a shortest path. To make its length odd, the path runs between
    two copies of the conflict graph, and changes copy at every step.
    """
    links = np.argsort(-airtimes, kind="stable")[:MOST_LINKS]
    links = links[airtimes[links] > LIGHT * length]
    share = airtimes[links] / length
    count = len(links)
    feeds = roads.heads[links, None] == roads.tails[links]
    a, b = np.nonzero(feeds | feeds.T)
    spare = np.maximum(1 - share[a] - share[b], 0) + OVERRUN  # of equal rings, the shortest wins
    steps = np.concatenate([a, a + count]), np.concatenate([b + count, b])
    graph = csr_array((np.tile(spare, 2), steps), shape=(2 * count, 2 * count))

    starts = np.flatnonzero(share > 1 / 3)  # every ring that overruns has such a link
    for walk in _short_crossings(graph, starts):
        ring = Counter(links[np.array(walk) % count].tolist())
        k = len(walk) // 2
        yield tuple((link, Fraction(times, k)) for link, times in sorted(ring.items()))


def _short_crossings(graph: csr_array, starts: np.ndarray) -> Iterator[list[int]]:
    """For each start, its shortest path to its own copy, if that is shorter than 1."""
    count = graph.shape[0] // 2
    for first in range(0, len(starts), STARTS_AT_ONCE):
        batch = starts[first : first + STARTS_AT_ONCE]
        found = dijkstra(graph, indices=batch, limit=1, return_predecessors=True)
        for start, distances, previous in zip(batch, *found, strict=True):
            if distances[start + count] < 1 - OVERRUN:
                walk = [previous[start + count]]
                while walk[-1] != start:
                    walk.append(previous[walk[-1]])
                yield walk


def _heaviest_links(roads: Roads, airtimes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For each node, its heaviest link out and its heaviest link in, or NO_LINK."""
    used = np.flatnonzero(airtimes)
    heaviest_first = used[np.argsort(-airtimes[used], kind="stable")]
    found = np.full((2, roads.node_count), NO_LINK)
    for heaviest, ends in zip(found, (roads.tails, roads.heads), strict=True):
        nodes, first_places = np.unique(ends[heaviest_first], return_index=True)
        heaviest[nodes] = heaviest_first[first_places]
    return found[0], found[1]
