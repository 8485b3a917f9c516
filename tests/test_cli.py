import json
import os
import subprocess
import sys

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

import mtrlab
from mtrlab import course
from mtrlab.cli import main
from mtrlab.handouts.prose import prose


@pytest.fixture
def file(tmp_path):
    mtrlab.write(mtrlab.examples.hwf_loses(), path := tmp_path / "grid.csv")
    return str(path)


def test_solve_prints_the_frame_the_bound_and_the_bottleneck(file, capsys):
    assert main(["solve", file]) == 0
    out = capsys.readouterr().out
    assert all(x in out for x in ("18 slots, proven optimal", "Lower bound: 18", "= 18 slots"))


def test_json_holds_a_valid_frame(file, capsys):
    assert main(["solve", file, "--method", "hwf", "--json"]) == 0
    got = json.loads(capsys.readouterr().out)
    assert (got["length"], got["lower_bound"], got["is_optimal"]) == (20, 18, False)
    phases = [(phase["links"], phase["duration"]) for phase in got["phases"]]
    assert mtrlab.violations(mtrlab.read(file), phases) == []


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [("a,a,1\na,b,x", [], "Row 2"), ("a,a,1\na,b,1", ["--method", "best"], "Unknown method")],
)
def test_an_error_is_one_line(text, options, message, tmp_path, capsys):
    (path := tmp_path / "t.csv").write_text(text)
    assert main(["solve", str(path), *options]) == 1
    out, err = capsys.readouterr()
    assert not out and err.count("\n") == 1 and message in err


def test_options_settle_a_table(tmp_path, capsys):
    (path := tmp_path / "t.csv").write_text("one,two,Mon,Tue\na,b,3,4\nb,c,1,2")
    assert main(["solve", str(path)]) == 1
    assert main(["solve", str(path), "--source=two", "--target=1", "--demand=Tue"]) == 0
    out = capsys.readouterr().out
    assert "4 slots: b→a" in out and "2 links" in out
    assert main(["solve", str(path), "--demand=3", "--both-ways"]) == 0
    assert "4 links" in capsys.readouterr().out


@pytest.mark.parametrize("command", ["", "lecture"])
def test_help_survives_a_pipe_in_another_encoding(command):
    arguments = [sys.executable, "-m", "mtrlab", *command.split(), "--help"]
    output = subprocess.check_output(arguments, env=os.environ | {"PYTHONIOENCODING": "cp1250"})
    assert b"Voil" in output


def test_a_name_cannot_steer_the_terminal(tmp_path, capsys):
    (path := tmp_path / "t.csv").write_text("\x1b[2Ja,b,1")
    assert main(["solve", str(path)]) == 0
    assert "\\x1b[2Ja→b" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        (new_code_cell("x = 0\n1 / x"), "own.ipynb, cell 2, which ends “1 / x”: ZeroDivisionError"),
        (new_code_cell("import os; os._exit(1)"), "the kernel died"),
        (new_markdown_cell(r"$\frac{1$"), r"own.ipynb, cell 2: the formula \frac{1 cannot"),
        (new_markdown_cell("![](lost.png)"), "own.ipynb, cell 2: there is no picture at"),
    ],
)
def test_a_page_names_the_cell_that_fails(cell, message, tmp_path, capsys):
    nbformat.write(new_notebook(cells=[new_markdown_cell("# A"), cell]), tmp_path / "own.ipynb")
    assert main(["page", str(tmp_path / "own.ipynb"), "--out", str(tmp_path)]) == 1
    assert message in capsys.readouterr().err
    assert not (tmp_path / "own.html").exists()


@pytest.mark.parametrize("text", ["", "[]", "{}", '{"nbformat": 4, "cells": 3}'])
def test_a_page_needs_a_notebook(text, tmp_path, capsys):
    (tmp_path / "own.ipynb").write_text(text)
    assert main(["page", str(tmp_path / "own.ipynb"), "--out", str(tmp_path)]) == 1
    assert "own.ipynb is not a notebook" in capsys.readouterr().err


def test_a_page_replaces_a_file_only_by_force(tmp_path, capsys):
    (page := tmp_path / "00_start.html").write_text("mine")
    (tmp_path / "01_four_node.html").write_text("written earlier")
    command = ["page", "0", "--dir", str(tmp_path / "course"), "--out", str(tmp_path)]
    assert main(command) == 1
    assert "add --force" in capsys.readouterr().err and page.read_text() == "mine"
    assert main([*command, "--force"]) == 0
    html = page.read_text(encoding="utf-8")
    assert html.count('<details class="answer">') == 5 and "Answer: 3 packets." in html
    assert 'href="01_four_node.html"' in html and ".ipynb" not in html


@pytest.mark.parametrize("path", course.notebooks(), ids=lambda path: path.stem)
def test_every_formula_of_the_course_is_typeset(path):
    for cell in nbformat.read(path, 4).cells:
        if cell.cell_type == "markdown":
            assert "$" not in prose(cell.source)
