"""A study: some sweeps, and a report on whatever part of them has been run."""

import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import pandas as pd

from mtrlab.experiments import sweep
from mtrlab.experiments.summary import MIN_RUNS, difference, summarise
from mtrlab.solvers.task import Method
from mtrlab.text.naming import method_label


class Sweep(NamedTuple):
    """Some methods, to be run on many networks of one kind. `case` names that kind."""

    case: str
    make_network: sweep.Maker
    methods: Mapping[str, Method]
    runs: int


class Report(NamedTuple):
    """A study's findings, ready to show: a small table, and a sentence on what it means."""

    header: Sequence[str]
    rows: list[list[str]]
    conclusion: str


@dataclass(frozen=True)
class Study:
    """A question to be answered by sweeps. `report` answers it from the table of `results`."""

    title: str
    sweeps: Sequence[Sweep]
    report: Callable[[pd.DataFrame], Report]
    chart: Literal["degree", "case", "time"] = "degree"  # penalty by either, or time by case
    seed: int = 0

    @property
    def runs(self) -> int:
        """How many runs the sweeps have together."""
        return sum(part.runs for part in self.sweeps)

    def measure(self, stop: threading.Event | None = None) -> Iterator[list[sweep.Row]]:
        """One run's rows at a time. Sweeps take turns, so a cancelled study has some of each."""
        for run in range(max(part.runs for part in self.sweeps)):
            for part in self.sweeps:
                if run >= part.runs:
                    continue
                net = sweep.network_of(part.make_network, run, self.seed)
                rows = sweep.measure(run, net, part.methods, stop=stop)
                if stop and stop.is_set():
                    return  # this run was cut short, so it is no measurement
                yield [{"case": part.case, **row} for row in rows]


def results(rows: list[sweep.Row]) -> pd.DataFrame:
    """A study's rows as a table: the columns that `run` gives, after one for the case."""
    table = sweep.table(rows)
    table.insert(0, "case", [row["case"] for row in rows])
    return table


def plain_report(table: pd.DataFrame) -> Report:
    """The report on a sweep that the paper has no figures for."""
    summary = summarise(table)
    rows = [
        [
            method_label(method.Index),
            interval(method.penalty, method.margin),
            percent(method.optimal_percent),
            percent(method.worst),
        ]
        for method in summary.itertuples()
    ]
    ranked = list(summary.penalty.dropna().sort_values(kind="stable").index)
    return Report(("method", "penalty, %", "optimal in", "worst"), rows, _winner(table, ranked))


def _winner(table: pd.DataFrame, ranked: list[str]) -> str:
    """A method wins only if the paired difference from each other method lies clearly above 0."""
    if len(ranked) < 2:
        return ""
    best, *others = ranked
    gaps = {other: difference(table, other, best) for other in others}
    closest = min(others, key=lambda other: gaps[other].interval[0])
    gap = gaps[closest]
    if gap.runs < MIN_RUNS:
        return f"It takes at least {MIN_RUNS} runs to name a winner."
    pair = f"{method_label(closest)} minus {method_label(best)}"
    measured = f"On the same networks, {pair} is {interval(gap.mean, gap.margin)} points."
    if gap.interval[0] > 0:
        return f"{method_label(best)} is clearly the best. {measured}"
    return f"There is no clear winner. {measured}"


def interval(mean: float, margin: float, digits: int = 2) -> str:
    """A mean with its confidence interval, as far as they are known. Its spaces do not break."""
    if pd.isna(mean):
        return "–"
    if pd.isna(margin):
        return f"{mean:.{digits}f}"
    return f"{mean:.{digits}f}\xa0±\xa0{margin:.{digits}f}"


def percent(value: float) -> str:
    """A whole percentage for a report, or a dash if it is not known."""
    if pd.isna(value):
        return "–"
    return f"{value:.0f}%"
