"""Edits that are kept, and networks that are handed on."""

import shutil

import nbformat
import pytest
from playwright.sync_api import expect

import mtrlab
from mtrlab import examples
from tests.browser import driver
from tests.browser.audience import Slides
from tests.browser.test_lecture import violations

LOSES = 'import mtrlab\nmtrlab.panels.Step("1: what 2P loses")'
EDITED = examples.four_node().with_demands({(3, 4): 5})
TWO_PHASE = mtrlab.solve(EDITED, "2p").length


def tag(panel):
    return panel.root.locator(".mtr-edited")


def edit(panel, demand):
    panel.press("Edit")
    panel.enter("Demand on 3→4", demand)
    expect(tag(panel)).to_have_text("Edited")
    panel.press("Edit")


def run_afresh(page, server, name):
    driver.stop_kernel(page)
    driver.open_in_lab(page, server, name)
    driver.PanelOnPage(page).settle()


def test_an_edit_made_in_lab_is_on_the_projector_and_nowhere_else(page, plain_lab):
    name = plain_lab.notebook(LOSES, LOSES, f"{LOSES}\nmtrlab.panels.FourNode(tab='Compare')")
    copy = name.replace("t", "copy", 1)
    shutil.copyfile(plain_lab.folder / name, plain_lab.folder / copy)
    driver.open_in_lab(page, plain_lab, name)
    second, third = driver.PanelOnPage(page, 1), driver.PanelOnPage(page, 2)
    second.settle()
    expect(tag(second)).to_be_hidden()
    edit(second, 5)

    # A twin that is put above it does not take the edit, and a rename takes it along.
    notebook = nbformat.read(plain_lab.folder / name, 4)
    page.evaluate("(name) => jupyterapp.shell.currentWidget.context.rename(name)", f"r{name}")
    page.wait_for_url(f"**/r{name}")
    edit(third, 9)
    driver.stop_kernel(page)
    notebook.cells.insert(0, nbformat.v4.new_code_cell(LOSES))
    nbformat.write(notebook, plain_lab.folder / f"r{name}")
    page.goto(plain_lab.url(f"voila/render/r{name}?template=mtrlab"))
    expect(page.locator(".mtr-edited")).to_have_text(["", "", "Edited", "Edited"])
    third.press("Show me")
    third.shows(f"Answer: {TWO_PHASE} slots")
    third.press("Reset")
    third.shows("Answer: 4 slots")
    page.reload()
    expect(page.locator(".mtr-edited")).to_have_text(["", "", "", "Edited"])

    # Back in JupyterLab, under a name that it got while it was shut.
    (plain_lab.folder / f"r{name}").rename(plain_lab.folder / f"s{name}")
    run_afresh(page, plain_lab, f"s{name}")
    driver.PanelOnPage(page, 3).pictures("3→4 needs 9")
    run_afresh(page, plain_lab, copy)
    expect(page.locator(".mtr-edited")).to_have_text(["", "", ""])


def test_code_is_not_an_edit_and_a_file_that_cannot_be_read_is_kept(page, plain_lab):
    code = "import mtrlab\np = mtrlab.panels.FourNode(tab='Compare')\np"
    raising = "p.network = p.network.with_demands({(1, 2): p.network.demands[1, 2] + 1})"
    name = plain_lab.notebook(code, raising)
    kept = plain_lab.folder / "mtrlab-edits" / name.removesuffix(".ipynb")
    driver.open_in_lab(page, plain_lab, name)
    panel = driver.PanelOnPage(page)
    panel.pictures("1→2 needs 2")
    assert not kept.exists()
    edit(panel, 5)
    panel.pictures("3→4 needs 5")
    [file] = kept.iterdir()
    assert mtrlab.read(file).demands == EDITED.with_demands({(1, 2): 2}).demands

    file.write_text(file.read_text().replace('"version": 1', '"version": 99'))
    run_afresh(page, plain_lab, plain_lab.notebook(code))  # another notebook is not troubled
    expect(panel.root.locator(".mtr-notice:has(p)")).to_have_count(0)
    notebook = nbformat.read(plain_lab.folder / name, 4)
    del notebook.cells[1]
    nbformat.write(notebook, plain_lab.folder / name)
    run_afresh(page, plain_lab, name)
    panel.shows("An edit that was kept cannot be read", "format version 99", "earlier-1.json")
    [aside] = kept.iterdir()
    assert '"version": 99' in aside.read_text()

    shutil.rmtree(kept)
    kept.touch()  # so that no folder can be made
    panel.press("Edit")
    panel.enter("Demand on 3→4", 6)
    panel.shows("Not kept. Cannot write")
    expect(tag(panel)).to_contain_text("Not kept")


@pytest.fixture
def dialog(page):
    return page.get_by_role("dialog", name="Share this network")


def copied(page, panel, what):
    page.context.grant_permissions(["clipboard-read"])
    panel.press(f"Copy {what}")
    panel.shows(f"The {what} is copied")
    return page.evaluate("navigator.clipboard.readText()")


def test_a_network_goes_to_another_server_by_file_code_and_link(page, dialog, plain_lab, voila):
    slides = Slides(page).open(voila.url("voila/render/01_four_node.ipynb"), "1. Four nodes")
    page.wait_for_load_state()
    slides.jump("How much longer")
    panel = slides.panel
    edit(panel, 5)
    panel.press("Share")
    name, content = panel.download("Download")
    assert mtrlab.files.reading.parse(content, name)[0].demands == EDITED.demands
    code = copied(page, panel, "code")
    exec(code, names := {})
    assert names["net"].demands == EDITED.demands and "Step('1: what 2P loses', net)" in code
    assert violations(page, ".mtr-share-sheet") == []

    panel.hands.click(panel.field("Server"))
    panel.hands.press("ControlOrMeta+a")
    panel.hands.type("elsewhere")
    expect(dialog).to_contain_text("That is not a web address")
    panel.hands.press("ControlOrMeta+a")
    panel.hands.type(plain_lab.url("lab/tree/00_start.ipynb"))
    panel.settle()
    link = copied(page, panel, "link")
    assert link.startswith(plain_lab.base) and "token" not in link
    assert plain_lab.token not in page.evaluate("JSON.stringify(localStorage)")
    panel.hands.press("Escape")
    expect(dialog).to_be_hidden()

    # The other server asks for its own token first.
    page.goto(link)
    panel.hands.click(page.get_by_label("Password or token"))
    panel.hands.type(f"{plain_lab.token}\n")
    slides.at("How much longer")
    expect(slides.tag).to_have_text("From a link")
    slides.hands.press("PageDown")
    expect(slides.verdict).to_have_text(f"Answer: {TWO_PHASE} slots.")
    assert not (plain_lab.folder / "mtrlab-edits" / "01_four_node").exists()
    edit(panel, 1)
    page.reload()
    slides.at("How much longer")
    panel.pictures("3→4 needs 1")

    # Pasted, it opens only in its own step, and the edit that it covers is not lost.
    for heading, outcome in ("When is a slot full", "another panel"), ("How much longer", ""):
        slides.jump(heading)
        panel.press("Share")
        panel.hands.click(panel.field("A link that you were sent"))
        panel.hands.paste(link)
        panel.hands.press("Enter")
        if outcome:
            expect(dialog).to_contain_text(f"It is for {outcome}: “1 what 2p loses”")
            panel.press("Close")
        expect(dialog).to_be_hidden()
    panel.pictures("3→4 needs 5")
    panel.press("Reset")
    expect(slides.tag).to_be_hidden()
    [earlier] = (plain_lab.folder / "mtrlab-edits" / "01_four_node").iterdir()
    assert mtrlab.read(earlier).demands[3, 4] == 1

    slides.open(link[:-9], "How much longer")
    panel.shows("The link was not opened. It is damaged, or was cut short.")
    panel.pictures("3→4 needs 2")
    slides.open(link.replace("step=1", "step=9"), "1. Four nodes")
    expect(slides.status).to_contain_text("The link was not opened")
