"""Equation 1 over just the matchings that independent sets induce, to see what that loses."""

from typing import NamedTuple

from mtrlab.model.elements import Matching
from mtrlab.model.independent_sets import inducers
from mtrlab.model.network import Network
from mtrlab.model.schedule import Phase, Schedule
from mtrlab.solvers import solve
from mtrlab.solvers.enumeration import frame_from
from mtrlab.solvers.task import Task


class TwoFrames(NamedTuple):
    """The shortest frame of induced matchings alone, and the shortest of all."""

    induced_only: list[Phase]
    best: Schedule
    not_induced: list[Matching]  # those that `best` uses


def both_frames(net: Network) -> TwoFrames:
    """Solve with the induced matchings, and then with every maximal one."""
    induced = inducers(net)
    phases, _ = frame_from(list(induced), Task(net))
    best = solve(net, "enumerate")
    return TwoFrames(phases, best, [links for links, _ in best.phases if links not in induced])
