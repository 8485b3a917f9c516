"""Lower bounds: reasons why no frame can be shorter."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction

from mtrlab.model.elements import Link, Node
from mtrlab.model.network import Network, node_numbers


@dataclass(frozen=True)
class Certificate:
    """Prices on links such that no matching costs more than 1. Links not listed are free.

    A slot then pays off at most 1, so no frame is shorter than the total price of the demand.
    """

    prices: Mapping[Link, Fraction]

    def value(self, net: Network) -> Fraction:
        """The priced sum of the network's demands."""
        amounts = (price * Fraction(net.demands[link]) for link, price in self.prices.items())
        return sum(amounts, Fraction(0))


@dataclass(frozen=True)
class Bound:
    """A proven lower bound, the best prices known, and the name of its proof."""

    value: float
    certificate: Certificate
    proof: str = "prices"


def cost(links: Iterable[Link], prices: Mapping[Link, Fraction]) -> Fraction:
    """What a slot with these links costs. A link with no price is free."""
    return sum((prices[link] for link in links if link in prices), Fraction(0))


def priced_bound(net: Network, prices: Mapping[Link, Fraction], integer: bool) -> Bound:
    """The bound that these prices give, rounded up if only whole slots count."""
    certificate = Certificate({link: price for link, price in prices.items() if price})
    value = certificate.value(net)
    if integer or value.denominator == 1:
        return Bound(math.ceil(value), certificate)
    return Bound(float(value), certificate)


def sending_times(net: Network) -> dict[Node, float]:
    """The paper's vector t: each node must send for as long as its heaviest link out needs."""
    t: dict[Node, float] = dict.fromkeys(net.nodes, 0)
    for (tail, _), demand in net.demands.items():
        if demand > t[tail]:
            t[tail] = demand
    return t


def receiving_times(net: Network) -> dict[Node, float]:
    """Each node must also receive for as long as its heaviest link in needs."""
    times: dict[Node, float] = dict.fromkeys(net.nodes, 0)
    for (_, head), demand in net.demands.items():
        if demand > times[head]:
            times[head] = demand
    return times


def busiest_node(net: Network) -> tuple[Node, list[Link]]:
    """The node that needs the most time, with its heaviest outgoing and incoming link."""
    most_out = sending_times(net)
    most_in = receiving_times(net)
    node = max(net.nodes, key=lambda node: most_out[node] + most_in[node], default="")
    its_links = [link for link, demand in net.demands.items() if demand and node in link]
    sends = [link for link in its_links if link[0] == node and net.demands[link] == most_out[node]]
    hears = [link for link in its_links if link[1] == node and net.demands[link] == most_in[node]]
    return node, sends[:1] + hears[:1]


def node_bound(net: Network, integer: bool = False) -> Bound:
    """A node cannot send and receive at once, so it needs its largest demand out plus in."""
    _, links = busiest_node(net)
    return priced_bound(net, dict.fromkeys(links, Fraction(1)), integer)


def triangle_bound(net: Network, integer: bool, seconds_left: Callable[[], float]) -> Bound:
    """Of three links that run round a triangle, each conflicts with both others.

    If time runs out, the heaviest triangle so far still gives a true bound.
    """
    leaving: dict[Node, dict[Node, float]] = {node: {} for node in net.nodes}
    entering: dict[Node, dict[Node, float]] = {node: {} for node in net.nodes}
    for (tail, head), demand in net.demands.items():
        leaving[tail][head] = demand
        entering[head][tail] = demand
    number = node_numbers(net)
    most = 0.0
    heaviest: list[Link] = []
    for a in net.nodes:
        for b, first in leaving[a].items():
            if 3 * first <= most:  # a heavier triangle will be found from its heaviest link
                continue
            for c in sorted(leaving[b].keys() & entering[a].keys(), key=number.__getitem__):
                total = first + leaving[b][c] + entering[a][c]
                if total > most:
                    most = total
                    heaviest = [(a, b), (b, c), (c, a)]
        if not seconds_left():
            break
    return priced_bound(net, dict.fromkeys(heaviest, Fraction(1)), integer)
