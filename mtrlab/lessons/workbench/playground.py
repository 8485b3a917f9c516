"""Lesson 8: any network, every method, and files in and out."""

import time
from collections.abc import Callable
from importlib import import_module
from typing import NamedTuple

from ipywidgets import Widget

from mtrlab import examples, figures, words
from mtrlab.errors import MtrError
from mtrlab.exercises import BuildFrame, PriceLinks
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.files.exports import file_name, python_code, schedule_csv
from mtrlab.files.writing import encode
from mtrlab.lessons.proof.bottleneck import Bottleneck
from mtrlab.lessons.tab_parts import (
    PLAYING,
    FramePlayer,
    prove,
    proven_bottleneck,
    spare_plot,
    with_bottleneck,
)
from mtrlab.lessons.traffic.planning import Planning
from mtrlab.lessons.workbench.loading import Load
from mtrlab.model.network import Network
from mtrlab.model.rules import ends
from mtrlab.model.schedule import Schedule, cost_penalty
from mtrlab.panels.panel import Panel
from mtrlab.panels.view import Host, View
from mtrlab.solvers import METHODS, run_task
from mtrlab.solvers.task import Task
from mtrlab.text.naming import method_label
from mtrlab.text.proofs import best_name, optimum_is
from mtrlab.widgets import Plot, markup
from mtrlab.widgets.controls import Download
from mtrlab.widgets.layout import column, row
from mtrlab.widgets.text import Text
from mtrlab.widgets.worker import Job

TIME_LIMIT = 5  # seconds for each method but "optimal"
MAX_CODE = 4000  # characters shown; the download has them all
# "optimal" is only said with proof, so that method goes by another name here.
LABELS = {method: method_label(method) for method in METHODS} | {"optimal": "shortest"}


class Attempt(NamedTuple):
    """A method's frame, and the time that it took to find."""

    frame: Schedule
    seconds: float


def attempt(panel: Host, net: Network, method: str, job: Job) -> Attempt:
    """Run a method on a network of any size, so that it can be stopped."""
    if method == "optimal":
        search = prove(panel, net, job)
        return Attempt(search.best, search.seconds)
    task = Task(net, time_limit=TIME_LIMIT, stop=job.stop, can_stop_greedy=True)
    started = time.perf_counter()
    frame = run_task(task, method)
    return Attempt(frame, time.perf_counter() - started)


class Comparison(NamedTuple):
    """What became of each method, by its label."""

    attempts: dict[str, Attempt]
    refusals: dict[str, str]


class Compare(View[Comparison]):
    """Every method on one network."""

    title = "Compare"
    legend = ("sends", "receives", "held", "priced")
    limits = None
    can_stop = True

    def build(self) -> Widget:
        self.table = Text()
        self.left_out = Text("mtr-notes")
        self.picture = spare_plot()
        self.frame = Plot()
        tables = column(self.table, self.left_out, shares=(0, 1))
        return row(tables, self.picture, self.frame, shares=(6, 5, 5))

    def solve(self, net: Network, job: Job) -> Comparison:
        for library in "cvxpy", "networkx":
            import_module(library)  # or the first method to use it would be timed importing it

        comparison = Comparison({}, {})
        for method, label in LABELS.items():
            if comparison.attempts and job.stop.is_set():
                comparison.refusals[label] = "Cancelled."
                continue
            job.report(f"Method: {label}.")
            try:
                comparison.attempts[label] = attempt(self.panel, net, method, job)
            except MtrError as error:
                comparison.refusals[label] = str(error)
        return comparison

    def draw(self) -> None:
        frames = {label: frame for label, (frame, _) in self.result.attempts.items()}
        best = min(frames.values(), key=lambda frame: (not frame.is_optimal, frame.length))
        self._draw_tables(best)

        matched = [label for label, frame in frames.items() if frame.length == best.length]
        detail = f"Methods that need only {words.number(best.length)}: {words.listed(matched)}."
        self.picture.show(with_bottleneck(self.net, best))
        bottleneck = ends(proven_bottleneck(best))
        if bottleneck:
            detail += " The nodes marked ▸ are the ends of the bottleneck links."
        title = f"{best_name(best)}: {words.slots(best.length)}"
        self.frame.show(timeline_figure(self.net, best.phases, "node", title, first=bottleneck))
        self.message.say(f"{optimum_is(best).capitalize()}.", detail)

    def _draw_tables(self, best: Schedule) -> None:
        attempts, refusals = self.result
        rows = []
        lit = []
        for k, (label, (frame, seconds)) in enumerate(attempts.items()):
            penalty = "unknown"
            if best.is_optimal:
                penalty = f"{cost_penalty(frame.length, best.length):.1f}%"
            rows.append((label, words.number(frame.length), penalty, f"{1000 * seconds:,.1f}"))
            if frame.length == best.length:
                lit.append(k)
        header = ("method", "slots", "penalty", "time, ms")
        self.table.tabulate("Each method's frame", header, rows, lit)
        if refusals:
            self.left_out.tabulate("Left out", (), refusals.items())
        else:
            self.left_out.say()


class Play(View[Schedule]):
    """Any method's frame, slot by slot."""

    title = "Play a frame"
    legend = PLAYING
    limits = None
    can_stop = True

    def build(self) -> Widget:
        self.method = self.menu("Frame", [(label, method) for method, label in LABELS.items()])
        self.download("Schedule CSV", self._as_csv)
        self.frame_player = FramePlayer(self)
        return self.frame_player.stage

    def solve(self, net: Network, job: Job) -> Schedule:
        return attempt(self.panel, net, self.method.value, job).frame

    def after_solve(self) -> None:
        self.frame_player.rewind()

    def draw(self) -> None:
        self.frame_player.draw()

    def _as_csv(self) -> tuple[str, bytes]:
        return file_name(self.net, "-schedule.csv"), schedule_csv(self.net, self.result)


class Export(View[None]):
    """The network as code, as a picture and as data."""

    title = "Export"
    legend = ()
    limits = None

    def build(self) -> Widget:
        self._offer("Python", ".py", lambda net: python_code(net).encode())
        self._offer("SVG", ".svg", lambda net: figures.svg(net).encode())
        self._offer("TikZ", ".tex", lambda net: figures.tikz(net).encode())
        self._offer("Links CSV", ".csv", lambda net: encode(net, ".csv"))
        self._offer("GraphML", ".graphml", lambda net: encode(net, ".graphml"))
        self.picture = spare_plot()
        self.code = Text()
        return row(self.picture, self.code)

    def draw(self) -> None:
        self.picture.show(network_figure(self.net))
        code = python_code(self.net)
        how = "Click it to select it all"
        if len(code) > MAX_CODE:
            code = code[:MAX_CODE] + "…"
            how = "Download it whole with Python"
        self.code.value = markup.code_block("The network as Python", code)
        self.message.say(
            "Take the network with you.",
            "The code rebuilds it exactly.",
            how=f"{how}. SVG and TikZ give the picture. Save gives the file to upload next time.",
        )

    def _offer(self, label: str, suffix: str, content: Callable[[Network], bytes]) -> None:
        self.download(label, lambda: (file_name(self.net, suffix), content(self.net)))


class Workbench(Panel):
    """Lesson 8: load or draw any network, compare every method on it, and export the results.

    Its tabs are "Load", "Compare", "Play a frame", "Bottleneck", "Traffic", "Export" and
    "Practice".
    """

    example = staticmethod(examples.hwf_loses)
    tabs = (Load, Compare, Play, Bottleneck, Planning, Export)
    exercises = (BuildFrame, PriceLinks)

    def _switches(self) -> list[Widget]:
        def send(ticket: str) -> None:
            save.deliver(ticket, file_name(self.network, ".json"), encode(self.network, ".json"))

        save = Download("Save", self._guard.wrap(send))
        return [save, *super()._switches()]
