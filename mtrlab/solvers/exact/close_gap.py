"""Steps 4 to 7 of docs/solver.md: close the gap between a frame and a bound, from both sides."""

import random
from contextlib import suppress
from dataclasses import replace

import numpy as np

from mtrlab.model.bounds import Bound, priced_bound
from mtrlab.model.rounding import reaches
from mtrlab.solvers.exact import backtracking, branching
from mtrlab.solvers.exact.columns import CoreProgram
from mtrlab.solvers.exact.core import choose_core
from mtrlab.solvers.exact.draft import Draft
from mtrlab.solvers.exact.first_frame import coarse_hwf
from mtrlab.solvers.exact.gap import Gap
from mtrlab.solvers.exact.links import Links
from mtrlab.solvers.exact.local_search import flip_until_served
from mtrlab.solvers.exact.sperner import slots_for, sperner_bound
from mtrlab.solvers.exact.tolerances import ROUNDING_SHORTFALL
from mtrlab.solvers.task import Task

# Patience is how long a search goes on before it gives up. It starts low, because a core often
# shows quickly that the search could not have succeeded.
PATIENCE_PER_LINK = 2  # moves
MAX_FIRST_PATIENCE = 200  # moves
PATIENCE_GROWTH = 1.5  # with each failure
BACKTRACKING_TRIES = 20  # for each move of patience
MAX_GROWTHS = 20  # after this many failures, neither the patience nor the core grows further

FAILURES_PER_RETREAT = 3  # after this many, the bound may be out of reach
RETREAT_STEPS = 16  # lengths to try between the draft's and the best frame's


def close_gap(gap: Gap, task: Task) -> None:
    """Try for a frame as short as the bound. Where that sticks, solve the stuck part exactly."""
    rng = random.Random(task.seed)
    draft = gap.frame.emptied()
    earlier_cores: list[set[int]] = []
    failures = 0  # rounds since the bound last rose

    while gap.is_open and task.seconds_left():
        target = gap.bound.value
        growths = min(failures, MAX_GROWTHS)
        patience = _patience(draft.links, growths)

        # Step 4: take as much of the first frame as the bound allows, and search.
        draft.grow_to(target)
        blame = flip_until_served(draft, patience, rng, task)
        if blame is None:
            gap.offer_frame(_served_in_full(draft, task), "local search")
            return

        # Step 7's theorem needs no core, so it is tried once, before the first.
        if task.integer and not earlier_cores:
            _try_sperner(gap, task)

        # Step 5: take the nodes where the search stuck.
        core = choose_core(blame, growths, earlier_cores, draft.links)

        # Steps 6 and 7, unless the theorem has just explained why it stuck.
        if gap.bound.value == target:
            _solve_core(core, gap, draft, patience, rng, task)

        if gap.bound.value > target:
            failures = 0
            continue
        failures += 1
        if failures % FAILURES_PER_RETREAT == 0:
            _retreat_to_longer_frame(gap, draft, patience, rng, task)
            draft.halve_pieces(task.integer)

    if gap.is_open and draft.length:  # time is up, but the draft may be nearly a frame
        gap.offer_frame(_served_in_full(draft, task), "local search")


def _solve_core(
    core: np.ndarray, gap: Gap, draft: Draft, patience: int, rng: random.Random, task: Task
) -> None:
    """Step 6: raise the bound if the core alone needs longer, and graft in a frame for it."""
    links = draft.links.among(core)
    if not links.names:
        return
    program = CoreProgram(links, draft.sends[core], task, seed=rng.getrandbits(32))

    if not program.shorten_to(gap.bound.value):
        if task.seconds_left():
            bound = priced_bound(task.net, program.exact_prices(), task.integer)
            gap.offer_bound(bound, f"prices on {len(bound.certificate.prices)} links")
        if not gap.is_open or not program.shorten_to(gap.bound.value):
            return
        draft.grow_to(gap.bound.value)

    needs_search = False
    if task.integer:
        needs_search = not program.round_to_slots(gap.bound.value)
    cuts, times = program.frame()
    draft.graft(core, cuts, times)
    if needs_search:
        with suppress(backtracking.GaveUp):  # a later round has more patience
            _search_whole_slots(core, gap, draft, patience, task)


def _try_sperner(gap: Gap, task: Task) -> None:
    """Step 7: offer the theorem's bound, if the network has enough nodes for it to be higher."""
    if gap.bound.value < slots_for(gap.frame.links.node_count):
        bound = Bound(sperner_bound(task.net, task), gap.bound.certificate, "Sperner")
        gap.offer_bound(bound, "Sperner's theorem")


def _search_whole_slots(
    core: np.ndarray, gap: Gap, draft: Draft, patience: int, task: Task
) -> None:
    """Step 7: the airtime fits but rounding failed, so only a search can tell if whole slots do."""
    slots = int(gap.bound.value)
    if slots <= backtracking.MAX_SLOTS:
        tries = BACKTRACKING_TRIES * patience
        cuts = backtracking.backtrack(draft.links.among(core), slots, tries, task)
        if cuts is None:
            _offer_one_more_slot(gap, slots, "backtracking")
        else:
            draft.graft(core, cuts, np.ones(slots))
    else:
        worst_nodes = core[: branching.MAX_NODES]
        frame = branching.branch(draft.links.among(worst_nodes), slots, patience, task)
        if frame is None:
            _offer_one_more_slot(gap, slots, "branch and bound")
        else:
            cuts, times = frame
            draft.graft(worst_nodes, cuts, times)


def _offer_one_more_slot(gap: Gap, slots: int, proof: str) -> None:
    """Raise the bound, now that a search has found this many slots too few."""
    gap.offer_bound(Bound(slots + 1, gap.bound.certificate, proof), source=proof)


def _retreat_to_longer_frame(
    gap: Gap, draft: Draft, patience: int, rng: random.Random, task: Task
) -> None:
    """In case the bound is out of reach, find a good frame that is a little longer."""
    longer = replace(draft)  # growing gives it arrays of its own, so the draft stays as it is
    step = (gap.length - draft.length) / RETREAT_STEPS
    if task.integer:
        step = max(1, int(step))
    while task.seconds_left():
        length = longer.length + step
        if reaches(length, gap.length):
            return
        longer.grow_to(length)
        if flip_until_served(longer, patience, rng, task) is None:
            gap.offer_frame(_served_in_full(longer, task), "local search")
            return


def _served_in_full(draft: Draft, task: Task) -> Draft:
    """A copy of the draft, with more pieces for whatever it leaves unserved."""
    shortfall = draft.shortfall()
    negligible = 0 if task.integer else ROUNDING_SHORTFALL * draft.links.demand
    shortfall[shortfall <= negligible] = 0
    if not shortfall.any():
        return replace(draft, sends=draft.sends.copy())
    cuts, durations, _ = coarse_hwf(draft.links, shortfall)
    return replace(
        draft,
        sends=np.concatenate([draft.sends, cuts], axis=1),
        durations=np.concatenate([draft.durations, durations]),
    )


def _patience(links: Links, growths: int) -> int:
    """The moves that the local search may spend on one spot."""
    at_first = min(MAX_FIRST_PATIENCE, PATIENCE_PER_LINK * len(links.names))
    return int(at_first * PATIENCE_GROWTH**growths)
