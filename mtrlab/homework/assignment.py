"""What a lecturer sets, and the problems that each student's ID gives."""

import hashlib
import math
import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from contextvars import ContextVar

from mtrlab.errors import MtrError
from mtrlab.exercises.checks import check_posed
from mtrlab.exercises.exercise import Exercise
from mtrlab.files.labels import clean, quoted
from mtrlab.validation import is_number

MAX_PROBLEMS = 30
MAX_ID = 80  # characters
MAX_IN_FILE_NAME = 40  # characters of an ID, or of the homework's name

# While `mtrlab mark` runs a notebook, this gathers the assignments that the notebook makes.
gathered: ContextVar[list["Assignment"]] = ContextVar("gathered")


class Assignment:
    """`exercises` and `points` are by each problem's name: BeHwf, and BeHwf 2 for a second one."""

    def __init__(
        self, name: str, exercises: Sequence[type[Exercise]], points: Sequence[float] | None = None
    ) -> None:
        if not isinstance(name, str) or not name.strip():
            raise MtrError(
                f'The homework\'s name comes first, such as "week3", not {quoted(name)}.'
            )
        if not 1 <= len(exercises) <= MAX_PROBLEMS:
            raise MtrError(f"Homework has 1 to {MAX_PROBLEMS} exercises, not {len(exercises)}.")
        self.name = name
        self.stem = _for_file_name(name)  # with which its files' names start
        self.exercises: dict[str, type[Exercise]] = {}
        uses: Counter[str] = Counter()
        for kind in exercises:
            uses[kind.__name__] += 1
            suffix = f" {uses[kind.__name__]}" if uses[kind.__name__] > 1 else ""
            self.exercises[kind.__name__ + suffix] = kind
        self.points = dict(zip(self.exercises, _checked(points, len(exercises)), strict=True))
        gathered.get([]).append(self)

    def problem(self, name: str, student: str) -> Exercise:
        """The student's own problem of this name. Files that were handed in depend on the seed."""
        seed = _digest(f"{self.name}\n{id_key(student)}\n{name}")
        exercise = self.exercises[name](int(seed[:16], 16))
        check_posed(exercise)
        return exercise

    def number(self, name: str) -> int:
        """The problem's place in the homework, from 1."""
        return list(self.exercises).index(name) + 1

    def file_name(self, student: str, suffix: str) -> str:
        """A name that is safe on any system, and is no other student's."""
        return f"{self.stem}-{_for_file_name(id_key(student))}{suffix}"


def as_id(text: object) -> str:
    """A student's ID as it is shown."""
    if not isinstance(text, str) or not id_key(text):
        raise MtrError("The student's ID is missing.")
    student = " ".join(clean(text).split())
    if len(student) > MAX_ID or not student.isprintable():
        raise MtrError(
            f"An ID has up to {MAX_ID} letters, digits and signs, unlike {quoted(text)}."
        )
    return student


def id_key(student: str) -> str:
    """The same for all ways to type one ID. Leading zeros count; case and spaces do not.

    >>> id_key(" Ab 007")
    'ab007'
    """
    return "".join(unicodedata.normalize("NFKC", clean(student)).casefold().split())


def _checked(points: Sequence[float] | None, count: int) -> Sequence[float]:
    if points is None:
        return [1] * count
    is_list = isinstance(points, list | tuple) and len(points) == count
    if not is_list or not all(is_number(x) and 0 <= x < math.inf for x in points):
        raise MtrError(
            f"points must have a number from 0 for each exercise, as in points={[1] * count}, "
            f"not {quoted(points)}."
        )
    return points


def _for_file_name(text: str) -> str:
    safe = re.sub("[^A-Za-z0-9_-]", "_", text)[:MAX_IN_FILE_NAME]
    return safe if safe == text else f"{safe}_{_digest(text)[:8]}"


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()
