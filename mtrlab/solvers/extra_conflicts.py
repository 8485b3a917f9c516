"""The method "optimal" under extra conflicts. A slot is then no longer any cut, so this works on
the conflict graph. The steps are numbered as in docs/solver.md.
"""

import math
import random
import time
from contextlib import suppress
from fractions import Fraction
from itertools import takewhile
from typing import TYPE_CHECKING

from mtrlab.errors import MtrError
from mtrlab.model.bounds import node_bound, priced_bound
from mtrlab.model.elements import Link
from mtrlab.model.interference import pairs_among
from mtrlab.model.matchings import conflict_graph
from mtrlab.model.network import Network
from mtrlab.model.playback import demand_left
from mtrlab.model.rounding import reaches
from mtrlab.model.schedule import Phase, length
from mtrlab.solvers.enumeration import enumeration
from mtrlab.solvers.exact.matching_program import MatchingProgram
from mtrlab.solvers.greedy import first_fit, rounds
from mtrlab.solvers.priorities import Backlog, Rule, heaviest_first
from mtrlab.solvers.task import Answer, Task
from mtrlab.solvers.tolerances import OVERSHOOT

if TYPE_CHECKING:
    import networkx as nx

RETRIES = 100  # of HWF, before the linear program is tried
MOST_BLAME = 0.2  # that a link gains by being late in one phase
CORE_SIZES = 30, 60, 120  # links


def optimal_with_conflicts(task: Task) -> Answer:
    """The best frame and the best bound found in the time."""
    search = Search(task)
    for step in search.retry_hwf, search.price_cores, search.round_the_program, search.list_all:
        if search.is_open():
            step()
    return Answer(search.frame, search.bound)


class Search:
    """The best frame and the best bound so far, and the steps that improve them."""

    def __init__(self, task: Task) -> None:
        """Step 1: the heaviest clique gives a bound, and HWF gives a frame."""
        self.task = task
        self.net = Network({link: demand for link, demand in task.net.demands.items() if demand})
        self.graph = conflict_graph(self.net, conflicts=pairs_among(self.net.links, task.rivals))
        self.bound = node_bound(self.net, task.integer)
        self._offer_prices(_heaviest_clique(self.net, self.graph, task.seconds_left() / 4))
        self.frame = self._greedy_frame(self.net, heaviest_first)
        self.blame: dict[Link, float] = dict.fromkeys(self.net.links, 0)

    def is_open(self) -> bool:
        """May a shorter frame exist, and is there time to look for it?"""
        return self.task.seconds_left() > 0 and not reaches(self.bound.value, length(self.frame))

    def retry_hwf(self) -> None:
        """Step 2: a link that is served after the bound has passed comes earlier the next time."""

        def heavy_and_blamed(link: Link, left: Backlog) -> float:
            return left.demand[link] * (1 + self.blame[link])

        rng = random.Random(self.task.seed)
        time_to_keep = self.task.seconds_left() / 2
        frame = self.frame
        for _ in range(RETRIES):
            if not self.is_open() or self.task.seconds_left() < time_to_keep:
                return
            for link, demand in demand_left(self.net, frame, self.bound.value).items():
                if demand:
                    self.blame[link] += MOST_BLAME * rng.random()
            frame = self._greedy_frame(self.net, heavy_and_blamed)
            self._offer_frame(frame)

    def price_cores(self) -> None:
        """Step 3: the best prices for the links with most blame, which bound the whole network."""
        most_blamed = sorted(self.net.links, key=lambda link: -self.blame[link])
        for size in CORE_SIZES:
            if self.is_open():
                core = Network({link: self.net.demands[link] for link in most_blamed[:size]})
                program = MatchingProgram(core, self.graph, self.task, self.frame)
                _, prices = program.solve(core, enough=self.bound.value)
                self._offer_prices(prices)

    def round_the_program(self) -> None:
        """Step 4: solve Equation 5, keep its whole slots, and solve it again for what is left."""
        program = MatchingProgram(self.net, self.graph, self.task, self.frame)
        kept: list[Phase] = []
        left = self.net
        while self.is_open() and any(left.demands.values()):
            phases, prices = program.solve(left, enough=self.bound.value - length(kept))
            self._offer_prices(prices)
            if not phases:
                return
            kept += _whole_slots_of(phases) if self.task.integer else phases
            left = self.net.with_demands(demand_left(self.net, kept, math.inf))
            self._offer_frame(kept + self._greedy_frame(left, heaviest_first))

    def list_all(self) -> None:
        """Step 5: prices cannot prove what whole slots cost, but the paper's method can."""
        with suppress(MtrError):  # there are too many matchings to list
            frame, bound = enumeration(self.task)
            self._offer_frame(frame)
            if bound and bound.value > self.bound.value:
                self.bound = bound

    def _offer_frame(self, frame: list[Phase]) -> None:
        self.frame = min(self.frame, frame, key=length)

    def _offer_prices(self, prices: dict[Link, Fraction]) -> None:
        bound = priced_bound(self.net, prices, self.task.integer)
        if bound.value > self.bound.value:
            self.bound = bound

    def _greedy_frame(self, net: Network, rule: Rule) -> list[Phase]:
        """If time runs out, each further matching runs until all of its links are served."""
        phases = []
        for this_round in rounds(net, rule, self.task.rivals):
            if not self.task.seconds_left():
                waiting = this_round.order
                while waiting:
                    links = first_fit(waiting, self.task.rivals)
                    phases.append(Phase(links, max(this_round.left.demand[x] for x in links)))
                    waiting = [link for link in waiting if link not in links]
                break
            phases.append(this_round.phase)
        return phases


def _heaviest_clique(net: Network, graph: "nx.Graph", seconds: float) -> dict[Link, Fraction]:
    """The price 1 on some links that all conflict with each other, and so must take turns."""
    import networkx as nx

    deadline = time.monotonic() + seconds
    cliques = takewhile(lambda _: time.monotonic() < deadline, nx.find_cliques(graph))
    heaviest = max(cliques, key=lambda links: sum(net.demands[x] for x in links), default=())
    return {link: Fraction(1) for link in net.links if link in heaviest}


def _whole_slots_of(phases: list[Phase]) -> list[Phase]:
    """Each time rounded down. If that leaves nothing, one slot of the longest phase."""
    whole = [Phase(links, int(duration + OVERSHOOT)) for links, duration in phases]
    longest = max(phases, key=lambda phase: phase.duration)
    return [phase for phase in whole if phase.duration] or [Phase(longest.links, 1)]
