"""A browser so busy that anywidget gives up waiting for the widgets' scripts."""

from playwright.sync_api import expect

SLOW_SCRIPTS = """{
  const urlOf = URL.createObjectURL;
  const wait = "await new Promise((done) => setTimeout(done, 2500));";
  URL.createObjectURL = (blob) =>
    urlOf(blob.type.includes("javascript") ? new Blob([wait, blob], { type: blob.type }) : blob);
}"""


def test_widgets_that_load_late_still_follow_the_kernel(show, page):
    page.add_init_script(SLOW_SCRIPTS)
    panel = show("FourNode()")
    panel.press("Compare")
    for title in "Conventional: 7 slots", "2P: 4 slots", "Optimal: 3 slots":
        panel.pictures(title)
    panel.press("Edit")
    panel.enter("Demand on 3→4", "5")
    panel.pictures("Optimal: 6 slots")


def test_a_steps_picture_that_loads_late_still_makes_way_for_the_editor(show, page):
    page.add_init_script(SLOW_SCRIPTS)
    panel = show('mtrlab.panels.Step("4: find the sides")')
    panel.press("Edit")
    expect(panel.field("Link 1→2")).to_have_value("")  # it uses no demands
    expect(panel.root.locator(".mtr-plot:visible")).to_have_count(0)
