"""What floating point makes necessary, each with its reason. The paper needs none of it.

The fast solver's are in exact/tolerances.py.
"""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction

# Serving a fractional demand in parts can leave this fraction of it over.
CRUMB_OF_DEMAND = 1e-12

# HiGHS may give an unused matching a time this small, in units of the largest demand.
NO_TIME = 1e-12

# HiGHS may overshoot a whole number of slots by this much, which must not cost a further slot.
OVERSHOOT = 1e-6

# HiGHS's word that no shorter frame exists is taken only up to this length. Its tolerances are at
# most 10⁻⁶, so there they come to a hundredth of a slot. Beyond it, only exact prices count.
MOST_TRUSTED_SLOTS = 10**4

# Prices that agree to this many decimals are one price, and need only one search for a fraction.
PRICE_DECIMALS = 13

# A price is taken for a fraction if it is this near to one whose denominator is at most this.
NEAR_A_FRACTION = 1e-10
MAX_DENOMINATOR = 10**5

# Prices are multiplied by at most this. Sums of such whole numbers are exact in floating point.
FINEST_PRICE_SCALE = 2**40


def unit_of_time(demands: Iterable[float]) -> float:
    """The unit in which HiGHS is given the demands: its tolerances suit numbers near 1.

    Very large demands are given as larger numbers, or the tolerances would hide whole slots.
    """
    largest = float(max(demands))
    if largest > MOST_TRUSTED_SLOTS:
        return largest / MOST_TRUSTED_SLOTS / 10
    return largest


def slots_to_hold(airtime: float) -> int:
    """The airtime rounded up, unless it only just overshoots a whole number."""
    return math.ceil(airtime - OVERSHOOT)


def as_whole_numbers(prices: Sequence[float]) -> list[int]:
    """The prices in the same proportions. They are nearly always simple fractions in disguise.

    >>> as_whole_numbers([0.5, 0.3333333333333, 0.0])
    [3, 2, 0]
    """
    scale = _common_denominator(prices)
    return [max(0, round(price * scale)) for price in prices]


def _common_denominator(prices: Sequence[float]) -> int:
    """The least that makes every price whole, or the finest allowed if they are not so simple."""
    denominators = []
    for price in {round(price, PRICE_DECIMALS) for price in prices if price > 0}:
        fraction = Fraction(price).limit_denominator(MAX_DENOMINATOR)
        if abs(price - fraction) > NEAR_A_FRACTION:
            return FINEST_PRICE_SCALE
        denominators.append(fraction.denominator)
    return min(math.lcm(*denominators), FINEST_PRICE_SCALE)
