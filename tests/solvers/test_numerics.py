"""Rates and demands of very different sizes, over the whole range that the docs allow."""

import _thread
import random
import signal
import threading
from itertools import permutations

import networkx as nx
import pytest

from mtrlab import MtrError, Network, Traffic, check_plan, examples, route, solve, violations
from mtrlab.solvers import run_task
from mtrlab.solvers.exact import highs
from mtrlab.solvers.task import Task
from tests import oracle
from tests.solvers.test_routing import quietly


def amount(rng, least, most):
    """Between two powers of ten, and often at one end."""
    return 10.0 ** rng.choice([least, most, rng.randint(least, most), rng.uniform(least, most)])


def wild_traffic(seed, least, most):
    rng = random.Random(seed)
    net = oracle.small_network(seed, most_nodes=7, most_links=24)
    graph = net.to_networkx()
    pairs = [pair for pair in permutations(net.nodes, 2) if nx.has_path(graph, *pair)]
    flows = {x: amount(rng, least, most) for x in rng.sample(pairs, min(len(pairs), seed % 3))}
    down = {node: amount(rng, least, most) for node in net.nodes}
    capacity = {link: amount(rng, least, most) for link in net.links}
    gateways = rng.sample(net.nodes, rng.randint(1, 2))
    return net, Traffic(gateways, down, amount(rng, least, most), flows=flows, capacity=capacity)


@pytest.mark.parametrize("first", range(0, 300, 50))
def test_a_small_plan_with_real_rates_is_proven(first):
    for seed in range(first, first + 50):
        net, traffic = wild_traffic(seed, -2, 4)
        plan = quietly(net, traffic)
        assert plan.is_optimal, seed
        assert check_plan(net, traffic, plan) == pytest.approx(plan.schedule.length, rel=2e-9)


def test_any_rates_give_a_true_plan_or_name_the_overloaded_link():
    planned = 0
    for seed in range(120):
        net, traffic = wild_traffic(seed, -6, 9)
        try:
            plan = quietly(net, traffic, time_limit=0.2)
        except MtrError as error:
            assert "times its capacity" in str(error), seed
        else:
            check_plan(net, traffic, plan)
            planned += 1
    assert planned > 30


def test_mixed_speeds_keep_their_proof():
    capacity = {(4, 0): 867, (1, 2): 54, (1, 3): 1, (4, 1): 10000, (1, 5): 10000, (5, 1): 54}
    net = Network(dict.fromkeys(capacity, 1))
    traffic = Traffic([2, 4, 3, 5, 0], {1: 4}, {1: 100}, capacity=capacity)
    plan = route(net, traffic)
    least = 4 / 10000 + 100 / (54 + 1 + 10000)  # the uploads share three links
    assert plan.is_optimal and plan.schedule.length <= least
    assert check_plan(net, traffic, plan) == pytest.approx(plan.schedule.length, rel=1e-9)


def test_a_huge_flow_beside_a_tiny_capacity():
    capacity = {(0, 2): 1, (3, 0): 1e-6, (4, 0): 1e-3, (1, 2): 1e9, (1, 4): 1e9, (4, 2): 1}
    capacity[4, 3] = 1
    net = Network(dict.fromkeys(capacity, 1))
    traffic = Traffic(flows={(1, 2): 1e9}, capacity=capacity)
    plan = route(net, traffic)
    check_plan(net, traffic, plan)
    assert plan.schedule.length == pytest.approx(1)


@pytest.mark.parametrize("method", ["optimal", "enumerate", "2p", "conventional", "hwf", "max-cut"])
def test_a_tiny_demand_is_served_beside_a_huge_one(method):
    nets = [Network({(2, 3): 2e-8, (2, 5): 6e8, (3, 1): 5e-9, (4, 2): 6e-6, (5, 4): 8.5e8})]
    for seed in range(300 if method == "optimal" else 40):
        rng = random.Random(seed)
        links = oracle.small_network(seed, most_nodes=6, most_links=16).links
        nets.append(Network({link: amount(rng, -12, 9) for link in links}))
    for net in nets:
        frame = solve(net, method, integer=False)
        assert violations(net, frame) == [], dict(net.demands)
        assert frame.is_optimal or method != "optimal"


@pytest.fixture
def heeds_ctrl_c():
    """A process that a shell starts in the background ignores it."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.parametrize("by_ctrl_c", [True, False])
def test_whole_slots_by_enumeration_can_be_stopped(by_ctrl_c, heeds_ctrl_c, monkeypatch):
    """Unless it is stopped, HiGHS takes minutes over this network."""
    task = Task(examples.fully_connected(13, 7), time_limit=600)
    run = highs.run_in_whole_numbers

    def stopped_meanwhile(*arguments):
        threading.Timer(0.2, _thread.interrupt_main if by_ctrl_c else task.stop.set).start()
        return run(*arguments)

    monkeypatch.setattr(highs, "run_in_whole_numbers", stopped_meanwhile)
    if by_ctrl_c:
        with pytest.raises(KeyboardInterrupt):
            run_task(task, "enumerate")
    else:
        frame = run_task(task, "enumerate")
        assert not frame.is_optimal and violations(task.net, frame) == []
