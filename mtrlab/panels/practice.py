"""The tab on which the student makes the move. Its exercises bring their own networks."""

from collections import Counter
from fractions import Fraction
from typing import Any

import ipywidgets
from ipywidgets import Widget

from mtrlab.errors import MtrError
from mtrlab.exercises import Exercise, Verdict
from mtrlab.exercises.exercise import r3_fault
from mtrlab.exercises.frames import unserved
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.style import IDLE
from mtrlab.model.elements import Link, as_demand
from mtrlab.model.network import Network
from mtrlab.panels.view import View
from mtrlab.text import naming
from mtrlab.widgets import Plot
from mtrlab.widgets.fields import Fields, parse_fraction, parse_number
from mtrlab.widgets.layout import bar, column, reveal, row
from mtrlab.widgets.text import Text

HOW = {
    "choice": "Choose an answer.",
    "links": "Click links in the picture, then press Check.",
    "frame": "Click the links of a slot, then press Next slot. Press Check when all are served.",
    "demands": "Type new demands, then press Check.",
    "prices": "Type prices, such as 1 or 1/2, then press Check.",
}


class Practice(View):
    title = "Practice"
    key = "sends", "receives", "idle", "clash", "focus"
    limits = None
    stands_alone = True

    def build(self) -> Widget:
        options = [(kind.title, kind) for kind in self.panel._exercises]
        self.which = self.menu("Exercise", options, action=self.pose)
        self.checker = self.button("Check", self.check_answer)
        self.hinter = self.button("Hint", self.hint)
        self.button("Solution", self.solution)
        self.button("Start again", self.pose)
        self.button("New problem", self.another)
        self.seeds = Counter[type[Exercise]]()

        self.choices = [
            self.loose_button("", lambda k=k: self.choose(k))
            for k in range(max(len(kind.choices) for kind in self.panel._exercises))
        ]
        self.stepping = bar(
            self.loose_button("Previous slot", self.previous_slot),
            self.loose_button("Next slot", self.next_slot),
        )
        self.numbers = Fields(self.acting(self.typed))
        self.typing = ipywidgets.VBox([self.numbers])
        self.picture, self.feedback = Plot(on_click=self.acting(self.clicked)), Text("mtr-feedback")
        self.slots = Text()
        parts = bar(*self.choices), self.stepping, self.typing, self.feedback, self.slots
        side = column(*parts, shares=(0, 0, 0, 0, 1)).add_class("mtr-answer")
        return row(self.picture, side)

    def check(self, net: Network) -> None:
        """The panel's network is not used."""

    def start(self) -> None:
        if not hasattr(self, "exercise"):
            self.pose()

    def another(self) -> None:
        self.seeds[self.which.value] += 1
        self.pose()

    def pose(self) -> None:
        self.exercise: Exercise = self.which.value(self.seeds[self.which.value])
        net = self.exercise.net
        blanks: dict[str, Any] = {
            "links": frozenset(),
            "frame": [frozenset()],
            "demands": dict(net.demands),
            "choice": "",
            "prices": {},
        }
        self.answer: Any = blanks[self.exercise.kind]
        self.refused: dict[Link, str] = {}  # what was typed in a field, if it is no number
        self.hints = 0
        self.tell("", HOW[self.exercise.kind])

    def tell(
        self, headline: str, text: str, verdict: Verdict | None = None, tone: str = "plain"
    ) -> None:
        """The verdict's links and nodes are marked on the picture."""
        self.verdict = verdict
        self.feedback.say(headline, text, tone)

    def change(self, answer: Any) -> None:
        """A verdict on the old answer goes; a hint stays."""
        self.answer = answer
        if self.verdict:
            self.tell("", HOW[self.exercise.kind])

    def link_called(self, key: str) -> set[Link]:
        return {link for link in self.exercise.net.links if repr(link) == key}

    def clicked(self, target: str) -> None:
        if self.exercise.kind == "links":
            self.change(self.answer ^ self.link_called(target))
        elif self.exercise.kind == "frame":
            self.change([*self.answer[:-1], self.answer[-1] ^ self.link_called(target)])

    def typed(self, key: str, text: str) -> None:
        try:
            for link in self.link_called(key) if isinstance(self.answer, dict) else ():
                self.take_number(link, text)
        except MtrError:
            self.draw()
            raise
        finally:
            self.numbers.send({})

    def take_number(self, link: Link, text: str) -> None:
        """Put a demand or a price in the answer. Other text stays in its field, to be mended."""
        self.refused[link] = text
        self.change(self.answer)
        if self.exercise.kind == "demands":
            self.answer = self.answer | {link: as_demand(parse_number(text), link)}
        elif isinstance(price := parse_fraction(text.strip() or "0"), Fraction):
            self.answer = self.answer | {link: price}
        else:
            raise MtrError(
                f"The price of {naming.arrow(link)} must be a number such as 1, 0.5 or 1/2, "
                f"not {text!r}."
            )
        del self.refused[link]

    def choose(self, k: int) -> None:
        if k < len(self.exercise.choices):
            self.answer = self.exercise.choices[k]
            self.check_answer()

    def next_slot(self) -> None:
        if self.exercise.kind != "frame":
            return
        if fault := r3_fault(self.exercise.net, self.answer[-1]):
            self.tell("Not a matching.", fault.text, fault, "bad")
        elif self.answer[-1]:
            self.change([*self.answer, frozenset()])
        else:
            empty = Verdict(False, "Click the links that send in it, then press Next slot.")
            self.tell("This slot is empty.", empty.text, empty)

    def previous_slot(self) -> None:
        if self.exercise.kind == "frame":
            self.change(self.answer[:-1] or [frozenset()])

    def check_answer(self) -> None:
        for link, text in list(self.refused.items()):
            self.take_number(link, text)  # says again what is wrong, in place of a verdict
        verdict = self.exercise.judge(self.answer)
        headline, tone = ("Right.", "good") if verdict.right else ("Not yet.", "bad")
        self.tell(headline, verdict.text, verdict, tone)

    def hint(self) -> None:
        if hints := self.exercise.hints:
            k, self.hints = self.hints % len(hints), self.hints + 1
            self.tell(f"Hint {k + 1} of {len(hints)}.", hints[k])

    def solution(self) -> None:
        self.answer, self.refused = self.exercise.solution, {}
        verdict, listed = self.exercise.judge(self.answer), self.exercise.kind == "frame"
        self.tell("Solution.", verdict.text if listed else self.exercise._worked()[0], verdict)

    def draw(self) -> None:
        exercise, answer, kind = self.exercise, self.answer, self.exercise.kind
        self.message.say(f"Problem {self.seeds[self.which.value] + 1}.", exercise.question)
        for k, button in enumerate(self.choices):
            button.description = "".join(exercise.choices[k : k + 1])
            reveal(button, bool(button.description))
        reveal(self.checker, kind != "choice")
        reveal(self.stepping, kind == "frame")
        reveal(self.slots, kind == "frame")
        reveal(self.typing, kind in ("demands", "prices"))
        self.hinter.disabled = not exercise.hints

        _, net, active, labels = exercise._stated()
        title = "Demands" if exercise.uses_demands else ""
        if kind == "links":
            active = answer
        elif kind == "frame":
            rows = [(k, naming.link_list(net, links)) for k, links in enumerate(answer, 1)]
            self.slots.tabulate("Your frame", ("slot", "links"), rows, lit=[len(rows) - 1])
            if not (self.verdict and self.verdict.right):
                net, active = net.with_demands(unserved(net, answer)), answer[-1]
                title = f"Slot {len(answer)}, and the demand left after it"
        elif kind != "choice":
            net = net.with_demands(answer) if kind == "demands" else net
            self.numbers.noun = "Demand of" if kind == "demands" else "Price of"
            shown = answer | self.refused
            self.numbers.rows = [
                [repr(x), naming.arrow(x), str(shown.get(x, 0))] for x in net.links
            ]

        verdict = self.verdict or Verdict(False, "")
        # Marking the nodes' roles would give a multiple choice away.
        roles = dict.fromkeys(net.nodes, IDLE) if kind == "choice" and not self.verdict else {}
        lit = [link for link in verdict.links if link not in active or kind != "choice"]
        figure = network_figure(
            net, active, title, labels=labels, roles=roles, lit=lit, ringed=verdict.nodes
        )
        if kind not in ("links", "frame"):
            figure["layout"]["meta"].pop("targets", None)
        self.picture.show(figure)
