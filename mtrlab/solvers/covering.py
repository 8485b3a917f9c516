"""Solving one of the equations with HiGHS, and making its answer safe to use.

All three give time to *patterns* until every *item* has what it needs. For MTR a pattern is a
matching and its items are links; for 2P it is an independent set and they are nodes.
"""

from __future__ import annotations

import warnings
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple, TypeVar

import numpy as np

from mtrlab.model.rounding import reaches, tidy
from mtrlab.solvers.exact import highs
from mtrlab.solvers.task import Task
from mtrlab.solvers.tolerances import NO_TIME, slots_to_hold, unit_of_time

if TYPE_CHECKING:
    from cvxpy import Problem
    from scipy.sparse import csc_array

Item = TypeVar("Item", bound=Hashable)


class Cover(NamedTuple):
    """The solution of one of the equations."""

    times: list[float]  # one for each pattern
    prices: list[float]  # the linear program's dual, one for each item
    is_shortest: bool  # False if time ran out first


def incidence(patterns: Sequence[Collection[Item]], items: Iterable[Item]) -> csc_array:
    """The paper's M, Q or S: a row for each item, and a column that marks each pattern's own."""
    from scipy.sparse import csc_array

    row = {item: i for i, item in enumerate(items)}
    rows = [i for pattern in patterns for i in sorted(row[item] for item in pattern)]
    starts = np.cumsum([0, *map(len, patterns)])
    return csc_array((np.ones(len(rows)), rows, starts), shape=(len(row), len(patterns)))


def cover(
    patterns: Sequence[Collection[Item]],
    needs: Mapping[Item, float],
    task: Task,
    in_airtime: Callable[[float], Problem],
) -> Cover:
    """The least time for each pattern, such that every need is met.

    `in_airtime(unit)` states the linear program with the needs divided by `unit`. To solve it in
    whole numbers is far slower, and so is the last resort.
    """
    if not any(needs.values()):
        return Cover([0] * len(patterns), [0] * len(needs), True)

    unit = unit_of_time(needs.values())
    linear = in_airtime(unit)
    shares, is_solved = _run_highs(linear, task)
    airtimes = [tidy(share * unit) if share > NO_TIME else 0 for share in shares]
    prices = linear.constraints[0].dual_value.tolist() if is_solved else [0] * len(needs)
    if not task.integer:
        return Cover(_topped_up(airtimes, patterns, needs), prices, is_solved)

    rounded = _topped_up([slots_to_hold(time) for time in airtimes], patterns, needs)
    if is_solved and sum(rounded) <= slots_to_hold(sum(airtimes)):
        return Cover(rounded, prices, True)

    times, is_solved = _in_whole_slots(patterns, needs, task)
    whole = _topped_up([max(0, round(time)) for time in times], patterns, needs)
    return Cover(min(whole, rounded, key=sum), prices, is_solved)


def _run_highs(problem: Problem, task: Task) -> tuple[np.ndarray, bool]:
    """The best times found within the limit, and whether they are the optimum."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Solution may be inaccurate")  # the time limit
        # cvxpy's default solver would split a tie into halves.
        problem.solve(solver="HIGHS", time_limit=task.seconds_left())
    [times] = problem.variables()
    if times.value is None:
        return np.zeros(times.size), False
    return np.asarray(times.value), problem.status == "optimal"


def _in_whole_slots(
    patterns: Sequence[Collection[Item]], needs: Mapping[Item, float], task: Task
) -> tuple[list[float], bool]:
    """The same for Equation 5 in whole numbers. Through cvxpy, nothing could interrupt it."""
    model = highs.covering_model(np.array(list(needs.values()), float), mip_rel_gap=0)
    highs.add_columns(model, incidence(patterns, needs))
    if highs.run_in_whole_numbers(model, task.seconds_left) and model.getSolution().value_valid:
        return model.getSolution().col_value, model.getModelStatus().name == "kOptimal"
    return [0] * len(patterns), False


def _topped_up(
    times: list[float], patterns: Sequence[Collection[Item]], needs: Mapping[Item, float]
) -> list[float]:
    """The times with any shortfall made good: a tolerance or a time limit can leave one."""
    used = [j for j, time in enumerate(times) if time]
    for item, need in needs.items():
        served = sum(times[j] for j in used if item in patterns[j])
        if not reaches(served, need):
            used_first = [*used, *range(len(patterns))]
            j = next(j for j in used_first if item in patterns[j])
            if not times[j]:
                used.append(j)
            times[j] += need - served
    return times
