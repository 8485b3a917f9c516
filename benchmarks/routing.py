"""`route` against the full program, and at scale: python -m benchmarks.routing [NETWORK.csv ...]"""

import math
import random
import statistics
import sys
import tracemalloc
from functools import partial
from pathlib import Path

import networkx as nx

import mtrlab
from benchmarks.peers import full_joint_program
from benchmarks.report import line, timed
from mtrlab import Network, Traffic, examples
from mtrlab.solvers.routing import run_routing
from mtrlab.solvers.routing.upgrades import try_upgrades
from mtrlab.solvers.task import Task
from tests.oracle import best_connected

SEEDS = range(8)


def traffic_on(net: Network) -> Traffic:
    return Traffic(best_connected(net), down=4, up=1, capacity=100)


def run(net: Network, repeats: int = 1, **options: float) -> tuple[float, mtrlab.Plan]:
    traffic = traffic_on(net)
    seconds, plan = timed(partial(mtrlab.route, net, traffic, **options), repeats)
    mtrlab.check_plan(net, traffic, plan)
    return seconds, plan


def gap(plan: mtrlab.Plan) -> float:
    """In per cent."""
    return 0 if plan.is_optimal else 100 * (1 - plan.lower_bound / plan.schedule.length)


def against_the_full_program(nodes: int, count: int) -> None:
    ours = peer = 0.0
    for seed in range(count):
        net = examples.random_network(nodes, seed=seed)
        seconds, plan = run(net, repeats=3)
        ours += seconds
        seconds, least = timed(partial(full_joint_program, net, traffic_on(net)))
        peer += seconds
        assert plan.is_optimal and math.isclose(plan.schedule.length, least, rel_tol=1e-6)
    what = f"{count} of {nodes} nodes: {1000 * ours / count:.0f} ms against {peer / count:.2f} s"
    line(f"{what}; speed-up", peer / ours, at_least=100)


def allocated(net: Network) -> int:
    """By Python and NumPy; what HiGHS holds is not seen."""
    traffic = traffic_on(net)
    tracemalloc.start()
    mtrlab.route(net, traffic, time_limit=300)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def meshes() -> None:
    means = []
    for nodes in 1000, 10_000:
        runs = [run(examples.village_mesh(nodes, seed=seed)) for seed in SEEDS]
        times = [seconds for seconds, _ in runs]
        means.append(statistics.mean(times))
        what = f"{nodes:,} nodes: {means[-1]:.2f} s, from {min(times):.2f} to {max(times):.2f}"
        line(f"{what}; largest gap, %", max(gap(plan) for _, plan in runs), at_most=0)
    line("time at 10,000 nodes over that at 1,000", means[1] / means[0], at_most=15)
    small, large = (
        statistics.mean(allocated(examples.village_mesh(nodes, seed=seed)) for seed in range(4))
        for nodes in (1000, 10_000)
    )
    line(f"memory at 10,000 nodes, {large / 1e6:.0f} MB, over 1,000", large / small, at_most=15)


def upgrades(path: str) -> None:
    net = mtrlab.read(path)
    traffic = traffic_on(net)
    task = Task(net, integer=False)
    seconds, ranking = timed(lambda: try_upgrades(task, traffic, run_routing(task, traffic)))
    what = f"{Path(path).stem}: {len(ranking.upgrades)} upgrades ranked; seconds"
    line(what, seconds if ranking.is_proven else math.inf, at_most=10)


def checking_flows() -> None:
    """Each node sends to some other node that it can reach."""
    times = []
    for nodes in 100, 1000:
        net = examples.village_mesh(nodes, seed=0)
        rng = random.Random(0)
        parts = map(sorted, nx.weakly_connected_components(net.to_networkx()))
        flows = {(a, rng.choice([b for b in part if b != a])): 1 for part in parts for a in part}
        traffic = Traffic(flows=flows, capacity=100)
        plan = mtrlab.route(net, traffic, "hops")
        times.append(timed(partial(mtrlab.check_plan, net, traffic, plan), repeats=5)[0])
    what = f"check_plan at 1,000 nodes, {1000 * times[1]:.0f} ms, over 100"
    line(what, times[1] / times[0], at_most=15)


def main(paths: list[str]) -> None:
    warm = examples.ring(5)  # imports are not timed
    run(warm), full_joint_program(warm, traffic_on(warm))
    against_the_full_program(12, 8)
    against_the_full_program(16, 3)
    for path in paths:
        seconds, plan = run(mtrlab.read(path), repeats=3)
        what = f"{Path(path).stem}: {plan}; seconds"
        line(what, seconds if plan.is_optimal else math.inf, at_most=1)
        upgrades(path)
    checking_flows()
    meshes()
    print("Beyond the targets, with 5 neighbours:")
    for nodes, limit in (1000, 1), (1000, 30), (10_000, 30):
        seconds, plan = run(examples.village_mesh(nodes, 5), time_limit=limit)
        what = f"{nodes:,} nodes, limit {limit} s: gap {gap(plan):.2f}%; seconds over the limit"
        line(what, seconds - limit, at_most=max(1, limit / 10))


if __name__ == "__main__":
    main(sys.argv[1:])
