"""A study: some sweeps, and a report on whatever part of them has been run."""

import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import pandas as pd

from mtrlab import words
from mtrlab.experiments import sweep
from mtrlab.experiments.summary import summarise
from mtrlab.text.naming import method_label


class Sweep(NamedTuple):
    case: str
    make_network: sweep.Maker
    methods: Mapping[str, sweep.Method]
    runs: int


class Report(NamedTuple):
    header: Sequence[str]
    rows: list[list[Any]]
    conclusion: str


@dataclass(frozen=True)
class Study:
    title: str
    sweeps: Sequence[Sweep]
    report: Callable[[pd.DataFrame], Report]
    chart: Literal["degree", "case", "time"] = "degree"
    seed: int = 0

    @property
    def runs(self) -> int:
        return sum(part.runs for part in self.sweeps)

    def measure(self, stop: threading.Event | None = None) -> Iterator[list[sweep.Row]]:
        """One run's rows at a time. Sweeps take turns, so a cancelled study has some of each."""
        for run in range(max(part.runs for part in self.sweeps)):
            for part in self.sweeps:
                if run < part.runs:
                    net = sweep.network_of(part.make_network, run, self.seed)
                    rows = sweep.measure(run, net, part.methods, stop=stop)
                    if stop and stop.is_set():
                        return  # this run was cut short, so it is no measurement
                    yield [{"case": part.case} | row for row in rows]


def results(rows: list[sweep.Row]) -> pd.DataFrame:
    table = sweep.table(rows)
    table.insert(0, "case", [row["case"] for row in rows])
    return table


def plain_report(table: pd.DataFrame) -> Report:
    """For a sweep that the paper has no figures for."""
    summary = summarise(table)
    rows = [
        [
            method_label(s.Index),
            interval(s.penalty, s.margin),
            percent(s.optimal_percent),
            percent(s.worst),
        ]
        for s in summary.itertuples()
    ]
    lowest = summary.index[summary.penalty == summary.penalty.min()]
    conclusion = (
        f"Lowest mean penalty: {words.listed(map(method_label, lowest))}." if len(lowest) else ""
    )
    return Report(("rule", "penalty, %", "optimal in", "worst"), rows, conclusion)


def interval(mean: float, margin: float, digits: int = 2) -> str:
    if pd.isna(mean):
        return "–"
    return f"{mean:.{digits}f}" + ("" if pd.isna(margin) else f"\xa0±\xa0{margin:.{digits}f}")


def percent(value: float) -> str:
    return "–" if pd.isna(value) else f"{value:.0f}%"
