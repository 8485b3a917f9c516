import math
from fractions import Fraction

import pytest

from mtrlab import MtrError, Network, examples, maximal_matchings, solve, violations
from mtrlab.model import broken_rules, maximal_independent_sets
from mtrlab.model.bounds import node_bound
from mtrlab.solvers import METHODS
from tests import oracle

PROGRAMS = ["optimal", "enumerate", "2p", "conventional"]


@pytest.mark.parametrize("name", oracle.PAPER_CASES)
def test_the_papers_cases(name):
    net, expected = oracle.paper_network(name), oracle.PAPER_CASES[name]["expected"]
    assert len(maximal_matchings(net)) == expected["maximal_matchings"]
    assert len(maximal_independent_sets(net)) == expected["maximal_independent_sets"]
    for method in METHODS.keys() & expected.keys():
        schedule = solve(net, method)
        assert (schedule.length, violations(net, schedule.phases)) == (expected[method], [])
        assert schedule.lower_bound <= expected["optimal"]
    for method in "optimal", "enumerate":
        for integer, key in (True, "optimal"), (False, "lp"):
            schedule = solve(net, method, integer=integer)
            assert schedule.length == schedule.lower_bound == expected[key]
            assert schedule.is_optimal


@pytest.mark.parametrize("method", PROGRAMS)
@pytest.mark.parametrize("integer", [True, False])
def test_against_brute_force(method, integer):
    truth = oracle.fewest_slots if integer else oracle.least_airtime
    for seed in range(40):
        net = oracle.small_network(seed, demands=(0, 0.3, 1, 1, 1.5, 2), most_links=9)
        schedule, optimum = solve(net, method, integer=integer), truth(net)
        assert violations(net, schedule.phases) == [], seed
        assert schedule.length == pytest.approx(truth(net, method)), seed
        assert schedule.lower_bound <= optimum + 1e-9, seed
        assert oracle.dearest_matching(schedule.certificate.prices) <= 1, seed
        assert all(type(price) is Fraction for price in schedule.certificate.prices.values())
        assert all(type(phase.duration) is int for phase in schedule.phases) or not integer
        if schedule.is_optimal or method in ("optimal", "enumerate"):
            assert schedule.is_optimal and schedule.length == pytest.approx(optimum), seed


def test_each_method_keeps_its_own_methods():
    for seed in range(20):
        net = examples.random_network(5, seed=seed)
        for links, _ in solve(net, "2p").phases:
            assert broken_rules(net, links, two_phase=True) == {}
        for links, _ in solve(net, "conventional").phases:
            assert len({node for link in links for node in link}) == 2 * len(links)


@pytest.mark.parametrize("high", [3, 10**6])
def test_bipartite_networks_of_any_size_meet_the_node_bound(high):
    for seed in range(5):
        net = examples.random_demands(examples.grid(15, 12), low=0, high=high, seed=seed)
        schedule = solve(net)
        assert violations(net, schedule.phases) == []
        assert schedule.length == node_bound(net).value and schedule.is_optimal


@pytest.mark.parametrize("method", PROGRAMS)
@pytest.mark.parametrize("make", [examples.ring, examples.linear])
@pytest.mark.parametrize("demands", [(1e-12, 3e-12), (1e-7, 10**9), (10**9, 10**9 - 1)])
def test_extreme_demands_are_still_served(method, make, demands):
    net = make(5)
    net = net.with_demands({link: demands[i % 3 > 0] for i, link in enumerate(net.links)})
    for integer in True, False:
        assert violations(net, solve(net, method, integer=integer).phases) == []


def test_whole_slots_beyond_the_prices_name_their_proof():
    schedule = solve(examples.fully_connected(4), "enumerate")
    assert (schedule.length, schedule.proof) == (4, "branch and bound")
    assert schedule.certificate.value(examples.fully_connected(4)) == 3


@pytest.mark.parametrize("method", PROGRAMS)
def test_no_time_still_gives_a_valid_frame_and_a_true_bound(method):
    net = examples.random_network(8, seed=3)
    schedule, optimum = solve(net, method, time_limit=0), solve(net).length
    assert violations(net, schedule.phases) == []
    assert schedule.lower_bound <= optimum <= schedule.length


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("net", [Network({}), Network({}, nodes=[1]), Network({(1, 2): 0})])
def test_nothing_to_send(method, net):
    schedule = solve(net, method)
    assert (schedule.phases, schedule.length, schedule.is_optimal) == ((), 0, True)


@pytest.mark.parametrize(
    ("method", "net", "limit"),
    [
        ("enumerate", examples.ring(41), "limit of 20,000 maximal matchings"),
        ("enumerate", examples.ring(5001), "10,002 links, and the limit is 200"),
        ("2p", examples.ring(5001), "5,001 nodes, and the limit is 200"),
        ("conventional", examples.ring(61), "limit of 20,000 sets of links"),
    ],
)
def test_too_large_to_enumerate(method, net, limit):
    with pytest.raises(MtrError, match=limit):
        solve(net, method)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"method": "best"}, "Unknown method 'best'.*'optimal'"),
        ({"method": "two-step"}, r"nodes 1, [23] and [23] form a cycle of odd length"),
        ({"integer": "yes"}, "integer must be"),
        ({"time_limit": math.nan}, "time_limit must be"),
        ({"seed": -1}, "seed must be"),
        ({"net": {(1, 2): 1}}, "net must be a Network"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(MtrError, match=message):
        solve(**{"net": examples.four_node()} | arguments)


def test_a_method_may_be_spelt_as_the_course_spells_it():
    net = examples.four_node()
    assert [solve(net, name).method for name in ("2P", "HWF", "MDF")] == ["2p", "hwf", "mdf"]
