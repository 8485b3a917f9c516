"""The shapes in which words reach the screen."""

from collections.abc import Collection, Sequence
from typing import NamedTuple


class Sentence(NamedTuple):
    """A bold headline and its explanation. `tone` is "plain", "good" or "bad"."""

    headline: str
    detail: str = ""
    tone: str = "plain"


class Table(NamedTuple):
    """A captioned table. The rows numbered in `lit` are marked."""

    caption: str
    header: Sequence[str]
    rows: Sequence[Sequence[object]]
    lit: Collection[int] = ()
