"""The shortest frame, by the fastest route."""

from mtrlab.model.sides import first_side
from mtrlab.solvers.bipartite import bipartite_frame
from mtrlab.solvers.enumeration import enumeration
from mtrlab.solvers.task import Answer, Task


def optimal(task: Task) -> Answer:
    side = first_side(task.net)
    return enumeration(task) if side is None else Answer(bipartite_frame(task.net, side))
