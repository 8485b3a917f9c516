"""Sentences that several lessons need, worded from the values they are given."""

from collections.abc import Collection

from mtrlab.model import words
from mtrlab.model.network import Network
from mtrlab.model.rules import addable, clashes, receivers, senders
from mtrlab.model.schedule import Schedule, cost_penalty
from mtrlab.model.values import Link, Matching

Sentence = tuple[str, str, str]  # headline, detail and tone, as Text.say takes them


def clash(net: Network, links: Collection[Link]) -> str:
    """Where R3 breaks, for links that break it."""
    both = clashes(links)
    node, *others = (node for node in net.nodes if node in both)
    out = words.link_list(net, {link for link in links if link[0] == node})
    into = words.link_list(net, {link for link in links if link[1] == node})
    also = f" R3 also breaks at {words.listed(others)}." if others else ""
    return f"Node {node} would send on {out} while it receives on {into}, which breaks R3.{also}"


def judge_links(net: Network, links: Collection[Link]) -> Sentence:
    """Is this a matching, and is it maximal?"""
    if clashes(links):
        return "Not a matching.", clash(net, links), "bad"
    size = words.counted(len(links), "link")
    if more := addable(net, links):
        names = words.link_list(net, more)
        return f"A matching of {size}.", f"It is not maximal: there is room for {names}.", "plain"
    why = "Any other link would make some node send and receive at once."
    full = len(links) == len(net.links)
    return f"A maximal matching of {size}.", "Every link is on." if full else why, "good"


def best_name(schedule: Schedule) -> str:
    """ "Optimal" is only said with proof."""
    return "Optimal" if schedule.is_optimal else "Best found"


def standing(schedule: Schedule) -> str:
    if schedule.is_optimal:
        return f"the optimum is {words.slots(schedule.length)}"
    low, high = words.number(schedule.lower_bound), words.slots(schedule.length)
    return f"the optimum is between {low} and {high}"


def penalty(length: float, best: Schedule) -> str:
    """A frame's cost penalty, which is known only if the optimum is."""
    if length <= best.lower_bound:
        return "That is optimal: a cost penalty of 0%."
    if not best.is_optimal:
        return f"The cost penalty is not known, as {standing(best)}."
    percent = cost_penalty(length, best.length)
    return f"The optimum is {words.slots(best.length)}, so the cost penalty is {percent:.3g}%."


def neighbouring(net: Network, matching: Matching) -> tuple[set[Link], set[Link]]:
    """The links between two senders, and those between two receivers."""
    sending, receiving = senders(matching), receivers(matching)
    return (
        {link for link in net.links if sending.issuperset(link)},
        {link for link in net.links if receiving.issuperset(link)},
    )


def why_not_induced(net: Network, matching: Matching) -> str:
    """For a maximal matching that no maximal independent set induces."""
    reasons = []
    for role, links in zip(("senders", "receivers"), neighbouring(net, matching), strict=True):
        if pair := next((link for link in net.links if link in links), None):
            reasons.append(f"{role} {pair[0]} and {pair[1]} are neighbours")
        else:
            reasons.append(f"no maximal independent set gives just these {role}")
    return " and ".join(reasons)
