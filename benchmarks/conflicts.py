"""The optimum with overlapping beams: python -m benchmarks.conflicts"""

from functools import partial

from benchmarks.report import line, timed
from mtrlab import check_prices, close_beams, examples, solve, violations

MESHES = 40
# Neighbours, degrees, and the least and the largest demand.
FAMILIES = [(3, 30, 1, 10), (6, 30, 1, 10), (3, 30, 9, 10), (3, 30, 5, 5), (4, 15, 5, 5)]


def main() -> None:
    net = examples.village_mesh(8)
    both = [partial(solve, net, x, conflicts=close_beams(net)) for x in ("optimal", "enumerate")]
    (ours, frame), (peer, listed) = (timed(work, repeats=5) for work in both)
    assert frame.length == listed.length
    line("8 nodes: speed-up over listing the matchings", peer / ours, at_least=1)

    for neighbours, degrees, low, high in FAMILIES:
        gaps = []
        for seed in range(MESHES):
            net = examples.village_mesh(60, neighbours, low=low, high=high, seed=seed)
            pairs = close_beams(net, degrees)
            frame = solve(net, time_limit=5, conflicts=pairs)
            assert not violations(net, frame, conflicts=pairs)
            assert check_prices(net, frame.certificate.prices, conflicts=pairs) <= frame.length
            gaps.append(frame.length - frame.lower_bound)
        what = f"60 nodes, {neighbours} neighbours, {degrees}°, demands {low}–{high}"
        line(f"{what}: {gaps.count(0)} proven; worst gap", max(gaps), at_most=1)

    for nodes, high in (1000, 10), (10_000, 10), (10_000, 10**6):
        net = examples.village_mesh(nodes, high=high)
        seconds, frame = timed(partial(solve, net, time_limit=5, conflicts=close_beams(net)))
        found = f"{frame.lower_bound:,} to {frame.length:,} slots"
        line(f"{nodes:,} nodes, {found}: time over its 5 s limit", seconds / 5, at_most=1.2)


if __name__ == "__main__":
    main()
