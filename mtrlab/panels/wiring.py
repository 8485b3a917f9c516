"""What follows a gesture at one of a tab's controls: its action, then a redraw or a new solve."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

import ipywidgets
import traitlets
from ipywidgets import Widget

from mtrlab.errors import MtrError
from mtrlab.panels.guard import Arguments, Guard
from mtrlab.panels.inputs import Inputs
from mtrlab.widgets.shared import SparseLayout

AnyWidget = TypeVar("AnyWidget", bound=Widget)


class Wiring:
    """Connects a tab's controls to the page that solves and draws it."""

    def __init__(
        self,
        guard: Guard,
        inputs: Inputs,
        draw: Callable[[], None],
        solve_again: Callable[[], None],
    ) -> None:
        self.guard = guard
        self.inputs = inputs
        self.draw = draw
        self.solve_again = solve_again
        self.controls: list[Widget] = []  # the bar's, in order
        self.on_close: list[Callable[[], None]] = []
        self.is_ready = False  # the screen shows the result for the panel's network
        self.has_failed = False  # it shows why there is none
        self._is_quiet = False

    @contextmanager
    def quiet(self) -> Iterator[None]:
        """Inside this, a control that changes was set by the tab, and so is no gesture."""
        before = self._is_quiet
        self._is_quiet = True
        try:
            yield
        finally:
            self._is_quiet = before

    def place(self, control: AnyWidget) -> AnyWidget:
        """Add the control to the bar."""
        self.controls.append(control)
        return control

    def callback(
        self, action: Callable[Arguments, object], needs_result: bool = True
    ) -> Callable[Arguments, None]:
        """The action as a widget's handler. A gesture at a picture out of date is dropped."""

        def handle(*args: Arguments.args, **kwargs: Arguments.kwargs) -> None:
            if self.is_ready or not needs_result:
                self._respond(lambda: action(*args, **kwargs))

        return self.guard.wrap(handle)

    def button(self, label: str, action: Callable[[], object]) -> ipywidgets.Button:
        """A button that calls the action."""
        if not callable(action):
            raise MtrError(
                f"The button {label!r} needs a function to call, not {action!r}. "
                f"Write self.clear, say, and not self.clear()."
            )
        button = ipywidgets.Button(description=label, layout=SparseLayout())
        button.on_click(self.callback(lambda _: action()))
        return button

    def watch(
        self, control: AnyWidget, solves: bool, action: Callable[[], object] | None = None
    ) -> AnyWidget:
        """Add the control to the bar, and respond whenever the reader changes its value."""

        def changed(_: traitlets.Bunch) -> None:
            with self.guard.lock:
                if self._is_quiet:
                    return
                with self.guard.watching():
                    must_solve = solves or self.has_failed or self.inputs.include(control)
                    self._respond(action if self.is_ready else None, must_solve)

        control.observe(changed, "value")
        return self.place(control)

    def _respond(self, action: Callable[[], object] | None, must_solve: bool = False) -> None:
        before = self.inputs.snapshot()
        if action:
            with self.quiet():
                action()
        if must_solve or self.inputs.differ_from(before):
            self.solve_again()
        elif self.is_ready:  # not so if the action loaded a network, which is still being solved
            self.draw()
