"""Step 7: does a frame of a few whole slots exist? Try each node's possible sets of sending slots.

A set of slots is held as a number, whose bit s is 1 if the node sends in slot s. So 0b0101 is
{0, 2}, and counting from 0 to 2**slots - 1 lists every set. For sets a and b:

    a & ~b                the slots in a but not in b: those that serve a link from a to b
    np.bitwise_count(a)   how many slots a has
    a >> 1                a moved down a slot, so that its bit s tells of slot s + 1
    a ^ b                 the slots in which a and b differ

Two slots are *twins* while every node placed so far has the same role in both. Swapping them gives
nothing new, so the next node need only try sending in the first few of a run of twins. Bit s of
`twins` is 1 while slots s and s + 1 are twins.
"""

import numpy as np

from mtrlab.solvers.exact.links import Links
from mtrlab.solvers.task import Task

MAX_SLOTS = 10  # each node has 2**slots sets to choose from


class GaveUp(Exception):
    """The search ran out of patience or time, which proves nothing."""


def backtrack(links: Links, slots: int, patience: int, task: Task) -> np.ndarray | None:
    """A cut for each slot, or None if there is provably no such frame.

    Raises GaveUp after trying `patience` sets, or when time is up.
    """
    search = _Backtracking(links, slots, patience, task)
    every_node = np.ones(links.node_count, bool)
    all_twins = 2 ** (slots - 1) - 1  # a 1 for each slot but the last
    if not search.place_nodes(every_node, search.first_options(), all_twins):
        return None
    sends = (search.chosen[:, None] >> np.arange(slots)) & 1  # bit s of each set goes to column s
    return sends.astype(np.int8)


class _Backtracking:
    """A search in progress. `options[node, set]` says whether the node may still take the set."""

    def __init__(self, links: Links, slots: int, patience: int, task: Task) -> None:
        self.slots = slots
        self.patience = patience
        self.task = task
        self.sets = np.arange(2**slots, dtype=np.uint16)
        # Bit s is 1 if the set has slot s + 1 without slot s.
        self.skipped_slots = (self.sets >> 1) & ~self.sets
        self.demand = np.zeros((links.node_count, links.node_count))  # [tail, head]
        self.demand[links.tails, links.heads] = links.demand
        self.chosen = np.zeros(links.node_count, int)  # the set of each node that is placed
        # How hard each node is to place: its neighbours, and then the dead ends that it has caused.
        adjacent = self.demand + self.demand.T > 0
        self.difficulty = 1 + adjacent.sum(axis=1)

    def first_options(self) -> np.ndarray:
        """The sets that leave each node enough slots for its heaviest link out, and in."""
        sending = np.bitwise_count(self.sets)
        receiving = self.slots - sending
        most_out = self.demand.max(axis=1)[:, None]
        most_in = self.demand.max(axis=0)[:, None]
        return (sending >= most_out) & (receiving >= most_in)

    def place_nodes(self, unplaced: np.ndarray, options: np.ndarray, twins: int) -> bool:
        """Choose a set for every unplaced node. False if their options allow no frame."""
        if not unplaced.any():
            return True
        # A hard node with few options goes first, so that a dead end shows early.
        node = np.where(unplaced, options.sum(axis=1) / self.difficulty, np.inf).argmin()
        unplaced = unplaced.copy()
        unplaced[node] = False

        skips_no_twin = (self.skipped_slots & twins) == 0
        for choice in self.sets[options[node] & skips_no_twin]:
            self.patience -= 1
            if self.patience < 0 or not self.task.seconds_left():
                raise GaveUp
            self.chosen[node] = choice
            options_left = options & self.compatible_sets(node, choice)
            stuck = unplaced & ~options_left.any(axis=1)
            if stuck.any():
                self.difficulty[stuck] += 1
                continue
            role_changes = int(choice ^ (choice >> 1))  # bit s: slots s and s + 1 now differ
            if self.place_nodes(unplaced, options_left, twins & ~role_changes):
                return True
        return False

    def compatible_sets(self, node: np.intp, choice: np.uint16) -> np.ndarray:
        """For each other node, the sets that would serve its links with this node, both ways."""
        slots_out = np.bitwise_count(choice & ~self.sets)
        slots_back = np.bitwise_count(self.sets & ~choice)
        demand_out = self.demand[node, :, None]
        demand_back = self.demand[:, node, None]
        return (slots_out >= demand_out) & (slots_back >= demand_back)
