"""What the kernel is doing: which notebook and cell it runs, and when a cell starts and ends."""

import os
from collections.abc import Callable
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple
from urllib.parse import unquote

from IPython import get_ipython


class Cell(NamedTuple):
    """A cell that is run. Voilà, and some editors, give it no id."""

    id: str | None
    code: str


Action = Callable[[Cell], None]

_at_every_start: list[Action] = []
_at_this_end: list[Action] = []


def in_kernel() -> bool:
    """Is this a notebook's kernel, and not a script?"""
    return hasattr(get_ipython(), "kernel")


def in_voila() -> bool:
    """Was this kernel started by Voilà?"""
    return "VOILA_KERNEL_ID" in os.environ


def notebook_file() -> Path | None:
    """The notebook for which this kernel was started. Some editors do not say."""
    name = os.environ.get("JPY_SESSION_NAME", "")
    if in_voila():
        name = PurePosixPath(unquote(os.environ.get("SCRIPT_NAME", ""))).name
    if not name.endswith(".ipynb") or not in_kernel():
        return None
    if Path(name).is_absolute():
        return Path(name)
    folder = getattr(get_ipython(), "starting_dir", None)  # a kernel starts beside its notebook
    return Path(folder, Path(name).name) if folder else None


def named_values() -> list[object]:
    """What the notebook's variables hold, apart from IPython's history of outputs."""
    return [value for name, value in get_ipython().user_ns.items() if not name.startswith("_")]


def request_type() -> str | None:
    """What the kernel is answering, such as "execute_request". None if it cannot say."""
    request = _request()
    return None if request is None else request.get("header", {}).get("msg_type", "")


def running_cell_id() -> str | None:
    """The id of the cell that is running, if the page has sent it."""
    return (_request() or {}).get("metadata", {}).get("cellId")


def when_any_cell_starts(action: Action) -> bool:
    """Call `action` before each cell from now on. Returns whether that can be done."""
    return _hook(_at_every_start, action)


def when_this_cell_ends(action: Action) -> bool:
    """Call `action` once, after the running cell. Returns whether that can be done."""
    return _hook(_at_this_end, action)


def _request() -> dict[str, Any] | None:
    kernel = getattr(get_ipython(), "kernel", None)
    return kernel.get_parent() if kernel and hasattr(kernel, "get_parent") else None


def _hook(actions: list[Action], action: Action) -> bool:
    try:
        get_ipython().events.register("pre_run_cell", _start)
        get_ipython().events.register("post_run_cell", _end)
    except (AttributeError, KeyError):  # it has no events, or not these
        return False
    if action not in actions:
        actions.append(action)
    return True


def _start(info: object = None) -> None:
    _at_this_end.clear()  # what a callback has asked for, between two cells, belongs to neither
    for action in _at_every_start:
        action(_cell(info))


def _end(result: object = None) -> None:
    cell = _cell(getattr(result, "info", None))
    while _at_this_end:
        _at_this_end.pop(0)(cell)


def _cell(info: object) -> Cell:
    return Cell(getattr(info, "cell_id", None), getattr(info, "raw_cell", ""))
