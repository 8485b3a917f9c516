"""The greedy loop, one decision at a time."""

from collections.abc import Sequence

from ipywidgets import Box, Widget

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.figures.conflict_figure import conflict_figure
from mtrlab.figures.geometry import is_flat
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.files.exports import file_name
from mtrlab.handouts.player import run_page
from mtrlab.model.network import Network, in_whole_slots, rebuilt
from mtrlab.model.schedule import Schedule, length
from mtrlab.panels.panel import Exercises, Panel
from mtrlab.panels.view import View
from mtrlab.solvers import run_task
from mtrlab.solvers.method_names import by_name
from mtrlab.solvers.priorities import RULES, Rule
from mtrlab.solvers.steps import Step, round_ends, steps
from mtrlab.solvers.task import Task
from mtrlab.text import greedy
from mtrlab.text.naming import method_label
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import set_class
from mtrlab.widgets.text import Text
from mtrlab.widgets.worker import Job


def rule_table(extra: Sequence[Rule]) -> dict[str, Rule]:
    """The built-in rules and the reader's own, by name."""
    extra = [extra] if callable(extra) else extra
    if not isinstance(extra, list | tuple) or not all(map(callable, extra)):
        raise MtrError(f"rules must be a list of functions (link, left), not {extra!r}.")
    named = by_name([*RULES, *extra])
    return {name: RULES[rule] if isinstance(rule, str) else rule for name, rule in named.items()}


class PanelWithRules(Panel):
    def __init__(
        self,
        net: Network | Panel | None = None,
        *,
        rules: Sequence[Rule] = (),
        exercises: Exercises = None,
    ) -> None:
        self._rules = rule_table(rules)
        super().__init__(net, exercises=exercises)


class Greedy(View):
    """What the tabs that run a priority rule share."""

    def rule_menu(self, title: str, index: int) -> Widget:
        options = [(method_label(name), name) for name in self.panel._rules]
        menu = self.menu(title, options, solves=True)
        self.set_quietly(menu, options[index][1])
        return menu

    def tie_switch(self) -> None:
        self.backwards = self.tick("Reverse ties", False, solves=True)

    def run(self, net: Network, name: str) -> list[Step]:
        net = in_whole_slots(net)
        if self.backwards.value:
            net = rebuilt(net, demands=dict(reversed(list(net.demands.items()))))
        return list(steps(net, self.panel._rules[name]))


class Stepper(Greedy):
    title = "Step through"
    key = "sends", "receives", "idle", "focus", "blocked", "skipped"
    limits = 16, 60

    def build(self) -> Widget:
        self.rule = self.rule_menu("Rule", -1 if len(self.panel._rules) > len(RULES) else 0)
        self.tie_switch()
        self.download("Offline HTML", self.as_page)
        self.clock = self.player("link", "round")
        self.picture, self.graph, self.frame = Plot(), Plot(), Plot()
        self.code, self.queue = Text("mtr-code"), Text()
        parts = [self.code, self.queue, self.picture, self.graph, self.frame]
        self.stage = Box(parts).add_class("mtr-stepper")
        return self.stage

    def solve(self, net: Network, job: Job) -> tuple[str, list[Step], Schedule]:
        name = self.rule.value
        return name, self.run(net, name), run_task(Task(net, time_limit=5, stop=job.stop))

    def start(self) -> None:
        self.name, self.steps, self.best = self.result
        self.clock.load(len(self.steps), round_ends(self.steps))

    def as_page(self) -> tuple[str, bytes]:
        return file_name(self.net, "-run.html"), run_page(self.net, *self.result)

    def draw(self) -> None:
        net, step = self.net, self.steps[self.clock.index]
        set_class(self.stage, "mtr-flat", is_flat(net))
        self.code.tabulate(*greedy.pseudocode_table(step))
        self.queue.tabulate(*greedy.queue_table(step))
        left, (lit, clashing) = step.with_demand_left(net), (step.just_taken, step.just_skipped)
        self.picture.show(
            network_figure(left, step.taken, "Demand left", lit=lit, clashing=clashing)
        )
        gone = [link for link in net.links if link not in step.left and link not in step.taken]
        self.graph.show(conflict_figure(net, step.taken, "Conflict graph", step.link, gone))
        title, whole = f"Frame: {words.slots(length(step.frame))}", length(self.steps[-1].frame)
        self.frame.show(timeline_figure(net, step.frame, "node", title, whole))
        self.message.say(*greedy.explain(net, self.name, step, self.best))
