"""Step 7's questions in true and false, for the SAT solver CaDiCaL. It uses no floating point.

A variable is a number from 1. A clause is a list of variables, of which one must be true; a minus
sign means "not".
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations, count, pairwise

import numpy as np

from mtrlab.solvers.exact.links import Links
from mtrlab.solvers.task import GaveUp, Task

MAX_SLOTS = 12  # beyond this, counting slots in clauses is slower than the other searches
MAX_CLAUSES = 300_000  # a larger search takes too long to set up
CONFLICTS_AT_ONCE = 500  # between looks at the clock; CaDiCaL cannot be stopped from outside

Clause = list[int]


class SatSearch:
    """A search that can be taken up again, with all that it has learnt."""

    def __init__(self, clauses: Iterable[Clause], variables: np.ndarray) -> None:
        from pysat.solvers import Cadical195  # most networks are solved without it

        self.solver = Cadical195()
        for clause in clauses:  # an older pysat takes an empty clause only in this way
            self.solver.add_clause(clause)
        self.variables = variables

    def run(self, conflicts: int, task: Task) -> np.ndarray | None:
        """0 or 1 for each of `variables`, or None if the clauses provably cannot all hold.

        Raises GaveUp after this many dead ends, or when time is up.
        """
        for _ in range(0, conflicts, CONFLICTS_AT_ONCE):
            if not task.seconds_left():
                break
            self.solver.conf_budget(CONFLICTS_AT_ONCE)
            # On the main thread it would catch Ctrl-C itself, and could then crash the process.
            with ThreadPoolExecutor(1) as thread:
                answer = thread.submit(self.solver.solve_limited).result()
            if answer is False:
                return None
            if answer:
                return np.isin(self.variables, self.solver.get_model()).astype(np.int8)
        raise GaveUp


def suits(links: Links, slots: float) -> bool:
    """Is `frame_search` small enough?"""
    if slots > MAX_SLOTS:
        return False
    return sum(2 * slots + math.comb(int(slots), int(x) - 1) for x in links.demand) <= MAX_CLAUSES


def frame_search(links: Links, slots: int) -> SatSearch:
    """Is there a frame of this many slots? The answer is its cuts: [node, slot]."""
    sends = 1 + np.arange(links.node_count * slots).reshape(-1, slots)
    fresh = count(sends.size + 1)
    clauses = list(_in_order(sends, fresh))
    for tail, head, demand in zip(
        sends[links.tails], sends[links.heads], links.demand, strict=True
    ):
        is_on = [next(fresh) for _ in range(slots)]
        for on, tail_sends, head_sends in zip(is_on, tail.tolist(), head.tolist(), strict=True):
            clauses += [[-on, tail_sends], [-on, -head_sends]]
        # It is on in `demand` slots if it is on in one of every `slots - demand + 1`.
        clauses += map(list, combinations(is_on, max(0, slots - int(demand) + 1)))
    return SatSearch(clauses, sends)


def colouring_search(links: Links, colours: int, clique: Sequence[int]) -> SatSearch:
    """Can neighbours be given different colours? The answer marks each node's: [node, colour]."""
    has = 1 + np.arange(links.node_count * colours).reshape(-1, colours)
    edges = np.unique(np.sort([links.tails, links.heads], axis=0), axis=1)
    not_both = -np.stack([has[edges[0]], has[edges[1]]], axis=-1).reshape(-1, 2)
    fixed = [[int(has[node, colour])] for colour, node in enumerate(clique)]  # any order would do
    return SatSearch([*has.tolist(), *not_both.tolist(), *fixed], has)


def _in_order(sends: np.ndarray, fresh: Iterator[int]) -> Iterator[Clause]:
    """Slots may be swapped, so only frames whose slots are in dictionary order need be tried."""
    for earlier, later in pairwise(sends.T.tolist()):
        same_so_far = next(fresh)
        yield [same_so_far]
        for a, b in zip(earlier, later, strict=True):
            still_same = next(fresh)
            yield [-same_so_far, a, -b]
            yield [-same_so_far, a, still_same]
            yield [-same_so_far, -b, still_same]
            same_so_far = still_same
