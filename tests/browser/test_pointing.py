"""Pointing at a timeline lights links, and small pictures stay legible and easy to tap."""

from playwright.sync_api import expect

from mtrlab.figures.style import link_id
from tests.browser import driver
from tests.browser.hands import Fingers, centre

PANEL = """
import mtrlab
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.panels.view import View
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import row

class Both(View):
    title = "Both"

    def build(self):
        self.picture, self.frame = self.link_plot(lambda link: None), Plot()
        return row(self.picture, self.frame)

    def draw(self):
        self.picture.show(network_figure(self.net))
        self.frame.show(timeline_figure(self.net, [mtrlab.Phase({(3, 1), (3, 4)}, 1)], BY))

mtrlab.panels.FourNode(tab=Both)
"""

SMALL = """
from IPython.display import display
from mtrlab import examples, figures
from mtrlab.widgets import Plot

net = examples.hwf_loses()
for figure in (
    figures.network(net, title="Network"),
    figures.matrix(net, [], title="Matrix"),
    figures.conflict_graph(examples.five_node(), title="Conflicts"),
    figures.timeline(net, mtrlab.solve(net), by="node", title="Frame"),
):
    display(Plot(figure.update_layout(height=250)))
"""


def test_the_mouse_lights_a_bars_link_in_the_network_and_in_the_editor(show, page):
    panel = show(f"BY = 'link'\n{PANEL}")
    panel.press("Edit")
    expect(panel.node(1)).to_be_visible()
    panel.settle()
    bar = panel.root.locator(".bars .point").nth(1)
    bar.scroll_into_view_if_needed()
    page.mouse.move(*centre(bar))
    for picture in ".mtr-plot", ".mtr-sheet":
        halos = panel.root.locator(f"{picture} .mtr-halo")
        expect(halos).to_have_attribute("data-lit", link_id((3, 4)))
    halo = panel.root.locator(".mtr-plot .mtr-halo").bounding_box()
    x, y = centre(panel.link("3→4"))
    assert 0 < x - halo["x"] < halo["width"] and 0 < y - halo["y"] < halo["height"]
    page.mouse.move(5, 5)
    expect(panel.root.locator(".mtr-halo")).to_have_count(0)


def test_a_tap_lights_a_nodes_links_until_the_next_tap(browser, plain_lab):
    tablet = {"viewport": {"width": 1100, "height": 1600}, "has_touch": True, "is_mobile": True}
    with driver.watched_page(browser, **tablet) as page:
        driver.open_in_lab(page, plain_lab, plain_lab.notebook(f"BY = 'node'\n{PANEL}"))
        panel = driver.PanelOnPage(page, hands=Fingers)
        panel.settle()
        assert panel.link("3→4").bounding_box()["width"] >= 32
        bar = panel.root.locator(".bars .point").first
        bar.scroll_into_view_if_needed()
        panel.hands.click_at(*centre(bar))
        page.wait_for_timeout(300)
        expect(panel.root.locator(".mtr-halo")).to_have_count(2)
        panel.pick("1→2")
        expect(panel.root.locator(".mtr-halo")).to_have_count(0)


def test_type_is_at_least_11_pixels_in_low_pictures(page, plain_lab):
    driver.open_in_lab(page, plain_lab, plain_lab.notebook(f"import mtrlab\n{SMALL}"))
    expect(page.locator(".mtr-canvas[aria-label]")).to_have_count(4)
    sizes = page.locator(".mtr-canvas text:not(.bartext)").evaluate_all(
        "(texts) => texts.map((text) => parseFloat(getComputedStyle(text).fontSize))"
    )
    assert min(sizes) >= 11
