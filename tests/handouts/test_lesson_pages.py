"""`mtrlab page`."""

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from mtrlab import course
from mtrlab.cli import main
from mtrlab.handouts.cells import prose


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
