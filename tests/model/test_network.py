import math
import pickle

import networkx as nx
import numpy as np
import pytest

from mtrlab import MtrError, Network, examples
from tests import oracle


def test_order_is_kept_and_nothing_changes_in_place():
    net = Network({(2, 1): 1, ("a", 2): 2.0}, nodes=[9, 1])
    assert (net.nodes, net.links) == ((9, 1, 2, "a"), ((2, 1), ("a", 2)))
    assert net.with_demands({(2, 1): 5, (1, 9): 0}).demands == {(2, 1): 5, ("a", 2): 2, (1, 9): 0}
    assert net.demands[2, 1] == 1
    with pytest.raises(TypeError):
        net.demands[2, 1] = 3
    with pytest.raises(AttributeError):
        net.nodes = ()


@pytest.mark.parametrize("demand", [-1, math.nan, math.inf, "3", None, True, 1j, 10**400])
def test_a_bad_demand_names_its_link(demand):
    for make in (
        lambda: Network({(1, 2): demand}),
        lambda: Network({}).with_demands({(1, 2): demand}),
        lambda: Network.from_matrix([[0, demand], [0, 0]]),
        lambda: Network.from_networkx(nx.DiGraph([(1, 2, {"demand": demand})])),
    ):
        with pytest.raises(MtrError, match=r"demand of link \(1, 2\)"):
            make()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Network({(1, 1): 1}), r"\(1, 1\) is a self-loop"),
        (lambda: Network({(1, 2, 3): 1}), "A link is a pair"),
        (lambda: Network({(1, 2.5): 1}), r"Link \(1, 2.5\): a node's label"),
        (lambda: Network([(1, 2)]), "demands must map"),
        (lambda: Network({}, nodes=[1, 1]), "lists 1 twice"),
        (lambda: Network({}, positions={1: (0, 0)}), "positions names node 1"),
        (lambda: Network({}, [1], {1: (0, math.inf)}), "position of node 1"),
        (lambda: Network.from_matrix([[0, 1, 1], [1, 0, 1]]), "not square.*row 1 has 3"),
        (lambda: Network.from_matrix([1, 2]), "matrix must be a square table"),
        (lambda: Network.from_matrix([[2]]), r"\(1, 1\) is a self-loop"),
        (lambda: examples.ring(6, [1, 2]), "2 entries for 12 links"),
        (lambda: examples.ring(2), "n must be a whole number, 3 or more"),
        (lambda: examples.random_network(p=0), "p must be"),
        (lambda: examples.random_network(low=5, high=2), "high must be"),
    ],
)
def test_bad_input(make, message):
    with pytest.raises(MtrError, match=message):
        make()


def test_conversions_round_trip():
    for seed in range(30):
        net = oracle.small_network(seed, demands=(1, 2, 0.5))
        assert Network.from_matrix(net.to_matrix(), net.nodes).demands == net.demands
        assert Network.from_networkx(net.to_networkx()).demands == net.demands
        assert np.array_equal(net.transposed().to_matrix(), net.to_matrix().T)
        assert pickle.loads(pickle.dumps(net)) == net
    assert Network.from_networkx(nx.path_graph(2)).demands == {(0, 1): 1, (1, 0): 1}


@pytest.mark.parametrize(
    ("case", "net"),
    [
        ("four_node", examples.four_node()),
        ("five_node", examples.five_node()),
        ("bipartite", examples.bipartite()),
        ("table1_row1", examples.linear()),
        ("table2_row1", examples.grid()),
        ("table3_row1", examples.ring()),
        ("fully_connected_unit", examples.fully_connected()),
        ("two_step_counterexample", examples.two_step_loses()),
    ],
)
def test_examples_are_the_papers(case, net):
    assert list(net.demands.items()) == list(oracle.paper_network(case).demands.items())


def test_random_networks_follow_their_seed():
    assert examples.random_network(seed=1) == examples.random_network(seed=1)
    assert examples.random_network(seed=1) != examples.random_network(seed=2)
    matrix = examples.random_network(8, symmetric=True, low=3, high=4).to_matrix()
    assert np.array_equal(matrix, matrix.T) and set(matrix.flat) == {0, 3, 4}
    assert all(examples.random_network(2, 0.1, seed=seed).links for seed in range(10))
