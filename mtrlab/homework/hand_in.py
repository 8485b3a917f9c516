"""The file that a student hands in. Every version must stay readable; docs/files.md has the format.

It holds each problem as it was posed, and the answer. It holds no mark, and is only read as data.
"""

import json
from collections.abc import Iterable, Mapping
from datetime import UTC, datetime
from importlib.metadata import version
from typing import Any, NamedTuple

from mtrlab.errors import MtrError
from mtrlab.exercises.admission import admitted
from mtrlab.exercises.exercise import Exercise
from mtrlab.exercises.worked import NO_ANSWER, choice_label
from mtrlab.files.decoding import decode
from mtrlab.files.json_graphs import JsonObject, parse_json
from mtrlab.files.labels import quoted
from mtrlab.files.saved import check_version
from mtrlab.homework.assignment import as_id
from mtrlab.model.elements import Link, sorted_links

FORMAT = "mtrlab hand-in"
VERSION = 1
MAX_BYTES = 200_000
VERSIONS = f"mtrlab {version('mtrlab')} and NumPy {version('numpy')}"  # which draw the problems


class HandIn(NamedTuple):
    """One student's work. `problems` has what `posed` gives and an "answer", by name."""

    homework: str
    student: str
    problems: Mapping[str, JsonObject]
    saved: datetime
    made_with: str = VERSIONS

    def difference(self, name: str, exercise: Exercise) -> str:
        """How the file's problem of this name differs from the exercise. Empty if it does not."""
        if name not in self.problems:
            return "is not in the file"
        for key, part in posed(exercise).items():
            if self.problems[name].get(key) != part:
                return f"differs in its {'given links' if key == 'given' else key}"
        return ""


def to_json(hand_in: HandIn) -> bytes:
    """The file, with one problem on a line."""
    preamble = {
        "format": FORMAT,
        "version": VERSION,
        "homework": hand_in.homework,
        "student": hand_in.student,
        "saved": hand_in.saved.isoformat(),
        "made_with": hand_in.made_with,
    }
    lines = (f"\n  {json.dumps(name)}: {json.dumps(x)}" for name, x in hand_in.problems.items())
    data = f'{json.dumps(preamble)[:-1]},\n "problems": {{{",".join(lines)}\n }}}}\n'.encode()
    check_size(len(data))
    return data


def check_size(size: int) -> None:
    """Refuse a file of so many bytes, if no hand-in has that many."""
    if size > MAX_BYTES:
        raise MtrError(f"It is too large: a hand-in has at most {MAX_BYTES // 1000} kB.")


def from_json(data: bytes, homework: str) -> HandIn:
    """What the file holds, if it is for this homework. `restored` checks its answers."""
    check_size(len(data))
    try:
        document = parse_json(decode(data, None, note=lambda guess: None))
    except MtrError as error:
        if FORMAT.encode() in data:
            raise MtrError(f"It is damaged. {error}") from None
        raise MtrError("It is damaged, or is not the file that Hand in downloads.") from None
    if document.get("format") != FORMAT:
        what = "a notebook" if "nbformat" in document else "some other JSON"
        raise MtrError(f"It is {what}, and not the file that Hand in downloads.")
    check_version(document, VERSION)
    if _text(document, "homework") != homework:
        raise MtrError(f"It is for the homework {quoted(document['homework'])}, not {homework!r}.")
    problems = document.get("problems")
    if not isinstance(problems, dict):
        raise MtrError('It is damaged: "problems" must be an object.')
    for name, problem in problems.items():
        if not isinstance(problem, dict) or "answer" not in problem:
            raise MtrError(f'It is damaged: the problem {quoted(name)} has no "answer".')
    saved = _text(document, "saved")
    try:
        time = datetime.fromisoformat(saved).astimezone(UTC)
    except (ValueError, OverflowError):
        raise MtrError(f'It is damaged: "saved" must be a time, not {quoted(saved)}.') from None
    return HandIn(
        homework, as_id(_text(document, "student")), problems, time, _text(document, "made_with")
    )


def _text(document: JsonObject, key: str) -> str:
    text = document.get(key)
    if not isinstance(text, str):
        raise MtrError(f'It is damaged: "{key}" must be text, not {quoted(text)}.')
    return text


def posed(exercise: Exercise) -> JsonObject:
    """All that the student is shown of a problem."""
    choices = exercise.choices if exercise.kind == "choice" else ()
    return {
        "question": exercise.question,
        "network": _numbered(exercise.net.demands),
        "given": _listed(exercise.given),
        "choices": [choice_label(choice, choices) for choice in choices],
    }


def stored(exercise: Exercise, answer: Any) -> object:
    """An answer as the file holds it. Empty slots and prices of 0 are left out."""
    if exercise.kind == "links":
        return _listed(answer)
    if exercise.kind == "frame":
        return [_listed(slot) for slot in answer if slot]
    if exercise.kind == "demands":
        return _numbered(answer)
    if exercise.kind == "prices":
        return _numbered({link: str(price) for link, price in answer.items() if price})
    return None if answer is NO_ANSWER else list(exercise.choices).index(answer)


def blank(exercise: Exercise) -> object:
    """What the file holds for a problem that has not been touched."""
    if exercise.kind == "choice":
        return None
    return _numbered(exercise.net.demands) if exercise.kind == "demands" else []


def restored(exercise: Exercise, answer: object) -> Any:
    """From the file's form to the judge's. Raises MtrError if it is foreign to the problem."""
    if exercise.kind != "choice":
        return admitted(exercise, answer)
    if type(answer) is not int or not 0 <= answer < len(exercise.choices):
        raise MtrError(f"There is no choice number {quoted(answer)}.")
    return list(exercise.choices)[answer]


def _listed(links: Iterable[Link]) -> list[list]:
    return [list(link) for link in sorted_links(links)]


def _numbered(numbers: Mapping[Link, object]) -> list[list]:
    return [[list(link), numbers[link]] for link in sorted_links(numbers)]
