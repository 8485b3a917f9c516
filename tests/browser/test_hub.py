"""Two students on JupyterHub, as hub/jupyterhub_config.py sets it up."""

import time
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from mtrlab import course
from tests.browser import driver
from tests.browser.audience import Slides
from tests.browser.fit import LAPTOP
from tests.browser.hands import Hands
from tests.browser.hub import add_student, serve_hub

LESSON = "01_four_node.ipynb"
# Logs every notice of a lost line or a dead kernel, however brief.
ALARMS = """new MutationObserver((changes) => {
  for (const { target } of changes) {
    const fault = target.dataset.fault ?? target.dataset.mtrKernel ?? "waiting";
    if (fault !== "waiting") console.log(`alarm: ${fault}`);
  }
}).observe(document, { subtree: true, attributeFilter: ["data-fault", "data-mtr-kernel"] })"""


@pytest.fixture(scope="module")
def hub(tmp_path_factory):
    with serve_hub(tmp_path_factory.mktemp("hub")) as hub:
        yield hub


def log_in(page, hub, student, url):
    add_student(hub, student)
    page.goto(url)
    hands = Hands(page)
    hands.click(page.get_by_label("Username"))
    hands.type(student)
    hands.press("Tab")
    hands.type(f"{hub.token}\n")
    expect(page.get_by_label("Password")).to_have_count(0)


@contextmanager
def logged_in(browser, hub, student, url):
    """A browser of the student's own. The Hub must let its probes through, and raise no alarm."""
    # It outlives its tab: Playwright drops a page's last request if both close together.
    own_browser = browser.new_context(viewport=LAPTOP)
    with driver.watched_page(own_browser) as page:
        said, responses = [], []
        page.add_init_script(ALARMS)
        page.on("console", lambda message: said.append(message.text))
        page.on("response", lambda response: responses.append(response))
        log_in(page, hub, student, url)
        yield page
        with page.expect_response(lambda response: "no_track_activity" in response.url):
            pass
        assert {r.status for r in responses if "no_track_activity" in r.url} <= {200, 304}
        assert [text for text in said if text.startswith("alarm")] == []


def run_lesson(page, step):
    """Run the open notebook from its menu, and return the panel of this step."""
    hands = Hands(page)
    expect(page.get_by_text("| Idle")).to_be_visible(timeout=90_000)
    expect(page.locator("#jupyterlab-splash")).to_have_count(0)
    hands.click(page.get_by_role("menuitem", name="Run", exact=True))
    hands.click(page.get_by_role("menu").get_by_text("Run All Cells", exact=True))
    driver.PanelOnPage(page).settle()
    page.mouse.move(800, 400)
    page.mouse.wheel(0, 100)
    panel = driver.PanelOnPage(page, step)
    panel.root.scroll_into_view_if_needed()
    panel.settle()
    return panel


def open_second_lesson(page):
    """A student arrives on the first."""
    expect(page.locator(".jp-Notebook h1")).to_contain_text("0. A village", timeout=120_000)
    expect(page.locator(".jp-DirListing:visible")).to_have_count(0)
    Hands(page).click(page.get_by_role("tab", name="File Browser"))
    page.locator(".jp-DirListing-item", has_text=LESSON).dblclick()
    expect(page.locator(".jp-Notebook h1:visible")).to_contain_text("1. Four nodes")


def test_two_students_work_apart(browser, hub):
    own = hub.folder / "bo" / course.FOLDER / course.notebooks()[-1].name
    own.parent.mkdir(parents=True)
    own.write_text("last week's work")
    with (
        logged_in(browser, hub, "al", hub.base) as al,
        logged_in(browser, hub, "bo", hub.base) as bo,
    ):
        open_second_lesson(al)
        first = run_lesson(al, 0)
        first.press("Edit", "Add node")
        expect(first.root.locator(".mtr-edited")).to_have_text("Edited")
        expect(first.node(5)).to_be_visible()

        open_second_lesson(bo)
        second = run_lesson(bo, 0)
        second.press("Edit")
        second.hands.click(second.node(4))
        expect(second.node(5)).to_have_count(0)
        second.press("Delete node")
        expect(second.node(4)).to_have_count(0)
        expect(first.node(4)).to_be_visible()
        expect(bo.get_by_text("Jupyter news")).to_have_count(0)

        refusal = bo.request.get(f"{hub.base}/user/al/files/{course.FOLDER}/{LESSON}")
        assert refusal.status == 403
    assert own.read_text() == "last week's work"
    assert len(list(own.parent.glob("*.ipynb"))) == len(course.notebooks())
    assert "Culling kernels with idle durations > 3600" in (hub.folder / "hub.log").read_text()


def test_a_shared_link_opens_the_slide_on_another_students_server(browser, hub):
    address = f"{hub.base}/hub/user-redirect/voila/render/{course.FOLDER}/{LESSON}"
    with logged_in(browser, hub, "cy", address) as page:
        slides = Slides(page)
        slides.at("1. Four nodes")
        page.wait_for_load_state()
        slides.jump("How much longer")
        slides.panel.press("Edit")
        slides.panel.enter("Demand on 3→4", "5")
        expect(slides.tag).to_have_text("Edited")
        slides.panel.press("Edit", "Share")
        expect(slides.panel.field("Link")).not_to_have_value("")
        link = slides.panel.field("Link").input_value()
    assert link.startswith(f"{address}?")

    with logged_in(browser, hub, "di", link) as page:
        slides = Slides(page)
        slides.at("How much longer")
        assert "/user/di/" in page.url
        slides.panel.pictures("3→4 needs 5")
        slides.hands.press("PageDown")
        expect(slides.verdict).to_have_text("Answer: 7 slots.")
        (left_behind,) = hub.kernels_of("di")
        slides.hands.press("o")
        slides.hands.click(page.get_by_role("link", name="2. The transpose"))
        slides.at("2. ")
        page.wait_for_load_state()
        for _ in range(300):
            if left_behind not in hub.kernels_of("di"):
                break
            time.sleep(0.1)
        assert left_behind not in hub.kernels_of("di")
        assert len(hub.kernels_of("di")) == 1
        assert hub.kernels_of("cy") == []


def test_a_panel_says_when_the_hub_has_stopped_its_server(page, hub):
    log_in(page, hub, "ed", hub.base)
    panel = run_lesson(page, 0)
    home = page.context.browser.new_context(storage_state=page.context.storage_state()).new_page()
    home.goto(f"{hub.base}/hub/home")
    Hands(home).click(home.get_by_role("button", name="Stop My Server"))
    expect(panel.root.locator(".mtr-fault")).to_contain_text("The server has stopped")
    expect(panel.root).not_to_contain_text("Run this cell again")
    home.context.close()
