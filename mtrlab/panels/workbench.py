"""Lesson 8: any network, every method, and files in and out."""

import time
from typing import Any

from ipywidgets import Widget

from mtrlab import examples, figures, words
from mtrlab.errors import MtrError
from mtrlab.exercises import BuildFrame, PriceLinks
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.files.exports import file_name, python_code, schedule_csv
from mtrlab.files.writing import encode
from mtrlab.model.network import Network
from mtrlab.model.schedule import Schedule, cost_penalty
from mtrlab.panels.loading import Load
from mtrlab.panels.panel import Panel
from mtrlab.panels.playing import Playing
from mtrlab.panels.proving import Bottleneck, Proving
from mtrlab.panels.view import View
from mtrlab.solvers import METHODS, run_task
from mtrlab.solvers.task import Task
from mtrlab.text.naming import method_label
from mtrlab.text.optimum import best_name, optimum_is
from mtrlab.widgets import Plot, markup
from mtrlab.widgets.download import Download
from mtrlab.widgets.layout import column, row
from mtrlab.widgets.text import Text
from mtrlab.widgets.worker import Job

PATIENCE = 5  # seconds for each method but "optimal"
MAX_CODE = 4000  # characters shown; the download has them all
NAMES = {method: method_label(method) for method in METHODS} | {"optimal": "shortest", "2p": "2P"}


class Trying(Proving):
    def attempt(self, net: Network, method: str, job: Job) -> tuple[Schedule, float]:
        """The method's frame, and the seconds that it took."""
        if method == "optimal":
            search = self.prove(net, job)
            return search.best, search.seconds
        task = Task(net, time_limit=PATIENCE, stop=job.stop, can_stop_greedy=True)
        start = time.perf_counter()
        return run_task(task, method), time.perf_counter() - start


class Compare(Trying):
    title = "Compare"
    key = "sends", "receives", "held"

    def build(self) -> Widget:
        self.table, self.left_out, self.frame = Text(), Text("mtr-notes"), Plot()
        return row(column(self.table, self.left_out, shares=(0, 1)), self.frame)

    def solve(self, net: Network, job: Job) -> tuple[dict[str, Any], dict[str, str]]:
        import cvxpy  # noqa: F401  (or the first method to use it would be timed importing it)

        runs, refusals = dict[str, Any](), dict[str, str]()
        for method, name in NAMES.items():
            if runs and job.stop.is_set():
                refusals[name] = "Cancelled."
                continue
            if not job.outdated:
                self.status.say("Solving…", f"Method: {name}.")
            try:
                runs[name] = self.attempt(net, method, job)
            except MtrError as error:
                refusals[name] = str(error)
        return runs, refusals

    def draw(self) -> None:
        runs, refusals = self.result
        frames = [frame for frame, _ in runs.values()]
        best = min(frames, key=lambda frame: (not frame.is_optimal, frame.length))
        self.table.tabulate(
            "Each method's frame",
            ("method", "slots", "penalty", "time, ms"),
            [
                (
                    name,
                    words.number(x.length),
                    f"{cost_penalty(x.length, best.length):.1f}%" if best.is_optimal else "unknown",
                    f"{1000 * t:,.1f}",
                )
                for name, (x, t) in runs.items()
            ],
            lit=[k for k, frame in enumerate(frames) if frame.length == best.length],
        )
        self.left_out.tabulate("Left out", (), refusals.items())
        if not refusals:
            self.left_out.say()
        by_prices = best.is_optimal and best.proof == "prices"
        ends = {node for link in best.certificate.prices for node in link if by_prices}
        title = f"{best_name(best)}: {words.slots(best.length)}"
        self.frame.show(timeline_figure(self.net, best.phases, "node", title, first=ends))
        matched = [name for name, (frame, _) in runs.items() if frame.length == best.length]
        self.message.say(
            f"{optimum_is(best).capitalize()}.",
            f"Reaching {words.number(best.length)}: {words.listed(matched)}."
            + (" The marked nodes are the bottleneck." if ends else ""),
        )


class Play(Playing, Trying):
    def build(self) -> Widget:
        self.method = self.menu("Frame", [(name, x) for x, name in NAMES.items()], solves=True)
        self.download("Schedule CSV", self.as_csv)
        return super().build()

    def solve(self, net: Network, job: Job) -> Schedule:
        return self.attempt(net, self.method.value, job)[0]

    def as_csv(self) -> tuple[str, bytes]:
        return file_name(self.net, "-schedule.csv"), schedule_csv(self.net, self.result)


class Export(View):
    title = "Export"
    key = ()
    limits = None

    def build(self) -> Widget:
        self.offer("Python", ".py", lambda net: python_code(net).encode())
        self.offer("SVG", ".svg", lambda net: figures.svg(net).encode())
        self.offer("TikZ", ".tex", lambda net: figures.tikz(net).encode())
        self.offer("Links CSV", ".csv", lambda net: encode(net, ".csv"))
        self.offer("GraphML", ".graphml", lambda net: encode(net, ".graphml"))
        self.picture, self.code = Plot(), Text()
        return row(self.picture, self.code)

    def offer(self, name: str, suffix: str, make: Any) -> None:
        self.download(name, lambda: (file_name(self.net, suffix), make(self.net)))

    def draw(self) -> None:
        code = python_code(self.net)
        self.picture.show(network_figure(self.net))
        cut = len(code) > MAX_CODE
        self.code.value = markup.code_block("The network as Python", code[:MAX_CODE] + "…" * cut)
        how = "Download it whole with Python" if cut else "Click it to select it all"
        self.message.say(
            "Take the network with you.",
            f"The code rebuilds it exactly. {how}. SVG and TikZ give the picture. "
            f"Save, above, gives the file to upload next time.",
        )


class Workbench(Panel):
    """Load or draw any network, compare every method on it, and export the results."""

    _example = examples.hwf_loses
    _tabs = Load, Compare, Play, Bottleneck, Export
    _exercises = BuildFrame, PriceLinks

    def _switches(self) -> list[Widget]:
        def send(ticket: str) -> None:
            save.deliver(ticket, file_name(self.network, ".json"), encode(self.network, ".json"))

        save = Download("Save", self._guarded(send, self._drawer.notice))
        return [save, *super()._switches()]
