"""Equation 5 under extra conflicts, by column generation. Its prices show which matching to add."""

import time
from collections.abc import Mapping
from fractions import Fraction
from typing import TYPE_CHECKING

import numpy as np

from mtrlab.model.elements import Link, Matching
from mtrlab.model.network import Network
from mtrlab.model.rounding import reaches, tidy
from mtrlab.model.schedule import Phase, length
from mtrlab.solvers.covering import incidence
from mtrlab.solvers.exact import tolerances
from mtrlab.solvers.exact.highs import PRIMAL_SIMPLEX, add_columns, covering_model
from mtrlab.solvers.greedy import first_fit
from mtrlab.solvers.task import Task
from mtrlab.solvers.tolerances import MAX_DENOMINATOR, NO_TIME, as_whole_numbers

if TYPE_CHECKING:
    import networkx as nx


class MatchingProgram:
    """Equation 5, over the matchings that have been found so far. The first are a frame's."""

    def __init__(self, net: Network, graph: "nx.Graph", task: Task, frame: list[Phase]) -> None:
        self.links = net.links
        self.graph = graph
        self.task = task
        self.unit = max(net.demands.values()) / tolerances.LARGEST_SCALED_DEMAND
        self.matchings: list[Matching] = []
        self.model = covering_model(
            np.zeros(len(self.links)),
            simplex_strategy=PRIMAL_SIMPLEX,
            primal_feasibility_tolerance=tolerances.PRIMAL_FEASIBILITY,
            dual_feasibility_tolerance=tolerances.DUAL_FEASIBILITY,
        )
        for phase in frame:
            if task.seconds_left():
                self._add(phase.links.intersection(self.links))

    def solve(self, left: Network, enough: float) -> tuple[list[Phase], dict[Link, Fraction]]:
        """A frame for the demand left, and prices at which no matching costs more than 1.

        It stops once the frame's length is `enough`, or the least possible, or after half the time.
        """
        deadline = time.monotonic() + self.task.seconds_left() / 2
        for row, demand in enumerate(left.demands.values()):
            self.model.changeRowBounds(row, demand / self.unit, np.inf)
        phases: list[Phase] = []
        while self._has_solved():
            solution = self.model.getSolution()
            timed = zip(self.matchings, solution.col_value, strict=True)
            phases = [Phase(links, tidy(t * self.unit)) for links, t in timed if t > NO_TIME]
            if reaches(enough, length(phases)):
                break
            prices = dict(zip(self.links, solution.row_dual, strict=True))
            is_late = time.monotonic() > deadline
            matching = self._filled(frozenset(), prices, left)
            if is_late or sum(prices[link] for link in matching) <= tolerances.TOO_COSTLY:
                links, proof = most_expensive(self.graph, prices, self.task.seconds_left() / 4)
                matching = self._filled(links, prices, left)
                if is_late or sum(prices[link] for link in matching) <= tolerances.TOO_COSTLY:
                    return phases, proof
            self._add(matching)
        return phases, {}

    def _has_solved(self) -> bool:
        self.model.setOptionValue("time_limit", self.model.getRunTime() + self.task.seconds_left())
        self.model.run()
        return self.model.getModelStatus().name == "kOptimal" and self.task.seconds_left() > 0

    def _filled(self, links: Matching, prices: Mapping[Link, float], left: Network) -> Matching:
        """These links, and then all that fit: the most expensive first, and then the heaviest."""
        order = sorted(self.links, key=lambda link: (-prices[link], -left.demands[link]))
        return first_fit([*links, *order], self.task.rivals)

    def _add(self, matching: Matching) -> None:
        self.matchings.append(matching)
        add_columns(self.model, incidence([matching], self.links))


def most_expensive(
    graph: "nx.Graph", prices: Mapping[Link, float], seconds: float
) -> tuple[Matching, dict[Link, Fraction]]:
    """The matching that costs the most, and the prices as fractions at which it costs 1.

    An integer program finds it. The prices are whole numbers there, so that its answer is exact.
    """
    from scipy.optimize import Bounds, LinearConstraint, milp

    weights = as_whole_numbers(list(prices.values()))
    if max(weights) > MAX_DENOMINATOR:
        weights = [round(price * MAX_DENOMINATOR) for price in prices.values()]
    weight = {link: amount for link, amount in zip(prices, weights, strict=True) if amount > 0}
    if not weight:
        return frozenset(), {}
    edges = [(a, b) for a in weight for b in graph[a] if b in weight]
    result = milp(
        c=[-amount for amount in weight.values()],  # it minimises
        constraints=LinearConstraint(incidence(edges, weight).T, ub=1) if edges else None,
        integrality=1,
        bounds=Bounds(0, 1),
        options={"time_limit": seconds, "mip_rel_gap": 0},
    )
    if not result.success:
        return frozenset(), {}
    links = frozenset(link for link, is_on in zip(weight, result.x, strict=True) if is_on > 0.5)
    cost = sum(weight[link] for link in links)
    return links, {link: Fraction(amount, cost) for link, amount in weight.items()}
