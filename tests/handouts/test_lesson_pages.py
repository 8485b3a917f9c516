"""`mtrlab page`."""

import re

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
        (
            new_code_cell(
                "from mtrlab.panels import Question, Step\n"
                "Step(ask=Question('?', lambda net: 1 / 0))"
            ),
            "own.ipynb, cell 2: its panel shows only an error. Your code failed.",
        ),
        (
            new_code_cell("import mtrlab\nmtrlab.panels.FourNode(mtrlab.examples.ring(40))"),
            "cell 2: its panel shows only an error. There is room here for up to",
        ),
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
    assert html.count('class="mtr-states"') == 5 and "Answer: 3 packets." in html
    assert 'href="01_four_node.html"' in html and '.ipynb"' not in html


@pytest.mark.parametrize("path", course.notebooks(), ids=lambda path: path.stem)
def test_every_formula_of_the_course_is_typeset(path):
    for cell in nbformat.read(path, 4).cells:
        if cell.cell_type == "markdown":
            assert "$" not in prose(cell.source)


def marked(cell, kind, *tags):
    cell.metadata |= {"slideshow": {"slide_type": kind}, "tags": list(tags)}
    return cell


def published(tmp_path, *cells, name="own.ipynb", options=()):
    nbformat.write(new_notebook(cells=list(cells)), tmp_path / name)
    assert main(["page", str(tmp_path / name), "--out", str(tmp_path / "site"), *options]) == 0
    return (tmp_path / "site" / name).with_suffix(".html").read_text(encoding="utf-8")


def test_nothing_private_is_published_and_the_command_says_so(tmp_path, capsys):
    courses = nbformat.read(course.notebooks()[1], 4).cells[3]
    reworded = new_markdown_cell(f"{courses.source} SECRET")
    html = published(
        tmp_path,
        new_markdown_cell("# Mine\nShown. <!-- SECRET -->"),
        marked(reworded, "notes"),
        marked(new_code_cell("from mtrlab.panels import Question, Step\nprint('SECRET')"), "skip"),
        new_code_cell("SECRET = 41"),
        new_code_cell("Step(ask=Question('How many?', SECRET))"),
        marked(new_markdown_cell("For all."), "notes", "publish"),
        courses,
        marked(new_code_cell("print('code for all')"), "-", "publish"),
    )
    assert "SECRET" not in html
    for text in "Shown.", "How many?", "For all.", "How large can a matching be", "print</span>":
        assert text in html
    notes = capsys.readouterr().err
    assert "Notes and Skip cells: cells 2 and 3." in notes and "away: cells 4 and 5." in notes


def test_a_homeworks_page_has_nobodys_answers(tmp_path):
    code = "import mtrlab\nmtrlab.panels.Homework('week', [mtrlab.exercises.BeHwf])"
    html = published(tmp_path, new_code_cell(code))
    assert "To use this part, open" in html and 'class="jupyter-widgets' not in html


def test_a_page_says_where_the_buttons_are_that_it_lacks(tmp_path):
    text = "# A\nPress *Send*.\n\nPress *Edit*.\n\nPress *Show me*."
    html = published(tmp_path, new_markdown_cell(text))
    assert re.findall(r"<i>([\w ]+)</i> is in", html) == ["Send", "Edit"]


def test_the_index_lists_the_lessons_of_every_run_and_nothing_else(tmp_path, capsys):
    site = tmp_path / "site"
    assert main(["sheet", "--out", str(site)]) == 0
    published(tmp_path, new_markdown_cell("# Ten & <b>more</b>\nLater."), name="10 b.ipynb")
    link = ["--notebooks-at", 'https://hub.invalid/?a="b"']
    html = published(
        tmp_path, new_markdown_cell("# Nine\nPress *Edit*."), name="9.ipynb", options=link
    )
    assert 'href="https://hub.invalid/?a=&quot;b&quot;"' in html and "<i>Edit</i> is in" in html
    index = (site / "index.html").read_text(encoding="utf-8")
    links = re.findall('<a href="(.+?)">(.+?)</a>', index)
    assert links == [("9.html", "Nine"), ("10%20b.html", "Ten &amp; more")]

    (site / "index.html").write_text("mine")
    published(tmp_path, new_markdown_cell("# Nine"), name="9.ipynb", options=["--force"])
    assert (site / "index.html").read_text() == "mine"
    assert "Keeping your own" in capsys.readouterr().err


def test_the_pages_are_the_folders_lessons(tmp_path, monkeypatch):
    monkeypatch.setattr("mtrlab.handouts.lesson_pages._lesson_page", lambda *_: b"")
    course.copy_course(tmp_path)
    (tmp_path / "04_bipartite.ipynb").rename(tmp_path / "04b_mine.ipynb")
    assert main(["page", "--dir", str(tmp_path), "--out", str(tmp_path / "site")]) == 0
    assert [path.name for path in (tmp_path / "site").glob("04*")] == ["04b_mine.html"]
