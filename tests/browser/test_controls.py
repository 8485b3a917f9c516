"""Each row of the tables in docs/running.md: by mouse, keyboard and finger, in Lab and Voilà."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from mtrlab import examples, exercises, solve
from tests.browser import driver
from tests.browser.fit import LAPTOP
from tests.browser.hands import Fingers, Hands, centre
from tests.browser.readers import WithKeyboard, WithPointer

# One kernel serves a whole run of tests, and this button gives each a panel of its own.
BENCH = """
import ipywidgets, mtrlab
def renew(button):
    for panel in place.children:
        panel.close()
    place.children = [mtrlab.panels.FourNode()]
place, button = ipywidgets.VBox(), ipywidgets.Button(description="Renew")
button.on_click(renew)
renew(button)
ipywidgets.VBox([button, place])
"""
SETTINGS = {
    "mouse": ({"viewport": LAPTOP}, Hands, WithPointer),
    "keyboard": ({"viewport": LAPTOP}, Hands, WithKeyboard),
    "touch": (driver.PHONE, Fingers, WithPointer),
}
FOUR = examples.four_node()
TESTED_ROWS = set()


def row(name):
    TESTED_ROWS.add(name)
    return lambda test: test


@pytest.fixture(
    scope="module",
    params=[(host, by) for host in ("lab", "voila") for by in SETTINGS],
    ids="-".join,
)
def bench(request, browser):
    host, by = request.param
    options, hands, reader = SETTINGS[by]
    with driver.watched_page(browser, **options) as page:
        if host == "lab":
            server = request.getfixturevalue("plain_lab")
            driver.open_in_lab(page, server, server.notebook(BENCH))
        else:
            server = request.getfixturevalue("voila")
            driver.open_in_voila(page, server, server.notebook(BENCH))
        panel = driver.PanelOnPage(page, hands=hands)
        if host == "lab" and by == "touch":
            panel.hands.click(page.get_by_role("tab", name="File Browser"))  # to shut it
        panel.settle()
        yield reader(panel)


@pytest.fixture
def reader(bench):
    page = bench.panel.page
    old = bench.panel.root.element_handle()
    bench.hands.click(page.get_by_role("button", name="Renew"))
    old.wait_for_element_state("hidden")
    bench.panel.settle()
    yield bench
    expect(page.locator(".jp-Cell")).to_have_count(1)


@pytest.fixture
def panel(reader):
    return reader.panel


@pytest.fixture
def editing(reader, panel):
    reader.press("Compare", "Edit")
    panel.says("the optimum is 3")
    expect(panel.node(4)).to_be_visible()


def solved(panel, demands):
    """The panel shows these demands, and the frames that they need."""
    net = type(FOUR)(demands)
    expect(panel.root.get_by_label("Demand on")).to_have_count(len(demands))
    for (tail, head), demand in demands.items():
        expect(panel.demand(f"{tail}→{head}")).to_have_value(str(demand))
        expect(panel.field(f"Demand of {tail}→{head}")).to_have_value(str(demand))
    conventional, best = solve(net, "conventional").length, solve(net).length
    panel.says(f"Conventional needs {conventional} slots", f"the optimum is {best} slots")


def test_every_row_of_the_manual_has_a_test():
    manual = (Path(__file__).parents[2] / "docs" / "running.md").read_text(encoding="utf-8")
    section = manual.split("## Working a panel")[1].split("\n## ")[0]
    rows = re.findall(r"^\| (.+?) \|.*\n(?!\|-)", section, re.MULTILINE)
    assert {name.strip("*") for name in rows} == TESTED_ROWS


@row("Edit")
def test_edit_and_reset(reader, panel, editing):
    reader.enter(panel.field("Demand of 3→4"), "5")
    solved(panel, FOUR.demands | {(3, 4): 5})
    reader.press("Reset")
    solved(panel, FOUR.demands)
    reader.press("Edit")
    expect(panel.node(4)).to_be_hidden()


@row("Share")
def test_share(reader, panel, editing):
    reader.enter(panel.field("Demand of 3→4"), "5")
    panel.shows("Not kept")  # a button made this panel, and no cell
    reader.press("Share")
    expect(panel.field("Code")).to_have_value(re.compile(r"\(3, 4\): 5,"))
    reader.press("Close")
    expect(panel.field("Code")).to_be_hidden()


@row("Hide")
def test_hide(reader, panel):
    reader.press("Hide", "Compare")
    expect(panel.button("By node")).to_be_visible()
    panel.pictures("A network of 4 nodes")
    expect(panel.root).not_to_contain_text("3 slots", use_inner_text=True)
    reader.press("Hide")
    expect(panel.root).to_contain_text("the optimum is 3 slots", use_inner_text=True)


@row("Practice")
def test_practice(reader, panel):
    reader.press("Practice", "New problem", "New problem")
    third = exercises.IsItMaximal(2)
    panel.says("Problem 3", third.question)
    reader.press(third.solution)
    panel.shows("✓ Right", third.judge(third.solution).text)


@row("Offline HTML")
def test_offline_html(reader, panel):
    reader.press("Play a frame")
    panel.says("Slot 1 of 3")
    with panel.page.expect_download() as download:
        reader.press("Offline HTML")
    assert "Slot 3 of 3" in download.value.path().read_text(encoding="utf-8")


@row("Step a player")
def test_step_a_player(reader, panel):
    reader.press("Play a frame")
    panel.says("Slot 1 of 3")
    panel.settle()
    for forward, back in reader.step():
        forward()
        forward()
        panel.says("Slot 3 of 3")
        back()
        panel.says("Slot 2 of 3")
        back()
        panel.says("Slot 1 of 3")


@row("Pick a link in a picture")
def test_pick_a_link(reader, panel):
    for link in "1→2", "1→3", "4→3":
        reader.use(panel.link(link))
    panel.says("A maximal matching of 3 links")
    reader.use(panel.link("1→3"))
    panel.pictures("with a 1 for these links: 1→2 and 4→3")


@row("Move a node")
def test_move_a_node(reader, panel, editing):
    def offset():
        (x, y), (from_x, from_y) = centre(panel.node(3)), centre(panel.node(1))
        return x - from_x, y - from_y

    x, y = offset()
    reader.move(3, (0, -1))
    expect(panel.button("Undo")).to_be_enabled()
    panel.settle()
    # An arrow key moves by the drawing's own units, and beside a tab the drawing is scaled down.
    scale = panel.root.locator(".mtr-sheet").evaluate(
        "(sheet) => sheet.clientWidth / parseFloat(sheet.style.getPropertyValue('--width'))"
    )
    assert y - offset()[1] in (pytest.approx(48, abs=8), pytest.approx(48 * scale, abs=4))
    assert offset()[0] == pytest.approx(x, abs=1)
    solved(panel, FOUR.demands)


@row("Link two nodes")
def test_link_two_nodes(reader, panel, editing):
    reader.link(2, 4)
    solved(panel, FOUR.demands | {(2, 4): 1, (4, 2): 1})


@row("Rename a node")
def test_rename_a_node(reader, panel, editing):
    reader.enter(panel.node(4), "mast")
    demands = {link: demand for link, demand in FOUR.demands.items() if 4 not in link}
    solved(panel, demands | {(3, "mast"): 2, ("mast", 3): 1})
    panel.pictures("3→mast sends")


@row("Change a demand")
def test_change_a_demand(reader, panel, editing):
    reader.enter(panel.demand("3→4"), "7")
    solved(panel, FOUR.demands | {(3, 4): 7})
    reader.enter(panel.demand("3→4"), "12")
    solved(panel, FOUR.demands | {(3, 4): 12})


@row("Delete a node or a link")
def test_delete(reader, panel, editing):
    reader.delete_link("4→3")
    demands = {link: demand for link, demand in FOUR.demands.items() if link != (4, 3)}
    solved(panel, demands)
    reader.delete_node(1)
    solved(panel, {link: demand for link, demand in demands.items() if 1 not in link})


@row("Undo, redo")
def test_undo_and_redo(reader, panel, editing):
    reader.enter(panel.demand("3→4"), "7")
    reader.enter(panel.field("Demand of 1→2"), "9")
    solved(panel, FOUR.demands | {(3, 4): 7, (1, 2): 9})
    reader.undo()
    solved(panel, FOUR.demands | {(3, 4): 7})
    reader.undo()
    solved(panel, FOUR.demands)
    reader.redo()
    solved(panel, FOUR.demands | {(3, 4): 7})
