"""Lower bounds: reasons why no frame can be shorter."""

import math
from collections.abc import Callable, Mapping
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
    out: dict[Node, float] = dict.fromkeys(net.nodes, 0)
    into = out.copy()
    for (tail, head), demand in net.demands.items():
        if demand > out[tail]:
            out[tail] = demand
        if demand > into[head]:
            into[head] = demand
    node = max(net.nodes, key=lambda node: out[node] + into[node], default="")
    mine = [(link, demand) for link, demand in net.demands.items() if demand and node in link]
    sends = [link for link, demand in mine if link[0] == node and demand == out[node]]
    receives = [link for link, demand in mine if link[1] == node and demand == into[node]]
    return node, sends[:1] + receives[:1]


def node_bound(net: Network, integer: bool = False) -> Bound:
    """A node cannot send and receive at once, so it needs its largest demand out plus in."""
    return priced_bound(net, dict.fromkeys(busiest_node(net)[1], Fraction(1)), integer)


def triangle_bound(net: Network, integer: bool, go_on: Callable[[], object]) -> Bound:
    """Of three links that run round a triangle, each conflicts with both others."""
    leaving: dict[Node, dict[Node, float]] = {node: {} for node in net.nodes}
    entering: dict[Node, dict[Node, float]] = {node: {} for node in net.nodes}
    for (tail, head), demand in net.demands.items():
        leaving[tail][head] = entering[head][tail] = demand
    most, links = 0.0, list[Link]()
    for a in net.nodes:
        for b, first in leaving[a].items():
            if 3 * first > most:  # a better triangle is found from its heaviest link
                for c in leaving[b].keys() & entering[a].keys():
                    total = first + leaving[b][c] + entering[a][c]
                    tie = total == most and links[:1] == [(a, b)]
                    if total > most or (tie and net._index[c] < net._index[links[1][1]]):
                        most, links = total, [(a, b), (b, c), (c, a)]
        if not go_on():
            break
    return priced_bound(net, dict.fromkeys(links, Fraction(1)), integer)
