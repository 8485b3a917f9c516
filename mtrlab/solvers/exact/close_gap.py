"""Close the gap between a frame and a bound, from both sides."""

import random
from collections import Counter
from contextlib import suppress
from dataclasses import replace

import numpy as np

from mtrlab.model.bounds import Bound, priced_bound
from mtrlab.model.rounding import reaches
from mtrlab.solvers.exact import backtracking, branching
from mtrlab.solvers.exact.columns import Program
from mtrlab.solvers.exact.draft import Draft
from mtrlab.solvers.exact.first_frame import coarse_hwf
from mtrlab.solvers.exact.gap import Gap
from mtrlab.solvers.exact.links import Links
from mtrlab.solvers.exact.local_search import mend
from mtrlab.solvers.exact.sperner import slots_for, sperner_bound
from mtrlab.solvers.task import Task

FIRST_CORE, MAX_CORE = 8, 300  # nodes


def close(gap: Gap, task: Task) -> None:
    """Try for a frame as short as the bound. Where that sticks, solve the stuck part exactly."""
    rng, failures = random.Random(task.seed), 0
    draft, cores = gap.frame.emptied(), list[set[int]]()
    while gap.is_open and task.seconds_left():
        target = gap.bound.value
        draft.grow_to(target)
        patience = int(min(200, 2 * len(draft.links.names)) * 1.5 ** min(failures, 20))
        blame = mend(draft, patience, rng, task)
        if blame is None:
            return gap.offer_frame(finished(draft, task), "local search")
        if task.integer and not cores and target < slots_for(draft.links.n):
            bound = sperner_bound(task.net, task)
            gap.offer_bound(replace(gap.bound, value=bound, proof="Sperner"), "Sperner's theorem")
        size = min(MAX_CORE, int(FIRST_CORE * 1.4 ** min(failures, 20)))
        core = _grow_core(cores, blame, size, draft.links)
        if gap.bound.value == target:
            _solve_core(core, gap, draft, patience, rng, task)
        failures = failures + 1 if gap.bound.value == target else 0
        if failures and failures % 3 == 0:
            _settle(gap, draft, patience, rng, task)
            draft.refine(task.integer)
    if gap.is_open and draft.length:
        gap.offer_frame(finished(draft, task), "local search")


def finished(draft: Draft, task: Task) -> Draft:
    """A copy of the draft, with more pieces for whatever it leaves unserved."""
    short = draft.shortfall()
    short[short <= (0 if task.integer else 1e-10 * draft.links.demand)] = 0
    if not short.any():
        return replace(draft, sends=draft.sends.copy())
    cuts, durations, _ = coarse_hwf(draft.links, short)
    sends = np.concatenate([draft.sends, cuts], axis=1)
    return replace(draft, sends=sends, durations=np.concatenate([draft.durations, durations]))


def _grow_core(cores: list[set[int]], blame: Counter[int], size: int, links: Links) -> np.ndarray:
    """The most stubborn nodes, joined with any earlier core that they touch. Worst first."""
    nodes = [node for node, _ in blame.most_common(size)]
    for node in nodes:  # a long odd cycle is only stuck as a whole, so spread along it
        if len(nodes) < size:
            nodes += sorted(set(links.at(node)[1].tolist()) - set(nodes))[: size - len(nodes)]
    core = set(nodes)
    for earlier in [earlier for earlier in cores if earlier & core]:
        cores.remove(earlier)
        core |= earlier
    nodes = sorted(core, key=lambda node: (-blame[node], node))[:MAX_CORE]
    cores.append(set(nodes))
    return np.array(nodes)


def _solve_core(
    nodes: np.ndarray, gap: Gap, draft: Draft, patience: int, rng: random.Random, task: Task
) -> None:
    """Raise the bound if these nodes alone need longer. Otherwise graft in a frame for them."""
    links = draft.links.among(nodes)
    if not links.names:
        return
    program = Program(links, draft.sends[nodes], task, rng.getrandbits(32))
    if not program.fits(target := gap.bound.value):
        if task.seconds_left():
            bound = priced_bound(task.net, program.exact_prices(), task.integer)
            gap.offer_bound(bound, f"prices on {len(bound.certificate.prices)} links")
        if not gap.is_open or not program.fits(target := gap.bound.value):
            return
        draft.grow_to(target)
    fitted = not task.integer or program.round_to_slots(target)
    draft.graft(nodes, *program.frame())
    if not fitted:
        with suppress(backtracking.GaveUp):
            _search_whole_slots(nodes, gap, draft, patience, task)


def _search_whole_slots(
    nodes: np.ndarray, gap: Gap, draft: Draft, patience: int, task: Task
) -> None:
    """The airtime would fit but rounding failed, so only a search can tell if whole slots do."""
    slots = int(gap.bound.value)
    if slots <= backtracking.MAX_SLOTS:
        cuts = backtracking.backtrack(draft.links.among(nodes), slots, 20 * patience, task)
        frame, argument = None if cuts is None else (cuts, np.ones(slots)), "backtracking"
    else:
        nodes = nodes[: branching.MAX_NODES]
        frame = branching.branch(draft.links.among(nodes), slots, patience, task)
        argument = "branch and bound"
    if frame:
        draft.graft(nodes, *frame)
    else:
        gap.offer_bound(Bound(slots + 1, gap.bound.certificate, argument), argument)


def _settle(gap: Gap, draft: Draft, patience: int, rng: random.Random, task: Task) -> None:
    """In case the bound is out of reach, find a good frame that is a little longer."""
    longer = replace(draft)
    step = (gap.length - draft.length) / 16
    while task.seconds_left():
        length = longer.length + (max(1, int(step)) if task.integer else step)
        if reaches(length, gap.length):
            return
        longer.grow_to(length)
        if mend(longer, patience, rng, task) is None:
            return gap.offer_frame(finished(longer, task), "local search")
