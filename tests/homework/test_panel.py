import json

import ipywidgets
import pytest

from mtrlab import MtrError
from mtrlab.exercises import BeHwf, BuildFrame, HwfLoses, IsItMaximal, PriceLinks
from mtrlab.homework.assignment import Assignment
from mtrlab.panels import Homework
from mtrlab.text import naming
from mtrlab.widgets.controls import Download, Upload
from tests.homework.classroom import done, edited
from tests.panels.reader import click, enter, figures, parts, press, slips, text

KINDS = [BuildFrame, BeHwf, PriceLinks, IsItMaximal, HwfLoses]
WEEK = Assignment("week", KINDS)


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def opened(student=None, **options):
    panel = Homework("week", KINDS, **options)
    if student:
        enter(panel, "Your ID", student)
    return panel


def handed_in(panel):
    [button] = parts(panel, Download)
    sent = []
    button.deliver = lambda ticket, name, content: sent.append(json.loads(content))
    button.receive({"ticket": "1"})
    return sent[0]["problems"] if sent else None


def load(panel, data):
    [button] = parts(panel, Upload)
    button.receive({"name": "mine.json", "size": len(data), "buffers": [data]})


def solve(panel, student, name):
    press(panel, str(WEEK.number(name)))
    problem = WEEK.problem(name, student)
    if problem.kind == "choice":
        press(panel, problem.solution)
    elif problem.kind in ("prices", "demands"):
        for link, number in problem.solution.items():
            enter(panel, naming.arrow(link), str(number))
    else:
        for slot in problem.solution if problem.kind == "frame" else [problem.solution]:
            for link in slot:
                click(panel, link)
            if problem.kind == "frame":
                press(panel, "Next slot")


def test_each_answer_is_saved_as_it_is_made_and_nothing_judges_it():
    panel = opened()
    assert handed_in(panel) is None and "First type your ID" in text(panel)
    enter(panel, "Your ID", "s7")
    for number, name in enumerate(WEEK.exercises, 1):
        assert f"Still unanswered: problem{'s' * (number < 5)} {number}" in text(panel)
        solve(panel, "s7", name)
        assert "Right" not in text(panel) and "Check" not in text(panel)
        labels = {button.description for button in parts(panel, ipywidgets.Button)}
        assert labels.isdisjoint({"Check", "Hint", "Solution", "New problem"})
        panel = opened()
    assert handed_in(panel) == json.loads(done(WEEK, "s7"))["problems"]
    assert "Every problem has an answer. You have downloaded week-s7.json" in text(panel)
    press(panel, "Start again")
    assert "problem 1. The file that you downloaded is out of date" in text(panel)
    press(panel, "Undo")
    assert handed_in(opened()) == json.loads(done(WEEK, "s7"))["problems"]


def test_two_copies_of_the_notebook_keep_each_others_answers():
    first, second = opened("s7"), opened("s7")
    press(first, "2")
    solve(second, "s7", "BuildFrame")
    for link in WEEK.problem("BeHwf", "s7").solution:
        click(first, link)
    assert handed_in(opened()) == json.loads(done(WEEK, "s7", right=[1, 2]))["problems"]


def test_check_and_hints_are_the_lecturers_choice():
    panel = opened("s7", check=True, hints=True, points=[1, 1, 1, 2.5, 1])
    press(panel, "4")
    press(panel, "Check")
    assert "First choose an answer" in text(panel) and "for 2.5 points" in text(panel)
    press(panel, "Hint")
    assert "Hint 1 of 2" in text(panel)
    solve(panel, "s7", "IsItMaximal")
    press(panel, "Check")
    assert "Right." in text(panel)


def test_a_corrected_id_loses_nothing():
    panel = opened("s77")
    solve(panel, "s77", "BeHwf")
    before = handed_in(panel)
    enter(panel, "Your ID", " S 77")
    assert handed_in(panel) == before
    enter(panel, "Your ID", "s7")
    assert "Type S 77 again to get back the 1 answer" in text(panel)
    assert handed_in(panel)["BeHwf"]["answer"] == []
    enter(panel, "Your ID", "")
    assert "ID is missing" in slips(panel) and handed_in(panel) is None
    enter(panel, "Your ID", "s77")
    assert handed_in(panel) == before


def test_a_slip_is_not_left_behind_or_handed_in():
    panel = opened("s7")
    press(panel, "3")
    enter(panel, naming.arrow(WEEK.problem("PriceLinks", "s7").net.links[0]), "half")
    press(panel, "1")
    assert "First correct" in text(panel) and "Problem 3" in text(panel)
    assert handed_in(panel) is None


def test_a_file_brings_the_work_back_and_what_it_replaces_is_kept(tmp_path):
    panel = opened()
    load(panel, done(WEEK, "s7", right=[1]))
    assert "mine.json is loaded. Still unanswered: problems 2, 3, 4 and 5." in text(panel)
    click(panel, WEEK.problem("BeHwf", "s7").net.links[0])
    before = handed_in(panel)
    load(panel, edited(done(WEEK, "s7"), homework="other"))
    assert "mine.json was not loaded" in text(panel) and handed_in(panel) == before
    load(panel, edited(done(WEEK, "s7", right=[2, 3]), "PriceLinks", question="Another"))
    assert "problem 3 was left out" in text(panel) and "problems 3, 4 and 5" in text(panel)
    assert "mtrlab-answers/week-s7.earlier-1.json" in text(panel)
    aside = (tmp_path / "mtrlab-answers" / "week-s7.earlier-1.json").read_bytes()
    assert json.loads(aside)["problems"] == before


def test_damaged_answers_are_set_aside(tmp_path):
    opened("s7")
    (tmp_path / "mtrlab-answers" / "week-s7.json").write_text("{")
    assert "saved answers cannot be read" in text(opened("s7"))
    assert (tmp_path / "mtrlab-answers" / "week-s7.earlier-1.json").read_text() == "{"


def test_where_nothing_can_be_saved_the_work_can_still_be_handed_in(tmp_path):
    (tmp_path / "mtrlab-answers").write_text("in the way")
    panel = opened("s7")
    solve(panel, "s7", "BeHwf")
    enter(panel, "Your ID", "s8")
    assert "Not saved." in text(panel) and "Press Hand in before" in slips(panel)
    enter(panel, "Your ID", "s7")
    assert handed_in(panel) == json.loads(done(WEEK, "s7", right=[2]))["problems"]


@pytest.mark.parametrize(
    ("arguments", "points", "reason"),
    [
        (([BeHwf], "week"), None, "list of Exercise classes"),
        (("", [BeHwf]), None, "name comes first"),
        (("week", []), None, "1 to 30 exercises"),
        (("week", [BeHwf]), [1, 2], "points must have a number"),
        (("week", [BeHwf]), ["1"], "points must have a number"),
    ],
)
def test_a_slip_in_the_notebook_is_explained(arguments, points, reason):
    with pytest.raises(MtrError, match=reason):
        Homework(*arguments, points=points)


def test_half_a_frame_is_pointed_out_and_is_where_the_student_goes_on():
    panel = opened("s7")
    click(panel, WEEK.problem("BuildFrame", "s7").net.links[0])
    panel = opened()
    assert "Not yet a valid frame: problem 1." in text(panel) and "Problem 1," in text(panel)
    press(panel, "Start again")
    solve(panel, "s7", "BuildFrame")
    assert "valid frame" not in text(panel)


def test_a_saved_frame_opens_on_its_last_slot():
    solve(opened("s7"), "s7", "BuildFrame")
    panel = opened()
    press(panel, "1")
    slots = len(WEEK.problem("BuildFrame", "s7").solution)
    assert f"Slot {slots}, and the demand left" in str(figures(panel))
