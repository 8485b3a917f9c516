"""Step 3, the first frame: HWF, with its sorting done on arrays and its demands made coarse."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from mtrlab.model.network import Network
from mtrlab.model.rounding import tidy
from mtrlab.model.schedule import Phase
from mtrlab.solvers.exact.draft import Draft
from mtrlab.solvers.exact.links import RECEIVES, SENDS, Links
from mtrlab.solvers.tolerances import CRUMB_OF_DEMAND

MAX_UNITS = 20  # in the largest demand, which keeps HWF's rounds and the draft's pieces few
NO_ROLE = 2  # neither SENDS nor RECEIVES: none of the node's links has been taken


class Round(NamedTuple):
    """One round of HWF. `heaviest_demand` is the largest that was left as it began."""

    cut: np.ndarray
    duration: float
    heaviest_demand: float
    taken: np.ndarray  # the links' numbers


def first_frame(links: Links) -> Draft:
    """A draft that serves every link, for the later steps to shorten."""
    cuts, durations, unit = coarse_hwf(links, links.demand)
    units = (durations / unit).round().astype(int)
    return Draft(links, cuts, durations, first_frame_cuts=cuts.repeat(units, axis=1), unit=unit)


def coarse_hwf(links: Links, demand: np.ndarray) -> tuple[np.ndarray, np.ndarray, float]:
    """HWF on demands rounded up to whole units: its cuts, their durations, and the unit."""
    unit = _coarse_unit(demand)
    # A tiny demand needs one unit, even if the division rounds it to 0.
    units = np.maximum(np.ceil(demand / unit), demand > 0)
    cuts, durations, *_ = zip(*hwf_rounds(links, units), strict=True)
    return np.array(cuts).T, np.array(durations) * unit, unit


def hwf_rounds(links: Links, demand: np.ndarray) -> Iterator[Round]:
    """The same rounds as the loop in greedy.py makes for HWF."""
    queue = demand.nonzero()[0]
    left = demand[queue]  # in the queue's order
    while len(queue):
        heaviest_first = (-left).argsort(kind="stable")
        queue = queue[heaviest_first]
        left = left[heaviest_first]

        tails = links.tails[queue]
        heads = links.heads[queue]
        cut = _first_fit(tails, heads, links.node_count)
        taken = cut[tails] > cut[heads]
        duration = left[taken].min()
        yield Round(cut, duration, left[0], queue[taken])

        after = left - duration * taken
        unfinished = after > left * CRUMB_OF_DEMAND
        queue = queue[unfinished]
        left = after[unfinished]


def _first_fit(tails: np.ndarray, heads: np.ndarray, node_count: int) -> np.ndarray:
    """`first_fit` from greedy.py, giving a cut. A node that is left without a role receives."""
    # Python reads single items from a bytearray, or from `.data`, much faster than from an array.
    role = bytearray([NO_ROLE]) * node_count
    for tail, head in zip(tails.data, heads.data, strict=True):
        if role[tail] != RECEIVES and role[head] != SENDS:
            role[tail] = SENDS
            role[head] = RECEIVES
    return (np.frombuffer(role, np.int8) == SENDS).view(np.int8)


def _coarse_unit(demand: np.ndarray) -> float:
    """The time of which the largest demand needs at most MAX_UNITS; whole if the demands are."""
    largest = float(demand.max())
    unit = largest / MAX_UNITS
    if not (demand % 1).any():
        return math.ceil(unit)
    if unit == 0:  # too small for floating point
        return largest
    return unit


def hwf_phases(net: Network) -> Iterator[Phase]:
    """HWF's own frame, for a network so large that the loop in greedy.py is slow."""
    links = Links.from_network(net)
    for _, duration, _, taken in hwf_rounds(links, links.demand):
        yield Phase(links.matching(np.sort(taken)), tidy(float(duration)))
