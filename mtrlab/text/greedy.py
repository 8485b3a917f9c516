"""What to say at each step of the greedy loop."""

from mtrlab import words
from mtrlab.model.elements import Link
from mtrlab.model.network import Network
from mtrlab.model.schedule import Schedule, length
from mtrlab.solvers.decisions import Decision
from mtrlab.solvers.wrong_round import WrongRound
from mtrlab.text import naming
from mtrlab.text.proofs import penalty
from mtrlab.text.sentence import Sentence, Table
from mtrlab.validation import is_number

# Each line, under the action of the step that lights it.
PSEUDOCODE = {
    "done": "while demand is left:",
    "sort": "\u2003sort the links by key",
    "": "\u2003for each, in order:",
    "skip": "\u2003\u2003conflict? skip it",
    "take": "\u2003\u2003otherwise take it",
    "run": "\u2003run until one is done",
}
KEYS = {
    "hwf": "the demand left",
    "mdf": "the number of conflicts with links that still have demand",
    "hybrid": "the demand left, and then the number of conflicts",
}


def pseudocode_table(step: Decision) -> Table:
    """The loop, with the line that has just run marked."""
    lines = [[line] for line in PSEUDOCODE.values()]
    return Table("The loop", (), lines, lit=[list(PSEUDOCODE).index(step.action)])


def next_link(step: Decision) -> Link | None:
    """The link that the loop will consider next, if this round has any left."""
    rest = step.queue[len(_considered(step)) :]
    return rest[0] if rest else None


def skipped_links(step: Decision) -> list[Link]:
    """The links that this round has skipped so far."""
    return [link for link in _considered(step) if link not in step.taken]


def order_table(step: Decision) -> Table:
    """The round's list, with the decision on each link so far. The next link is marked."""
    upcoming = next_link(step)
    fates = dict.fromkeys(skipped_links(step), "✗ skipped") | dict.fromkeys(step.taken, "✓ taken")
    if upcoming:
        fates[upcoming] = "next"
    rows = [
        (naming.arrow(link), _key_text(step.keys[link]), fates.get(link, "")) for link in step.queue
    ]
    lit = [k for k, link in enumerate(step.queue) if link == upcoming]
    return Table("The sorted list", ("link", "key", "decision"), rows, lit)


def explain(net: Network, rule: str, step: Decision, best: Schedule) -> Sentence:
    """What the rule of this name has just done, and why."""
    if step.action == "done":
        total = length(step.frame)
        needs = f"{naming.method_label(rule)} needs {words.slots(total)}"
        return Sentence(f"No demand is left. {needs}.", penalty(total, best))
    return explain_move(net, rule, step)


def explain_move(net: Network, rule: str, step: Decision) -> Sentence:
    """The same for any step but the last, which alone is measured against the optimum."""
    when = f"Round {step.round}:"
    if step.action == "sort":
        key = KEYS.get(rule, f"what {rule} returns")
        why = f"The key is {key}, largest first. Ties keep their order."
        return Sentence(f"{when} sort the links.", why)
    if step.link is None:
        finished = naming.link_list(net, set(step.taken) - set(step.left))
        why = f"That is the least demand among the links taken. Now served: {finished}."
        duration = words.slots(step.frame[-1].duration)
        return Sentence(f"{when} run this matching for {duration}.", why)

    tail, head = step.link
    if step.blocker:
        if step.blocker[1] == tail:
            why = f"Node {tail} already receives on {naming.arrow(step.blocker)}."
        else:
            why = f"Node {head} already sends on {naming.arrow(step.blocker)}."
        return Sentence(f"{when} skip {naming.arrow(step.link)}.", why)
    if len(step.taken) == 1:
        why = "It is first in the list, so nothing can block it."
    else:
        why = f"Node {tail} is not receiving, and node {head} is not sending."
    return Sentence(f"{when} take {naming.arrow(step.link)}.", why)


def why_round_is_wrong(net: Network, wrong: WrongRound) -> str:
    """Which links the round leaves waiting, and what that costs. It needs no rule's name."""
    this_round = f"Round {wrong.number}"
    duration = words.slots(wrong.phase.duration)
    used = wrong.start + wrong.phase.duration
    if wrong.start:
        duration += f", to the end of slot {words.number(used)}"
    cost = (
        f"so the frame takes at least {words.number(used)} + {words.number(wrong.optimum_after)} "
        f"= {words.slots(used + wrong.optimum_after)} instead of "
        f"{words.number(wrong.start + wrong.optimum_before)}."
    )
    rest = words.number(wrong.optimum_after)
    if not wrong.prices_prove_it or not wrong.waiting:
        return f"{this_round} takes {duration}. What is left still needs {rest}, {cost}"

    waiting = naming.link_list(net, wrong.waiting, 5)
    demands = [words.number(wrong.left_after.demands[link]) for link in wrong.bottleneck]
    take_turns = {wrong.certificate.prices[link] for link in wrong.bottleneck} == {1}
    if not take_turns or wrong.waiting != wrong.bottleneck:
        need = f"The bottleneck still needs {rest}"
    elif len(demands) == 1:
        need = f"It still needs {rest}"
    else:
        need = f"They must take turns and still need {' + '.join(demands)} = {rest}"
    return f"{this_round} leaves {waiting} waiting for {duration}. {need}, {cost}"


def _considered(step: Decision) -> tuple[Link, ...]:
    """The front of the list, whose fate is settled."""
    if step.link:
        return step.queue[: step.queue.index(step.link) + 1]
    if step.action == "run":
        return step.queue
    return ()


def _key_text(key: object) -> str:
    """A reader's own rule may return anything that can be sorted."""
    if isinstance(key, tuple):
        return ", ".join(map(_key_text, key))
    if is_number(key) and abs(key) < 1e15:
        return words.number(key)
    return str(key)[:20]
