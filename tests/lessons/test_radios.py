"""Lesson 10's steps, on the networks that a reader's edits can make."""

import random
from itertools import combinations, product

import pytest

from mtrlab import MtrError, Network, close_beams, examples, solve, violations
from mtrlab.exercises import BeMaxWeight
from mtrlab.lessons.radios import guard_time, queues
from mtrlab.model.edits import with_node_at
from mtrlab.model.network import in_whole_slots, rebuilt
from mtrlab.panels import Step
from tests import oracle
from tests.lessons.screens import answered, asked, cases, edited, every_screen, said
from tests.lessons.test_proof import numbers
from tests.panels import reader


def placed(seed):
    net = edited(seed, most_links=8)
    rng = random.Random(seed)
    return rebuilt(net, positions={x: (3 * rng.random(), rng.random()) for x in net.nodes})


def test_the_beams_that_overlap_are_marked_and_drawn_as_edges():
    kinds = set()
    for net, step in cases("10: overlapping beams", map(placed, range(20))):
        pairs = close_beams(net)
        screen = step.screen()
        assert step.posed.answer == screen.board.marked() == {x for pair in pairs for x in pair}
        assert f"{len(pairs)} new edge" in screen.beside[0].figure()["layout"]["meta"]["alt"]
        assert ("No beams overlap" in said(screen)) == (not pairs)
        assert not pairs or numbers(screen.say.headline)[-1] < 30
        kinds.add(bool(pairs))
    assert kinds == {True, False}


def test_the_frame_with_overlaps_is_the_optimum():
    headlines = set()
    for net, step in cases("10: move a mast", map(placed, range(40))):
        best, without = (oracle.fewest_slots(net, conflicts=x) for x in (close_beams(net), ()))
        assert (step.posed.answer, numbers(step.posed.text)) == (best, [without])
        assert ("lengthen" in said(step.screen())) == (best > without)
        headlines.add(step.screen().say.headline[:16])
    assert len(headlines) == 3


def test_a_dragged_mast_is_solved_again_and_the_old_guess_is_not_judged():
    panel = Step("10: move a mast")
    reader.guess(panel, text="8")
    start = panel.network
    panel.network = with_node_at(start, 4, (2, 0.8))
    assert reader.verdict(panel) == "Answer: 10 slots."
    panel.network = start
    assert reader.verdict(panel) == "✓ Right: 8 slots."


def test_nodes_without_positions_overlap_as_they_are_drawn():
    panel = Step("10: overlapping beams", Network({(0, k): 1 for k in range(1, 15)}))
    reader.prompt(panel).receive({"do": "show"})
    assert "between 0→1 and 0→2 is only 25°" in reader.text(panel)


def fewest_slots_in(net, phases):
    """Over every choice of that many matchings, and every time for each. None if there is none."""
    totals = [
        sum(times)
        for chosen in combinations(oracle.allowed(net), phases)
        if all(any(x in m for m in chosen) for x, demand in net.demands.items() if demand)
        for times in product(range(1, max(net.demands.values()) + 1), repeat=phases)
        if not violations(net, zip(chosen, times, strict=True))
    ]
    return min(totals, default=None)


@pytest.mark.parametrize("seed", range(12))
def test_each_frame_is_the_shortest_with_so_few_phases(seed):
    net = examples.random_demands(
        examples.linear(4) if seed % 2 else examples.ring(3), high=4, seed=seed
    )
    expected = []
    for phases in range(1, len(oracle.allowed(net)) + 1):
        slots = fewest_slots_in(net, phases)
        if slots and (not expected or slots < expected[0][0]):
            expected.insert(0, (slots, phases))
    frames = guard_time.fewer_and_fewer_phases(net)
    found = [(sum(phase.duration for phase in frame), len(frame)) for frame in frames]
    assert found == expected and not any(violations(net, frame) for frame in frames)


def test_the_slider_passes_the_tie_and_each_verdict_follows_the_sums():
    example = Step("10: guard time").network
    assert answered("10: guard time", example).posed.answer == 1.5
    nets = [example, *(examples.random_network(4, 0.8, seed=seed) for seed in range(8))]
    for net, step in cases("10: guard time", nets):
        verdicts = []
        for screen in every_screen(step):
            *sums, tie = numbers(screen.say.detail)
            slots_a, phases_a, guard, a, slots_b, phases_b, _, b = sums[:8]
            assert tie == pytest.approx((slots_b - slots_a) / (phases_a - phases_b), abs=0.01)
            assert slots_a == solve(net).length and phases_b < phases_a
            assert (a, b) == (slots_a + phases_a * guard, slots_b + phases_b * guard)
            assert screen.say.headline.startswith("A is" if a < b else "B" if b < a else "A and B")
            verdicts.append(screen.say.headline[0])
        assert verdicts[1] + verdicts[-1] == "AB"  # the first is where the slider opens


def test_a_network_with_no_trade_off_or_with_huge_demands_says_so():
    with pytest.raises(MtrError, match=r"2 slots in 2 phases\. No frame has fewer"):
        asked("10: guard time", examples.linear(3, 1))
    with pytest.raises(MtrError, match="up to 1,000"):
        asked("10: guard time", examples.linear(3, 1001))


@pytest.mark.parametrize("title", ["10: random arrivals", "10: queues under 2P"])
def test_the_queues_do_what_the_sentence_says(title):
    for net, step in cases(title, [examples.four_node(), *map(edited, range(10))]):
        airtime = oracle.least_airtime(net)
        if "2P" in title:
            limit = airtime / oracle.least_airtime(net, "2p")
            assert step.posed.answer == pytest.approx(limit)
        else:
            limit = 1
            assert step.posed.answer == pytest.approx(60 * max(net.demands.values()) / airtime)
        _, *screens = every_screen(step)
        for load, screen in zip(queues.LOADS, screens, strict=True):
            waiting = screen.beside[0]["data"][-1]["y"][-1]
            assert f"ends with {waiting:,} packet" in said(screen)
            assert ("are stable" in said(screen)) == (load < limit - 1e-9)
            assert ("grow without end" in said(screen)) == (load > limit + 1e-9)
            if abs(load - limit) > 0.09:
                assert (waiting > 200) == (load > limit)


def test_the_max_cut_and_the_race():
    for net, step in cases("10: the max-cut", map(edited, range(10))):
        demands = in_whole_slots(net).demands
        weights = {cut: sum(map(demands.get, cut)) for cut in oracle.cuts(net.links)}
        most = max(weights.values())
        assert all(step.posed.is_right(cut) == (weights[cut] == most) for cut in weights)
        assert numbers(step.screen().say.headline)[-1] == most
        lengths = [solve(net, method).length for method in ("hwf", "mdf", "max-cut")]
        assert numbers(step.screen().say.detail)[1:] == [oracle.fewest_slots(net), *lengths]


@pytest.mark.parametrize("seed", range(5))
def test_the_exercise_accepts_just_the_heaviest_matchings(seed):
    problem = BeMaxWeight(seed)
    weights = {
        cut: sum(map(problem.net.demands.get, cut)) for cut in oracle.cuts(problem.net.links)
    }
    for cut, weight in weights.items():
        assert problem.judge(cut).right == (weight == max(weights.values()))
    assert not problem.judge(frozenset(problem.net.links)).right
