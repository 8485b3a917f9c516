"""Routes and frames together, against the full linear program and the checker."""

import math
import pickle
import random
import warnings
from itertools import pairwise, permutations

import networkx as nx
import pytest

from mtrlab import MtrError, MtrWarning, Network, Traffic, check_plan, examples, route, solve
from mtrlab.solvers.routing import program, run_routing, search
from mtrlab.solvers.task import Task
from tests import oracle
from tests.oracle import best_connected

LINE = examples.linear(3)


def random_case(seed, rates=(0, 1, 2.5, 4), speeds=(10, 40, 100)):
    rng = random.Random(seed)
    net = oracle.small_network(seed, most_nodes=7, most_links=24)
    if seed % 2:
        net = examples.random_network(rng.randint(4, 7), p=0.7, seed=seed)
    graph = net.to_networkx()
    pairs = [pair for pair in permutations(net.nodes, 2) if nx.has_path(graph, *pair)]
    flows = {x: rng.choice(rates) for x in rng.sample(pairs, min(len(pairs), rng.choice([0, 4])))}
    capacity = {link: rng.choice(speeds[: 1 + seed % 3]) for link in net.links}
    down = {node: rng.choice(rates) for node in net.nodes}
    gateways = rng.sample(net.nodes, rng.randint(1, 2))
    return net, Traffic(gateways, down, rng.choice(rates), flows=flows, capacity=capacity)


def quietly(net, traffic, *arguments, **options):
    with warnings.catch_warnings(action="ignore", category=MtrWarning):
        return route(net, traffic, *arguments, **options)


def mesh_traffic(net):
    return Traffic(best_connected(net), down=4, up=1, capacity=100)


@pytest.mark.parametrize("seed", range(80))
def test_against_the_full_program(seed, monkeypatch):
    if seed % 4 > 1:
        monkeypatch.setattr(program, "FEW_NODES", 0)  # as on a large network
    net, traffic = random_case(seed)
    least = oracle.least_joint_airtime(net, *vars(traffic).values())
    best = quietly(net, traffic)
    assert best.is_optimal and best.schedule.length == pytest.approx(least)
    assert check_plan(net, traffic, best) == pytest.approx(least)
    assert oracle.dearest_matching(best.certificate.prices) <= 1

    hops = quietly(net, traffic, "hops")
    assert check_plan(net, traffic, hops) <= least + 1e-9 <= hops.schedule.length + 2e-9
    assert hops.schedule.is_optimal
    for path, _ in hops.routes:
        assert len(path) - 1 == nx.shortest_path_length(net.to_networkx(), path[0], path[-1])


@pytest.mark.parametrize("seed", range(40))
def test_rates_of_very_different_sizes_give_a_true_plan(seed):
    net, traffic = random_case(seed, rates=(1e-6, 0.01, 3, 1e4), speeds=(1e3, 0.1, 1e9))
    plan = quietly(net, traffic, time_limit=2)
    check_plan(net, traffic, plan)
    assert plan.schedule.length <= quietly(net, traffic, "hops").schedule.length * (1 + 1e-9)


@pytest.mark.parametrize(
    ("name", "gateways", "least"),
    [
        ("ninux-roma", 5, 3.4),
        ("freifunk-leipzig", 17, 2.72),
        ("nyc-mesh", 31, 0.5),
        ("freifunk-aachen", 98, 139 / 75),
    ],
)
def test_real_networks(name, gateways, least):
    net = oracle.real_network(name)
    traffic = mesh_traffic(net)
    plan = route(net, traffic)
    assert len(traffic.gateways) == gateways and plan.is_optimal
    assert check_plan(net, traffic, plan) == pytest.approx(least)


@pytest.mark.parametrize("seed", range(4))
def test_a_mesh_is_proven(seed):
    net = examples.village_mesh(200, seed=seed)
    plan = route(net, mesh_traffic(net), time_limit=120)
    assert plan.is_optimal
    assert check_plan(net, mesh_traffic(net), plan) == pytest.approx(plan.schedule.length)


def test_wherever_it_stops_the_plan_is_valid_and_the_gap_is_stated(monkeypatch):
    net = examples.village_mesh(60, 5)
    traffic = mesh_traffic(net)
    hops = route(net, traffic, "hops").schedule.length
    plans = [route(net, traffic, time_limit=0)]
    task = Task(net, integer=False)
    task.watch = lambda progress: task.stop.set()  # at the first bound
    plans.append(run_routing(task, traffic))
    monkeypatch.setattr(search, "MAX_FLOWS", 10)
    plans.append(route(net, traffic))
    for plan in plans:
        assert not plan.is_optimal and "lower bound" in repr(plan)
        assert check_plan(net, traffic, plan) < plan.schedule.length <= hops * (1 + 1e-9)
    assert plans[1].lower_bound > 0 and plans[1].schedule.length < hops


def test_what_a_plan_holds():
    net = examples.ring(5, 7)
    plan = route(net, Traffic(flows={(1, 3): 30}, capacity=100))
    assert dict(plan.routes) == pytest.approx({(1, 2, 3): 15, (1, 5, 4, 3): 15})
    for link in net.links:
        on_it = sum(rate for path, rate in plan.routes if link in pairwise(path))
        assert plan.loads[link] == pytest.approx(on_it)
    assert plan.headroom == pytest.approx(10 / 3) and pickle.loads(pickle.dumps(plan)) == plan
    whole = plan.network(slots=20)
    assert (whole.links, whole.positions, solve(whole).length) == (net.links, net.positions, 20)


def test_no_traffic_needs_no_airtime():
    for net in LINE, Network({}), Network({}, nodes=[1]):
        traffic = Traffic(net.nodes, down=4, capacity=1) if net.nodes else Traffic(capacity=1)
        plan = route(net, traffic)
        assert (plan.routes, plan.headroom, plan.is_optimal) == ((), math.inf, True)
        assert not any(plan.network().demands.values()) and check_plan(net, traffic, plan) == 0


def test_houses_with_no_path_are_named_and_left_out():
    net = Network({("town", "hill"): 1, ("hill", "town"): 1, ("hill", "east"): 1, (7, 8): 1})
    with pytest.warns(MtrWarning, match="2 houses .*: 7 and 8. .* cannot upload: east."):
        plan = route(net, Traffic("town", down=4, up=1, capacity=100))
    assert plan.left_out == ("east", 7, 8)
    assert list(plan.loads.values()) == [8, 1, 4, 0]  # the east can still download


FULL = dict.fromkeys(LINE.links, 100)


@pytest.mark.parametrize(
    ("traffic", "message"),
    [
        ({"gateways": ["1"], "down": 1}, "gateways names node '1', which is not in"),
        ({"gateways": [1], "up": {9: 1}}, "up names node 9"),
        ({"gateways": [1], "down": {2: -1}}, "down for node 2 must be 0 Mbit/s or more, not -1"),
        ({"gateways": [1], "down": "4"}, "down must be a number of Mbit/s, not '4'"),
        ({"gateways": [1], "down": math.inf}, "down must be from"),
        ({"down": 1}, "need a gateway"),
        ({"flows": {(1, 9): 1}}, r"The flow \(1, 9\) names node 9"),
        ({"flows": {(1, 1): 1}}, "two different nodes"),
        ({"flows": [(1, 2)]}, "flows must map"),
        ({"capacity": None}, "capacity is missing"),
        ({"capacity": 0}, "capacity must be more than 0"),
        ({"capacity": math.nan}, "capacity must be a number"),
        ({"capacity": FULL | {(2, 3): -5}}, r"link \(2, 3\) must be more than 0 Mbit/s, not -5"),
        ({"capacity": FULL | {(1, 3): 5}}, r"names link \(1, 3\), which is not in"),
        ({"capacity": {(1, 2): 5}}, r"Link \(2, 1\) has no capacity"),
    ],
)
def test_bad_traffic_is_named(traffic, message):
    with pytest.raises(MtrError, match=message):
        route(LINE, Traffic(**{"capacity": 100, **traffic}))


def test_bad_calls_are_named():
    one_way = Network({(1, 2): 1, (3, 2): 1})
    for flows in {(2, 1): 1}, {(2, 1): 1, (3, 1): 1}:
        with pytest.raises(MtrError, match="The flow from 2 to 1 has no path"):
            route(one_way, Traffic(flows=flows, capacity=1))
    with pytest.raises(MtrError, match="Unknown method 'hwf'"):
        route(LINE, Traffic(capacity=1), "hwf")
    with pytest.raises(MtrError, match="traffic must be a Traffic"):
        route(LINE, {"gateways": [1]})
