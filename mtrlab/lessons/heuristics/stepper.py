"""The tab that steps through the greedy loop, one decision at a time."""

from collections.abc import Mapping
from typing import ClassVar

from ipywidgets import Box, Widget

from mtrlab import words
from mtrlab.figures import style
from mtrlab.figures.conflict_figure import conflict_figure
from mtrlab.figures.geometry import is_flat
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.style import Figure
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.files.exports import file_name
from mtrlab.handouts.player import run_page
from mtrlab.lessons.heuristics.rule_controls import LIMITS, Example, RuleControls, Run, best_in_time
from mtrlab.model.network import Network
from mtrlab.model.schedule import Schedule, length
from mtrlab.panels.view import View
from mtrlab.solvers.decisions import Decision, round_ends
from mtrlab.text import naming
from mtrlab.text.greedy import explain, next_link, pseudocode_table, queue_table, skipped_links
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import set_class
from mtrlab.widgets.text import Text
from mtrlab.widgets.worker import Job


class Stepper(View[tuple[Run, Schedule]]):
    """The pseudocode, the queue, the network, its conflict graph and the frame, all in step."""

    title = "Step through"
    legend = ("sends", "receives", "idle", "active", "skipped", "focus")
    limits = LIMITS
    examples: ClassVar[Mapping[str, Example]] = {}  # for a menu, if there are any

    def build(self) -> Widget:
        self.rules = RuleControls(self, self.examples)
        self.download("Offline HTML", self._as_page)
        self.clock = self.player("link", "round")
        self.code = Text("mtr-code")
        self.queue = Text()
        self.picture = Plot()
        self.graph = Plot()
        self.frame = Plot()
        self.stage = Box([self.code, self.queue, self.picture, self.graph, self.frame])
        return self.stage.add_class("mtr-stepper")

    def solve(self, net: Network, job: Job) -> tuple[Run, Schedule]:
        [run] = self.rules.runs(net)
        return run, best_in_time(net, job)

    def after_solve(self) -> None:
        run, _ = self.result
        self.clock.load(len(run.steps), round_ends(run.steps))
        self.rules.name_the_example()

    def draw(self) -> None:
        net = self.net
        run, best = self.result
        step = run.steps[self.clock.index]
        upcoming = next_link(step)
        set_class(self.stage, "mtr-flat", is_flat(net))
        self.code.tabulate(*pseudocode_table(step))
        self.queue.tabulate(*queue_table(step))
        self.picture.show(
            network_figure(
                step.with_demand_left(net),
                step.taken,
                "Demand left",
                lit=[upcoming] if upcoming else [],
                clashing=step.just_skipped,
            )
        )
        self.graph.show(round_conflicts(net, step))
        title = f"Frame: {words.slots(length(step.frame))}"
        final_length = length(run.steps[-1].frame)
        self.frame.show(timeline_figure(net, step.frame, "node", title, until=final_length))
        headline, detail, tone = explain(net, run.rule, step, best)
        if upcoming:
            detail += f" Next is {naming.arrow(upcoming)}: take it, or skip it?"
        self.message.say(headline, detail, tone)

    def _as_page(self) -> tuple[str, bytes]:
        run, best = self.result
        return file_name(self.net, "-run.html"), run_page(self.net, run.rule, run.steps, best)


def round_conflicts(net: Network, step: Decision) -> Figure:
    """The links that are taken, a stroke through those skipped so far, and a ring on the next."""
    served = [link for link in net.links if link not in step.left and link not in step.taken]
    figure = conflict_figure(
        net, step.taken, "Conflict graph", next_link(step), gone=served, strikes=False
    )
    skipped = skipped_links(step)
    if skipped:
        meta = figure["layout"]["meta"]
        at = {target["id"]: target["at"] for target in meta["targets"]}
        pen = {"color": style.CONFLICT, "width": 2.5}
        stroke = {"symbol": "line-ne", "size": 0.7 * meta["reach"], "line": pen}
        points = [at[repr(link)] for link in skipped]
        figure["data"].append(style.scatter(points, "markers", marker=stroke))
        meta["alt"] += f" Struck out: {naming.link_list(net, skipped, style.MAX_DESCRIBED)}."
    return figure
