"""Judging every answer afresh. Where a mark would be a guess, a note stands in its place."""

import difflib
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.exercises.checks import verdict_on
from mtrlab.exercises.exercise import Exercise
from mtrlab.exercises.worked import Worked, told, worked_solution
from mtrlab.figures.style import shortened
from mtrlab.homework import hand_in
from mtrlab.homework.assignment import Assignment, id_key
from mtrlab.homework.hand_in import HandIn
from mtrlab.homework.inbox import Inbox
from mtrlab.homework.roster import Roster

RIGHT, WRONG, UNANSWERED, UNMARKED = OUTCOMES = "right", "wrong", "unanswered", "not marked"


class Judged(NamedTuple):
    """One of a student's problems, with their `answer` and a `solution` if those can be shown."""

    outcome: str
    reason: str
    exercise: Exercise | None = None
    answer: Worked | None = None
    solution: Worked | None = None


DIFFERS = Judged(UNMARKED, "Your problem is not the one that was drawn for marking.")


@dataclass
class Student:
    """`problems` are by name. There are none, and there is no `path`, if nothing was handed in."""

    id: str
    name: str = ""
    is_on_roster: bool = False
    path: str = ""
    problems: dict[str, Judged] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    def points(self, assignment: Assignment, name: str) -> float | None:
        """What this problem has earned. None if it has no mark."""
        if name not in self.problems or self.problems[name].outcome == UNMARKED:
            return None
        return assignment.points[name] if self.problems[name].outcome == RIGHT else 0

    def total(self, assignment: Assignment) -> float | None:
        """None if any problem has no mark, since a sum without it would count it as 0."""
        earned = [self.points(assignment, name) for name in assignment.exercises]
        return None if None in earned else sum(points or 0 for points in earned)


def mark_class(
    assignment: Assignment,
    inbox: Inbox,
    roster: Roster,
    notes: list[str],
    progress: Callable[[int, int], object],
) -> dict[str, Student]:
    """Everyone who is on the roster or has handed in, by `id_key`."""
    students = {}
    for row in roster.rows:
        if key := id_key(row[roster.id_column]):
            students[key] = Student(row[roster.id_column], roster.name_in(row), is_on_roster=True)
    absent = {key: student.id for key, student in students.items() if key not in inbox.hand_ins}

    for path, reason in inbox.refused.items():
        notes.append(f"{path} was not marked. {reason}")
        for key, student in students.items():
            if key in _words(path) or _is_named_in(path, student.name):
                student.notes.append(notes[-1])

    for done, (key, ((path, latest), *earlier)) in enumerate(inbox.hand_ins.items(), 1):
        student = students.setdefault(key, Student(latest.student))
        student.path = path
        own_notes: list[str] = []
        student.problems = _all_judged(assignment, latest, own_notes)
        for other_path, other in earlier:
            rival = Student(other.student, problems=_all_judged(assignment, other, []))
            own_notes.append(
                f"It is a second hand-in, and counts because it was saved last. "
                f"{other_path} would earn {_earned(assignment, rival)}."
            )
        senders = [other.name for other in students.values() if _is_named_in(path, other.name)]
        if senders and student.name not in senders:
            own_notes.append(f"Its path names {senders[0]}, who has another ID.")
        if not student.is_on_roster:
            own_notes.append(_not_on_roster(assignment, student, absent))
        if own_notes:
            notes.append(f"{path}, from {student.id}: {' '.join(own_notes)}")
        student.notes += own_notes
        progress(done, len(inbox.hand_ins))
    return students


def _all_judged(assignment: Assignment, loaded: HandIn, notes: list[str]) -> dict[str, Judged]:
    problems = {name: _judged(assignment, name, loaded, notes) for name in assignment.exercises}
    if DIFFERS in problems.values():
        notes.append(_why_it_differs(loaded))
    return problems


def _judged(assignment: Assignment, name: str, loaded: HandIn, notes: list[str]) -> Judged:
    problem = f"Problem {assignment.number(name)}"
    try:
        exercise = assignment.problem(name, loaded.student)
        if difference := loaded.difference(name, exercise):
            notes.append(f"{problem} {difference}, so it has no mark.")
            return DIFFERS
        solution = worked_solution(exercise) if hasattr(exercise, "solution") else None
        stored = loaded.problems[name]["answer"]
        if stored == hand_in.blank(exercise) and not _is_blank_right(exercise):
            return Judged(UNANSWERED, "You gave no answer.", exercise, None, solution)
        try:
            answer = hand_in.restored(exercise, stored)
        except MtrError as error:
            notes.append(f"{problem} earns 0, as the panel could not give its answer. {error}")
            return Judged(WRONG, str(error), exercise, None, solution)
        verdict = verdict_on(exercise, answer)
        outcome = RIGHT if verdict.right else WRONG
        return Judged(outcome, str(verdict.text), exercise, told(exercise, answer), solution)
    except Exception as error:  # a lecturer's own exercise may raise anything
        notes.append(f"{problem} has no mark, as {name} failed: {type(error).__name__}: {error}")
        return Judged(UNMARKED, "The program that judges this problem failed.")


def _is_blank_right(exercise: Exercise) -> bool:
    """To click nothing may be the right answer."""
    try:
        return verdict_on(exercise, hand_in.restored(exercise, hand_in.blank(exercise))).right
    except Exception:  # a judge need not expect an empty answer
        return False


def _why_it_differs(loaded: HandIn) -> str:
    if loaded.made_with == hand_in.VERSIONS:
        return "The student's notebook is not the same as yours, or the file was edited."
    made_with = shortened(loaded.made_with, 60)
    return f"It was made with {made_with}, and this is {hand_in.VERSIONS}. Mark it with those."


def _earned(assignment: Assignment, student: Student) -> str:
    total = student.total(assignment)
    return "no total" if total is None else words.counted(total, "point")


def _is_named_in(path: str, name: str) -> bool:
    """Moodle puts the sender in the path as "Ann Lee", and Canvas as "leeann"."""
    parts = _words(name)
    letters = "".join(_words(path))
    turns = ("".join(parts[k:] + parts[:k]) for k in range(len(parts)))
    return len(parts) > 1 and any(turn in letters for turn in turns)


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", text.casefold())


def _not_on_roster(assignment: Assignment, student: Student, absent: dict[str, str]) -> str:
    note = (
        f"This ID is not on the roster, so it has no row. It earns {_earned(assignment, student)}."
    )
    key = id_key(student.id)
    alike = [other for other in absent if other.lstrip("0") == key.lstrip("0")]
    alike += difflib.get_close_matches(key, absent, n=1)
    if alike:
        note += f" {absent[alike[0]]} is on the roster, and has no hand-in."
    return note
