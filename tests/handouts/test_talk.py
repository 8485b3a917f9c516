"""`mtrlab talk`."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from mtrlab import course, examples
from mtrlab.cli import main
from mtrlab.handouts.slides import slide_type
from mtrlab.lessons.four_node.two_phase import take_turns
from mtrlab.panels import Step
from mtrlab.panels.keeping import edits
from mtrlab.panels.keeping.notebook import place_of
from tests.notebooks import prose

LESSONS = Path(course.FOLDER)


@pytest.fixture(autouse=True)
def in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    course.copy_course(LESSONS)


def gathered(plan, encoding="utf-8"):
    Path("mine.txt").write_text(plan, encoding)
    assert main(["talk", "mine.txt", "--force"]) == 0
    talk = nbformat.read("talk.ipynb", 4)
    nbformat.validate(talk)
    assert len({cell.id for cell in talk.cells}) == len(talk.cells)
    return talk


def headings(talk):
    starts = [cell for cell in talk.cells if slide_type(cell) == "slide"]
    return [cell.source.splitlines()[0] for cell in starts]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_plan_names_steps_and_headings_in_any_order(encoding):
    plan = "4: two steps\r\n\r\n how much longer is 2P’s frame \n# Part two\n## 2: Recap\n"
    talk = gathered(plan + "Terms: HWF, r3\n1: Playground\n4: two steps\n", encoding)
    assert headings(talk) == [
        *("# mine", "## What if the sides take turns?", "## How much longer is 2P's frame?"),
        *("# Part two", "## Recap", "## New terms", "## Playground"),
        "## What if the sides take turns?",
    ]
    text = nbformat.writes(talk)
    assert "Theorem 1" in text and "**Try it.**" in text and "Heavy-weight-first" in text
    assert "Practice" not in text and "off-route" not in text


@pytest.mark.parametrize(
    ("plan", "message"),
    [
        ("\n4: two stps", "mine.txt, line 2: no step or slide is called '4: two stps'"),
        ("4: two stps", "The nearest are '4: two steps'"),
        ("Recap", "Write '0: Recap', '1: Recap'"),
        ("Terms: slot, mathcing", "no term 'mathcing'. The nearest are 'matching'"),
        (" \n", "mine.txt is empty"),
        ("0: play\nb\0c", "mine.txt: Line 2 holds binary data"),
    ],
)
def test_a_bad_plan_is_named_and_writes_nothing(plan, message, capsys):
    Path("mine.txt").write_text(plan)
    assert main(["talk", "mine.txt"]) == 1
    assert message in capsys.readouterr().err and not Path("talk.ipynb").exists()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["papr"], "Give long, paper or a text file"),
        (["paper", "--out", "taken.ipynb"], "add --force"),
        (["paper", "--out", "talk.html"], "must end with .ipynb"),
        (["paper", "--force", "--out", f"{LESSONS}/00_start.ipynb"], "is one of the lessons"),
    ],
)
def test_nothing_is_replaced_by_mistake(arguments, message, capsys):
    Path("taken.ipynb").write_text("mine")
    assert main(["talk", *arguments]) == 1
    assert message in capsys.readouterr().err
    assert Path("taken.ipynb").read_text() == "mine" and course.changed(LESSONS) == []


def test_a_slide_of_ones_own_brings_the_code_that_it_needs(capsys):
    cells = [new_code_cell("%time side = 6"), new_markdown_cell("## Unused")]
    cells += [new_markdown_cell("## Mine\n![](map.png)"), new_code_cell("(lambda: side * 7)()")]
    nbformat.write(new_notebook(cells=cells), LESSONS / "04b_mine.ipynb")
    talk = gathered("Mine")
    assert headings(talk) == ["# mine", "## Mine"]
    NotebookClient(talk).execute()
    assert talk.cells[-1].outputs[0].data["text/plain"] == "42"
    assert f"Copy {LESSONS / 'map.png'} to map.png" in capsys.readouterr().err


def test_a_copied_lesson_does_not_hide_the_courses_steps():
    shutil.copy(LESSONS / "04_bipartite.ipynb", LESSONS / "04b_mine.ipynb")
    talk = gathered("4: two steps\n4b: What if the sides take turns?")
    assert headings(talk)[1:] == ["## What if the sides take turns?"] * 2


def test_a_prepared_example_comes_along():
    [cell] = [cell for cell in prose.cells(1) if prose.step_name(cell) == take_turns.title]
    where = place_of(take_turns.title, cell.id, 1), Step(take_turns).network
    edits.store(edits.file_of(LESSONS / "01_four_node.ipynb", *where), examples.linear(3, 17))
    assert cell.id in [other.id for other in gathered(take_turns.title).cells]
    assert edits.load(edits.file_of(Path("talk.ipynb"), *where)) == examples.linear(3, 17)


def test_binder_gets_both_talks(tmp_path):
    course.copy_course(tmp_path / "notebooks")
    script = Path(__file__).parents[2] / "binder" / "postBuild"
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    env = os.environ | {"NB_PYTHON_PREFIX": str(tmp_path), "PATH": path}
    subprocess.run(["sh", script], env=env, check=True)
    for name in "paper", "long":
        talk = nbformat.read(f"notebooks/talk_{name}.ipynb", 4)
        assert talk.metadata.voila.template == "mtrlab" and len(headings(talk)) > 20
