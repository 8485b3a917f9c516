"""Lesson 0's steps in the village: play, try both at once, build a frame, and repeat it."""

import math

from ipywidgets import Widget

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.exercises.question import Question
from mtrlab.figures.village import cards
from mtrlab.model import radio
from mtrlab.model.bounds import busiest_node
from mtrlab.model.elements import Link, Matching, Node
from mtrlab.model.village import RELAY, Village, after, busiest, one_at_a_time
from mtrlab.panels.steps.village_stage import VillageStep, show
from mtrlab.text.village import what_is_happening

TO_HILL: Link = ("town", "hill")
TO_EAST: Link = ("hill", "east")


class Play(VillageStep):
    """Click masts, and send packets."""

    title = "0: play"
    opens_lesson = True
    is_worked_by_hand = True

    most: int  # packets that one press has sent
    is_explained: bool

    def build(self) -> Widget:
        """The queues can be filled again."""
        self.button("Refill", self._refill)
        self.message.add_class("mtr-one-line")  # so the step fits a laptop under the lesson's title
        return super().build()

    def question(self) -> Question:
        """The guess is the reader's best press so far."""
        text = "How many packets can you get across with one press of Send? Try, then Check."
        return Question(text, len(busiest().ready), unit="packet")

    def send(self) -> None:
        """Keep the best score."""
        super().send()
        self.most = max(self.most, len(self.village.flying))

    def work(self) -> float:
        """Only packets that have crossed count."""
        if not self.most:
            raise MtrError("Press Send in the picture first.")
        return self.most

    def wipe(self) -> None:
        """Forget the score too."""
        super().wipe()
        self.most = 0
        self.is_explained = False

    def draw_question(self) -> None:
        """What has happened, or what Send would do."""
        show(self.landscape, self.village)
        headline, detail, tone = what_is_happening(self.village)
        if not self.village.packets_left:
            detail = "Press Refill to play again."
        elif self.village.flying:
            detail = f"Your best so far: {self.most}."
        self.message.say(headline, detail, tone)

    def draw(self) -> None:
        """Show the best setting once. After that the reader plays on."""
        if self.is_explained:
            self.draw_question()
            return
        self.is_explained = True
        self.village = busiest()
        show(self.landscape, self.village)
        self.message.say(
            f"The {words.listed(self.village.talking)} talks, and the others listen.",
            f"Each of its {len(self.village.ready)} dishes can send a packet. Press Send.",
        )

    def act_out(self) -> bool:
        """Send the packets of the best setting."""
        if self.village != busiest():
            return False
        self.send()
        return True

    def _refill(self) -> None:
        self.village = self.village.refilled()


class BothAtOnce(VillageStep):
    """The hill talks to east while it listens to the town."""

    title = "0: both at once"
    distances = (("5 km", 5000), ("1 km", 1000), ("100 m", 100))

    def build(self) -> Widget:
        """Once the answer is out, the town can come closer."""
        self.distance = self.with_answer(self.switch(self.distances))
        return super().build()

    def question(self) -> Question:
        """Asked at the first distance."""
        label, metres = self.distances[0]

        def in_words(times: float) -> str:
            return f"{words.number(times)} times"

        return Question(
            f"The town is {label} away. How much louder does the hill hear itself than the town?",
            in_words(radio.times_louder(metres)),
            choices=[in_words(times) for times in (2, 25, 2500, 250_000)],
        )

    def wipe(self) -> None:
        """The hill does both, and the town is far away."""
        self.village = Village().with_beams([TO_HILL, TO_EAST])
        self.distance.index = 0

    def switch_mast(self, mast: Node) -> None:
        """Only the hill's transmitter goes on and off."""
        self.village = Village().with_beams(self.village.beams ^ {TO_EAST})

    def send(self) -> None:
        """Here the queues never run dry."""
        if self.village.ready != self.village.beams:
            self.village = self.village.refilled()
        super().send()

    def draw_question(self) -> None:
        """The reader can see a packet lost, but not by how much."""
        self._show(card="")
        if self.village.lost:
            self.message.say(
                "The town's packet is lost.", "Click the hill to silence it, and send again.", "bad"
            )
        elif self.village.flying:
            self.message.say("The town's packet arrives.", "Click the hill to do both.", "good")
        elif TO_EAST in self.village.beams:
            self.message.say(
                "The hill talks to east while it listens to the town. Press Send.",
                f"Its dishes are {radio.OWN_METRES} m apart. Power falls with the square of "
                f"distance, and a dish boosts a signal {radio.DISH_GAIN} times along its aim.",
            )
        else:
            self.message.say("The hill only listens.", "Press Send.")

    def draw(self) -> None:
        """The two signals side by side, with the arithmetic."""
        if TO_EAST not in self.village.beams:
            self.draw_question()
            self._show(cards.loudness_card(0))
            return
        metres = self.distance.value
        times = radio.times_louder(metres)
        self._show(cards.loudness_card(times))
        farther = words.number(metres / radio.OWN_METRES)
        gain = radio.DISH_GAIN
        self.message.say(
            f"At {self.distance.label}, the town is drowned.",
            f"The town is {farther} times as far off as the hill's own dish, so {farther}² times "
            f"weaker. Aiming both dishes wins back {gain} × {gain}, "
            f"and {farther}² ÷ {gain}² = {words.number(times)}.",
        )

    def act_out(self) -> bool:
        """Lose one packet."""
        if self.village.lost or TO_EAST not in self.village.beams:
            return False
        self.send()
        return True

    def _show(self, card: str) -> None:
        tags = {TO_HILL: self.distance.label}
        show(self.landscape, self.village, switches=["hill"], card=card, tags=tags)


class BuildAFrame(VillageStep):
    """Each press of Send adds a slot to a strip."""

    title = "0: build a frame"
    is_worked_by_hand = True

    def build(self) -> Widget:
        """Slots can be taken back."""
        self.with_answer(self.button("Show a shortest", self.fill_in))
        self.button("Undo a slot", self._undo)
        self.button("Start again", self.wipe)
        return super().build()

    def question(self) -> Question:
        """The guess is the length of the reader's frame."""
        text = "Get every packet across in as few slots as you can. Then press Check."
        return Question(text, len(self.result), unit="slot")

    def work(self) -> float:
        """Only a frame that empties every queue counts."""
        if self.village.packets_left:
            raise MtrError(f"Still waiting: {words.counted(self.village.packets_left, 'packet')}.")
        return len(self.village.slots)

    def fill_in(self) -> None:
        """A shortest frame."""
        self.village = after(self.result)

    def draw_question(self) -> None:
        """The frame so far. Whether there is a shorter one stays hidden."""
        village = self.village
        is_whole = not village.packets_left
        show(self.landscape, village, card=cards.frame_card(village.slots, is_whole))
        if is_whole:
            self.message.say(
                f"Your frame has {words.slots(len(village.slots))}, and every packet has crossed.",
                "Press Check, or Start again to try for fewer.",
            )
        else:
            self.message.say(*what_is_happening(village))

    def draw(self) -> None:
        """The busiest mast proves how short a frame can be."""
        self.draw_question()
        if self.village.packets_left:
            return
        mast, (outgoing, incoming) = busiest_node(RELAY)
        listens = RELAY.demands[incoming]
        talks = RELAY.demands[outgoing]
        why = (
            f"The {mast} must listen to the {incoming[0]} for {words.slots(listens)}, and talk to "
            f"{outgoing[1]} for {talks}. It cannot do both at once, so no frame is shorter than "
            f"{listens} + {talks} = {listens + talks}."
        )
        if len(self.village.slots) > len(self.result):
            self.message.say("There is a shorter frame.", f"{why} Press Start again to find it.")
        else:
            self.message.say("This frame is as short as can be.", why, "good")

    def _undo(self) -> None:
        self.village = self.village.undone()


class RepeatTheFrame(VillageStep):
    """A frame in milliseconds and Mbit/s. A shortest one would answer the step before, so waits."""

    title = "0: repeat the frame"

    def build(self) -> Widget:
        """Once the answer is out, either frame can be played."""
        self.which = self.with_answer(self.switch(["Long frame", "Short frame"]))
        self.button("Next slot", self.send)
        return super().build()

    def question(self) -> Question:
        """What the long frame gives one village."""
        frame = one_at_a_time()
        return Question(
            f"East gets {RELAY.demands[TO_EAST]} slots in every frame of {len(frame)}. "
            f"How many Mbit/s is that, on average?",
            radio.mbits(TO_EAST, frame),
            unit="Mbit/s",
        )

    def wipe(self) -> None:
        """Back to the start of the long frame."""
        self.slots_sent = 0
        self.which.index = 0

    def send(self) -> None:
        """The clock moves on by a slot."""
        self.slots_sent += 1

    def draw_question(self) -> None:
        """The long frame alone, with no rates."""
        self._show([one_at_a_time()], shows_rates=False)
        self.message.say(
            f"A slot lasts {radio.SLOT_MS} ms, and a lit beam carries {radio.RADIO_MBITS} Mbit/s.",
            "This frame lights one beam at a time. New packets queue up for each repeat. "
            "Press Play to watch in slow motion.",
        )

    def draw(self) -> None:
        """Both frames on one time axis."""
        long, short = one_at_a_time(), self.result
        self._show([long, short], shows_rates=True)
        demand = RELAY.demands[TO_EAST]
        slow, fast = (words.number(radio.mbits(TO_EAST, frame)) for frame in (long, short))
        self.message.say(
            f"{demand}/{len(long)} of {radio.RADIO_MBITS} Mbit/s is {slow} Mbit/s.",
            f"That is what a demand of {demand} brings in this frame. Fit the same "
            f"demands into {words.slots(len(short))}, and their turn comes round sooner: the same "
            f"radios now bring them {fast} Mbit/s.",
        )

    def act_out(self) -> bool:
        """Change to the short frame, and play it once."""
        if self.which.index == 0:
            self.slots_sent = 0
            self.which.index = 1
        if self.slots_sent >= len(self.result):
            return False
        self.send()
        return True

    def _show(self, frames: list[list[Matching]], shows_rates: bool) -> None:
        playing = frames[self.which.index if shows_rates else 0]
        span = math.lcm(len(one_at_a_time()), len(self.result))  # so that both end together
        now = max(0, self.slots_sent - 1) % span
        if self.slots_sent:
            self.village = after(playing[: now % len(playing) + 1])
        else:
            self.village = Village().with_beams(playing[0])

        card = ""
        for frame in frames:
            boxed = now if frame is playing else None
            card += cards.repeats_row(frame, TO_EAST, span, boxed, shows_rates)
        card += cards.repeats_axis(TO_EAST, span)
        tags = {}
        if shows_rates:
            for link in RELAY.links:
                tags[link] = f"to {link[1]}\n{words.number(radio.mbits(link, playing))} Mbit/s"
        show(self.landscape, self.village, switches=(), button="Play", card=card, tags=tags)
