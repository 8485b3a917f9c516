"""From below: Equation 5 on a small part of the network, without listing its matchings.

The program starts with a few cuts. Its dual prices the links, and a cut that costs more than 1
would shorten the frame, so it is added. When there is none, the prices are a certificate.
"""

import math
from fractions import Fraction
from typing import Any

import numpy as np

from mtrlab.model.elements import Link
from mtrlab.solvers.exact.dearest_cut import climb, dearest
from mtrlab.solvers.exact.links import Links
from mtrlab.solvers.prices import as_whole_numbers
from mtrlab.solvers.task import Task

NEW_CUTS = 25  # at most, in one round
RETRIES = 4  # of a rounding that turns out to be too costly


def highs_for(demand: np.ndarray, **options: Any) -> Any:
    """A model with a covering row for each demand. Going through cvxpy would be far slower."""
    import highspy

    model = highspy.Highs()
    for name, value in {"output_flag": False, **options}.items():
        model.setOptionValue(name, value)
    m, none = len(demand), np.zeros(0, np.int32)
    model.addRows(m, demand, np.full(m, np.inf), 0, np.zeros(m, np.int32), none, np.zeros(0))
    return model


def add_columns(model: Any, Q: np.ndarray) -> None:
    k, (column, row) = Q.shape[1], Q.T.nonzero()
    starts = np.searchsorted(column, np.arange(k)).astype(np.int32)
    bounds = np.zeros(k), np.full(k, np.inf)
    model.addCols(k, np.ones(k), *bounds, len(row), starts, row.astype(np.int32), np.ones(len(row)))


class Program:
    def __init__(self, links: Links, cuts: np.ndarray, task: Task, seed: int) -> None:
        self.links, self.task, self.rng = links, task, np.random.default_rng(seed)
        self.scale = links.demand.max() / 1000  # HiGHS's tolerances are absolute
        tight = {"primal_feasibility_tolerance": 1e-9, "dual_feasibility_tolerance": 1e-10}
        self.model = highs_for(links.demand / self.scale, presolve="off", **tight)
        self.cuts, self.known = cuts[:, :0], set[bytes]()
        self.times, self.prices = np.zeros(0), np.zeros(len(links.names))
        self.add(np.concatenate([cuts, links.alternating_cuts()], axis=1))

    def add(self, cuts: np.ndarray, most: int | None = None) -> int:
        fresh = {key: cut for cut in cuts.T if (key := cut.tobytes()) not in self.known}
        keys = list(fresh)[:most]
        if keys:
            self.known.update(keys)
            new = np.array([fresh[key] for key in keys]).T
            add_columns(self.model, self.links.served_by(new))
            self.cuts = np.concatenate([self.cuts, new], axis=1)
        return len(keys)

    def fits(self, length: float) -> bool:
        """Add cuts until the frame is no longer than `length`, or until none would help."""
        strategy = 1  # dual simplex after a change of bounds, primal after new columns
        while seconds := self.task.seconds_left():
            self.model.setOptionValue("time_limit", self.model.getRunTime() + seconds)
            self.model.setOptionValue("simplex_strategy", strategy)
            self.model.run()
            if self.model.getModelStatus().name != "kOptimal":
                return False
            solution, strategy = self.model.getSolution(), 4
            self.times = np.maximum(solution.col_value, 0) * self.scale
            self.prices = np.where(np.array(solution.row_dual) > 1e-11, solution.row_dual, 0)
            if self.times.sum() <= length * (1 + 1e-11):
                return True
            if not self._add_dear_cuts():
                return False
        return False

    def _add_dear_cuts(self) -> bool:
        def add_dear(cuts: np.ndarray) -> int:
            cost = self.prices @ self.links.served_by(cuts)
            order = np.argsort(-cost, kind="stable")
            return self.add(cuts[:, order[cost[order] > 1 + 1e-10]], NEW_CUTS)

        # Starting from the cuts in use keeps what they do for the links that have no price.
        used = self.cuts[:, self.times > 0]
        shaken = used ^ (self.rng.random(used.shape) < 0.15)
        if add_dear(climb(self.links, self.prices, np.concatenate([used, shaken], axis=1))):
            return True
        best = dearest(self.links, self.prices)
        if best is None:
            anywhere = self.rng.integers(2, size=(self.links.n, 500))
            return bool(add_dear(climb(self.links, self.prices, anywhere)))
        priced = np.zeros((self.links.n, 1), bool)
        priced[self.links.tails[self.prices > 0]] = priced[self.links.heads[self.prices > 0]] = True
        return bool(add_dear(np.where(priced, best[1][:, None], used)))

    def exact_prices(self) -> dict[Link, Fraction]:
        """The prices as fractions, scaled so that the dearest cut costs exactly 1."""
        whole = as_whole_numbers(self.prices.tolist())
        best = dearest(self.links, np.array(whole, dtype=float))
        if not best or not best[0]:
            return {}
        return {x: Fraction(y, int(best[0])) for x, y in zip(self.links.names, whole, strict=True)}

    def round_to_slots(self, length: float) -> bool:
        """Dive: keep the whole slots, round one cut up, solve again. False if that overruns."""
        error = 1e-6 + 1e-11 * length
        while True:
            times = self.times
            whole = np.floor(times + error)
            if np.ceil(times - error).sum() <= length:
                self.times = np.ceil(times - error)
                return True
            likeliest = np.argsort(whole - times, kind="stable")[:RETRIES]
            if not any(self._fits_with(whole, cut, length) for cut in likeliest):
                self.times = whole
                return False

    def _fits_with(self, whole: np.ndarray, extra: int, length: float) -> bool:
        k = self.cuts.shape[1]
        least = np.pad(whole, (0, k - len(whole)))
        least[extra] += 1
        every = np.arange(k, dtype=np.int32)
        self.model.changeColsBounds(k, every, least / self.scale, np.full(k, math.inf))
        return self.fits(length)

    def frame(self) -> tuple[np.ndarray, np.ndarray]:
        used = self.times.nonzero()[0]
        return self.cuts[:, used], self.times[used]
