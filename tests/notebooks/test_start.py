"""Lesson 0: the village's rules, its five steps, and the numbers in its text."""

import subprocess
import sys
from itertools import combinations
from xml.etree import ElementTree

import pytest
from mtrlab.panels.steps.start import STEPS

from mtrlab import examples, solve
from mtrlab.lessons.start.village import RELAY, Village, one_at_a_time
from mtrlab.model import radio
from mtrlab.model.rules import is_matching
from mtrlab.panels import Step
from tests.notebooks import prose
from tests.panels import reader

TO_HILL, TO_TOWN, TO_EAST, TO_WEST = RELAY.links


def work(step, *gestures):
    """Click these masts, press Send, or use the prompt: "guess", "show" or "again"."""
    for gesture in gestures:
        if gesture in RELAY.nodes:
            step._view.landscape.receive({"mast": gesture})
        elif gesture == "Send":
            step._view.landscape.receive({})
        else:
            step._page.prompt.receive({"do": gesture})
    return step


def on_screen(step):
    state = step._view.landscape.state
    return " ".join([reader.text(step), state["alt"], state["card"], str(step._page.prompt.state)])


def test_the_numbers_in_the_text():
    long, short = one_at_a_time(), Step("0: repeat the frame")._view.result
    [gain] = {round(radio.mbits(x, short) / radio.mbits(x, long) - 1, 9) for x in RELAY.links}
    [draw] = [metres for metres in range(1, 5001) if radio.times_louder(metres) == 1]
    listens = sum(TO_HILL in slot for slot in short)
    demand = RELAY.demands[TO_WEST] + 1
    busier = RELAY.with_demands({TO_WEST: demand})
    assert prose.answer("0: the diagram", busier) == {TO_TOWN, TO_EAST}
    assert prose.results(0) == {
        "0: both at once": [draw],
        "0: build a frame": [listens, len(short) - listens],
        "0: repeat the frame": [100 * gain, *(len(x) * radio.SLOT_MS for x in (short, long))],
        "0: the diagram": [demand, solve(busier).length],
    }


def test_the_notebook_has_every_step_and_these_are_the_answers():
    names = list(filter(None, map(prose.step_name, prose.cells(0))))
    assert names == [kind.title for kind in STEPS]
    assert list(map(prose.answer, names)) == [3, "2,500 times", 5, 10, {TO_TOWN}]


def test_the_cvxpy_cell_is_right_and_does_not_print_the_villages_answer(capsys):
    [cell] = [cell for cell in prose.cells(0) if "import cvxpy" in cell.source]
    exec(cell.source, {})
    evening = RELAY.with_demands({TO_HILL: 7, TO_TOWN: 2, TO_EAST: 4, TO_WEST: 3})
    assert capsys.readouterr().out == f"The shortest frame has {solve(evening).length} slots.\n"
    assert solve(evening).length != solve(RELAY).length


@pytest.mark.parametrize("talking", [x for k in range(5) for x in combinations(RELAY.nodes, k)])
def test_packets_cross_only_from_talkers_to_listeners_until_their_queues_are_empty(talking):
    village = Village().with_talking(talking)
    for _ in range(5):
        village = village.sent()
    for (tail, head), demand in RELAY.demands.items():
        is_heard = tail in talking and head not in talking
        assert village.waiting((tail, head)) == (0 if is_heard else demand)
    assert all(slot and is_matching(RELAY, slot) for slot in village.slots)


def test_playing_scores_the_best_press_and_then_shows_the_best_setting():
    step = work(Step("0: play"), "guess")
    assert step._page.prompt.hint == "Press Send in the picture first."
    work(step, "hill", "Send", "hill", "Send", "guess")
    assert "Your guess: 2 packets.</b> Answer: 3 packets." in on_screen(step)
    assert "3 packets crossed" in on_screen(work(step, "Send"))
    assert "Talking: town." in on_screen(work(step, "again"))


def test_the_first_thing_to_try():
    village = work(Step("0: play"), "hill", "west", "Send")._view.village
    assert (village.arrived("east"), village.arrived("west")) == (1, 0)


def test_a_mast_that_does_both_loses_what_it_is_sent_every_time():
    step = Step("0: both at once")
    pictures = [""]
    for _ in range(5):
        assert "The town's packet is lost" in on_screen(work(step, "Send"))
        assert step._view.village.arrived("hill") == 0
        pictures.append(step._view.landscape.state["traffic"])
        assert pictures[-1] != pictures[-2]  # or the browser would not play the flight
    assert "The town's packet arrives" in on_screen(work(step, "hill", "Send"))
    work(step, "hill", "show")._view.distance.value = 1000
    assert "1,000² ÷ 100² = 100." in on_screen(step)


def test_a_frame_is_judged_only_when_whole_and_only_when_asked():
    step = work(Step("0: build a frame"), "Send", "Send", "Send", "Send", "guess")
    assert step._page.prompt.hint == "Still waiting: 5 packets."
    work(step, "hill", "Send", "Send", "town", "Send")
    assert "Your frame has 6 slots" in on_screen(step)
    assert "shorter" not in on_screen(step)
    assert "There is a shorter frame" in on_screen(work(step, "guess"))
    reader.press(step, "Undo a slot")
    assert "1 from hill to town" in on_screen(step)
    reader.press(step, "Show a shortest")
    assert "as short as can be" in on_screen(step)
    assert "3 + 2 = 5" in on_screen(step)


@pytest.mark.parametrize(("frame", "rate"), [("Long frame", 10), ("Short frame", 16)])
def test_the_packets_that_fly_come_to_the_rate_that_is_shown(frame, rate):
    step = Step("0: repeat the frame")
    assert "5 slots" not in on_screen(step)
    assert "10 Mbit/s" not in on_screen(step)
    work(step, "show")._view.which.value = frame
    flights = [TO_EAST in work(step, "Send")._view.village.flying for _ in range(80)]
    assert radio.RADIO_MBITS * sum(flights) / 80 == rate
    assert f"to east\n{rate} Mbit/s" in on_screen(step)
    ElementTree.fromstring(f"<g>{step._view.landscape.state['traffic']}</g>")


def test_the_diagram_answers_for_any_network_and_the_village_for_its_own():
    assert prose.answer("0: the diagram", examples.linear(3, 1)) == frozenset()
    assert "a village of its own" in reader.text(Step("0: play", examples.ring(5)))


def test_the_first_step_waits_for_no_slow_library():
    script = "import mtrlab, sys; mtrlab.panels.Step('0: play'); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert {"cvxpy", "networkx", "pandas", "scipy"}.intersection(loaded) == set()
