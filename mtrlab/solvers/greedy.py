"""The paper's Algorithms 1 (HWF) and 2 (MDF). They are one loop, and differ only in how it sorts.

The priorities that it sorts by are in priorities.py. The line numbers below are Algorithm 1's;
Algorithm 2 has the same lines, and keeps the degrees up to date as `Backlog` does.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from mtrlab.errors import MtrError
from mtrlab.model.elements import Link, Matching, Node
from mtrlab.model.network import Network
from mtrlab.model.rounding import tidy
from mtrlab.model.schedule import Phase
from mtrlab.solvers.own_rules import checked
from mtrlab.solvers.priorities import Backlog, Priority, Rule
from mtrlab.solvers.task import Answer, Task


class Round(NamedTuple):
    """One pass of the loop: the phase that it adds to the frame, and how it came to it."""

    phase: Phase
    queue: list[Link]
    priorities: dict[Link, Priority]
    left: Backlog  # as the round found it; it moves on when the next round is asked for


def first_fit(queue: Iterable[Link]) -> Matching:
    """Lines 5 to 13: walk down the queue, and take each link that conflicts with none taken."""
    senders: set[Node] = set()
    receivers: set[Node] = set()
    taken = []
    for link in queue:
        tail, head = link
        if tail not in receivers and head not in senders:
            senders.add(tail)
            receivers.add(head)
            taken.append(link)
    return frozenset(taken)


def rounds(net: Network, rule: Rule) -> Iterator[Round]:
    """Serve one matching after another until no demand is left."""
    left = Backlog(net.demands)  # the paper's f
    queue = list(left.demand)  # line 1: the paper's A

    while queue:  # line 3: while f ≠ 0
        # Line 4. The sort is stable, so tied links keep their order from the round before.
        # The paper leaves ties open, and this is the one reading that gives its tables.
        priorities = {link: rule(link, left) for link in queue}
        queue = sorted(queue, key=lambda link: priorities[link], reverse=True)

        matching = first_fit(queue)  # lines 5 to 13: the paper's Eᵢ
        t_min = min(left.demand[link] for link in matching)  # lines 14 and 15: its uᵢ
        yield Round(Phase(matching, tidy(t_min)), queue, priorities, left)  # line 22

        left.serve(matching, t_min)  # line 17
        queue = [link for link in queue if link in left.demand]  # lines 18 and 19


def greedy(task: Task, rule: Rule) -> Answer:
    """The frame that a rule gives: one phase for each round."""
    phases: list[Phase] = []
    for this_round in rounds(task.net, checked(rule)):
        if task.can_stop_greedy and not task.seconds_left():
            raise MtrError(f"The greedy loop was stopped in round {len(phases) + 1:,}.")
        phases.append(this_round.phase)
    return Answer(phases)
