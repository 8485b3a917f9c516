"""A table of labelled numbers to type into."""

import re
from fractions import Fraction

import traitlets

from mtrlab.widgets.base import Control, script


class Fields(Control):
    """Reports (key, text) as typed, so that Python can say what is wrong with it."""

    _esm = script("typing.js", "fields.js")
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


def parse_fraction(text: str) -> Fraction | str:
    """The same for an exact fraction.

    >>> parse_fraction("1/3"), parse_fraction("0.1"), parse_fraction("1/0")
    (Fraction(1, 3), Fraction(1, 10), '1/0')
    """
    sound = re.fullmatch(r"-?([0-9]{1,9}(/[1-9][0-9]{0,8})?|[0-9]{0,9}\.[0-9]{1,18})", text)
    if not sound:
        return text
    return Fraction(text)
