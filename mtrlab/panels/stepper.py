"""The greedy loop, one decision at a time."""

from collections.abc import Sequence
from typing import Any

from ipywidgets import Box, Widget

from mtrlab.figures.conflict_figure import conflict_figure
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.model import words
from mtrlab.model.errors import MtrError
from mtrlab.model.network import Network, in_whole_slots
from mtrlab.model.schedule import Schedule, length
from mtrlab.model.values import is_number
from mtrlab.panels.phrases import penalty
from mtrlab.panels.view import View
from mtrlab.solvers import run_task
from mtrlab.solvers.priorities import RULES, Rule
from mtrlab.solvers.ranking import by_name, label
from mtrlab.solvers.steps import Step, steps
from mtrlab.solvers.task import Task
from mtrlab.widgets import Plot
from mtrlab.widgets.text import Text
from mtrlab.widgets.worker import Job

PSEUDOCODE = {
    "done": "while demand is left:",
    "sort": "\u2003sort the queue by key",
    "": "\u2003for each link in it:",
    "skip": "\u2003\u2003conflict? skip it",
    "take": "\u2003\u2003otherwise take it",
    "run": "\u2003run until one is done",
}
KEYS = {
    "hwf": "the demand left",
    "mdf": "the number of conflicts with links that still have demand",
    "hybrid": "the demand left, and then the number of conflicts",
}


def rule_table(extra: Sequence[Rule]) -> dict[str, Rule]:
    """The built-in rules and the reader's own, by name."""
    extra = [extra] if callable(extra) else extra
    if not isinstance(extra, list | tuple) or not all(map(callable, extra)):
        raise MtrError(f"rules must be a list of functions (link, left), not {extra!r}.")
    named = by_name([*RULES, *extra])
    return {name: RULES[rule] if isinstance(rule, str) else rule for name, rule in named.items()}


class Greedy(View):
    """What the tabs that run a priority rule share."""

    def rule_menu(self, title: str, index: int) -> Widget:
        options = [(label(name), name) for name in self.panel._rules]
        menu = self.menu(title, options, solves=True)
        self.set_quietly(menu, options[index][1])
        return menu

    def tie_switch(self) -> None:
        self.backwards = self.tick("Reverse ties", False, solves=True)

    def run(self, net: Network, name: str) -> list[Step]:
        net = in_whole_slots(net)
        if self.backwards.value:
            net = net._with(demands=dict(reversed(list(net.demands.items()))))
        return list(steps(net, self.panel._rules[name]))


class Stepper(Greedy):
    title = "Step through"
    key = "sends", "receives", "idle", "focus"
    limits = 16, 60

    def build(self) -> Widget:
        self.rule = self.rule_menu("Rule", -1 if len(self.panel._rules) > len(RULES) else 0)
        self.tie_switch()
        self.clock = self.player("link", "round")
        self.picture, self.graph, self.frame = Plot(), Plot(), Plot()
        self.code, self.queue = Text("mtr-code"), Text()
        parts = [self.code, self.queue, self.picture, self.graph, self.frame]
        return Box(parts).add_class("mtr-stepper")

    def solve(self, net: Network, job: Job) -> tuple[str, list[Step], Schedule]:
        name = self.rule.value
        return name, self.run(net, name), run_task(Task(net, time_limit=5, stop=job.stop))

    def start(self) -> None:
        self.name, self.steps, self.best = self.result
        ends = [k for k, step in enumerate(self.steps) if step.action == "run"]
        self.clock.load(len(self.steps), ends[:-1])

    def draw(self) -> None:
        net, step = self.net, self.steps[self.clock.index]
        lines = [[line] for line in PSEUDOCODE.values()]
        self.code.tabulate("The loop", (), lines, lit=[list(PSEUDOCODE).index(step.action)])
        self.draw_queue(step)

        left = {link: words.number(step.left.get(link, 0)) for link in net.links}
        focus = [step.link] if step.link else []
        picture = network_figure(
            net,
            step.taken,
            "Demand left",
            labels=left,
            lit=focus if step.action == "take" else [],
            clashing=focus if step.blocker else [],
        )
        self.picture.show(picture)
        gone = [link for link in net.links if link not in step.left and link not in step.taken]
        self.graph.show(conflict_figure(net, step.taken, "Conflict graph", step.link, gone))
        title, whole = f"Frame: {words.slots(length(step.frame))}", length(self.steps[-1].frame)
        self.frame.show(timeline_figure(net, step.frame, "node", title, whole))
        self.message.say(*self.explain(step))

    def draw_queue(self, step: Step) -> None:
        at = step.queue.index(step.link) if step.link else -1
        seen = len(step.queue) if step.action == "run" else at + 1
        fates = ["✓ taken" if link in step.taken else "✗ skipped" for link in step.queue[:seen]]
        fates += [""] * (len(step.queue) - seen)
        rows = [
            (words.arrow(link), _key_text(step.keys[link]), fate)
            for link, fate in zip(step.queue, fates, strict=True)
        ]
        self.queue.tabulate("The queue", ("link", "key", "fate"), rows, lit=[at])

    def explain(self, step: Step) -> tuple[str, str]:
        when = f"Round {step.round}:"
        if step.action == "done":
            total = length(step.frame)
            done = f"{label(self.name)} needs {words.slots(total)}."
            return f"No demand is left. {done}", penalty(total, self.best)
        if step.action == "sort":
            key = KEYS.get(self.name, f"what {self.name} returns")
            return (
                f"{when} sort the queue.",
                f"The key is {key}, largest first. Ties keep their order.",
            )
        if step.link is None:
            duration = step.frame[-1].duration
            finished = words.link_list(self.net, set(step.taken) - set(step.left))
            why = f"That is the least demand among the links taken. Now served: {finished}."
            return f"{when} run this matching for {words.slots(duration)}.", why
        name, (tail, head) = words.arrow(step.link), step.link
        if step.blocker is None:
            why = f"Node {tail} is not receiving, and node {head} is not sending."
            first = "It heads the queue, so nothing can block it."
            return f"{when} take {name}.", why if len(step.taken) > 1 else first
        node, doing = (tail, "receives") if step.blocker[1] == tail else (head, "sends")
        return (
            f"{when} skip {name}.",
            f"Node {node} already {doing} on {words.arrow(step.blocker)}.",
        )


def _key_text(key: Any) -> str:
    if isinstance(key, tuple):
        return ", ".join(map(_key_text, key))
    return words.number(key) if is_number(key) and abs(key) < 1e15 else str(key)[:20]
