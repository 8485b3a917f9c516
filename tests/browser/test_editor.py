"""The editor, beyond the rows of the manual that test_controls.py tries."""

from itertools import combinations

from playwright.sync_api import expect

from tests.browser import driver
from tests.browser.hands import Fingers, centre
from tests.browser.readers import WithKeyboard


def test_a_network_drawn_by_keyboard_is_shared_and_survives_a_reload(show, page):
    panel = show("p = FourNode(); p", "Proof(p)")
    reader = WithKeyboard(panel)
    reader.press("Compare", "Edit", "Add node", "Node 5")
    panel.hands.type("<b>x</b>\n")
    reader.link("<b>x</b>", 1)
    reader.delete_link("1→<b>x</b>")
    reader.delete_node(3)
    panel.says("optimum is 2")
    panel.reload()
    expect(panel.root.get_by_label("Demand on")).to_have_count(3)
    panel.run("assert p.network.links == ((1, 2), (2, 1), ('<b>x</b>', 1))")
    driver.PanelOnPage(page, 1).pictures("<b>x</b>→1 needs 1")


def test_on_a_phone_nodes_suit_a_finger_and_a_wide_network_pans(browser, voila):
    with driver.watched_page(browser, **driver.PHONE) as page:
        driver.open_in_voila(
            page, voila, voila.notebook("import mtrlab\nmtrlab.panels.Bipartite()")
        )
        panel = driver.PanelOnPage(page, hands=Fingers)
        panel.press("Edit")
        expect(panel.node(7)).to_be_visible()
        boxes = [panel.node(node).bounding_box() for node in range(1, 8)]
        assert min(min(box["width"], box["height"]) for box in boxes) >= 44
        for a, b in combinations(boxes, 2):
            assert abs(a["x"] - b["x"]) >= 44 or abs(a["y"] - b["y"]) >= 44
        assert page.evaluate("document.documentElement.scrollWidth") == 390

        x, y = centre(panel.node(1))
        frame = panel.root.locator(".mtr-frame").bounding_box()
        panel.hands.stroke((frame["x"] + 100, frame["y"] + frame["height"] - 8), (-60, 0))
        assert centre(panel.node(1))[0] < x - 20 and centre(panel.node(1))[1] == y
        expect(panel.button("Undo")).to_be_disabled()
        panel.press("Add node")
        expect(panel.node(8)).to_be_in_viewport(ratio=0.9)


def test_edit_has_a_tooltip_that_says_why_a_large_network_cannot_be_edited(show):
    panel = show('mtrlab.panels.Step("7: a thousand nodes")')
    expect(panel.button("Edit")).to_be_disabled()
    assert "holds 30 nodes" in panel.button("Edit").get_attribute("title")
    expect(panel.root.locator('[title="null"]:visible')).to_have_count(0)
