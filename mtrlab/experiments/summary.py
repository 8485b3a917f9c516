"""Means with their 95% intervals, and whether a printed value agrees with one."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.special import stdtrit

QUANTILE = 0.975  # a 95% interval leaves out 2.5% on each side
MIN_RUNS = 30  # with fewer, a mean is too far from normal to be judged by standard errors
# One honest comparison in twenty falls outside 1.96 errors, one in a thousand outside 3.29.
AGREES_WITHIN = 1.96
BORDERLINE_WITHIN = 3.29


class Estimate(NamedTuple):
    """A sample's mean, with what it takes to say how far to trust it."""

    mean: float
    spread: float  # the sample's standard deviation
    runs: int

    @classmethod
    def of(cls, values: Iterable[float]) -> "Estimate":
        """From the values that are not NaN. What too few of them cannot show is NaN."""
        known = np.array([value for value in values if not math.isnan(value)], dtype=float)
        if len(known) == 0:
            return cls(math.nan, math.nan, 0)
        if len(known) == 1:
            return cls(known.mean(), math.nan, 1)
        return cls(known.mean(), known.std(ddof=1), len(known))

    @property
    def margin(self) -> float:
        """Half the width of the 95% interval, by Student's t."""
        if self.runs < 2:
            return math.nan
        t = float(stdtrit(self.runs - 1, QUANTILE))
        return t * self.spread / math.sqrt(self.runs)

    def verdict(self, printed: float, printed_runs: int) -> str:
        """Whether a printed mean agrees. It is a sample's too, so the error of both counts."""
        if self.runs < MIN_RUNS:
            return "too few runs"
        error = self.spread * math.sqrt(1 / self.runs + 1 / printed_runs)
        gap = abs(self.mean - printed)
        if gap <= AGREES_WITHIN * error:
            return "agrees"
        if gap <= BORDERLINE_WITHIN * error:
            return "borderline"
        return "differs"


def summarise(table: pd.DataFrame) -> pd.DataFrame:
    """A row for each method in a table from `run`, or in any selection of that table's rows.

    - `runs` counts those with a proven optimum. The `unproven` rest are left out of all below.
    - `penalty` is the mean in %, and `margin` is half the width of its 95% interval.
    - `worst` is the highest penalty, and `optimal_percent` the share of runs with none.

    >>> from mtrlab import examples, experiments
    >>> def ring(rng):
    ...     return examples.random_demands(examples.ring(6), seed=rng)
    >>> summarise(experiments.run(ring, runs=10)).round(1)
         runs  unproven  penalty  margin  worst  optimal_percent
    hwf    10         0      1.9     4.2   18.8             90.0
    mdf    10         0      0.0     0.0    0.0            100.0
    """
    rows = {}
    for method, runs in table.groupby("method", sort=False):
        proven = runs.penalty[runs.proven]
        penalty = Estimate.of(proven)
        unproven = len(runs) - penalty.runs
        worst = proven.max()
        optimal_percent = 100 * (proven == 0).mean()
        rows[method] = [
            penalty.runs,
            unproven,
            penalty.mean,
            penalty.margin,
            worst,
            optimal_percent,
        ]
    columns = ["runs", "unproven", "penalty", "margin", "worst", "optimal_percent"]
    return pd.DataFrame.from_dict(rows, orient="index", columns=columns)
