"""Lesson 2: each answer, and each claim of its sentences, against brute force."""

import pytest

from mtrlab import MtrError, Network, examples, panels, words
from tests import oracle
from tests.lessons.screens import answered, asked, cases, edited, said
from tests.panels import reader

NETS = [examples.four_node(), examples.five_node(), oracle.awkward_network(), Network({(1, 2): 1})]
NETS += [edited(seed, most_links=10) for seed in range(30)]


def turned(links):
    return {(head, tail) for tail, head in links}


def is_matching(links):
    return not any(a[1] == b[0] for a in links for b in links)


def independent_sets(net):
    apart = (x for x in oracle.subsets(net.nodes) if not any({*link} <= x for link in net.links))
    return oracle.maximal(apart)


def induced_by(net, nodes):
    return [frozenset(link for link in net.links if link[end] in nodes) for end in (0, 1)]


def test_turn_round():
    for net, step in cases("2: turn round", NETS):
        mine, given = step.screen().parts
        assert given.active and is_matching(given.active)
        assert step.posed.answer == mine.active == turned(given.active) <= set(net.links)
        assert all(f"{a}→{b} becomes {b}→{a}" in said(step.screen()) for a, b in given.active)
    with pytest.raises(MtrError, match="No link here has a way back"):
        asked("2: turn round", Network({(1, 2): 1, (2, 3): 1}))


def test_try_to_break_it_gives_its_reason_whatever_is_picked():
    seen = set()
    for net, step in cases("2: try to break it", NETS):
        assert step.posed.answer is False
        for links in (), net.links[:1], net.links:
            step.reader = step.reader.picking(links)
            screen = step.screen()
            assert f"{len(oracle.allowed(net))} in all, and none broke" in said(screen)
            mine, mirror = screen.parts
            assert mirror.active == turned(mine.active) <= set(mirror.net.links)
            assert ("not a matching" in said(screen)) != is_matching(mine.active)
            seen.add(is_matching(mine.active))
    assert seen == {True, False}


def test_swap_roles():
    swapped = {"sends": "receives", "receives": "sends", "is idle": "is idle"}
    for _, step in cases("2: swap roles", NETS):
        mirror, given, table = step.screen().parts
        assert given.active and is_matching(given.active) and mirror.active == turned(given.active)
        assert step.posed.answer == {head for _, head in given.active}
        assert step.posed.answer == {node for node, _, role in table.rows if role == "sends"}
        assert all(swapped[before] == after for _, before, after in table.rows)


def test_one_set_two_matchings():
    seen = set()
    for net, step in cases("2: one set, two matchings", NETS):
        screen = step.screen()
        nodes = screen.board.look["ringed"]
        assert nodes in independent_sets(net)
        sending, receiving = induced_by(net, nodes)
        assert receiving and step.posed.answer == receiving
        assert [picture.active for picture in screen.parts] == [receiving, sending]
        are_transposes = turned(sending) == receiving
        assert ("for free" in said(screen)) == are_transposes
        assert ("One node alone" in said(screen)) == (len(nodes) == 1)
        seen.add((are_transposes, len(nodes) == 1))
    assert len(seen) == 4


def test_induce_them_all():
    seen = set()
    for net, step in cases("2: induce them all", [*NETS, examples.grid(2, 4)]):
        full = oracle.allowed(net)
        induced = full & {x for nodes in independent_sets(net) for x in induced_by(net, nodes)}
        assert step.posed.answer == (induced == full)
        share = f"{len(induced)} of the {len(full)} maximal matchings"
        if induced == full:
            share = f"every maximal matching, {len(full)} in all"
        assert share in said(step.screen())
        cards = step.screen().parts[1].cards
        assert all(
            (caption == "not induced" or "M′" in caption) == box for _, caption, box in cards
        )
        assert all((links not in induced) == box for links, _, box in cards)
        assert any(box for _, _, box in cards) == (induced != full)  # even in a list cut short
        assert ("are drawn" in said(step.screen())) == (len(cards) < len(full))
        seen.add((induced == full, len(cards) < len(full)))
    assert {(True, False), (False, False), (False, True)} <= seen


def test_reverse_the_traffic():
    for net, step in cases("2: reverse the traffic", NETS[:22]):
        night = Network({(head, tail): d for (tail, head), d in net.demands.items()})
        slots = words.slots(oracle.fewest_slots(night))
        assert step.posed.answer == "stays the same"
        assert said(step.screen()).endswith(f"also gives {slots}.")
        day, night = (figure["layout"]["meta"]["alt"] for figure in step.screen().beside)
        assert f"of {slots}:" in day and f"of {slots}:" in night
        assert "idles" not in day + night  # that mark would mean waste
        assert day.count(" sends ") == night.count(" receives ") > 0


@pytest.mark.parametrize(
    ("demands", "claim"),
    [
        ({(1, 2): 2, (2, 1): 2}, "happens to serve Tᵀ as well"),
        ({(1, 2): 2, (2, 1): 0.5}, "too few slots for 2→1."),
        ({("a", "b"): 1}, "too few slots for b→a."),
    ],
)
def test_the_tab_says_whether_the_frame_would_do_unturned(demands, claim):
    assert claim in reader.text(panels.Transpose(Network(demands), tab="Whole frames"))


@pytest.mark.parametrize(
    "name", ["turn round", "swap roles", "one set, two matchings", "reverse the traffic"]
)
def test_a_step_that_needs_no_list_of_matchings_takes_sixteen_crowded_nodes(name):
    assert said(answered(f"2: {name}", examples.random_network(16, p=0.35, seed=1)).screen())
