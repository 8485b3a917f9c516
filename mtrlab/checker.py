"""Checks a certificate. It shares no code with the solvers, and uses exact arithmetic only."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import product
from math import lcm
from typing import Any

from mtrlab.errors import MtrError


def check_prices(net: Any, prices: Mapping[Any, Any]) -> Fraction:
    """The lower bound that these prices prove. Raises MtrError if they prove nothing.

    >>> from mtrlab import Network
    >>> check_prices(Network({(1, 2): 3, (2, 3): 2}), {(1, 2): 1, (2, 3): 1})
    Fraction(5, 1)
    """
    exact = {}
    for link, price in prices.items():
        if link not in net.demands:
            raise MtrError(f"Link {link!r} has a price but is not in the network.")
        if not isinstance(price, int | float | Fraction) or not 0 <= price <= 1:
            raise MtrError(f"The price of link {link!r} must be from 0 to 1, not {price!r}.")
        exact[link] = Fraction(price)
    scale = lcm(*(price.denominator for price in exact.values()))
    most = Fraction(_dearest({link: int(y * scale) for link, y in exact.items() if y}), scale)
    if most > 1:
        raise MtrError(f"These prices prove nothing: some matching costs {most}, more than 1.")
    return sum((y * Fraction(net.demands[link]) for link, y in exact.items()), Fraction(0))


def _dearest(prices: dict[Any, int]) -> int:
    """The most that one slot can earn, over every way to mark the nodes as sending (1) or not."""
    # A term gives the earnings for each marking of some nodes. Nodes are settled one at a time.
    terms: list[tuple[Any, dict[Any, int]]] = [(link, {(1, 0): y}) for link, y in prices.items()]

    def around(node: Any) -> list[Any]:
        return list({other for nodes, _ in terms if node in nodes for other in nodes} - {node})

    while unsettled := dict.fromkeys(node for nodes, _ in terms for node in nodes):
        node = min(unsettled, key=lambda node: len(around(node)))
        others, mine = around(node), [term for term in terms if node in term[0]]
        if len(others) > 22:
            raise MtrError(f"Too entangled to check: node {node!r} is tied to over 22 others.")
        best: dict[Any, int] = {}
        for marks in product((0, 1), repeat=len(others) + 1):
            mark = dict(zip([node, *others], marks, strict=True))
            earned = sum(table.get(tuple(mark[v] for v in nodes), 0) for nodes, table in mine)
            best[marks[1:]] = max(earned, best.get(marks[1:], 0))
        terms = [term for term in terms if node not in term[0]] + [(others, best)]
    return sum(table[()] for _, table in terms)
