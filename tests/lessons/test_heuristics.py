"""Lesson 5's steps and tabs, against a greedy loop that is written out here."""

import math
import re

import pytest

from mtrlab import MtrError, Network, examples, panels
from tests import oracle
from tests.lessons.screens import STEPS, answered, asked, cases, edited, every_screen, said
from tests.lessons.test_proof import arrows, numbers, optimum
from tests.panels import reader

NETS = [
    *map(edited, range(40)),
    Network({("Río", "town"): 2.5}, nodes=["Río", "town", "lone"]),
    examples.linear(2, (2.1, 2.9)),  # a tie, once they are rounded up
    examples.five_node(),
    Network({(1, 2): 2, (3, 2): 2}),
]


def clash(a, b):
    return a[0] == b[1] or a[1] == b[0]


def degree(link, left):
    return sum(clash(link, other) for other in left)


def greedy_rounds(net, rule):
    """For each round: the demand left, the queue, the links taken, and their time."""
    left = {link: math.ceil(demand) for link, demand in net.demands.items() if demand}
    queue = list(left)
    rounds = []
    while left:
        keys = left if rule == "HWF" else {link: degree(link, left) for link in left}
        queue = sorted((link for link in queue if link in left), key=keys.get, reverse=True)
        taken = []
        for link in queue:
            if not degree(link, taken):
                taken.append(link)
        time = min(left[link] for link in taken)
        rounds.append((left, queue, taken, time))
        left = {x: d - time * (x in taken) for x, d in left.items() if d > time or x not in taken}
    return rounds


def greedy_length(net, rule):
    return sum(time for *_, time in greedy_rounds(net, rule))


def with_only(net, demands):
    return net.with_demands(dict.fromkeys(net.links, 0) | demands)


def test_each_link_is_taken_or_skipped_for_a_true_reason():
    reasons = set()
    for net, step in cases("5: take or skip", NETS):
        _, queue, taken, _ = greedy_rounds(net, "HWF")[0]
        [link] = arrows(net, step.posed.text)
        assert step.posed.answer == ("take" if link in taken else "skip")
        _, _, *walk = every_screen(step)
        for k, (link, screen) in enumerate(zip(queue, walk, strict=True)):
            headline, detail, _ = screen.say
            assert arrows(net, headline) == [link] and ("take" in headline) == (link in taken)
            assert screen.board.active == set(taken) & set(queue[: k + 1])
            assert ("The list ends here" in detail) == (link == queue[-1])
            assert ("first in the list" in detail) == (k == 0)
            if link not in taken:
                [blocker] = arrows(net, detail)
                node, role = re.match(r"Node (\w+) already (\w+)", detail).groups()
                end = role == "receives"
                assert blocker in screen.board.active
                assert node == str(blocker[end]) == str(link[not end])
                reasons.add(role)
    assert reasons == {"sends", "receives"}


def test_a_whole_round_is_hwfs_and_any_other_guess_is_told_its_first_fault():
    faults = set()
    for net, step in cases("5: a whole round", NETS):
        _, queue, taken, _ = greedy_rounds(net, "HWF")[0]
        headline, detail, _ = step.screen().say
        assert step.posed.answer == set(taken) and arrows(net, headline) == taken
        assert ("A skip does not end the round" in detail) == (taken != queue[: len(taken)])
        for link in net.links:
            fault = step.posed.fault_of(step.posed.answer ^ {link})
            if link in taken:
                assert "left out" in fault and arrows(net, fault) == [link]
            elif link in queue:
                named, blocker = arrows(net, fault)
                assert named == link and blocker in taken and clash(link, blocker)
                assert queue.index(blocker) < queue.index(link)
            else:
                assert "no demand" in fault
            faults.add((link in taken, link in queue))
    assert len(faults) == 3


@pytest.mark.parametrize(
    "title", ["5: take or skip", "5: a whole round", "5: run the matching", "5: a whole run"]
)
def test_the_demands_that_are_drawn_are_those_that_hwf_sorts(title):
    board = asked(title, examples.linear(2, (2.1, 2.9))).screen().board
    assert list(board.net.demands.values()) == [3, 3]


def test_a_wrong_round_is_told_its_fault_and_that_the_picture_has_changed():
    title = "5: a whole round"
    step = answered(title, STEPS[title].example, frozenset({(4, 3), (1, 3), (2, 3)}))
    detail = step.verdict(step.screen()).detail
    assert "You left out 1→2, which fits" in detail and "now drawn" in detail


def test_the_matching_runs_until_its_lightest_links_are_served():
    seen = set()
    for net, step in cases("5: run the matching", NETS):
        (left, _, taken, time), *later = greedy_rounds(net, "HWF")
        screen = step.screen()
        served = {link for link in taken if left[link] == time}
        assert step.posed.answer == time and set(arrows(net, said(screen))) == served
        assert (" has nothing" in said(screen)) == (len(served) == 1)
        assert ("the whole frame" in said(screen)) == (not later)
        assert screen.beside[0].net == with_only(net, later[0][0] if later else {})
        seen.add((len(served) == 1, not later))
    assert len(seen) == 4


def test_a_whole_run_lists_each_rounds_queue_or_says_that_it_is_cut_short():
    were_cut = set()
    for net, step in cases("5: a whole run", [*NETS, examples.fully_connected(4)]):
        rounds = greedy_rounds(net, "HWF")
        assert step.posed.answer == greedy_length(net, "HWF")
        _, *screens = every_screen(step)
        for (left, queue, taken, time), screen in zip(rounds, screens, strict=True):
            assert numbers(screen.say.headline)[-1] == step.posed.answer
            listed, takes = screen.say.detail.split("HWF takes")
            shown = arrows(net, listed)
            assert shown == queue or listed.endswith(f"and {len(queue) - len(shown)} more. ")
            assert shown == queue[: len(shown)]
            assert set(arrows(net, takes)) == set(taken) and numbers(takes) == [time]
            assert screen.board.net == with_only(net, left)
            were_cut.add(shown != queue)
    assert were_cut == {True, False}


def test_the_five_node_queue_has_the_link_that_hwf_takes():
    listed, takes = answered("5: a whole run", examples.five_node()).screen().say[1].split("takes")
    assert "4→5" in listed and "4→5" in takes


def test_any_link_of_the_highest_degree_is_right_and_is_the_one_explained():
    had_ties = set()
    for net, step in cases("5: most in the way", NETS):
        left, (head, *_), _, _ = greedy_rounds(net, "MDF")[0]
        most = degree(head, left)
        right = [link for link in left if degree(link, left) == most]
        assert [link for link in net.links if step.posed.is_right({link})] == right
        step.uncover(frozenset(right[-1:]))
        screen = step.screen()
        assert arrows(net, screen.say.headline) == right[-1:]
        assert numbers(screen.say.headline) == [most]
        assert set(screen.board.look["clashing"]) == {x for x in left if clash(x, right[-1])}
        tie = f"Of the {len(right)} links that tie, {head[0]}→{head[1]} is listed first"
        assert (tie in said(screen)) == (len(right) > 1)
        had_ties.add(len(right) > 1)
    assert had_ties == {True, False}


RACES = [
    *(examples.random_network(5, 0.7, high=6, seed=seed) for seed in range(15, 25)),
    examples.fully_connected(4, 2),
    examples.ring(5, 2),
    examples.mdf_loses(),
]


def test_the_race_names_the_winner_and_the_first_round_that_loses_the_optimum():
    seen = set()
    for net, step in cases("5: race on a chain", NETS + RACES):
        hwf, mdf = greedy_length(net, "HWF"), greedy_length(net, "MDF")
        assert step.posed.answer == ("neither" if hwf == mdf else "HWF" if hwf < mdf else "MDF")
        screen = step.screen()
        text = said(screen)
        if max(hwf, mdf) == optimum(net):
            assert numbers(text) == [hwf, mdf]
            continue
        loser = "HWF" if hwf >= mdf else "MDF"
        assert f"{loser} first goes wrong" in text and ("Both miss" in text) == (hwf == mdf)
        rounds = greedy_rounds(net, loser)
        number = used = rest = 0
        while used + rest <= optimum(net):
            *_, taken, time = rounds[number]
            number += 1
            used += time
            left = rounds[number][0]
            rest = optimum(with_only(net, left))
        assert screen.board.title == f"{loser}'s round {number}"
        assert f"least {used} + {rest} = {used + rest} slots instead of {optimum(net)}." in text
        is_later = max(hwf, mdf) > used + rest
        assert (f"Later rounds make it {max(hwf, mdf)}." in text) == is_later
        waiting = screen.board.look["bottleneck"]
        assert set(arrows(net, text)) <= set(waiting) <= set(left) - set(taken)
        if "must take turns" in text:
            assert oracle.dearest_matching(dict.fromkeys(waiting, 1)) == 1
            assert sum(left[link] for link in waiting) == rest
        seen |= {step.posed.answer, is_later, *re.findall("take turns|The bottleneck", text)}
    assert seen == {"HWF", "MDF", "neither", True, False, "take turns", "The bottleneck"}


def test_the_reason_reaches_the_number_in_the_chart():
    text = said(answered("5: race in a crowd", examples.mdf_loses()).screen())
    assert text.endswith("instead of 14. Later rounds make it 18.")


def test_the_penalty_is_against_the_true_optimum_which_is_drawn_without_waste():
    seen = set()
    for net, step in cases("5: cost penalty", NETS[:15] + RACES[:15]):
        hwf, best = greedy_length(net, "HWF"), optimum(net)
        penalty = 100 * (hwf - best) / best
        screen = step.screen()
        assert numbers(step.posed.text) == [hwf, best]
        assert step.posed.answer == pytest.approx(penalty)
        assert ("HWF is optimal" in said(screen)) == (hwf == best)
        if penalty:
            expected = [hwf, best, best, penalty, 100 * best / hwf]
            assert numbers(said(screen)) == pytest.approx(expected, rel=5e-3)
        assert "idles" not in screen.beside[-1]["layout"]["meta"]["alt"]
        seen.add(hwf == best)
    assert seen == {True, False}


@pytest.mark.parametrize("title", [title for title in STEPS if title.startswith("5")])
def test_a_network_with_no_demand_is_refused(title):
    with pytest.raises(MtrError, match="No link has any demand"):
        asked(title, examples.linear(3, 0))


def test_the_tabs_are_true_of_any_network():
    panel = panels.Heuristics()
    for net in [*NETS[:5], *RACES[:3], examples.linear(3, 0)]:
        panel.network = net
        hwf, mdf = greedy_length(net, "HWF"), greedy_length(net, "MDF")
        panel.open_tab("Step through").clock.receive({"to": 10**6})
        assert f"HWF needs {hwf} slot" in reader.text(panel)
        assert ("That is optimal" in reader.text(panel)) == (hwf == optimum(net))
        panel.open_tab("Compare two rules")
        result = f"both need {hwf} slot" if hwf == mdf else f"wins, with {min(hwf, mdf)} slot"
        assert result in reader.text(panel)
        assert ("That is optimal" in reader.text(panel)) == (hwf == mdf == optimum(net))


@pytest.mark.parametrize(
    ("example", "verdict"),
    [
        ("A grid", "MDF wins, with 18 slots against 20"),
        ("Four fully connected", "HWF wins, with 14 slots against 18"),
    ],
)
def test_each_rule_loses_somewhere(example, verdict):
    panel = panels.Heuristics()
    panel.open_tab("Compare two rules").rules.example.value = example
    assert verdict in reader.text(panel)


def test_a_tie_changes_the_result():
    panel = panels.Heuristics()
    view = panel._view
    view.rules.example.value = "A line with ties"
    for backwards, verdict in (False, "cost penalty is 25%"), (True, "cost penalty of 0%"):
        view.rules.reverse_ties.value = backwards
        view.clock.receive({"to": 10**6})
        assert verdict in reader.text(panel)


def test_the_race_shows_the_round_in_which_the_loser_goes_wrong():
    panel = panels.Heuristics(examples.hwf_loses(), tab="Compare two rules")
    picture, hwf, mdf = reader.figures(panel)
    assert "HWF's round 1" in picture.layout.title.text
    assert "Bottleneck: 5→6 and 8→5." in picture.layout.meta["alt"]
    assert "leaves 5→6 and 8→5 waiting for 4 slots" in reader.text(panel)
    assert [(box.x0, box.x1) for box in hwf.layout.shapes] == [(20, 20), (0, 4)]
    assert len(mdf.layout.shapes) == 1


def test_the_stepper_strikes_a_link_out_only_once_it_is_skipped():
    panel = panels.Heuristics()
    panel._view.clock.receive({"to": 2})  # 6→5 and 4→3 are taken, which blocks 3→4 and 5→6
    graph = reader.figures(panel)[1].layout.meta["alt"]
    assert graph.endswith("Active: 4→3 and 6→5. Highlighted: 3→4.")
    assert "Next is 3→4" in reader.text(panel)
    panel._view.clock.receive({"by": 1})
    graph = reader.figures(panel)[1].layout.meta["alt"]
    assert graph.endswith("Highlighted: 5→6. Struck out: 3→4.")


def test_a_broken_rule_is_explained_and_the_others_still_work():
    def broken(link, left):
        return 1 / 0

    panel = panels.Heuristics(rules=[broken])
    assert "Rule 'broken' failed on link (1, 2)" in reader.text(panel)
    panel._view.rules.menus[0].value = "mdf"
    assert "Round 1: sort the links" in reader.text(panel)
    with pytest.raises(MtrError, match="rules must be"):
        panels.Heuristics(rules=["hwf"])


def test_a_scheduler_is_raced_but_not_stepped_through():
    def dawdles(net):
        return [([], 2), *(({link}, demand + 1) for link, demand in net.demands.items())]

    def forgets(net):
        return []

    panel = panels.Heuristics(examples.hwf_loses(), rules=[forgets, dawdles])
    assert [name for _, name in panel._view.rules.menus[0].options] == ["hwf", "mdf", "hybrid"]
    race = panel.open_tab("Compare two rules")
    total = 2 + sum(demand + 1 for demand in panel.network.demands.values())
    assert f"HWF wins, with 20 slots against {total}." in reader.text(panel)
    race.rules.menus[1].value = "forgets"
    assert "Scheduler 'forgets' gave a wrong frame" in reader.text(panel)
    race.rules.menus[1].value = "max-cut"
    assert "max-cut wins, with 19 slots against 20." in reader.text(panel)


def test_a_whole_round_gives_the_order_of_a_tie_before_and_after_the_guess():
    tied = examples.four_node((6, 7, 3, 4, 9, 5, 2, 9))
    note = "Links that tie start in this order: 3→1 and 4→3."
    assert note in said(asked("5: a whole round", tied).screen())
    assert note in said(answered("5: a whole round", tied).screen())
