"""Packets that the hill passes on from the town to the east, and how long each of them takes."""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import permutations
from statistics import mean
from typing import NamedTuple

from mtrlab.lessons.start.village import Village
from mtrlab.model.elements import Link, Node
from mtrlab.model.radio import RADIO_MBITS, SLOT_MS

UPHILL: Link = ("town", "hill")
DOWNHILL: Link = ("hill", "east")
BUNCHED = (UPHILL,) * 3 + (DOWNHILL,) * 3  # a frame, as the link that has each slot
SLOTS_PER_PACKET = 2  # the town has a new one this often
FRAMES_TO_SETTLE = 3  # after these, every frame is like the one before


@dataclass(frozen=True)
class Relaying(Village):
    """The village at the end of a slot, with queues that fill as well as empty."""

    at_town: int = 0
    at_hill: int = 0

    def waiting(self, link: Link) -> int:
        """The packets in this link's queue."""
        return {UPHILL: self.at_town, DOWNHILL: self.at_hill}.get(link, 0)

    def arrived(self, mast: Node) -> int:
        """Only the packet that is landing in the east lights a house."""
        return int(mast == DOWNHILL[1] and DOWNHILL in self.flying)

    def is_joined(self, link: Link) -> bool:
        """A packet for the hill goes into its queue."""
        return link == DOWNHILL and UPHILL in self.flying


class Run(NamedTuple):
    """One frame, once the queues have settled."""

    villages: list[Relaying]  # after each slot
    delays: list[int]  # in ms, of each packet that arrives

    @property
    def mbits(self) -> float:
        """What the east receives."""
        return RADIO_MBITS * len(self.delays) / len(self.villages)


def run(frame: Sequence[Link]) -> Run:
    """Repeat the frame. Each queue holds the slots in which its packets were made.

    >>> run(BUNCHED).delays, run((UPHILL, DOWNHILL) * 3).delays
    ([12, 10, 8], [4, 4, 4])
    """
    queues: dict[Link, deque[int]] = {UPHILL: deque(), DOWNHILL: deque()}
    last = Run([], [])
    for slot, link in enumerate([*frame] * (FRAMES_TO_SETTLE + 1)):
        if slot % len(frame) == 0:
            last = Run([], [])
        if slot % SLOTS_PER_PACKET == 0:
            queues[UPHILL].append(slot)
        beam = frozenset([link])
        flying = beam if queues[link] else frozenset()
        if flying:
            made = queues[link].popleft()
            if link == UPHILL:
                queues[DOWNHILL].append(made)
            else:
                last.delays.append((slot + 1 - made) * SLOT_MS)
        waiting = len(queues[UPHILL]), len(queues[DOWNHILL])
        last.villages.append(Relaying(frozenset(link[:1]), beam, (beam,) * slot, flying, *waiting))
    return last


def quickest() -> tuple[Link, ...]:
    """The order of the same slots in which packets take least time."""
    return min(sorted(set(permutations(BUNCHED))), key=lambda frame: mean(run(frame).delays))
