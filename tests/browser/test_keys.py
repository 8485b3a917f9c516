"""Keys pressed in a panel stay there, but for the few that a notebook must still get."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.usefixtures("front_end")

LETTERS = "xbamrddvz00ii1jkAM"  # each is a command in JupyterLab
CHORDS = "Control+a", "Control+Backspace", "Control+z", "Control+Shift+ArrowDown", "Shift+ArrowDown"
STATE = """() => {
  const notebook = jupyterapp.shell.currentWidget.content;
  const cells = notebook.widgets.map(({ model }) =>
    [model.id, model.type, model.sharedModel.getSource(), model.executionCount]);
  const selected = notebook.widgets.filter((cell) => notebook.isSelectedOrActive(cell)).length;
  return { cells, selected, active: notebook.activeCellIndex };
}"""


def type_in_the_first_cell(panel, text):
    panel.hands.click(panel.page.locator(".jp-Cell .cm-content").first)
    panel.hands.press("Control+End")
    panel.hands.type(text)


def test_no_plain_key_in_a_panel_changes_the_notebook(show, page):
    panel = show("Heuristics()", "Proof(mtrlab.examples.village_mesh(200))", "1 + 1")
    type_in_the_first_cell(panel, "  # mine")
    before = page.evaluate(STATE)

    def nothing_leaks(place, expected=before):
        panel.hands.type(LETTERS)
        panel.hands.press(*CHORDS)
        assert page.evaluate(STATE) == expected, place
        assert page.evaluate("!!document.activeElement.closest('.mtr-panel')"), place
        expect(page.locator(".jp-Dialog")).to_have_count(0)

    panel.press("Edit")
    places = {
        "a picture": panel.root.locator(".mtr-plot:visible").first,
        "a sentence": panel.message,
        "a table": panel.root.locator(".mtr-scroll:visible").first,
        "a tab": panel.button("Step through"),
        "a player": panel.button("Next link"),
        "a slider": panel.root.get_by_role("slider"),
        "a tick box": panel.field("Symmetric"),
        "a node": panel.node(1),
        "a demand": panel.demand("1→2"),
        "a button that goes": panel.button("Delete 1→2"),
        "a button that turns grey": panel.button("Redo"),
    }
    for place, element in places.items():
        panel.hands.click(element)
        panel.settle()
        nothing_leaks(place)
    panel.hands.tab_to(panel.field("Speed"))
    nothing_leaks("a menu")

    type_in_the_first_cell(panel, "")
    panel.hands.click(page.locator(".mtr-panel").nth(1).locator(".mtr-plot").first)
    nothing_leaks("a picture that zooms", before | {"active": 1})


def test_the_keyboard_leaves_a_panel_and_comes_back(show, page):
    panel = show("FourNode()", "1 + 1")
    panel.press("Clear")
    panel.hands.press("Tab")
    assert not page.evaluate("document.activeElement.closest('.mtr-panel')")
    panel.hands.tab_to(panel.button("Edit"))
    panel.hands.press("Escape")
    expect(page.locator(".jp-Cell").first).to_be_focused()
    panel.hands.tab_to(panel.button("Compare"))
    panel.hands.press("Enter")
    panel.says("the optimum is 3")
    panel.hands.press("Escape", "b")
    expect(page.locator(".jp-Cell")).to_have_count(3)


def test_saving_and_running_work_from_inside_a_panel(show, page, front_end):
    panel = show("Workbench()", "1 + 1")
    name = page.evaluate("jupyterapp.shell.currentWidget.context.path")
    paste_box = panel.root.get_by_role("textbox", name="Paste")
    for k, control in enumerate([panel.button("Load"), panel.field("Nodes"), paste_box]):
        type_in_the_first_cell(panel, f"  # edit {k}")
        panel.hands.click(control)
        with page.expect_response(
            lambda reply: reply.request.method == "PUT" and name in reply.url
        ):
            panel.hands.press("Control+s")
        assert f"# edit {k}" in (front_end.folder / name).read_text(encoding="utf-8")

    panel.hands.press("a", "Shift+Enter", "b")
    expect(paste_box).to_have_value("a\nb")
    for count, control in (3, panel.field("Nodes")), (4, panel.button("Edit")):
        panel.hands.click(control)
        panel.hands.press("Shift+Enter")
        expect(page.locator(".jp-InputPrompt").first).to_have_text(f"[{count}]:")
        assert page.evaluate(STATE)["active"] == 1
        panel.settle()


def test_arrows_do_not_carry_out_the_first_entry_of_a_menu_of_actions(show, page):
    panel = show("Workbench()")
    menu = panel.root.get_by_role("combobox", name="Load")
    panel.hands.tab_to(menu)
    panel.hands.press("ArrowDown")
    page.wait_for_function("(menu) => menu.matches(':open')", arg=menu.element_handle())
    panel.settle()
    panel.says("9 nodes and 24 links")


def test_a_player_in_mid_screen_leaves_a_cells_arrows_alone(show, page):
    page.set_viewport_size({"width": 1366, "height": 900})
    panel = show('FourNode(tab="Play a frame")')
    type_in_the_first_cell(panel, "  # ac")
    panel.hands.press("ArrowLeft", "b", "ArrowRight", "d")
    expect(page.locator(".jp-Cell .cm-content").first).to_contain_text("# abcd")
    panel.says("Slot 1 of")
