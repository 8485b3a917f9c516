from playwright.sync_api import expect

from mtrlab import examples
from mtrlab.files.reading import parse
from mtrlab.widgets.controls import MAX_BYTES
from tests.browser.test_lecture import violations
from tests.files.test_tables import workbook


def test_a_table_is_previewed_as_it_is_typed_and_settled_by_menus(show, page):
    panel = show("Workbench()")
    preview = panel.root.locator(".mtr-preview")
    panel.hands.click(panel.root.get_by_role("textbox", name="Paste"))
    panel.hands.type("from,to,Mon,Tue")
    for line in "<b>,B,3,4", "B,C,2,6":
        panel.hands.press("Enter")
        panel.hands.type(line)
    expect(preview).to_contain_text("does not say whether a column holds demands: 'Mon' and 'Tue'")
    panel.choose("Demand", "4: Tue")
    expect(preview.get_by_role("table").last.get_by_role("row").nth(1)).to_have_text("<b>B4")
    panel.says("9 nodes and 24 links")  # nothing is loaded yet
    panel.press("Read the text")
    panel.says("3 nodes and 2 links")
    panel.choose("Source", "2: to")
    panel.pictures("C→B needs 6")
    panel.choose("Links go", "both ways")
    panel.says("3 nodes and 4 links")
    assert violations(page, ".mtr-panel") == []

    panel.upload("two.xlsx", workbook([["from", "to", "load"], [1, 2, 3]], [["u", "v"], [7, 8]]))
    panel.pictures("1→2 needs 3")
    panel.choose("Sheet", "Sheet2")
    panel.pictures("8→7 needs 1")


def test_paste_upload_and_download(show):
    panel = show("Workbench()")
    name, saved = panel.download("Save")
    assert parse(saved, name)[0] == examples.hwf_loses()
    panel.hands.click(panel.root.get_by_role("textbox", name="Paste"))
    panel.hands.paste("0\t1\t2\n1\t0\t3\n2\t4\t0")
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
