"""The greedy loop against the pseudocode: python -m benchmarks.greedy NETWORK.csv ..."""

import sys
from functools import partial

import mtrlab
from benchmarks.peers import literal_greedy
from benchmarks.report import line, timed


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


if __name__ == "__main__":
    main(sys.argv[1:] or sys.exit(__doc__))
