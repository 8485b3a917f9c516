"""A notebook that was run and saved, opened again with its kernel and without it."""

import re

import nbformat
import pytest
from playwright.sync_api import expect

from tests.browser import driver

CELLS = (
    'import mtrlab\npanel = mtrlab.panels.Step("1: take turns")\npanel',
    'mtrlab.panels.Step("0: both at once")',
    "mtrlab.widgets.Plot(mtrlab.figures.network(mtrlab.examples.ring(3)))",
)
# Notes whether a still, or the output that holds it, has ever taken any room.
WATCH = """() => {
    window.stillHeight = 0;
    (function look() {
        for (const still of document.querySelectorAll(".jp-OutputArea-child:has(.mtr-still)")) {
            stillHeight = Math.max(stillHeight, still.offsetHeight);
        }
        requestAnimationFrame(look);
    })();
}"""


@pytest.fixture
def saved(page, plain_lab):
    """The name of a notebook that is running, and whose first panel has been answered."""
    page.set_viewport_size({"width": 1280, "height": 2400})
    name = plain_lab.notebook(*CELLS)
    driver.open_in_lab(page, plain_lab, name, run=False)
    page.evaluate(WATCH)
    driver.command(page, "notebook:run-all-cells")
    panel = driver.PanelOnPage(page)
    panel.press("Show me")
    panel.says("Sending now")
    panel.run("panel.network = mtrlab.examples.linear(3, 17)")
    expect(page.locator(".mtr-still img").first).to_have_attribute("alt", re.compile("needs 17"))
    expect(page.locator(".mtr-still")).to_have_count(3)
    assert page.evaluate("stillHeight") == 0
    driver.command(page, "docmanager:save")
    return name


def expect_stills(page):
    stills = page.locator(".mtr-still:visible")
    expect(stills).to_have_count(3)
    expect(stills.first).to_contain_text("how many slots pass before every link has been served?")
    expect(stills.first).to_contain_text("Run ▸ Run All Cells")
    expect(stills.first).not_to_contain_text("34")  # its answer
    expect(stills.nth(1)).to_contain_text("2 times · 25 times")
    expect(stills.nth(2)).to_contain_text("A network of 3 nodes.")
    for name in "1→2 needs 17", "A mast on a hill":
        picture = stills.get_by_role("img", name=name)
        expect(picture).to_be_visible()
        expect(picture).not_to_have_js_property("naturalWidth", 0)
    expect(page.get_by_text("pip install").locator("visible=true")).to_have_count(0)
    expect(page.get_by_text("model not found").locator("visible=true")).to_have_count(0)


def test_a_still_shows_only_once_the_kernel_has_gone(page, plain_lab, saved):
    panel = driver.PanelOnPage(page)
    panel.reload()
    panel.shows("Answer: 34 slots")
    expect(page.locator(".mtr-still:visible")).to_have_count(0)

    driver.stop_kernel(page)
    driver.open_in_lab(page, plain_lab, saved, run=False)
    expect_stills(page)
    driver.command(page, "notebook:run-all-cells")
    panel.press("Show me")
    panel.says("Sending now")
    expect(page.locator(".mtr-still:visible")).to_have_count(0)
    driver.stop_kernel(page)

    # A copy that has been changed outside Jupyter is not trusted.
    notebook = nbformat.read(plain_lab.folder / saved, 4)
    notebook.cells[0].source += " "
    nbformat.write(notebook, plain_lab.folder / f"untrusted-{saved}")
    driver.open_in_lab(page, plain_lab, f"untrusted-{saved}", run=False)
    expect_stills(page)
    expect(page.locator(".mtr-still style")).to_have_count(0)
