"""Numbers as people type them, in a field or after an option of the command.

Each function raises MtrError for text that it refuses. Its `label` starts the message.
"""

import math
import re
import unicodedata
from fractions import Fraction

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.model.elements import MAX_DEMAND, Link
from mtrlab.text import naming

LONGEST = 60  # characters
SHORT_DECIMAL = 8  # characters; a longer one is shown as a fraction, if it is a simple one
NUMBER_AND_UNIT = re.compile(r"([-+]?)([\d.,/ ]+(?:[eE][-+]?\d{1,2})?) ?(\D*)")
ONE_SIGN_FRACTION = re.compile("[¼-¾⅐-⅞]")
WHOLE_AND_FRACTION = re.compile(r"(\d+) (\d+/\d+)")
DECIMAL_OR_THOUSAND = re.compile(r"[1-9]\d{0,2},\d{3}")
# The groups are parted by one mark, and any decimals follow another.
THOUSANDS = re.compile(r"[1-9]\d{0,2}([., ])\d{3}(\1\d{3})*((?!\1)[.,]\d+)?")

PER_SECOND = r"(bit|bits|BIT|Bit|b)(/[sS]|ps)?"  # not B alone, which means bytes
OTHER_SPELLINGS: dict[str, dict[str, Fraction]] = {
    "": {"%": Fraction(1, 100)},
    "Mbit/s": {
        f"[kK]{PER_SECOND}": Fraction(1, 1000),
        f"[mM]{PER_SECOND}": Fraction(1),
        f"[gG]{PER_SECOND}": Fraction(1000),
    },
    "second": {"ms": Fraction(1, 1000), "s|secs?": Fraction(1), "min|minutes?": Fraction(60)},
}


def fraction(text: str, label: str, unit: str = "") -> Fraction:
    """The exact number, which may be followed by its unit. With no unit, it may be a percentage.

    >>> [str(fraction(text, "Price")) for text in ("2,5", "1/3", "1½", "50%")]
    ['5/2', '1/3', '3/2', '1/2']
    >>> print(fraction("1.2 Gbit/s", "Capacity", "Mbit/s"))
    1200
    """
    if not text.strip():
        raise MtrError(f"{label} is empty. Type a number.")
    parts = NUMBER_AND_UNIT.fullmatch(_tidied(text))
    if not parts or len(text) > LONGEST:
        raise _no_number(text, label, unit)
    sign, digits, typed_unit = parts.groups()
    digits = digits.strip()
    if DECIMAL_OR_THOUSAND.fullmatch(digits):
        thousands = digits.replace(",", "")
        decimal = digits.replace(",", ".").rstrip("0").rstrip(".")
        raise MtrError(
            f"{label} is ambiguous: “{digits}” may mean {thousands} or {decimal}. "
            f"Type one of those."
        )
    try:
        size = _value_of(digits) * _size_of(typed_unit, unit)
    except (ValueError, ZeroDivisionError):
        raise _no_number(text, label, unit) from None
    return -size if sign == "-" else size


def number(
    text: str, label: str, unit: str = "", least: float = -math.inf, most: float = math.inf
) -> float:
    """The same as an int if it is whole, and otherwise as a float."""
    exact = fraction(text, label, unit)
    if exact < least:
        raise MtrError(f"{label} must be {words.number(least)} or more, not {_quoted(text)}.")
    if exact > most:
        raise MtrError(f"{label} must be {words.number(most)} or less, not {_quoted(text)}.")
    return int(exact) if exact.denominator == 1 else float(exact)


def count(text: str, label: str, unit: str = "", least: int = 0, most: float = math.inf) -> int:
    """A whole number."""
    value = number(text, label, unit, least, most)
    if not isinstance(value, int):
        raise MtrError(f"{label} must be a whole number, not {_quoted(text)}.")
    return value


def demand(text: str, link: Link) -> float:
    """This link's demand."""
    return number(text, f"The demand on {naming.arrow(link)}", "slot", 0, MAX_DEMAND)


def written(value: object) -> str:
    """What a field shows for a value. A number reads back as itself.

    >>> written(1200), written(2.5), written(1 / 3)
    ('1200', '2.5', '1/3')
    """
    text = str(value)
    if isinstance(value, float) and len(text) > SHORT_DECIMAL:
        simple = Fraction(value).limit_denominator(1000)
        if float(simple) == value:
            return str(simple)
    return text


def _tidied(text: str) -> str:
    """With single spaces, and with plain signs in place of a typesetter's."""
    text = ONE_SIGN_FRACTION.sub(lambda sign: " " + unicodedata.normalize("NFKC", sign[0]), text)
    text = " ".join(text.translate(str.maketrans("−⁄，．％", "-/,.%")).split())
    return re.sub(" ?/ ?", "/", text)


def _value_of(digits: str) -> Fraction:
    if mixed := WHOLE_AND_FRACTION.fullmatch(digits):
        return int(mixed[1]) + Fraction(mixed[2])
    grouped = THOUSANDS.fullmatch(digits)
    if grouped and not re.fullmatch(r"\d+\.\d+", digits):  # 1.125 is as a field would show it
        digits = digits.replace(grouped[1], "")
    return Fraction(digits.replace(",", "."))


def _size_of(typed_unit: str, unit: str) -> Fraction:
    """How many of `unit` there are in the one that was typed."""
    if not typed_unit or (unit and typed_unit.lower() in (unit.lower(), f"{unit.lower()}s")):
        return Fraction(1)
    for spelling, size in OTHER_SPELLINGS.get(unit, {}).items():
        if re.fullmatch(spelling, typed_unit):
            return size
    raise ValueError(typed_unit)


def _no_number(text: str, label: str, unit: str) -> MtrError:
    wanted = "a number" if unit in ("", "%") else f"a number of {unit.removesuffix('s')}s"
    return MtrError(f"{label} must be {wanted}, not {_quoted(text)}.")


def _quoted(text: str) -> str:
    return f"“{text.strip()}”" if len(text) <= LONGEST else "so long a text"
