"""The notebooks' form. nbval checks their outputs, and test_answers.py their numbers."""

import base64
import io
import re

import nbformat
import pytest
from PIL import Image

from mtrlab import course
from mtrlab.lessons.catalogue import course_steps
from tests.notebooks import prose

LESSONS = range(len(course.notebooks()))
ENDING = ["Recap", "Practice", "In cvxpy", "In the paper", "Playground"]


@pytest.mark.parametrize("lesson", LESSONS)
def test_a_lesson_is_steps_and_then_its_ending(lesson):
    cells = prose.cells(lesson)
    places = [k for k, cell in enumerate(cells) if prose.step_name(cell)]
    kinds = [kind for kind in course_steps() if kind.title.startswith(f"{lesson}:")]
    assert [prose.step_name(cells[k]) for k in places] == [kind.title for kind in kinds]
    assert 4 <= len(kinds) <= 8
    assert [kind.opens_lesson for kind in kinds] == [True] + [False] * (len(kinds) - 1)
    for k in places:
        assert re.match(r"## .+\?\n|# 0", cells[k - 1].source)  # the village has only the title
        marks = [cell.metadata.slideshow.slide_type for cell in cells[k - 1 : k + 2]]
        assert marks == ["slide", "-", "notes"] and cells[k - 1].metadata.tags == ["heading-only"]
        assert cells[k].source.startswith("import mtrlab\n")  # so no other cell need have run
        assert re.match(r"\*\*Try it\.\*\*.+>Hint<.+>Answer<", cells[k + 1].source, re.DOTALL)
    headings = [name for name in prose.sections(lesson) if name in ENDING]
    assert headings == (ENDING if lesson else ["Recap", "In cvxpy", "In the paper"])


@pytest.mark.parametrize("path", course.notebooks(), ids=lambda path: path.stem)
def test_form(path):
    text = path.read_text(encoding="utf-8")
    notebook = nbformat.reads(text, 4)
    nbformat.validate(notebook)
    words = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    assert path.stat().st_size < 400_000 and not course.is_outdated(path)
    assert notebook.metadata.mtrlab.edition > 1 and notebook.metadata.voila.template == "mtrlab"
    assert "vnd.jupyter.widget" not in text and "://" not in words
    outputs = [o.get("data", {}) for cell in notebook.cells for o in cell.get("outputs", [])]
    widgets = [data for data in outputs if " panel>" in data.get("text/plain", "")]
    assert widgets and all("image/png" in data for data in widgets)
    assert all((path.parent / x).exists() for x in re.findall(r"\]\(([^#].*?)\)", words))


def programs(lesson):
    return [cell.source for cell in prose.cells(lesson) if "cp.Problem" in cell.source]


def test_no_program_is_written_out_twice():
    def model(code):
        return [line for line in code.splitlines() if re.search(r"cp\.|matchings =", line)]

    models = [str(model(code)) for lesson in LESSONS for code in programs(lesson)]
    assert all(map(programs, LESSONS)) and len(set(models)) == len(models)


@pytest.mark.parametrize("lesson", LESSONS)
def test_every_cell_runs_by_itself(lesson):
    for cell in prose.cells(lesson):
        if cell.cell_type == "code" and "mtrlab.panels" in cell.source:
            assert cell.source.startswith("import mtrlab\n")  # their own tests run the panels
        elif cell.cell_type == "code":
            exec(cell.source, {})


@pytest.mark.parametrize("lesson", LESSONS)
def test_a_lesson_opens_with_its_aims_and_keeps_to_the_fields_words(lesson):
    assert "After this lesson you will be able to" in prose.cells(lesson)[0].source
    text = " ".join(cell.source for cell in prose.cells(lesson))
    assert not re.findall(r"dearest|\bworth\b|\bmargins?\b(?!-)", text)
    assert ("queue" in text) == (lesson in (0, 10))  # where there are packets


def test_the_glossary_names_lessons_that_use_its_terms():
    rows = re.findall(r"^\| (.+?) \|.+\| ([\d, ]+) \|$", prose.sections(0)["Glossary"], re.M)
    assert len(rows) > 20
    for terms, lessons in rows:
        for lesson in map(int, lessons.split(",")):
            sections = prose.sections(lesson)
            text = " ".join(x for name, x in sections.items() if name != "Glossary").lower()
            assert all(term in text for term in terms.lower().split(", ")), (terms, lesson)


@pytest.mark.parametrize("path", course.notebooks(), ids=lambda path: path.stem)
def test_a_saved_panel_has_the_yellow_strip_that_calls_it_a_picture(path):
    outputs = [x for cell in nbformat.read(path, 4).cells for x in cell.get("outputs", [])]
    for data in (x.data for x in outputs if " panel>" in x.get("data", {}).get("text/plain", "")):
        picture = Image.open(io.BytesIO(base64.b64decode(data["image/png"]))).convert("RGB")
        red, _, blue = picture.getpixel((40, 20))
        assert red - blue > 80


def test_the_table_of_misconceptions_names_slides_by_their_headings():
    page = (course.notebooks()[0].parents[1] / "docs" / "lecturers.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| (\d) \| (\*.*?) \|", page, flags=re.MULTILINE)
    assert len(rows) == 9
    for lesson, slides in rows:
        headings = [cell.source.partition("\n")[0] for cell in prose.cells(int(lesson))]
        for slide in slides.split("; "):
            assert any(heading.endswith(slide.strip("*")) for heading in headings), slide
