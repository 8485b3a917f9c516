"""Lesson 3: each answer, and each claim of its sentences, against brute force."""

import math
import re
from dataclasses import replace

from mtrlab import Network, examples, solve, words
from mtrlab.lessons.five_node.induced import the_loss
from tests import oracle
from tests.lessons.screens import answered, asked, cases, edited, said

FIVE = examples.five_node()
NETS = [FIVE, examples.ring(6, 1), oracle.awkward_network(), Network({(1, 2): 1})]
NETS += [edited(seed, most_nodes=6) for seed in range(30)]


def is_matching(links):
    return not any(a[1] == b[0] for a in links for b in links)


def inductions(net):
    """Each way to induce a matching, as the lesson words it, with that matching."""
    apart = (x for x in oracle.subsets(net.nodes) if not any({*link} <= x for link in net.links))
    found = {}
    for nodes in oracle.maximal(apart):
        name = "{" + ", ".join(str(node) for node in net.nodes if node in nodes) + "}"
        for end, verb in enumerate(["sends", "receives"]):
            found[f"{name} {verb}"] = frozenset(x for x in net.links if x[end] in nodes)
    return found


def check_neighbours(text, net, links):
    """The text names two senders that are linked, and two receivers that are."""
    for end, role in enumerate(["senders", "receivers"]):
        nodes = {link[end] for link in links}
        pairs = [link for link in net.links if {*link} <= nodes]
        assert any(f"{role} {a} and {b} are neighbours" in text for a, b in pairs)


def test_which_set():
    counts = set()
    for net, step in cases("3: which set", NETS):
        links = step.screen().board.active
        ways = [way for way, induced in inductions(net).items() if induced == links]
        right = [x for x in step.posed.choices if any(way.startswith(f"{x} ") for way in ways)]
        assert right == [x for x in step.posed.choices if step.posed.is_right(x)]
        for choice in right:
            text = said(answered("3: which set", net, choice).screen())
            assert text.startswith(f"The set {choice} ") and any(way in text for way in ways)
        counts.add(len(right))
    assert {1, 2} <= counts and 0 not in counts


def test_hunt():
    seen = set()
    for net, step in cases("3: hunt", NETS):
        ways = inductions(net)
        finds = oracle.allowed(net) - set(ways.values())
        assert set(step.posed.answers) == (finds or {frozenset()})
        assert said(step.screen()).startswith("There is none.") == (not finds)
        seen.add(bool(finds))
        before = asked("3: hunt", net)
        for links in oracle.allowed(net):
            step.reader = before.reader = before.reader.picking(links)
            if links in finds:
                assert said(before.screen()) == "This one is maximal."
                check_neighbours(said(step.screen()), net, links)
            else:
                way = re.search(r"get when (.+)\.", said(before.screen()))[1]
                assert ways[way] == links and way in step.posed.fault_of(links)
    assert seen == {True, False}


def test_an_induced_pick_is_told_its_set_and_that_the_picture_has_changed():
    step = answered("3: hunt", FIVE, frozenset({(1, 2), (1, 3), (5, 4)}))
    _, detail, tone = step.verdict(step.screen())
    assert "That is induced: {1, 5} sends." in detail and "now drawn" in detail and tone == "bad"


def test_links_that_fit_only_one_at_a_time_are_offered_with_or():
    step = asked("3: hunt again", examples.ring(6, 1))
    step.reader = step.reader.picking([(1, 6), (2, 3), (5, 6)])
    assert "room for 4→3 or 5→4" in said(step.screen())


def test_count_them():
    seen = set()
    one_way = FIVE.without_links([(3, 1)])
    for net, step in cases("3: count them", [*NETS, one_way]):
        full, ways = oracle.allowed(net), inductions(net)
        missed = full - set(ways.values())
        assert step.posed.answer == len(full)
        assert words.counted(len(full - missed), "maximal matching") + "." in step.posed.text
        text = said(step.screen())
        assert (f"miss {len(missed)}," if missed else "induce them all") in text
        picture, gallery = step.screen().parts
        assert not missed or picture.active in missed
        for links, caption, has_box in gallery.cards:
            assert links in missed if has_box else ways[caption] == links
        assert ("are drawn" in text) == (len(gallery.cards) < len(full))
        if "transpose" in text:
            assert {frozenset(link[::-1] for link in links) for links in missed} == missed
        seen.add((bool(missed), "transpose" in text))
    assert seen == {(False, False), (True, False), (True, True)}


def fewest_slots_of(net, matchings):
    states = {tuple(math.ceil(demand) for demand in net.demands.values())}
    slots = 0
    while all(map(any, states)):
        states = {
            tuple(max(0, d - (link in links)) for link, d in zip(net.links, left, strict=True))
            for left in states
            for links in matchings
            if net.links[next(k for k, d in enumerate(left) if d)] in links
        }
        slots += 1
    return slots


def test_what_is_lost():
    seen = set()
    crowd = examples.fully_connected(5, 1)
    sparse = examples.fully_connected(4, 0).with_demands({(1, 2): 1, (3, 4): 1})
    nets = [crowd, sparse, FIVE.with_demands({(1, 3): 3, (2, 3): 3, (5, 4): 3})]
    for net, step in cases("3: what is lost", nets + [edited(x, 5, 10) for x in range(20)]):
        induced = set(inductions(net).values())
        restricted, best = fewest_slots_of(net, induced), oracle.fewest_slots(net)
        assert step.posed.answer == best and f"need {words.slots(restricted)} " in step.posed.text
        text = said(step.screen())
        used = step.screen().board.active
        if restricted == best:
            assert "are enough" in text and not used
            seen.add("nothing")
            continue
        assert f"loses {words.slots(restricted - best)}." in text
        assert is_matching(used) and not any(used <= links for links in induced)
        most = max(map(len, induced))
        if "at once" in text:
            assert (
                f"serves {len(used)} links at once. The largest induced one serves {most}" in text
            )
            assert most * best < sum(map(math.ceil, net.demands.values()))
            seen.add("size")
        else:
            check_neighbours(text, net, used)
            seen.add("neighbours")
    assert seen == {"nothing", "size", "neighbours"}


def test_no_loss_is_claimed_or_denied_without_a_proof():
    best = solve(FIVE)
    text = said(the_loss(FIVE, best.phases, replace(best, lower_bound=2), "node"))
    assert text == "The loss is not known, as the optimum is between 2 and 3 slots."


def test_who_conflicts():
    seen = set()
    for net, step in cases("3: who conflicts", NETS):
        [link] = step.screen().board.look["lit"]
        others = {other for other in net.links if not is_matching({link, other})}
        assert step.posed.answer == others
        assert f"has {words.counted(len(others), 'line')} in" in said(step.screen())
        into, out = step.screen().say.detail.split(". Node ")
        for text, ends in (into, (1, 0)), (out, (0, 1)):
            ruled_out = [f"{x[0]}→{x[1]}" for x in net.links if x[ends[0]] == link[ends[1]]]
            assert (words.listed(ruled_out, 4) if ruled_out else "but no link goes") in text
            seen.add(bool(ruled_out))
    assert seen == {True, False}


def test_two_pictures():
    for net, step in cases("3: two pictures", NETS):
        full = oracle.allowed(net)
        most = max(map(len, full))
        assert set(step.posed.answers) == {links for links in full if len(links) == most}
        for links in [*full, frozenset(net.links[:1]), frozenset(net.links)]:
            step.reader = step.reader.picking(links)
            text = said(step.screen())
            assert ("a maximal independent set" in text) == (links in full)
            assert ("A line joins two" in text) != is_matching(links)


def test_the_loss_on_sixteen_crowded_nodes_needs_no_list_of_matchings():
    step = answered("3: what is lost", examples.random_network(16, p=0.35, seed=1))
    assert "are neighbours" in said(step.screen())
