"""Checks a certificate. It shares no code with the solvers, and uses exact arithmetic only.

The solvers also search for the dearest matching. That search is written a second time here, so that
a mistake in theirs cannot hide itself.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import product
from math import lcm
from typing import NamedTuple

from mtrlab.errors import MtrError
from mtrlab.model.elements import Link, Node
from mtrlab.model.network import Network

RECEIVES = 0
SENDS = 1
MAX_NEIGHBOURS = 22  # of a node as it is eliminated; each one doubles the time and the memory


class CostTable(NamedTuple):
    """What some links cost, for each way to give these nodes their roles."""

    nodes: Sequence[Node]
    costs: dict[tuple[int, ...], int]  # roles that are not listed cost 0


def check_prices(net: Network, prices: Mapping[Link, object]) -> Fraction:
    """The lower bound that these prices prove. Raises MtrError if they prove nothing.

    >>> from mtrlab import Network
    >>> check_prices(Network({(1, 2): 3, (2, 3): 2}), {(1, 2): 1, (2, 3): 1})
    Fraction(5, 1)
    """
    exact = _as_fractions(net, prices)
    scale = lcm(*(price.denominator for price in exact.values()))
    whole = {link: int(price * scale) for link, price in exact.items() if price}
    most = Fraction(_cost_of_dearest_matching(whole), scale)
    if most > 1:
        raise MtrError(f"These prices prove nothing: some matching costs {most}, more than 1.")
    worth = (price * Fraction(net.demands[link]) for link, price in exact.items())
    return sum(worth, Fraction(0))


def _as_fractions(net: Network, prices: Mapping[Link, object]) -> dict[Link, Fraction]:
    """The prices, each checked to be a number from 0 to 1 on a link of the network."""
    exact = {}
    for link, price in prices.items():
        if link not in net.demands:
            raise MtrError(f"Link {link!r} has a price but is not in the network.")
        if not isinstance(price, int | float | Fraction) or not 0 <= price <= 1:
            raise MtrError(f"The price of link {link!r} must be from 0 to 1, not {price!r}.")
        exact[link] = Fraction(price)
    return exact


def _cost_of_dearest_matching(prices: dict[Link, int]) -> int:
    """The most that one slot can cost, over every way to make each node send or receive.

    Each link starts as a table. Nodes are then eliminated one at a time, until each table is down
    to a single number.
    """
    tables = [CostTable(link, {(SENDS, RECEIVES): price}) for link, price in prices.items()]
    while True:
        nodes_left = dict.fromkeys(node for table in tables for node in table.nodes)
        if not nodes_left:
            return sum(table.costs[()] for table in tables)
        node = min(nodes_left, key=lambda node: len(_neighbours(node, tables)))
        merged = _eliminate(node, tables)
        tables = [table for table in tables if node not in table.nodes]
        tables.append(merged)


def _neighbours(node: Node, tables: list[CostTable]) -> list[Node]:
    """The other nodes that share a table with this one."""
    together = {other for table in tables if node in table.nodes for other in table.nodes}
    return list(together - {node})


def _eliminate(node: Node, tables: list[CostTable]) -> CostTable:
    """One table to replace all of this node's, in which it always takes its dearer role."""
    neighbours = _neighbours(node, tables)
    if len(neighbours) > MAX_NEIGHBOURS:
        raise MtrError(
            f"Too entangled to check: node {node!r} is tied to over {MAX_NEIGHBOURS} others."
        )
    its_tables = [table for table in tables if node in table.nodes]
    best: dict[tuple[int, ...], int] = {}
    for roles in product((RECEIVES, SENDS), repeat=1 + len(neighbours)):
        role_of = dict(zip([node, *neighbours], roles, strict=True))
        cost = 0
        for table in its_tables:
            cost += table.costs.get(tuple(role_of[each] for each in table.nodes), 0)
        neighbours_roles = roles[1:]
        best[neighbours_roles] = max(cost, best.get(neighbours_roles, 0))
    return CostTable(neighbours, best)
