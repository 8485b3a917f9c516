"""Lesson 10, by hand."""

from playwright.sync_api import expect

from tests.browser.fit import LAPTOP
from tests.browser.test_lecture import violations


def test_dragging_a_mast_adds_conflicts_and_lengthens_the_frame(show, page):
    page.set_viewport_size(LAPTOP)
    panel = show('mtrlab.panels.Step("10: move a mast")')
    panel.enter("Your guess", "8")
    panel.shows("Right: 8 slots", "Conflict graph: 2 new edges")
    panel.press("Edit")
    panel.hands.drag(panel.node(4), (150, 50))
    panel.shows("Answer: 10 slots", "Conflict graph: 4 new edges", "Optimal: 10 slots")
    panel.pictures("1→2 with 1→4")
    panel.press("Undo")
    panel.shows("Right: 8 slots", "Conflict graph: 2 new edges")


def test_the_slider_by_mouse_and_by_keys(show, page):
    panel = show('mtrlab.panels.Step("10: guard time")')
    panel.enter("Your guess", "1.5")
    panel.says("the same time", "(24 − 21) ÷ (5 − 3) = 1.5")
    slider = panel.root.get_by_role("slider", name="guard time")
    panel.hands.drag(slider, (150, 0))
    panel.says("B, with fewer phases", "24 + 3 × 4 = 36 slots")
    panel.hands.press(*["ArrowLeft"] * 5)
    panel.says("the same time", "21 + 5 × 1.5 = 28.5 slots")
    expect(slider).to_have_attribute("aria-valuetext", "1.5")
    assert violations(page, ".mtr-panel") == []


def test_raising_the_load_makes_2ps_queues_grow(show):
    panel = show('mtrlab.panels.Step("10: queues under 2P")')
    panel.enter("Your guess", "0.75")
    panel.says("load of 0.7, 2P's queues are stable")
    panel.hands.tab_to(panel.root.get_by_role("slider"))
    panel.hands.press("ArrowRight", "ArrowRight")
    panel.says("load of 0.9, 2P's queues grow without end")
    panel.shows("offered load 0.9")
    panel.press("Edit")
    panel.enter("Demand on 3→4", 3)
    panel.shows("Equation 1 gives 4 slots", "At an offered load of 0.9")
