"""The shortest frame, by the fastest route. docs/solver.md explains each step."""

import time
import warnings
from dataclasses import replace

import numpy as np

from mtrlab.errors import MtrWarning
from mtrlab.model.bounds import node_bound, triangle_bound
from mtrlab.model.schedule import length
from mtrlab.model.sides import first_side
from mtrlab.solvers.bipartite import bipartite_frame
from mtrlab.solvers.exact.close_gap import close
from mtrlab.solvers.exact.draft import Draft
from mtrlab.solvers.exact.first_frame import coarse_hwf, hwf_rounds
from mtrlab.solvers.exact.gap import Gap
from mtrlab.solvers.exact.links import Links
from mtrlab.solvers.task import Answer, Progress, Task

GRACE = 0.5  # seconds past the limit that HWF may take


def optimal(task: Task) -> Answer:
    net = task.net
    bound, side = node_bound(net, task.integer), first_side(net)
    if side is not None or not bound.value:
        phases = bipartite_frame(net, side or ())
        task.watch(Progress(bound.value, length(phases), "node bound, and two sides"))
        return Answer(phases, bound)

    links = Links.of(net)
    start = Draft.of(links, *coarse_hwf(links, links.demand))
    is_hwf = start.unit == 1 and not (links.demand % 1).any()
    gap = Gap(task, bound, start, f"node bound, and {'HWF' if is_hwf else 'coarse HWF'}")
    if gap.is_open:
        gap.offer_bound(triangle_bound(net, task.integer, task.seconds_left), "a triangle")
    if not is_hwf:  # a frame without proof must still be checked against HWF itself
        rounds = min(len(links.names), gap.length if task.integer else np.inf)
        task.reserve = min(task.time_limit / 2, 1e-7 * len(links.names) * rounds)
    if gap.is_open:
        close(gap, task)
    if gap.is_open and not is_hwf:
        task.reserve = 0
        _compare_with_hwf(gap, links, time.monotonic() + task.seconds_left() + GRACE)
    return Answer(gap.frame.phases(), gap.bound)


def _compare_with_hwf(gap: Gap, links: Links, deadline: float) -> None:
    cuts, durations, total = [], [], 0.0
    for cut, duration, heaviest in hwf_rounds(links, links.demand):
        if total + heaviest >= gap.length:
            return
        if time.monotonic() > deadline:
            message = "Time ran out before HWF could finish, so HWF's frame may be shorter."
            return warnings.warn(message, MtrWarning, stacklevel=5)
        cuts.append(cut)
        durations.append(duration)
        total += duration
    frame = replace(gap.frame, sends=np.array(cuts).T, durations=np.array(durations))
    gap.offer_frame(frame, "HWF")
