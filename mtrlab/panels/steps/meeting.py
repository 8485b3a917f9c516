"""Lesson 7's step in which the reader builds a frame as short as the prices prove."""

from ipywidgets import Widget

from mtrlab import examples, words
from mtrlab.errors import MtrError
from mtrlab.exercises.question import Question
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.model.elements import Matching
from mtrlab.model.network import Network, in_whole_slots, rebuilt
from mtrlab.model.rules import clashes
from mtrlab.model.schedule import Phase, Schedule
from mtrlab.panels.asking.view import StepView
from mtrlab.panels.steps.parts import SMALL, proven
from mtrlab.playback import MAX_SLOTS, moments, unserved
from mtrlab.text.matchings import where_r3_breaks
from mtrlab.text.proofs import why_no_shorter
from mtrlab.widgets.worker import Job


class MeetTheBound(StepView[Schedule]):
    """After each slot, what is left is priced afresh. Its bound must have fallen by 1."""

    title = "7: meet the bound"
    legend = ("active", "priced")
    limits = SMALL
    asks_with_stage = True
    keeps_taking_clicks = True
    is_worked_by_hand = True

    @staticmethod
    def example() -> Network:
        """A ring and a node prove the same bound, so every slot must serve both."""
        return rebuilt(
            examples.ring(5),
            demands={(1, 2): 2, (2, 1): 1, (2, 3): 1, (3, 4): 2, (4, 5): 2, (5, 1): 1},
        )

    def build(self) -> Widget:
        """The frame so far, and buttons to add a slot and to take one back."""
        self.slots: list[Matching] = []
        self.button("Add this slot", self._add_slot)
        self.button("Take one back", self._take_back)
        return super().build()

    def solve(self, net: Network, job: Job) -> Schedule:
        """The frame to match."""
        best = proven(net)
        if best.length > MAX_SLOTS:
            raise MtrError(f"There is room for {MAX_SLOTS} slots here. Press Undo or Reset.")
        return best

    def after_solve(self) -> None:
        """A frame for other demands is of no use."""
        self.wipe()

    def question(self) -> Question:
        """The guess is the length of the reader's frame."""
        text = "Build a frame that meets the bound: click a slot's links, and press Add this slot."
        return Question(text, self.result.length, unit="slot")

    def work(self) -> float:
        """Only a frame that serves every demand counts."""
        if any(self._left().demands.values()):
            raise MtrError("Some demand is left. Add more slots first.")
        return len(self.slots)

    def fill_in(self) -> None:
        """The solver's frame."""
        self.slots = [now.links for now in moments(self.result.phases) if now.links]
        self.guessing.picked = frozenset()

    def wipe(self) -> None:
        """No slot yet."""
        self.slots = []

    def draw_question(self) -> None:
        """The demand left with its bottleneck, and whether the bound is still within reach."""
        left = self._left()
        rest = proven(left)
        links = self.guessing.picked
        bottleneck = set(rest.certificate.prices) - links
        self.board.show(left, links, "Demand left", bottleneck=bottleneck)
        phases = [Phase(slot, 1) for slot in self.slots]
        net = in_whole_slots(self.net)
        self.chart.show(timeline_figure(net, phases, "link", "Your frame", self.result.length))

        used = len(self.slots)
        total = f"{used} used + {rest.length} to go = {words.slots(used + rest.length)}"
        if clashes(links):
            self.message.say("Not a matching.", where_r3_breaks(left, links), "bad")
        elif used + rest.length > self.result.length:
            detail = f"{why_no_shorter(left, rest)} Take one back."
            self.message.say(f"A slot was wasted: {total}.", detail, "bad")
        elif rest.length:
            self.message.say(f"On course: {total}.", why_no_shorter(left, rest))
        else:
            self.message.say("Every demand is served.", "The frame meets the bound: it is optimal.")

    def draw(self) -> None:
        """The reader may go on building."""
        self.draw_question()

    def _left(self) -> Network:
        return self.net.with_demands(unserved(in_whole_slots(self.net), self.slots))

    def _add_slot(self) -> None:
        links = self.guessing.picked
        if not links:
            raise MtrError("Click the links of the slot first.")
        if not clashes(links):  # which the sentence has pointed out
            self.slots.append(links)
            self.guessing.picked = frozenset()

    def _take_back(self) -> None:
        self.slots = self.slots[:-1]
        self.guessing.picked = frozenset()
