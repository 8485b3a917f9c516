"""The first four lessons, in JupyterLab."""

from playwright.sync_api import expect

from tests import oracle
from tests.browser import driver, servers


def test_four_node(show):
    panel = show("FourNode()")
    panel.pick("1→2", "1→3", "4→3")
    panel.says("A maximal matching of 3 links")
    panel.pick("2→1")
    panel.says("Node 1 would send on 1→2 and 1→3 while it receives on 2→1")
    panel.pictures("with a 1 for these links: 1→2, 1→3, 2→1 and 4→3")

    panel.press("Compare")
    panel.shows("Conventional: 7 slots", "2P: 4 slots", "Optimal: 3 slots")
    panel.pictures("3→1 idles from 3 to 4")
    panel.press("Edit")
    panel.enter("Demand of 3→4", "5")
    panel.shows("Conventional: 10 slots", "2P: 7 slots", "Optimal: 6 slots")
    panel.enter("Demand of 3→4", "-2")
    panel.shows("The demand on 3→4 must be 0 or more", "Optimal: 6 slots")
    panel.hands.press("Escape")
    expect(panel.root.get_by_label("Demand of 3→4")).to_have_value("5")

    panel.reload()
    panel.shows("Optimal: 6 slots")
    panel.press("Reset", "Play a frame")
    panel.says("Slot 1 of 3")
    panel.press("Play")
    panel.says("Slot 3 of 3", "All served")
    panel.hands.press("ArrowLeft")
    panel.says("Slot 2 of 3")
    panel.press("The program")
    panel.shows("x₃ + x₄ + x₅ ≥ 2", "x₄\xa0=\xa01", "x₁\xa0=\xa00")
    panel.press("Equation 2 (2P)")
    panel.shows("x₃\xa0=\xa02", "total is 4 slots")


def test_transpose(show):
    panel = show("Transpose()")
    panel.choose("Matching", "M⁽³⁾: 3→1, 3→2 and 3→4")
    panel.pictures("with a 1 for these links: 1→3, 2→3 and 4→3")
    panel.pick("1→2", plot=2)
    panel.says("M is not a matching, and Mᵀ is not one either")
    panel.reload()
    expect(panel.root.get_by_text("✗ fails at 2")).to_have_count(2)
    panel.press("Independent sets", "Next set")
    panel.says("Set 2 of 3: {2, 4}", "Both matchings are maximal")
    panel.press("Whole frames")
    panel.shows("Transposed, for Tᵀ: 3 slots", "too few slots for")


def test_five_node(show):
    panel = show("FiveNode()")
    panel.shows("10 of 12 are induced")
    panel.press("Next one not induced")
    panel.says("senders 1 and 2 are neighbours and receivers 3 and 4 are neighbours")
    panel.pictures("Highlighted: 1→2, 2→1, 3→4 and 4→3")
    panel.press("Conflict graph")
    panel.says("Click a link in either")
    panel.pick("1→3", plot=0)
    panel.pick("5→4", plot=1)
    panel.says("A matching of 2 links")
    panel.reload()
    for plot in 0, 1:
        for link in "1→3", "5→4":
            expect(panel.link(link, plot)).to_have_attribute("aria-pressed", "true")
    panel.press("What is lost?")
    panel.says("the induced matchings are enough")
    panel.press("Load five fully connected nodes")
    panel.shows("Induced only: 5 slots", "Optimal: 4 slots")


def test_bipartite(show):
    panel = show("Bipartite()")
    panel.says("10 + 8 = 18 slots", "A = {1, 5, 6, 7}")
    panel.press("Beside the optimum")
    panel.says("Node 1 must send for 10 and receive for 8")
    panel.press("Load the path")
    panel.shows("Two steps: 10 slots", "Optimal: 6 slots")
    panel.choose("Add an edge", "1 – 3")
    panel.says("form a cycle of odd length")
    panel.reload()
    panel.pictures("In conflict: 1→3 and 3→1")
    panel.press("Reset")
    panel.shows("Optimal: 18 slots")


def test_a_readers_own_names_stay_text(show):
    panel = show(f"FourNode(mtrlab.Network({dict(oracle.awkward_network().demands)}))")
    drawn = panel.root.locator(".mtr-plot").first.locator("text")
    for name in oracle.AWKWARD_NAMES:
        expect(drawn.get_by_text(name, exact=True)).to_have_count(1)
    panel.pick("<b>x</b>→=1+1", "=1+1→a_b%")
    panel.says("receives on <b>x</b>→=1+1")


def test_the_course_opens_with_pictures_and_a_token(page, lab):
    assert servers.status(f"{lab.base}/api/contents") == 403
    page.goto(lab.url(""))
    expect(page.get_by_role("heading", name="0. A village").first).to_be_visible(timeout=90_000)
    expect(page.locator(".jp-OutputArea img").first).to_be_visible()
    expect(page.get_by_text("model not found")).to_have_count(0)


def test_rerunning_changing_the_theme_and_restarting(show, page):
    panel = show("p = Heuristics(); p")
    count = "from ipywidgets.widgets.widget import _instances; n = len(_instances)"
    panel.run(f"{count}; first = n")
    for _ in range(4):
        driver.command(page, "notebook:run-all-cells")
    panel.run(f"{count}; assert n == first, (n, first)")
    panel.settle()
    expect(panel.message).to_have_attribute("role", "status")  # the shared Skin is still at work
    panel.reload()
    driver.command(page, "apputils:change-theme", theme="JupyterLab Dark")
    paper = panel.root.locator(".main-svg").first
    expect(paper).to_have_css("background-color", "rgb(17, 17, 17)")
    driver.command(page, "apputils:change-theme", theme="JupyterLab Light")
    expect(paper).to_have_css("background-color", "rgb(255, 255, 255)")
    page.evaluate(
        "async () => { await jupyterapp.shell.currentWidget.sessionContext.restartKernel() }"
    )
    expect(panel.root.get_by_role("alert")).to_contain_text("Run this cell again")
    driver.command(page, "notebook:run-all-cells")
    panel.press("Next link")
    panel.says("take 6→5")
