"""The optimum on a bipartite network: the two steps, but each node switches at its own time.

A node on side A sends and then receives; a node on side B receives and then sends. A node may
switch once its links from A to B are served, and must while there is still time for those back.
In a frame as long as the node bound, every node has such a moment.
"""

from collections.abc import Collection
from fractions import Fraction
from itertools import pairwise

from mtrlab.model.elements import Link, Node
from mtrlab.model.network import Network
from mtrlab.model.rounding import tidy
from mtrlab.model.schedule import Phase

# Sums of these are exact. In floating point, a tiny demand beside a large one would be lost.
Time = int | Fraction


def bipartite_frame(
    net: Network, side: Collection[Node], turns_at_once: bool = False
) -> list[Phase]:
    """A frame as long as the node bound. `side` is side A, and every link has one end in it.

    With `turns_at_once`, each node switches as soon as it may, which can take more phases.
    """
    demands = _exact_demands(net)

    # The time that each node needs for its links from A to B, and for those from B to A.
    forth: dict[Node, Time] = dict.fromkeys(net.nodes, 0)
    back: dict[Node, Time] = dict.fromkeys(net.nodes, 0)
    for (tail, head), demand in demands.items():
        need = forth if tail in side else back
        need[tail] = max(need[tail], demand)
        need[head] = max(need[head], demand)
    end = max((forth[node] + back[node] for node in net.nodes), default=0)
    switch = forth if turns_at_once else _switching_times(forth, back, end)

    phases = []
    for start, stop in pairwise(sorted({0, *switch.values(), end})):
        # The nodes of A that have yet to switch, and the nodes of B that have switched.
        senders = {node for node in net.nodes if (start < switch[node]) == (node in side)}
        links = frozenset(link for link in demands if link[0] in senders and link[1] not in senders)
        phases.append(Phase(links, tidy(float(stop - start))))
    return phases


def _exact_demands(net: Network) -> dict[Link, Time]:
    """The demands that are not 0. Whole ones stay integers, which are faster than fractions."""
    return {
        link: demand if isinstance(demand, int) else Fraction(demand)
        for link, demand in net.demands.items()
        if demand
    }


def _switching_times(
    forth: dict[Node, Time], back: dict[Node, Time], end: Time
) -> dict[Node, Time]:
    """When each node changes role. Nodes share a moment wherever they can, to keep phases few."""
    switch: dict[Node, Time] = {}
    moment = end
    for node in sorted(forth, key=forth.__getitem__, reverse=True):
        if not switch or moment + back[node] > end:  # no moment yet, or too late for this node
            moment = forth[node]
        switch[node] = moment
    return switch
