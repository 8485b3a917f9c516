"""Noticing which of a tab's attributes its `solve` reads, so that no answer is left stale."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TYPE_CHECKING

from ipywidgets import ValueWidget, Widget

from mtrlab.widgets.controls import Player

MAX_DEPTH = 3  # of lists and dicts inside each other

_names_read: ContextVar[set[str] | None] = ContextVar("names_read", default=None)


class NotesWhatSolveReads:
    """While `Inputs.noting` is in force, the name of each attribute that is read is noted."""

    if not TYPE_CHECKING:  # or a type checker would accept any attribute

        def __getattribute__(self, name: str) -> object:
            names = _names_read.get()
            if names is not None:
                names.add(name)
            return super().__getattribute__(name)


class Inputs:
    """What one tab's `solve` has been seen to depend on."""

    def __init__(self, tab: NotesWhatSolveReads) -> None:
        self._tab = tab
        self._names: set[str] = set()

    @contextmanager
    def noting(self) -> Iterator[None]:
        """Call `solve` inside this."""
        token = _names_read.set(self._names)
        try:
            yield
        finally:
            _names_read.reset(token)

    def snapshot(self) -> list[object]:
        """Everything that those attributes hold now, with the setting of each control."""
        attributes = [vars(self._tab).get(name) for name in sorted(self._names)]
        return [part for attribute in attributes for part in _parts(attribute, MAX_DEPTH)]

    def include(self, control: Widget) -> bool:
        """Does `solve` read this control?"""
        return any(part is control for part in self.snapshot())

    def differ_from(self, snapshot: list[object]) -> bool:
        """Has any been changed since? Identity is compared, which is safe for any kind of value."""
        return [id(part) for part in self.snapshot()] != [id(part) for part in snapshot]


def _parts(value: object, depth: int) -> list[object]:
    if isinstance(value, Player):
        return [value, value.index]
    if isinstance(value, ValueWidget):
        return [value, value.value]
    if depth and isinstance(value, dict):
        return _parts([*value.keys(), *value.values()], depth)
    if depth and isinstance(value, list | tuple | set):
        return [part for item in list(value) for part in _parts(item, depth - 1)]
    return [value]
