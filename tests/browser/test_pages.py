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
from tests.browser.hands import Hands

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


def test_a_page_has_pictures_formulas_and_folded_answers(own, offline):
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
    expect(offline.get_by_role("link")).to_have_text(["far away", "again"])
    expect(offline.get_by_role("link", name="again")).to_have_attribute("href", "own.html")
    expect(offline.locator(".printed")).to_have_text("42")
    expect(offline.get_by_role("img", name="</script>→b")).to_contain_text("</script>")
    expect(offline.get_by_role("img", name="1→2 needs 17").first).to_contain_text("17")
    shown = offline.locator("main").inner_text()
    assert "how many slots pass" in shown and "print(6 * 7)" in shown
    assert not re.search("Run All|Step|34 slots", shown)

    Hands(offline).click(offline.locator("summary"))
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
