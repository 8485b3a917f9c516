"""A table of labelled numbers to type into."""

import traitlets

from mtrlab.widgets.base import Control, asset


class Fields(Control):
    """Reports (key, text) as typed, so that Python can say what is wrong with it."""

    _esm = asset("fields.js")
    noun = traitlets.Unicode().tag(sync=True)
    rows = traitlets.List[list[str]]().tag(sync=True)  # [key, label, text]


def parse_number(text: str) -> float | str:
    """The number that the text spells, or the text itself for the caller to refuse."""
    for kind in int, float:
        try:
            return kind(text)
        except ValueError:
            pass
    return text
