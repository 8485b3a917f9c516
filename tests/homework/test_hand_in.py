"""The hand-in file is a stored format: every later release must read it."""

import json
import random
from pathlib import Path

import pytest

from mtrlab import MtrError
from mtrlab.cli.homework import EXERCISES
from mtrlab.homework import hand_in
from mtrlab.homework.assignment import Assignment
from mtrlab.homework.work import Work
from tests.homework.classroom import done, edited

EVERYTHING = Assignment("all", list(EXERCISES.values()))
VERSION_1 = Path(__file__).with_name("version_1.json").read_bytes()  # never to be edited


def test_version_1_opens_whole_and_its_problems_are_still_the_ones_drawn():
    loaded = hand_in.from_json(VERSION_1, "all")
    assert (loaded.student, len(loaded.problems)) == ("Ab 007", 11)
    for name, problem in loaded.problems.items():
        exercise = EVERYTHING.problem(name, "ab007")
        assert loaded.difference(name, exercise) == ""
        assert exercise.judge(hand_in.restored(exercise, problem["answer"])).right
    assert json.loads(hand_in.to_json(loaded)) == json.loads(VERSION_1)


@pytest.mark.parametrize("student", ["1", "Zoë <b>", "../../x", "学生7"])
def test_every_kind_of_answer_comes_back_as_it_was(student, tmp_path):
    work = Work(EVERYTHING, student, tmp_path)
    assert work.unanswered() == list(EXERCISES)
    assert work.load(hand_in.from_json(done(EVERYTHING, student), "all")) == ""
    work.save()
    assert work.file.parent == tmp_path / "mtrlab-answers"
    again = Work(EVERYTHING, student.upper(), tmp_path)
    assert again.catch_up() == "" and again.unanswered() == []
    for name, problem in again.problems.items():
        assert hand_in.restored(problem, again.answers[name]) == problem.solution


def test_students_get_different_problems_whatever_the_order_of_the_exercises():
    kinds = [EXERCISES["BeHwf"], EXERCISES["BuildFrame"], EXERCISES["BeHwf"]]
    first, second = Assignment("w", kinds), Assignment("w", kinds[1:])
    nets = {first.problem(name, f"{k}").net for name in ("BeHwf", "BeHwf 2") for k in range(20)}
    assert len(nets) == 40
    assert first.problem("BeHwf", "07").net == second.problem("BeHwf", " 0 7").net not in nets


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"version": 2}, "needs a later mtrlab"),
        ({"version": "1"}, "whole number"),
        ({"format": "mtrlab"}, "some other JSON"),
        ({"homework": "week4"}, "for the homework 'week4', not 'all'"),
        ({"student": 7}, '"student" must be text'),
        ({"student": " "}, "ID is missing"),
        ({"student": "a\x1b[2J"}, "An ID has up to"),
        ({"saved": "yesterday"}, '"saved" must be a time'),
        ({"problems": []}, '"problems" must be an object'),
        ({"problems": {"BeHwf": {}}}, "'BeHwf' has no"),
        ({"padding": "x" * 200_000}, "at most 200 kB"),
    ],
)
def test_a_file_that_is_not_sound_is_refused_with_the_reason(changes, reason):
    with pytest.raises(MtrError, match=reason):
        hand_in.from_json(edited(VERSION_1, **changes), "all")


def test_damage_anywhere_is_refused_or_noticed_and_never_crashes():
    rng = random.Random(0)
    problems = {name: EVERYTHING.problem(name, "ab007") for name in EXERCISES}
    refused = 0
    for _ in range(300):
        data = bytearray(VERSION_1)
        data[rng.randrange(len(data))] = rng.choice(b'0123456789[]{},"-e\0\xff')
        try:
            loaded = hand_in.from_json(bytes(data), "all")
            for name, problem in problems.items():
                if not loaded.difference(name, problem):
                    hand_in.restored(problem, loaded.problems[name]["answer"])
        except MtrError:
            refused += 1
    assert 100 < refused < 300
