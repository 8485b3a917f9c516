"""The contract of the "optimal" method."""

import random
import sys
import warnings
from fractions import Fraction
from itertools import count

import networkx as nx
import pytest

from mtrlab import MtrWarning, Network, check_prices, examples, solve, violations
from mtrlab.solvers import run_task
from mtrlab.solvers.task import Task
from tests import oracle


def proven(net, integer=True):
    """The optimum, once all that can be checked without another solver has been."""
    best = solve(net, integer=integer, time_limit=600)
    assert violations(net, best.phases) == [] and best.is_optimal
    assert best.length <= solve(net, "hwf", integer=integer).length * (1 + 1e-9)
    priced = check_prices(Task(net, integer).net, best.certificate.prices)
    assert priced <= best.lower_bound * (1 + 1e-12)
    assert (best.proof == "prices") == (priced > best.lower_bound - (1 if integer else 1e-6))
    return best


@pytest.mark.parametrize("integer", [True, False])
@pytest.mark.parametrize("demands", [(1,), (0, 1, 2, 2), (0.25, 1.5, 7, 9), (900, 999, 10**6)])
def test_against_enumeration(integer, demands):
    """test_solve.py checks both against brute force; this reaches larger, denser networks."""
    for seed in range(25):
        net = oracle.small_network(seed, most_nodes=7, demands=demands, most_links=36)
        truth = solve(net, "enumerate", integer=integer)
        best = proven(net, integer)
        assert best.length == (truth.length if integer else pytest.approx(truth.length)), seed
        assert oracle.dearest_matching(best.certificate.prices) <= 1


def test_each_component_is_solved():
    parts = examples.ring(7, 6), examples.fully_connected(4, 4), examples.linear(3, 7)
    demands = {
        (f"{k}.{a}", f"{k}.{b}"): d
        for k, part in enumerate(parts)
        for (a, b), d in part.demands.items()
    }
    assert proven(Network(demands)).length == 14


@pytest.mark.parametrize(("n", "demand", "optimum"), [(5, 1, 3), (41, 40, 82), (101, 1000, 2020)])
def test_odd_rings_need_more_than_any_clique(n, demand, optimum):
    assert proven(examples.ring(n, demand)).length == optimum


def test_complete_graphs_need_sperner():
    frames = [proven(examples.fully_connected(n)) for n in range(3, 13)]
    assert [frame.length for frame in frames] == [3, 4, 4, 4, 5, 5, 5, 5, 6, 6]
    assert frames[1].proof == "Sperner"
    assert proven(examples.fully_connected(5), integer=False).length == pytest.approx(10 / 3)


def test_a_graph_without_triangles_may_need_search():
    grotzsch = proven(Network.from_networkx(nx.mycielski_graph(4)))
    assert (grotzsch.length, grotzsch.proof) == (4, "backtracking")
    proven(examples.random_demands(Network.from_networkx(nx.mycielski_graph(5)), seed=1))


@pytest.mark.parametrize("name", oracle.REAL_NETWORKS)
def test_real_networks(name):
    net = oracle.real_network(name)
    assert proven(net).length == oracle.REAL_NETWORKS[name][0]
    proven(examples.random_demands(net, high=1000))


def test_larger_networks_have_short_certificates():
    for net in examples.village_mesh(2000), examples.random_network(30, high=10**6):
        assert len(proven(net).certificate.prices) <= 10


def test_a_seed_fixes_the_frame():
    net = examples.random_network(14, high=1000, seed=5)
    assert solve(net, seed=3).phases == solve(net, seed=3).phases != solve(net, seed=4).phases


class Countdown(Task):
    """Time runs out after so many looks at the clock, wherever in the solver that is."""

    def seconds_left(self):
        return 60 * (next(self.looks) < self.time_limit)


@pytest.mark.parametrize("integer", [True, False])
def test_stopping_at_any_moment_keeps_the_contract(integer):
    rng = random.Random(0)
    for net in examples.ring(9, 30), examples.random_network(7, 0.9, low=40, high=50, seed=2):
        optimum, hwf = solve(net, integer=integer).length, solve(net, "hwf").length
        for looks in [0, 1, *rng.sample(range(400), 25)]:
            task = Countdown(net, integer, looks)
            task.looks = count()
            frame = run_task(task)
            assert violations(net, frame.phases) == []
            assert frame.lower_bound - 1e-6 <= optimum <= frame.length + 1e-6 <= hwf + 1e-5


def test_no_time_even_for_hwf_is_said(monkeypatch):
    monkeypatch.setattr(sys.modules["mtrlab.solvers.optimal"], "GRACE", -1)
    with pytest.warns(MtrWarning, match="HWF's frame may be shorter"):
        solve(examples.random_network(12, high=1000), time_limit=0)
    with warnings.catch_warnings(action="error"):
        solve(examples.random_network(12), time_limit=0)


def test_progress_closes_in_and_an_interrupt_gets_through():
    seen = []
    run_task(Task(examples.ring(9, 8), watch=seen.append))
    assert [p.lower for p in seen] == sorted(p.lower for p in seen) and seen[0].lower == 16
    assert [p.upper for p in seen] == sorted((p.upper for p in seen), reverse=True)
    assert seen[-1][:2] == (18, 18)

    def interrupt(progress):
        if progress.lower == 18:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run_task(Task(examples.ring(9, 8), watch=interrupt))


def test_a_ring_is_priced_in_exact_fractions():
    assert set(solve(examples.ring(7, 3)).certificate.prices.values()) == {Fraction(1, 3)}
