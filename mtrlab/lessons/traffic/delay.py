"""The last step, in lesson 0's landscape: the order of the slots."""

from statistics import mean

from mtrlab import Network
from mtrlab.exercises.question import ByHand
from mtrlab.lessons.start.drawing import cards
from mtrlab.lessons.start.valley import Valley, only_the_village, village_step
from mtrlab.lessons.traffic.relaying import BUNCHED, SLOTS_PER_PACKET, quickest, run
from mtrlab.model.elements import Link
from mtrlab.model.radio import SLOT_MS
from mtrlab.panels.screen import Button, Reader
from mtrlab.panels.step import Script
from mtrlab.steps import Screen, words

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
