"""Comparing times. Whole slots are ints and are exact; airtimes are floats and are not."""

import math

SHORTFALL = 1e-9  # an airtime that misses a demand by this fraction still serves it
MOST_SHORTFALL = 0.5  # but never by this many slots, however long it is
LAST_DIGITS = 1e-13  # the fraction by which a sum of floats may stray from a whole number


def tidy(time: float) -> float:
    """An int where floating point has only just missed one."""
    if math.isclose(time, round(time), rel_tol=LAST_DIGITS):
        return round(time)
    return float(time)


def reaches(have: float, need: float) -> bool:
    """Is `have` at least `need`, apart from rounding?"""
    if isinstance(have, int) and isinstance(need, int):
        return have >= need
    return have >= need - min(SHORTFALL * need, MOST_SHORTFALL)


def remainder(need: float, given: float) -> float:
    """What is still needed once `given` is served: exactly 0 if that is enough."""
    if reaches(given, need):
        return 0
    return need - given
