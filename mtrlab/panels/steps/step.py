"""The panel that shows one step of the course."""

from collections.abc import Iterator
from difflib import get_close_matches
from importlib import import_module

from mtrlab.errors import MtrError
from mtrlab.exercises.question import Question
from mtrlab.model.network import Network
from mtrlab.panels.asking.view import NetworkAlone, StepView
from mtrlab.panels.panel import Panel

# The files beside this one, in the order of the lessons. Each lists its steps in STEPS.
LESSONS = (
    "start",
    "four_node",
    "transpose",
    "five_node",
    "bipartite",
    "heuristics",
    "experiments",
    "proof",
    "workbench",
    "traffic",
)


class Step(Panel):
    """One question about a network, whose result stays covered until the reader has guessed.

    `name` is one of the course's steps, as its notebook gives it. Without one, `ask` is put to the
    network alone. `net` replaces the step's own example.

    >>> from mtrlab import examples
    >>> Step("1: what 2P loses", examples.ring(5))
    <Step panel>
    >>> Step(net=examples.ring(5), ask=Question("How many links?", lambda net: len(net.links)))
    <Step panel>
    """

    def __init__(
        self, name: str = "", net: Network | Panel | None = None, *, ask: Question | None = None
    ) -> None:
        if not isinstance(name, str):
            raise MtrError("A step's name comes first. Give a network as Step(net=…, ask=…).")
        if not name and ask is None:
            raise MtrError("Give Step the name of one of the course's steps, or ask=Question(…).")
        kind = _named(name) if name else NetworkAlone
        super().__init__(kind.example() if net is None else net, tab=kind, ask=ask)


def course_steps() -> Iterator[type[StepView]]:
    """Every step, in the order of the course."""
    for lesson in LESSONS:
        yield from _steps_of(lesson)


def _steps_of(lesson: str) -> list[type[StepView]]:
    return import_module(f"mtrlab.panels.steps.{lesson}").STEPS


def _named(name: str) -> type[StepView]:
    """A name starts with its lesson's number, so no other lesson need be imported."""
    for number, lesson in enumerate(LESSONS):
        if name.startswith(f"{number}:"):
            for kind in _steps_of(lesson):
                if kind.title == name:
                    return kind
    titles = [kind.title for kind in course_steps()]
    nearest = ", ".join(map(repr, get_close_matches(name, titles, cutoff=0)))
    raise MtrError(f"The course has no step {name!r}. The nearest are {nearest}.")
