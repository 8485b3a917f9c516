"""The method "conventional": no MTR, so a node is on one link at a time.

The two directions of an edge then occupy the same two nodes, so Equation 5 schedules edges, each
needing the sum of its two demands. That leaves far fewer patterns to list.
"""

from collections.abc import Iterator

import numpy as np

from mtrlab.model.elements import Link, reverse
from mtrlab.model.maximal_sets import check_size, maximal_sets
from mtrlab.model.network import Network
from mtrlab.model.rounding import remainder, tidy
from mtrlab.model.schedule import Phase
from mtrlab.solvers.covering import cover, incidence
from mtrlab.solvers.task import Answer, Task


def conventional(task: Task) -> Answer:
    """The shortest frame in which no two active links share a node."""
    from mtrlab.solvers import equations  # cvxpy takes most of a second to import

    check_size(len(task.net.links), "links")
    needs = _edge_demands(task.net)
    sharing_a_node = {a: [b for b in needs if a != b and set(a) & set(b)] for a in needs}
    patterns = maximal_sets(sharing_a_node, "sets of links that share no node")
    Q = incidence(patterns, needs)
    f = np.array(list(needs.values()), dtype=float)
    solution = cover(patterns, needs, task, lambda unit: equations.equation_5(Q, f / unit))

    left = dict(task.net.demands)
    phases: list[Phase] = []
    for edges, time in zip(patterns, solution.times, strict=True):
        phases += _one_way_at_a_time(edges, time, left)
    # A sum of two demands can swallow one that is very small.
    phases += [Phase(frozenset([link]), rest) for link, rest in left.items() if rest]
    return Answer(phases)


def _edge_demands(net: Network) -> dict[Link, float]:
    """Each edge, named by the first of its links, with the demand of both."""
    needs: dict[Link, float] = {}
    for link, demand in net.demands.items():
        if reverse(link) in needs:
            needs[reverse(link)] += demand
        elif demand:
            needs[link] = demand
    return needs


def _one_way_at_a_time(
    edges: frozenset[Link], time: float, left: dict[Link, float]
) -> Iterator[Phase]:
    """Spend the time on these edges; each turns round when its first direction is served."""
    while time:
        directions = (edge if left[edge] else reverse(edge) for edge in edges)
        links = frozenset(link for link in directions if left.get(link))
        if not links:
            return
        duration = tidy(min(time, *(left[link] for link in links)))
        yield Phase(links, duration)
        time = remainder(time, duration)
        for link in links:
            left[link] = remainder(left[link], duration)
