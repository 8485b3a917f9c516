"""The lecture, given with a clicker and no internet."""

import io
import re
import time
from itertools import pairwise

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from PIL import Image
from playwright.sync_api import expect

from mtrlab import course, solve
from mtrlab.panels import Heuristics, Step
from tests.browser import servers
from tests.browser.audience import Slides
from tests.browser.test_lecture import violations
from tests.notebooks import prose

# Changes with every press that does anything.
SIGHT = """() => {
  const slide = document.querySelector(".deck-current");
  return [location.href, slide?.innerText, document.querySelector(".deck-footer b")?.textContent,
    ...[...slide?.querySelectorAll("[role=img]") ?? []].map((x) => x.ariaLabel),
    slide?.querySelector(".mtr-village")?.innerHTML].join();
}"""
HAS_MOVED = f"""(before) => ({SIGHT})() !== before
  && document.querySelector("body:not(.deck-starting) .deck-current")"""
# What spoils a slide in a hall: scrolling, small words, and TeX that was not typeset.
FLAWS = """(slide) => {
  const flaws = slide.scrollHeight > slide.clientHeight + 1 ? ["scrolls"] : [];
  const least = { "h1, h2": 36, ".mtr-question": 24, ".mtr-mast span": 17,
    ".mtr-step :is(.mtr-message, .mtr-verdict)": 22, ".jp-RenderedMarkdown :is(p, li)": 28 };
  for (const [words, size] of Object.entries(least)) {
    for (const x of slide.querySelectorAll(words)) {
      if (x.offsetHeight && parseFloat(getComputedStyle(x).fontSize) < size) flaws.push(words);
    }
  }
  for (const x of slide.querySelectorAll(".mtr-stage .mtr-scroll")) {
    if (x.scrollWidth > x.clientWidth + 1) flaws.push("a table is cut off");
  }
  return flaws;
}"""
NOT_THERE = re.compile(r"Run All|\b(this|the|a) cell\b|\bmenu\b|import mtrlab|\$|\\[a-z]")


def at_most(count, server):
    """A kernel takes a moment to stop."""
    for _ in range(300):
        if len(server.kernels()) <= count:
            return True
        time.sleep(0.1)
    return False


def expected_slides(cells):
    """Each heading that the route passes, with the name of its step, if it has one."""
    for cell, following in pairwise([*cells, new_markdown_cell()]):
        is_slide = cell.metadata.slideshow.slide_type == "slide"
        if is_slide and "off-route" not in cell.metadata.get("tags", []):
            yield cell.source.splitlines()[0].lstrip("# "), prose.step_name(following)


def give(slides, cells, on_screen):
    """Go through these cells with Page Down alone, calling `on_screen` before each press."""
    page = slides.page
    for heading, name in expected_slides(cells):
        slides.at(heading)
        address = page.evaluate("location.href")
        if name:
            step = Step(name)
            posed = step._page.guessing.posed
            step.close()
            expect(slides.slide.locator(".mtr-question")).to_have_text(posed.text)
            expect(slides.verdict).to_be_empty()
            expect(slides.slide.get_by_role("img").first).to_be_visible()
        for presses in range(20):
            if page.evaluate("location.href") != address or slides.status.inner_text():
                break
            if name and presses:
                expect(slides.verdict).to_contain_text(posed.in_words(posed.answer))
            assert slides.slide.evaluate(FLAWS) == [], heading
            expect(slides.slide).not_to_contain_text(NOT_THERE, use_inner_text=True)
            on_screen()
            before = page.evaluate(SIGHT)
            slides.hands.press("PageDown")
            page.wait_for_function(HAS_MOVED, arg=before)
            page.wait_for_timeout(150)
            page.wait_for_function(HAS_MOVED, arg=before)
        else:
            pytest.fail(f"{heading} holds the clicker.")
        assert presses >= (2 if name else 1), heading
    expect(slides.status).to_have_text("This is the last slide.")


def test_page_down_alone_gives_the_whole_lecture(page, tmp_path):
    with servers.serve_lecture(tmp_path) as server:
        slides = Slides(page).open(server.url(""))
        assert server.token not in page.url
        formulas = []

        def on_screen():
            formulas.append(slides.slide.locator("mjx-container:visible").count())
            assert at_most(2, server)

        lessons = range(len(course.notebooks()))
        give(slides, [cell for lesson in lessons for cell in prose.cells(lesson)], on_screen)
        assert slides.lesson == course.notebooks()[-1].name and any(formulas) and at_most(1, server)


@pytest.fixture
def slides(page):
    return Slides(page)


def test_back_blank_notes_overview_and_reload(slides, page, voila):
    slides.open(voila.url("voila/render/01_four_node.ipynb?theme=dark"), "1. Four nodes")
    expect(page.locator(".deck-footer")).to_contain_text("1 / 11")
    slides.jump("without a timetable")
    slides.hands.click(slides.panel.field("Your guess"))
    slides.hands.type("2.5b")  # in a field, these are no commands
    expect(slides.panel.field("Your guess")).to_have_value("2.5b")
    slides.hands.press("PageDown", "PageDown")  # quick presses are all carried out
    slides.panel.says("Sending now: 2, 4 and 6")
    for key in "b.":
        slides.hands.press(key)
        assert blank(page)
        slides.hands.press("PageDown")  # this only brings the slide back
        assert not blank(page)
    slides.hands.press("ArrowLeft")
    slides.panel.says("Sending now: 1, 3 and 5")
    slides.hands.press("PageUp")
    expect(slides.verdict).to_be_empty()
    slides.hands.press("n")
    expect(slides.slide).to_contain_text(
        re.compile("no planner.*Try it", re.S), use_inner_text=True
    )
    slides.hands.press("n", "PageUp")
    slides.at("What does MTR gain?")
    page.reload()
    slides.at("What does MTR gain?")
    slides.hands.press("Shift+PageDown")
    slides.at("without a timetable")
    assert violations(page, ".deck-current, .deck-footer") == []

    slides.jump("Playground")
    slides.panel.open_tab("Compare")
    assert slides.slide.evaluate(FLAWS) == []
    slides.hands.press("o")
    assert violations(page, ".deck-overview") == []
    slides.hands.click(page.get_by_role("link", name="3. Five nodes", exact=True))
    slides.at("3. Five nodes")
    slides.hands.press("PageUp")
    slides.at("Recap")
    assert slides.lesson == "02_transpose.ipynb"
    expect(page.locator("body")).to_have_attribute("data-jp-theme-light", "false")


def test_an_overview_that_is_opened_early_lists_the_slides_as_they_arrive(slides, page, voila):
    flag = voila.folder / "early.flag"
    wait = f"import os, time\nwhile not os.path.exists({str(flag)!r}): time.sleep(0.1)"
    cells = [*map(new_markdown_cell, ["## First", "## Slow"]), new_code_cell(wait)]
    cells.append(new_markdown_cell("## Late"))
    nbformat.write(new_notebook(cells=cells), voila.folder / "early.ipynb")
    slides.open(voila.url("voila/render/early.ipynb"), "First")
    slides.hands.press("o")
    entries = page.get_by_role("navigation", name="Slides").get_by_role("link")
    expect(entries).to_have_text(["First", "Slow"])
    flag.touch()
    expect(entries).to_have_text(["First", "Slow", "Late"], timeout=20_000)
    slides.hands.click(entries.last)
    slides.at("Late")


def test_the_blank_button_types_nothing_after_a_live_edit(slides, page, voila):
    slides.open(voila.url("voila/render/04_bipartite.ipynb?theme=dark"), "4. Bipartite")
    slides.jump("take turns")
    panel = slides.panel
    panel.press("Edit")
    expect(slides.slide.locator(".mtr-sheet polygon").first).to_have_css("fill", "rgb(36, 39, 45)")
    for edit in (
        lambda: panel.hands.drag(panel.node(3), (0, 12)),
        lambda: panel.enter("Demand on 3→1", "7"),
    ):
        edit()
        panel.settle()
        slides.hands.press("b")
        assert blank(page)
        slides.hands.press("PageDown")
        slides.hands.press("n")
        expect(page.locator("body.deck-reading")).to_have_count(1)
        slides.hands.press("PageDown")
    expect(panel.demand("3→1")).to_have_value("7")
    assert slides.slide.evaluate(FLAWS) == []
    slides.hands.click(panel.button("Edit"))
    slides.hands.press("n")
    assert "has been changed" in slides.slide.evaluate(
        "(slide) => getComputedStyle(slide, '::before').content"
    )


def test_a_question_over_a_tab_fits_its_slide(slides, voila):
    code = 'import mtrlab\nask = mtrlab.panels.Question("How many?", 4)\n'
    code += 'mtrlab.panels.FourNode(tab="Compare", ask=ask)'
    cells = [new_markdown_cell("## Mine"), new_code_cell(code)]
    nbformat.write(new_notebook(cells=cells), voila.folder / "asking.ipynb")
    slides.open(voila.url("voila/render/asking.ipynb"), "Mine")
    slides.hands.press("PageDown")
    slides.panel.pictures("2P: 4 slots")
    assert slides.slide.evaluate(FLAWS) == []


def blank(page):
    return Image.open(io.BytesIO(page.screenshot())).convert("L").getextrema() == (0, 0)


def marked(cell, kind):
    cell.metadata.slideshow = {"slide_type": kind}
    return cell


def test_a_lecturers_own_notebook_on_a_plain_server(slides, page, plain_lab):
    cells = [
        marked(new_code_cell("import mtrlab\nprint('setting up')"), "skip"),
        marked(new_markdown_cell("## Mine\n\nTake $x^2$."), "slide"),
        marked(new_markdown_cell("Then this."), "fragment"),
        marked(new_markdown_cell("Say it slowly."), "notes"),
        marked(new_code_cell("mtrlab.panels.Heuristics(tab='Step through')"), "subslide"),
        marked(new_code_cell("1 / 0"), "skip"),
        marked(new_markdown_cell("## Never reached"), "slide"),
    ]
    nbformat.write(new_notebook(cells=cells), plain_lab.folder / "mine.ipynb")
    before = len(plain_lab.kernels())
    slides.open(plain_lab.url("voila/render/mine.ipynb?template=mtrlab"), "Mine")
    expect(slides.slide.locator("mjx-container")).to_be_visible()
    expect(slides.slide).not_to_contain_text(re.compile("setting|Then|slowly"), use_inner_text=True)
    slides.hands.press("PageDown")
    expect(slides.slide).to_contain_text("Then this.", use_inner_text=True)
    slides.hands.press("PageDown")
    slides.panel.settle()
    slides.at()
    slides.hands.press("ArrowRight")
    slides.panel.says("take 6→5")
    frame = solve(Heuristics.example(), "hwf")
    for round_ in range(1, len(frame.phases) + 1):
        slides.hands.press("PageDown")
        slides.panel.says(f"Round {round_}: run this matching")
    slides.hands.press("PageDown")
    slides.panel.says(f"HWF needs {frame.length} slots")
    slides.hands.press("PageDown")
    expect(slides.slide).to_contain_text("later slides are missing")
    page.goto("about:blank")
    assert at_most(before, plain_lab)


def test_the_documented_link_gives_slides_on_a_plain_server(slides, page, plain_lab):
    before = len(plain_lab.kernels())
    slides.open(plain_lab.url("voila/render/01_four_node.ipynb"), "1. Four nodes")
    page.reload(wait_until="commit")  # while it is still loading
    page.wait_for_load_state()
    slides.jump("From your clicks")
    slides.hands.press("PageDown")
    expect(slides.slide.locator("mjx-container[display]:visible")).to_have_count(2)
    assert page.evaluate(
        "document.fonts.ready.then((x) => [...x].every((y) => y.status != 'error'))"
    )
    assert at_most(before + 1, plain_lab)


def test_other_notebooks_keep_voilas_own_page(plain_lab):
    name = plain_lab.notebook("print(6 * 7)")
    text = servers.fetch(plain_lab.url(f"voila/render/{name}"))
    assert "42" in text and "deck" not in text


def test_an_unmarked_notebook_gets_a_slide_for_each_heading(slides, voila):
    cells = [new_markdown_cell(text) for text in ("# One", "and more", "## Two")]
    notebook = new_notebook(cells=cells)
    notebook.nbformat_minor = 4
    for cell in notebook.cells:
        del cell["id"]
    nbformat.write(notebook, voila.folder / "unmarked.ipynb")
    slides.open(voila.url("voila/render/unmarked.ipynb"), "One")
    expect(slides.slide).to_contain_text("and more")
    slides.hands.press("PageDown")
    slides.at("Two")
    slides.page.reload()
    slides.at("Two")


def test_a_new_heading_starts_a_slide_in_a_marked_notebook(slides, voila):
    cells = [new_markdown_cell(text) for text in ("# One", "### A part of it", "## Two")]
    cells[0].metadata["slideshow"] = {"slide_type": "slide"}
    nbformat.write(new_notebook(cells=cells), voila.folder / "marked.ipynb")
    slides.open(voila.url("voila/render/marked.ipynb"), "One")
    expect(slides.slide).to_contain_text("A part of it")
    slides.hands.press("PageDown")
    slides.at("Two")
