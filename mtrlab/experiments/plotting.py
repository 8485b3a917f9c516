"""A sweep as a figure for a report."""

from typing import TYPE_CHECKING

import pandas as pd

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.experiments.study import interval
from mtrlab.experiments.summary import Estimate, check_table
from mtrlab.figures.charts import Mark, chart
from mtrlab.text.naming import method_label

if TYPE_CHECKING:
    from plotly.graph_objects import Figure


def plot(table: pd.DataFrame, by: str = "method", *, title: str = "") -> "Figure":
    """A plotly figure of each method's mean penalty, with its 95% confidence interval as a bar.

    `table` is from `run`. `by` names the column for the horizontal axis. It may be one that you
    have added, as in `pd.concat(run(…).assign(nodes=n) for n in …)`. Unproven runs are left out.

    >>> from mtrlab import examples, experiments
    >>> def ring(rng):
    ...     return examples.random_demands(examples.ring(6), seed=rng)
    >>> [trace.name for trace in plot(experiments.run(ring, runs=10)).data]
    ['HWF', 'MDF']
    """
    from plotly.graph_objects import Figure  # slow to import

    check_table(table)
    if not isinstance(by, str) or by not in table.columns:
        columns = words.listed(map(repr, table.columns), most=20)
        raise MtrError(f"The table has no column {by!r}. It has {columns}.")
    table = table[table.proven].assign(method=lambda rows: rows.method.map(method_label))
    if table.empty:
        raise MtrError("The table has no run with a proven optimum, so there is nothing to plot.")
    if by == "link_degree":  # hardly two runs have just the same
        table = table.assign(link_degree=table.link_degree.round())

    is_numeric = pd.api.types.is_any_real_numeric_dtype(table[by]) and table[by].nunique() > 1
    places = [] if is_numeric else list(table[by].unique())
    lines: dict[str, list[Mark]] = {method: [] for method in table.method.unique()}
    for place, rows in table.groupby(by, sort=is_numeric):
        for method, runs in rows.groupby("method"):
            x = place if is_numeric else places.index(place)
            where = "" if by == "method" else f" at {place}"
            lines[method].append(mean_mark(x, Estimate.of(runs.penalty), method + where))

    x_title = "" if by == "method" else by.replace("_", " ")
    y_title = "mean penalty, % (95% confidence interval)"
    return Figure(chart(lines, x_title, y_title, title=title, categories=list(map(str, places))))


def mean_mark(x: float, estimate: Estimate, name: str) -> Mark:
    """A mean, with its 95% confidence interval as the error bar. One run gives no interval."""
    margin = estimate.margin if estimate.runs > 1 else 0
    return Mark(x, estimate.mean, margin, f"{name}: {interval(estimate.mean, estimate.margin)}")
