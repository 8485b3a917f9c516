"""Each judge against brute force, over every answer or a seeded sample of them."""

import random
from fractions import Fraction
from itertools import groupby, permutations, product

import pytest

from mtrlab import MtrError, check_prices, examples, model, panels, solve
from mtrlab.exercises import (
    BeHwf,
    BeMdf,
    BuildFrame,
    HwfLoses,
    IsItMaximal,
    MdfLoses,
    NotInduced,
    PriceLinks,
    TwoStepsLose,
    WhatEachGets,
)
from mtrlab.exercises.exercise import small_network
from mtrlab.exercises.worked import worked_solution
from tests import oracle

KINDS = dict.fromkeys(x for name in panels.__all__ for x in getattr(panels, name).exercises)


def is_matching(links):
    return not {a for a, _ in links} & {b for _, b in links}


@pytest.mark.parametrize("kind", KINDS)
def test_instances_differ_repeat_and_are_solved_by_their_solutions(kind):
    drawn = [kind(seed) for seed in range(12)]
    assert all(x.judge(x.solution).right and x.hints and worked_solution(x).text for x in drawn)
    assert len({(x.net, x.question) for x in drawn}) >= 10
    assert (kind(3).net, kind(3).solution) == (drawn[3].net, drawn[3].solution)


def test_is_it_maximal():
    truths = set()
    for x in map(IsItMaximal, range(30)):
        room = any(is_matching({*x.given, link}) for link in x.net.links if link not in x.given)
        truths.add(truth := 0 if not is_matching(x.given) else 1 if room else 2)
        assert [x.judge(choice).right for choice in x.choices] == [k == truth for k in range(3)]
    assert truths == {0, 1, 2}


@pytest.mark.parametrize("seed", range(3))
def test_not_induced(seed):
    x = NotInduced(seed)
    sets = model.maximal_independent_sets(x.net)
    induced = {matching for nodes in sets for matching in model.induced_matchings(x.net, nodes)}
    right = set(oracle.maximal(filter(is_matching, oracle.subsets(x.net.links)))) - induced
    assert right == {links for links in oracle.subsets(x.net.links) if x.judge(links).right}


@pytest.mark.parametrize(("base", "seed"), list(product([BeHwf, BeMdf], range(6))))
def test_exactly_the_tied_choices_are_right(base, seed):
    x = type("Small", (base,), {"network": lambda x: small_network(x.rng, 4, [3, 4], high=3)})(seed)
    links = x.net.links
    degree = {a: sum(not is_matching({a, b}) for b in links) for a in links}
    key = (x.net.demands if base is BeHwf else degree).get
    ties = [permutations(group) for _, group in groupby(sorted(links, key=key, reverse=True), key)]
    outcomes = set()
    for order in product(*ties):
        taken = frozenset()
        for link in (link for group in order for link in group):
            taken |= {link} if is_matching(taken | {link}) else set()
        outcomes.add(taken)
    assert outcomes == {links for links in oracle.subsets(links) if x.judge(links).right}


def test_a_frame_is_told_what_is_wrong_and_where():
    x = type("Paper", (BuildFrame,), {"network": lambda x: examples.four_node()})()
    frame = [{(2, 1), (3, 1), (3, 4)}, {(1, 2), (3, 2), (3, 4)}, {(1, 3), (2, 3), (4, 3)}]
    assert all(x.judge([*order, set()]).right for order in permutations(frame))
    assert "valid, but a shorter one exists" in x.judge([*frame, {(1, 2)}]).text
    assert x.judge(frame[:2]).links == [(1, 3), (2, 3), (4, 3)]
    clash = x.judge([frame[0], {(1, 2), (2, 3)}])
    assert clash.nodes == {2} and clash.text.startswith("Slot 2: Node 2") and "R3" in clash.text


@pytest.mark.parametrize(
    ("kind", "method"), [(HwfLoses, "hwf"), (MdfLoses, "mdf"), (TwoStepsLose, "two-step")]
)
def test_losing_demands(kind, method):
    x = kind(0)
    others = (examples.random_demands(x.net, low=0, seed=seed) for seed in range(15))
    for net in x.net, x.net.with_demands(x.solution), *others:
        loses = solve(net, method).length > solve(net, "enumerate").length
        assert x.judge(net.demands).right == loses
    assert not x.judge(x.net.demands).right


def test_prices_are_right_when_the_checker_proves_the_optimum():
    rng, verdicts = random.Random(0), set()
    for x in map(PriceLinks, range(9)):
        for _ in range(30):
            change = {rng.choice(x.net.links): Fraction(rng.randint(-1, 9), 9)}
            try:
                right = check_prices(x.net, x.solution | change) > solve(x.net).length - 1
            except MtrError:
                right = False
            verdicts.add(right)
            assert x.judge(x.solution | change).right == right
    assert verdicts == {True, False}


def test_a_network_without_the_property_is_refused():
    with pytest.raises(MtrError, match="No network that Paper drew suits"):
        type("Paper", (NotInduced,), {"network": lambda x: examples.four_node()})()
    with pytest.raises(MtrError, match="exercises must be a list of Exercise classes"):
        panels.FourNode(exercises=["frame"])


FOREIGN = {
    "links": [[(1, 99)], [(1, 1)], [("1", "2")], [(1, 2, 3)], [1], "12", None, 7],
    "frame": [[[(1, 99)]], [[(1.5, 2)]], [(1, 2)], [None], "frame", None],
    "choice": ["Perhaps", -1, None, [1]],
}
NO_NUMBERS = ["many", None, True, float("nan"), float("inf"), [1], "1e999999999", "1/0"]


@pytest.mark.parametrize("kind", KINDS)
def test_a_judge_refuses_what_is_foreign_to_the_problem_in_words(kind):
    problem = kind(1)
    net, solution = problem.net, problem.solution
    missing = next(link for link in permutations(net.nodes, 2) if link not in net.links)
    answers = FOREIGN.get(kind.kind, [{net.links[0]: x} for x in NO_NUMBERS] + [{1: 1}, None])
    for answer in answers:
        verdict = problem.judge(answer)
        assert not verdict.right and any(x in verdict.text for x in (" no", "must be")), answer
    if kind.kind == "choice":
        return
    if kind.kind == "links":
        padded = solution | {missing}
    elif kind.kind == "frame":
        padded = [*solution, {missing}]
    else:
        padded = {**solution, missing: 1}
    assert problem.judge(padded)[:2] == (False, "The network has no link {}→{}.".format(*missing))


def test_a_chosen_number_does_not_run_into_the_link_that_follows_it():
    problem = WhatEachGets(1)
    reason = problem.judge(problem.solution).text
    assert worked_solution(problem).text == f"“{problem.solution:g}”. {reason}"
