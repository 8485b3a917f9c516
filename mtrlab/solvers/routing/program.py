"""The linear program that routes the traffic, in the least airtime that its limits allow.

    minimise    T + a little for each hop
    subject to  each stream's flow is conserved, and brings each house what it wants
                Σ price × flow / capacity ≤ T     for each limit found so far

Two devices make it quick, and neither changes the optimum. T has a *floor*, which comes down in
steps, so that only the busiest places are ever rerouted. And a limit must at first be met with
*room* to spare, which it gives up only when it holds T up; the scheduler needs that room.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

import highspy
import numpy as np
from scipy.sparse import csr_array

from mtrlab.model.rounding import reaches
from mtrlab.solvers.exact import highs, tolerances
from mtrlab.solvers.routing.limits import Limit, overruns
from mtrlab.solvers.routing.streams import Roads, Stream
from mtrlab.solvers.task import Task
from mtrlab.solvers.tolerances import as_whole_numbers

ROOM = 0.15  # of T
FEW_NODES = 30  # the scheduler solves so few exactly, and needs no room
SLICE_SECONDS = 0.5  # for which HiGHS runs, between looks at the clock and at Cancel
DEVEX = 1  # a value of HiGHS's option for pricing; its default is slow to start from a basis

NO_FLOW = 1e-13  # of the largest want; HiGHS may leave so much on a link that carries nothing
SLOWEST = 1e12  # in HiGHS's units; it refuses a row that holds a much larger number
HOPS_WORTH = 0.01  # what one more hop for every house costs, as a share of one house's airtime


class Units(NamedTuple):
    """The airtime and the Mbit/s that HiGHS is given as 1. Its tolerances are absolute."""

    time: float
    rate: float


class FlowProgram:
    """It starts on the fewest hops, with a floor of `airtime`. `flows` are in Mbit/s."""

    def __init__(
        self, roads: Roads, streams: Sequence[Stream], airtime: float, units: Units
    ) -> None:
        self.roads = roads
        self.streams = streams
        self.room = ROOM if roads.node_count > FEW_NODES else 0
        self.limits: dict[Limit, int] = {}  # each with its row
        self.rows_with_room: set[int] = set()
        self.time_unit, self.rate_unit = units
        self.largest_want = max(max(stream.wants.values()) for stream in streams)
        self.slowness = np.minimum(self.rate_unit / roads.capacity / self.time_unit, SLOWEST)
        self.hop_cost = HOPS_WORTH * self.slowness.min() / roads.node_count

        # The columns are each stream's flow on each link, and then T.
        self.T = len(streams) * len(roads.tails)
        self.columns = np.arange(self.T, dtype=np.int32).reshape(len(streams), -1)
        self.flows = np.zeros(self.columns.shape)
        self.hops_cost_airtime = False  # as of the last `holding_up`
        self.model = highspy.Highs()
        self.model.setOptionValue("output_flag", False)
        self.model.setOptionValue("presolve", "off")
        self.model.setOptionValue("simplex_dual_edge_weight_strategy", DEVEX)
        self.model.setOptionValue("primal_feasibility_tolerance", tolerances.PRIMAL_FEASIBILITY)
        self.model.setOptionValue("dual_feasibility_tolerance", tolerances.DUAL_FEASIBILITY)
        self.model.addVars(self.T + 1, np.zeros(self.T + 1), np.full(self.T + 1, np.inf))
        self.model.changeColCost(self.T, 1)
        self._charge_for_hops(self.hop_cost)
        self._conserve_flow()
        self._start_on_fewest_hops()
        self.set_floor(airtime)

    @property
    def is_at_floor(self) -> bool:
        """Is it only the floor that holds T up?"""
        return reaches(self.floor, self.airtime)

    def set_floor(self, airtime: float) -> None:
        """Ask for no less airtime than this, from the next `solve` on."""
        self.floor = airtime
        self.airtime = airtime  # T
        self.model.changeColBounds(self.T, airtime / self.time_unit, np.inf)

    def add(self, limits: Iterable[Limit]) -> bool:
        """Make a row of each limit that is not one yet. False if all of them were."""
        new = [limit for limit in dict.fromkeys(limits) if limit not in self.limits]
        if not new:
            return False
        starts: list[int] = []
        columns: list[int] = []
        values: list[float] = []
        for row, limit in enumerate(new, self.model.getNumRow()):
            self.limits[limit] = row
            if self.room:
                self.rows_with_room.add(row)
            starts.append(len(columns))
            for link, price in limit:
                columns.extend(self.columns[:, link].tolist())
                values.extend([float(price) * self.slowness[link]] * len(self.streams))
            columns.append(self.T)
            values.append(self.room - 1)
        least = np.full(len(new), -np.inf)
        self.model.addRows(
            len(new), least, np.zeros(len(new)), len(values), starts, columns, values
        )
        return True

    def solve(self, task: Task) -> bool:
        """Bring `flows` and `airtime` up to date. False if no optimum is found in time."""
        if not self._run(highs.DUAL_SIMPLEX, task):
            return False
        solution = np.array(self.model.getSolution().col_value)
        flows = solution[self.columns] * self.rate_unit
        self.flows = np.where(flows > NO_FLOW * self.largest_want, flows, 0)
        self.airtime = float(solution[self.T]) * self.time_unit
        return True

    def holding_up(self, task: Task) -> dict[Limit, float]:
        """The limits that keep T from falling, each with its dual. Hops are free for this."""
        self._charge_for_hops(0)
        if not self._run(highs.PRIMAL_SIMPLEX, task):
            return {}
        least = self.model.getObjectiveValue() * self.time_unit
        duals = self.model.getSolution().row_dual
        self.hops_cost_airtime = overruns(self.airtime, least)
        self._charge_for_hops(self.hop_cost)
        weights = {limit: -duals[row] for limit, row in self.limits.items()}
        return {limit: weight for limit, weight in weights.items() if weight > 0}

    def loosen(self, limits: Iterable[Limit]) -> bool:
        """Take away these limits' room, and charge less for hops if that held T up.

        False if there was nothing to loosen.
        """
        rows = self.rows_with_room.intersection(self.limits[limit] for limit in limits)
        for row in sorted(rows):
            self.model.changeCoeff(row, self.T, -1)
        self.rows_with_room -= rows
        if self.hops_cost_airtime and self.hop_cost > tolerances.DUAL_FEASIBILITY:
            self.hop_cost /= 10
            self._charge_for_hops(self.hop_cost)
            return True
        return bool(rows)

    def _run(self, strategy: int, task: Task) -> bool:
        self.model.setOptionValue("simplex_strategy", strategy)
        while task.seconds_left():
            seconds = min(SLICE_SECONDS, task.seconds_left())
            self.model.setOptionValue("time_limit", self.model.getRunTime() + seconds)
            self.model.run()
            status = self.model.getModelStatus().name
            if status != "kTimeLimit":
                return status == "kOptimal"
        return False

    def _charge_for_hops(self, cost: float) -> None:
        self.model.changeColsCost(self.T, self.columns.ravel(), np.full(self.T, cost))

    def _conserve_flow(self) -> None:
        """A row for each stream and node: what arrives from the hubs' side, less what goes on."""
        node_count = self.roads.node_count
        signs = np.repeat([-1.0, 1.0], len(self.roads.tails))
        for stream, columns in zip(self.streams, self.columns, strict=True):
            places = np.concatenate(self.roads.ends(stream)), np.tile(columns, 2)
            A = csr_array((signs, places), shape=(node_count, self.T + 1))
            most = np.zeros(node_count)
            most[list(stream.wants)] = np.array(list(stream.wants.values())) / self.rate_unit
            least = most.copy()
            least[stream.hubs] = -np.inf  # a hub gives all that is asked of it
            self.model.addRows(node_count, least, most, A.nnz, A.indptr[:-1], A.indices, A.data)

    def _start_on_fewest_hops(self) -> None:
        """Tell the simplex method the tree of those paths, which saves it a step for each node."""
        status = highspy.HighsBasisStatus
        columns = []
        rows = []
        for stream in self.streams:
            next_nodes = self.roads.fewest_hops(stream).next_nodes
            hub_side, house_side = self.roads.ends(stream)
            is_in_tree = (next_nodes[house_side] == hub_side).tolist()
            columns += [status.kBasic if is_in else status.kLower for is_in in is_in_tree]
            rows += [status.kBasic if node < 0 else status.kUpper for node in next_nodes.tolist()]
        basis = highspy.HighsBasis()
        basis.col_status = [*columns, status.kLower]
        basis.row_status = rows
        self.model.setBasis(basis)


def blended(weights: dict[Limit, float]) -> Iterator[dict[int, Fraction]]:
    """Weighted means of some limits' prices, exactly. Still no matching costs more than 1.

    The first has simple fractions. The second keeps every digit, as a slow link's tiny price needs.
    """
    floats = list(weights.values())
    for numbers in as_whole_numbers(floats), floats:
        exact = [Fraction(number) for number in numbers]
        sums: defaultdict[int, Fraction] = defaultdict(Fraction)
        for limit, weight in zip(weights, exact, strict=True):
            for link, price in limit:
                sums[link] += weight * price
        yield {link: sums[link] / sum(exact) for link in sorted(sums) if sums[link]}
