"""Step 6, from below: Equation 5 on a core, without listing its matchings.

The linear program starts with a few cuts as its columns. Its dual prices the links, and a cut that
costs more than 1 would shorten the frame, so it is added. When there is none, the prices are a
certificate. This is known as column generation.
"""

from fractions import Fraction

import numpy as np

from mtrlab.model.elements import Link
from mtrlab.solvers.exact import highs, tolerances
from mtrlab.solvers.exact.links import Links
from mtrlab.solvers.exact.pricing import costlier_cuts, most_expensive_cut
from mtrlab.solvers.task import Task
from mtrlab.solvers.tolerances import as_whole_numbers

MAX_NEW_CUTS = 25  # in one round, since each makes the program slower to solve
SHAKE = 0.15  # the chance that a node is flipped, to start a search for costly cuts somewhere new
RANDOM_STARTS = 500  # for that search, when the max-cut cannot be found exactly
ROUNDING_TRIES = 4  # cuts to try rounding up, before giving up on whole slots


class CoreProgram:
    """Equation 5 over the cuts found so far. `times` and `prices` are its latest solution."""

    def __init__(self, links: Links, cuts: np.ndarray, task: Task, seed: int) -> None:
        self.links = links
        self.task = task
        self.rng = np.random.default_rng(seed)
        self.time_unit = links.demand.max() / tolerances.LARGEST_SCALED_DEMAND
        self.model = highs.covering_model(
            links.demand / self.time_unit,
            presolve="off",
            primal_feasibility_tolerance=tolerances.PRIMAL_FEASIBILITY,
            dual_feasibility_tolerance=tolerances.DUAL_FEASIBILITY,
        )
        self.cuts = cuts[:, :0]  # the model's columns: none yet
        self.known: set[bytes] = set()  # the same cuts, in a form that a set can hold
        self.times = np.zeros(0)
        self.prices = np.zeros(len(links.names))
        self._add_cuts(np.concatenate([cuts, alternating_cuts(links)], axis=1))

    def shorten_to(self, length: float) -> bool:
        """Add cuts until the frame is no longer than this. False if cuts or time run out first."""
        # Each simplex method can resume after one kind of change: the dual after new lower bounds
        # on the times, and the primal after new columns.
        strategy = highs.DUAL_SIMPLEX
        while self._solve(strategy):
            if self.times.sum() <= length * (1 + tolerances.ERROR_OF_LENGTH):
                return True
            if not self._find_costly_cuts():
                return False
            strategy = highs.PRIMAL_SIMPLEX
        return False

    def round_to_slots(self, length: float) -> bool:
        """Make the times whole: keep the whole slots, round one cut up, solve again, and repeat.

        False if the frame then overruns `length`. The times are left rounded down in that case.
        """
        error = tolerances.error_in_slots(length)
        while True:
            rounded_up = np.ceil(self.times - error)
            if rounded_up.sum() <= length:
                self.times = rounded_up
                return True
            rounded_down = np.floor(self.times + error)
            nearest_to_next_slot = np.argsort(rounded_down - self.times, kind="stable")
            for cut in nearest_to_next_slot[:ROUNDING_TRIES]:
                self._require_slots(rounded_down, one_more_for=cut)
                if self.shorten_to(length):
                    break
            else:
                self.times = rounded_down
                return False

    def frame(self) -> tuple[np.ndarray, np.ndarray]:
        """The cuts that have any time, and their times."""
        used = self.times.nonzero()[0]
        return self.cuts[:, used], self.times[used]

    def exact_prices(self) -> dict[Link, Fraction]:
        """The prices as fractions, scaled so that the max-cut costs exactly 1.

        There are none if that cut cannot be found, since they would then prove nothing.
        """
        whole_prices = as_whole_numbers(self.prices.tolist())
        highest = most_expensive_cut(self.links, np.array(whole_prices, dtype=float))
        if highest is None or highest.cost == 0:
            return {}
        return {
            link: Fraction(price, int(highest.cost))
            for link, price in zip(self.links.names, whole_prices, strict=True)
        }

    def _solve(self, strategy: int) -> bool:
        """Bring `times` and `prices` up to date. False if no optimum is found in time."""
        seconds = self.task.seconds_left()
        if not seconds:
            return False
        # HiGHS counts its limit over all the runs of a model.
        self.model.setOptionValue("time_limit", self.model.getRunTime() + seconds)
        self.model.setOptionValue("simplex_strategy", strategy)
        self.model.run()
        if self.model.getModelStatus().name != "kOptimal":
            return False
        solution = self.model.getSolution()
        self.times = np.maximum(solution.col_value, 0) * self.time_unit
        duals = np.array(solution.row_dual)
        self.prices = np.where(duals > tolerances.NO_PRICE, duals, 0)
        return True

    def _find_costly_cuts(self) -> bool:
        """Add cuts that cost more than 1, trying the quick search first. False if none is found."""
        # Starting from the cuts in use keeps what they do for the links that have no price.
        used = self.cuts[:, self.times > 0]
        shaken = used ^ (self.rng.random(used.shape) < SHAKE)  # ^ flips a role where it is True
        starts = np.concatenate([used, shaken], axis=1)
        if self._add_if_costly(costlier_cuts(self.links, self.prices, starts)):
            return True

        highest = most_expensive_cut(self.links, self.prices)
        if highest is None:
            starts = self.rng.integers(2, size=(self.links.node_count, RANDOM_STARTS))
            return self._add_if_costly(costlier_cuts(self.links, self.prices, starts))

        # Only the ends of priced links need their roles from the max-cut.
        is_priced = self.prices > 0
        matters = np.zeros((self.links.node_count, 1), bool)
        matters[self.links.tails[is_priced]] = True
        matters[self.links.heads[is_priced]] = True
        return self._add_if_costly(np.where(matters, highest.cut[:, None], used))

    def _add_if_costly(self, cuts: np.ndarray) -> bool:
        """Add those of these cuts that cost most, if that is over 1. False if none is new."""
        costs = self.prices @ self.links.served_by(cuts)
        highest_first = np.argsort(-costs, kind="stable")
        costly = highest_first[costs[highest_first] > tolerances.TOO_COSTLY]
        return self._add_cuts(cuts[:, costly], at_most=MAX_NEW_CUTS)

    def _add_cuts(self, cuts: np.ndarray, at_most: int | None = None) -> bool:
        """Make a column of each cut that is not one yet. False if all of them were."""
        distinct = {cut.tobytes(): cut for cut in cuts.T}
        keys = [key for key in distinct if key not in self.known][:at_most]
        if not keys:
            return False
        self.known.update(keys)
        new_cuts = np.array([distinct[key] for key in keys]).T
        highs.add_columns(self.model, self.links.served_by(new_cuts))
        self.cuts = np.concatenate([self.cuts, new_cuts], axis=1)
        return True

    def _require_slots(self, slots: np.ndarray, one_more_for: int) -> None:
        """Give each cut at least its slots from now on, and one of the cuts a slot more."""
        count = self.cuts.shape[1]
        lower = np.pad(slots, (0, count - len(slots)))  # 0 for the cuts that were added since
        lower[one_more_for] += 1
        upper = np.full(count, np.inf)
        columns = np.arange(count, dtype=np.int32)
        self.model.changeColsBounds(count, columns, lower / self.time_unit, upper)


def alternating_cuts(links: Links) -> np.ndarray:
    """From each node, roles alternate with distance. These are the good cuts of a thin core."""
    adjacent = np.zeros((links.node_count, links.node_count), np.float32)
    adjacent[links.tails, links.heads] = 1
    adjacent[links.heads, links.tails] = 1

    # A breadth-first search from every node at once: column k is the search from node k.
    layer = np.eye(links.node_count, dtype=bool)
    reached = layer.copy()
    cuts = layer.copy()
    layer_sends = True
    while layer.any():
        layer = (adjacent @ layer > 0) & ~reached
        reached |= layer
        layer_sends = not layer_sends
        if layer_sends:
            cuts |= layer
    opposites = ~cuts
    return np.concatenate([cuts, opposites], axis=1).astype(np.int8)
