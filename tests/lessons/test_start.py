"""Lesson 0: the village's rules, and what its steps say, against brute force."""

import random
from xml.etree import ElementTree

import pytest

from mtrlab import MtrError, Network, examples, words
from mtrlab.lessons.start.activity import describe, traffic
from mtrlab.lessons.start.village import RELAY, Village
from mtrlab.model import radio
from mtrlab.panels import Step
from mtrlab.widgets.controls import Landscape
from tests import oracle
from tests.lessons.screens import answered, asked, cases, edited, said
from tests.panels import reader

TO_HILL, TO_TOWN, TO_EAST, TO_WEST = RELAY.links
SIX_SLOTS = "Send", "Send", "Send", "hill", "Send", "Send", "town", "Send"


def work(step, *gestures):
    """Click these masts, and press Send or these buttons. It returns the screen."""
    for gesture in gestures:
        screen = step.screen()
        if gesture in RELAY.nodes:
            step.reader = screen.parts[0].respond(mast=gesture)
        elif gesture == "Send":
            step.reader = screen.parts[0].respond()
        else:
            [button] = [x for x in screen.controls if getattr(x, "label", "") == gesture]
            step.reader = button.action()
    return step.screen()


def village_of(screen):
    return screen.parts[0].village


def everything_on(screen):
    [valley] = screen.parts
    return " ".join([said(screen), describe(valley.village, valley.tags), valley.card])


def verdict(step):
    return step.verdict(step.screen())


@pytest.mark.parametrize("talking", list(oracle.subsets(RELAY.nodes)))
def test_packets_cross_only_from_talkers_to_listeners_until_their_queues_are_empty(talking):
    village = Village().with_talking(talking)
    for _ in range(5):
        village = village.sent()
    for (tail, head), demand in RELAY.demands.items():
        is_heard = tail in talking and head not in talking
        assert village.waiting((tail, head)) == (0 if is_heard else demand)
    assert all(slot and any(slot <= x for x in oracle.allowed(RELAY)) for slot in village.slots)


def test_playing_scores_the_best_press_and_then_shows_the_best_setting():
    step = asked("0: play", RELAY)
    assert step.posed.answer == max(map(len, oracle.allowed(RELAY))) == 3
    with pytest.raises(MtrError, match="Press Send in the picture first"):
        step.check()
    work(step, "hill", "Send", "hill", "Send")
    step.check()
    assert verdict(step) == ("Your guess: 2 packets.", "Answer: 3 packets.", "bad")
    assert said(step.screen()).startswith("The hill talks, and the others listen. Each of its 3")
    assert "3 packets crossed" in said(work(step, "Send"))
    assert verdict(step).tone == "plain"
    step.start_again()
    assert village_of(step.screen()).talking == {"town"}


def test_the_first_thing_to_try():
    village = village_of(work(asked("0: play", RELAY), "hill", "west", "Send"))
    assert (village.arrived("east"), village.arrived("west")) == (1, 0)


def test_a_slips_hint_goes_at_the_next_gesture():
    step = Step("0: play")
    reader.guess(step)
    assert "Press Send" in reader.prompt(step).hint
    reader.parts(step, Landscape)[0].receive({})
    assert not reader.prompt(step).hint


def test_a_mast_that_does_both_loses_what_it_is_sent_every_time():
    step = asked("0: both at once", RELAY)
    pictures = [""]
    for _ in range(5):
        screen = work(step, "Send")
        assert said(screen) == "The town's packet is lost."
        assert village_of(screen).arrived("hill") == 0
        pictures.append(traffic(village_of(screen), {}))
        assert pictures[-1] != pictures[-2]  # or the browser would not play the flight
    assert said(work(step, "hill", "Send")) == "The town's packet arrives."


@pytest.mark.parametrize(("place", "metres"), [(0, 5000), (1, 1000), (2, 100)])
def test_the_sum_for_each_distance(place, metres):
    step = answered("0: both at once", RELAY)
    step.reader = step.reader.moved(step.screen().controls[0], place)
    assert said(step.screen()).endswith(f"{metres:,}² ÷ 100² = {metres**2 // 100**2:,}.")


def test_every_sentence_while_a_frame_is_built_at_random():
    seen = set()
    for seed in range(25):
        rng = random.Random(seed)
        step = asked("0: build a frame", RELAY)
        left, talking, slots = dict(RELAY.demands), {"town"}, 0
        while any(left.values()):
            gesture = rng.choice([*RELAY.nodes, "Send", "Send"])
            talking ^= {gesture} - {"Send"}
            ready = [x for x in RELAY.links if x[0] in talking and x[1] not in talking and left[x]]
            packets = words.counted(len(ready), "packet")
            text = said(work(step, gesture))
            if ready and gesture == "Send":
                left |= {link: left[link] - 1 for link in ready}
                slots += 1
                claim = f"{packets} crossed" if any(left.values()) else f"has {slots} slots"
            elif ready:
                claim = f"{packets} can cross"
            elif not talking:
                claim = "nobody talks"
            elif any(left[link] for link in left if link[0] in talking):
                claim = "is talking too"
            else:
                claim = "No mast that talks has a packet"
            assert claim in text
            seen.add(claim.split()[-1])
        step.check()
        is_shortest = slots == oracle.fewest_slots(RELAY)
        assert verdict(step).tone == ("good" if is_shortest else "bad")
        assert ("as short as can be" in said(step.screen())) == is_shortest
        seen.add(is_shortest)
    assert seen == {"crossed", "slots", "cross", "talks", "too", "packet", True, False}


def test_a_frame_is_judged_only_when_whole_and_only_when_asked():
    step = asked("0: build a frame", RELAY)
    work(step, *SIX_SLOTS[:3], "Send")
    with pytest.raises(MtrError, match="Still waiting: 5 packets"):
        step.check()
    assert (
        said(work(step, *SIX_SLOTS[3:])) == "Your frame has 6 slots, and every packet has crossed."
    )
    step.check()
    assert said(step.screen()).startswith("There is a shorter frame.")
    assert "1 from hill to town" in everything_on(work(step, "Undo a slot"))
    text = said(work(step, "Show a shortest"))
    assert "as short as can be" in text and "3 + 2 = 5" in text


def test_a_reader_who_keeps_trying_loses_the_red_verdict_and_may_check_again():
    step = asked("0: build a frame", RELAY)
    work(step, *SIX_SLOTS)
    step.check()
    assert verdict(step).tone == "bad" and not step.can_check
    screen = work(step, "Start again", *SIX_SLOTS[:3], "hill", "town", "Send", "Send")
    assert screen.say.tone == "good" and verdict(step).tone == "plain" and step.can_check
    step.check()
    assert verdict(step) == ("Right: 5 slots.", "", "good")


@pytest.mark.parametrize(("place", "rate"), [(0, 10), (1, 16)])
def test_the_packets_that_fly_come_to_the_rate_that_is_shown(place, rate):
    step = asked("0: repeat the frame", RELAY)
    assert "5 slots" not in everything_on(step.screen())
    assert "10 Mbit/s" not in everything_on(step.screen())
    step.uncover()
    step.reader = step.reader.moved(step.screen().controls[0], place)
    flights = [TO_EAST in village_of(work(step, "Send")).flying for _ in range(40)]
    assert radio.RADIO_MBITS * sum(flights) / 40 == rate
    [valley] = step.screen().parts
    assert valley.tags[TO_EAST] == f"to east\n{rate} Mbit/s"
    assert f"{rate} Mbit/s." in said(step.screen())
    ElementTree.fromstring(f"<g>{traffic(valley.village, valley.tags)}</g>")


def test_the_links_with_a_slot_to_spare():
    seen = set()
    for net, step in cases("0: the diagram", [RELAY, *(edited(x, 4, 8) for x in range(25))]):
        best = oracle.fewest_slots(net)
        raised = {link: net.with_demands({link: d + 1}) for link, d in net.demands.items()}
        roomy = {link for link in net.links if oracle.fewest_slots(raised[link]) == best}
        assert {link for link in net.links if step.posed.is_right(frozenset([link]))} == roomy
        assert step.posed.is_right(frozenset()) == (not roomy)
        screen = step.screen()
        picture, timeline = screen.parts
        assert picture.marked() == roomy
        assert said(screen).startswith("There is a slot" if roomy else "No link has")
        assert timeline["layout"]["meta"]["alt"].count(f"A frame of {words.slots(best)}:") == 1
        is_hatched = "idle airtime" in [trace["name"] for trace in timeline["data"]]
        assert ("hatched" in said(screen)) == is_hatched
        seen.add((bool(roomy), is_hatched))
    assert {(True, True), (True, False), (False, False)} <= seen


def test_two_links_that_cannot_both_rise_are_offered_with_or():
    net = Network({(1, 2): 1, (2, 1): 1, (2, 3): 0, (3, 1): 0})
    assert oracle.fewest_slots(net.with_demands({(2, 3): 1, (3, 1): 1})) > oracle.fewest_slots(net)
    assert "to spare for 2→3 or 3→1." in said(answered("0: the diagram", net).screen())


def test_a_raised_demand_that_cannot_be_solved_is_not_passed_off_as_the_readers():
    with pytest.raises(MtrError, match="to tell whether 1→2 has a slot to spare"):
        asked("0: the diagram", Network({(1, 2): 10**9}))


@pytest.mark.parametrize("name", ["play", "both at once", "build a frame", "repeat the frame"])
def test_the_village_takes_no_other_network(name):
    with pytest.raises(MtrError, match="a village of its own"):
        asked(f"0: {name}", examples.ring(5))
