"""Checks a certificate. It shares no code with the solvers, and uses exact arithmetic only.

The solvers also search for the most expensive matching. That search is written a second time here,
so that a mistake in theirs cannot hide itself.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import product
from math import lcm
from typing import NamedTuple

from mtrlab.errors import MtrError
from mtrlab.model.elements import Link, Node
from mtrlab.model.interference import Conflicts, Pair, as_rivals, pairs_among
from mtrlab.model.network import Network

Part = Node | Link  # a node has a role, and so does a link that has an extra conflict
RECEIVES = 0
SENDS = 1
ON = 1  # a link's role; 0 is off
MAX_NEIGHBOURS = 22  # of a part as it is eliminated; each one doubles the time and the memory


class CostTable(NamedTuple):
    """What some links cost, for each way to give these parts their roles."""

    parts: Sequence[Part]
    costs: dict[tuple[int, ...], int]  # roles that are not listed cost 0


def check_prices(
    net: Network, prices: Mapping[Link, object], *, conflicts: Conflicts = ()
) -> Fraction:
    """The lower bound that these prices prove. Raises MtrError if they prove nothing.

    With `conflicts`, the bound is for frames that keep each of those pairs of links apart.

    >>> from mtrlab import Network
    >>> check_prices(Network({(1, 2): 3, (2, 3): 2}), {(1, 2): 1, (2, 3): 1})
    Fraction(5, 1)
    """
    exact = _as_fractions(net, prices)
    scale = lcm(*(price.denominator for price in exact.values()))
    whole = {link: int(price * scale) for link, price in exact.items() if price}
    pairs = pairs_among(whole, as_rivals(net, conflicts))
    most = Fraction(_highest_cost(_first_tables(whole, pairs)), scale)
    if most > 1:
        raise MtrError(f"These prices prove nothing: some matching costs {most}, more than 1.")
    amounts = (price * Fraction(net.demands[link]) for link, price in exact.items())
    return sum(amounts, Fraction(0))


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


def _first_tables(prices: dict[Link, int], pairs: list[Pair]) -> list[CostTable]:
    """A table for each link, and one for each extra conflict."""
    # Switching on both links of a pair loses more than either gains, so it is never the best.
    tables = [CostTable((a, b), {(ON, ON): -prices[a] - prices[b]}) for a, b in pairs]
    paired = {link for pair in pairs for link in pair}
    for link, price in prices.items():
        if link in paired:
            tables.append(CostTable((*link, link), {(SENDS, RECEIVES, ON): price}))
        else:
            tables.append(CostTable(link, {(SENDS, RECEIVES): price}))
    return tables


def _highest_cost(tables: list[CostTable]) -> int:
    """The most that one slot can cost, over every way to give the parts their roles.

    Parts are eliminated one at a time, until each table is down to a single number.
    """
    while True:
        parts_left = dict.fromkeys(part for table in tables for part in table.parts)
        if not parts_left:
            return sum(table.costs[()] for table in tables)
        part = min(parts_left, key=lambda part: len(_neighbours(part, tables)))
        merged = _eliminate(part, tables)
        tables = [table for table in tables if part not in table.parts]
        tables.append(merged)


def _neighbours(part: Part, tables: list[CostTable]) -> list[Part]:
    """The other parts that share a table with this one."""
    together = {other for table in tables if part in table.parts for other in table.parts}
    return list(together - {part})


def _eliminate(part: Part, tables: list[CostTable]) -> CostTable:
    """One table to replace all of this part's, in which it always takes its more expensive role."""
    neighbours = _neighbours(part, tables)
    if len(neighbours) > MAX_NEIGHBOURS:
        noun = "link" if isinstance(part, tuple) else "node"
        raise MtrError(
            f"Too entangled to check: {noun} {part!r} is tied to over {MAX_NEIGHBOURS} others."
        )
    its_tables = [table for table in tables if part in table.parts]
    best: dict[tuple[int, ...], int] = {}
    for roles in product((0, 1), repeat=1 + len(neighbours)):
        role_of = dict(zip([part, *neighbours], roles, strict=True))
        cost = 0
        for table in its_tables:
            cost += table.costs.get(tuple(role_of[each] for each in table.parts), 0)
        neighbours_roles = roles[1:]
        best[neighbours_roles] = max(cost, best.get(neighbours_roles, cost))
    return CostTable(neighbours, best)
