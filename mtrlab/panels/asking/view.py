"""What one step of the course fills in."""

from collections.abc import Callable
from typing import ClassVar

from ipywidgets import Widget

from mtrlab import examples
from mtrlab.exercises.question import Question
from mtrlab.model.elements import Link, Node
from mtrlab.model.network import Network
from mtrlab.panels.asking.board import Board
from mtrlab.panels.asking.guessing import Guessing
from mtrlab.panels.view import Result, View
from mtrlab.panels.wiring import AnyWidget
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import row


class StepView(View[Result]):
    """A view with a question. The network is on `self.board`, and the stage goes beside it.

    Until the reader has guessed, the panel calls `draw_question`, and after that `draw`. Before
    either, it has put the plain network on the board, with whatever the reader has picked.
    """

    example: ClassVar[Callable[[], Network]] = staticmethod(examples.four_node)
    reminder: ClassVar[str] = ""  # a new term's meaning, as a slide has no paragraph to give it
    opens_lesson: ClassVar[bool] = False  # so Run All Cells comes back to it
    asks_with_stage: ClassVar[bool] = False  # the stage and controls show before the guess too
    keeps_taking_clicks: ClassVar[bool] = False  # picking goes on once the answer is showing
    is_worked_by_hand: ClassVar[bool] = False  # the guess is what `work` returns
    uses_demands: ClassVar[bool] = True  # so the board shows them
    uses_board: ClassVar[bool] = True  # if not, the stage has the whole width

    board: Board
    guessing: Guessing

    def build(self) -> Widget:
        """Most steps need one figure beside the network: `self.chart`."""
        self.chart = Plot()
        return row(self.chart)

    def question(self) -> Question:
        """What to ask about `self.net`. `self.result` is ready."""
        raise NotImplementedError

    def draw_question(self) -> None:
        """Show anything that the question needs, and nothing that gives its answer away."""

    def fault_of(self, picked: frozenset) -> str:
        """One short sentence on why these links or nodes are a wrong guess, if that helps."""
        return ""

    def clicked(self, part: Link | Node) -> None:
        """Respond to a click on a link or a node of the board."""
        self.guessing.toggle(part)

    def with_answer(self, widget: AnyWidget) -> AnyWidget:
        """Keep this control, or this part of the stage, out of sight until the guess is made."""
        return widget.add_class("mtr-with-answer")

    def act_out(self) -> bool:
        """For the clicker, in a step with no player: show one thing more. False if none is left."""
        return False

    # For a step that is worked by hand

    def work(self) -> float:
        """The number that the reader's work comes to. MtrError says what it still lacks."""
        raise NotImplementedError

    def fill_in(self) -> None:
        """Replace the reader's work with a right answer."""

    def wipe(self) -> None:
        """Take the reader's work away."""


class NetworkAlone(StepView[None]):
    """For a lecturer's question that needs no tab: its reason and its marks are the result."""

    title = "The network"
    legend = ()
    limits = None

    def build(self) -> Widget:
        """Nothing stands beside the network."""
        return row().add_class("mtr-empty")

    def draw(self) -> None:
        """The question's own marks are on the board already."""
