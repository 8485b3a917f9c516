"""Tabs on which the student makes the move. Their exercises bring their own networks."""

from collections import Counter

import ipywidgets
from ipywidgets import Widget

from mtrlab.exercises import Exercise
from mtrlab.exercises.checks import check_posed, hints_of, solution_of, verdict_on
from mtrlab.panels.answers import ANSWERS, Answer, Feedback
from mtrlab.panels.view import View
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import column, reveal, row
from mtrlab.widgets.lifetime import close_tree


class Answering(View[None]):
    """One problem at a time. How it is answered is up to an `Answer`."""

    legend = ("sends", "receives", "clash", "held", "wrong", "priced", "focus")
    limits = None
    needs_links = False
    has_own_networks = True

    answer: Answer

    def build_stage(self) -> Widget:
        """The picture, beside the answer's own widgets and the feedback."""
        self.picture = Plot(on_click=self.callback(self._clicked))
        self.feedback = Feedback()
        self.above = ipywidgets.VBox()
        self.below = column()
        side = column(self.above, self.feedback.text, self.below, shares=(0, 0, 1))
        return row(self.picture, side.add_class("mtr-answer")).add_class("mtr-tall")

    def begin(self, exercise: Exercise) -> None:
        """Set this problem, with a blank answer."""
        self.answer = ANSWERS[exercise.kind](exercise, self, self.feedback)
        self.hints_given = 0
        old_widgets = [*self.above.children, *self.below.children]
        self.above.children = self.answer.above
        self.below.children = self.answer.below
        for widget in old_widgets:
            close_tree(widget)

    def instruct(self, offers_check: bool) -> None:
        """Say how to answer."""
        ending = " Then press Check." if offers_check else ""
        self.feedback.instruct(self.answer.instructions + ending)

    def give_hint(self) -> None:
        """The hints come in turn, and then start again."""
        hints = hints_of(self.answer.exercise)
        if hints:
            k = self.hints_given % len(hints)
            self.hints_given += 1
            self.feedback.remark(f"Hint {k + 1} of {len(hints)}.", hints[k])

    def draw_answer(self, headline: str) -> None:
        """Ask the question, and show the answer so far."""
        self.message.say(headline, self.answer.exercise.question)
        figure = self.answer.draw()
        if not self.answer.takes_clicks:
            figure["layout"]["meta"].pop("targets", None)
        self.picture.show(figure)

    def _clicked(self, target: str) -> None:
        for link in self.answer.exercise.net.links:
            if repr(link) == target:
                self.answer.click(link)


class Practice(Answering):
    """The panel's exercises, with as many problems as the student likes, and their solutions."""

    title = "Practice"

    def build(self) -> Widget:
        """A menu of the exercises, and all the help that there is."""
        options = [(kind.title, kind) for kind in self.panel.exercises]
        self.chosen = self.menu("Exercise", options, action=self.pose)
        self.check_button = self.button("Check", lambda: self.answer.check())
        self.hint_button = self.button("Hint", self.give_hint)
        self.button("Solution", self.give_solution)
        self.button("Start again", self.pose)
        self.button("New problem", self.pose_another)
        self.seeds: Counter[type[Exercise]] = Counter()  # so problem 3 is the same for everyone
        self.posed: type[Exercise] | None = None
        return self.build_stage()

    def after_solve(self) -> None:
        """The panel's network is not used, so a change to it leaves the problem as it is."""
        if self.posed is not self.chosen.value:
            self.pose()

    def pose(self) -> None:
        """Set the chosen exercise's problem."""
        kind = self.chosen.value
        self.wiring.guard.suspect = kind
        exercise = kind(self.seeds[kind])
        check_posed(exercise)
        self.begin(exercise)
        self.posed = kind
        self.instruct(self.answer.needs_check)
        reveal(self.check_button, self.answer.needs_check)
        self.hint_button.disabled = not hints_of(exercise)

    def pose_another(self) -> None:
        """Go on to the exercise's next problem."""
        self.seeds[self.chosen.value] += 1
        self.pose()

    def give_solution(self) -> None:
        """Fill in a right answer, and explain it."""
        exercise = self.answer.exercise
        self.answer.fill_in_solution(verdict_on(exercise, solution_of(exercise)))

    def draw(self) -> None:
        """The problems are numbered in each exercise."""
        self.draw_answer(f"Problem {self.seeds[type(self.answer.exercise)] + 1}.")
