"""Lessons as web pages, read with the network off."""

import re
import subprocess
import sys

import nbformat
import pytest
from axe_playwright_python.sync_playwright import Axe
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from playwright.sync_api import expect

from mtrlab import examples
from mtrlab.cli import main
from mtrlab.lessons.four_node.two_phase import take_turns
from mtrlab.panels import Step
from mtrlab.panels.keeping import edits
from mtrlab.panels.keeping.notebook import place_of
from tests.browser.hands import Fingers, Hands

TEXT = r"""# Turns
Read on. <span class="in-notebook">Choose *Run All Cells*.</span>
$$M = \begin{pmatrix} 0&1 \\ 0&0 \end{pmatrix} \tag{3}$$
![a dot](dot.svg) ![far away](http://127.0.0.1:9/far.png) [again](own.ipynb) [lost](other.ipynb)
"""
STEP = 'import mtrlab\nmtrlab.panels.Step("1: take turns")'
ODD_NAME = "mtrlab.widgets.Plot(mtrlab.figures.network(mtrlab.Network({('</script>', 'b'): 1})))"


@pytest.fixture
def own(tmp_path):
    """A lecturer's notebook, whose step has a kept edit."""
    step = new_code_cell(STEP, metadata={"jupyter": {"source_hidden": True}})
    cells = [new_markdown_cell(TEXT), step, new_code_cell("print(6 * 7)"), new_code_cell(ODD_NAME)]
    path = tmp_path / "own.ipynb"
    nbformat.write(new_notebook(cells=cells), path)
    dot = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'
    (tmp_path / "dot.svg").write_text(dot)
    file = edits.file_of(path, place_of(take_turns.title, step.id, 1), Step(take_turns).network)
    edits.store(file, examples.linear(3, 17))
    return path


@pytest.fixture
def offline(browser):
    page = browser.new_page(offline=True)
    yield page
    page.close()


def test_a_page_has_pictures_formulas_and_covered_answers(own, offline):
    assert main(["page", str(own), "--out", str(own.parent / "site")]) == 0
    address = (own.parent / "site" / "own.html").as_uri()
    requests, complaints = [], []
    offline.on("request", lambda request: requests.append(request.url))
    offline.on("console", lambda message: complaints.append(message.text))
    offline.on("pageerror", lambda error: complaints.append(error))
    offline.goto(address)

    expect(offline).to_have_title("Turns")
    expect(offline.get_by_role("img", name="pmatrix")).to_be_visible()
    expect(offline.locator(".equation")).to_have_text("(3)")
    expect(offline.get_by_role("img", name="a dot")).to_have_js_property("naturalWidth", 9)
    expect(offline.get_by_role("link")).to_have_text(["All lessons", "far away", "again"])
    expect(offline.get_by_role("link", name="again")).to_have_attribute("href", "own.html")
    expect(offline.locator(".printed")).to_have_text("42")
    expect(offline.get_by_role("img", name="</script>→b")).to_contain_text("</script>")
    expect(offline.get_by_role("img", name="1→2 needs 17").first).to_contain_text("17")
    shown = offline.locator("main").inner_text()
    assert "The network below is edited" in shown
    assert "how many slots pass" in shown and "print(6 * 7)" in shown
    assert not re.search("Run All|Step|34 slots", shown)

    Hands(offline).click(offline.get_by_role("button", name="Show me"))
    expect(offline.get_by_text("Answer: 34 slots.")).to_be_visible()
    expect(offline.get_by_text("Nobody needs a timetable.")).to_be_visible()
    expect(offline.get_by_role("img", name="The frame")).to_contain_text("time in slots")
    assert (requests, complaints) == ([address], [])
    assert [x["id"] for x in Axe().run(offline).response["violations"]] == []


def test_nbconvert_shows_the_stills(own, offline):
    command = [sys.executable, "-m", "nbconvert", "--to", "html", "--execute", str(own)]
    subprocess.run(command, check=True, capture_output=True)
    offline.goto(own.with_suffix(".html").as_uri())
    expect(offline.get_by_text("how many slots pass")).to_be_visible()
    expect(offline.get_by_role("img", name="1→2 needs")).to_be_visible()


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """Lesson 1, and a page of the kinds of step that it lacks."""
    home = tmp_path_factory.mktemp("site")
    names = "2: reverse the traffic", "4: the busiest node", "10: guard time"
    cells = [new_code_cell(f"import mtrlab\nmtrlab.panels.Step({name!r})") for name in names]
    ask = "mtrlab.panels.Question('<b>2P</b>?', '<i>4', choices=['<i>4', '</script>'])"
    cells.append(new_code_cell(f"mtrlab.panels.FourNode(tab='Compare', ask={ask})"))
    nbformat.write(new_notebook(cells=[new_markdown_cell("# More"), *cells]), home / "more.ipynb")
    for lesson in "1", str(home / "more.ipynb"):
        assert main(["page", lesson, "--dir", str(home / "lessons"), "--out", str(home)]) == 0
    return home


class StepOnPage:
    def __init__(self, page, question, hands=Hands):
        self.root = page.locator(".mtr-step", has_text=question)
        self.hands = hands(page)
        self.verdict = self.root.locator(".mtr-verdict")
        expect(self.root.get_by_role("img").first).to_be_attached(timeout=30_000)

    def press(self, *names):
        for name in names:
            self.hands.click(self.root.get_by_role("button", name=name))

    def guess(self, text):
        self.hands.click(self.root.get_by_role("textbox"))
        self.hands.press("ControlOrMeta+a")
        self.hands.type(text)
        self.hands.press("Enter")

    def says(self, text):
        expect(self.root).to_contain_text(text)


def test_a_lessons_page_answers_back_from_a_file(site, offline):
    errors = []
    offline.on("pageerror", lambda error: errors.append(error))
    offline.goto((site / "index.html").as_uri())
    Hands(offline).click(offline.get_by_role("link", name="1. Four nodes"))

    step = StepOnPage(offline, "as many links as can share")
    step.press("Check")
    step.says("Click links in the picture first.")
    step.press("1→3", "3→4")
    step.says("Node 3 would send on 3→4 while it receives on 1→3")
    step.press("Check")
    expect(step.verdict).to_contain_text("Your guess: 1→3 and 3→4. R3 breaks at node 3.")
    step.press("Ask again", "3→1", "3→2", "1→2", "1→2", "3→4", "Check")
    expect(step.verdict).to_have_text("✓ Right: 3→1, 3→2 and 3→4.")

    step = StepOnPage(offline, "How many slots does 2P need?")
    for text, hint in ("four", "Type a number"), ("1,000", "Type a"), ("12345", "no verdict"):
        step.guess(text)
        step.says(hint)
    step.guess("3,5")
    expect(step.verdict).to_have_text("✗ Your guess: 3.5 slots. Answer: 4 slots.")
    step.says("Neighbours 1, 2 and 3 send in turn: 1 + 1 + 2 = 4.")
    expect(step.root.get_by_role("img", name="2P: 4 slots")).to_be_visible()
    step.press("Ask again")
    expect(step.root.locator(".mtr-canvas[role=img]")).to_have_count(1)
    step.guess("4 slots")
    expect(step.verdict).to_have_text("✓ Right: 4 slots.")

    step = StepOnPage(offline, "how many slots pass")
    step.press("Show me", "slot ›")
    step.says("Sending now: 2, 4 and 6")
    expect(step.verdict).to_have_text("Answer: 2 slots.")

    step = StepOnPage(offline, "Serve every demand")  # work by hand
    step.says("work on paper")
    step.guess("3")
    expect(step.verdict).to_have_text("✓ Right: 3 slots.")

    step.hands.click(offline.locator("p", has_text="Try it").get_by_role("link").first)
    expect(offline.get_by_text("you need the notebook 01_four_node.ipynb")).to_be_in_viewport()
    assert errors == []
    assert [x["id"] for x in Axe().run(offline).response["violations"]] == []


def test_choices_nodes_and_sliders_on_a_phone(site, browser):
    phone = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}
    with browser.new_context(offline=True, **phone) as context:
        page = context.new_page()
        for name in "index", "01_four_node", "more":
            page.goto((site / f"{name}.html").as_uri())
            assert page.evaluate("document.documentElement.scrollWidth") == 360
        step = StepOnPage(page, "opposite link", Fingers)
        step.press("grows")
        expect(step.verdict).to_have_text("✗ Your guess: grows. Answer: stays the same.")
        step = StepOnPage(page, "needs the most time", Fingers)
        step.press("node 4", "Check")
        expect(step.verdict).to_have_text("✓ Right: node 4.")
        step = StepOnPage(page, "At what guard time", Fingers)
        step.guess("3/2")
        expect(step.verdict).to_have_text("✓ Right: 1.5 slots.")
        step.hands.click(step.root.get_by_role("slider"))
        step.says("A lasts 21 + 5 × 2 = 31 slots")
        step = StepOnPage(page, "<b>2P</b>?", Fingers)
        step.press("</script>")
        expect(step.verdict).to_have_text("✗ Your guess: </script>. Answer: <i>4.")
        expect(step.root.get_by_role("img", name="2P: 4 slots")).to_be_visible()


# As the browser is about to lay the paper out, after the page's own handler has run.
NOTE_WIDTHS = """() => addEventListener("beforeprint", () => {
  window.widths = [...document.querySelectorAll(".mtr-step .mtr-plot")].map((plot) =>
    [plot, plot.querySelector("svg"), plot.closest(".mtr-panel")].map((x) => x.clientWidth));
})"""


@pytest.mark.parametrize("width", [360, 1366])
def test_every_picture_is_drawn_again_for_paper(site, offline, width):
    offline.set_viewport_size({"width": width, "height": 700})
    offline.goto((site / "01_four_node.html").as_uri())
    step = StepOnPage(offline, "How many slots does 2P need?")
    step.hands.click(offline.get_by_role("button", name="Show every answer"))
    expect(step.root.locator(".mtr-canvas[role=img]")).to_have_count(3)
    offline.evaluate(NOTE_WIDTHS)
    offline.pdf(format="Letter")
    widths = offline.evaluate("widths")
    assert len(widths) > 10 and all(room == drawn > 150 for room, drawn, _ in widths)
    offline.emulate_media(media="print")
    zoom = float(step.root.evaluate("(panel) => getComputedStyle(panel).zoom"))
    assert max(panel for *_, panel in widths) * zoom <= (210 - 2 * 14) / 25.4 * 96  # A4's
    expect(step.root.locator(".mtr-key i").first).to_have_css("print-color-adjust", "exact")


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_a_sheet_takes_two_pages(paper, offline, tmp_path):
    assert main(["sheet", "--variants", "6", "--out", str(tmp_path)]) == 0
    for sheet in tmp_path.glob("sheet-*.html"):
        offline.goto(sheet.as_uri())
        assert len(re.findall(rb"/Type\s*/Page\b", offline.pdf(format=paper))) == 2
