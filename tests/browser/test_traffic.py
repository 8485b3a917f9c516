"""Lesson 9 and the Workbench's Traffic tab, by hand."""

import json

from playwright.sync_api import expect

from mtrlab import Traffic, examples, route
from mtrlab.model.traffic import suggested_gateways
from mtrlab.text.plans import what_each_gets
from tests.browser import driver
from tests.browser.fit import LAPTOP
from tests.browser.hands import centre
from tests.browser.test_lecture import violations

# Where a node is on the page. A large map has no button on each.
SPOT = """(canvas, node) => {
  const { xaxis, yaxis } = canvas._fullLayout, box = canvas.getBoundingClientRect();
  const trace = canvas.data.find((x) => x.customdata?.includes(node));
  const k = trace.customdata.indexOf(node);
  const pixel = (axis, at) => axis._offset + axis.l2p(at);
  return [box.x + pixel(xaxis, trace.x[k]), box.y + pixel(yaxis, trace.y[k])];
}"""
WIDTH_IN_VIEW = "(canvas) => canvas._fullLayout.xaxis.range[1] - canvas._fullLayout.xaxis.range[0]"


def test_a_gateway_and_faster_radios_are_moved(show, page):
    panel = show(*(f'mtrlab.panels.Step("9: {x}")' for x in ("a second gateway", "faster radios")))
    for node in "hill", "farm":  # the second takes the first one's place
        panel.hands.click(panel.field(f"node {node} is a gateway"))
        panel.pictures(f"Gateways: town and {node}.")
    panel.press("Check")
    panel.shows(
        "Your guess: node farm", "With a second gateway at west, each house can get 20 Mbit/s"
    )
    panel.hands.tab_to(panel.field("node hill is a gateway"))
    panel.hands.press("Enter")
    panel.says("With a second gateway at hill, each house can get 13.3 Mbit/s")

    radios = driver.PanelOnPage(page, 1)
    radios.pick("hill→town")
    radios.press("Check")
    radios.shows("Right: hill→town", "now gets 12.")
    radios.pick("farm→west")
    radios.says("Each house still gets 9.35 Mbit/s.")
    assert violations(page, ".mtr-panel") == []


def test_slots_are_reordered_while_packets_move(show, page):
    panel = show('mtrlab.panels.Step("9: the order of the slots")')
    panel.shows("Packets take 12, 10 and 8 ms")
    panel.press("Next slot", "Next slot", "Next slot")
    panel.pictures("0 from town to hill, 0 from hill to town, 3 from hill to east")
    panel.press("Play", "Swap slots 3 and 4")
    panel.shows("Packets take 10, 10 and 8 ms")
    panel.hands.tab_to(panel.button("Swap slots 2 and 3"))
    panel.hands.press("Enter")
    panel.shows("Packets take 8, 10 and 8 ms")
    panel.hands.press("Tab", "Tab", "Enter")
    panel.shows("Packets take 4, 4 and 4 ms")
    panel.press("Pause", "Check")
    panel.shows("Right: 4 ms", "the east gets 20 Mbit/s")
    assert violations(page, ".mtr-panel") == []


def test_an_operator_plans_a_large_mesh(show, page):
    net = examples.village_mesh(300, seed=1)
    capacity = dict.fromkeys(net.links, 100)

    def gets(gateways, down=4):
        traffic = Traffic(gateways, down, 1, capacity=capacity)
        plan = route(net, traffic)
        panel.says(what_each_gets(traffic, plan), "proven optimal")
        panel.settle()
        return plan

    panel = show("Workbench(mtrlab.examples.village_mesh(300, seed=1))")
    panel.open_tab("Traffic")
    panel.press("Suggest")
    gateways = suggested_gateways(net)
    gets(gateways)

    # A box that is dragged on the map stays in view when a node in it is clicked.
    canvas = panel.root.locator(".mtr-canvas")
    whole = canvas.evaluate(WIDTH_IN_VIEW)
    x, y = canvas.evaluate(SPOT, "5")
    panel.hands.stroke((x - 25, y - 25), (50, 50))
    panel.settle()
    panel.hands.click_at(*canvas.evaluate(SPOT, "5"))
    gateways.append(5)
    expect(panel.field("Gateways")).to_have_value(", ".join(map(str, gateways)))
    plan = gets(gateways)
    assert canvas.evaluate(WIDTH_IN_VIEW) < whole / 3
    canvas.dblclick(position={"x": 30, "y": 30})
    page.wait_for_function(
        f"(x) => ({WIDTH_IN_VIEW})(x) > {whole / 2}", arg=canvas.element_handle()
    )

    tail, head = max(plan.certificate.prices, key=plan.loads.get)
    panel.enter("Zoom to", tail)
    panel.pictures("of 300 nodes")
    panel.choose("Link", f"{tail}→{head}")
    panel.settle()
    panel.enter("Its capacity", 20)
    capacity[tail, head] = capacity[head, tail] = 20
    assert gets(gateways).headroom < plan.headroom
    panel.enter("Down", 9)
    plan = gets(gateways, down=9)
    panel.press("Houses")
    panel.shows("Mbit/s for each house in view")
    saved = json.loads(panel.download("Save plan")[1])
    assert saved["gateways"] == gateways and saved["lower_bound"] == plan.lower_bound
    assert violations(page, ".mtr-panel") == []


def test_in_a_crowd_a_click_takes_the_nearest_node(show):
    places = {1: (0, 0), 2: (0.02, 0), 3: (1, 0), 4: (0, 0.7), 5: (1, 0.7), 6: (0.5, 0.4)}
    code = f"mtrlab.Network(mtrlab.examples.linear(6).demands, positions={places})"
    panel = show(f"Workbench({code}, tab='Traffic')")
    panel.hands.click_at(*centre(panel.field("node 1 is a gateway")))  # under node 2's button
    expect(panel.field("Gateways")).to_have_value("1")


def test_a_one_way_table_is_mended_and_upgraded_and_the_next_starts_afresh(show, page):
    def paste(table):
        panel.open_tab("Load")
        panel.hands.click(panel.root.get_by_role("textbox", name="Paste"))
        panel.hands.press("Control+a")
        panel.hands.paste(table)

    page.set_viewport_size(LAPTOP)
    panel = show("Workbench()")
    paste("source, target, demand, Mon\ntown, hill, 3, 5\nhill, east, 2, 7")
    panel.choose("Demand", "4: Mon")
    panel.press("Read the text")
    panel.open_tab("Traffic")
    panel.enter("Gateways", "town")
    panel.says("Each house can get 33.3 Mbit/s down.", "cannot upload: hill and east", "both ways")
    panel.open_tab("Load")
    panel.choose("Links go", "both ways")
    panel.says("3 nodes and 4 links")
    panel.open_tab("Traffic")
    panel.says("Each house can get 33.3 Mbit/s down and 8.33 Mbit/s up.")

    panel.press("Upgrades")
    panel.says("The best upgrade is to double town–hill, which gains 50%.")
    panel.hands.click(panel.root.get_by_role("cell", name="20%"))
    expect(panel.field("Link")).to_have_value("hill→east")
    panel.hands.tab_to(panel.button("town–hill"))
    panel.hands.press("Enter")
    expect(panel.field("Link")).to_have_value("town→hill")
    expect(panel.button("town–hill")).to_be_focused()
    panel.enter("Its capacity", 200)
    panel.says("That is 50% more than without your change to town–hill.")
    assert violations(page, ".mtr-panel") == []

    paste("source, target, type, demand\ntown, hill, radio, 6\nhill, west, fibre, 1")
    panel.press("Read the text")
    panel.pictures("town→hill needs 6")
    panel.says("3 nodes and 1 link")
    expect(panel.root.get_by_text("Cable and VPN links were left out")).to_be_in_viewport(ratio=1)
    panel.open_tab("Traffic")
    panel.says("There is no gateway yet.")
    expect(panel.field("Its capacity")).to_have_value("100")
