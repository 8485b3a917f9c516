"""Reading a number as people type it."""

import re
from fractions import Fraction

from mtrlab.errors import MtrError
from mtrlab.figures.style import shortened
from mtrlab.widgets.fields import parse_fraction

THOUSANDS = re.compile(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?")


def typed_number(text: str, unit: str = "") -> float:
    """The number in a guess, which may end with its unit. Anything else gets a hint.

    >>> [typed_number(text, "slot") for text in ("4 slots", "2,5", "1/2", "1,200")]
    [4.0, 2.5, 0.5, 1200.0]
    """
    bare = text.strip()
    if not bare:
        raise MtrError("Type a number first, or press Show me.")
    if unit:
        bare = re.sub(rf"\s*{re.escape(unit)}s?$", "", bare, flags=re.IGNORECASE)
    if THOUSANDS.fullmatch(bare):
        bare = bare.replace(",", "")
    number = parse_fraction(bare.replace(",", ".").replace(" / ", "/").removesuffix("."))
    if not isinstance(number, Fraction):
        raise MtrError(
            f"“{shortened(text.strip())}” is not a number. Use digits, as in 25, 0.75 or 3/4."
        )
    return float(number)
