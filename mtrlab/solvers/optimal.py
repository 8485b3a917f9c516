"""The shortest frame, by the fastest route. The steps are numbered as in docs/solver.md.

exact/__init__.py explains the words, and gives an order in which to read the parts.
"""

import time
import warnings
from dataclasses import replace

import numpy as np

from mtrlab.errors import MtrWarning
from mtrlab.model.bounds import node_bound, triangle_bound
from mtrlab.model.schedule import length
from mtrlab.model.sides import first_side
from mtrlab.solvers.bipartite import bipartite_frame
from mtrlab.solvers.exact.close_gap import close_gap
from mtrlab.solvers.exact.draft import merged_phases
from mtrlab.solvers.exact.first_frame import first_frame, hwf_rounds
from mtrlab.solvers.exact.gap import Gap
from mtrlab.solvers.exact.links import Links
from mtrlab.solvers.extra_conflicts import optimal_with_conflicts
from mtrlab.solvers.task import Answer, Progress, Task

GRACE = 0.5  # seconds past the limit that HWF may take
HWF_SECONDS_PER_LINK = 1e-7  # in one round, roughly


def optimal(task: Task) -> Answer:
    """The best frame and the best bound found in the time. If they meet, the frame is optimal."""
    if task.rivals:  # a slot is then no longer any cut, on which all the steps below rely
        return optimal_with_conflicts(task)
    net = task.net
    bound = node_bound(net, task.integer)

    # Step 1: a network with two sides, or with no demand, meets the node bound by construction.
    side = first_side(net)
    if side is not None or not bound.value:
        phases = bipartite_frame(net, side or ())
        task.watch(Progress(bound.value, length(phases), "node bound, and two sides"))
        return Answer(phases, bound)

    # Steps 2 and 3: the first bound and the first frame. Triangles are sought only if needed.
    links = Links.from_network(net)
    frame = first_frame(links)
    is_coarse = frame.unit != 1 or (links.demand % 1).any()  # HWF ran on rounded demands
    source = "node bound, and coarse HWF" if is_coarse else "node bound, and HWF"
    gap = Gap(task, bound, frame, source)
    if gap.is_open:
        gap.offer_bound(triangle_bound(net, task.integer, task.seconds_left), "a triangle")

    # Steps 4 to 8, with time held back in case HWF must still be run on the true demands.
    must_run_hwf = is_coarse and task.aim is None
    if must_run_hwf:
        task.reserve = _seconds_for_hwf(gap, links, task)
    if gap.is_open:
        close_gap(gap, task)

    # A frame that is not proven optimal must at least be no longer than HWF's.
    if gap.is_open and must_run_hwf:
        task.reserve = 0
        _compare_with_hwf(gap, links, deadline=time.monotonic() + task.seconds_left() + GRACE)
    return Answer(merged_phases(gap.frame), gap.bound)


def _seconds_for_hwf(gap: Gap, links: Links, task: Task) -> float:
    """An estimate of how long `_compare_with_hwf` takes, but at most half the time limit."""
    link_count = len(links.names)
    rounds: float = link_count  # each round finishes a link
    if task.integer:
        rounds = min(rounds, gap.length)  # and takes at least a slot
    return min(task.time_limit / 2, HWF_SECONDS_PER_LINK * link_count * rounds)


def _compare_with_hwf(gap: Gap, links: Links, deadline: float) -> None:
    """Offer HWF's own frame, but stop as soon as it cannot be the shorter."""
    cuts = []
    durations = []
    length_so_far = 0.0
    for cut, duration, heaviest_demand, _ in hwf_rounds(links, links.demand):
        if length_so_far + heaviest_demand >= gap.length:
            return
        if time.monotonic() > deadline:
            message = "Time ran out before HWF could finish, so HWF's frame may be shorter."
            warnings.warn(message, MtrWarning, stacklevel=5)  # at the line that called `solve`
            return
        cuts.append(cut)
        durations.append(duration)
        length_so_far += duration
    frame = replace(gap.frame, sends=np.array(cuts).T, durations=np.array(durations))
    gap.offer_frame(frame, "HWF")
