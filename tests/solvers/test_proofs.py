"""No proof may be false: no method's bound passes any method's frame, at any size of demand."""

import random
import subprocess
import sys
from itertools import permutations

import networkx as nx
import pytest

from mtrlab import Network, check_prices, examples, solve, violations
from mtrlab.solvers import run_task
from mtrlab.solvers.exact.cliques import largest_clique
from mtrlab.solvers.exact.links import Links
from mtrlab.solvers.task import Task
from tests import oracle

METHODS = "optimal", "enumerate", "2p", "hwf", "mdf", "hybrid"


def nearly_even(seed, size):
    """Nearly complete, and with nearly equal demands, where rounding decides the optimum."""
    rng = random.Random(seed)
    pairs = list(permutations(range(rng.randint(3, 5 if size > 1 else 8)), 2))
    if seed % 3 == 0:  # each pair one way only, which is no clique
        pairs = [(a, b) if rng.random() < 0.5 else (b, a) for a, b in pairs if a < b]
    elif seed % 3 == 1:
        pairs = rng.sample(pairs, len(pairs) - rng.randint(0, 3))
    return Network({pair: max(1, size - rng.randint(0, 3)) for pair in pairs})


def check(net, integer=True, methods=METHODS):
    frames = [solve(net, method, integer, time_limit=0.5) for method in methods]
    rounding = 0 if integer else 0.5 if max(net.demands.values()) > 10**8 else None
    shortest = min(frame.length for frame in frames)
    for frame in frames:
        assert violations(net, frame.phases) == []
        assert frame.lower_bound <= shortest + (1e-8 * shortest if rounding is None else rounding)
        if frame.proof == "prices":
            assert frame.lower_bound < check_prices(net, frame.certificate.prices) + 1
    return frames


@pytest.mark.filterwarnings("ignore:Time ran out")
@pytest.mark.parametrize("integer", [True, False])
@pytest.mark.parametrize("size", [2, *(10**power for power in range(10))])
def test_at_every_size(size, integer):
    for seed in range(12):
        check(nearly_even(seed + size, size), integer)


def test_every_kind_of_proof_against_brute_force():
    """The wheel has no clique of four, and so needs a search."""
    nets = [nearly_even(seed, 1) for seed in range(60)]
    nets = [net for net in nets if len(net.nodes) < 6]
    nets += [Network.from_networkx(nx.wheel_graph(6)), examples.fully_connected(4, 1)]
    proofs = set()
    for net in nets:
        for frame in check(net, methods=METHODS[:2]):
            assert frame.lower_bound == frame.length == oracle.fewest_slots(net)
            proofs.add(frame.proof)
    assert proofs == {"prices", "Sperner", "backtracking", "branch and bound"}


def test_links_one_way_make_no_clique():
    # Each node sends to all after it. Sperner would ask for 5 slots, and halving takes 3.
    net = Network({(a, b): 1 for a in range(8) for b in range(a + 1, 8)})
    assert largest_clique(Links.from_network(net), Task(net)) == []
    assert (solve(net).length, solve(net).lower_bound) == (3, 3)


@pytest.mark.parametrize("method", METHODS[:2])
def test_a_slot_is_not_lost_in_three_hundred_million(method):
    shortfalls = 3, 0, 1, 3, 0, 1
    net = examples.fully_connected(3, [10**8 - x for x in shortfalls])
    best = solve(net, method)
    assert (best.length, best.lower_bound, best.proof) == (299_999_998, 299_999_998, "prices")


def even(graph, demand):
    return Network.from_networkx(graph).with_demands(
        {link: demand for a, b in graph.edges for link in ((a, b), (b, a))}
    )


@pytest.mark.parametrize(
    ("net", "optimum"),
    [
        (even(nx.gnp_random_graph(30, 0.5, 1), 2), 7),
        (even(nx.gnp_random_graph(30, 0.7, 8), 3), 11),
        (examples.fully_connected(16, 5), 19),
        (examples.fully_connected(12, 6), 22),
    ],
)
def test_dense_networks_with_even_demands(net, optimum):
    best = solve(net, time_limit=600)
    assert (best.length, best.is_optimal, violations(net, best.phases)) == (optimum, True, [])


def test_the_airtime_of_a_unit_mesh():
    net = examples.village_mesh(1000, 6, high=1)
    best = solve(net, integer=False, time_limit=600)
    assert best.length == check_prices(net, best.certificate.prices) == 3.5


POOL = """
import multiprocessing, cvxpy as cp, mtrlab
from concurrent.futures import ProcessPoolExecutor
x = cp.Variable(integer=True)
cp.Problem(cp.Minimize(x), [x >= 0.5]).solve(solver="HIGHS", threads=4)
make = lambda rng: mtrlab.examples.fully_connected(4, 1)
pool = ProcessPoolExecutor(2, multiprocessing.get_context("fork"))
future = pool.submit(mtrlab.solve, make(None), "enumerate")
try:
    future.result(timeout=60)
    print(*mtrlab.experiments.run(make, 2, ["enumerate"], executor=pool).length)
finally:
    for worker in multiprocessing.active_children():
        worker.kill()
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks its workers")
def test_a_process_pool_works_once_highs_has_threads():
    assert subprocess.check_output([sys.executable, "-c", POOL], text=True, timeout=180) == "4 4\n"


def test_a_watcher_sees_a_dense_networks_frame_improve():
    seen = []
    run_task(Task(even(nx.gnp_random_graph(30, 0.7, 8), 3), watch=seen.append))
    assert seen[0].upper > 2 * seen[-1].upper and seen[-1].source.endswith("colours")


INTERRUPTED = """
import os, signal, subprocess, sys, networkx as nx, mtrlab
from mtrlab.solvers.exact.links import Links
from mtrlab.solvers.exact.sat import colouring_search
from mtrlab.solvers.task import Task
signal.signal(signal.SIGINT, signal.default_int_handler)
net = mtrlab.Network.from_networkx(nx.mycielski_graph(8))
for _ in range(3):
    search = colouring_search(Links.from_network(net), 7, [])
    subprocess.Popen(["sh", "-c", f"sleep 0.3; kill -INT {os.getpid()}"])
    try:
        search.run(10**9, Task(net, time_limit=120))
    except KeyboardInterrupt:
        print("stopped")
"""


@pytest.mark.skipif(sys.platform == "win32", reason="it sends a Unix signal")
def test_ctrl_c_stops_the_sat_solver_and_not_the_process():
    assert subprocess.check_output([sys.executable, "-c", INTERRUPTED]) == b"stopped\n" * 3
