"""An exercise's question as a picture, and its solution in words and pictures."""

from collections.abc import Callable, Collection, Iterable, Mapping
from typing import NamedTuple

from mtrlab import words
from mtrlab.exercises.exercise import Exercise
from mtrlab.model.elements import Link
from mtrlab.model.network import Network
from mtrlab.text import naming
from mtrlab.validation import is_number

MAX_LISTED = 30  # links in one sentence


class Illustration(NamedTuple):
    """What to draw, for whoever draws it."""

    caption: str
    net: Network
    active: Collection[Link] = ()
    labels: Mapping[Link, str] | None = None  # instead of the demands


class Worked(NamedTuple):
    """A solution with its reason, and all the pictures needed to follow it."""

    text: str
    pictures: list[Illustration]


def question_picture(exercise: Exercise) -> Illustration:
    """The network with the links that are given, and with its demands if they matter."""
    labels: Mapping[Link, str] | None = None if exercise.uses_demands else {}
    return Illustration("", exercise.net, exercise.given, labels)


def choice_label(choice: object, choices: Iterable[object]) -> str:
    """A float is rounded, unless another of the choices would then look the same."""
    if not isinstance(choice, float):
        return str(choice)
    label = words.number(choice)
    others = [other for other in choices if is_number(other) and other != choice]
    if label in map(words.number, others):
        return str(choice)
    return label


def worked_solution(exercise: Exercise) -> Worked:
    """The solution, told in the way that suits its kind, and then the judge's reason."""
    text, pictures = TELLERS[exercise.kind](exercise)
    return Worked(f"{text} {exercise.judge(exercise.solution).text}", pictures)


def _links(exercise: Exercise) -> Worked:
    names = naming.link_list(exercise.net, exercise.solution, MAX_LISTED)
    return Worked(f"Take {names}.", [question_picture(exercise)._replace(active=exercise.solution)])


def _choice(exercise: Exercise) -> Worked:
    label = choice_label(exercise.solution, exercise.choices)
    return Worked(f"{label}.", [question_picture(exercise)])


def _frame(exercise: Exercise) -> Worked:
    sentences = []
    pictures = [question_picture(exercise)]
    for k, links in enumerate(exercise.solution, 1):
        sentences.append(f"Slot {k}: {naming.link_list(exercise.net, links, MAX_LISTED)}.")
        pictures.append(Illustration(f"Slot {k}", exercise.net, links, {}))
    return Worked(" ".join(sentences), pictures)


def _numbers(exercise: Exercise, at_first: Mapping[Link, float]) -> Worked:
    """Only the numbers that differ from those that the student starts with are told."""
    numbers = exercise.solution
    changes = [
        f"{number} on {naming.arrow(link)}"
        for link, number in numbers.items()
        if number != at_first.get(link, 0)
    ]
    labels = {link: str(numbers[link]) for link in exercise.net.links if numbers.get(link)}
    answer = Illustration(f"The answer's {exercise.kind}", exercise.net, (), labels)
    return Worked(f"Put {words.listed(changes, MAX_LISTED)}.", [question_picture(exercise), answer])


TELLERS: dict[str, Callable[[Exercise], Worked]] = {
    "links": _links,
    "choice": _choice,
    "frame": _frame,
    "demands": lambda exercise: _numbers(exercise, at_first=exercise.net.demands),
    "prices": lambda exercise: _numbers(exercise, at_first={}),
}
