"""A browser so busy that anywidget gives up waiting for the widgets' scripts."""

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
