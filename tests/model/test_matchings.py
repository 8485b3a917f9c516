from itertools import combinations, pairwise

import pytest

from mtrlab import MtrError, Network, conflict_graph, examples, maximal_matchings, model, violations
from mtrlab.model.independent_sets import inducers, numbered_matchings
from mtrlab.model.network import topology
from mtrlab.model.sides import first_side, odd_cycle
from tests import oracle


@pytest.mark.parametrize("seed", range(25))
def test_against_brute_force(seed):
    net = oracle.small_network(seed, most_links=8)
    largest, graph = oracle.allowed(net), conflict_graph(net)
    assert set(maximal_matchings(net)) == largest
    for links in filter(None, oracle.subsets(net.links)):
        legal = any(links <= matching for matching in largest)
        assert model.is_matching(net, links) == legal
        assert model.is_matching(net.transposed(), model.transpose(links)) == legal
        assert model.is_maximal(net, links) == (links in largest)
        assert legal != any(graph.has_edge(a, b) for a, b in combinations(links, 2))


def test_two_sides_or_an_odd_cycle():
    for seed in range(100):
        net = oracle.small_network(seed, most_nodes=8)
        side, cycle = first_side(net), odd_cycle(net)
        if side is None:
            assert len(cycle) % 2 and len(set(cycle)) == len(cycle)
            assert all(topology(net).has_edge(*pair) for pair in pairwise([*cycle, cycle[0]]))
        else:
            assert not cycle and all((a in side) != (b in side) for a, b in net.links)


def test_the_papers_numbering_and_its_misprint():
    net = examples.four_node()
    matchings = numbered_matchings(net)
    assert model.matching_matrix(net, matchings[0]).tolist() == [
        [0, 1, 1, 0],
        [0, 0, 0, 0],
        [0, 0, 0, 0],
        [0, 0, 1, 0],
    ]
    assert matchings[2] == {(3, 1), (3, 2), (3, 4)}
    assert matchings[3:] == [model.transpose(matching) for matching in matchings[:3]]
    assert model.broken_rules(net, matchings[2] | {(2, 1)}) == {"R3": [2]}


def test_only_m_prime_and_its_transpose_are_not_induced():
    net, m_prime = examples.five_node(), frozenset({(1, 3), (2, 3), (5, 4)})
    assert set(maximal_matchings(net)) - set(inducers(net)) == {m_prime, model.transpose(m_prime)}


def test_the_other_rules():
    net = examples.four_node()
    assert model.broken_rules(net, [(1, 4)]) == {"R1": [1], "R2": [4]}
    assert model.broken_rules(net, [(1, 2), (4, 3)], two_phase=True) == {"R1'": [1]}
    with pytest.raises(MtrError, match="1 and 2 are neighbours"):
        model.induced_matchings(net, {1, 2})
    with pytest.raises(MtrError, match=r"Link \(1, 4\) is not in"):
        model.matching_matrix(net, [(1, 4)])


def test_violations_name_the_phase_and_the_link():
    net = Network({(1, 2): 10**9})
    assert violations(net, [([(1, 2)], 10**9)]) == []
    assert violations(net, [([(1, 2)], 10**9 - 1), ([(3, 4)], -1)]) == [
        "Phase 2 uses link (3, 4), which is not in the network.",
        "Phase 2 lasts -1; a duration is a number, 0 or more.",
        "Link (1, 2) needs 1,000,000,000 slots but gets 999,999,999.",
    ]
    with pytest.raises(MtrError, match="Phase 1 must be a pair"):
        violations(net, [{(1, 2)}])
