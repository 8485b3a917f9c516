"""A part for tabs that run the greedy loop: which rules, how ties break, and on which example."""

from collections.abc import Mapping
from typing import NamedTuple

import ipywidgets

from mtrlab.model.network import Network, rebuilt
from mtrlab.model.schedule import Schedule
from mtrlab.panels.view import View
from mtrlab.solvers import run_task
from mtrlab.solvers.decisions import Decision, decisions
from mtrlab.solvers.priorities import RULES
from mtrlab.solvers.task import Task
from mtrlab.text.naming import method_label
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
    """A menu for one rule, or with `has_rival` for two. The reader's own rule starts out chosen."""

    def __init__(self, tab: View, examples: Mapping[str, Example], has_rival: bool = False) -> None:
        self.tab = tab
        self.examples = examples
        *_, last = tab.panel.rules
        own = None if last in RULES else last
        if has_rival:
            self.menus = [self._rule_menu("Rule", "hwf"), self._rule_menu("against", own or "mdf")]
        else:
            self.menus = [self._rule_menu("Rule", own or "hwf")]
        self.reverse_ties = tab.checkbox("Reverse ties", False, solves=True)
        if examples:
            options = [("choose…", ""), *((name, name) for name in examples)]
            self.example = tab.menu("Example", options, action=self._load_example)

    def runs(self, net: Network) -> list[Run]:
        """Run each rule that is chosen. Call it from the tab's `solve`."""
        if self.reverse_ties.value:
            net = rebuilt(net, demands={link: net.demands[link] for link in reversed(net.links)})
        names = [menu.value for menu in self.menus]
        return [Run(name, decisions(net, self.tab.panel.rules[name])) for name in names]

    def choose(self, rule: str) -> None:
        """Solve again with the usual ties, and with this rule unless two are being compared."""
        with self.tab.wiring.quiet():
            self.reverse_ties.value = False
            if len(self.menus) == 1 and rule in self.tab.panel.rules:
                self.menus[0].value = rule
        self.tab.solve_again()

    def name_the_example(self) -> None:
        """Make the menu show which example is on screen, if any is. Call it from `after_solve`."""
        if self.examples:
            names = (name for name, example in self.examples.items() if example.net == self.tab.net)
            self.example.value = next(names, "")

    def _rule_menu(self, label: str, first: str) -> ipywidgets.Dropdown:
        options = [(method_label(name), name) for name in self.tab.panel.rules]
        menu = self.tab.menu(label, options, solves=True)
        menu.value = first
        return menu

    def _load_example(self) -> None:
        if self.example.value:
            example = self.examples[self.example.value]
            self.tab.load(example.net)
            self.choose(example.rule)


def best_in_time(net: Network, job: Job) -> Schedule:
    """The optimum to measure a run against, or the best frame that a short search finds."""
    return run_task(Task(net, time_limit=TIME_LIMIT, stop=job.stop))
