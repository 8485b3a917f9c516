"""Lesson 5: HWF and MDF, step by step and side by side."""

from typing import NamedTuple

from ipywidgets import Widget

from mtrlab import examples, solve, words
from mtrlab.exercises import BeHwf, BeMdf, HwfLoses
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.lessons.heuristics.racing import round_picture
from mtrlab.lessons.heuristics.stepper import LIMITS, Example, RuleControls, Stepper, best_in_time
from mtrlab.lessons.tab_parts import with_bottleneck
from mtrlab.model.network import Network
from mtrlab.model.schedule import Phase, Schedule, length
from mtrlab.panels.panel import PanelWithRules
from mtrlab.panels.stage import show_in
from mtrlab.panels.view import View
from mtrlab.solvers.wrong_round import WrongRound, first_wrong_round
from mtrlab.text.greedy import why_round_is_wrong
from mtrlab.text.naming import method_label
from mtrlab.text.proofs import penalty
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import column, row
from mtrlab.widgets.worker import Job

EXAMPLES = {
    "A grid": Example(examples.hwf_loses(), "hwf"),
    "Four fully connected": Example(examples.mdf_loses(), "mdf"),
    "A line with ties": Example(examples.linear(4, (1, 2, 1, 1, 2, 2)), "hwf"),
}


class StepperWithExamples(Stepper):
    """The stepper, with a menu of this lesson's networks."""

    examples = EXAMPLES


class Entrant(NamedTuple):
    """A rule's name as it is printed, and its frame."""

    name: str
    frame: tuple[Phase, ...]


class RaceResult(NamedTuple):
    """Two rules' frames, the optimum, and where the longer frame goes wrong."""

    entrants: list[Entrant]
    loser: Entrant  # in a tie, the first
    best: Schedule
    wrong: WrongRound | None


class Race(View[RaceResult]):
    """Two methods on one network, and the round in which the loser goes wrong."""

    title = "Compare two rules"
    legend = ("sends", "receives", "active", "held", "priced", "focus")
    limits = LIMITS

    def build(self) -> Widget:
        self.rules = RuleControls(self, EXAMPLES, has_rival=True)
        self.picture = Plot()
        self.frames = [Plot(), Plot()]
        return row(self.picture, column(*self.frames)).add_class("mtr-tall")

    def solve(self, net: Network, job: Job) -> RaceResult:
        entrants = []
        for name in [menu.value for menu in self.rules.menus]:
            frame = solve(self.rules.in_order(net), self.rules.methods[name])
            entrants.append(Entrant(method_label(name), frame.phases))
        loser = max(entrants, key=lambda entrant: length(entrant.frame))
        best = best_in_time(net, job)
        wrong = None
        if best.is_optimal:
            wrong = first_wrong_round(net, loser.frame, stop=job.stop)
        return RaceResult(entrants, loser, best, wrong)

    def after_solve(self) -> None:
        self.rules.name_the_example()

    def draw(self) -> None:
        (first, second), loser, best, wrong = self.result
        self._draw_network()
        self._draw_frames()
        other = second if loser is first else first
        shorter = length(other.frame)
        longer = length(loser.frame)
        if shorter == longer:
            headline = f"{first.name} and {second.name} both need {words.slots(shorter)}."
        else:
            against = f"{words.slots(shorter)} against {words.number(longer)}"
            headline = f"{other.name} wins, with {against}."

        cost = penalty(longer, best)
        how = ""
        if wrong:
            detail = f"For {loser.name}: {why_round_is_wrong(self.net, wrong)} {cost}"
        elif longer <= best.lower_bound:
            detail = cost
            how = "Choose an example, or press Edit, to look for a case where one loses."
        else:
            detail = f"For {loser.name}: {cost}"
        self.message.say(headline, detail, how=how)

    def _draw_network(self) -> None:
        _, loser, best, wrong = self.result
        if wrong:
            show_in(self.picture, round_picture(loser.name, wrong))
        else:
            self.picture.show(with_bottleneck(self.net, best))

    def _draw_frames(self) -> None:
        """To one scale, with a box round the wrong round."""
        entrants, loser, _, wrong = self.result
        until = length(loser.frame)
        for plot, entrant in zip(self.frames, entrants, strict=True):
            span = None
            if wrong and entrant is loser:
                span = wrong.start, wrong.start + wrong.phase.duration
            title = f"{entrant.name}: {words.slots(length(entrant.frame))}"
            plot.show(timeline_figure(self.net, entrant.frame, "node", title, until, now=span))


class Heuristics(PanelWithRules):
    """Lesson 5: step through a greedy rule, or compare two. `rules` adds functions of your own.

    Its tabs are "Step through", "Compare two rules" and "Practice". A scheduler, which is a
    function of the network alone, can be compared but not stepped through.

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
