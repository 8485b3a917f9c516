"""What follows a gesture at one of a tab's controls: its action, then a redraw or a new solve."""

from collections.abc import Callable, Iterator, MutableMapping
from contextlib import contextmanager
from functools import partial
from typing import TypeVar

import ipywidgets
import traitlets
from ipywidgets import Widget

from mtrlab.errors import MtrError
from mtrlab.panels.guard import Arguments, Guard
from mtrlab.panels.inputs import Inputs
from mtrlab.text import typed
from mtrlab.widgets.fields import Fields
from mtrlab.widgets.shared import SparseLayout

AnyWidget = TypeVar("AnyWidget", bound=Widget)
Value = TypeVar("Value")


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
        self.waiting: list[Callable[[], object]] = []  # gestures that were made during a solve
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

    def when_ready(self, action: Callable[[], object]) -> None:
        """Call the action now, or after the solve that is under way.

        Leaving a field starts a solve, just before the click that left it arrives.
        """
        if self.is_ready:
            action()
        elif not self.has_failed:
            self.waiting.append(action)

    def catch_up(self) -> None:
        """Carry out the gestures that have waited. One of them may start another solve."""
        while self.waiting and self.is_ready:
            with self.guard.watching():
                self.waiting.pop(0)()

    def callback(
        self, action: Callable[Arguments, object], needs_result: bool = True
    ) -> Callable[Arguments, None]:
        """The action as a widget's handler."""

        def handle(*args: Arguments.args, **kwargs: Arguments.kwargs) -> None:
            respond = partial(self._respond, lambda: action(*args, **kwargs))
            if needs_result:
                self.when_ready(respond)
            else:
                respond()

        return self.guard.wrap(handle)

    def fields(self, take: Callable[[str, str], object], noun: str = "") -> Fields:
        """Fields that work with or without a result. `take(key, text)` may raise MtrError."""

        def offer(key: str, text: str) -> None:
            fields.offer(key, text, lambda: take(key, text))

        fields = Fields(self.callback(offer, needs_result=False), noun=noun)
        return fields

    def number_fields(
        self, numbers: MutableMapping[str, Value], read: Callable[[str, str], Value]
    ) -> Fields:
        """A field in the bar for each of the numbers, which follow `read(text, label)`."""

        def show(kept: dict[str, str]) -> None:
            texts = {label: typed.written(value) for label, value in numbers.items()} | kept
            fields.rows = [[label, label, text] for label, text in texts.items()]

        def take(label: str, text: str) -> None:
            numbers[label] = read(text, label)
            # Another field's slip would go if its row changed.
            show({other: slip["value"] for other, slip in fields.slips.items() if other != label})

        fields = self.fields(take)
        show({})
        return self.place(fields)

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
        self.observe(control, solves, action)
        return self.place(control)

    def observe(
        self, control: Widget, solves: bool = False, action: Callable[[], object] | None = None
    ) -> None:
        """Respond whenever the reader changes the control's value."""

        def changed(_: traitlets.Bunch) -> None:
            with self.guard.lock:
                if self._is_quiet:
                    return
                with self.guard.watching():
                    must_solve = solves or self.has_failed or self.inputs.include(control)
                    self._respond(action if self.is_ready else None, must_solve)

        control.observe(changed, "value")

    def _respond(self, action: Callable[[], object] | None, must_solve: bool = False) -> None:
        before = self.inputs.snapshot()
        if action:
            with self.quiet():
                action()
        if must_solve or self.inputs.differ_from(before):
            self.solve_again()
        elif self.is_ready:  # not so if the action loaded a network, which is still being solved
            self.draw()
