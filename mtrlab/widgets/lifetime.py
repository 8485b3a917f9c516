"""Closing widgets that a rerun cell has left behind.

ipywidgets keeps every widget until it is closed, so each rerun would otherwise grow the kernel.
"""

from typing import TYPE_CHECKING

import ipywidgets
from IPython import get_ipython

from mtrlab.widgets.shared import is_shared

if TYPE_CHECKING:
    from IPython.core.interactiveshell import ExecutionInfo, ExecutionResult

_shown: dict["ClosesWithItsCell", set[str]] = {}  # with the cells that show each
_rerun: set["ClosesWithItsCell"] = set()  # those whose making cell has run again


class ClosesWithItsCell:
    """Closed once the cell that made it runs again, if no output shows it and no name holds it."""

    def __init__(self, *args: object, **kwargs: object) -> None:
        super().__init__(*args, **kwargs)
        self._made_in = _running_cell()

    def _repr_mimebundle_(self, **kwargs: object) -> tuple[dict, dict] | None:
        cell = _running_cell()
        if cell:
            _shown.setdefault(self, set()).add(cell)
            get_ipython().events.register("pre_run_cell", _forget_output)
            get_ipython().events.register("post_run_cell", _close_orphans)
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


def _running_cell() -> str | None:
    kernel = getattr(get_ipython(), "kernel", None)
    if kernel is None:
        return None
    return kernel.get_parent().get("metadata", {}).get("cellId")


def _forget_output(info: "ExecutionInfo") -> None:
    for widget, cells in _shown.items():
        cells.discard(info.cell_id)
        if widget._made_in == info.cell_id:
            _rerun.add(widget)


def _close_orphans(result: "ExecutionResult") -> None:
    named = {id(value) for name, value in get_ipython().user_ns.items() if name[:1] != "_"}
    for widget in [w for w in _rerun if not _shown[w] and id(w) not in named]:
        _rerun.remove(widget)
        del _shown[widget]
        close_tree(widget)
