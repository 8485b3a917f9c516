"""Lesson 1: each answer, and each claim of its sentences, against brute force."""

import math
import random
import re
from itertools import combinations

import pytest

from mtrlab import MtrError, Network, examples, panels, words
from mtrlab.panels import Step
from mtrlab.text.programs import write_equation_1, write_equation_2
from tests import oracle
from tests.lessons.screens import answered, asked, cases, edited, every_screen, said
from tests.panels import reader

FOUR = examples.four_node()
CROWD = examples.fully_connected(5, 1)
# A link idles here, but the crowd alone makes 2P lose.
CROWD_AND_STAR = CROWD.with_demands({(6, 7): 2, (6, 8): 1})
NETS = [FOUR, oracle.awkward_network(), Network({(1, 2): 1}), examples.ring(5, 1)]
NETS += [edited(seed, most_links=10) for seed in range(30)]


def links_in(text, net):
    return {link for link in net.links if f"{link[0]}→{link[1]}" in text}


def is_matching(links):
    return not any(a[1] == b[0] for a in links for b in links)


def turns(net):
    return {
        node: max([0] + [math.ceil(d) for link, d in net.demands.items() if link[0] == node])
        for node in net.nodes
    }


def some_picks(net, count=8):
    rng = random.Random(len(net.links))
    sizes = [rng.randint(1, min(4, len(net.links))) for _ in range(count)]
    return [frozenset(rng.sample(net.links, size)) for size in sizes]


def verdict(step):
    return " ".join(step.verdict(step.screen())[:2]).strip()


def test_share_a_slot():
    seen = set()
    for net, step in cases("1: share a slot", NETS):
        full = oracle.allowed(net)
        most = max(map(len, full))
        assert set(step.posed.answers) == {links for links in full if len(links) == most}
        for links in [*full, *some_picks(net)]:
            step.reader = step.reader.picking(links)
            text = said(step.screen())
            fault = step.posed.fault_of(links)
            if not is_matching(links):
                node = re.match(r"Not a matching. Node (.+?) would send", text)[1]
                assert node in {str(a) for a, _ in links} & {str(b) for _, b in links}
                assert fault.startswith("R3 breaks")
            elif links in full:
                assert text.endswith(f"No matching here has more than {most}.")
                assert ("Every link is on" in text) == (len(links) == len(net.links))
                assert len(links) == most or fault == "Another choice has more links."
            else:
                room = {x for x in net.links if x not in links and is_matching(links | {x})}
                assert links_in(text, net) == room and len(links_in(fault, net) & room) == 1
            seen.add((is_matching(links), links in full, len(links) == most))
    assert {(False, False, False), (True, False, False), (True, True, False)} <= seen


def test_read_a_matrix():
    for net, step in cases("1: read a matrix", NETS):
        given = step.posed.answer
        assert given and is_matching(given)
        assert all(f"row {a}, column {b}" in said(step.screen()) for a, b in given)
        [_, matrix] = asked("1: read a matrix", net).screen().parts
        assert matrix["data"] == step.screen().parts[1]["data"]


def test_fill_the_slot():
    for net, step in cases("1: fill the slot", NETS):
        full = oracle.allowed(net)
        [given] = asked("1: fill the slot", net).screen().board.active
        assert links_in(step.posed.text, net) == {given}
        for links in [*(x - {given} for x in full), *some_picks(net)]:
            is_right = links | {given} in full
            assert step.posed.is_right(links) == is_right
            assert bool(step.posed.fault_of(links)) != is_right
        picture, gallery = step.screen().parts
        assert given in picture.active and picture.active in full
        assert f"has {words.counted(len(full), 'maximal matching')}." in said(step.screen())
        assert {frozenset(card.links) for card in gallery.cards} <= full
        assert ("first 12" in said(step.screen())) == (len(gallery.cards) < len(full))


@pytest.mark.parametrize(
    ("title", "picked", "fault"),
    [
        ("1: share a slot", [(1, 3), (3, 4)], "R3 breaks at node 3."),
        ("1: fill the slot", [(4, 3)], "There was room for 1→2."),
        ("1: fill the slot", [(2, 3)], "now drawn: 2→3 and 4→3."),  # it keeps what was right
    ],
)
def test_a_wrong_pick_is_told_its_fault_and_that_the_picture_has_changed(title, picked, fault):
    text = verdict(answered(title, FOUR, frozenset(picked)))
    assert fault in text and "now drawn" in text


def test_share_out_the_time():
    for net, step in cases("1: share out the time", NETS):
        best = oracle.fewest_slots(net)
        assert step.posed.answer == best
        assert said(step.screen()).endswith(f"is shorter: the optimum is {words.slots(best)}.")
        times = step.reader.work
        assert sum(times.values()) == best and set(times) <= oracle.allowed(net)

        k = next(k for k, card in enumerate(step.screen().parts[1].cards) if card.links in times)
        shortest = step.screen().parts[1]
        step.reader = shortest.clicked(f"+{k}")
        assert said(step.screen()).endswith(f"But the optimum is {words.slots(best)}.")
        step.reader = shortest.clicked(f"-{k}")
        served = {x: sum(t for m, t in step.reader.work.items() if x in m) for x in net.links}
        lacking = {link for link in net.links if served[link] < net.demands[link]}
        assert lacking and links_in(said(step.screen()), net) == lacking


def test_times_by_hand_must_serve_every_demand_and_may_be_checked_again():
    step = asked("1: share out the time", FOUR)

    def click(*targets):
        for target in targets:
            step.reader = step.screen().parts[1].clicked(target)

    click("+0", "+1", "+2", "-5")
    with pytest.raises(MtrError, match="Not served yet: 3→4"):
        step.check()
    click("+2")
    step.check()
    assert verdict(step) == "Your guess: 4 slots. Answer: 3 slots."
    step.reader = step.screen().controls[0].action()
    assert "1 + 1 + 1 = 3 slots" in said(step.screen()) and verdict(step) == "Answer: 3 slots."
    step.check()
    assert verdict(step) == "Right: 3 slots."


def test_times_that_are_showing_as_the_answer_follow_an_edit():
    step = Step("1: share out the time")
    reader.prompt(step).receive({"do": "show"})
    step.network = net = FOUR.with_demands({(2, 1): 9})
    assert f"is shorter: the optimum is {oracle.fewest_slots(net)} slots" in reader.text(step)


def test_take_turns():
    seen = set()
    for net, step in cases("1: take turns", NETS):
        assert step.posed.answer == oracle.fewest_slots(net, "2p")
        turn = turns(net)
        among = [(a, b) for a, b in net.links if turn[a] and turn[b]]
        sides = oracle.subsets(net.nodes)
        two_will_do = any(all((a in x) != (b in x) for a, b in among) for x in sides)
        _, *slots = every_screen(step)
        assert len(slots) == step.posed.answer
        for screen in slots:
            assert ("Two turns are not enough" in said(screen)) != two_will_do
            sending = [node for node in net.nodes if node in dict(screen.board.active)]
            assert screen.say.headline == f"Sending now: {words.listed(sending)}."
            assert screen.board.active == {x for x in net.links if x[0] in sending}
            assert is_matching(screen.board.active)
        for node in net.nodes:
            assert sum(node in dict(screen.board.active) for screen in slots) == turn[node]
        seen.add(two_will_do)
    assert seen == {True, False}


def test_nodes_are_said_to_follow_their_neighbours_only_if_they_do():
    chain = examples.linear(6, 1)
    assert "Nobody needs a timetable" in said(answered("1: take turns", chain).screen())
    uneven = said(answered("1: take turns", chain.with_demands({(1, 2): 10})).screen())
    assert "Neighbours never send together" in uneven and "timetable" not in uneven


def test_a_ring_through_a_node_with_nothing_to_send_needs_no_third_turn():
    step = answered("1: take turns", Network({(1, 2): 1, (2, 1): 1, (2, 3): 0, (3, 1): 0}))
    assert verdict(step) == "Answer: 2 slots." and "two turns" not in said(step.screen())


def test_hold_the_air():
    seen = set()
    for net, step in cases("1: hold the air", NETS):
        [node] = [x for x in net.nodes if step.posed.text.startswith(f"Node {x} sends")]
        turn = turns(net)[node]
        assert turn and f"sends for {words.slots(turn)}." in step.posed.text
        own = {link for link in net.links if link[0] == node}
        held = {link for link in own if net.demands[link] <= turn - 1}
        assert step.posed.answer == held

        others = [link for link in net.links if net.demands[link] and link not in own]
        freed = {x for x in others if is_matching(own - held | {x}) and not is_matching(own | {x})}
        screen = step.screen()
        named = links_in(screen.say.detail, net)
        assert named <= freed and bool(named) == bool(freed)
        assert screen.parts[1].active == own - held | named and is_matching(own - held | named)
        assert ("busy to the end" in said(screen)) == (not held)
        seen.add((bool(held), bool(freed)))
    assert seen == {(False, False), (True, False), (True, True)}


def test_what_2p_loses_and_why():
    seen = set()
    both = CROWD.with_demands({(1, 2): 2, (3, 2): 2, (4, 2): 2})
    for net, step in cases("1: what 2P loses", [*NETS, CROWD, CROWD_AND_STAR, both]):
        turn = turns(net)
        two_phase, best = oracle.fewest_slots(net, "2p"), oracle.fewest_slots(net)
        assert step.posed.answer == two_phase
        picture, *timelines = step.screen().parts
        alts = [figure["layout"]["meta"]["alt"] for figure in timelines]
        assert f"of {words.slots(best)}:" in alts[1] and "idles" not in alts[1]
        text = said(step.screen())
        assert ("No link is idle" in text) == ("idles" not in alts[0])
        assert ("no time is lost" in text) == (two_phase == best)

        filled = best
        if two_phase > best:
            filled = oracle.fewest_slots(Network({link: turn[link[0]] for link in net.links}))
        losses = [int(x) for x in re.findall(r"adds (\d+)", text)]
        assert losses == [lost for lost in (filled - best, two_phase - filled) if lost]
        assert ("The wait" in text, "The rule" in text) == (filled > best, two_phase > filled)

        ringed = picture.marked()
        assert all({x, x[::-1]} & set(net.links) for x in combinations(ringed, 2))
        assert not ringed or sum(turn[node] for node in ringed) == two_phase
        seen |= {(filled > best, two_phase > filled), bool(ringed)}
    assert seen == {(False, False), (True, False), (False, True), (True, True), True, False}


@pytest.mark.parametrize(
    ("net", "reason"),
    [
        (FOUR, "up to 3 slots. The wait for the heaviest links adds 1 slot."),
        (CROWD, "No link is idle. The rule that neighbours never send together adds 1 slot."),
        (CROWD_AND_STAR, "slot. The rule that neighbours never send together adds 1 slot."),
        (Network({(1, 2): 0.5}), "No link is idle, and no time is lost. Demands are rounded up."),
    ],
)
def test_compare_blames_idling_only_where_it_costs_time(net, reason):
    assert reason in reader.text(panels.FourNode(net, tab="Compare"))


@pytest.mark.parametrize(("write", "method"), [(write_equation_1, ""), (write_equation_2, "2p")])
def test_the_written_program_is_solved_by_the_times_that_it_lists(write, method):
    for net in NETS[:16]:
        for integer, best in (True, oracle.fewest_slots), (False, oracle.least_airtime):
            objective, constraints, solution = write(net, integer)
            total = best(net, method)
            assert objective.detail.endswith(f"total is {words.slots(round(total, 9))}.")
            x = dict(time.split("\xa0=\xa0") for _, _, time in solution.rows)
            assert sum(map(float, x.values())) == pytest.approx(total, abs=0.01)
            for _, needs, gets in constraints.rows:
                assert float(gets) >= float(needs.split("≥")[1])


@pytest.mark.parametrize(
    "name", ["share out the time", "take turns", "hold the air", "what 2P loses"]
)
def test_a_question_says_when_demands_are_rounded(name):
    assert "rounded up" in asked(f"1: {name}", FOUR.with_demands({(1, 2): 0.5})).posed.text
    assert "rounded up" not in asked(f"1: {name}", FOUR).posed.text


@pytest.mark.parametrize("name", ["read a matrix", "take turns", "hold the air", "what 2P loses"])
def test_a_step_that_needs_no_list_of_matchings_takes_sixteen_crowded_nodes(name):
    assert said(answered(f"1: {name}", examples.random_network(16, p=0.35, seed=1)).screen())


def test_what_mtr_gains_blames_a_node_only_if_it_sets_the_length():
    reasons = set()
    nets = [examples.four_node(), examples.ring(3, 1), *(edited(x, 5, 8) for x in range(20))]
    for net, step in cases("1: what MTR gains", nets):
        conventional, best = oracle.fewest_slots(net, "conventional"), oracle.fewest_slots(net)
        screen = step.screen()
        assert step.posed.answer == conventional
        for node in screen.board.look["ringed"]:
            assert sum(math.ceil(d) for x, d in net.demands.items() if node in x) == conventional
        gain = f"{conventional / best:.3g} times" if best < conventional else "gains nothing"
        assert gain in said(screen)
        reasons.add(bool(screen.board.look["ringed"]))
    assert reasons == {True, False}
