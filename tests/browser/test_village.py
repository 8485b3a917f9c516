"""Lesson 0's village, by mouse, keyboard and finger, with and without motion."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from mtrlab.lessons.start import STEPS
from tests.browser import driver
from tests.browser.fit import LAPTOP
from tests.browser.hands import Fingers, Hands
from tests.browser.readers import WithKeyboard

# An animation may be over before a busy machine looks, so note each one as it starts.
NOTE_MOTION = """(village) => {
    window.moved = [];
    for (const start of ["animationstart", "transitionstart"])
        village.addEventListener(start, (event) => moved.push(event.animationName));
}"""
CLIPPED = """(village) => {
    const edge = village.getBoundingClientRect();
    return [...village.querySelectorAll(".mtr-mast span, .mtr-send, .mtr-card, text")]
        .map((part) => [part.textContent, part.getBoundingClientRect()])
        .filter(([, box]) => box.width && (box.left < edge.left || box.right > edge.right
            || box.top < edge.top || box.bottom > edge.bottom))
        .map(([text]) => text);
}"""


def test_the_lesson_opens_on_a_whole_step_that_a_mouse_can_play(page, plain_lab):
    page.set_viewport_size(LAPTOP)
    driver.open_in_lab(page, plain_lab, "00_start.ipynb")
    panel = driver.PanelOnPage(page)
    panel.settle()
    expect(page.locator(".jp-Notebook h1")).to_be_in_viewport(ratio=1)
    expect(panel.root).to_be_in_viewport(ratio=1)
    panel.root.evaluate(NOTE_MOTION)
    panel.press("hill talks", "town talks", "Send")
    panel.says("3 packets crossed")
    panel.pictures("1 from hill to east")
    page.wait_for_function("moved.filter((name) => name === 'mtr-fly').length === 3")
    panel.press("Check")
    panel.shows("Right: 3 packets.")


def test_a_frame_is_built_by_keyboard_and_nothing_moves_if_the_reader_asks(show, page):
    page.emulate_media(reduced_motion="reduce")
    panel = show("mtrlab.panels.Step('0: build a frame')")
    panel.root.locator(".mtr-village").evaluate(NOTE_MOTION)
    keys = WithKeyboard(panel)
    keys.press("Send", "Send", "Send", "hill talks")
    expect(panel.button("hill talks")).to_have_attribute("aria-pressed", "true")
    expect(panel.button("hill talks")).to_be_focused()
    panel.hands.tab_to(panel.button("town talks"))
    panel.hands.press("Space")
    expect(panel.button("town talks")).to_have_attribute("aria-pressed", "false")
    keys.press("Send", "Send")
    panel.pictures("Slot 5: hill→east and hill→west")
    keys.press("Check")
    panel.shows("Right: 5 slots.")
    assert page.evaluate("moved") == []


def test_the_frame_repeats_only_between_play_and_pause(show, page):
    panel = show("mtrlab.panels.Step('0: repeat the frame')")
    picture = panel.root.locator(".mtr-layer[role=img]")

    def stands_still():
        before = picture.get_attribute("aria-label")
        page.wait_for_timeout(1600)
        return picture.get_attribute("aria-label") == before

    assert stands_still()
    panel.press("Play")
    panel.pictures("0 from town to hill")
    panel.press("Pause")
    panel.settle()
    assert stands_still()


@pytest.mark.parametrize(
    ("screen", "hands", "theme"), [({}, Hands, "light"), (driver.PHONE, Fingers, "dark")]
)
def test_every_step_is_whole_and_passes_axe(browser, voila, screen, hands, theme):
    cells = [f"import mtrlab\nmtrlab.panels.Step({kind.title!r})" for kind in STEPS]
    with driver.watched_page(browser, **screen) as page:
        driver.open_in_voila(page, voila, voila.notebook(*cells), theme)
        for k in range(len(STEPS)):
            panel = driver.PanelOnPage(page, k, hands)
            panel.settle()
            assert panel.root.locator(".mtr-village").evaluate(CLIPPED) == []
        assert violations(page) == []
        for k in range(len(STEPS)):
            panel = driver.PanelOnPage(page, k, hands)
            panel.press("Show me")
            expect(panel.button("Ask again")).to_be_visible()
            panel.settle()
            if STEPS[k].has_own_networks:  # the diagram's village gives way to a timeline
                assert panel.root.locator(".mtr-village").evaluate(CLIPPED) == []
        assert violations(page) == []


def violations(page):
    found = Axe().run(page, context=".mtr-panel").response["violations"]
    return [(fault["id"], node["html"]) for fault in found for node in fault["nodes"]]
