"""Algorithms 1 and 2, which are one loop with different priority rules."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from mtrlab.model.errors import MtrError
from mtrlab.model.network import Network
from mtrlab.model.schedule import Phase, tidy
from mtrlab.model.values import Link
from mtrlab.solvers.priorities import Backlog, Rule
from mtrlab.solvers.ranking import ranked
from mtrlab.solvers.task import Answer, Task

IDLE, SENDS, RECEIVES = range(3)


class Round(NamedTuple):
    queue: list[Link]
    keys: dict[Link, Any]
    phase: Phase
    left: Backlog  # as the round found it; it moves on when the next round is asked for


def assign_roles(queue: Iterable[Link], role: Any) -> None:
    """Walk down the queue, taking each link that does not conflict with one taken before."""
    for tail, head in queue:
        if role[tail] != RECEIVES and role[head] != SENDS:
            role[tail], role[head] = SENDS, RECEIVES


def rounds(net: Network, rule: Rule) -> Iterator[Round]:
    left = Backlog(net.demands)
    queue = list(left.demand)
    while queue:
        # Ties keep the previous round's order: the one reading that gives the paper's tables.
        queue, keys = ranked(queue, rule, left)
        assign_roles(queue, role := dict.fromkeys(net.nodes, IDLE))
        taken = [link for link in queue if role[link[0]] == SENDS and role[link[1]] == RECEIVES]
        duration = min(map(left.demand.__getitem__, taken))
        yield Round(queue, keys, Phase(frozenset(taken), tidy(duration)), left)
        left._serve(taken, duration)
        queue = list(filter(left.demand.__contains__, queue))


def greedy(task: Task, rule: Rule) -> Answer:
    phases: list[Phase] = []
    for turn in rounds(task.net, rule):
        if not (task.patient or task.seconds_left()):
            raise MtrError(f"The greedy loop was stopped in round {len(phases) + 1:,}.")
        phases.append(turn.phase)
    return Answer(phases)
