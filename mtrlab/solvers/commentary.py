"""What to say and to show at each step of the greedy loop."""

from collections.abc import Sequence
from typing import Any

from mtrlab.model import words
from mtrlab.model.network import Network
from mtrlab.model.phrases import penalty
from mtrlab.model.schedule import Schedule, length
from mtrlab.model.values import Link, is_number
from mtrlab.solvers.ranking import label
from mtrlab.solvers.steps import Step

Table = tuple[str, Sequence[str], list[Any], list[int]]  # caption, header, rows, and those lit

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


def round_ends(steps: Sequence[Step]) -> list[int]:
    return [k for k, step in enumerate(steps) if step.action == "run"][:-1]


def demand_left(net: Network, step: Step) -> Network:
    return net.with_demands({link: step.left.get(link, 0) for link in net.links})


def pointed_at(step: Step) -> tuple[list[Link], list[Link]]:
    """The link just taken, and the link just skipped."""
    link = [step.link] if step.link else []
    return ([], link) if step.blocker else (link, [])


def pseudocode(step: Step) -> Table:
    return "The loop", (), [[x] for x in PSEUDOCODE.values()], [list(PSEUDOCODE).index(step.action)]


def queue(step: Step) -> Table:
    at = step.queue.index(step.link) if step.link else -1
    seen = len(step.queue) if step.action == "run" else at + 1
    fates = ["✓ taken" if link in step.taken else "✗ skipped" for link in step.queue[:seen]]
    fates += [""] * (len(step.queue) - seen)
    rows = [
        (words.arrow(link), _key_text(step.keys[link]), fate)
        for link, fate in zip(step.queue, fates, strict=True)
    ]
    return "The queue", ("link", "key", "fate"), rows, [at]


def explain(net: Network, rule: str, step: Step, best: Schedule) -> tuple[str, str]:
    when = f"Round {step.round}:"
    if step.action == "done":
        total = length(step.frame)
        return f"No demand is left. {label(rule)} needs {words.slots(total)}.", penalty(total, best)
    if step.action == "sort":
        key = KEYS.get(rule, f"what {rule} returns")
        return f"{when} sort the queue.", f"The key is {key}, largest first. Ties keep their order."
    if step.link is None:
        finished = words.link_list(net, set(step.taken) - set(step.left))
        why = f"That is the least demand among the links taken. Now served: {finished}."
        return f"{when} run this matching for {words.slots(step.frame[-1].duration)}.", why
    name, (tail, head) = words.arrow(step.link), step.link
    if step.blocker is None:
        why = f"Node {tail} is not receiving, and node {head} is not sending."
        first = "It heads the queue, so nothing can block it."
        return f"{when} take {name}.", why if len(step.taken) > 1 else first
    node, doing = (tail, "receives") if step.blocker[1] == tail else (head, "sends")
    return f"{when} skip {name}.", f"Node {node} already {doing} on {words.arrow(step.blocker)}."


def _key_text(key: Any) -> str:
    if isinstance(key, tuple):
        return ", ".join(map(_key_text, key))
    return words.number(key) if is_number(key) and abs(key) < 1e15 else str(key)[:20]
