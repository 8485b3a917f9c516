"""Means and paired differences, with their 95% confidence intervals."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.solvers.task import Method, name_of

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
            return cls(float(known.mean()), math.nan, 1)
        return cls(float(known.mean()), float(known.std(ddof=1)), len(known))

    @property
    def margin(self) -> float:
        """Half the width of the 95% confidence interval, by Student's t."""
        if self.runs < 2:
            return math.nan
        t = float(stdtrit(self.runs - 1, QUANTILE))
        return t * self.spread / math.sqrt(self.runs)

    @property
    def interval(self) -> tuple[float, float]:
        """The two ends of the 95% confidence interval."""
        return self.mean - self.margin, self.mean + self.margin

    def __repr__(self) -> str:
        return f"<{self.mean:.2f} ± {self.margin:.2f} over {words.counted(self.runs, 'run')}>"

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
    - `penalty` is the mean in %, and `margin` is half the width of its 95% confidence interval.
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


def difference(table: pd.DataFrame, first: Method, second: Method) -> Estimate:
    """The first method's penalty less the second's, taken on each network and then averaged.

    `table` is from `run`. The result has the `mean` in percentage points, its 95% confidence
    `interval` as (low, high), `margin` for half that width, and the number of `runs`. If the
    interval lies above 0, the second method is the better. Unproven runs are left out.

    >>> from mtrlab import examples, experiments
    >>> def ring(rng):
    ...     return examples.random_demands(examples.ring(6), seed=rng)
    >>> difference(experiments.run(ring, runs=50), "hwf", "mdf")
    <7.23 ± 3.65 over 50 runs>
    """
    check_table(table)
    a, b = (_runs_of(table, method) for method in (first, second))
    a, b = a.align(b, join="inner", axis=0)
    if not a.optimum.equals(b.optimum) or not a.link_degree.equals(b.link_degree):
        raise MtrError("The two methods did not run on the same networks. Give both to one run().")
    return Estimate.of(a.penalty - b.penalty)


def check_table(table: object) -> None:
    """Refuse anything that is not a sweep's table."""
    needed = "run", "method", "optimum", "penalty", "proven", "link_degree"
    if not isinstance(table, pd.DataFrame) or not set(needed) <= set(table.columns):
        raise MtrError(
            f"table must be what experiments.run returns, or a selection of its rows. "
            f"It needs the columns {words.listed(needed)}."
        )


def _runs_of(table: pd.DataFrame, method: Method) -> pd.DataFrame:
    """The method's rows with a proven optimum, under their runs' numbers."""
    name = name_of(method)
    known = list(table.method.unique())
    if name not in known and name.lower() in known:  # the course writes HWF
        name = name.lower()
    if name not in known:
        raise MtrError(
            f"The table has no method {name!r}. It has {words.listed(map(repr, known))}."
        )
    runs = table[(table.method == name) & table.proven].set_index("run")
    if runs.index.has_duplicates:
        raise MtrError(
            "The table has several sweeps with the same run numbers. Select the rows of one."
        )
    return runs
