"""A panel works on a page that lacks the private parts which mtrlab/widgets/host leans on."""

import pytest

from mtrlab.widgets.base import script

# Jupyter needs those parts itself, so the widgets' scripts are made to ask for other names.
RENAMED = r"""{
  const names = /\b_(ws|onWSClose|pendingMessages|modelsSync|handle_comm_msg)\b/g;
  const renamed = (part) => {
    window.hasRenamed ||= part.includes("_modelsSync");
    return part.replace(names, "$&Gone").replaceAll("jp-", "gone-");
  };
  const isOurs = (part) => typeof part === "string" && part.includes("_comm_id");
  window.Blob = new Proxy(Blob, {
    construct: (Real, [parts, options]) =>
      new Real(parts?.map((part) => (isOurs(part) ? renamed(part) : part)), options),
  });
}"""
# Where two points lie, by plotly's own axes and then by its public layout alone.
PIXELS = """(canvas) => {
  AXES
  const pixels = (known) => axesOf(known).flatMap((axis) => [axis.pixel(0), axis.pixel(1)]);
  return [pixels(canvas), pixels({ layout: canvas.layout })];
}""".replace("AXES", script("host/axes.js").replace("export ", ""))


def test_a_panel_works_without_them(show, page):
    page.add_init_script(RENAMED)
    panel = show("FourNode()")
    assert page.evaluate("window.hasRenamed")
    private, public = panel.root.locator(".mtr-canvas").first.evaluate(PIXELS)
    assert public == pytest.approx(private, abs=2)
    panel.press("Compare", "Edit")
    panel.enter("Demand on 3→4", "5")
    panel.pictures("Optimal: 6 slots")
