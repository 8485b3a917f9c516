"""The paper's Algorithms 1 (HWF) and 2 (MDF). They are one loop, and differ only in how it sorts.

The priorities that it sorts by are in priorities.py. The line numbers below are Algorithm 1's;
Algorithm 2 has the same lines, and keeps the degrees up to date as `Backlog` does. `rivals` are
extra conflicts, which the paper does not have.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from mtrlab.model.elements import Link, Matching, Node
from mtrlab.model.interference import NO_RIVALS, Rivals
from mtrlab.model.network import Network
from mtrlab.model.rounding import tidy
from mtrlab.model.schedule import Phase
from mtrlab.solvers.exact.first_frame import hwf_phases
from mtrlab.solvers.own_methods import checked
from mtrlab.solvers.priorities import Backlog, Priority, Rule, heaviest_first
from mtrlab.solvers.task import Answer, Task

MANY_LINKS = 5000  # with more, Python's dicts outgrow the processor's cache


class Round(NamedTuple):
    """One pass of the loop: the phase that it adds to the frame, and how it came to it."""

    phase: Phase
    order: list[Link]
    priorities: dict[Link, Priority]
    left: Backlog  # as the round found it; it moves on when the next round is asked for


def first_fit(order: Iterable[Link], rivals: Rivals = NO_RIVALS) -> Matching:
    """Lines 5 to 13: walk down the list, and take each link that conflicts with none taken."""
    senders: set[Node] = set()
    receivers: set[Node] = set()
    taken: set[Link] = set()
    for link in order:
        tail, head = link
        obeys_r3 = tail not in receivers and head not in senders
        if obeys_r3 and taken.isdisjoint(rivals.get(link, ())):
            senders.add(tail)
            receivers.add(head)
            taken.add(link)
    return frozenset(taken)


def rounds(net: Network, rule: Rule, rivals: Rivals = NO_RIVALS) -> Iterator[Round]:
    """Serve one matching after another until no demand is left."""
    left = Backlog(net.demands, rivals)  # the paper's f
    order = list(left.demand)  # line 1: the paper's A

    while order:  # line 3: while f ≠ 0
        # Line 4. The sort is stable, so tied links keep their order from the round before.
        # The paper leaves ties open, and this is the one reading that gives its tables.
        priorities = {link: rule(link, left) for link in order}
        order = sorted(order, key=lambda link: priorities[link], reverse=True)

        matching = first_fit(order, rivals)  # lines 5 to 13: the paper's Eᵢ
        t_min = min(left.demand[link] for link in matching)  # lines 14 and 15: its uᵢ
        yield Round(Phase(matching, tidy(t_min)), order, priorities, left)  # line 22

        left.serve(matching, t_min)  # line 17
        order = [link for link in order if link in left.demand]  # lines 18 and 19


def greedy(task: Task, rule: Rule) -> Answer:
    """The frame that a rule gives: one phase for each round."""
    if rule is heaviest_first and len(task.net.links) > MANY_LINKS and not task.rivals:
        return Answer(task.collect(hwf_phases(task.net)))  # the same frame, from arrays
    run = rounds(task.net, checked(rule), task.rivals)
    return Answer(task.collect(this_round.phase for this_round in run))
