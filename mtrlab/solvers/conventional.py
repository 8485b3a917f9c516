"""No MTR: a node is on one link at a time.

The two directions of an edge then occupy the same two nodes, so the program schedules edges,
each needing the sum of its two demands. That leaves far fewer patterns to list.
"""

from collections.abc import Iterator

import networkx as nx

from mtrlab.model.listing import check_size, independent_sets
from mtrlab.model.schedule import Phase, reaches, tidy
from mtrlab.model.values import Link
from mtrlab.solvers.covering import cover
from mtrlab.solvers.task import Answer, Task


def conventional(task: Task) -> Answer:
    check_size(len(task.net.links), "links")
    needs: dict[Link, float] = {}
    for (tail, head), demand in task.net.demands.items():
        if demand:
            edge = (head, tail) if (head, tail) in needs else (tail, head)
            needs[edge] = needs.get(edge, 0) + demand
    sharing = nx.Graph()
    sharing.add_nodes_from(needs)
    sharing.add_edges_from((a, b) for a in needs for b in needs if a != b and set(a) & set(b))
    patterns = independent_sets(sharing, "sets of links that share no node")

    left, phases = dict(task.net.demands), list[Phase]()
    for edges, time in zip(patterns, cover(patterns, needs, task).times, strict=True):
        phases += _one_way_at_a_time(edges, time, left)
    # A sum of two demands can swallow one that is very small.
    return Answer(phases + [Phase(frozenset([link]), rest) for link, rest in left.items() if rest])


def _one_way_at_a_time(
    edges: frozenset[Link], time: float, left: dict[Link, float]
) -> Iterator[Phase]:
    """Spend the time on these edges; each turns round when its first direction is served."""
    while time:
        ways = (edge if left[edge] else edge[::-1] for edge in edges)
        links = frozenset(link for link in ways if left.get(link))
        if not links:
            return
        step = tidy(min(time, *(left[link] for link in links)))
        yield Phase(links, step)
        time = 0 if reaches(step, time) else time - step
        for link in links:
            left[link] = 0 if reaches(step, left[link]) else left[link] - step
