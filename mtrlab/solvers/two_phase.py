"""The method "2p": Equation 2, the paper's model of 2P, WiLDNet and JazzyMAC.

Under R1' a node sends on all its links or none, so nodes are scheduled, not links.
"""

from collections.abc import Mapping

import numpy as np

from mtrlab.model.bounds import sending_times
from mtrlab.model.elements import Node
from mtrlab.model.independent_sets import induced_matchings, maximal_independent_sets
from mtrlab.model.network import Network
from mtrlab.model.schedule import Phase
from mtrlab.solvers.covering import cover, incidence
from mtrlab.solvers.task import Answer, Task


def two_phase(task: Task) -> Answer:
    """The shortest frame in which independent sets take turns to send."""
    phases = []
    for nodes, time in _timed_sets(task, sending_times(task.net)).items():
        sending, _ = induced_matchings(task.net, nodes)
        phases.append(Phase(sending, time))
    return Answer(phases)


def colour_classes(net: Network) -> list[frozenset[Node]]:
    """A colouring with the fewest colours: Equation 2, when every node needs one slot."""
    classes = []
    uncoloured = frozenset(net.nodes)
    for nodes in _timed_sets(Task(net), dict.fromkeys(net.nodes, 1)):
        classes.append(nodes & uncoloured)
        uncoloured -= nodes
    return classes


def _timed_sets(task: Task, needs: Mapping[Node, float]) -> dict[frozenset[Node], float]:
    """The maximal independent sets that Equation 2 uses, each with its time."""
    from mtrlab.solvers import equations  # cvxpy takes most of a second to import

    sets = maximal_independent_sets(task.net)
    S = incidence(sets, needs)
    t = np.array(list(needs.values()), dtype=float)
    solution = cover(sets, needs, task, lambda unit: equations.equation_2(S, t / unit))
    return {nodes: time for nodes, time in zip(sets, solution.times, strict=True) if time}
