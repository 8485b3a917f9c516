"""The first lessons as a reader meets them on Binder, in JupyterLab and in Notebook 7."""

import json
from urllib.parse import parse_qs, urlsplit

import nbformat
import pytest
from playwright.sync_api import expect

from tests.browser import driver, servers
from tests.browser.audience import Slides
from tests.browser.fit import LAPTOP
from tests.browser.hands import Fingers, Hands


def start_lesson(page, server, name):
    """By the address that docs/serving.md gives, and the button on the page."""
    page.goto(server.url(f"{'notebooks' if server.app == 'notebook' else 'doc/tree'}/{name}"))
    return press_start(page, Hands(page))


def press_start(page, hands):
    driver.wait_for_kernel(page)
    expect(page.locator(".jp-DirListing:visible")).to_have_count(0)
    hands.click(page.get_by_role("button", name="Start the lesson"))
    # Newer versions ask first, even in a notebook that `jupyter trust` has signed.
    consent = page.get_by_role("dialog").get_by_role("button", name="Run Once")
    expect(consent.or_(page.locator(".mtr-panel")).first).to_be_visible()
    if consent.count():
        hands.click(consent)
    panel = driver.PanelOnPage(page)
    panel.settle()
    return panel


def test_lesson_0_starts_from_its_page(page, front_end):
    page.set_viewport_size(LAPTOP)
    panel = start_lesson(page, front_end, "00_start.ipynb")
    panel.press("hill talks", "town talks", "Send")
    panel.says("3 packets crossed")
    panel.press("Check")
    panel.shows("Right: 3 packets.")


def test_lesson_1_is_changed_and_handed_on(page, front_end):
    page.set_viewport_size(LAPTOP)
    name = "01_four_node.ipynb"
    cells = [(x.cell_type, x.source) for x in nbformat.read(front_end.folder / name, 4).cells]
    panel = start_lesson(page, front_end, name)
    panel.press("Edit")
    panel.hands.click(panel.node(4))
    panel.hands.type("mill\n")
    panel.hands.drag_onto(panel.node("mill"), panel.node(1))
    panel.enter("Demand on mill→1", "2,5")
    expect(panel.demand("mill→1")).to_have_value("2.5")
    panel.press("Edit")
    panel.hands.type("xmdd")
    panel.pick("mill→1", "mill→3", "2→1", "2→3")
    panel.press("Check")
    panel.shows("Right: 2→1, 2→3, mill→1 and mill→3.")

    with page.expect_response(lambda reply: reply.request.method == "PUT" and name in reply.url):
        panel.hands.press("Control+s")
    saved = nbformat.read(front_end.folder / name, 4).cells
    assert [(x.cell_type, x.source) for x in saved] == cells
    [kept] = (front_end.folder / "mtrlab-edits").rglob("*.json")
    assert "mill" in kept.read_text(encoding="utf-8")

    panel.press("Share")
    assert "mill" in json.dumps(json.loads(panel.download("Download")[1]))
    expect(panel.field("Link")).not_to_have_value("")
    link = urlsplit(panel.field("Link").input_value())
    assert link[:3] == ("https", "binder.invalid", "/v2/gh/a/b/main")
    driver.stop_kernel(page)

    # Binder starts a server, and sends the browser on to this path there.
    slides = Slides(page).open(front_end.url(parse_qs(link.query)["urlpath"][0]))
    slides.panel.pictures("mill→1 needs 2.5")
    slides.panel.press("Share")
    expect(slides.panel.field("Link")).to_have_value(link.geturl())


# A busy browser has no idle time, in which Jupyter would add the last cells to the page.
BUSY = """const whenIdle = requestIdleCallback;
window.requestIdleCallback = (job) => whenIdle((time) =>
  window.isBusy && document.querySelectorAll(".jp-Cell").length > 4
    ? requestIdleCallback(job) : job(time));
window.isBusy = true"""


def test_a_slow_page_stays_where_the_reader_has_begun_to_work(page, front_end):
    page.set_viewport_size(LAPTOP)
    page.add_init_script(BUSY)
    panel = start_lesson(page, front_end, "01_four_node.ipynb")
    panel.press("Edit")
    page.evaluate("window.isBusy = false")
    page.wait_for_timeout(4000)  # for the cells, and for the scroll that must not come
    expect(panel.node(4)).to_be_in_viewport()


def test_the_command_opens_a_lesson_that_has_room_on_a_phone(browser, lab):
    with driver.watched_page(browser, **driver.PHONE) as page:
        page.goto(lab.url(""))
        panel = press_start(page, Fingers(page))
        assert panel.root.bounding_box()["width"] > 280


@pytest.mark.parametrize("lacking", ["anywidget", "@jupyter-widgets/jupyterlab-manager"])
def test_a_server_without_the_widgets_says_what_to_install(lacking, page, tmp_path):
    settings = tmp_path / "config" / "labconfig"
    settings.mkdir(parents=True)
    (settings / "page_config.json").write_text(json.dumps({"disabledExtensions": {lacking: True}}))
    with servers.serve_plain_lab(tmp_path) as server:
        driver.open_in_lab(
            page, server, server.notebook('import mtrlab; mtrlab.panels.Step("1: take turns")')
        )
        expect(page.get_by_text("pip install anywidget ipywidgets")).to_be_visible()
        expect(page.locator(".jupyter-widgets-error-widget:visible")).to_have_count(0)
        driver.stop_kernel(page)
        page.goto("about:blank")
