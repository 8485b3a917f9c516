"""A student's answer, with one class for each `kind` of exercise, and the feedback on it."""

from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction
from functools import partial
from typing import ClassVar, Generic, TypeVar

from ipywidgets import Widget

from mtrlab.errors import MtrError
from mtrlab.exercises import Exercise, Verdict
from mtrlab.exercises.checks import verdict_on
from mtrlab.exercises.exercise import BottleneckVerdict, r3_fault
from mtrlab.exercises.worked import (
    NO_ANSWER,
    Illustration,
    choice_label,
    question_picture,
    worked_solution,
)
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.scene import Look
from mtrlab.figures.style import IDLE, Figure
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.model.elements import Link, Matching, as_demand
from mtrlab.model.playback import unserved
from mtrlab.model.schedule import Phase
from mtrlab.panels.view import View
from mtrlab.text import naming, typed
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import bar, set_class
from mtrlab.widgets.text import Text

Value = TypeVar("Value")


class Feedback:
    """One remark at a time, in `text`. A `verdict` also marks links and nodes on the picture."""

    def __init__(self) -> None:
        self.text = Text("mtr-feedback")
        self.verdict: Verdict | None = None
        self._instructions = ""

    def instruct(self, instructions: str) -> None:
        """Say how to answer. This comes back whenever a verdict is withdrawn."""
        self._instructions = instructions
        self.remark("", instructions)

    def remark(self, headline: str, detail: str) -> None:
        """Say something that stays when the answer changes, such as a hint."""
        self.verdict = None
        self.text.say(headline, detail)

    def give(self, headline: str, verdict: Verdict, tone: str = "plain") -> None:
        """Say something about the answer as it stands."""
        self.verdict = verdict
        self.text.say(headline, verdict.text, tone)

    def judge(self, exercise: Exercise, answer: object) -> None:
        """Say whether the answer is right, and why."""
        verdict = verdict_on(exercise, answer)
        if verdict.right:
            self.give("Right.", verdict, "good")
        else:
            self.give("Not yet.", verdict, "bad")

    def withdraw_verdict(self) -> None:
        """The answer has changed, so a verdict on the old one must go."""
        if self.verdict:
            self.remark("", self._instructions)


class Answer(Generic[Value]):
    """`value` is what the exercise will judge. Widgets go `above` or `below` the feedback."""

    instructions: ClassVar[str]
    takes_clicks: ClassVar[bool] = False  # on the picture's links
    needs_check = True  # it is judged only when Check is pressed

    value: Value
    above: Sequence[Widget] = ()
    below: Sequence[Widget] = ()

    def __init__(self, exercise: Exercise[Value], tab: View, feedback: Feedback) -> None:
        self.exercise = exercise
        self.tab = tab
        self.feedback = feedback
        self.build()

    def build(self) -> None:
        """Set a blank `value`, and make the widgets that change it."""
        raise NotImplementedError

    def change(self, value: Value) -> None:
        """Replace the answer."""
        self.value = value
        self.feedback.withdraw_verdict()

    def resume(self, value: Value) -> None:
        """Go on with an answer that was saved."""
        self.change(value)

    def click(self, link: Link) -> None:
        """Respond to a click on a link of the picture."""

    def check_typing(self) -> None:
        """Refuse to go on while something that was typed is not part of `value`."""

    def check(self) -> None:
        """Have the answer judged."""
        self.check_typing()
        self.feedback.judge(self.exercise, self.value)

    def fill_in_solution(self, verdict: Verdict) -> None:
        """Replace the answer with the exercise's solution, on which this is the verdict."""
        self.value = self.exercise.solution
        text = worked_solution(self.exercise).text
        self.feedback.give("Solution.", verdict._replace(text=text))

    def draw(self) -> Figure:
        """Bring the widgets up to date, and return the picture with the verdict's marks."""
        raise NotImplementedError

    def _question(self) -> Illustration:
        caption = "Demands" if self.exercise.uses_demands else ""
        return question_picture(self.exercise)._replace(caption=caption)

    def _chosen_links(self) -> Collection[Link]:
        """The links that the student has put forward, and that can therefore be wrong."""
        return ()

    def _marked(self, picture: Illustration, held: Collection[Link] = ()) -> Figure:
        """A bottleneck is green, a link wrongly chosen is red, and any other has a halo."""
        caption, net, active, labels = picture
        verdict = self.feedback.verdict or Verdict(False, "")
        look: Look = {"labels": labels, "held": held, "ringed": verdict.nodes}
        if isinstance(verdict, BottleneckVerdict):
            look["bottleneck"] = verdict.links
        elif verdict.right:
            look["lit"] = list(verdict.links)
        else:
            chosen = self._chosen_links()
            look["clashing"] = [link for link in verdict.links if link in chosen]
            look["lit"] = [link for link in verdict.links if link not in chosen]
        return network_figure(net, active, caption, **look)


class LinksAnswer(Answer[Matching]):
    """A set of links, clicked in the picture."""

    instructions = "Click links in the picture to switch them on or off."
    takes_clicks = True

    def build(self) -> None:
        """No link is on."""
        self.value = frozenset()

    def click(self, link: Link) -> None:
        """Switch the link on or off."""
        self.change(frozenset(self.value) ^ {link})

    def draw(self) -> Figure:
        """The links that are on."""
        return self._marked(self._question()._replace(active=self.value))

    def _chosen_links(self) -> Collection[Link]:
        return self.value


class ChoiceAnswer(Answer[object]):
    """One of the exercise's `choices`, judged at once unless it `needs_check`."""

    instructions = "Answer with one of the buttons."
    needs_check = False

    def build(self) -> None:
        """A button for each choice. Computed choices may coincide, and then share one."""
        self.value = NO_ANSWER
        choices = list(self.exercise.choices)
        self.distinct = [choice for k, choice in enumerate(choices) if choice not in choices[:k]]
        self.buttons = [
            self.tab.loose_button(choice_label(choice, choices), partial(self._choose, choice))
            for choice in self.distinct
        ]
        self.above = [bar(*(button.add_class("mtr-option") for button in self.buttons))]

    def check(self) -> None:
        """There is nothing to judge until a choice is made."""
        if self.value is NO_ANSWER:
            raise MtrError("First choose an answer.")
        super().check()

    def draw(self) -> Figure:
        """The links that were given. The nodes' roles would give the answer away, so they wait."""
        for choice, button in zip(self.distinct, self.buttons, strict=True):
            set_class(button, "mod-active", choice == self.value)
        caption, net, given, labels = self._question()
        verdict = self.feedback.verdict
        if not verdict:
            roles = dict.fromkeys(net.nodes, IDLE)
            return network_figure(net, given, caption, labels=labels, roles=roles)
        lit = [link for link in verdict.links if link not in given]
        return network_figure(net, given, caption, labels=labels, lit=lit, ringed=verdict.nodes)

    def _choose(self, choice: object) -> None:
        self.change(choice)
        if not self.needs_check:
            self.check()


class FrameAnswer(Answer[Sequence[Matching]]):
    """A frame, clicked together one slot at a time. `place` is that of the slot on screen."""

    instructions = "Click the links of a slot, and press Next slot, until all demand is served."
    takes_clicks = True

    def build(self) -> None:
        """One empty slot, buttons to move between slots, and a timeline of them."""
        self.value = [frozenset()]
        self.place = 0
        previous = self.tab.loose_button("Previous slot", self._previous_slot)
        following = self.tab.loose_button("Next slot", self._next_slot)
        self.timeline = Plot()
        self.above = [bar(previous, following)]
        self.below = [self.timeline]

    def resume(self, value: Sequence[Matching]) -> None:
        """The student was working at the frame's end."""
        self.change(value)
        self.place = len(value) - 1

    def click(self, link: Link) -> None:
        """Switch the link on or off in the slot on screen."""
        slots = list(self.value)
        slots[self.place] = frozenset(slots[self.place]) ^ {link}
        self.change(slots)

    def fill_in_solution(self, verdict: Verdict) -> None:
        """The timeline shows the slots, so the words need not."""
        self.value = list(self.exercise.solution) or [frozenset()]
        self.place = len(self.value) - 1
        self.feedback.give("Solution.", verdict)

    def draw(self) -> Figure:
        """One slot and the demand left after it, or the question again once it is solved."""
        picture = self._question()
        net = picture.net
        count = len(self.value)
        phases = [Phase(frozenset(links), 1) for links in self.value]
        is_solved = self.feedback.verdict and self.feedback.verdict.right
        span = None if is_solved else (self.place, self.place + 1)
        # The axis grows with the frame, so that its length does not give the optimum away.
        self.timeline.show(timeline_figure(net, phases, "link", "Your frame", count + 1, span))
        if is_solved:
            return self._marked(picture)
        slot = self.value[self.place]
        before = unserved(net, self.value[: self.place])
        held = [link for link in slot if not before[link]]
        caption = f"Slot {self.place + 1}, and the demand left after it"
        left = net.with_demands(unserved(net, self.value[: self.place + 1]))
        return self._marked(Illustration(caption, left, slot, picture.labels), held)

    def _next_slot(self) -> None:
        fault = r3_fault(self.exercise.net, self.value[self.place])
        if fault:
            self.feedback.give("Not a matching.", fault, "bad")
        elif any(self.value[self.place :]):
            self._go_to(self.place + 1)
        else:
            advice = Verdict(False, "Click the links that send in it, then press Next slot.")
            self.feedback.give("This slot is empty.", advice)

    def _previous_slot(self) -> None:
        if self.place > 0:
            self._go_to(self.place - 1)

    def _go_to(self, place: int) -> None:
        """There is a new slot after the last. A slot that is left empty is taken out."""
        slots = list(self.value)
        if place == len(slots):
            slots.append(frozenset())
        if not slots[self.place]:
            del slots[self.place]
            place = min(place, self.place)
        self.place = place
        self.change(slots)


class TypedAnswer(Answer[Mapping[Link, float | Fraction]]):
    """A number typed for each link."""

    noun: ClassVar[str]

    def build(self) -> None:
        """A field for each link."""
        self.value = {}
        self.fields = self.tab.wiring.fields(self._typed, f"{self.noun} of")
        self.above = [self.fields]

    def parse(self, link: Link, text: str) -> float | Fraction:
        """The number that was typed for this link. Raises MtrError if it is none."""
        raise NotImplementedError

    def check_typing(self) -> None:
        """A field may hold text that is no number."""
        self.fields.check()

    def fill_in_solution(self, verdict: Verdict) -> None:
        """The solution replaces mistyped text too."""
        self.fields.slips = {}
        super().fill_in_solution(verdict)

    def draw(self) -> Figure:
        """The numbers in their fields, and the picture of the question."""
        self._show_numbers()
        return self._marked(self._question())

    def _show_numbers(self) -> None:
        self.fields.rows = [
            [repr(link), naming.arrow(link), typed.written(self.value.get(link, 0))]
            for link in self.exercise.net.links
        ]

    def _typed(self, key: str, text: str) -> None:
        self.feedback.withdraw_verdict()  # after a slip too
        for link in self.exercise.net.links:
            if repr(link) == key:
                self.value = {**self.value, link: self.parse(link, text)}
        self._show_numbers()


class DemandsAnswer(TypedAnswer):
    """New demands for the exercise's network."""

    instructions = "Type new demands."
    noun = "Demand"

    def build(self) -> None:
        """The fields start with the demands as they are."""
        super().build()
        self.value = dict(self.exercise.net.demands)

    def parse(self, link: Link, text: str) -> float:
        """Any demand that a network allows."""
        return typed.demand(text, link)

    def _question(self) -> Illustration:
        """With the typed demands in place of the given ones."""
        demands = {link: as_demand(value, link) for link, value in self.value.items()}
        return super()._question()._replace(net=self.exercise.net.with_demands(demands))


class PricesAnswer(TypedAnswer):
    """A price for each link, as an exact fraction."""

    instructions = "Type prices, such as 1 or 1/2."
    noun = "Price"

    def parse(self, link: Link, text: str) -> Fraction:
        """An empty field is a price of 0."""
        return typed.fraction(text.strip() or "0", f"The price of {naming.arrow(link)}")

    def _chosen_links(self) -> Collection[Link]:
        return [link for link, price in self.value.items() if price]


ANSWERS: dict[str, type[Answer]] = {
    "links": LinksAnswer,
    "choice": ChoiceAnswer,
    "frame": FrameAnswer,
    "demands": DemandsAnswer,
    "prices": PricesAnswer,
}
