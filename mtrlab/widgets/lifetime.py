"""Closing widgets that a rerun cell has left behind.

ipywidgets keeps every widget until it is closed, so each rerun would otherwise grow the kernel.
"""

import ipywidgets

from mtrlab.widgets.host import kernel
from mtrlab.widgets.shared import is_shared

_shown: dict["ClosesWithItsCell", set[str]] = {}  # with the cells that show each
_rerun: set["ClosesWithItsCell"] = set()  # those whose making cell has run again


class ClosesWithItsCell:
    """Closed once the cell that made it runs again, if no output shows it and no name holds it."""

    def __init__(self, *args: object, **kwargs: object) -> None:
        super().__init__(*args, **kwargs)
        self._made_in = kernel.running_cell_id()

    def _repr_mimebundle_(self, **kwargs: object) -> tuple[dict, dict] | None:
        cell_id = kernel.running_cell_id()
        if cell_id and kernel.when_any_cell_starts(_forget_output):
            _shown.setdefault(self, set()).add(cell_id)
        return super()._repr_mimebundle_(**kwargs)  # type: ignore[misc]


def close_tree(widget: ipywidgets.Widget) -> None:
    """Close a widget with its children, and the layout and style widgets that each one owns."""
    if is_shared(widget):
        return
    owned = [getattr(widget, "layout", None), getattr(widget, "style", None)]
    for part in [*getattr(widget, "children", ()), *owned]:
        if isinstance(part, ipywidgets.Widget):
            close_tree(part)
    widget.close()


def _forget_output(cell: kernel.Cell) -> None:
    for widget, cells in _shown.items():
        cells.discard(cell.id)
        if widget._made_in == cell.id:
            _rerun.add(widget)
    kernel.when_this_cell_ends(_close_orphans)


def _close_orphans(cell: kernel.Cell) -> None:
    named = set(map(id, kernel.named_values()))
    for widget in [w for w in _rerun if not _shown[w] and id(w) not in named]:
        _rerun.remove(widget)
        del _shown[widget]
        close_tree(widget)
