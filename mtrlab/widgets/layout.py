"""Rows, columns and bars. Their look is in skin.css."""

from collections.abc import Sequence

import ipywidgets
from ipywidgets import Widget

from mtrlab.errors import MtrError
from mtrlab.widgets.base import Control
from mtrlab.widgets.shared import SparseLayout, blank, is_shared


def box(parts: Sequence[Widget], *classes: str) -> ipywidgets.Box:
    """A fixed part of a panel, whose layout is left to these CSS classes."""
    # add_class would cost a message for each class.
    return ipywidgets.Box(parts, _dom_classes=classes, **blank(ipywidgets.Box))


def bar(*controls: Widget) -> Widget:
    """Controls in a line that wraps."""
    return ipywidgets.HBox(controls, _dom_classes=["mtr-bar"], **blank(ipywidgets.HBox))


def row(*parts: Widget, shares: tuple[float, ...] = ()) -> Widget:
    """Parts side by side, equally wide unless `shares` divides the width otherwise."""
    parent = ipywidgets.HBox(_checked(parts), _dom_classes=["mtr-row"], layout=SparseLayout())
    return share_out(parent, shares)


def column(*parts: Widget, shares: tuple[float, ...] = ()) -> Widget:
    """Parts under each other. A share of 0 gives a part just the room that it needs."""
    parent = ipywidgets.VBox(_checked(parts), _dom_classes=["mtr-column"], layout=SparseLayout())
    return share_out(parent, shares)


def set_class(widget: Widget, name: str, on: bool) -> None:
    """Add or remove a CSS class."""
    # An anywidget's view keeps the classes that it was rendered with; put it in a box instead.
    assert not isinstance(widget, Control)
    if on:
        widget.add_class(name)
    else:
        widget.remove_class(name)


def reveal(widget: Widget, on: bool) -> None:
    """Show or hide a widget."""
    set_class(widget, "mtr-off", not on)


def _checked(parts: tuple[Widget, ...]) -> tuple[Widget, ...]:
    for part in parts:
        if not isinstance(part, Widget):
            raise MtrError(
                f"row and column take widgets one by one, as in row(Plot(), Text()), "
                f"not a {type(part).__name__}."
            )
    return parts


def share_out(parent: Widget, shares: Sequence[float]) -> Widget:
    """Divide a row's width, or a column's height, among its parts."""
    for part, share in zip(parent.children, shares, strict=False):
        if is_shared(part.layout):
            part.layout = SparseLayout()
        part.layout.flex = f"{share} 1 0" if share else "0 0 auto"
    return parent
