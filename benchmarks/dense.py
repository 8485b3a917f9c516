"""Dense networks with even demands: python -m benchmarks.dense [le450_5a.col ...]

CaDiCaL alone, and CP-SAT if it is installed, get a slot-by-slot model of the same network. CaDiCaL
is told which two lengths to try.
"""

import math
import resource
import sys
import time
import warnings
from collections.abc import Iterator
from functools import partial
from itertools import combinations, product
from pathlib import Path

import networkx as nx
import numpy as np
from scipy.spatial import KDTree

import mtrlab
from benchmarks.optimum import cp_sat_range
from benchmarks.peers import cadical_decides
from benchmarks.report import line, timed
from mtrlab import Network, Schedule, examples
from mtrlab.solvers import run_task
from mtrlab.solvers.task import Task

PEER_SECONDS = 5  # for each question
ANSWERS = {True: "found", False: "ruled out", None: "undecided"}


def even(graph: nx.Graph, demand: int) -> Network:
    return Network({link: demand for a, b in graph.edges for link in ((a, b), (b, a))})


def mesh(n: int, k: int, seed: int) -> nx.Graph:
    points = np.random.default_rng(seed).random((n, 2))
    _, nearest = KDTree(points).query(points, k + 1)
    return nx.Graph((a, b) for a, *others in nearest.tolist() for b in others)


def queens(n: int) -> nx.Graph:
    def attack(a: int, b: int) -> bool:
        rows, columns = abs(a // n - b // n), abs(a % n - b % n)
        return not rows or not columns or rows == columns

    return nx.Graph(pair for pair in combinations(range(n * n), 2) if attack(*pair))


def dense_cases() -> Iterator[tuple[str, Network]]:
    cases = [(30, 0.5, 1, 2), (30, 0.5, 1, 5), (28, 0.6, 7, 4), (30, 0.7, 8, 3), (40, 0.4, 9, 5)]
    for n, p, seed, demand in [*cases, (25, 0.8, 2, 6), (50, 0.3, 3, 3), (20, 0.9, 4, 7)]:
        graph = nx.gnp_random_graph(n, p, seed)
        yield f"gnp({n}, {p}, {seed}), demand {demand}", even(graph, demand)
    for n, k, seed, demand in (1000, 8, 1, 2), (300, 10, 2, 5), (500, 9, 3, 3):
        yield f"mesh({n}, {k}, {seed}), demand {demand}", even(mesh(n, k, seed), demand)


def watched(net: Network, until_gap: int = 0) -> tuple[Schedule, Schedule, float]:
    """The schedule after a second, the one after at most 30, and the seconds that the last took."""
    early = mtrlab.solve(net, time_limit=1)
    task = Task(net)
    task.watch = lambda now: task.stop.set() if now.upper - now.lower <= until_gap else None
    best = run_task(task)
    seconds = time.monotonic() - task.started
    assert not mtrlab.violations(net, best.phases)
    return early, best, seconds


def alone(name: str, net: Network, most_gap: int) -> int:
    """Returns the frame's length."""
    early, best, seconds = watched(net)
    found = f"{early.length} after 1 s; {best.lower_bound}..{best.length} in {seconds:.1f} s"
    line(f"{name}: {found}; gap", best.length - best.lower_bound, at_most=most_gap)
    line("    the frame after 1 s, over the last", early.length / best.length, at_most=1.25)
    return int(best.length)


def peers(name: str, net: Network, length: int) -> None:
    print(name)
    for slots in length, length - 1:
        seconds, answer = timed(partial(cadical_decides, net, slots, PEER_SECONDS))
        print(f"    CaDiCaL, {slots} slots: {ANSWERS[answer]} after {seconds:.1f} s")
    print(f"    CP-SAT: {cp_sat_range(net, 2 * PEER_SECONDS)}", flush=True)


def complete_graphs() -> None:
    """Each stops once its gap is a slot, so its frame after 1 s is compared with the bound."""
    wide = []
    worst = 1.0
    cases = list(product(range(4, 17), range(1, 11)))
    for nodes, demand in cases:
        early, best, _ = watched(examples.fully_connected(nodes, demand), until_gap=1)
        worst = max(worst, early.length / max(early.lower_bound, best.lower_bound))
        if best.length - best.lower_bound > 1:
            wide.append((nodes, demand))
    line(f"{len(cases)} complete graphs; with a gap of over a slot {wide}", len(wide), at_most=0)
    line("    the frame after 1 s, over the bound, at most", worst, at_most=1.25)


def main(paths: list[str]) -> None:
    warnings.simplefilter("ignore", mtrlab.MtrWarning)
    mtrlab.solve(examples.fully_connected(7, 2))  # imports are not timed
    cases = [(name, net, 1) for name, net in dense_cases()]
    cases += [(f"queens, {n}×{n}", even(queens(n), 1), 0) for n in (6, 8, 9)]
    cases += [(Path(path).stem, mtrlab.read(path), 0) for path in paths]
    lengths = [alone(*case) for case in cases]
    unit_mesh = examples.village_mesh(1000, 6, high=1)
    seconds, best = timed(lambda: mtrlab.solve(unit_mesh, integer=False))
    line(f"unit mesh: {best}; seconds", seconds if best.is_optimal else math.inf, at_most=30)
    complete_graphs()
    line("peak MB", resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000, at_most=400)
    for (name, net, _), length in zip(cases, lengths, strict=True):  # last, for that peak's sake
        peers(name, net, length)


if __name__ == "__main__":
    main(sys.argv[1:])
