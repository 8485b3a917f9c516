"""The first frame: HWF, with its sorting done on arrays and its demands made coarse."""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from mtrlab.solvers.exact.links import Links

PIECES = 20  # at most, for the largest demand
IDLE, SENDS, RECEIVES = range(3)


def assign_roles(queue: Iterable[tuple[int, int]], role: bytearray) -> None:
    """`first_fit` from greedy.py, for numbered nodes."""
    for tail, head in queue:
        if role[tail] != RECEIVES and role[head] != SENDS:
            role[tail], role[head] = SENDS, RECEIVES


def hwf_rounds(links: Links, demand: np.ndarray) -> Iterator[tuple[np.ndarray, float, float]]:
    """Each round's cut and duration, and the largest demand that it starts with."""
    queue = demand.nonzero()[0]
    left = demand[queue]
    while len(queue):
        order = (-left).argsort(kind="stable")
        queue, left = queue[order], left[order]
        tails, heads = links.tails[queue], links.heads[queue]
        assign_roles(zip(tails.data, heads.data, strict=True), role := bytearray(links.n))
        cut = (np.frombuffer(role, np.int8) == SENDS).view(np.int8)
        taken = cut[tails] > cut[heads]
        duration = left[taken].min()
        yield cut, duration, left[0]
        after = left - duration * taken
        unfinished = after > left * 1e-12
        queue, left = queue[unfinished], after[unfinished]


def coarse_hwf(links: Links, demand: np.ndarray) -> tuple[np.ndarray, np.ndarray, float]:
    """Cuts, their durations, and the unit that the demands were rounded up to."""
    top, whole = float(demand.max()), not (demand % 1).any()
    unit = math.ceil(top / PIECES) if whole else top / PIECES or top
    units = np.maximum(np.ceil(demand / unit), demand > 0)
    cuts, durations, _ = zip(*hwf_rounds(links, units), strict=True)
    return np.array(cuts).T, np.array(durations) * unit, unit
