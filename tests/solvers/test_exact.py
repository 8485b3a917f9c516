"""The parts of the "optimal" method, each against brute force."""

import numpy as np
import pytest

from mtrlab import examples, solve
from mtrlab.solvers.exact.backtracking import backtrack
from mtrlab.solvers.exact.branching import branch
from mtrlab.solvers.exact.dearest_cut import dearest_cut
from mtrlab.solvers.exact.first_frame import hwf_rounds
from mtrlab.solvers.exact.links import Links
from mtrlab.solvers.task import Task
from tests import oracle

NETWORKS = [n for n in map(oracle.small_network, range(50)) if any(n.demands.values())]


def test_the_dearest_cut():
    for net in NETWORKS:
        links = Links.from_network(net)
        price, cut = dearest_cut(links, links.demand)
        assert price == oracle.dearest_matching(net.demands) == links.demand @ links.served_by(cut)


@pytest.mark.parametrize("search", [backtrack, branch])
def test_a_search_finds_a_frame_exactly_when_there_is_one(search):
    for net in [*NETWORKS, examples.fully_connected(4)]:
        links, slots = Links.from_network(net), oracle.fewest_slots(net)
        assert slots == 1 or search(links, slots - 1, 10**6, Task(net)) is None
        found = search(links, slots, 10**6, Task(net))
        cuts, times = found if search is branch else (found, np.ones(slots))
        assert times.sum() <= slots and (links.served_by(cuts) @ times >= links.demand).all()


def test_hwf_on_arrays_is_hwf():
    for seed in range(30):
        net = examples.random_network(9, low=0, high=30, seed=seed)
        links = Links.from_network(net)
        durations = [duration for _, duration, _ in hwf_rounds(links, links.demand)]
        assert durations == [phase.duration for phase in solve(net, "hwf").phases]
