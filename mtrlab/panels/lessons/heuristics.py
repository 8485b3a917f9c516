"""Lesson 5: HWF and MDF, step by step and side by side."""

from ipywidgets import Widget

from mtrlab import examples, words
from mtrlab.exercises import BeHwf, BeMdf, HwfLoses
from mtrlab.figures.charts import Mark, chart
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.model.network import Network
from mtrlab.model.schedule import Schedule, length
from mtrlab.panels.panel import PanelWithRules
from mtrlab.panels.tabs.rule_controls import LIMITS, Example, RuleControls, Run, best_in_time
from mtrlab.panels.tabs.stepper import Stepper
from mtrlab.panels.view import View
from mtrlab.text.naming import method_label
from mtrlab.text.optimum import penalty
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import row
from mtrlab.widgets.worker import Job

EXAMPLES = {
    "HWF loses on a grid": Example(examples.hwf_loses(), "hwf"),
    "MDF loses when dense": Example(examples.mdf_loses(), "mdf"),
    "A tie decides": Example(examples.linear(4, (1, 2, 1, 1, 2, 2)), "hwf"),
    "HWF compacts demands": Example(examples.five_node((8, 6, 1, 3, 4, 10, 7, 5, 2, 9)), "hwf"),
}


class StepperWithExamples(Stepper):
    """The stepper, with a menu of this lesson's networks."""

    examples = EXAMPLES


class Race(View[tuple[list[Run], Schedule]]):
    """Two rules on one network."""

    title = "Compare two rules"
    legend = ("sends", "receives", "held")
    limits = LIMITS

    def build(self) -> Widget:
        """Each rule's frame, and a chart of how evenly each wears the demands down."""
        self.rules = RuleControls(self, EXAMPLES, has_rival=True)
        self.frames = [Plot(), Plot()]
        self.spread = Plot()
        return row(*self.frames, self.spread)

    def solve(self, net: Network, job: Job) -> tuple[list[Run], Schedule]:
        """Both runs, and the optimum to measure them against."""
        return self.rules.runs(net), best_in_time(net, job)

    def after_solve(self) -> None:
        """An edited example is no longer named in the menu."""
        self.rules.name_the_example()

    def draw(self) -> None:
        """Draw the frames to one scale, and name the winner."""
        runs, best = self.result
        names = [method_label(run.rule) for run in runs]
        frames = [run.steps[-1].frame for run in runs]
        shorter, longer = sorted(length(frame) for frame in frames)
        for plot, name, frame in zip(self.frames, names, frames, strict=True):
            title = f"{name}: {words.slots(length(frame))}"
            plot.show(timeline_figure(self.net, frame, "node", title, longer))
        spreads = {method_label(run.rule): _spread(run) for run in runs}
        self.spread.show(chart(spreads, "round", "largest − smallest", title="Demands left"))

        if shorter == longer:
            headline = f"{names[0]} and {names[1]} both need {words.slots(shorter)}."
            self.message.say(headline, penalty(shorter, best))
            return
        winner, loser = names if length(frames[0]) == shorter else reversed(names)
        self.message.say(
            f"{winner} wins, with {words.slots(shorter)} against {words.number(longer)}.",
            f"For {loser}: {penalty(longer, best)}",
        )


def _spread(run: Run) -> list[Mark]:
    """How far apart the demands are as each round starts."""
    marks = []
    for step in run.steps:
        if step.action == "sort":
            gap = max(step.left.values()) - min(step.left.values())
            about = f"{method_label(run.rule)}, round {step.round}: {gap}"
            marks.append(Mark(step.round, gap, about=about))
    return marks


class Heuristics(PanelWithRules):
    """Lesson 5: step through a greedy rule, or compare two. `rules` adds functions of your own.

    Its tabs are "Step through", "Compare two rules" and "Practice".

    >>> def lightest_first(link, left):
    ...     return -left.demand[link]
    >>> Heuristics(rules=[lightest_first])
    <Heuristics panel>
    """

    tabs = (StepperWithExamples, Race)
    exercises = (BeHwf, BeMdf, HwfLoses)

    @staticmethod
    def example() -> Network:
        """The line of Table 1, row 3."""
        return examples.linear(6, (6, 3, 4, 5, 7, 8, 5, 2, 7, 9))
