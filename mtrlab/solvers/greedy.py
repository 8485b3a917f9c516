"""Algorithms 1 and 2, which are one loop with different priority rules."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from mtrlab.model.network import Network
from mtrlab.model.schedule import Phase, tidy
from mtrlab.model.values import Link, Node
from mtrlab.solvers.priorities import Backlog, Rule
from mtrlab.solvers.ranking import ranked
from mtrlab.solvers.task import Answer, Task


class Round(NamedTuple):
    queue: list[Link]
    keys: dict[Link, Any]
    phase: Phase
    left: Backlog  # as the round found it; it moves on when the next round is asked for


def rounds(net: Network, rule: Rule) -> Iterator[Round]:
    left = Backlog(net.demands)
    queue = list(left.demand)
    while queue:
        # Ties keep the previous round's order: the one reading that gives the paper's tables.
        queue, keys = ranked(queue, rule, left)
        taken: list[Link] = []
        sending: set[Node] = set()
        receiving: set[Node] = set()
        for link in queue:
            tail, head = link
            if tail not in receiving and head not in sending:
                taken.append(link)
                sending.add(tail)
                receiving.add(head)
        duration = min(map(left.demand.__getitem__, taken))
        yield Round(queue, keys, Phase(frozenset(taken), tidy(duration)), left)
        left._serve(taken, duration)
        queue = list(filter(left.demand.__contains__, queue))


def greedy(task: Task, rule: Rule) -> Answer:
    return Answer([turn.phase for turn in rounds(task.net, rule)])
