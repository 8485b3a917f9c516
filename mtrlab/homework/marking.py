"""Judging every answer afresh. Where a mark would be a guess, a note stands in its place."""

import difflib
from collections.abc import Callable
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
from mtrlab.homework.inbox import HandIns
from mtrlab.homework.roster import Roster

RIGHT, WRONG, UNANSWERED, UNMARKED = OUTCOMES = "right", "wrong", "unanswered", "not marked"


class Judged(NamedTuple):
    """One of a student's problems, with their `answer` and a `solution` if those can be shown."""

    outcome: str
    reason: str
    exercise: Exercise | None = None
    answer: Worked | None = None
    solution: Worked | None = None


class Student(NamedTuple):
    """`problems` are by name, and there are none if nothing was handed in."""

    id: str
    name: str
    is_on_roster: bool
    problems: dict[str, Judged]
    notes: list[str]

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
    hand_ins: HandIns,
    roster: Roster,
    notes: list[str],
    progress: Callable[[int, int], object],
) -> dict[str, Student]:
    """Everyone who is on the roster or has handed in, by `id_key`."""
    students = {}
    for row in roster.rows:
        if key := id_key(row[roster.id_column]):
            students[key] = Student(row[roster.id_column], roster.name_in(row), True, {}, [])
    absent = {key: student.id for key, student in students.items() if key not in hand_ins}

    for done, (key, files) in enumerate(hand_ins.items(), 1):
        (path, latest), *earlier = files
        student = students.setdefault(key, Student(latest.student, "", False, {}, []))
        for other, _ in earlier:
            student.notes.append(f"{other} is a second hand-in. {path} was saved last, and counts.")
        for name in assignment.exercises:
            student.problems[name] = _judged(assignment, name, latest, student.notes)
        if not student.is_on_roster:
            student.notes.append(_not_on_roster(assignment, student, absent))
        notes += (f"{path}, from {student.id}: {note}" for note in student.notes)
        progress(done, len(hand_ins))
    return students


def _judged(assignment: Assignment, name: str, loaded: HandIn, notes: list[str]) -> Judged:
    problem = f"Problem {assignment.number(name)}"
    try:
        exercise = assignment.problem(name, loaded.student)
        if difference := loaded.difference(name, exercise):
            notes.append(f"{problem} {difference}, so it has no mark. {_why_it_differs(loaded)}")
            return Judged(UNMARKED, "Your problem is not the one that was drawn for marking.")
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


def _not_on_roster(assignment: Assignment, student: Student, absent: dict[str, str]) -> str:
    total = student.total(assignment)
    earned = "has no total" if total is None else f"earns {words.counted(total, 'point')}"
    note = f"This ID is not on the roster, so it has no row. It {earned}."
    key = id_key(student.id)
    alike = [other for other in absent if other.lstrip("0") == key.lstrip("0")]
    alike += difflib.get_close_matches(key, absent, n=1)
    if alike:
        note += f" {absent[alike[0]]} is on the roster, and has no hand-in."
    return note
