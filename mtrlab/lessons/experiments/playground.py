"""Lesson 6: the paper's experiments, and the reader's own."""

import math
from collections.abc import Callable
from functools import cache, partial

from ipywidgets import Widget

from mtrlab import examples
from mtrlab.errors import MtrError
from mtrlab.exercises import HwfLoses, MdfLoses
from mtrlab.experiments import paper, printed
from mtrlab.experiments.study import Study, Sweep, plain_report
from mtrlab.experiments.sweep import Maker
from mtrlab.lessons.experiments.sweeping import FirstLook, StudyRunner, measure_at_once
from mtrlab.lessons.heuristics.playground import Race
from mtrlab.lessons.heuristics.stepper import Stepper
from mtrlab.model.elements import MAX_DEMAND
from mtrlab.model.network import Network
from mtrlab.panels.panel import PanelWithRules
from mtrlab.panels.view import View
from mtrlab.solvers import METHODS
from mtrlab.solvers.task import by_name
from mtrlab.text import typed
from mtrlab.text.naming import method_label
from mtrlab.widgets.worker import Job

MAX_RUNS = 20_000
MAX_NODES = 30
FIRST_RESULT = "table 5"
FIRST_RUNS = 40  # that a tab opens on: enough for a verdict, and quick
SHAPES: dict[str, Callable[[int], Network]] = {
    "linear": examples.linear,
    "ring": examples.ring,
    "square grid": lambda n: examples.grid(math.isqrt(n), math.isqrt(n)),
    "fully connected": examples.fully_connected,
}
OWN_NETWORK = "the stepper's network"
READERS: dict[str, Callable[[str, str], float]] = {  # by the field's label
    "Nodes": partial(typed.count, unit="node", least=3, most=MAX_NODES),
    "Edge chance": partial(typed.number, least=examples.LEAST_PROBABILITY, most=1),
    "Demands from": partial(typed.count, unit="slot", most=MAX_DEMAND),
    "to": partial(typed.count, unit="slot", most=MAX_DEMAND),
    "Runs": partial(typed.count, unit="run", least=1, most=MAX_RUNS),
    "Seed": typed.count,
}


def _setting(text: str, label: str) -> float:
    return READERS[label](text, "The largest demand" if label == "to" else label)


@cache
def _first_look_at_the_paper() -> FirstLook:
    return measure_at_once(paper.studies(FIRST_RUNS)[FIRST_RESULT])


@cache
def _first_look_at_random_networks() -> FirstLook:
    sweep = Sweep("random", paper.random_networks(), by_name([*paper.RULES, "max-cut"]), FIRST_RUNS)
    return measure_at_once(Study("Random, 6 nodes, demands 1–10", [sweep], plain_report))


class FromThePaper(View[FirstLook]):
    """One of the paper's results, measured afresh beside the print."""

    title = "The paper's results"
    legend = ()
    limits = None
    needs_links = False
    shows_network = False

    def build(self) -> Widget:
        options = [(study.title, name) for name, study in paper.studies().items()]
        self.which = self.menu("Result", options)
        self.which.value = FIRST_RESULT
        self.numbers: dict[str, float] = {"Runs": printed.RUNS, "Seed": 0}
        self.sampling = self.wiring.number_fields(self.numbers, _setting)
        self.runner = StudyRunner(self, self._chosen_study)
        return self.runner.stage

    def solve(self, net: Network, job: Job) -> FirstLook:
        """A few runs, so that there is something to see before Run is pressed."""
        return _first_look_at_the_paper()

    def after_solve(self) -> None:
        self.runner.open_on(self.result)

    def draw(self) -> None:
        self.sampling.layout.display = None if self._is_random() else "none"
        self.runner.draw()

    def _is_random(self) -> bool:
        return self.which.value != "tables 1-3"

    def _chosen_study(self) -> Study:
        if not self._is_random():
            return paper.studies()[self.which.value]
        self.sampling.check()
        return paper.studies(int(self.numbers["Runs"]), int(self.numbers["Seed"]))[self.which.value]


class OfYourOwn(View[FirstLook | None]):
    """A sweep over any shape, size and range of demands."""

    title = "Your own sweep"
    legend = ()
    limits = None
    needs_links = False
    shows_network = False

    def build(self) -> Widget:
        self.shape = self.menu("Topology", ["random", *SHAPES, OWN_NETWORK])
        self.symmetric = self.checkbox("Symmetric", False)
        self.methods = {**self.panel.rules, **self.panel.schedulers}
        self.uses = {name: self.checkbox(method_label(name), True) for name in self.methods}
        self.numbers: dict[str, float] = {
            "Nodes": 6,
            "Edge chance": 0.5,
            "Demands from": 1,
            "to": 10,
            "Runs": 300,
            "Seed": 0,
        }
        self.settings = self.wiring.number_fields(self.numbers, _setting)
        self.runner = StudyRunner(self, self._chosen_study)
        return self.runner.stage

    def solve(self, net: Network, job: Job) -> FirstLook | None:
        """A few runs with the first settings, unless they would leave out the reader's methods."""
        if self.methods.keys() - METHODS.keys():
            return None
        return _first_look_at_random_networks()

    def after_solve(self) -> None:
        if self.result:
            self.runner.open_on(self.result)

    def draw(self) -> None:
        self.runner.draw()

    def _chosen_study(self) -> Study:
        shape = self.shape.value
        self.settings.check()
        labels = "Nodes", "Demands from", "to", "Runs", "Seed"
        n, low, high, runs, seed = (int(self.numbers[label]) for label in labels)
        if shape == "square grid" and math.isqrt(n) ** 2 != n:
            raise MtrError(f"A square grid has 4, 9, 16 or 25 nodes, not {n}.")
        if high < low:
            raise MtrError(f"Demands cannot go from {low} to {high}. Put the smaller one first.")
        methods = {name: self.methods[name] for name, box in self.uses.items() if box.value}
        if not methods:
            raise MtrError("Tick at least one method.")

        title = shape.capitalize()
        if shape != OWN_NETWORK:
            title += f", {n} nodes"
        sweep = Sweep(shape, self._maker(n, low, high), methods, runs)
        return Study(f"{title}, demands {low}–{high}", [sweep], plain_report, seed=seed)

    def _maker(self, n: int, low: int, high: int) -> Maker:
        symmetric = self.symmetric.value
        if self.shape.value == "random":
            p = self.numbers["Edge chance"]
            return paper.random_networks(n=n, p=p, low=low, high=high, symmetric=symmetric)
        net = self.net if self.shape.value == OWN_NETWORK else SHAPES[self.shape.value](n)
        return paper.new_demands(net, low=low, high=high, symmetric=symmetric)


class Experiments(PanelWithRules):
    """Lesson 6: rerun the paper's tables, or a sweep of your own. `rules` adds your methods.

    Its tabs are "The paper's results", "Your own sweep", "Step through", "Compare two rules" and
    "Practice".
    """

    tabs = (FromThePaper, OfYourOwn, Stepper, Race)
    exercises = (MdfLoses, HwfLoses)

    @staticmethod
    def example() -> Network:
        """A random network that is easy to read, and on which both rules lose."""
        return examples.random_network(seed=75)
