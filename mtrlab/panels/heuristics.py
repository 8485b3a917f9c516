"""Lesson 5: HWF and MDF, step by step and side by side."""

from typing import Any

from ipywidgets import Widget

from mtrlab import examples, words
from mtrlab.exercises import BeHwf, BeMdf, HwfLoses
from mtrlab.figures.charts import Mark, chart
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.model.network import Network
from mtrlab.model.schedule import length
from mtrlab.panels.stepper import Greedy, PanelWithRules, Stepper
from mtrlab.solvers import run_task
from mtrlab.solvers.priorities import RULES
from mtrlab.solvers.steps import Step
from mtrlab.solvers.task import Task
from mtrlab.text.naming import method_label
from mtrlab.text.optimum import penalty
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import row
from mtrlab.widgets.worker import Job

# Each with the rule that shows the phenomenon.
PHENOMENA = {
    "HWF loses on a grid": (examples.hwf_loses(), "hwf"),
    "MDF loses when dense": (examples.mdf_loses(), "mdf"),
    "A tie decides": (examples.linear(4, (1, 2, 1, 1, 2, 2)), "hwf"),
    "HWF compacts demands": (examples.five_node((8, 6, 1, 3, 4, 10, 7, 5, 2, 9)), "hwf"),
}


class WithExamples(Greedy):
    def tie_switch(self) -> None:
        super().tie_switch()
        options = [("choose…", ""), *((name, name) for name in PHENOMENA)]
        self.example = self.menu("Example", options, action=self.load_example)

    def load_example(self) -> None:
        if self.example.value:
            net, rule = PHENOMENA[self.example.value]
            self.backwards.value = False
            self.choose_rule(rule)
            self.load(net)
            self.solve_again()

    def choose_rule(self, rule: str) -> None:
        pass

    def start(self) -> None:
        super().start()
        on_screen = [name for name, (net, _) in PHENOMENA.items() if net == self.net]
        self.example.value = on_screen[0] if on_screen else ""


class Walk(WithExamples, Stepper):
    def choose_rule(self, rule: str) -> None:
        self.rule.value = rule


class Race(WithExamples):
    title = "Compare two rules"
    key = "sends", "receives", "held"
    limits = Stepper.limits

    def build(self) -> Widget:
        own = len(self.panel._rules) > len(RULES)
        self.rules = self.rule_menu("Rule", 0), self.rule_menu("against", -1 if own else 1)
        self.tie_switch()
        self.frames, self.spread = (Plot(), Plot()), Plot()
        return row(*self.frames, self.spread)

    def solve(self, net: Network, job: Job) -> tuple[Any, ...]:
        runs = [(method_label(menu.value), self.run(net, menu.value)) for menu in self.rules]
        return runs, run_task(Task(net, time_limit=5, stop=job.stop))

    def draw(self) -> None:
        runs, best = self.result
        (a, b), totals = (name for name, _ in runs), [length(s[-1].frame) for _, s in runs]
        for plot, (name, steps), total in zip(self.frames, runs, totals, strict=True):
            title = f"{name}: {words.slots(total)}"
            plot.show(timeline_figure(self.net, steps[-1].frame, "node", title, max(totals)))
        spreads = {name: _spread(name, steps) for name, steps in runs}
        self.spread.show(chart(spreads, "round", "largest − smallest", title="Demands left"))
        if totals[0] == totals[1]:
            both = f"{a} and {b} both need {words.slots(totals[0])}."
            return self.message.say(both, penalty(totals[0], best))
        winner, loser = (a, b) if totals[0] < totals[1] else (b, a)
        self.message.say(
            f"{winner} wins, with {words.slots(min(totals))} against {words.number(max(totals))}.",
            f"For {loser}: {penalty(max(totals), best)}",
        )


def _spread(name: str, steps: list[Step]) -> list[Mark]:
    """How far apart the demands are as each round starts."""
    gaps = [max(s.left.values()) - min(s.left.values()) for s in steps if s.action == "sort"]
    return [Mark(k, gap, about=f"{name}, round {k}: {gap}") for k, gap in enumerate(gaps, 1)]


class Heuristics(PanelWithRules):
    """Step through a greedy rule, or compare two. `rules` adds functions of your own."""

    _tabs = Walk, Race
    _exercises = BeHwf, BeMdf, HwfLoses

    @staticmethod
    def _example() -> Network:
        return examples.linear(6, (6, 3, 4, 5, 7, 8, 5, 2, 7, 9))  # Table 1, row 3
