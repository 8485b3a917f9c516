"""The max-cut rule, and schedulers of the reader's own."""

from fractions import Fraction
from functools import partial

import numpy as np
import pytest

from mtrlab import MtrError, Network, examples, experiments, solve, violations
from mtrlab.solvers.max_cut import heavy_cut, rounds
from tests import oracle

CHAIN = Network({(1, 2): 2, (2, 3): 1})


def one_by_one(net):
    return [([link], demand) for link, demand in net.demands.items()]


def eight_nodes(rng):
    return examples.random_network(8, seed=rng)


@pytest.mark.parametrize("seed", range(40))
def test_max_cut_is_valid_at_every_size_of_demand(seed):
    net = oracle.small_network(seed, demands=(0, 1e-6, 0.3, 1, 2, 47, 10 ** (seed % 10)))
    for integer in True, False:
        frame = solve(net, "max-cut", integer)
        assert not violations(net, frame) and frame.length >= frame.lower_bound * (1 - 1e-9)
        assert not integer or all(isinstance(phase.duration, int) for phase in frame.phases)


@pytest.mark.parametrize("seed", range(20))
def test_the_cut_holds_at_least_as_much_as_hwfs_round(seed):
    demand = examples.random_network(6, seed=seed).demands
    links = heavy_cut(demand)
    assert links in set(oracle.cuts(demand))
    first_round = solve(Network(demand), "hwf").phases[0].links
    assert sum(map(demand.get, links)) >= sum(map(demand.get, first_round))


def test_max_cuts_mean_penalty_is_under_one_per_cent():
    table = experiments.run(eight_nodes, 300, ["max-cut", "hwf"])
    assert experiments.summarise(table).penalty["max-cut"] < 1
    assert experiments.difference(table, "hwf", "max-cut").interval[0] > 0


@pytest.mark.parametrize("high", [100, 10**5, 10**9])
def test_max_cuts_rounds_do_not_grow_with_the_demands(high):
    net = examples.random_network(8, high=high)
    assert len(list(rounds(net.demands, integer=True))) < 100


def test_a_scheduler_may_come_in_any_usual_form():
    def generator(net):
        yield from one_by_one(net)

    def with_a_setting(net, repeats=1):
        return one_by_one(net) * repeats

    class Instance:
        def __call__(self, mesh):
            return [([[1, 2]], np.int64(2)), ((x for x in [(2, 3)]), Fraction(1)), ([], 0.0)]

    others = partial(with_a_setting, repeats=1), partial(solve, method="2p"), Instance()
    for scheduler in one_by_one, generator, with_a_setting, *others:
        frame = solve(CHAIN, scheduler)
        assert sorted(frame.phases, key=repr) == [({(1, 2)}, 2), ({(2, 3)}, 1)] and frame.is_optimal
    assert solve(CHAIN, one_by_one).method == "one_by_one"


def test_a_rule_whose_second_argument_is_optional_is_still_a_rule():
    for rule in (lambda link, left=None: link[0]), (lambda *given: given[0][0]):
        assert solve(CHAIN, rule).phases[0].links == {(2, 3)}


def test_a_scheduler_is_given_whole_demands_unless_airtime_is_asked_for():
    net = Network({(1, 2): 1.5})
    assert [solve(net, one_by_one, integer).length for integer in (True, False)] == [2, 1.5]


@pytest.mark.parametrize(
    ("frame", "fault"),
    [
        ([(CHAIN.links, 2)], "Phase 1 breaks R3: node 2"),
        ([({(1, 2)}, 2)], r"Link \(2, 3\) needs 1 slot but gets 0"),
        ([({(3, 1)}, 2)], "not in the network. It has 3 faults in all"),
        ([({(1, 2)}, 2.5), ({(2, 3)}, 1)], "Phase 1 lasts 2.5, but slots must be whole"),
        ([({(1, 2)}, "2")], "Phase 1 lasts '2'"),
        ([{(1, 2)}], "Phase 1 must be a pair"),
        (None, "must be a list of .links, duration. pairs, not None"),
    ],
)
def test_a_wrong_frame_is_an_error_that_names_the_fault(frame, fault):
    with pytest.raises(MtrError, match=f"Scheduler '<lambda>' gave a wrong frame.*{fault}"):
        solve(CHAIN, lambda net: frame)


def test_a_sweep_names_the_run_that_went_wrong():
    unlucky = experiments.network_of(eight_nodes, run=3)

    def forgets(net):
        return one_by_one(net)[net == unlucky :]

    def crashes(net):
        yield 1 / 0

    with pytest.raises(MtrError, match=r"In run 3: Scheduler 'forgets' .* but gets 0"):
        experiments.run(eight_nodes, 5, [forgets])
    with pytest.raises(MtrError, match="In run 0: Scheduler 'crashes' failed: ZeroDivisionError"):
        experiments.run(eight_nodes, 5, [crashes])
