"""A student's answers so far. They are kept as a hand-in file, beside the notebook."""

from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path

from mtrlab.errors import MtrError
from mtrlab.exercises import BuildFrame
from mtrlab.files.labels import quoted
from mtrlab.files.writing import replace_file, set_aside
from mtrlab.homework import hand_in
from mtrlab.homework.assignment import Assignment
from mtrlab.homework.hand_in import HandIn
from mtrlab.model.frame_checker import violations

FOLDER = "mtrlab-answers"


class Work:
    """`problems` and `answers` are by name, and the answers are in the file's form."""

    def __init__(self, assignment: Assignment, student: str, beside: Path) -> None:
        self.assignment = assignment
        self.student = student
        self.file = beside / FOLDER / assignment.file_name(student, ".json")
        self.problems = {name: assignment.problem(name, student) for name in assignment.exercises}
        self.answers = {name: hand_in.blank(problem) for name, problem in self.problems.items()}
        self._on_disk = b""  # the file, as it was last read or written here

    def unanswered(self) -> list[str]:
        """The names of the problems that are still as they were posed."""
        return [name for name, x in self.problems.items() if self.answers[name] == hand_in.blank(x)]

    def unfinished(self) -> list[str]:
        """The names of the problems whose frame is begun, but breaks R3 or leaves demand."""
        names = []
        for name, problem in self.problems.items():
            if isinstance(problem, BuildFrame) and name not in self.unanswered():
                slots = hand_in.restored(problem, self.answers[name])
                if violations(problem.net, [(slot, 1) for slot in slots]):
                    names.append(name)
        return names

    def next_problem(self) -> str:
        """The name of the first problem that needs more work, or else of the first of all."""
        return next(iter(self.unfinished() or self.unanswered() or self.problems))

    def catch_up(self) -> str:
        """Take the answers that were saved earlier, or by another copy of the notebook since.

        Returns what went wrong, if anything did.
        """
        try:
            data = self.file.read_bytes()
        except OSError:  # there is none yet; any other cause shows when it is saved
            return ""
        if data == self._on_disk:
            return ""
        self._on_disk = data
        try:
            trouble = self._take(hand_in.from_json(data, self.assignment.name))
        except MtrError as error:
            trouble = f"Your saved answers cannot be read. {error}"
        return f"{trouble} {self._set_aside()}" if trouble else ""

    def load(self, loaded: HandIn) -> str:
        """Add a file's answers to these. Returns what the student should know about that."""
        self.catch_up()
        unanswered = self.unanswered()
        before = {name: x for name, x in self.answers.items() if name not in unanswered}
        news = self._take(loaded)
        if self.file.exists() and any(self.answers[name] != x for name, x in before.items()):
            news += f" The file's answers have replaced others. {self._set_aside()}"
        return news.strip()

    def save(self) -> None:
        """Keep the answers as they are now."""
        try:
            self.file.parent.mkdir(exist_ok=True)
        except OSError as error:
            raise MtrError(f"Cannot write in {self.file.parents[1]}: {error.strerror}.") from None
        data = self.as_file()
        replace_file(self.file, data)
        self._on_disk = data

    def as_file(self) -> bytes:
        """The file to hand in."""
        problems = {
            name: hand_in.posed(problem) | {"answer": self.answers[name]}
            for name, problem in self.problems.items()
        }
        return hand_in.to_json(
            HandIn(self.assignment.name, self.student, problems, datetime.now(UTC))
        )

    def _take(self, loaded: HandIn) -> str:
        """Take each answer that suits its problem. Returns a sentence on each that does not."""
        troubles = []
        for name, problem in self.problems.items():
            if name not in loaded.problems:
                continue  # the lecturer has added it since
            answer = loaded.problems[name]["answer"]
            left_out = f"The answer to problem {self.assignment.number(name)} was left out"
            if difference := loaded.difference(name, problem):
                troubles.append(f"{left_out}, as that problem now {difference}.")
            elif answer != hand_in.blank(problem):
                try:
                    self.answers[name] = hand_in.stored(problem, hand_in.restored(problem, answer))
                except MtrError as error:
                    troubles.append(f"{left_out}. {error}")
        for name in loaded.problems.keys() - self.problems.keys():
            troubles.append(f"The homework no longer has the problem {quoted(name)}.")
        return " ".join(troubles[:3])

    def _set_aside(self) -> str:
        return f"What you had before is in {FOLDER}/{set_aside(self.file).name}."


def last_student(assignment: Assignment, beside: Path) -> str:
    """The ID whose answers were saved last, or "" if there is none."""
    kept = []
    for file in (beside / FOLDER).glob("*.json"):
        with suppress(MtrError, OSError):
            kept.append(hand_in.from_json(file.read_bytes(), assignment.name))
    return max(kept, key=lambda loaded: loaded.saved).student if kept else ""
