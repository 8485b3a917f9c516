"""Does a frame of a few whole slots exist? Try each node's possible sets of sending slots."""

import numpy as np

from mtrlab.solvers.exact.links import Links
from mtrlab.solvers.task import Task

MAX_SLOTS = 10


class GaveUp(Exception):
    """The search ran out of patience or time, which proves nothing."""


def backtrack(links: Links, slots: int, patience: int, task: Task) -> np.ndarray | None:
    """A cut for each slot, or None if there is provably no such frame."""
    sets = np.arange(2**slots, dtype=np.uint16)  # bit s says "sends in slot s"
    need = np.zeros((links.n, links.n))
    need[links.tails, links.heads] = links.demand
    chosen, near = np.zeros(links.n, int), need + need.T > 0
    trouble = 1 + near.sum(axis=1)

    def place(options: np.ndarray, free: np.ndarray, alike: int) -> bool:
        """Bit s of `alike` is set while slots s and s + 1 are interchangeable."""
        nonlocal patience
        if not free.any():
            return True
        node = np.where(free, options.sum(axis=1) / trouble, np.inf).argmin()
        free = free & (np.arange(links.n) != node)
        # Of interchangeable slots, a node need only try sending in the first few.
        for mine in sets[options[node] & (sets >> 1 & ~sets & alike == 0)]:
            if (patience := patience - 1) < 0 or not task.seconds_left():
                raise GaveUp
            out, back = np.bitwise_count(mine & ~sets), np.bitwise_count(sets & ~mine)
            left = options & (out >= need[node][:, None]) & (back >= need[:, [node]])
            stuck = free & ~left.any(axis=1)
            trouble[stuck] += 1
            chosen[node] = mine
            if not stuck.any() and place(left, free, alike & ~int(mine ^ mine >> 1)):
                return True
        return False

    size = np.bitwise_count(sets)
    options = (size >= need.max(axis=1)[:, None]) & (slots - size >= need.max(axis=0)[:, None])
    if place(options, np.ones(links.n, bool), 2 ** (slots - 1) - 1):
        return (chosen[:, None] >> np.arange(slots) & 1).astype(np.int8)
    return None
