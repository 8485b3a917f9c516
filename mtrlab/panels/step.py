"""A step is a function of the network. `step` makes something of it that a panel can show."""

from collections.abc import Callable, Collection
from typing import ClassVar

from ipywidgets import Widget

from mtrlab import examples
from mtrlab.errors import MtrError
from mtrlab.exercises.question import Question
from mtrlab.figures.layout import positions
from mtrlab.model.network import Network, rebuilt
from mtrlab.panels.screen import Part, Picture, Screen, ScreenFor
from mtrlab.panels.view import View
from mtrlab.text.legend import meanings
from mtrlab.widgets.layout import row
from mtrlab.widgets.worker import Job

# A question with the screens before and after the guess. A question alone shows its own `why` and
# `marks`. A screen alone says why there is nothing to ask about this network.
Script = tuple[Question, ScreenFor, ScreenFor] | Question | Screen
Example = Network | Callable[[], Network]


class StepView(View[Script | None]):
    """A view whose `solve` returns a script. asking.py shows it, so it builds and draws nothing.

    Left as it is, it has no script, and a lecturer's `ask=` is put to the network alone.
    """

    title = "The network"
    legend: ClassVar[Collection[str]] = ()
    limits: ClassVar[tuple[int, int] | None] = None
    example: ClassVar[Example] = staticmethod(examples.four_node)
    reminder: ClassVar[str] = ""
    uses_demands: ClassVar[bool] = True
    opens_lesson: ClassVar[bool] = False  # so Run All Cells comes back to it
    function: ClassVar[Callable[[Network], Script] | None] = None

    def solve(self, net: Network, job: Job) -> Script | None:
        """Call the step's function."""
        function = type(self).function
        if function is None:
            return None
        if self.uses_positions:  # a node that has none is taken to be where it is drawn
            net = rebuilt(net, positions=positions(net))
        script = function(net)
        if script is None:
            raise MtrError(f"{function.__name__} must end with “return question, before, after”.")
        return script

    @classmethod
    def labelled(cls, part: Part) -> Part:
        """In a step that uses no demands, a picture has only the labels that it was given."""
        if isinstance(part, Picture) and not cls.uses_demands:
            return part.but(look={"labels": {}} | part.look)
        return part

    def build(self) -> Widget:
        """The page fills this row from each screen."""
        return row()

    def draw(self) -> None:
        """The page does the drawing."""


def step(
    title: str,
    example: Example = examples.four_node,
    *,
    legend: Collection[str] = View.legend,
    reminder: str = "",
    uses_demands: bool = True,
    uses_positions: bool = False,
    limits: tuple[int, int] | None = View.limits,
    has_own_networks: bool = False,
) -> Callable[[Callable[[Network], Script]], type[StepView]]:
    """Make a step of a function, which takes the network and returns `question, before, after`.

    The function runs in the background after each edit. `before` and `after` are screens, or
    functions that take the `reader` and return one; those run again after each gesture.

    `legend` lists the marks to explain, or maps each to your own words. `reminder` defines a new
    term before the guess. Without `uses_demands`, no demands are drawn. With `uses_positions`, the
    function also runs when a node is dragged. `limits` are the most nodes and links that it takes.
    A step that `has_own_networks` cannot be edited.

    >>> from mtrlab.panels import Step
    >>> @step("How many links?", examples.ring(5))
    ... def count_links(net):
    ...     question = Question("How many links are there?", len(net.links))
    ...     return question, Screen(), Screen(say="Each direction is a link of its own.")
    >>> Step(count_links)
    <Step panel>
    """
    if not isinstance(title, str):
        raise MtrError('A step needs a title and an example, as in @step("A title", net).')

    def as_step(function: Callable[[Network], Script]) -> type[StepView]:
        settings = {
            "title": title,
            "example": example,
            "legend": meanings(legend),
            "reminder": reminder,
            "uses_demands": uses_demands,
            "uses_positions": uses_positions,
            "limits": limits,
            "has_own_networks": has_own_networks,
            "function": function,
            "__doc__": function.__doc__,
            "__module__": function.__module__,
        }
        return type(function.__name__, (StepView,), settings)

    return as_step
