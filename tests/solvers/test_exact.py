"""The parts of the "optimal" method, each against brute force."""

from itertools import product

import numpy as np
import pytest

from mtrlab import examples, solve
from mtrlab.solvers.exact.branching import branch
from mtrlab.solvers.exact.designs import even_frame
from mtrlab.solvers.exact.first_frame import hwf_rounds
from mtrlab.solvers.exact.links import Links
from mtrlab.solvers.exact.pricing import most_expensive_cut
from mtrlab.solvers.exact.sat import colouring_search, frame_search
from mtrlab.solvers.task import GaveUp, Task
from tests import oracle

NETWORKS = [n for n in map(oracle.small_network, range(50)) if any(n.demands.values())]


def test_the_most_expensive_cut():
    for net in NETWORKS:
        links = Links.from_network(net)
        price, cut = most_expensive_cut(links, links.demand)
        assert price == oracle.dearest_matching(net.demands) == links.demand @ links.served_by(cut)


def backtrack(links, slots, patience, task):
    return frame_search(links, slots).run(patience, task)


@pytest.mark.parametrize("search", [backtrack, branch])
def test_a_search_finds_a_frame_exactly_when_there_is_one(search):
    for net in [*NETWORKS, examples.fully_connected(4)]:
        links, slots = Links.from_network(net), oracle.fewest_slots(net)
        assert slots == 1 or search(links, slots - 1, 10**6, Task(net)) is None
        found = search(links, slots, 10**6, Task(net))
        cuts, times = found if search is branch else (found, np.ones(slots))
        assert times.sum() <= slots and (links.served_by(cuts) @ times >= links.demand).all()


def test_highs_proves_nothing_about_a_long_frame():
    net = examples.fully_connected(3, 10**7)
    with pytest.raises(GaveUp):
        branch(Links.from_network(net), 3 * 10**7 - 1, 10**6, Task(net))


def test_a_colouring_is_found_exactly_when_there_is_one():
    for net in NETWORKS:
        links = Links.from_network(net)
        for count in 2, 3:
            colourings = np.array(list(product(range(count), repeat=links.node_count))).T
            exists = (colourings[links.tails] != colourings[links.heads]).all(axis=0).any()
            has = colouring_search(links, count, []).run(10**6, Task(net))
            assert (has is not None) == exists
            assert has is None or not (has[links.tails] & has[links.heads]).any()


@pytest.mark.parametrize("integer", [True, False])
def test_every_ready_made_frame_serves_every_link(integer):
    for nodes, demand in product([*range(2, 50), 94, 120], [1, 2, 5, 7, 9, 11, 12, 24, 10**9]):
        cuts, durations = even_frame(nodes, demand, integer)
        served = (cuts * durations) @ (1 - cuts.T)
        assert (served + demand * np.eye(nodes) >= demand * (1 - 1e-12)).all()
        assert not integer or not (durations % 1).any()


def test_hwf_on_arrays_is_hwf():
    for seed in range(30):
        net = examples.random_network(9, low=0, high=30, seed=seed)
        links = Links.from_network(net)
        durations = [each.duration for each in hwf_rounds(links, links.demand)]
        assert durations == [phase.duration for phase in solve(net, "hwf").phases]
