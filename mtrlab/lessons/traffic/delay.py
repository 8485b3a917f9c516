"""The last step, in lesson 0's landscape: the order of the slots."""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import permutations
from statistics import mean
from typing import NamedTuple

from mtrlab import Network
from mtrlab.exercises.question import ByHand
from mtrlab.lessons.start import cards
from mtrlab.lessons.start.valley import Valley, only_the_village, village_step
from mtrlab.lessons.start.village import Village
from mtrlab.model.elements import Link, Node
from mtrlab.model.radio import RADIO_MBITS, SLOT_MS
from mtrlab.panels.screen import Button, Reader
from mtrlab.panels.step import Script
from mtrlab.steps import Screen, words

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


Work = tuple[tuple[Link, ...], int]  # the link that has each slot, and the slots played so far
START: Work = BUNCHED, 0


def mean_delay(work: Work | None) -> float:
    """In ms."""
    frame, _ = work or START
    return mean(run(frame).delays)


@village_step("9: the order of the slots")
def the_order_of_the_slots(net: Network) -> Script:
    """The reader swaps slots, and watches the packets that the hill passes on."""
    only_the_village(net)
    solution = quickest(), 0
    text = "Swap slots until packets reach the east as quickly as they can. Then press Check."
    question = ByHand(text, mean_delay(solution), unit="ms", outcome=mean_delay, solution=solution)

    def before(reader: Reader) -> Screen:
        frame, played = reader.work or START

        def swap(key: str) -> Reader:
            """A slot changes places with the one before it."""
            k = int(key)
            swapped = *frame[: k - 1], frame[k], frame[k - 1], *frame[k + 1 :]
            return reader.with_work((swapped, played))

        later = reader.with_work((frame, played + 1))
        result = run(frame)
        now = (played - 1) % len(frame)
        title = f"Packets take {words.listed(result.delays)} ms"
        slots = [frozenset([link]) for link in frame]
        card = cards.order_card(slots, now if played else None, title)
        return Screen(
            Valley(result.villages[now], "Play", card, on_send=lambda: later, on_card=swap),
            say=(
                f"On average a packet takes {words.number(mean(result.delays))} ms.",
                f"The town has a new one for the east every {SLOTS_PER_PACKET * SLOT_MS} ms, and "
                f"a slot lasts {SLOT_MS} ms.",
            ),
            how="Press Play to see where they wait.",
            controls=[
                Button("Next slot", lambda: later),
                Button("Start again", lambda: reader.with_work(START)),
            ],
            onward=later if played < len(frame) else None,
        )

    def after(reader: Reader) -> Screen:
        frame, _ = reader.work or START
        compared = "Packets wait at the town for its turn, and again on the hill."
        if frame != BUNCHED:
            compared = (
                f"With each link's slots in a row, it was {words.number(mean_delay(START))} ms "
                f"and {words.number(run(BUNCHED).mbits)} Mbit/s."
            )
        return before(reader).saying(
            f"A packet takes {words.number(mean_delay(reader.work))} ms on average, "
            f"and the east gets {words.number(run(frame).mbits)} Mbit/s.",
            f"{compared} Throughput depends only on how many slots each link has.",
        )

    return question, before, after
