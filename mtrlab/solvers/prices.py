"""From a solver's floating-point prices to ones that can be checked exactly."""

import math
from collections.abc import Sequence
from fractions import Fraction

from mtrlab.solvers.tolerances import (
    FINEST_PRICE_SCALE,
    MAX_DENOMINATOR,
    NEAR_A_FRACTION,
    PRICE_DECIMALS,
)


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
