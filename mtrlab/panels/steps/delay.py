"""Lesson 9's last step, in lesson 0's landscape: the order of the slots."""

from statistics import mean

from ipywidgets import Widget

from mtrlab import words
from mtrlab.exercises.question import Question
from mtrlab.figures.village import cards
from mtrlab.model import radio
from mtrlab.model.relaying import BUNCHED, SLOTS_PER_PACKET, quickest, run
from mtrlab.panels.steps.village_stage import VillageStep, show


class OrderOfSlots(VillageStep):
    """The reader swaps slots, and watches the packets that the hill passes on."""

    title = "9: the order of the slots"
    is_worked_by_hand = True

    def build(self) -> Widget:
        """The order can be put back."""
        self.button("Next slot", self.send)
        self.button("Start again", self.wipe)
        return super().build()

    def question(self) -> Question:
        """The guess is the mean delay of the reader's frame."""
        text = "Swap slots until packets reach the east as quickly as they can. Then press Check."
        return Question(text, mean(run(quickest()).delays), unit="ms")

    def wipe(self) -> None:
        """Each link has all its slots in a row."""
        self.frame = list(BUNCHED)
        self.slots_sent = 0

    def fill_in(self) -> None:
        """The quickest order."""
        self.frame = list(quickest())
        self.slots_sent = 0

    def work(self) -> float:
        """Every order is a whole frame."""
        return mean(run(self.frame).delays)

    def press_on_card(self, key: str) -> None:
        """Swap a slot with the one before it."""
        k = int(key)
        self.frame[k - 1], self.frame[k] = self.frame[k], self.frame[k - 1]

    def send(self) -> None:
        """The clock moves on by a slot."""
        self.slots_sent += 1

    def act_out(self) -> bool:
        """Play the frame once."""
        if self.slots_sent >= len(self.frame):
            return False
        self.send()
        return True

    def draw_question(self) -> None:
        """The frame, and what each packet makes of it."""
        result = run(self.frame)
        now = (self.slots_sent - 1) % len(self.frame)
        title = f"Packets take {words.listed(result.delays)} ms"
        slots = [frozenset([link]) for link in self.frame]
        card = cards.order_card(slots, now if self.slots_sent else None, title)
        show(self.landscape, result.villages[now], switches=(), button="Play", card=card)
        self.message.say(
            f"On average a packet takes {words.number(self.work())} ms.",
            f"The town has a new one for the east every {SLOTS_PER_PACKET * radio.SLOT_MS} ms, and "
            f"a slot lasts {radio.SLOT_MS} ms. Press Play to see where they wait.",
        )

    def draw(self) -> None:
        """The delay beside the throughput."""
        self.draw_question()
        mine, bunched = run(self.frame), run(BUNCHED)
        if tuple(self.frame) == BUNCHED:
            compared = "Packets wait at the town for its turn, and again on the hill."
        else:
            compared = (
                f"With each link's slots in a row, it was {words.number(mean(bunched.delays))} ms "
                f"and {words.number(bunched.mbits)} Mbit/s."
            )
        self.message.say(
            f"A packet takes {words.number(self.work())} ms on average, "
            f"and the east gets {words.number(mine.mbits)} Mbit/s.",
            f"{compared} Throughput depends only on how many slots each link has.",
        )
