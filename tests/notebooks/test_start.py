"""Lesson 0's notebook: its steps, and the numbers in its text."""

import subprocess
import sys

from mtrlab import solve
from mtrlab.lessons.start import STEPS
from mtrlab.lessons.start.steps import shortest_frame
from mtrlab.lessons.start.village import RELAY, one_at_a_time
from mtrlab.model import radio
from tests.notebooks import prose

TO_HILL, TO_TOWN, TO_EAST, TO_WEST = RELAY.links


def test_the_numbers_in_the_text():
    long, short = one_at_a_time(), shortest_frame(RELAY)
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


def test_the_first_step_waits_for_no_slow_library():
    script = "import mtrlab, sys; mtrlab.panels.Step('0: play'); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert {"cvxpy", "networkx", "pandas", "scipy"}.intersection(loaded) == set()
