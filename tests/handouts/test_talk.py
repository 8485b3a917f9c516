"""`mtrlab talk`."""

import os
import re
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
PAGES = "lecturers.md", "steps.md", "homework.md"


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
    assert Path("taken.ipynb").read_text() == "mine"
    assert (LESSONS / "00_start.ipynb").read_bytes() == course.notebooks()[0].read_bytes()


def test_all_of_a_plans_faults_come_at_once_and_name_the_folder(capsys):
    Path("mine.txt").write_text("Terms: slto, slot, frme\n4: two steps\n" + "Nothing\n" * 20)
    assert main(["talk", "mine.txt"]) == 1
    terms, *names, last = capsys.readouterr().err.splitlines()
    assert "'slto'" in terms and "'frme'" in terms and "from line 12 on" in last
    assert len(names) == 9 and all(f"'Nothing' in {LESSONS.resolve()}." in x for x in names)


@pytest.mark.parametrize("command", ["talk paper --out t.ipynb", "homework t --exercises BeHwf"])
def test_force_keeps_a_notebook_that_was_changed(command, capsys):
    again = [*command.split(), "--force"]
    assert main(again) == 0
    only_run = nbformat.read("t.ipynb", 4)
    only_run.cells.append(new_code_cell(execution_count=1))
    nbformat.write(only_run, "t.ipynb")
    assert main(again) == 0 and not list(Path().glob("t.*.ipynb"))

    typed_in = nbformat.read("t.ipynb", 4)
    typed_in.cells[0].source += " My own words."
    for number, content in enumerate([nbformat.writes(typed_in), "damaged"], 1):
        Path("t.ipynb").write_text(content, "utf-8")
        assert main(again) == 0
        assert f"kept as t.earlier-{number}.ipynb" in capsys.readouterr().err
        assert Path(f"t.earlier-{number}.ipynb").read_text("utf-8") == content
        assert "My own words" not in Path("t.ipynb").read_text("utf-8")


@pytest.mark.parametrize("metadata", [{}, {"slideshow": {"slide_type": ""}}])
def test_a_new_heading_in_a_lesson_gets_a_slide_of_its_own(metadata):
    lesson = nbformat.read(LESSONS / "04_bipartite.ipynb", 4)
    lesson.cells[4:4] = [
        new_markdown_cell("## Is it double?", metadata=metadata),
        new_code_cell('from mtrlab.steps import step\n@step("Twice")\ndef twice(net): ...'),
        new_markdown_cell("### A remark"),
    ]
    nbformat.write(lesson, LESSONS / "04_bipartite.ipynb")
    talk = gathered("4: find the sides\nTwice\nIs it double?")
    assert headings(talk)[2:] == ["## Is it double?"] * 2
    assert [cell.source for cell in talk.cells].count("### A remark") == 2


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


def test_the_manual_writes_talks_and_homework_where_jupyterlab_sees_them():
    docs = Path(__file__).parents[2] / "docs"
    manual = "".join(page.read_text("utf-8") for page in map(docs.joinpath, PAGES))
    targets = re.findall(r"^mtrlab (?:talk \S+ --out|homework) (\S+)", manual, re.MULTILINE)
    assert len(targets) > 3 and {Path(target).parent for target in targets} == {LESSONS}


def test_binder_gets_both_talks(tmp_path):
    course.copy_course(tmp_path / "notebooks")
    script = Path(__file__).parents[2] / "binder" / "postBuild"
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    env = os.environ | {"NB_PYTHON_PREFIX": str(tmp_path), "PATH": path}
    subprocess.run(["sh", script], env=env, check=True)
    for name in "paper", "long":
        talk = nbformat.read(f"notebooks/talk_{name}.ipynb", 4)
        assert talk.metadata.voila.template == "mtrlab" and len(headings(talk)) > 20


def test_a_talk_does_not_replace_a_homework():
    assert main(["homework", "t", "--exercises", "BeHwf"]) == 0
    homework = Path("t.ipynb").read_bytes()
    assert main(["talk", "paper", "--out", "t.ipynb", "--force"]) == 0
    assert Path("t.earlier-1.ipynb").read_bytes() == homework


def test_a_talk_has_the_button_that_its_pictures_point_to():
    assert "▶ Start the lesson</button>" in gathered("4: find the sides").cells[0].source


def test_a_talk_is_found_without_its_suffix(monkeypatch):
    shown = []
    monkeypatch.setattr("mtrlab.cli.launching.present", lambda path, extra: shown.append(path))
    (LESSONS / "week2.ipynb").touch()
    assert main(["lecture", "week2"]) == 0 and shown == [LESSONS / "week2.ipynb"]
