"""The talks that come with mtrlab, a lecturer's own slides, and a hall in which things go wrong."""

import re

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from playwright.sync_api import expect

from mtrlab import course
from mtrlab.cli import main
from mtrlab.handouts.talk import GLOSSARY_ROW
from tests.browser import servers
from tests.browser.audience import Slides
from tests.browser.test_slides import FLAWS, give

STEP = 'import mtrlab\nmtrlab.panels.Step("1: what 2P loses")'
# Words that the lessons print in italics or define, but that have an everyday sense too.
EVERYDAY = {
    *("packet", "model", "same", "switch", "run", "cycle", "two step", "point", "phase"),
    *("shortest", "both", "idle", "round"),
}
# The slide that uses each of these says there what it is.
DEFINED_IN_PLACE = {
    "conventional": "A conventional node uses one link at a time",
    "2p": "In 2P, the two-phase protocol, a node sends to all its neighbours",
    "two-phase protocol": "In 2P, the two-phase protocol, a node sends to all its neighbours",
    "transpose": "The transpose has every link turned round",
    "matching matrix": "A row is a sender, and a column a receiver",
    "key": "HWF takes the links from the heaviest down",
    "multi-transmit-receive": "Multi-transmit-receive: a node may send on many links",
    "side": "The nodes split into two sides",
    "degree": "Max-degree-first: the paper's greedy rule that starts with the link that has",
    "cost penalty": "The cost penalty is the slots lost",
}
DEFINED_HERE = """(slide) => [...slide.querySelectorAll(".jp-RenderedMarkdown :is(em, strong)")]
  .filter((x) => x.offsetHeight).map((x) => x.innerText).join(" ")"""


def terms_of_the_course():
    """The glossary's, and those that a lesson's slide prints in italics as it defines them."""
    terms = set()
    for path in course.notebooks():
        for cell in nbformat.read(path, 4).cells:
            terms.update(term for term, _ in GLOSSARY_ROW.findall(cell.source))
            if cell.cell_type == "markdown" and cell.metadata.slideshow.slide_type == "slide":
                terms.update(re.findall(r"(?<![*\w])\*([a-z][\w -]+)\*(?!\*)", cell.source))
    return {term.lower().removesuffix("s") for term in terms} - EVERYDAY


@pytest.mark.parametrize("plan", ["paper", "long"])
def test_page_down_alone_gives_a_talk_that_defines_its_terms(plan, page, tmp_path):
    talk = tmp_path / "talk.ipynb"
    assert main(["talk", plan, "--out", str(talk), "--dir", str(tmp_path / "lessons")]) == 0
    undefined = terms_of_the_course()
    too_early = {}

    def on_screen():
        text = " ".join(slides.slide.inner_text().split())
        definitions = slides.slide.evaluate(DEFINED_HERE).lower()
        if slides.slide.locator("h1").count():
            return
        for term in [term for term in undefined if re.search(rf"(?i)\b{term}[sd]?\b", text)]:
            undefined.remove(term)
            if term not in definitions and DEFINED_IN_PLACE.get(term, "\0") not in text:
                too_early[term] = text[:60]

    with servers.serve_lecture(tmp_path, "talk.ipynb") as server:
        slides = Slides(page).open(server.url(""))
        expect(page.locator(".mtr-stage").last).to_be_attached(timeout=90_000)
        [kernel] = server.kernels()
        give(slides, nbformat.read(talk, 4).cells, on_screen)
        assert server.kernels() == [kernel]
    assert too_early == {}, str(too_early)
    assert {"matching", "bipartite", "r3"}.isdisjoint(undefined)


def own_slides(page, server, *cells):
    name = server.notebook()
    nbformat.write(new_notebook(cells=list(cells)), server.folder / name)
    page.goto(server.url(f"voila/render/{name}"), wait_until="commit")
    return Slides(page)


@pytest.mark.parametrize("bullets", [1, 3, 6, 12])
def test_a_network_is_in_view_before_its_answer_is(bullets, page, voila):
    words = new_markdown_cell("## Mine\n\n" + "- A point to make\n" * bullets)
    slides = own_slides(page, voila, words, new_code_cell(STEP))
    slides.at("Mine")
    network = slides.slide.locator(".mtr-network")
    if bullets == 1:
        assert slides.slide.evaluate(FLAWS) == []
    for _ in range(4):
        box = network.bounding_box()
        is_in_view = box["y"] >= 0 and box["y"] + box["height"] <= 720 - 34
        slides.hands.press("PageDown")
        page.wait_for_timeout(700)
        if slides.verdict.inner_text():
            break
    expect(slides.verdict).to_have_text("Answer: 4 slots.")
    assert is_in_view and box["height"] > 200


def test_the_hall_can_read_the_demands_before_the_guess(page, voila):
    slides = own_slides(page, voila, new_markdown_cell("## Mine"), new_code_cell(STEP))
    slides.at("Mine")
    demand = slides.slide.locator(".mtr-network .textpoint text", has_text="2").first
    assert demand.evaluate("(x) => parseFloat(getComputedStyle(x).fontSize)") >= 22


@pytest.mark.parametrize(
    "death", ["os._exit(1)", "threading.Timer(0.3, os._exit, [1]).start()"], ids=["in", "after"]
)
def test_a_kernel_that_dies_as_a_lesson_starts_can_be_restored(death, page, voila, tmp_path):
    once = f"import os, threading\nif not os.path.exists({str(tmp_path / 'died')!r}):\n"
    once += f"    os.mkdir({str(tmp_path / 'died')!r})\n    {death}"
    cells = new_markdown_cell("## Mine"), new_code_cell(STEP), new_code_cell(once)
    slides = own_slides(page, voila, *cells)
    restore = page.get_by_role("button", name="Restore this slide").first
    expect(restore).to_be_visible(timeout=60_000)
    with page.expect_navigation(wait_until="commit"):
        slides.hands.click(restore)
    slides.at("Mine")
    slides.hands.press("PageDown")
    expect(slides.verdict).to_have_text("Answer: 4 slots.")
    expect(restore).to_be_hidden()


def test_a_restart_comes_back_to_the_same_slide_with_a_new_token(browser, tmp_path):
    port = servers.free_port()
    with browser.new_context() as context:
        slides = Slides(context.new_page())
        with servers.serve_lecture(tmp_path, port=port, token="") as first:
            slides.open(first.url(""), "0. A village")
            slides.hands.press("o")
            slides.hands.click(slides.page.get_by_role("link", name="2. The transpose"))
            slides.at("2. The transpose")
            slides.jump("What happens to one node?")
        expect(slides.slide).to_contain_text(re.compile("stopped|is lost"), timeout=30_000)

        with servers.serve_lecture(tmp_path, port=port, token="") as second:
            assert second.token != first.token
            assert servers.status(first.url("voila/api/contents")) == 403
            assert servers.status(f"{second.base}/api/contents/00_start.ipynb") == 403
            assert "import" not in servers.fetch(second.url("api/contents/00_start.ipynb"))
            # The tab that the command opens, and then the old one.
            Slides(context.new_page()).open(second.url(""), "What happens to one node?")
            slides.page.bring_to_front()
            restore = slides.slide.get_by_role("button", name="Restore this slide")
            expect(restore).to_be_visible(timeout=30_000)
            with slides.page.expect_navigation(wait_until="commit"):
                slides.hands.click(restore)
            slides.at("What happens to one node?")
            slides.jump("Recap")
            slides.hands.press("PageDown")
            slides.at("3. Five nodes")
            slides.page.wait_for_load_state()
            slides.jump("Recap")

        with servers.serve_lecture(tmp_path, port=port, token="locks-others-out"):
            slides.hands.press("PageDown")
            expect(slides.status).to_contain_text("open the address that it printed")
