"""The method "enumerate": list every maximal matching, and let Equation 1 share out the time.

Where rounding that airtime up might waste a slot, Equation 5 is solved in whole numbers.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import product

from mtrlab.errors import MtrError
from mtrlab.model.bounds import Bound, node_bound, priced_bound
from mtrlab.model.elements import Link, Matching
from mtrlab.model.interference import pairs_among
from mtrlab.model.matchings import maximal_matchings
from mtrlab.model.network import Network, node_numbers
from mtrlab.model.schedule import Phase, length
from mtrlab.solvers.covering import Cover, cover, incidence
from mtrlab.solvers.task import Answer, Task
from mtrlab.solvers.tolerances import MOST_TRUSTED_SLOTS, as_whole_numbers


def enumeration(task: Task) -> Answer:
    """The shortest frame, and the bound that proves it."""
    net = task.net
    matchings = maximal_matchings(net, conflicts=pairs_among(net.links, task.rivals))
    phases, solution = frame_from(matchings, task)

    prices = _exact_prices(net.links, solution.prices, matchings)
    bounds = [node_bound(net, task.integer), priced_bound(net, prices, task.integer)]
    bound = max(bounds, key=lambda bound: bound.value)
    is_trusted = solution.is_shortest and length(phases) <= MOST_TRUSTED_SLOTS
    if task.integer and is_trusted and length(phases) > bound.value:
        bound = Bound(length(phases), bound.certificate, "branch and bound")
    return Answer(phases, bound)


def shortest_of(net: Network, matchings: Iterable[Matching]) -> list[Phase]:
    """The shortest frame of whole slots that uses only these matchings.

    >>> net = Network({(1, 2): 2, (1, 3): 1})
    >>> length(shortest_of(net, [{(1, 2)}, {(1, 3)}]))
    3
    """
    allowed = [frozenset(links) for links in matchings]
    for link, demand in net.demands.items():
        if demand and not any(link in links for links in allowed):
            raise MtrError(f"No matching that is given has the link {link!r}.")
    phases, _ = frame_from(allowed, Task(net))
    return phases


def frame_from(matchings: Sequence[Matching], task: Task) -> tuple[list[Phase], Cover]:
    """The shortest frame that uses only these matchings, and the solution that it came from."""
    from mtrlab.solvers import equations  # cvxpy takes most of a second to import

    net = Network(task.net.demands)  # without lone nodes, which would only pad the matrices
    number = node_numbers(net)
    rows = [number[tail] for tail, _ in net.links]
    columns = [number[head] for _, head in net.links]

    T = net.to_matrix()
    M = incidence(matchings, product(net.nodes, net.nodes))  # the entries (i, j), row after row
    solution = cover(
        matchings,
        net.demands,
        task,
        in_airtime=lambda unit: equations.equation_1(M, T / unit, (rows, columns)),
    )
    timed = zip(matchings, solution.times, strict=True)
    return [Phase(matching, time) for matching, time in timed if time], solution


def _exact_prices(
    links: Sequence[Link], prices: Sequence[float], matchings: Sequence[Matching]
) -> dict[Link, Fraction]:
    """The solver's prices as fractions, scaled so that no matching costs more than exactly 1."""
    whole = {}
    for link, price in zip(links, as_whole_numbers(prices), strict=True):
        if price:
            whole[link] = price
    costs = (sum(whole[link] for link in matching & whole.keys()) for matching in matchings)
    highest = max(costs, default=1)
    return {link: Fraction(price, highest) for link, price in whole.items()}
