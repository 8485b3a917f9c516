"""A panel and its editor fit a laptop's window, and a tablet keeps the result in view."""

from playwright.sync_api import expect

from tests.browser import driver

NOTEBOOK_HEIGHT = 650  # pixels, in JupyterLab at 1366 by 768
TALLEST = [
    'Heuristics(tab="Step through")',
    "Heuristics()",
    "Transpose()",
    'Experiments(tab="Your own sweep")',
    "Workbench()",
]


def test_the_editor_opens_beside_the_result(show, page):
    page.set_viewport_size({"width": 1366, "height": 768})
    show(*TALLEST)
    for k, code in enumerate(TALLEST):
        page.evaluate("(k) => jupyterapp.shell.currentWidget.content.scrollToItem(k)", k)
        panel = driver.PanelOnPage(page, k)
        panel.settle()
        assert panel.root.bounding_box()["height"] <= NOTEBOOK_HEIGHT, code
        panel.press("Edit")
        expect(panel.node(1)).to_be_visible()
        panel.settle()
        assert panel.root.bounding_box()["height"] <= NOTEBOOK_HEIGHT, code
        stage = panel.root.locator(".mtr-stage").bounding_box()
        assert stage["x"] + stage["width"] <= panel.root.locator(".mtr-drawer").bounding_box()["x"]
        assert stage["height"] >= 250, code

    page.set_viewport_size({"width": 900, "height": 600})
    panel.enter("Demand of 9→8", 3)
    expect(panel.field("Demand of 9→8")).to_be_in_viewport()
    expect(panel.message).to_be_in_viewport(ratio=1)
