"""The panel in which a student does homework."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from ipywidgets import Widget

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.exercises import Exercise
from mtrlab.exercises.checks import hints_of
from mtrlab.homework import hand_in
from mtrlab.homework.assignment import Assignment, as_id, id_key
from mtrlab.homework.work import Work, last_student
from mtrlab.panels.checks import checked_exercises
from mtrlab.panels.keeping import notebook
from mtrlab.panels.panel import Panel
from mtrlab.panels.practice import Answering
from mtrlab.widgets.controls import Upload, uploaded_bytes
from mtrlab.widgets.layout import box, reveal, set_class
from mtrlab.widgets.text import Text

ID_LABEL = "Your ID"


class Homework(Panel):
    """Problems of each student's own, whose answers are saved and handed in for `mtrlab mark`.

    >>> from mtrlab.exercises import BeHwf, BuildFrame
    >>> Homework("week3", [BuildFrame, BeHwf], points=[2, 1], hints=True)
    <Homework panel>
    """

    def __init__(
        self,
        name: str,
        exercises: Sequence[type[Exercise]],
        *,
        points: Sequence[float] | None = None,
        check: bool = False,
        hints: bool = False,
    ) -> None:
        """`name` and the student's ID decide which problems are drawn from the `exercises`.

        `points` has what each is worth, by default 1. `check` and `hints` offer those buttons.
        """
        self._assignment = Assignment(name, checked_exercises(exercises), points)
        self._offers_check = check
        self._offers_hints = hints
        super().__init__(tab=Worksheet)
        self.add_class("mtr-homework")

    def _web_page(self) -> str:
        return ""  # it would show the answers of whoever last worked here


class Worksheet(Answering):
    """`work` is None until there is an ID. `current` names the problem on screen."""

    title = "Homework"
    shows_network = False

    panel: Homework

    def build(self) -> Widget:
        """All the controls are in one bar, above the problem."""
        self.assignment = self.panel._assignment
        self.work: Work | None = None
        self.downloaded: dict[str, object] | None = None  # the answers in the last file
        self.news = ""  # on the ID or a file, until the student goes on
        self.save_fault = ""
        self.cleared: object = None  # the answer that Start again took away

        self.id_field = self.place(self.wiring.fields(lambda key, text: self.identify(text)))
        self.numbers = {
            name: self.loose_button(f"{number}", partial(self.go_to, name)).add_class("mtr-option")
            for number, name in enumerate(self.assignment.exercises, 1)
        }
        label = Text(is_fixed=True)
        label.say(detail="Problem")
        tools = [label, *self.numbers.values()]
        if self.panel._offers_check:
            tools.append(self.loose_button("Check", lambda: self.answer.check()))
        self.hint_button = self.loose_button("Hint", self.give_hint)
        reveal(self.hint_button, self.panel._offers_hints)
        self.again_button = self.loose_button("Start again", self.start_again)
        tools += [self.hint_button, self.again_button]
        self.tools = self.place(box(tools, "mtr-bar", "mtr-problems"))
        self.place(Upload(self.callback(self.load_file), [".json"], "Load a file"))
        self.download("Hand in", self.file_to_hand_in)
        self.status = self.place(Text("mtr-status"))
        self.stage = self.build_stage()
        return self.stage

    def after_solve(self) -> None:
        """Carry on where the last student here left off."""
        self.beside = (notebook.path() or Path("notebook").absolute()).parent
        if self.work is None and (student := last_student(self.assignment, self.beside)):
            self.identify(student)

    def identify(self, text: str) -> None:
        """Change to this ID's problems, and the answers that were kept for it."""
        student = as_id(text)
        old = self.work
        if old and id_key(old.student) == id_key(student):
            old.student = student
            return
        if old and self.save_fault and self.downloaded != old.answers:
            raise MtrError("These answers are not saved. Press Hand in before you change the ID.")
        work = Work(self.assignment, student, self.beside)
        news = work.catch_up()
        answered = len(old.answers) - len(old.unanswered()) if old else 0
        if old and answered:
            news += (
                f" Each ID has problems of its own. Type {old.student} again to get back "
                f"the {words.counted(answered, 'answer')} that you gave under it."
            )
        self.work = work
        self.downloaded = None
        self.show_problem(work.next_problem())
        self.save(work)
        self.news = news.strip()

    def go_to(self, name: str) -> None:
        """Leave one problem for another."""
        self.answer.check_typing()
        self.show_problem(name)

    def show_problem(self, name: str) -> None:
        """Put the problem on screen, with the answer that it has so far."""
        assert self.work
        exercise = self.work.problems[name]
        self.wiring.guard.suspect = type(exercise)
        self.current = name
        self.news = self.work.catch_up()
        self.cleared = None
        self.begin(exercise)
        self.answer.needs_check = True
        if name not in self.work.unanswered():
            self.answer.resume(hand_in.restored(exercise, self.work.answers[name]))
        self.instruct(self.panel._offers_check)
        self.hint_button.disabled = not hints_of(exercise)

    def start_again(self) -> None:
        """Clear the answer on screen. Until there is another, the same button brings it back."""
        assert self.work
        name = self.current
        self.work.catch_up()
        before = self.work.answers[name]
        self.work.answers[name] = (
            self.cleared if self.can_undo else hand_in.blank(self.answer.exercise)
        )
        self.save(self.work)
        self.show_problem(name)
        self.cleared = None if before == self.work.answers[name] else before

    @property
    def can_undo(self) -> bool:
        """Has Start again cleared an answer that nothing has replaced?"""
        assert self.work
        return self.cleared is not None and self.current in self.work.unanswered()

    def load_file(self, name: str, size: int, buffers: Sequence[bytes] = ()) -> None:
        """Take the ID and the answers in a file that Hand in gave."""
        try:
            hand_in.check_size(size)
            loaded = hand_in.from_json(uploaded_bytes(name, size, buffers), self.assignment.name)
        except MtrError as error:
            raise MtrError(f"{name} was not loaded. {error}") from None
        self.news = ""
        self.identify(loaded.student)
        assert self.work
        news = [f"{name} is loaded.", self.news, self.work.load(loaded)]
        self.show_problem(self.work.next_problem())
        self.save(self.work)
        self.news = " ".join(filter(None, news))

    def file_to_hand_in(self) -> tuple[str, bytes]:
        """The file's name and its content."""
        if self.work is None:
            raise MtrError("First type your ID.")
        self.id_field.check()
        self.answer.check_typing()
        content = self.work.as_file()
        self.downloaded = dict(self.work.answers)
        self.news = ""
        self.draw()
        return self.work.file.name, content

    def save(self, work: Work) -> None:
        """A student who cannot save can still hand in, and so is told but not stopped."""
        try:
            work.save()
            self.save_fault = ""
        except MtrError as error:
            self.save_fault = f"{error} Press Hand in often, and keep that file."

    def draw(self) -> None:
        """Every gesture ends here, so this is where a changed answer is saved."""
        work = self.work
        self.id_field.rows = [["id", ID_LABEL, work.student if work else ""]]
        for part in self.tools, self.stage:
            reveal(part, work is not None)
        if work is None:
            self.message.say("Type your ID, and press Enter.", "It decides which problems you get.")
            return
        answer = hand_in.stored(self.answer.exercise, self.answer.value)
        if answer != work.answers[self.current]:
            self.news = work.catch_up()
            work.answers[self.current] = answer
            self.save(work)

        unanswered = work.unanswered()
        for name, button in self.numbers.items():
            set_class(button, "mod-active", name == self.current)
            set_class(button, "mtr-unanswered", name in unanswered)
        self.again_button.description = "Undo" if self.can_undo else "Start again"
        points = words.counted(self.assignment.points[self.current], "point")
        self.draw_answer(f"Problem {self.assignment.number(self.current)}, for {points}.")
        progress = f"{self.news} {self._progress(work)}".strip()
        if self.save_fault:
            self.status.say("Not saved.", f"{self.save_fault} {progress}", "bad")
        else:
            self.status.say(detail=progress)

    def _progress(self, work: Work) -> str:
        sentences = []
        lacking = {
            "Still unanswered": work.unanswered(),
            "Not yet a valid frame": work.unfinished(),
        }
        for lack, names in lacking.items():
            if names:
                noun = "problem" if len(names) == 1 else "problems"
                numbers = words.listed(map(self.assignment.number, names))
                sentences.append(f"{lack}: {noun} {numbers}.")
        text = " ".join(sentences) or "Every problem has an answer."
        if self.downloaded == work.answers:
            return f"{text} You have downloaded {work.file.name}. Send it when you have finished."
        if self.downloaded:
            return f"{text} The file that you downloaded is out of date. Press Hand in again."
        return text if sentences else f"{text} Press Hand in when you have finished."
