"""Equations 1 and 5: list every maximal matching, then let a linear program share out the time."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from mtrlab.model.bounds import node_bound, priced_bound
from mtrlab.model.matchings import maximal_matchings
from mtrlab.model.schedule import Phase, length
from mtrlab.model.values import Link, Matching
from mtrlab.solvers.covering import Cover, cover
from mtrlab.solvers.prices import as_whole_numbers
from mtrlab.solvers.task import Answer, Task


def enumeration(task: Task) -> Answer:
    net = task.net
    matchings = maximal_matchings(net)
    phases, solution = frame_from(matchings, task)

    prices = exact_prices(dict(zip(net.links, solution.prices, strict=True)), matchings)
    bounds = node_bound(net, task.integer), priced_bound(net, prices, task.integer)
    bound = max(bounds, key=lambda bound: bound.value)
    if task.integer and solution.is_shortest and length(phases) > bound.value:
        bound = replace(bound, value=length(phases), argument="branch and bound")
    return Answer(phases, bound)


def frame_from(matchings: Sequence[Matching], task: Task) -> tuple[list[Phase], Cover]:
    """The shortest frame that uses only these matchings."""
    solution = cover(matchings, task.net.demands, task)
    timed = zip(matchings, solution.times, strict=True)
    return [Phase(matching, time) for matching, time in timed if time], solution


def exact_prices(duals: dict[Link, float], matchings: Sequence[Matching]) -> dict[Link, Fraction]:
    """The solver's prices as fractions, scaled so that the dearest matching costs exactly 1."""
    scaled = zip(duals, as_whole_numbers(list(duals.values())), strict=True)
    whole = {link: price for link, price in scaled if price}
    dearest = max((sum(whole[link] for link in m & whole.keys()) for m in matchings), default=1)
    return {link: Fraction(price, dearest) for link, price in whole.items()}
