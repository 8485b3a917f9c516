"""Lesson 6: the paper's experiments, and the reader's own."""

import math

from mtrlab import examples
from mtrlab.errors import MtrError
from mtrlab.exercises import HwfLoses, MdfLoses
from mtrlab.experiments import paper, printed
from mtrlab.experiments.study import Study, Sweep, plain_report
from mtrlab.model.network import Network
from mtrlab.panels.stepper import PanelWithRules, Stepper
from mtrlab.panels.sweeping import Sweeping
from mtrlab.text.naming import method_label
from mtrlab.validation import as_count

MAX_RUNS, MAX_NODES = 20_000, 30
SHAPES = {
    "linear": examples.linear,
    "ring": examples.ring,
    "square grid": lambda n: examples.grid(math.isqrt(n), math.isqrt(n)),
    "fully connected": examples.fully_connected,
}


def _runs(value: object) -> int:
    if as_count(value, "Runs", 1) > MAX_RUNS:
        raise MtrError(
            f"Runs is limited to {MAX_RUNS:,} here; mtrlab.experiments.run has no limit."
        )
    return as_count(value, "Runs")


class FromThePaper(Sweeping):
    title = "The paper's results"

    def settings(self) -> None:
        options = [(study.title, name) for name, study in paper.studies().items()]
        self.which = self.menu("Result", options)
        self.numbers = {"Runs": printed.RUNS, "Seed": 0}
        self.sampling = self.fields(self.numbers)

    def draw(self) -> None:
        self.sampling.layout.display = None if self.is_random else "none"
        super().draw()

    @property
    def is_random(self) -> bool:
        return self.which.value != "tables 1-3"

    def chosen_study(self) -> Study:
        if not self.is_random:
            return paper.studies()[self.which.value]
        runs, seed = _runs(self.numbers["Runs"]), as_count(self.numbers["Seed"], "Seed")
        return paper.studies(runs, seed)[self.which.value]


class OfYourOwn(Sweeping):
    title = "Your own sweep"

    def settings(self) -> None:
        shapes = "random", *SHAPES, "the stepper's network"
        self.shape = self.menu("Topology", [(name, name) for name in shapes])
        self.symmetric = self.tick("Symmetric", False)
        self.ticks = {name: self.tick(method_label(name), True) for name in self.panel._rules}
        self.numbers = {"Nodes": 6, "Edge chance": 0.5, "Demands from": 1, "to": 10}
        self.numbers |= {"Runs": 300, "Seed": 0}
        self.fields(self.numbers)

    def chosen_study(self) -> Study:
        given, shape = self.numbers, self.shape.value
        n, low = (
            as_count(given["Nodes"], "Nodes", 3),
            as_count(given["Demands from"], "Demands from"),
        )
        if n > MAX_NODES:
            raise MtrError(f"Nodes is limited to {MAX_NODES} here, not {n}.")
        if shape == "square grid" and math.isqrt(n) ** 2 != n:
            raise MtrError(f"A square grid has 4, 9, 16 or 25 nodes, not {n}.")
        high = as_count(given["to"], "The top of the demand range", low)
        demands = {"low": low, "high": high, "symmetric": self.symmetric.value}
        if shape == "random":
            make = paper.random_networks(n=n, p=given["Edge chance"], **demands)
        else:
            make = paper.new_demands(SHAPES[shape](n) if shape in SHAPES else self.net, **demands)
        methods = {name: self.panel._rules[name] for name, on in self.ticks.items() if on.value}
        if not methods:
            raise MtrError("Tick at least one rule.")
        size = f", {n} nodes" if shape in ("random", *SHAPES) else ""
        title = f"{shape.capitalize()}{size}, demands {low}–{high}"
        sweep = Sweep(shape, make, methods, _runs(given["Runs"]))
        return Study(title, [sweep], plain_report, seed=as_count(given["Seed"], "Seed"))


class Experiments(PanelWithRules):
    """Rerun the paper's tables, or a sweep of your own. `rules` adds functions of your own."""

    _tabs = FromThePaper, OfYourOwn, Stepper
    _exercises = MdfLoses, HwfLoses

    @staticmethod
    def _example() -> Network:
        return examples.random_network(seed=75)  # easy to read, and both rules lose on it
