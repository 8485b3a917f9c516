"""A tab that runs a study in the background and shows it as it fills in."""

import time
from collections.abc import Iterable

import ipywidgets
import pandas as pd
from ipywidgets import Widget

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.experiments.study import Study, results
from mtrlab.experiments.summary import Estimate
from mtrlab.experiments.sweep import Row, network_of
from mtrlab.figures.charts import Mark, chart
from mtrlab.figures.style import Figure
from mtrlab.files.cells import to_csv
from mtrlab.model.network import Network
from mtrlab.panels.stepper import Stepper
from mtrlab.panels.view import View
from mtrlab.text.naming import method_label
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import column
from mtrlab.widgets.text import Text
from mtrlab.widgets.worker import Job, Worker

REDRAW_EVERY = 0.7  # seconds


class Sweeping(View):
    """A tab fills in `settings`, which makes its controls, and `chosen_study`."""

    key = ()
    limits = None
    shows_network = False

    def settings(self) -> None:
        raise NotImplementedError

    def chosen_study(self) -> Study:
        raise NotImplementedError

    def build(self) -> Widget:
        self.runner, self.running = Worker(), False
        self.study: Study | None = None
        self.rows: list[Row] = []
        self.done = 0
        self.settings()
        self.go, self.halt = self.button("Run", self.begin), self.button("Cancel", self.cancel)
        self.progress = self.place(ipywidgets.IntProgress(description="Progress"))
        self.worst = self.button("Open worst case", self.open_worst)
        self.download("CSV", self.as_csv)
        self.chart, self.table = Plot(on_click=self.acting(self.open_run)), Text()
        return column(self.table, self.chart, shares=(0, 1)).add_class("mtr-sweep")

    def check(self, net: Network) -> None:
        """A study makes its own networks."""

    def close(self) -> None:
        self.runner.abandon()
        super().close()

    def begin(self) -> None:
        self.study, self.rows, self.done, self.running = (study := self.chosen_study()), [], 0, True
        self.runner.submit(lambda job: self.work(study, job))

    def cancel(self) -> None:
        self.runner.job.stop.set()

    def work(self, study: Study, job: Job) -> None:
        def unless_outdated(rows: list[Row], done: int, running: bool) -> None:
            if not job.outdated:
                self.rows, self.done, self.running = rows, done, running
                self.draw()

        def fail(error: Exception) -> None:
            raise error

        publish = self.panel._guarded(unless_outdated, self.notice)
        rows, done, drawn = list[Row](), 0, time.monotonic()
        try:
            for done, more in enumerate(study.measure(job.stop), 1):
                rows += more
                if time.monotonic() - drawn > REDRAW_EVERY:
                    publish(rows.copy(), done, True)
                    drawn = time.monotonic()
            publish(rows, done, False)
        except Exception as error:
            publish(rows, done, False)
            self.panel._guarded(fail, self.notice)(error)

    def draw(self) -> None:
        self.go.disabled, self.halt.disabled = self.running, not self.running
        self.worst.disabled = not any(row["proven"] for row in self.rows)
        self.progress.max, self.progress.value = self.study.runs if self.study else 1, self.done
        if not self.study or not self.rows:
            self.table.say()
            self.chart.show(chart({}, "average link degree", "penalty, %", title="No runs yet"))
            hint = (
                "Each run draws a network, proves its optimum, and measures each rule against it."
            )
            return self.message.say("Running…" if self.running else "Press Run.", hint)
        table, total = results(self.rows), self.study.runs
        report = self.study.report(table)
        self.table.tabulate(self.study.title, report.header, report.rows)
        self.chart.show(_chart(self.study, table))
        state = "Running:" if self.running else "Done:" if self.done == total else "Stopped after"
        detail = report.conclusion
        if unproven := len(table[~table.proven].drop_duplicates(["case", "run"])):
            detail += f" Left out, as their optimum is unproven: {words.counted(unproven, 'run')}."
        self.message.say(
            f"{state} {self.done:,} of {total:,} runs.",
            f"{detail} Click a point to step through that network.",
        )

    def open_worst(self) -> None:
        self.open_row(int(results(self.rows).penalty.idxmax()))

    def open_run(self, target: str) -> None:
        if int(target) < len(self.rows):
            self.open_row(int(target))

    def open_row(self, index: int) -> None:
        assert self.study
        row = self.rows[index]
        [make] = (part.make_network for part in self.study.sweeps if part.case == row["case"])
        net = network_of(make, row["run"], self.study.seed)
        stepper = self.panel._view_of(Stepper)
        stepper.check(net)
        if row["method"] in self.panel._rules:
            stepper.set_quietly(stepper.rule, row["method"])
        stepper.set_quietly(stepper.backwards, False)
        stepper.wait()
        self.load(net)
        self.panel._tab.value = Stepper

    def as_csv(self) -> tuple[str, bytes]:
        if not self.rows:
            raise MtrError("There are no results yet. Press Run first.")
        table = results(self.rows).astype(object)
        return "results.csv", to_csv([table.columns, *table.where(table.notna(), "").values])


def _chart(study: Study, table: pd.DataFrame) -> Figure:
    """Means with their intervals, and a dot for each run. A dot's target is its row."""
    cases = [part.case for part in study.sweeps] if study.chart != "degree" else []
    timed = study.chart == "time"
    table = table[table.proven].assign(
        x=lambda t: t.case.map(cases.index) if cases else t.link_degree.round(1),
        y=lambda t: (1000 * t.seconds).round(2) if timed else t.penalty.round(),
    )
    lines, dots = {}, {}
    for method, runs in table.groupby("method", sort=False):
        name, exact = method_label(method), 1000 * runs.seconds if timed else runs.penalty
        groups: Iterable = exact.groupby(runs.x if cases else runs.link_degree.round())
        lines[name] = [
            Mark(x, e.mean, e.margin if e.runs > 1 else 0, f"{name} at {at}: mean {e.mean:.2f}")
            for x, values in groups
            for e, at in [(Estimate.of(values), cases[x] if cases else f"degree {x:g}")]
            if cases or e.runs >= 5
        ]
        # Runs that would overlap become one dot, the worst of them, to keep messages small.
        shown = runs.sort_values("penalty", ascending=False).drop_duplicates(["x", "y"])
        dots[name] = [
            Mark(r.x, round(exact[r.Index], 2), 0, f"{name}, run {r.run}", str(r.Index))
            for r in shown.itertuples()
        ]
    x_title, y_title = "" if cases else "average link degree", "ms" if timed else "penalty, %"
    return chart(lines, x_title, y_title, dots=dots, categories=cases, log=timed)
