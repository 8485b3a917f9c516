"""The optimum on a bipartite network: the two steps, but each node switches at its own time.

A node on side A sends and then receives; a node on side B receives and then sends. A node may
switch once its links from A to B are served, and must while there is still time for those back.
In a frame as long as the node bound, every node has such a moment.
"""

from collections.abc import Collection
from fractions import Fraction
from itertools import pairwise

from mtrlab.model.elements import Node
from mtrlab.model.network import Network
from mtrlab.model.rounding import tidy
from mtrlab.model.schedule import Phase


def bipartite_frame(net: Network, side: Collection[Node]) -> list[Phase]:
    # Exact sums, or a tiny demand beside a large one would be rounded away.
    demands = {
        link: d if isinstance(d, int) else Fraction(d) for link, d in net.demands.items() if d
    }
    forth: dict[Node, int | Fraction] = dict.fromkeys(net.nodes, 0)
    back = forth.copy()
    for link, demand in demands.items():
        need = forth if link[0] in side else back
        for node in link:
            need[node] = max(need[node], demand)
    end = max((forth[node] + back[node] for node in net.nodes), default=0)

    # Nodes share a switching time wherever they can, which keeps the phases few.
    switch: dict[Node, int | Fraction] = {}
    moment: int | Fraction = end
    for node in sorted(net.nodes, key=forth.__getitem__, reverse=True):
        if not switch or moment + back[node] > end:
            moment = forth[node]
        switch[node] = moment

    phases = []
    for start, stop in pairwise(sorted({0, *switch.values(), end})):
        sending = {node for node in net.nodes if (start < switch[node]) == (node in side)}
        links = frozenset(link for link in demands if link[0] in sending and link[1] not in sending)
        phases.append(Phase(links, tidy(float(stop - start))))
    return phases
