"""A screen's parts and controls as live widgets. Each screen replaces all of the one before."""

from collections import Counter
from collections.abc import Callable
from functools import partial

import ipywidgets
from ipywidgets import Widget

from mtrlab import words
from mtrlab.panels.screen import (
    Button,
    Control,
    Drawing,
    Exhibit,
    Part,
    Playlist,
    Reader,
    Response,
    Screen,
    Slider,
    as_figure,
)
from mtrlab.panels.view import View
from mtrlab.panels.wiring import Wiring
from mtrlab.text.sentence import Sentence, Table
from mtrlab.widgets import Plot
from mtrlab.widgets.controls import Player
from mtrlab.widgets.lifetime import close_tree
from mtrlab.widgets.text import Text


def show_in(widget: Widget, part: Part) -> None:
    """Put the part in a widget of the kind that it needs."""
    if isinstance(part, Exhibit):
        part.show_in(widget)
    elif isinstance(part, Table):
        widget.tabulate(*part)
    elif isinstance(part, Sentence):
        widget.say(*part)
    else:
        widget.show(as_figure(part))


def show_on_tab(tab: View, screen: Screen, *widgets: Widget) -> None:
    """For a tab that teaches what a step does: put each part in one of the tab's own widgets."""
    tab.message.say(*screen.say, how=screen.how)
    for widget, part in zip(widgets, screen.parts, strict=True):
        show_in(widget, part)


class Stage:
    """Widgets are made when a screen first needs them, and are used again by later screens.

    `on_gesture` is given what the screen's response returns.
    """

    def __init__(self, wiring: Wiring, on_gesture: Callable[[Reader | None], None]) -> None:
        self._wiring = wiring
        self._on_gesture = on_gesture
        self._widgets: dict[object, Widget] = {}
        self._responses: dict[object, Response] = {}  # of the widgets that are on screen
        self._used: Counter[type] = Counter()
        wiring.on_close.append(self._close)

    def clear(self) -> None:
        """Start on a new screen. A late click on something of the old one does nothing."""
        self._responses.clear()
        self._used.clear()

    def widget_for(self, part: Part) -> Widget:
        """A widget that now shows this part."""
        kind: type = Text if isinstance(part, Table | Sentence) else Plot
        if isinstance(part, Exhibit):
            kind = type(part)
        key = kind, self._used[kind]
        self._used[kind] += 1
        if key not in self._widgets:
            self._widgets[key] = self._new_widget(part, key)
        widget = self._widgets[key]
        with widget.hold_sync():
            show_in(widget, part)
            if isinstance(part, Exhibit):
                self._responses[key] = part.respond
            if isinstance(part, Drawing):
                self._responses[key] = part.clicked
            if isinstance(widget, Plot):
                widget.takes_clicks(isinstance(part, Drawing) and bool(part.on_click))
        return widget

    def control_for(self, control: Control, reader: Reader) -> Widget:
        """A widget that now shows this control. Call it while the wiring is quiet."""
        key = control.label if isinstance(control, Button) else control.key
        key = type(control), key
        if key not in self._widgets:
            self._widgets[key] = self._new_control(control, key)
        widget = self._widgets[key]
        if isinstance(control, Button):
            self._responses[key] = control.action
            return widget
        self._responses[key] = partial(reader.moved, control)
        if isinstance(control, Playlist):
            widget.load(len(control.items), control.marks, reader.place(control))
            widget.opens_at = control.opens_at
        else:
            widget.index = reader.place(control)
        if isinstance(control, Slider):
            widget.reading = words.number(reader.chose(control))
        return widget

    def _new_widget(self, part: Part, key: object) -> Widget:
        if isinstance(part, Exhibit):
            return part.new_widget(self._handler(key))
        if isinstance(part, Table | Sentence):
            return Text()
        return Plot(on_click=self._handler(key))

    def _new_control(self, control: Control, key: object) -> Widget:
        if isinstance(control, Button):
            return self._wiring.button(control.label, partial(self._respond, key))
        if isinstance(control, Playlist):
            player = Player(None, control.noun)

            def move(**gesture: int) -> None:
                player.move(**gesture)
                self._respond(key, player.index)

            player.on_gesture = self._wiring.callback(move)
            return player
        switch = ipywidgets.ToggleButtons(options=control.key)
        self._wiring.observe(switch, action=lambda: self._respond(key, switch.index))
        return switch

    def _handler(self, key: object) -> Callable[..., None]:
        return self._wiring.callback(partial(self._respond, key))

    def _respond(self, key: object, *details: object, **message: object) -> None:
        if key in self._responses:
            self._on_gesture(self._responses[key](*details, **message))

    def _close(self) -> None:
        while self._widgets:
            close_tree(self._widgets.popitem()[1])
