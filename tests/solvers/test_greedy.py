import math
from importlib import import_module

import numpy as np
import pytest

from benchmarks.peers import literal_greedy
from mtrlab import MtrError, examples, solve, violations
from mtrlab.model.rules import conflict
from mtrlab.solvers.decisions import decisions
from mtrlab.solvers.priorities import RULES
from tests import oracle


@pytest.mark.parametrize("rule", RULES)
def test_same_frame_as_the_pseudocode_over_a_conflict_graph(rule):
    for seed in range(80):
        net = oracle.small_network(seed, most_nodes=7, demands=range(6), most_links=25)
        assert list(solve(net, rule).phases) == literal_greedy(net, rule), seed


@pytest.mark.parametrize("rule", RULES)
def test_fractional_demands_are_served_in_at_most_one_round_a_link(rule):
    for seed in range(60):
        net = oracle.small_network(seed, demands=(0, 0.1, 0.2, 0.3, 0.7, 1e-9))
        frame = solve(net, rule, integer=False)
        assert violations(net, frame) == [] and len(frame.phases) <= len(net.links)


@pytest.mark.parametrize("rule", RULES)
def test_the_steps_retell_the_same_run(rule):
    for seed in range(30):
        net = oracle.small_network(seed)
        story = decisions(net, rule)
        assert story[-1].frame == solve(net, rule).phases
        for step in story:
            served = {x: sum(d for links, d in step.frame if x in links) for x in net.links}
            assert step.left == {x: d - served[x] for x, d in net.demands.items() if d > served[x]}
            if step.action == "skip":
                assert step.blocker in step.taken and conflict(step.link, step.blocker)


@pytest.mark.parametrize(("name", "lengths"), oracle.REAL_NETWORKS.items())
def test_real_networks(name, lengths):
    net = oracle.real_network(name)
    assert (solve(net, "hwf").length, solve(net, "mdf").length) == lengths[1:]


def test_a_readers_rule_breaks_ties_like_the_built_in_ones():
    net = examples.hwf_loses()
    frame = solve(net, lambda link, left: np.float64(left.demand[link]))
    assert (frame.phases, frame.method) == (solve(net, "hwf").phases, "<lambda>")


@pytest.mark.parametrize("key", [None, math.nan, {1}, (1, None), np.ones(2), 1j, "text"])
def test_a_key_that_cannot_be_sorted_names_the_rule_and_the_link(key):
    def mine(link, left):
        return key if link == (3, 4) else 1

    with pytest.raises(MtrError, match=r"Rule 'mine' .*link \(3, 4\)"):
        solve(examples.four_node(), mine)


def test_a_rule_that_raises_or_meddles_names_the_rule_and_the_link():
    def meddler(link, left):
        left.demand[link] = 0

    with pytest.raises(MtrError, match=r"Rule 'meddler' failed on link \(1, 2\): TypeError"):
        solve(examples.four_node(), meddler)


@pytest.mark.parametrize("seed", range(20))
def test_hwf_on_arrays_gives_the_same_frame_as_the_loop(seed, monkeypatch):
    demands = (0, 1, 2, 3, 7) if seed % 2 else (0, 0.1, 0.3, 1e-9, 2.5e8)
    net = oracle.small_network(seed, most_nodes=8, demands=demands, most_links=40)
    by_the_loop = solve(net, "hwf", integer=False)
    monkeypatch.setattr(import_module("mtrlab.solvers.greedy"), "MANY_LINKS", -1)
    assert solve(net, "hwf", integer=False) == by_the_loop
