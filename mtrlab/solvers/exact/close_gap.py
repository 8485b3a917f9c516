"""Steps 4 to 8 of docs/solver.md: close the gap between a frame and a bound, from both sides."""

import math
import random
from collections import Counter
from contextlib import suppress
from dataclasses import replace

import numpy as np

from mtrlab.model.bounds import Bound, node_bound, priced_bound
from mtrlab.model.rounding import reaches
from mtrlab.solvers.exact import branching, sat
from mtrlab.solvers.exact.colours import Colouring
from mtrlab.solvers.exact.columns import CoreProgram
from mtrlab.solvers.exact.draft import Draft
from mtrlab.solvers.exact.first_frame import coarse_hwf, first_frame
from mtrlab.solvers.exact.gap import Gap
from mtrlab.solvers.exact.links import Links
from mtrlab.solvers.exact.local_search import flip_until_served
from mtrlab.solvers.exact.tolerances import ROUNDING_SHORTFALL
from mtrlab.solvers.task import GaveUp, Task

# Patience is how long a search goes on before it gives up. It starts low, because a core often
# shows quickly that the search could not have succeeded.
PATIENCE_PER_LINK = 2  # moves
MAX_FIRST_PATIENCE = 200  # moves
PATIENCE_GROWTH = 1.5  # with each failure
CONFLICTS = 10  # that the SAT solver may meet, for each move of patience
MAX_GROWTHS = 20  # after this many failures, neither the patience nor the core grows further

FAILURES_PER_RETREAT = 3  # after this many, the bound may be out of reach
COLOUR_ROUNDS = 4  # at first, for the network of colours
SMALL_CORE = 12  # nodes
DENSE = 3  # links for each node
RANDOM_CUTS = 4  # a random cut serves a link one time in 4, so no airtime is over 4 demands
RETREAT_STEPS = 16  # lengths to try between the draft's and the best frame's


def close_gap(gap: Gap, task: Task, rounds: float = math.inf, enough: float = 0) -> None:
    """Try for a frame as short as the bound. Where that sticks, solve the stuck part exactly.

    It also stops after so many `rounds`, or once the frame is as short as `enough`.
    """
    rng = random.Random(task.seed)
    draft = gap.frame.emptied()
    earlier_cores: list[set[int]] = []
    colouring = Colouring(gap, task)
    failures = 0  # rounds since the bound last rose

    while gap.is_open and task.seconds_left() and rounds and not reaches(enough, gap.length):
        rounds -= 1
        target = gap.bound.value
        growths = min(failures, MAX_GROWTHS)
        patience = _patience(draft.links, growths)

        # Step 4: take as much of the first frame as the bound allows, and search.
        draft.grow_to(target)
        blame = flip_until_served(draft, patience, rng, task)
        if blame is None:
            gap.offer_frame(_served_in_full(draft, task), "local search")
            return

        # Step 8 needs no core. It is for even demands, and for a search that goes on failing.
        is_last_before_retreat = (failures + 1) % FAILURES_PER_RETREAT == 0
        if colouring.is_promising or is_last_before_retreat:
            is_new = colouring.improve(CONFLICTS * patience)
            if colouring.is_even and (is_new or is_last_before_retreat):
                _schedule_colours(colouring, task, rounds=COLOUR_ROUNDS + failures)
            if not gap.is_open:
                return

        # Step 5: take the nodes where the search stuck.
        core = choose_core(blame, growths, earlier_cores, draft.links)

        # Steps 6 and 7, unless a clique has just explained why it stuck.
        if gap.bound.value == target:
            with suppress(GaveUp):  # a later round has more patience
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
    # On a dense core with few slots, the linear program is far slower than step 7's search.
    is_dense = len(core) > SMALL_CORE and len(links.names) > DENSE * len(core)
    prefers_search = task.integer and is_dense and sat.suits(links, gap.bound.value)
    if prefers_search and gap.bound.value >= RANDOM_CUTS * links.demand.max():
        _search_whole_slots(core, gap, draft, patience, task)
        return

    program = CoreProgram(links, draft.sends[core], task, seed=rng.getrandbits(32))
    if not program.shorten_to(gap.bound.value):
        if task.seconds_left():
            bound = priced_bound(task.net, program.exact_prices(), task.integer)
            gap.offer_bound(bound, f"prices on {len(bound.certificate.prices)} links")
        if not gap.is_open or not program.shorten_to(gap.bound.value):
            return
        draft.grow_to(gap.bound.value)

    needs_search = task.integer and (prefers_search or not program.round_to_slots(gap.bound.value))
    if not prefers_search:
        draft.graft(core, *program.frame())
    if needs_search:
        _search_whole_slots(core, gap, draft, patience, task)


def _schedule_colours(colouring: Colouring, task: Task, rounds: int) -> None:
    """Step 8: solve the small network of colours, unless it is as large as the whole."""
    net = colouring.between_colours()
    links = Links.from_network(net)
    if len(links.names) < len(colouring.links.names) and colouring.gap.is_open:
        inner = task.within(net)
        gap = Gap(inner, node_bound(net, task.integer), first_frame(links), "")
        close_gap(gap, inner, rounds, enough=colouring.gap.bound.value)
        colouring.offer(gap.frame.sends, gap.frame.durations)


def _search_whole_slots(
    core: np.ndarray, gap: Gap, draft: Draft, patience: int, task: Task
) -> None:
    """Step 7: the airtime fits but rounding failed, so only a search can tell if whole slots do."""
    slots = int(gap.bound.value)
    links = draft.links.among(core)
    if sat.suits(links, slots):
        cuts = sat.frame_search(links, slots).run(CONFLICTS * patience, task)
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


FIRST_CORE = 8  # nodes
CORE_GROWTH = 1.4  # with each failure
MAX_CORE = 300  # nodes; step 6 keeps tables with an entry for each pair of them


def choose_core(
    blame: Counter[int], growths: int, earlier_cores: list[set[int]], links: Links
) -> np.ndarray:
    """The most stubborn nodes, joined with any earlier core that they overlap. Worst first.

    The core has grown `growths` times, once for each failure.
    In `earlier_cores`, the new core takes the place of those that it was joined with.
    """
    size = min(MAX_CORE, int(FIRST_CORE * CORE_GROWTH**growths))
    core = _stubborn_nodes(blame, size, links)
    overlapping = [earlier for earlier in earlier_cores if earlier & core]
    for earlier in overlapping:
        earlier_cores.remove(earlier)
        core |= earlier
    worst_first = sorted(core, key=lambda node: (-blame[node], node))[:MAX_CORE]
    earlier_cores.append(set(worst_first))
    return np.array(worst_first)


def _stubborn_nodes(blame: Counter[int], size: int, links: Links) -> set[int]:
    """The nodes with the most blame, and then their neighbours, up to this many in all."""
    nodes = [node for node, _ in blame.most_common(size)]
    # A long odd cycle is only stuck as a whole. The loop also visits the nodes that it adds, and
    # so spreads along the cycle.
    for node in nodes:
        room = size - len(nodes)
        if room == 0:
            break
        _, neighbours, _ = links.touching(node)
        new_nodes = sorted(set(neighbours.tolist()) - set(nodes))
        nodes.extend(new_nodes[:room])
    return set(nodes)
