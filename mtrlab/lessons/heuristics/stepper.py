"""The tab that steps through the greedy loop, one decision at a time."""

from collections.abc import Mapping
from typing import ClassVar, NamedTuple

import ipywidgets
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
from mtrlab.model.network import Network, rebuilt
from mtrlab.model.schedule import Schedule, length
from mtrlab.panels.view import View
from mtrlab.solvers import METHODS, run_task
from mtrlab.solvers.decisions import Decision, decisions, round_ends
from mtrlab.solvers.task import Method, Task
from mtrlab.text import naming
from mtrlab.text.greedy import explain, next_link, order_table, pseudocode_table, skipped_links
from mtrlab.text.naming import method_label
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import set_class
from mtrlab.widgets.text import Text
from mtrlab.widgets.worker import Job

LIMITS = (16, 60)  # nodes and links; the conflict graph has a vertex for each link
TIME_LIMIT = 5  # seconds for the optimum that a run is measured against


class Example(NamedTuple):
    """A network on which a rule does something worth seeing."""

    net: Network
    rule: str


class Run(NamedTuple):
    """A rule's name, and its steps on some network."""

    rule: str
    steps: list[Decision]


class RuleControls:
    """A menu for one priority rule, or with `has_rival` for two methods of any kind.

    The reader's own method starts out chosen.
    """

    def __init__(self, tab: View, examples: Mapping[str, Example], has_rival: bool = False) -> None:
        self.tab = tab
        self.examples = examples
        self.methods: dict[str, Method] = {**tab.panel.rules}
        if has_rival:
            self.methods |= tab.panel.schedulers
        own = [name for name in self.methods if name not in METHODS]
        if has_rival:
            rival = own[-1] if own else "mdf"
            self.menus = [self._rule_menu("Rule", "hwf"), self._rule_menu("against", rival)]
        else:
            self.menus = [self._rule_menu("Rule", own[-1] if own else "hwf")]
        self.reverse_ties = tab.checkbox("Reverse ties", False, solves=True)
        if examples:
            options = [("choose…", ""), *((name, name) for name in examples)]
            self.example = tab.menu("Example", options, action=self._load_example)

    def in_order(self, net: Network) -> Network:
        """The network with its links in the order that breaks ties. Call it from `solve`."""
        if self.reverse_ties.value:
            return rebuilt(net, demands={link: net.demands[link] for link in reversed(net.links)})
        return net

    def choose(self, method: str) -> None:
        """Solve again with the usual ties, and with this method unless a menu has it already."""
        with self.tab.wiring.quiet():
            self.reverse_ties.value = False
            if method in self.methods and all(menu.value != method for menu in self.menus):
                self.menus[-1].value = method
        self.tab.solve_again()

    def name_the_example(self) -> None:
        """Make the menu show which example is on screen, if any is. Call it from `after_solve`."""
        if self.examples:
            names = (name for name, example in self.examples.items() if example.net == self.tab.net)
            self.example.value = next(names, "")

    def _rule_menu(self, label: str, first: str) -> ipywidgets.Dropdown:
        options = [(method_label(name), name) for name in self.methods]
        menu = self.tab.menu(label, options, solves=True)
        menu.value = first
        return menu

    def _load_example(self) -> None:
        if self.example.value:
            example = self.examples[self.example.value]
            self.tab.load(example.net)
            is_race = len(self.menus) > 1  # which keeps its two methods
            self.choose("" if is_race else example.rule)


def best_in_time(net: Network, job: Job) -> Schedule:
    """The optimum to measure a run against, or the best frame that a short search finds."""
    return run_task(Task(net, time_limit=TIME_LIMIT, stop=job.stop))


class Stepper(View[tuple[Run, Schedule]]):
    """The pseudocode, the list, the network, its conflict graph and the frame, all in step."""

    title = "Step through"
    legend = ("sends", "receives", "idle", "active", "skipped", "focus")
    limits = LIMITS
    examples: ClassVar[Mapping[str, Example]] = {}  # for a menu, if there are any

    def build(self) -> Widget:
        self.rules = RuleControls(self, self.examples)
        self.download("Offline HTML", self._as_page)
        self.clock = self.player("link", "round")
        self.code = Text("mtr-code")
        self.order = Text()
        self.picture = Plot()
        self.graph = Plot()
        self.frame = Plot()
        self.stage = Box([self.code, self.order, self.picture, self.graph, self.frame])
        return self.stage.add_class("mtr-stepper")

    def solve(self, net: Network, job: Job) -> tuple[Run, Schedule]:
        name = self.rules.menus[0].value
        run = Run(name, decisions(self.rules.in_order(net), self.panel.rules[name]))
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
        self.order.tabulate(*order_table(step))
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
