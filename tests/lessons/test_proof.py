"""Lesson 7's steps and tabs. `optimum` and `check_argument` serve the other lessons' tests too."""

import math
import random
import re
from fractions import Fraction
from functools import cache
from itertools import combinations, permutations

import pytest
from scipy.optimize import linprog

from mtrlab import MtrError, Network, examples, panels, solve
from mtrlab.text.proofs import what_prices_prove, why_no_shorter
from tests import oracle
from tests.lessons.screens import answered, asked, cases, edited, said
from tests.panels import reader

K4 = examples.fully_connected(4)
# Each has a proof that small random networks seldom need.
ODD_ONES = [
    K4,
    examples.ring(5, 1),
    examples.fully_connected(4, (1, 1, 1, 1, 2, 1, 1, 1, 1, 2, 1, 2)),
    examples.fully_connected(6, list(map(int, "002021001111120022122121011121"))),
    examples.linear(2, 0.5),
    Network({("Río", "town"): 2.5}, nodes=["Río", "town", "lone"]),
]
NETS = [*map(edited, range(25)), *ODD_ONES]


def rounded(net):
    return net.with_demands({link: math.ceil(demand) for link, demand in net.demands.items()})


@cache
def optimum(net, method="optimal"):
    """Whole slots, by an integer program over every pattern: the oracle's search is too slow."""
    patterns = list(oracle.allowed(net, method))
    rows = [[-(link in pattern) for pattern in patterns] for link in net.links]
    needs = [-math.ceil(demand) for demand in net.demands.values()]
    return round(linprog([1] * len(patterns), rows, needs, integrality=1).fun)


def arrows(net, text):
    by_name = {f"{tail}→{head}": (tail, head) for tail, head in net.links}
    return [by_name[name] for name in re.findall(r"\w+→\w+", text)]


def numbers(text):
    """Those that are no part of a link's name."""
    found = re.findall(r"\d+(?:\.\d+)?", re.sub(r"\w+(→\w+)+", "", text))
    return [float(number) for number in found]


def whole(airtime):
    return math.ceil(airtime - 1e-6)


def has_crowd(net, size):
    """Do this many nodes all send to each other?"""
    groups = combinations(net.nodes, size)
    return any(all(net.demands.get(x) for x in permutations(group, 2)) for group in groups)


def check_argument(net, text, marked=None):
    """Check why no frame is shorter, and the links marked as the bottleneck. Gives its kind."""
    net = rounded(net)
    argument = re.search(r"(Link|No two|At most|There are prices).*? slots?\.(?! Their)", text)[0]
    links = arrows(net, argument)
    *_, value = numbers(argument)
    assert value <= oracle.least_airtime(net) + 1e-3
    if " more " not in argument.replace("more than", ""):
        named = Network({link: net.demands[link] for link in links})
        assert value <= oracle.least_airtime(named) + 1e-3
        if not argument.startswith("There are"):
            share = numbers(argument)[0] if argument.startswith("At most") else 1
            assert oracle.dearest_matching(dict.fromkeys(links, 1)) == share
            assert value == pytest.approx(sum(named.demands.values()) / share, abs=1e-3)

    if whole(value) == optimum(net):
        assert "Whole slots need" not in text
        assert (f"In whole slots that is {optimum(net)}." in text) == (value < optimum(net))
        assert marked is None or set(links) <= set(marked)
        return argument.split()[0]
    assert f"Whole slots need {optimum(net)}:" in text and not marked
    if "Sperner" in text:
        fewer = optimum(net) - 1
        assert has_crowd(net, math.comb(fewer, fewer // 2) + 1)
    return "Sperner" if "Sperner" in text else "search"


def check_screen(net, screen):
    return check_argument(net, said(screen), screen.board.look["bottleneck"])


def click(guessing, *parts):
    for part in parts:
        guessing.reader = guessing.screen().board.on_click(part)


def press(guessing, label):
    [button] = [x for x in guessing.screen().controls if getattr(x, "label", "") == label]
    guessing.reader = button.action()


def verdict(guessing):
    return guessing.verdict(guessing.screen())


def test_every_kind_of_argument_is_sound():
    nets = [rounded(net) for net in NETS if any(net.demands.values())]
    kinds = {check_argument(net, why_no_shorter(net, solve(net))) for net in nets}
    assert kinds == {"Link", "Links", "No", "At", "There", "Sperner", "search"}


def test_halves_that_add_up_to_one_slot_are_singular():
    net = examples.linear(2, 0.5)
    prices = dict.fromkeys(net.links, Fraction(1))
    assert what_prices_prove(net, prices).endswith("0.5 + 0.5 = 1 slot.")


def test_senders_are_right_just_if_their_cut_is_a_largest():
    for net, step in cases("7: choose the senders", NETS):
        most = max(map(len, oracle.cuts(net.links)))
        assert step.posed.is_right(step.posed.answer)
        for nodes in oracle.subsets(net.nodes):
            links = {(a, b) for a, b in net.links if a in nodes and b not in nodes}
            assert step.posed.is_right(nodes) == (len(links) == most)
            step.reader = step.reader.picking(nodes)
            screen = step.screen()
            assert screen.board.active == links
            assert numbers(screen.say.headline) == [len(links), most]


def test_the_best_prices_prove_the_airtime_and_are_a_bottleneck_only_if_that_is_met():
    seen = set()
    for net, step in cases("7: price a node", NETS):
        bound = whole(oracle.least_airtime(rounded(net)))
        is_met = bound == optimum(net)
        screen = step.screen()
        assert step.posed.answer == bound and screen.say.tone == "good"
        assert (f"A frame of {bound} exists, so it is optimal" in said(screen)) == is_met
        assert bool(screen.board.look["bottleneck"]) == is_met
        seen.add(is_met)
    assert seen == {True, False}


def test_any_prices_prove_what_the_step_says():
    rng = random.Random(0)
    tones = set()
    for net, step in cases("7: price a node", NETS[:20]):
        step.start_again()
        prices = {}
        for link in rng.sample(net.links, rng.randint(1, len(net.links))):
            place = rng.randrange(3)
            step.reader = step.reader.moved(step.screen().controls[0], place)
            click(step, link)
            prices[link] = Fraction(1, place + 1)
        most = oracle.dearest_matching(prices)
        worth = sum(price * math.ceil(net.demands[link]) for link, price in prices.items())
        screen = step.screen()
        assert numbers(screen.say.headline)[-1] == math.ceil(worth / most) <= optimum(net)
        assert numbers(screen.say.detail)[-1] == pytest.approx(float(worth / most), abs=1e-3)
        assert "/" not in screen.say.detail
        dearest = screen.beside[0].active
        assert sum(prices[link] for link in dearest) == most
        assert any(dearest <= cut for cut in oracle.cuts(net.links))

        step.check()
        is_best = math.ceil(worth / most) == step.posed.answer
        assert verdict(step).tone == ("good" if is_best else "bad")
        assert ("others prove" in said(step.screen())) != is_best
        tones.add(is_best)
    assert tones == {True, False}


RING = [(1, 2), (2, 3), (3, 4), (4, 5), (5, 1)]


def test_prices_that_prove_13_and_a_half_are_right_against_14():
    ring = dict(zip(RING, (5, 6, 5, 6, 5), strict=True))
    step = asked("7: price it yourself", Network(ring | {(6, 7): 14}))
    click(step, *RING)
    step.check()
    assert "prove 13.5, and so 14 whole slots" in said(step.screen())
    assert verdict(step) == ("Right: 14 slots.", "", "good")


def test_prices_that_prove_50_are_wrong_against_50_and_a_half_until_they_are_mended():
    ring = dict(zip(RING, (20, 20, 20, 20, 21), strict=True))
    step = asked("7: price a ring", Network(ring | {(6, 7): 50}))
    click(step, (6, 7))
    step.check()
    assert verdict(step) == ("Your guess: 50 slots.", "Answer: 51 slots.", "bad")
    assert not step.can_check

    click(step, (6, 7), *RING)
    assert "prove 50.5, and so 51 whole slots" in said(step.screen())
    assert step.can_check and verdict(step).tone == "plain"
    step.check()
    assert verdict(step) == ("Right: 51 slots.", "", "good")


def test_check_asks_for_a_price_first():
    with pytest.raises(MtrError, match="put a price on it first"):
        asked("7: price a node", K4).check()


def test_each_slot_is_said_to_be_on_course_just_if_the_optimum_is_still_in_reach():
    rng = random.Random(0)
    seen = set()
    for net, step in cases("7: meet the bound", [*NETS[:12], K4]):
        assert step.posed.answer == len(step.reader.work) == optimum(net)
        assert "it is optimal" in said(step.screen())
        step.start_again()
        left = rounded(net)
        for used in range(1, 4):
            slot = rng.choice(sorted(map(sorted, oracle.allowed(net))))
            click(step, *slot)
            press(step, "Add this slot")
            left = left.with_demands({link: max(0, left.demands[link] - 1) for link in slot})
            screen = step.screen()
            is_wasted = used + optimum(left) > optimum(net)
            assert screen.board.net.demands == left.demands
            assert ("wasted" in said(screen)) == is_wasted
            assert ("optimal" in said(screen)) == (not is_wasted and not optimum(left))
            if optimum(left):
                assert numbers(screen.say.headline) == [used, optimum(left), used + optimum(left)]
                check_screen(left, screen)
            seen.add((is_wasted, bool(optimum(left))))
    assert len(seen) == 4


def test_a_frame_that_is_too_long_can_be_mended_and_checked_again():
    step = asked("7: meet the bound", Network({(1, 2): 1, (3, 2): 1}))
    click(step, (1, 2))
    press(step, "Add this slot")
    with pytest.raises(MtrError, match="Some demand is left"):
        step.check()
    click(step, (3, 2))
    press(step, "Add this slot")
    step.check()
    assert verdict(step) == ("Your guess: 2 slots.", "Answer: 1 slot.", "bad")
    press(step, "Take one back")
    press(step, "Take one back")
    click(step, (1, 2), (3, 2))
    press(step, "Add this slot")
    assert step.can_check and verdict(step).tone == "plain"
    step.check()
    assert verdict(step) == ("Right: 1 slot.", "", "good")


def test_links_that_clash_are_not_added_as_a_slot():
    step = asked("7: meet the bound", examples.linear(3, 1))
    click(step, (1, 2), (2, 3))
    press(step, "Add this slot")
    assert step.screen().say.headline == "Not a matching." and not step.reader.work


@pytest.mark.parametrize("name", ["7: price a ring", "7: meet the bound"])
def test_work_that_is_showing_as_the_answer_follows_an_edit(name):
    step = panels.Step(name)
    reader.prompt(step).receive({"do": "show"})
    step.network = step.network.with_demands({(2, 1): 9})
    assert reader.verdict(step) == f"Answer: {optimum(step.network)} slots."
    assert "it is optimal" in reader.text(step)


def check_whole_slots(net, text):
    """Check the reason why whole slots need what they do. Gives its kind."""
    if whole(oracle.least_airtime(net)) == optimum(net):
        kind = "prices are enough"
    elif whole(oracle.least_airtime(rounded(net))) == optimum(net):
        kind = "rounded up first"
        assert numbers(text)[-1] == pytest.approx(oracle.least_airtime(rounded(net)), abs=1e-3)
    else:
        assert f"The optimum is {optimum(net)} whole slots, but prices cannot prove" in text
        kind = "has checked every shorter frame"
        if kind not in text:
            kind = "nodes that all send to each other"
            *_, slots, most = numbers(text)
            assert slots == optimum(net) - 1 and has_crowd(net, int(most) + 1)
            assert optimum(examples.fully_connected(int(most))) <= slots
    assert kind in text
    return kind


def test_whole_slots_get_the_reason_that_applies():
    kinds = set()
    for net, step in cases("7: whole slots", NETS):
        assert step.posed.answer == optimum(net)
        assert numbers(step.posed.text) == [pytest.approx(oracle.least_airtime(net), abs=1e-3)]
        kinds.add(check_whole_slots(net, said(step.screen())))
    assert len(kinds) == 4


@pytest.mark.parametrize(
    ("net", "reason"),
    [
        (examples.linear(2, 0.5), "For the rounded demands, the best prices prove 2 slots."),
        (K4, "3 slots are enough for at most 3 nodes that all send to each other."),
    ],
)
def test_the_reason_reaches_the_number_in_the_chart(net, reason):
    assert said(answered("7: whole slots", net).screen()).endswith(reason)


def test_a_link_of_the_large_mesh_is_halved_by_a_click():
    step = panels.Step("7: a thousand nodes")
    reader.prompt(step).receive({"do": "show"})
    assert reader.verdict(step) == "Answer: under 10."
    link = next(iter(solve(step.network).certificate.prices))
    reader.click(step, link, plot=1)
    assert step.network.demands[link] == 5
    assert "it took 30. Now the optimum is 29 slots" in reader.text(step)


def test_the_large_step_is_true_of_small_networks():
    step = panels.Step("7: a thousand nodes", K4)
    reader.prompt(step).receive({"do": "show"})
    for net in ODD_ONES:
        step.network = net
        assert f"The optimum is {optimum(net)} slots" in reader.text(step)
        check_argument(net, reader.text(step))


def test_the_tabs_are_true_of_any_network():
    panel = panels.Proof()
    for net in [*NETS[:5], *ODD_ONES]:
        panel.network = net
        panel.open_tab("Bottleneck")
        is_priced = check_argument(net, reader.text(panel)) not in ("Sperner", "search")
        assert ("The bottleneck" in reader.figures(panel)[0].layout.title.text) == is_priced
        panel.open_tab("Closing in").clock.receive({"to": 10**6})
        assert f"They meet: the optimum is {optimum(net)} slot" in reader.text(panel)
        tab = panel.open_tab("Whole slots")
        check_whole_slots(net, re.sub("<[^>]*>", "", tab.message.value))


@pytest.mark.parametrize(
    ("net", "argument"),
    [
        (examples.linear(2, (3, 0)), "Link 1→2 alone needs 3 slots."),
        (examples.bipartite(), "cannot share a slot, so they need 10 + 8 = 18 slots."),
        (examples.ring(5, 1), "dividing by 2 gives 2.5 slots. In whole slots that is 3."),
        (examples.fully_connected(4), "Whole slots need 4: nodes that all send"),
    ],
)
def test_the_argument_fits_the_network(net, argument):
    panel = panels.Proof(net)
    panel.open_tab("Bottleneck")
    assert argument in reader.text(panel)


def test_raising_the_bottleneck_always_lengthens_the_frame():
    panel = panels.Proof()
    panel.open_tab("Bottleneck")
    nets = [examples.random_network(5, 0.8, high=3, seed=seed) for seed in range(8)]
    for net in [examples.ring(5, 1), examples.fully_connected(4), *nets]:
        panel.network = net
        reader.press(panel, "Raise a bottleneck link")
        gain = solve(panel.network, "enumerate").length - solve(net, "enumerate").length
        assert gain > 0 and f"added {gain} slot" in reader.text(panel)


@pytest.mark.parametrize(
    ("net", "link", "effect"),
    [
        (examples.linear(2, (8, 3)), (1, 2), "from 8 to 4 saved 4 slots. "),
        (examples.linear(2, (8, 3)), (2, 1), "from 3 to 1.5 (2 in whole slots) saved 1 slot. "),
        (examples.linear(3, 4), (2, 1), "from 4 to 2 saved nothing, and other links are now"),
    ],
)
def test_halving_the_chosen_link_says_what_it_gained(net, link, effect):
    panel = panels.Proof(net)
    panel.open_tab("Bottleneck").chosen.value = link
    reader.press(panel, "Halve its demand")
    assert f"Halving {link[0]}→{link[1]} {effect}" in reader.text(panel)


def test_a_link_can_be_halved_in_a_network_too_large_to_edit():
    net = examples.village_mesh(300)
    panel = panels.Proof(net)
    link = panel._view.chosen.value
    reader.press(panel, "Halve its demand")
    assert panel.network == net.with_demands({link: net.demands[link] / 2})
    assert f"saved {solve(net).length - solve(panel.network).length} slot" in reader.text(panel)


def test_the_colouring_is_drawn():
    [picture] = reader.figures(panels.Proof(tab="Colouring"))
    assert "Colour A: 1 and 4. Colour B: 2 and 5. Colour C: 3." in picture.layout.meta["alt"]


def test_a_colouring_gives_the_optimum_for_unit_demands():
    panel = panels.Proof()
    view = panel.open_tab("Colouring")
    for seed in range(6):
        panel.network = net = examples.random_network(5, 0.7, high=1, seed=seed)
        assert view.clock.count == oracle.fewest_slots(net)


def test_a_large_network_opens_on_its_bottleneck_with_a_close_up():
    panel = panels.Proof(examples.village_mesh(300))
    whole, near = (figure.layout.meta["alt"] for figure in reader.figures(panel))
    assert "300 nodes" in whole and "of 6 nodes" in near
    assert whole.split("Bottleneck")[1].split(".")[0] == near.split("Bottleneck")[1].split(".")[0]
