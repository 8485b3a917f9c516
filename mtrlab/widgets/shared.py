"""Widgets that every panel can use at once, so that the kernel sends them to a page only once.

ipywidgets gives each widget a layout and a style of its own, at 3 kB the pair. A panel's fixed
parts get their look from CSS instead, and can all have the same blank ones.
"""

from typing import TypeVar

from ipywidgets import Layout, Widget

AnyWidget = TypeVar("AnyWidget", bound=Widget)

_widgets: dict[type, Widget] = {}


class SparseLayout(Layout):
    """For a widget that needs a layout of its own. Properties that are not set are not sent."""

    def get_state(self, key: object = None, drop_defaults: bool = False) -> dict[str, object]:
        """A single property is sent even if it is None, as it may have just been unset."""
        state = super().get_state(key, drop_defaults)
        if key is not None:
            return state
        return {name: value for name, value in state.items() if value is not None}


def shared(kind: type[AnyWidget]) -> AnyWidget:
    """The one widget of this kind. It must never be changed."""
    if kind not in _widgets or _widgets[kind].comm is None:  # a user may close every widget
        _widgets[kind] = kind()
    return _widgets[kind]


def is_shared(widget: Widget) -> bool:
    """A shared widget outlives any panel that holds it."""
    return widget in _widgets.values()  # not by its type: anywidget gives each a class of its own


def blank(kind: type[Widget]) -> dict[str, Widget]:
    """Arguments that give a new widget of this kind the shared layout and style."""
    owned = [name for name in ("layout", "style") if hasattr(kind, name)]
    return {name: shared(getattr(kind, name).klass) for name in owned}
