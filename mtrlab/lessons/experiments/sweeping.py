"""A part for tabs that run a study in the background, and show it as it fills in."""

import time
from collections.abc import Callable, Sequence
from typing import NamedTuple

import ipywidgets
import pandas as pd

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.experiments.plotting import mean_mark
from mtrlab.experiments.study import Study, results
from mtrlab.experiments.summary import Estimate
from mtrlab.experiments.sweep import Row, network_of
from mtrlab.figures.charts import Mark, chart
from mtrlab.figures.style import Figure
from mtrlab.files.cells import to_csv
from mtrlab.lessons.heuristics.playground import Race
from mtrlab.lessons.heuristics.stepper import Stepper
from mtrlab.panels.view import View, check_network
from mtrlab.text.naming import method_label
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import column, reveal, row
from mtrlab.widgets.text import Text
from mtrlab.widgets.worker import Job, Worker

REDRAW_EVERY = 0.7  # seconds


class FirstLook(NamedTuple):
    """A short study, already measured, for a tab to open on."""

    study: Study
    rows: list[Row]


def measure_at_once(study: Study) -> FirstLook:
    """Run the whole of a short study. Call it from a tab's `solve`."""
    return FirstLook(study, [row for run in study.measure() for row in run])


class StudyRunner:
    """Run calls `chosen_study()`, and measures it. Its `stage` is the tab's stage."""

    def __init__(self, tab: View, chosen_study: Callable[[], Study]) -> None:
        self.tab = tab
        self.chosen_study = chosen_study
        self.study: Study | None = None
        self.rows: list[Row] = []
        self.runs_done = 0
        self.is_running = False
        self.is_first_look = False
        self.worker = Worker()
        tab.wiring.on_close.append(self.worker.abandon)

        self.run_button = tab.button("Run", self._run)
        self.cancel_button = tab.button("Cancel", lambda: self.worker.job.stop.set())
        self.progress = tab.place(
            ipywidgets.IntProgress(description="Progress", tooltip="Runs done")
        )
        self.worst_button = tab.button("Open worst case", self._open_worst)
        tab.download("CSV", self._as_csv)
        self.can_open_runs = tab.panel.has_tab(Stepper.title)
        reveal(self.worst_button, self.can_open_runs)
        self.chart = Plot(on_click=tab.callback(self._open_clicked) if self.can_open_runs else None)
        self.table = Text()
        self.chart_box = row(self.chart)
        self.stage = column(self.table, self.chart_box, shares=(0, 1)).add_class("mtr-sweep")

    def open_on(self, first_look: FirstLook) -> None:
        """Show these runs, unless there are others already. Call it from `after_solve`."""
        if self.study is None:
            self.study, self.rows = first_look
            self.runs_done = self.study.runs
            self.is_first_look = True

    def draw(self) -> None:
        """Show the report and the chart of the runs so far."""
        self.run_button.disabled = self.is_running
        self.cancel_button.disabled = not self.is_running
        self.worst_button.disabled = not any(row["proven"] for row in self.rows)
        self.progress.max = self.study.runs if self.study else 1
        self.progress.value = self.runs_done
        reveal(self.chart_box, bool(self.rows))
        if not self.study or not self.rows:
            self._draw_empty()
            return

        table = results(self.rows)
        report = self.study.report(table)
        self.table.tabulate(self.study.title, report.header, report.rows)
        self.chart.show(sweep_chart(self.study, table))
        if self.is_running:
            state = "Running:"
        elif self.is_first_look:
            state = "A first look:"
        elif self.runs_done == self.study.runs:
            state = "Done:"
        else:
            state = "Stopped after"
        detail = report.conclusion
        unproven = len(table[~table.proven].drop_duplicates(["case", "run"]))
        if unproven:
            detail += f" Left out, as their optimum is unproven: {words.counted(unproven, 'run')}."
        how = []
        if self.is_first_look:
            how.append("Press Run for more runs, which narrow the 95% confidence intervals.")
        if self.can_open_runs:
            how.append("Click a point to step through that network.")
        count = words.counted(self.study.runs, "run")
        if not self.is_first_look:
            count = f"{self.runs_done:,} of {count}"
        self.tab.message.say(f"{state} {count}.", detail, how=" ".join(how))

    def _draw_empty(self) -> None:
        self.table.say()
        self.tab.message.say(
            "Running…" if self.is_running else "Press Run.",
            "Each run draws a network, proves its optimum, and measures each rule against it.",
        )

    def _run(self) -> None:
        study = self.chosen_study()
        before = self.study, self.rows, self.runs_done, self.is_first_look
        self.study = study
        self.rows = []
        self.runs_done = 0
        self.is_running = True
        self.is_first_look = False
        self.worker.submit(lambda job: self._measure(study, job, before))

    def _measure(self, study: Study, job: Job, before: tuple) -> None:
        """This runs on the worker's thread, and hands its rows over from time to time."""
        rows: list[Row] = []
        runs_done = 0

        def publish(is_running: bool) -> None:
            with self.tab.wiring.guard.watching():
                if not job.outdated:
                    self.rows = rows.copy()
                    self.runs_done = runs_done
                    self.is_running = is_running
                    if not rows and not is_running:  # it failed or was cancelled at its first run
                        self.study, self.rows, self.runs_done, self.is_first_look = before
                    self.tab.wiring.draw()

        last_drawn = time.monotonic()
        try:
            for more in study.measure(job.stop):
                rows += more
                runs_done += 1
                if time.monotonic() - last_drawn > REDRAW_EVERY:
                    publish(is_running=True)
                    last_drawn = time.monotonic()
            publish(is_running=False)
        except Exception:
            publish(is_running=False)
            with self.tab.wiring.guard.watching():
                raise

    def _open_worst(self) -> None:
        self._open(self.rows[int(results(self.rows).penalty.idxmax())])

    def _open_clicked(self, target: str) -> None:
        if int(target) < len(self.rows):
            self._open(self.rows[int(target)])

    def _open(self, row: Row) -> None:
        """Step through one run. A scheduler has no steps, so its frame is set beside HWF's."""
        assert self.study
        [sweep] = (sweep for sweep in self.study.sweeps if sweep.case == row["case"])
        net = network_of(sweep.make_network, row["run"], self.study.seed)
        check_network(Stepper, net)
        self.tab.load(net)
        kind = Stepper if row["method"] in self.tab.panel.rules else Race
        tab = self.tab.panel.open_tab(kind.title)
        assert isinstance(tab, Stepper | Race)
        tab.rules.choose(row["method"])

    def _as_csv(self) -> tuple[str, bytes]:
        if not self.rows:
            raise MtrError("There are no results yet. Press Run first.")
        table = results(self.rows).astype(object)
        return "results.csv", to_csv([table.columns, *table.where(table.notna(), "").values])


FEWEST_RUNS = 5  # at one link degree, for their mean to be drawn


def sweep_chart(study: Study, table: pd.DataFrame) -> Figure:
    """Penalty or time, against the case or the link degree. A dot's target is its row."""
    table = table[table.proven]
    if study.chart == "degree" and table.link_degree.round().nunique() == 1:
        cases = [f"{table.link_degree.mean():.1f}"]  # as a category, so that the methods step aside
        x_title = "average link degree"
        table = table.assign(x=0, group=0)
    elif study.chart == "degree":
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
        marks.append(mean_mark(x, estimate, f"{name} at {place}"))
    return marks


def _dots(name: str, runs: pd.DataFrame) -> list[Mark]:
    """Runs that would overlap become one dot, the worst of them, to keep messages small."""
    shown = runs.sort_values("penalty", ascending=False).drop_duplicates(["x", "rough_y"])
    return [
        Mark(run.x, round(run.y, 2), about=f"{name}, run {run.run}", target=str(run.Index))
        for run in shown.itertuples()
    ]
