"""Whether the whole of a panel can be seen at once in its notebook."""

LAPTOP = {"width": 1366, "height": 650}  # what a browser leaves of a screen of 1366 by 768
LEAST_PICTURE = 125  # pixels, across and down

TOO_TALL_BY = """(panel) =>
  panel.getBoundingClientRect().height - panel.closest(".jp-WindowedPanel-outer").clientHeight"""
# A part may not leave its stage, its editor or its panel. The editor's sheet pans on a phone.
STICKS_OUT = """(panel) =>
  [...panel.querySelectorAll("button, select, .mtr-plot, .mtr-text, .mtr-frame")]
  .filter((x) => x.offsetParent && !x.closest(".mtr-sheet, .mtr-targets"))
  .filter((x) => {
    const holder = x.closest(".mtr-stage, .mtr-body > .mtr-drawer, .mtr-panel");
    const [part, edge] = [x, holder].map((box) => box.getBoundingClientRect());
    return part.right > edge.right + 1 || part.bottom > edge.bottom + 1;
  })
  .map((x) => x.outerHTML.slice(0, 80))"""
SIZES = "(all) => all.map((x) => [x.clientWidth, x.clientHeight])"


def misfits(panel):
    """What keeps a settled panel from showing its words, its pictures and its buttons together."""
    found = [f"sticks out: {part}" for part in panel.root.evaluate(STICKS_OUT)]
    if (excess := panel.root.evaluate(TOO_TALL_BY)) > 0:
        found.append(f"{excess:.0f} pixels taller than the notebook's visible area")
    for width, height in panel.root.locator(".mtr-plot:visible").evaluate_all(SIZES):
        if min(width, height) < LEAST_PICTURE:
            found.append(f"a picture of only {width} by {height}")
    return found
