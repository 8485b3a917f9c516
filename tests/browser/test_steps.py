"""The course as a student meets it: in a plain JupyterLab, on a laptop and on a phone."""

import json
from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import expect

from mtrlab import course
from tests.browser import driver
from tests.browser.fit import LAPTOP, STICKS_OUT, misfits
from tests.browser.hands import Fingers, centre
from tests.browser.test_lecture import violations
from tests.notebooks import prose

# The pixels left over when the step's heading, its sentences and its panel are all in view.
SPARE = """(panel) => {
  const cell = panel.closest(".jp-Cell");
  const top = cell.previousElementSibling.querySelector("h1, h2").getBoundingClientRect().top;
  const room = cell.closest(".jp-WindowedPanel-outer").clientHeight;
  return Math.round(room - (panel.getBoundingClientRect().bottom - top));
}"""


def verdict(panel):
    return panel.root.locator(".mtr-verdict")


@pytest.mark.parametrize("lesson", range(len(course.notebooks())))
def test_run_all_stays_at_the_top_and_every_step_fits_a_laptop(page, plain_lab, lesson):
    page.set_viewport_size(LAPTOP)
    driver.open_in_lab(page, plain_lab, course.notebooks()[lesson].name, run=False)
    expect(page.locator(".jp-Cell-inputWrapper")).to_have_count(len(prose.cells(lesson)))
    driver.command(page, "notebook:run-all-cells")
    page.mouse.move(800, 400)
    driver.PanelOnPage(page).settle()
    expect(page.locator(".jp-Notebook h1")).to_be_in_viewport()
    names = [name for name in map(prose.step_name, prose.cells(lesson)) if name]
    page.mouse.wheel(0, 100)
    spare = {}
    for k, name in enumerate(names):
        panel = driver.PanelOnPage(page, k)
        for button, sign in ("Show me", "Ask again"), ("Edit", "Add node"), (None, None):
            panel.root.scroll_into_view_if_needed()
            panel.settle()
            spare[name, button] = panel.root.evaluate(SPARE)
            assert misfits(panel) == [], (name, button)
            if not button or not panel.button(button).is_visible():
                break
            if panel.button(button).is_enabled():
                panel.press(button)
                expect(panel.button(sign)).to_be_visible()
    assert {case: pixels for case, pixels in spare.items() if pixels < 0} == {}


def test_run_all_stays_at_the_top_of_a_second_notebook(page, plain_lab):
    page.set_viewport_size(LAPTOP)
    driver.open_in_lab(page, plain_lab, course.notebooks()[0].name, run=False)
    page.get_by_role("listitem").filter(has_text="08_work").dblclick()
    heading = page.get_by_role("heading", level=1, name="8.")
    expect(heading).to_be_in_viewport()
    driver.wait_for_kernel(page)
    driver.command(page, "notebook:run-all-cells")
    driver.PanelOnPage(page).settle()
    expect(heading).to_be_in_viewport()


def test_a_typed_guess_and_an_edit_beside_its_result(show, page):
    panel = show('mtrlab.panels.Step("1: what 2P loses")')
    expect(panel.root).not_to_contain_text("4 slots")
    panel.enter("Your guess", "four")
    expect(panel.root.get_by_role("alert")).to_contain_text("not “four”")
    panel.hands.type("3\n\n")  # the slip is selected, and a second Enter covers nothing again
    expect(verdict(panel)).to_have_text("✗ Your guess: 3 slots. Answer: 4 slots.")
    panel.pictures("2P: 4 slots")
    assert violations(page, ".mtr-panel") == []

    picture = panel.root.locator(".mtr-network").bounding_box()
    size = panel.root.bounding_box()
    edit = centre(panel.button("Edit"))
    panel.press("Edit")
    x, y = centre(panel.node(3))
    assert 0 < x - picture["x"] < picture["width"] and 0 < y - picture["y"] < picture["height"]
    assert centre(panel.button("Edit")) == edit  # or a second click would land on Reset
    tools, stage = (panel.root.locator(x).bounding_box() for x in (".mtr-toolbox", ".mtr-stage"))
    assert tools["y"] >= stage["y"] + stage["height"] - 1
    panel.enter("Demand on 3→4", "-1")
    expect(panel.root.locator(".mtr-notice:visible").last).to_contain_text("Not done")
    panel.enter("Demand on 3→4", "5")
    expect(verdict(panel)).to_have_text("Answer: 7 slots.")
    panel.pictures("Optimal: 6 slots")
    panel.hands.drag_onto(panel.node(2), panel.node(4))
    panel.pictures("2→4 sends")
    assert panel.root.bounding_box()["height"] == size["height"]
    assert violations(page, ".mtr-panel") == []
    panel.press("Undo")
    expect(panel.demand("2→4")).to_have_count(0)
    panel.press("Add node")
    panel.hands.click(panel.field("Link both ways"))
    panel.hands.drag_onto(panel.node(5), panel.node(4))
    panel.pictures("5→4 sends")
    expect(panel.demand("4→5")).to_have_count(0)
    panel.hands.click(panel.demand("3→4"))
    panel.press("Delete 3→4")
    expect(verdict(panel)).to_have_text("Answer: 3 slots.")
    panel.hands.click(panel.node(1))
    panel.press("Delete node")
    expect(verdict(panel)).to_have_text("Answer: 2 slots.")
    panel.press("Reset", "Ask again")
    expect(panel.root.get_by_role("img", name="2P: ")).to_have_count(0)
    panel.enter("Your guess", "4")
    expect(verdict(panel)).to_have_text("✓ Right: 4 slots.")


def test_a_network_that_a_step_cannot_use_has_a_way_back(show, page):
    page.set_viewport_size(LAPTOP)
    panel = show('mtrlab.panels.Step("4: two steps")')
    panel.enter("Your guess", "18")
    expect(verdict(panel)).to_have_text("✓ Right: 18 slots.")
    panel.press("Edit")
    edit = centre(panel.button("Edit"))
    # The sides' bands must not move the drawing from under its nodes' buttons.
    name = panel.root.locator(".mtr-sheet svg").get_by_text("3", exact=True)
    assert centre(name) == pytest.approx(centre(panel.node(3)), abs=2)

    for is_editor_shut in False, True:
        panel.hands.drag_onto(panel.node(2), panel.node(3))
        panel.says("there are no two sides", "Press Undo")
        expect(panel.root).not_to_contain_text("18 slots")
        assert centre(panel.button("Edit"))[0] == edit[0]
        if is_editor_shut:
            panel.press("Edit")
            expect(panel.node(2)).to_be_hidden()
        panel.pictures("Highlighted: 1→2, 1→3, 2→1")
        panel.press("Undo")
        expect(verdict(panel)).to_have_text("✓ Right: 18 slots.")
        panel.settle()


def test_a_step_that_ignores_demands_keeps_its_own_labels_in_the_editor(show):
    panel = show('mtrlab.panels.Step("9: from traffic to slots")')
    panel.press("Show me", "Edit")
    load = panel.field("Link town→hill")
    expect(load).to_have_value("18")
    panel.enter("Link town→hill", "7")
    expect(load).to_have_value("18")
    panel.hands.drag_onto(panel.node("town"), panel.node("east"))
    expect(load).to_have_value("12")
    panel.hands.click(panel.field("Link town→east"))
    panel.press("Delete both ways")
    expect(load).to_have_value("18")


def test_links_and_choices_by_keyboard_alone(show, page):
    panel = show('mtrlab.panels.Step("3: hunt")', 'mtrlab.panels.Step("5: race on a chain")')
    panel.hands.click(panel.root.locator(".mtr-question"))
    for link in "1→3", "2→3", "5→4":
        panel.hands.tab_to(panel.link(link))
        panel.hands.press("Enter")
        expect(panel.link(link)).to_have_attribute("aria-pressed", "true")
    panel.hands.tab_to(panel.button("Check"))
    panel.hands.press("Space")
    expect(verdict(panel)).to_have_text("✓ Right: 1→3, 2→3 and 5→4.")
    panel.says("M′, is not induced")
    race = driver.PanelOnPage(page, 1)
    race.hands.tab_to(race.button("HWF"))
    race.hands.press("Enter")
    expect(verdict(race)).to_have_text("✗ Your guess: HWF. Answer: MDF.")
    race.pictures("HWF's round 1")


def test_times_and_prices_by_hand(show, page):
    times = show(
        'mtrlab.panels.Step("1: share out the time")', 'mtrlab.panels.Step("7: price a ring")'
    )
    times.press(*(f"More time for matching {k}" for k in (1, 4, 5)), "Check")
    times.shows("Not served yet: 2→3")
    times.press("More time for matching 6", "Less time for matching 1", "Check")
    expect(verdict(times)).to_have_text("✓ Right: 3 slots.")

    prices = driver.PanelOnPage(page, 1)
    prices.pick("1→2", "2→3")
    prices.says("These prices prove 8 slots")
    prices.pick("3→4")
    prices.says("These prices prove 6 slots")
    prices.pictures("The most expensive slot costs 2")
    prices.press("Clear", "Price ½")
    prices.pick("1→2", "2→3", "3→4", "4→5", "5→1")
    prices.says("These prices prove 10 slots")
    prices.pictures("The most expensive slot costs 1")
    prices.press("Check")
    expect(verdict(prices)).to_have_text("✓ Right: 10 slots.")


def test_a_frame_is_built_to_meet_the_bound(show):
    panel = show('mtrlab.panels.Step("7: meet the bound")')

    def add(*links):
        panel.pick(*links)
        panel.press("Add this slot")

    add("1→2", "3→4")
    panel.says("On course: 1 used + 3 to go")
    add("1→2", "3→4")
    panel.says("Time was wasted: 2 used + 3 to go")
    panel.press("Take one back", "Check")
    panel.shows("Some demand is left")
    add("1→2", "4→5")
    add("3→4", "5→1", "2→1")
    add("2→3", "4→5")
    panel.press("Check")
    expect(verdict(panel)).to_have_text("✓ Right: 4 slots.")


def test_a_lecturers_question_covers_any_tab(show, page):
    page.set_viewport_size(LAPTOP)
    panel = show(
        'ask = mtrlab.panels.Question("<b>2P</b>?", lambda net: mtrlab.solve(net, "2p").length)\n'
        'FourNode(tab="Compare", ask=ask)'
    )
    panel.shows("<b>2P</b>?")
    panel.enter("Your guess", "4")
    panel.pictures("2P: 4 slots")
    panel.press("Edit")
    panel.enter("Demand on 3→4", "5")
    panel.pictures("2P: 7 slots")
    expect(panel.root.get_by_role("img", name="A network of")).to_have_count(1)
    panel.settle()
    assert misfits(panel) == []


def test_a_lecturers_slip_is_named_with_no_traceback_above_it(show, page):
    panel = show('mtrlab.panels.Step(ask=mtrlab.panels.Question("?", lambda net: net.lenght))')
    panel.says("Your code failed", "lenght")
    expect(page.locator(".jp-OutputArea")).not_to_contain_text("Traceback")


@pytest.mark.parametrize("width", [390, 768])
def test_on_a_touch_screen_the_sentence_stays_in_view_of_the_edit(browser, plain_lab, width):
    screen = driver.PHONE | {"viewport": {"width": width, "height": 844}}
    with driver.watched_page(browser, **screen) as page:
        name = plain_lab.notebook('import mtrlab\nmtrlab.panels.Step("1: what 2P loses")')
        driver.open_in_lab(page, plain_lab, name)
        if width < 500:
            driver.command(page, "application:toggle-left-area")
        panel = driver.PanelOnPage(page, hands=Fingers)
        panel.settle()
        panel.press("Show me", "Edit")
        panel.enter("Demand on 3→4", "5")
        panel.says("1 + 1 + 5 = 7")
        for part in panel.message, panel.demand("3→4"):
            expect(part).to_be_in_viewport(ratio=0.99)
        sheet = panel.root.locator(".mtr-frame").bounding_box()
        assert panel.root.locator(".mtr-stage").bounding_box()["y"] > sheet["y"] + sheet["height"]
        assert panel.root.evaluate(STICKS_OUT) == []


def test_on_a_phone_what_is_asked_about_and_the_verdict_are_in_view(browser, plain_lab):
    with driver.watched_page(browser, **driver.PHONE) as page:
        cells = 'mtrlab.panels.Step("1: read a matrix")', 'mtrlab.panels.FourNode(tab="Practice")'
        driver.open_in_lab(page, plain_lab, plain_lab.notebook("import mtrlab", *cells))
        driver.command(page, "application:toggle-left-area")
        step, practice = (driver.PanelOnPage(page, k, hands=Fingers) for k in range(2))
        step.root.scroll_into_view_if_needed()
        step.settle()
        stage, foot = (step.root.locator(x).bounding_box() for x in (".mtr-stage", ".mtr-foot"))
        assert stage["y"] < foot["y"]
        practice.press("A maximal matching")
        expect(practice.root.locator(".mtr-feedback b")).to_be_in_viewport(ratio=0.99)


def test_a_panel_does_not_scroll_in_the_box_of_a_taller_saved_picture(show, page):
    show('mtrlab.panels.Step("0: play")')
    page.add_style_tag(content=".jp-OutputArea-promptOverlay { height: 900px !important }")
    output = page.locator(".jp-OutputArea")  # JupyterLab 4.4 sets such a height
    assert output.evaluate("(x) => x.scrollHeight - x.clientHeight") == 0


def test_an_older_notebook_says_how_to_get_the_new_one(page, plain_lab):
    released = Path(__file__).parents[1] / "released" / "3309ac2" / "notebooks.json"
    name, cells = sorted(json.loads(released.read_text(encoding="utf-8")).items())[1]
    folder = plain_lab.folder / "last-year"
    folder.mkdir()
    old = folder / name
    (plain_lab.folder / plain_lab.notebook(cells[0]["code"])).rename(old)
    saved = nbformat.read(old, 4)
    driver.open_in_lab(page, plain_lab, f"last-year/{old.name}")
    note = page.locator(".jp-OutputArea blockquote")
    expect(note).to_contain_text("A newer edition")
    panel = driver.PanelOnPage(page)
    panel.run(note.locator("code").inner_text())
    assert nbformat.read(old, 4) == saved
    fresh = sorted((folder / "mtrlab-course-2").iterdir())
    assert [x.read_bytes() for x in fresh] == [x.read_bytes() for x in course.notebooks()]
