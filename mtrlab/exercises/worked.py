"""An exercise's question as a picture, and an answer in words and pictures."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from mtrlab import words
from mtrlab.exercises.exercise import Exercise
from mtrlab.model.elements import Link
from mtrlab.model.network import Network
from mtrlab.text import naming
from mtrlab.validation import is_number

NO_ANSWER = object()  # not None, which may be one of the choices
MAX_LISTED = 30  # links in one sentence
MAX_SLOTS = 30  # of a frame that is told


class Illustration(NamedTuple):
    """What to draw, for whoever draws it."""

    caption: str
    net: Network
    active: Collection[Link] = ()
    labels: Mapping[Link, str] | None = None  # instead of the demands


class Worked(NamedTuple):
    """An answer in words, and all the pictures needed to follow it."""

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
    """The solution, and then the judge's reason."""
    text, pictures = told(exercise, exercise.solution)
    return Worked(f"{text} {exercise.judge(exercise.solution).text}", pictures)


def told(exercise: Exercise, answer: Any) -> Worked:
    """Any answer, in the words and pictures that suit its kind."""
    return TELLERS[exercise.kind](exercise, answer)


def _links(exercise: Exercise, links: Collection[Link]) -> Worked:
    names = naming.link_list(exercise.net, links, MAX_LISTED)
    return Worked(f"Take {names}.", [question_picture(exercise)._replace(active=links)])


def _choice(exercise: Exercise, choice: object) -> Worked:
    """The quotation marks keep a number apart from a reason that starts with a link."""
    return Worked(f"“{choice_label(choice, exercise.choices)}”.", [question_picture(exercise)])


def _frame(exercise: Exercise, slots: Sequence[Collection[Link]]) -> Worked:
    sentences = []
    pictures = [question_picture(exercise)]
    for k, links in enumerate(slots[:MAX_SLOTS], 1):
        sentences.append(f"Slot {k}: {naming.link_list(exercise.net, links, MAX_LISTED)}.")
        pictures.append(Illustration(f"Slot {k}", exercise.net, links, {}))
    if len(slots) > MAX_SLOTS:
        sentences.append(f"The frame goes on to slot {len(slots):,}.")
    return Worked(" ".join(sentences), pictures)


def _numbers(exercise: Exercise, numbers: Mapping[Link, float]) -> Worked:
    """Only the numbers that differ from those that the student starts with are told."""
    at_first = exercise.net.demands if exercise.kind == "demands" else {}
    changes = [
        f"{number} on {naming.arrow(link)}"
        for link, number in numbers.items()
        if number != at_first.get(link, 0)
    ]
    labels = {link: str(numbers[link]) for link in exercise.net.links if numbers.get(link)}
    answer = Illustration(exercise.kind.capitalize(), exercise.net, (), labels)
    return Worked(f"Put {words.listed(changes, MAX_LISTED)}.", [question_picture(exercise), answer])


TELLERS: dict[str, Callable[[Exercise, Any], Worked]] = {
    "links": _links,
    "choice": _choice,
    "frame": _frame,
    "demands": _numbers,
    "prices": _numbers,
}
