"""Lower bounds: reasons why no frame can be shorter."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from mtrlab.model.network import Network
from mtrlab.model.values import Link, Node


@dataclass(frozen=True)
class Certificate:
    """Prices on links such that no matching costs more than 1. Links not listed are free.

    A slot then delivers at most 1 in value, so no frame is shorter than all the demand is worth.
    """

    prices: Mapping[Link, Fraction]

    def value(self, net: Network) -> Fraction:
        """The priced sum of the network's demands."""
        worth = (price * Fraction(net.demands[link]) for link, price in self.prices.items())
        return sum(worth, Fraction(0))


@dataclass(frozen=True)
class Bound:
    """A proven lower bound, the best prices known, and the name of the argument for it."""

    value: float
    certificate: Certificate
    argument: str = "prices"


def priced_bound(net: Network, prices: Mapping[Link, Fraction], integer: bool) -> Bound:
    certificate = Certificate({link: price for link, price in prices.items() if price})
    value = certificate.value(net)
    whole = integer or value.denominator == 1
    return Bound(math.ceil(value) if whole else float(value), certificate)


def busiest_node(net: Network) -> tuple[Node, list[Link]]:
    """The node that needs the most time, with its heaviest outgoing and incoming link."""
    heaviest: dict[tuple[Node, int], Link] = {}
    for link, demand in net.demands.items():
        for key in (link[0], 0), (link[1], 1):
            if key not in heaviest or demand > net.demands[heaviest[key]]:
                heaviest[key] = link

    def links_at(node: Node) -> list[Link]:
        ends = [heaviest[node, end] for end in (0, 1) if (node, end) in heaviest]
        return [link for link in ends if net.demands[link]]

    node = max(
        net.nodes, key=lambda node: sum(net.demands[link] for link in links_at(node)), default=""
    )
    return node, links_at(node)


def node_bound(net: Network, integer: bool = False) -> Bound:
    """A node cannot send and receive at once, so it needs its largest demand out plus in."""
    return priced_bound(net, dict.fromkeys(busiest_node(net)[1], Fraction(1)), integer)
