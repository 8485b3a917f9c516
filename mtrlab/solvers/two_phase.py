"""Equation 2: the paper's model of 2P, WiLDNet and JazzyMAC.

Under R1' a node sends on all its links or none, so nodes are scheduled, not links.
"""

from mtrlab.model.independent_sets import induced_matchings, maximal_independent_sets
from mtrlab.model.network import Network
from mtrlab.model.schedule import Phase
from mtrlab.model.values import Node
from mtrlab.solvers.covering import cover
from mtrlab.solvers.task import Answer, Task


def sending_times(net: Network) -> dict[Node, float]:
    """The paper's vector t: each node sends for as long as its heaviest link needs."""
    t: dict[Node, float] = dict.fromkeys(net.nodes, 0)
    for (tail, _), demand in net.demands.items():
        t[tail] = max(t[tail], demand)
    return t


def two_phase(task: Task) -> Answer:
    sets = maximal_independent_sets(task.net)
    timed = zip(sets, cover(sets, sending_times(task.net), task).times, strict=True)
    return Answer([Phase(induced_matchings(task.net, S)[0], x) for S, x in timed if x])


def colour_classes(net: Network) -> list[frozenset[Node]]:
    """A colouring with the fewest colours: Equation 2, when every node needs one slot."""
    sets, left, classes = maximal_independent_sets(net), frozenset(net.nodes), []
    for nodes, used in zip(
        sets, cover(sets, dict.fromkeys(net.nodes, 1), Task(net)).times, strict=True
    ):
        if used:
            classes.append(nodes & left)
            left -= nodes
    return classes
