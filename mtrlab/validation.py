"""Checks on the plain numbers that a caller passes. Each error names the argument."""

from decimal import Decimal
from numbers import Integral, Real
from typing import TypeGuard

from mtrlab.errors import MtrError

LONGEST_WAIT = 10**9  # seconds; a solver's clock cannot hold infinity


def is_number(value: object) -> TypeGuard[float]:
    """True of any real number but NaN. A bool is more likely a slip than a number."""
    return isinstance(value, Real | Decimal) and not isinstance(value, bool) and value == value


def as_count(value: object, name: str, least: int = 0) -> int:
    """The value as an int, if it is a whole number and large enough."""
    if not isinstance(value, Integral) or isinstance(value, bool) or int(value) < least:
        raise MtrError(f"{name} must be a whole number, {least} or more, not {value!r}.")
    return int(value)


def as_seconds(value: object) -> float:
    """The value as a time limit."""
    if not is_number(value) or value < 0:
        raise MtrError(f"time_limit must be a number of seconds, 0 or more, not {value!r}.")
    return float(min(value, LONGEST_WAIT))
