"""With one slot for every link both ways, a colouring of the nodes gives a shortest frame."""

from itertools import combinations
from typing import NamedTuple

from mtrlab.model.elements import Node, reverse
from mtrlab.model.network import Network, rebuilt
from mtrlab.model.rules import cut
from mtrlab.model.schedule import Phase
from mtrlab.solvers.exact.cliques import slots_for
from mtrlab.solvers.two_phase import colour_classes


class ColouredFrame(NamedTuple):
    """The fewest colours, and a frame in which each colour sends in its own half of the slots."""

    net: Network  # with a demand of 1 on every link, both ways
    sending_slots: dict[frozenset[Node], tuple[int, ...]]  # for the nodes of each colour, from 0
    phases: list[Phase]  # one for each slot

    @property
    def colours(self) -> dict[Node, int]:
        """Each node's colour, counted from 0."""
        return {node: k for k, nodes in enumerate(self.sending_slots) for node in nodes}


def coloured_frame(net: Network) -> ColouredFrame:
    """No half of the slots contains another, so each node gets to send while its neighbour listens.

    >>> from mtrlab import examples
    >>> list(coloured_frame(examples.fully_connected(4)).sending_slots.values())
    [(0, 1), (0, 2), (0, 3), (1, 2)]
    """
    net = rebuilt(net, demands={way: 1 for link in net.links for way in (link, reverse(link))})
    classes = colour_classes(net)
    length = slots_for(len(classes))
    sending_slots = dict(zip(classes, combinations(range(length), length // 2), strict=False))
    phases = []
    for slot in range(length):
        sending = [nodes for nodes, slots in sending_slots.items() if slot in slots]
        phases.append(Phase(cut(net, frozenset().union(*sending)), 1))
    return ColouredFrame(net, sending_slots, phases)
