"""The one program behind Equations 1, 2 and 5: give each pattern time until all needs are met."""

import math
import warnings
from collections.abc import Collection, Hashable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from mtrlab.model.schedule import reaches, tidy
from mtrlab.solvers.task import Task


class Cover(NamedTuple):
    times: list[float]  # one for each pattern
    prices: list[float]  # the linear program's dual, one for each need
    is_shortest: bool  # False if time ran out first


def cover(patterns: Sequence[Collection[Any]], needs: Mapping[Any, float], task: Task) -> Cover:
    """min 1ᵀu subject to Qu ≥ f and u ≥ 0, where column j of Q marks what pattern j serves."""
    if not any(needs.values()):
        return Cover([0] * len(patterns), [0] * len(needs), True)
    import cvxpy as cp  # takes most of a second, so not before it is needed

    Q, f = incidence(patterns, list(needs)), np.array(list(needs.values()), dtype=float)

    def shortest(f: np.ndarray, integer: bool) -> tuple[Any, Any, bool]:
        u = cp.Variable(len(patterns), integer=integer)
        served = Q @ u >= f
        problem = cp.Problem(cp.Minimize(cp.sum(u)), [served, u >= 0])
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Solution may be inaccurate")  # the time limit
            # cvxpy's default solver would split a tie into halves.
            problem.solve(solver="HIGHS", time_limit=task.seconds_left(), mip_rel_gap=0)
        found = np.zeros(len(patterns)) if u.value is None else u.value
        return found, served.dual_value, problem.status == cp.OPTIMAL

    unit = f.max()  # HiGHS's tolerances are absolute, so demands are scaled to about 1
    airtime, prices, solved = shortest(f / unit, integer=False)
    prices = prices.tolist() if solved else [0] * len(needs)
    airtime = [tidy(time * unit) if time > 1e-12 else 0 for time in airtime]
    if not task.integer:
        return Cover(topped_up(airtime, patterns, needs), prices, solved)
    times = topped_up([math.ceil(time - 1e-6) for time in airtime], patterns, needs)
    if solved and sum(times) <= math.ceil(sum(airtime) - 1e-6):
        return Cover(times, prices, True)
    whole, _, solved = shortest(f, integer=True)
    whole = topped_up([max(0, round(time)) for time in whole], patterns, needs)
    return Cover(min(whole, times, key=sum), prices, solved)


def incidence(patterns: Sequence[Collection[Any]], items: Sequence[Hashable]) -> Any:
    """The paper's Q, as a sparse matrix with a row for each item."""
    from scipy.sparse import csc_array

    row = {item: i for i, item in enumerate(items)}
    rows = [i for pattern in patterns for i in sorted(row[item] for item in pattern)]
    starts = np.cumsum([0, *map(len, patterns)])
    return csc_array((np.ones(len(rows)), rows, starts), shape=(len(items), len(patterns)))


def topped_up(
    times: list[float], patterns: Sequence[Collection[Any]], needs: Mapping[Any, float]
) -> list[float]:
    """The times with any shortfall made good: a tolerance or a time limit can leave one."""
    used = [j for j, time in enumerate(times) if time]
    for item, need in needs.items():
        served = sum(times[j] for j in used if item in patterns[j])
        if not reaches(served, need):
            j = next(j for j in [*used, *range(len(patterns))] if item in patterns[j])
            used += [] if times[j] else [j]
            times[j] += need - served
    return times
