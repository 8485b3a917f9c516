"""The greedy loop against the pseudocode: python -m benchmarks.greedy NETWORK.csv ..."""

import sys
from functools import partial

import mtrlab
from benchmarks.peers import literal_greedy
from benchmarks.report import line, timed
from mtrlab import examples


def growth() -> None:
    times = []
    for nodes in 3000, 30_000:
        net = examples.random_demands(examples.village_mesh(nodes, seed=0), seed=0)
        times.append(timed(partial(mtrlab.solve, net, "hwf"), repeats=5)[0])
    line(f"HWF at 30,000 nodes, {times[1]:.2f} s, over 3,000", times[1] / times[0], at_most=15)
    optimum, _ = timed(partial(mtrlab.solve, net), repeats=5)
    line("HWF over the optimum, at 30,000 nodes", times[1] / optimum, at_most=1)


def main(paths: list[str]) -> None:
    nets = [mtrlab.read(path) for path in paths]
    for net in nets:
        for rule in "hwf", "mdf":
            ours, frame = timed(partial(mtrlab.solve, net, rule), repeats=5)
            peer, phases = timed(partial(literal_greedy, net, rule))
            assert list(frame.phases) == phases
            what = f"{net.name}, {rule}: {frame.length} slots in {1000 * ours:.0f} ms; speed-up"
            largest = len(net.links) == max(len(other.links) for other in nets)
            line(what, peer / ours, at_least=10 if largest else 1)
    growth()


if __name__ == "__main__":
    main(sys.argv[1:] or sys.exit(__doc__))
