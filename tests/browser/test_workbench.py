import pytest
from playwright.sync_api import expect

from mtrlab import examples
from mtrlab.files.reading import parse
from mtrlab.widgets.upload import MAX_BYTES
from tests.browser import driver


def centre(element):
    box = element.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_edit_by_mouse_touch_and_keyboard(show, page):
    panel = show("p = FourNode(); p", "Proof(p)")
    panel.press("Compare", "Edit")
    panel.button("Node 2").drag_to(panel.button("Node 4"))
    panel.says("Conventional needs 7", "optimum is 4")
    field = panel.root.get_by_label("Demand on 2→4", exact=True)
    field.fill("9")
    field.press("Enter")
    panel.says("optimum is 11")
    expect(panel.root.get_by_label("Demand of 2→4")).to_have_value("9")
    field.fill("-2")
    field.press("Enter")
    panel.shows("must be 0 or more")
    expect(field).to_have_value("9")
    panel.press("Undo", "Undo")
    panel.says("optimum is 3")
    panel.press("Redo")
    panel.says("optimum is 4")

    x, y = centre(panel.button("Node 4"))
    finger = page.context.new_cdp_session(page)
    for kind, points in ("Start", [(x, y)]), ("Move", [(x, y - 70)]), ("End", []):
        touches = [{"x": a, "y": b} for a, b in points]
        finger.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": touches})
    expect(panel.button("Redo")).to_be_disabled()
    assert centre(panel.button("Node 4")) == pytest.approx((x, y - 70), abs=3)

    panel.button("Add node").press("Enter")
    panel.button("Node 5").press("ArrowUp")
    page.keyboard.press("Enter")
    page.keyboard.press("Control+a")
    page.keyboard.type("<b>x</b>\n")
    expect(panel.button("Node <b>x</b>")).to_be_visible()
    for key in "Tab", "Tab", "Enter":
        page.keyboard.press(key)
    panel.root.get_by_label("Demand on 1→<b>x</b>").press("Shift+Delete")
    panel.button("Node 3").press("Delete")
    panel.says("optimum is 2")
    panel.reload()
    expect(panel.root.get_by_label("Demand on")).to_have_count(5)
    panel.run("assert ('<b>x</b>', 1) in p.network.links and 3 not in p.network.nodes")
    driver.PanelOnPage(page, 1).pictures("<b>x</b>→1 needs 1")


def test_paste_upload_and_download(show):
    panel = show("Workbench()")
    name, saved = panel.download("Save")
    assert parse(saved, name)[0] == examples.hwf_loses()
    panel.root.get_by_role("textbox", name="Paste").fill("0\t1\t2\n1\t0\t3\n2\t4\t0")
    panel.press("Read the text")
    panel.shows("could be a list of links")
    panel.choose("Read as", "a matrix")
    panel.press("Read the text")
    panel.says("3 nodes and 6 links")
    panel.choose("Read as", "as it looks")

    panel.upload("broken.csv", b"a,b,1\nb,c,x")
    panel.shows("broken.csv: Row 2")
    panel.upload("huge.csv", b" " * (MAX_BYTES + 1))
    panel.shows("limited to 8 MB", "3 nodes and 6 links")
    panel.upload("full.json", saved.ljust(MAX_BYTES))
    panel.says("9 nodes and 24 links")
    panel.upload("mine.csv", "von;nach;bedarf\n=1+1;Río;2,5\nRío;c;4\nc;c;1".encode("cp1252"))
    panel.shows("Self-loops were dropped (row 4)")
    panel.press("Compare")
    panel.says("The optimum is 7 slots")
    panel.press("Play a frame")
    panel.says("Slot 1 of 7")
    assert "'=1+1,Río" in panel.download("Schedule CSV")[1].decode()
    panel.press("Export")
    panel.shows("('=1+1', 'Río'): 2.5")
    assert b">=1+1</text>" in panel.download("SVG")[1]
    assert panel.download("TikZ")[0] == "mine.tex"
    panel.press("Load", "Generate")
    panel.says("random: 8 nodes")
    panel.reload()
    panel.choose("Load", "Ring")
    panel.says("6 nodes and 12 links")
