"""Ready-made frames in which all of some nodes send to each other equally often.

The best of these are far too rare for a search to find. They come from Hadamard matrices, whose
rows of +1 and -1 each agree with every other in just half their places.
"""

from collections.abc import Iterator
from functools import cache
from itertools import combinations, islice
from typing import NamedTuple

import numpy as np

from mtrlab.solvers.exact.cliques import slots_for

PRIMES = 3, 5, 7, 11, 13, 17, 19, 23, 31, 43, 47  # with doubling, these give every order to 48
LARGEST_ORDER = 48
LARGEST_REST = 60  # of a demand, that is put together in the best way; the bulk is one design


class Design(NamedTuple):
    """Slots in which every node sends to every other `demand` times: [node, slot]."""

    cuts: np.ndarray
    demand: int

    @property
    def slots(self) -> int:
        """How many it takes."""
        return self.cuts.shape[1]


def even_frame(nodes: int, demand: float, integer: bool) -> tuple[np.ndarray, np.ndarray]:
    """Cuts and their durations, for this many nodes with this demand on every link.

    >>> [int(even_frame(16, demand, integer=True)[1].sum()) for demand in (1, 3, 5, 8)]
    [6, 12, 19, 30]
    """
    designs = _designs(nodes)
    thriftiest = min(designs, key=lambda design: design.slots / design.demand)
    repeats = demand / thriftiest.demand
    others: list[Design] = []
    if integer:
        repeats = max(0, demand - LARGEST_REST) // thriftiest.demand
        others = _shortest_mix(designs, int(demand - repeats * thriftiest.demand))
    parts = [(design, 1.0) for design in others] + [(thriftiest, repeats)] * bool(repeats)
    cuts = np.concatenate([design.cuts[:nodes] for design, _ in parts], axis=1)
    return cuts, np.concatenate([np.full(design.slots, time) for design, time in parts])


def _shortest_mix(designs: list[Design], demand: int) -> list[Design]:
    """Designs whose demands add up to at least this, in the fewest slots."""
    best: list[tuple[int, list[Design]]] = [(0, [])]  # for each demand so far
    for wanted in range(1, demand + 1):
        last = min(designs, key=lambda x: x.slots + best[max(0, wanted - x.demand)][0])
        slots, before = best[max(0, wanted - last.demand)]
        best.append((slots + last.slots, [*before, last]))
    return best[demand][1]


def _designs(nodes: int) -> list[Design]:
    """Those that have room for this many nodes."""
    slots = slots_for(nodes)
    halves = islice(combinations(range(slots), slots // 2), nodes)
    sperner = np.array([np.isin(range(slots), half) for half in halves], np.int8)
    return [Design(sperner, 1), *(x for x in _hadamard_designs() if len(x.cuts) >= nodes)]


@cache
def _hadamard_designs() -> list[Design]:
    designs = []
    for H in {len(H): H for H in _hadamard_matrices()}.values():
        H = H * H[0] * H[:, :1] * H[0, 0]  # so the first row and column are all +1
        rows = (H[1:] > 0).astype(np.int8)
        with_opposites = np.concatenate([rows, 1 - rows])
        quarter = len(H) // 4
        designs.append(Design(rows[:, 1:], quarter))
        designs.append(Design(with_opposites, quarter))
        designs.append(Design(with_opposites.T, 2 * quarter))
    return designs


def _hadamard_matrices() -> Iterator[np.ndarray]:
    """Paley's two constructions, from the squares modulo a prime, and Sylvester's doubling."""
    doubler = np.array([[1, 1], [1, -1]])
    for prime in PRIMES:
        sign = np.full(prime, -1)
        sign[np.arange(prime) ** 2 % prime] = 1
        sign[0] = 0
        C = np.ones((prime + 1, prime + 1), int)
        C[1:, 1:] = sign[np.subtract.outer(range(prime), range(prime)) % prime]
        C[:, 0] = sign[-1]
        C[0, 0] = 0
        identity = np.eye(prime + 1, dtype=int)
        H = C + identity
        if prime % 4 == 1:
            H = np.kron(C, doubler) + np.kron(identity, [[1, -1], [-1, -1]])
        while len(H) <= LARGEST_ORDER:
            yield H
            H = np.kron(doubler, H)
