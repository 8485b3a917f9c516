"""The panel that shows one step, and the course's steps by name."""

from difflib import get_close_matches
from importlib import import_module

from mtrlab.errors import MtrError
from mtrlab.exercises.question import Question
from mtrlab.lessons import LESSONS
from mtrlab.lessons.source import cell_for
from mtrlab.model.network import Network
from mtrlab.panels.checks import checked_example
from mtrlab.panels.panel import Panel
from mtrlab.panels.step import StepView


class Step(Panel):
    """One question about a network, whose result stays covered until the reader has guessed.

    `name` is one of the course's steps, as its notebook gives it, or a step of your own from
    `mtrlab.steps.step`. `net` replaces the step's example, and `ask` its question. Without a name,
    `ask` is put to the network alone.

    >>> from mtrlab import examples
    >>> Step("1: what 2P loses", examples.ring(5))
    <Step panel>
    >>> Step(net=examples.ring(5), ask=Question("How many links?", lambda net: len(net.links)))
    <Step panel>
    """

    def __init__(
        self,
        name: str | type[StepView] = "",
        net: Network | Panel | None = None,
        *,
        ask: Question | None = None,
    ) -> None:
        if isinstance(name, type) and issubclass(name, StepView):
            kind = name
            self._name_in_code = name.__name__
        elif isinstance(name, str):
            kind = _named(name) if name else StepView
            self._name_in_code = repr(name) if name else ""
        elif callable(name):
            raise MtrError('Put a line such as @step("A title", net) above the step\'s function.')
        else:
            raise MtrError("A step's name comes first. Give a network as Step(net=…, ask=…).")
        if kind is StepView and ask is None:
            raise MtrError("Give Step the name of one of the course's steps, or ask=Question(…).")
        if net is None:
            net = checked_example(kind.example, f"The example of {kind.title!r}")
        super().__init__(net, tab=kind, ask=ask)

    @staticmethod
    def source(name: str) -> str:
        """The code of a cell that shows this step of the course, for you to reword or change.

        A step that has controls of its own is refused, with the reason.

        >>> Step.source("5: run the matching").splitlines()[-1]
        'Step(run_the_matching)'
        """
        if not isinstance(name, str):
            raise MtrError('Step.source takes a name, as in Step.source("4: two steps").')
        return cell_for(_named(name))

    def _as_code(self) -> str:
        if not self._name_in_code:
            return "mtrlab.panels.Workbench(net)"
        return f"mtrlab.panels.Step({self._name_in_code}, net)"


def course_steps() -> list[type[StepView]]:
    """Every step, in the order of the course."""
    return [kind for lesson in LESSONS for kind in _steps_of(lesson)]


def _steps_of(lesson: str) -> list[type[StepView]]:
    steps = import_module(f"mtrlab.lessons.{lesson}").STEPS
    steps[0].opens_lesson = True
    return steps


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
