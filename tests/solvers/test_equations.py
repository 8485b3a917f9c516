"""The methods really run the paper's equations, on the paper's matrices."""

import numpy as np
import pytest

from mtrlab import examples, maximal_matchings, model, solve
from mtrlab.solvers import equations


@pytest.fixture
def calls(monkeypatch):
    seen = {}

    def spied(name, equation):
        def spy(*arguments, **options):
            seen[name] = arguments
            return equation(*arguments, **options)

        return spy

    for name in "equation_1", "equation_2", "equation_5":
        monkeypatch.setattr(equations, name, spied(name, getattr(equations, name)))
    return seen


def test_enumerate_runs_equation_1(calls):
    net = examples.four_node()
    assert solve(net, "enumerate").length == 3
    M, T, _ = calls["equation_1"]
    matrices = [model.matching_matrix(net, links) for links in maximal_matchings(net)]
    assert np.array_equal(M.toarray().T.reshape(6, 4, 4), matrices)
    assert np.array_equal(2 * T, net.to_matrix())  # in units of the largest demand


def test_conventional_runs_equation_5_on_the_edges(calls):
    assert solve(examples.linear(3), "conventional").length == 20
    Q, f = calls["equation_5"]
    assert (Q.toarray().tolist(), f.tolist()) == ([[1, 0], [0, 1]], [1, 1])


def test_2p_runs_equation_2_on_the_papers_vectors(calls):
    assert solve(examples.four_node(), "2p").length == 4
    S, t = calls["equation_2"]
    assert S.toarray().T.tolist() == [[1, 0, 0, 1], [0, 1, 0, 1], [0, 0, 1, 0]]
    assert (2 * t).tolist() == [1, 1, 2, 1]
