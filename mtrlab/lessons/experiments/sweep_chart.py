"""A study's results as a chart: means with their intervals, and a dot for each run."""

from collections.abc import Sequence

import pandas as pd

from mtrlab.experiments.study import Study
from mtrlab.experiments.summary import Estimate
from mtrlab.figures.charts import Mark, chart
from mtrlab.figures.style import Figure
from mtrlab.text.naming import method_label

FEWEST_RUNS = 5  # at one link degree, for their mean to be drawn


def sweep_chart(study: Study, table: pd.DataFrame) -> Figure:
    """Penalty or time, against the case or the link degree. A dot's target is its row."""
    table = table[table.proven]
    if study.chart == "degree":
        cases = []
        x_title = "average link degree"
        table = table.assign(x=table.link_degree.round(1), group=table.link_degree.round())
    else:
        cases = [sweep.case for sweep in study.sweeps]
        x_title = ""
        table = table.assign(x=table.case.map(cases.index), group=table.case.map(cases.index))
    if study.chart == "time":
        y_title = "ms"
        table = table.assign(y=1000 * table.seconds, rough_y=(1000 * table.seconds).round(2))
    else:
        y_title = "penalty, %"
        table = table.assign(y=table.penalty, rough_y=table.penalty.round())

    lines = {}
    dots = {}
    for method, runs in table.groupby("method", sort=False):
        name = method_label(method)
        lines[name] = _means(name, runs, cases)
        dots[name] = _dots(name, runs)
    return chart(lines, x_title, y_title, dots=dots, categories=cases, log=study.chart == "time")


def _means(name: str, runs: pd.DataFrame, cases: Sequence[str]) -> list[Mark]:
    marks = []
    for x, values in runs.y.groupby(runs.group):
        estimate = Estimate.of(values)
        if cases:
            place = cases[x]
        elif estimate.runs >= FEWEST_RUNS:
            place = f"degree {x:g}"
        else:
            continue
        margin = estimate.margin if estimate.runs > 1 else 0
        marks.append(Mark(x, estimate.mean, margin, f"{name} at {place}: mean {estimate.mean:.2f}"))
    return marks


def _dots(name: str, runs: pd.DataFrame) -> list[Mark]:
    """Runs that would overlap become one dot, the worst of them, to keep messages small."""
    shown = runs.sort_values("penalty", ascending=False).drop_duplicates(["x", "rough_y"])
    return [
        Mark(run.x, round(run.y, 2), about=f"{name}, run {run.run}", target=str(run.Index))
        for run in shown.itertuples()
    ]
