"""What floating point makes necessary in the fast solver, each with its reason.

Those that it shares with other methods are in ../tolerances.py. Constants that only tune the
search are in the files that use them.
"""

from mtrlab.solvers.tolerances import OVERSHOOT

# Drafts

# The local search ignores a shortfall of this fraction of the frame's length. The linear program
# cannot see one so small, so no core could remove it.
UNSEEN_SHORTFALL = 1e-10

# Adding up fractional pieces can miss a link's demand by this fraction, which needs no new piece.
ROUNDING_SHORTFALL = 1e-10

# Splitting a piece can leave this fraction of the frame's length over, which is not worth a piece.
SLIVER_OF_FRAME = 1e-14

# The linear program

# HiGHS's tolerances are absolute, so time is scaled to make the core's largest demand this big.
LARGEST_SCALED_DEMAND = 1000

# How far HiGHS may leave a scaled demand unmet, and let a known cut cost more than 1. Its default
# for both is 10⁻⁷, which would hide a small demand beside a large one.
PRIMAL_FEASIBILITY = 1e-9
DUAL_FEASIBILITY = 1e-10

# HiGHS may give a free link a price this small, which would entangle the search for a max-cut.
NO_PRICE = 1e-11

# HiGHS's times may add up to this fraction more than their true sum.
ERROR_OF_LENGTH = 1e-11

# A cut is worth adding if it costs more than this. HiGHS would not use one that is closer to 1.
TOO_COSTLY = 1 + DUAL_FEASIBILITY

# A flip that raises a cut's price by no more than this may be rounding, and could repeat for ever.
NO_GAIN = 1e-9


def error_in_slots(length: float) -> float:
    """How far from a whole number HiGHS may put a cut's time, in a frame of this length."""
    return OVERSHOOT + ERROR_OF_LENGTH * length
