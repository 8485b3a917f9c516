"""The "optimal" method against its peers: python -m benchmarks.optimum [NETWORK.csv ...]"""

import json
import statistics
import subprocess
import sys
import tracemalloc
from functools import partial
from importlib.util import find_spec
from pathlib import Path

import networkx as nx

import mtrlab
from benchmarks.peers import papers_method
from benchmarks.report import line, timed
from mtrlab import Network, examples

MYCIELSKI = Network.from_networkx(nx.mycielski_graph(5))
# In a fresh process, so that the peak is the solver's and not the benchmark's.
PEAK = """import mtrlab
mtrlab.solve(mtrlab.examples.village_mesh(10_000, {}))
print(open("/proc/self/status").read().split("VmHWM:")[1].split()[0])"""


def seconds(net: Network, repeats: int = 3) -> float:
    """The time to a proven optimum, which is infinite if there is no proof."""
    time, frame = timed(partial(mtrlab.solve, net), repeats)
    assert not mtrlab.violations(net, frame.phases)
    return time if frame.is_optimal else float("inf")


def against_the_paper(nodes: int, count: int, target: int) -> float:
    nets = [examples.random_network(nodes, seed=seed) for seed in range(count)]
    peer, optima = timed(lambda: [papers_method(net) for net in nets])
    assert optima == [mtrlab.solve(net).length for net in nets]
    ours = sum(map(seconds, nets))
    what = f"{count} of {nodes} nodes: {1000 * ours / count:.1f} ms against {peer / count:.3f} s"
    line(f"{what}; speed-up", peer / ours, at_least=target)
    return peer / count


def family(name: str, nets: list[Network], **options: object) -> None:
    runs = [timed(partial(mtrlab.solve, net, **options)) for net in nets]
    gaps = [f"{x.lower_bound:g}..{x.length:g}" for _, x in runs if not x.is_optimal]
    line(
        f"{name}: slowest of {len(nets)} {max(t for t, _ in runs):.2f} s; unproven", len(gaps), 0, 0
    )
    if gaps:
        print("    gaps:", ", ".join(gaps))


def allocated(net: Network) -> int:
    tracemalloc.start()
    mtrlab.solve(net)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def meshes(neighbours: int, twelve: float) -> None:
    name = f"mesh, {neighbours} neighbours"
    small, large = (
        statistics.mean(seconds(examples.village_mesh(n, neighbours, seed=s)) for s in range(5))
        for n in (1000, 10_000)
    )
    line(f"{name}: 10,000 nodes in {large:.2f} s; over 12 nodes' time", large / twelve, at_most=1)
    line(f"{name}: time over that of 1,000 nodes", large / small, at_most=15)
    small, large = (allocated(examples.village_mesh(n, neighbours)) for n in (1000, 10_000))
    line(f"{name}: memory over that of 1,000 nodes", large / small, at_most=15)
    peak = int(subprocess.check_output([sys.executable, "-c", PEAK.format(neighbours)]))
    line(f"{name}: peak MB", peak / 1000, at_most=400)


def cp_sat_range(net: Network, seconds: float) -> str:
    if not find_spec("ortools"):
        return "is not installed"
    links = [(str(tail), str(head), demand) for (tail, head), demand in net.demands.items()]
    # HWF is very poor on even demands, which would make the model needlessly large.
    horizon = min(mtrlab.solve(net, "hwf").length, 2 * mtrlab.solve(net, time_limit=1).length)
    task = json.dumps([links, horizon, seconds])
    script = Path(__file__).with_name("cp_sat.py")
    return subprocess.check_output([sys.executable, script], input=task, text=True).strip()


def main(paths: list[str]) -> None:
    real = {Path(path).stem: mtrlab.read(path) for path in paths}
    papers_method(examples.four_node()), mtrlab.solve(examples.ring(5))  # imports are not timed
    against_the_paper(6, 200, target=10)
    twelve = against_the_paper(12, 8, target=200)
    against_the_paper(14, 3, target=200)
    for name, net in real.items():
        for high, case in (10, net), (1000, examples.random_demands(net, high=1000)):
            what = f"{name}, demands to {high}: {(time := seconds(case)):.2f} s"
            line(f"{what}; over 12 nodes' time", time / twelve, at_most=1)
    for neighbours in 3, 6:
        meshes(neighbours, twelve)

    for high in 10, 10**6:
        nets = [examples.random_network(30, high=high, seed=seed) for seed in range(40)]
        family(f"30 nodes, demands to {high:,}", nets)
    rings = [examples.ring(n, d) for n in (5, 21, 41, 101) for d in (1, 40, n - 1, 1000)]
    rings += [examples.random_demands(rings[-1], low=low, high=100) for low in (1, 95, 99)]
    family("odd rings", rings)
    family("Mycielski, 23 nodes", [examples.random_demands(MYCIELSKI, seed=s) for s in range(40)])
    family("complete graphs", [examples.fully_connected(n) for n in range(3, 13)])

    print("Beyond the targets:")
    family("60 nodes, p = 0.5", [examples.random_network(60, seed=s) for s in range(2)])
    family(
        "30 nodes, demands 9 to 10", [examples.random_network(30, low=9, seed=s) for s in (0, 1)]
    )
    family("Mycielski, 95 nodes, unit demands", [Network.from_networkx(nx.mycielski_graph(7))])
    for name, net in [("12 nodes", examples.random_network(12)), *list(real.items())[:1]]:
        print(f"CP-SAT, {name}: {cp_sat_range(net, 20)}; mtrlab has {mtrlab.solve(net)}")


if __name__ == "__main__":
    main(sys.argv[1:])
