"""Means with their 95% intervals, and whether a printed value agrees with one."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.special import stdtrit


class Estimate(NamedTuple):
    mean: float
    spread: float  # the sample's standard deviation
    runs: int

    @classmethod
    def of(cls, values: Iterable[float]) -> "Estimate":
        known = np.array([value for value in values if not math.isnan(value)], dtype=float)
        n = len(known)
        return cls(known.mean() if n else math.nan, known.std(ddof=1) if n > 1 else math.nan, n)

    @property
    def margin(self) -> float:
        """Half the width of the 95% interval, by Student's t."""
        if self.runs < 2:
            return math.nan
        return float(stdtrit(self.runs - 1, 0.975)) * self.spread / math.sqrt(self.runs)

    def verdict(self, printed: float, printed_runs: int) -> str:
        """The printed mean is a sample's too, so the gap is judged by the error of both."""
        if self.runs < 30:
            return "too few runs"
        error = self.spread * math.sqrt(1 / self.runs + 1 / printed_runs)
        gap = abs(self.mean - printed)
        # One honest comparison in twenty falls outside 1.96 errors, one in a thousand outside 3.29.
        return (
            "agrees" if gap <= 1.96 * error else "borderline" if gap <= 3.29 * error else "differs"
        )


def summarise(table: pd.DataFrame) -> pd.DataFrame:
    """For each method, the mean penalty with its 95% margin, over the proven runs only."""
    rows = {}
    for method, runs in table.groupby("method", sort=False):
        proven = runs.penalty[runs.proven]
        penalty = Estimate.of(proven)
        rows[method] = [
            *(penalty.runs, len(runs) - penalty.runs, penalty.mean, penalty.margin),
            *(proven.max(), 100 * (proven == 0).mean()),
        ]
    columns = ["runs", "unproven", "penalty", "margin", "worst", "optimal_percent"]
    return pd.DataFrame.from_dict(rows, orient="index", columns=columns)
