"""Every tab and exercise fits a laptop's window. test_steps.py does the same for the steps."""

from playwright.sync_api import expect

from mtrlab import panels
from tests.browser import driver
from tests.browser.fit import LAPTOP, misfits


def playgrounds(show, page):
    """Each lesson's panel in turn, as its class and on the page."""
    page.set_viewport_size(LAPTOP)
    show(*(f"{name}()" for name in panels.__all__))
    for k, name in enumerate(panels.__all__):
        page.evaluate("(k) => jupyterapp.shell.currentWidget.content.scrollToItem(k)", k)
        yield getattr(panels, name), driver.PanelOnPage(page, k)


def test_every_tab_and_exercise_fits_a_laptop(show, page):
    found = {}
    posed = set()
    for kind, panel in playgrounds(show, page):
        for editor in "shut", "open":
            for tab in kind.tabs:
                panel.open_tab(tab.title)
                found[kind.__name__, tab.title, editor] = misfits(panel)
            if editor == "shut":
                panel.press("Edit")
                expect(panel.node(1)).to_be_visible()
        stage, drawer = (
            panel.root.locator(x).bounding_box() for x in (".mtr-stage", ".mtr-drawer")
        )
        assert stage["x"] + stage["width"] <= drawer["x"]

        panel.open_tab("Practice")
        for exercise in [x for x in kind.exercises if x not in posed]:
            posed.add(exercise)
            for remark in remarks_on(panel, exercise):
                expect(panel.root.locator(".mtr-feedback")).to_contain_text(remark)
                panel.settle()
                found[exercise.title, remark] = misfits(panel)
    # Four methods leave no room beside the editor, so this chart gives way and says why.
    [squeezed] = found.pop(("Experiments", "Your own sweep", "open"))
    assert squeezed.startswith("a picture of only")
    assert {case: faults for case, faults in found.items() if faults} == {}


def remarks_on(panel, exercise):
    """Ask for a verdict, a hint and the solution, and yield what each must say."""
    problem = exercise(0)
    panel.choose("Exercise", exercise.title)
    panel.says(problem.question)
    if problem.kind == "choice":
        panel.press(next(choice for choice in problem.choices if choice != problem.solution))
    else:
        panel.press("Check")
    yield "Not yet"
    for button in "Hint", "Solution":
        panel.press(button)
        yield button


def test_a_stage_takes_the_height_that_the_window_leaves(show, page, front_end):
    page.set_viewport_size(LAPTOP)
    panel = show("Workbench()")
    panel.open_tab("Traffic")
    panel.press("Suggest")
    panel.says("Each house can get")

    def stage_height():
        panel.settle()
        assert misfits(panel) == []
        return panel.root.locator(".mtr-stage:visible").bounding_box()["height"]

    panel.press("Hide")
    panel.shows("What do you expect?")
    assert stage_height() > 250
    panel.press("Hide", "Edit")
    expect(panel.node(1)).to_be_visible()
    on_a_laptop = stage_height()
    panel.enter("Capacity", "fast")
    panel.shows("fast")
    assert stage_height() < on_a_laptop
    page.set_viewport_size({"width": 1920, "height": 950})
    assert stage_height() > on_a_laptop + 100


def test_short_of_width_the_sentence_stays_in_view_of_the_edit(show, page):
    page.set_viewport_size({"width": 900, "height": 600})
    panel = show("Workbench()")
    panel.press("Edit")
    panel.enter("Demand of 9→8", 3)
    expect(panel.field("Demand of 9→8")).to_be_in_viewport()
    expect(panel.message).to_be_in_viewport(ratio=1)
