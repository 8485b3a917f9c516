import re
from html import escape

from mtrlab.cli import main
from mtrlab.exercises.worked import worked_solution
from mtrlab.handouts.sheets import draw_sheets


def sheets(folder, *options):
    assert main(["sheet", "--variants", "3", "--out", str(folder), *options]) == 0
    return {path.name: path.read_text(encoding="utf-8") for path in sorted(folder.iterdir())}


def test_a_seed_gives_the_same_files_and_only_the_key_has_answers(tmp_path):
    files = sheets(tmp_path / "a", "--seed", "1")
    assert files == sheets(tmp_path / "b", "--seed", "1") != sheets(tmp_path / "c", "--seed", "2")
    key, *pages = files.values()
    assert len({page.split("</h1>")[1] for page in pages}) == 3
    for page, drawn in zip(pages, draw_sheets(1, 3), strict=True):
        assert "seed" not in page and page.count("Active:") == 1 and "Highlighted" not in page
        for exercise in drawn:
            answer, question = escape(worked_solution(exercise).text), escape(exercise.question)
            assert answer in key and question in key and question in page
            assert escape(exercise.judge(exercise.solution).text) not in page


def test_nothing_is_overwritten_unasked(tmp_path, capsys):
    (tmp_path / "key.html").write_text("mine")
    assert main(["sheet", "--out", str(tmp_path)]) == 1
    assert "--force" in capsys.readouterr().err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
    assert "Answer." in sheets(tmp_path, "--force")["key.html"]


def test_a_sheet_has_the_exercises_that_are_named(tmp_path):
    key, first, *_ = sheets(tmp_path, "--exercises", "WhatEachGets", "behwf", "BeHwf").values()
    titles = ["1. What does each house get?", "2. Be HWF for a round", "3. Be HWF for a round"]
    assert re.findall("<h2>(.*?)</h2>", first) == titles
    assert "Choose from: " in first and key.count("Answer.") == 9


def test_no_sheet_is_left_that_the_key_does_not_cover(tmp_path, capsys):
    command = ["sheet", "--exercises", "BeHwf", "--out", str(tmp_path)]
    assert main([*command, "--variants", "3"]) == 0
    (tmp_path / "sheet-04.html").write_text("mine")
    assert main([*command, "--force"]) == 0
    names = sorted(path.name for path in tmp_path.iterdir())
    assert names == ["key.html", "sheet-01.html", "sheet-04.html"]
    assert "Removed sheet-02.html and sheet-03.html" in capsys.readouterr().err
