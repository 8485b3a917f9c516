"""Extra conflicts, against brute force."""

import math
import random
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest

from mtrlab import (
    MtrError,
    Network,
    check_prices,
    close_beams,
    conflict_graph,
    examples,
    maximal_matchings,
    solve,
    violations,
)
from mtrlab.model.network import in_whole_slots
from mtrlab.solvers import extra_conflicts
from tests import oracle

FAN = Network({(1, 2): 2, (1, 3): 3}, positions={1: (0, 0), 2: (5, 1), 3: (5, -1)})
PAIR = (1, 2), (1, 3)


def case(seed, demands=(0, 1, 1, 2, 3)):
    """Some pairs repeat, some are R3's own, and some share no node."""
    net = oracle.small_network(seed, demands=demands, most_links=9)
    rng = random.Random(seed)
    pairs = list(combinations(net.links, 2))
    return net, rng.choices(pairs, k=rng.randint(1, 12)) if pairs else []


def keeps_apart(frame, pairs):
    return not any(set(pair) <= phase.links for pair in pairs for phase in frame.phases)


@pytest.mark.parametrize("seed", range(60))
def test_the_optimum_and_its_proof(seed):
    net, pairs = case(seed)
    assert set(maximal_matchings(net, conflicts=pairs)) == oracle.allowed(net, conflicts=pairs)
    for method in "optimal", "enumerate":
        frame = solve(net, method, conflicts=iter(pairs))
        assert frame.length == frame.lower_bound == oracle.fewest_slots(net, conflicts=pairs)
        assert keeps_apart(frame, pairs) and not violations(net, frame)
        proven = check_prices(net, frame.certificate.prices, conflicts=pairs)
        assert (math.ceil(proven) == frame.length) == (frame.proof == "prices")


@pytest.mark.parametrize("seed", range(60))
def test_column_generation_alone_finds_the_airtime(seed, monkeypatch):
    monkeypatch.setattr(extra_conflicts.Search, "list_all", lambda self: None)
    monkeypatch.setattr(extra_conflicts, "_heaviest_clique", lambda *_: {})
    monkeypatch.setattr(extra_conflicts, "RETRIES", 0)
    net, pairs = case(seed, demands=(0, 0.5, 1, 2.25, 70) if seed % 2 else (1e6, 3e8, 1e9))
    frame = solve(net, integer=False, conflicts=pairs)
    assert frame.is_optimal and keeps_apart(frame, pairs) and not violations(net, frame)
    assert frame.length == pytest.approx(oracle.least_airtime(net, conflicts=pairs))
    whole = solve(net, conflicts=pairs)
    assert not violations(net, whole, conflicts=pairs) and whole.length <= whole.lower_bound + 1
    proven = check_prices(in_whole_slots(net), whole.certificate.prices, conflicts=pairs)
    assert math.ceil(proven) == whole.lower_bound


def test_an_odd_ring_of_conflicts_and_a_gap_that_only_a_search_closes():
    star = Network({(0, k): 4 for k in range(1, 8)})
    ring = [((0, k), (0, k % 7 + 1)) for k in range(1, 8)]
    frame = solve(star, conflicts=ring)
    assert frame.length == 10 and set(frame.certificate.prices.values()) == {Fraction(1, 3)}
    crowd = examples.fully_connected(4).with_demands({(5, 6): 1, (5, 7): 1})
    frame = solve(crowd, conflicts=[((5, 6), (5, 7))])
    assert (frame.length, frame.is_optimal, frame.proof) == (4, True, "branch and bound")


@pytest.mark.parametrize("seed", range(40))
def test_the_rules_sort_and_skip_by_the_larger_conflict_graph(seed):
    net, pairs = case(seed)
    graph = conflict_graph(net, conflicts=pairs)
    r3 = [(a, b) for a, b in combinations(net.links, 2) if a[0] == b[1] or a[1] == b[0]]
    assert set(map(frozenset, graph.edges)) == set(map(frozenset, r3 + pairs))

    def degree(link, left):
        return sum(other in left.demand for other in graph[link])

    for method in "hwf", "hybrid", "mdf":
        frame = solve(net, method, conflicts=pairs)
        assert keeps_apart(frame, pairs) and not violations(net, frame)
    assert frame.phases == solve(net, degree, conflicts=pairs).phases


@pytest.mark.parametrize("seed", range(40))
def test_the_checker_finds_the_most_expensive_matching(seed):
    net, pairs = case(seed)
    net = net.with_demands({("x", "y"): 1})  # so that there is a link to price
    rng = random.Random(seed)
    weights = {link: rng.randint(1, 9) for link in net.links}
    most = max(sum(map(weights.get, links)) for links in oracle.allowed(net, conflicts=pairs))
    prices = {link: Fraction(weight, most) for link, weight in weights.items()}
    total = sum(prices[link] * net.demands[link] for link in net.links)
    assert check_prices(net, prices, conflicts=pairs) == total
    with pytest.raises(MtrError):
        check_prices(net, {x: p * Fraction(101, 100) for x, p in prices.items()}, conflicts=pairs)


@pytest.mark.parametrize(
    ("nodes", "seed", "count", "optimum"),
    [(8, 0, 26, 40), (8, 1, 12, 34), (16, 0, 50, 36), (24, 1, 48, 35), (60, 0, 118, 46)],
)
def test_village_meshes_against_a_separate_solver(nodes, seed, count, optimum):
    net = examples.village_mesh(nodes, seed=seed)
    pairs = close_beams(net, degrees=30)
    frame = solve(net, conflicts=pairs)
    assert (len(pairs), frame.length, frame.is_optimal) == (count, optimum, True)


def test_even_demands_where_hwf_is_far_off():
    net = examples.village_mesh(60, seed=18, low=5, high=5)
    pairs = close_beams(net)
    assert solve(net, "hwf", conflicts=pairs).length == 35
    assert solve(net, conflicts=pairs).length == 20


def test_with_no_time_the_frame_is_valid_and_the_gap_is_stated():
    net = examples.village_mesh(200, high=10**6)
    pairs = close_beams(net)
    frame = solve(net, conflicts=pairs, time_limit=0)
    assert not violations(net, frame, conflicts=pairs) and "lower bound" in repr(frame)


@pytest.mark.parametrize("seed", range(10))
def test_close_beams_by_the_dot_product(seed):
    net = examples.village_mesh(12, seed=seed)
    degrees = 18 * seed

    def direction(link):
        tail, head = (np.array(net.positions[node]) for node in link)
        return (head - tail) / np.linalg.norm(head - tail)

    expected = {
        (a, b)
        for a, b in combinations(net.links, 2)
        if (a[0] == b[0] or a[1] == b[1])
        and direction(a) @ direction(b) > math.cos(math.radians(degrees))
    }
    assert sorted(close_beams(net, degrees)) == sorted(expected)


def test_an_angle_of_just_the_limit_is_not_close():
    assert close_beams(examples.grid(), 90) == [] != close_beams(examples.grid(), 90.001)


def test_violations_name_the_pair():
    assert violations(FAN, [(PAIR, 3)]) == []
    assert violations(FAN, [(PAIR, 3)], conflicts=[PAIR, PAIR[::-1]]) == [
        "Phase 1 has both (1, 2) and (1, 3), which conflict."
    ]


@pytest.mark.parametrize("method", ["2p", "conventional", "two-step", "max-cut"])
def test_other_methods_refuse(method):
    with pytest.raises(MtrError, match=r"cannot take conflicts=.*Use 'optimal'"):
        solve(FAN, method, conflicts=[PAIR])


def test_a_scheduler_is_given_the_conflicts_and_must_keep_them():
    given = []

    def careful(net, conflicts=()):
        given.append(conflicts)
        return [({link}, demand) for link, demand in net.demands.items()]

    def blind(net):
        return solve(net)

    assert solve(FAN, careful, conflicts=[PAIR]).length == sum(FAN.demands.values())
    assert given == [[PAIR]]
    with pytest.raises(MtrError, match=r"has both \(1, 2\) and \(1, 3\).*\(net, conflicts="):
        solve(FAN, blind, conflicts=[PAIR])
    with pytest.raises(MtrError, match="A scheduler's arguments are"):
        solve(FAN, lambda net, conflicts: net.links, conflicts=[PAIR])


@pytest.mark.parametrize(
    "call",
    [
        solve,
        conflict_graph,
        maximal_matchings,
        lambda net, conflicts: violations(net, [], conflicts=conflicts),
        lambda net, conflicts: check_prices(net, {}, conflicts=conflicts),
    ],
)
@pytest.mark.parametrize(
    ("conflicts", "reason"),
    [
        ([PAIR, ((1, 2), (9, 1))], r"Pair 2 of conflicts has the link \(9, 1\), which is not in"),
        (PAIR, "Pair 1 of conflicts must be two links"),
        ([(*PAIR, (1, 2))], "Pair 1 of conflicts must be two links"),
        ([((1, 2), (1, 2))], "cannot conflict with itself"),
        (close_beams, "must be a list of pairs"),
    ],
)
def test_bad_conflicts(call, conflicts, reason):
    with pytest.raises(MtrError, match=reason):
        call(FAN, conflicts=conflicts)


@pytest.mark.parametrize(
    ("net", "degrees", "reason"),
    [
        (Network({(1, 2): 1}), 30, "Node 1 has no position"),
        (Network({(1, 2): 1}, positions={1: (0, 0)}), 30, "Node 2 has no position"),
        (Network({(1, 2): 1}, positions={1: (0, 0), 2: (0, 0)}), 30, "1 and 2 have the same"),
        (FAN, -1, "degrees must be"),
        (FAN, "30", "degrees must be"),
        ({}, 30, "must be a Network"),
    ],
)
def test_bad_beams(net, degrees, reason):
    with pytest.raises(MtrError, match=reason):
        close_beams(net, degrees)
