"""What a release saved, or could read, opens today."""

import json
import shutil
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from tests.browser import driver
from tests.browser.audience import Slides
from tests.released.test_released import HERE, as_saved

SAVED = HERE / "6bb5918" / "saved"
LINKS = json.loads((SAVED / "links.json").read_text(encoding="utf-8"))
NOTEBOOK = "01_four_node.ipynb"


@pytest.fixture
def course(plain_lab):
    """A folder on the server with the release's notebook. A link names no folder of its own."""
    folder = plain_lab.folder / "released"
    folder.mkdir()
    shutil.copyfile(SAVED / "01_four_node.json", folder / NOTEBOOK)
    yield folder
    shutil.rmtree(folder)


def check_holds(panel, edit, tmp_path):
    """Share gives the very network that the release saved."""
    panel.press("Share")
    name, content = panel.download("Download")
    (tmp_path / name).write_bytes(content)
    assert as_saved(tmp_path / name) == as_saved(SAVED / "edits" / "01_four_node" / edit)
    panel.press("Close")


def test_its_edits_come_back_in_its_notebook(page, plain_lab, course, tmp_path):
    shutil.copytree(SAVED / "edits", course / "mtrlab-edits")
    driver.open_in_lab(page, plain_lab, f"released/{NOTEBOOK}")
    tags = ["", "", "", "", "", "", "Edited", "", "Edited"]
    expect(page.locator(".mtr-edited")).to_have_text(tags)
    for index, saved in zip((6, 8), LINKS, strict=True):
        panel = driver.PanelOnPage(page, index)
        panel.root.scroll_into_view_if_needed()  # a plot is painted only once it is in view
        panel.settle()
        check_holds(panel, saved["edit"], tmp_path)


@pytest.mark.parametrize("saved", LINKS, ids=lambda saved: saved["heading"])
def test_its_link_opens_on_the_same_slide(page, plain_lab, course, tmp_path, saved):
    link = urlsplit(saved["link"])
    path = link.path.lstrip("/").replace(NOTEBOOK, f"released/{NOTEBOOK}")
    slides = Slides(page).open(plain_lab.url(f"{path}?{link.query}"), saved["heading"])
    expect(slides.tag).to_have_text("From a link")
    check_holds(slides.panel, saved["edit"], tmp_path)


def test_the_workbench_tells_a_tables_doubt_until_a_menu_settles_it(show):
    panel = show("Workbench()")
    preview = panel.root.locator(".mtr-preview")
    for text, doubt, menu, choice in (
        ("from,to,Mon\nA,B,3", "whether a column holds demands", "Demand", "none"),
        ("A,B,3,12\nA,C,2,7", "numbers in columns 3 and 4", "Demand", "3: 3"),
        ("Town,Hill\nA,B\nB,C", "It could be a header", "Read as", "a list of links"),
    ):
        panel.hands.click(panel.root.get_by_role("textbox", name="Paste"))
        panel.hands.press("ControlOrMeta+a")
        panel.hands.paste(text)
        panel.press("Read the text")
        expect(preview.get_by_text(doubt)).to_be_in_viewport()
        panel.choose(menu, choice)
        expect(preview).not_to_contain_text(doubt)
        panel.choose(menu, "as it looks")
