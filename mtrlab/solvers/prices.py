"""From a solver's floating-point prices to ones that can be checked exactly."""

import math
from collections.abc import Sequence
from fractions import Fraction

FINEST = 2**40  # sums of such prices are still exact in floating point


def as_whole_numbers(prices: Sequence[float]) -> list[int]:
    """The prices in the same proportions. They are nearly always simple fractions in disguise."""
    distinct = {round(price, 13) for price in prices if price > 0}
    near = {price: Fraction(price).limit_denominator(10**5) for price in distinct}
    scale = math.lcm(*(fraction.denominator for fraction in near.values()))
    if scale > FINEST or any(abs(price - fraction) > 1e-10 for price, fraction in near.items()):
        scale = FINEST
    return [max(0, round(price * scale)) for price in prices]
