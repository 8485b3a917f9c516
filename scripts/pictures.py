"""Run the notebooks in JupyterLab and save their outputs, with a still of every widget.

    python -m scripts.pictures [00 01 ...]

Widget state is never saved: it is large, and GitHub cannot show it.
"""

import base64
import io
import sys
import tempfile
from pathlib import Path

import nbformat
from PIL import Image
from playwright.sync_api import Locator, Page, expect, sync_playwright

from mtrlab import course
from mtrlab.widgets.still import is_still
from tests.browser import driver, servers
from tests.browser.fit import LAPTOP

ROOT = Path(__file__).parents[1]
WIDGET = "application/vnd.jupyter.widget-view+json"
# The window below is very tall, and a panel would grow with it.
AS_ON_A_LAPTOP = ".mtr-panel { --window: 630px !important }"
# Without this, a new reader presses the buttons in the picture.
ONLY_A_PICTURE = """.mtr-panel::before {
  content: "This is only a picture. To bring it to life, press Start the lesson, at the top.";
  padding: 0.2em; border-radius: 6px; background: #ffe08a; font-weight: 700; text-align: center;
}"""


def still(element: Locator) -> bytes:
    picture, small = Image.open(io.BytesIO(element.screenshot())).convert("RGB"), io.BytesIO()
    if element.locator(".mtr-village").count():  # few colours would put bands in its sky
        picture = picture.quantize(256, Image.Quantize.MEDIANCUT)
    else:
        picture = picture.quantize(128, Image.Quantize.FASTOCTREE)
    picture.save(small, "PNG", optimize=True)
    return small.getvalue()


def refresh(page: Page, server: servers.Server, path: Path) -> None:
    driver.open_in_lab(page, server, path.name)
    ran = nbformat.from_dict(page.evaluate("jupyterapp.shell.currentWidget.model.toJSON()"))
    widgets = [
        o for cell in ran.cells for o in cell.get("outputs", []) if WIDGET in o.get("data", {})
    ]
    shown = page.locator(".jp-OutputArea-output:has(.mtr-panel, .mtr-plot)")
    expect(shown).to_have_count(len(widgets))
    expect(page.locator(".mtr-busy, .mtr-canvas:visible:not([aria-label])")).to_have_count(0)
    page.add_style_tag(content=AS_ON_A_LAPTOP + ONLY_A_PICTURE)
    page.mouse.move(0, 0)
    page.wait_for_timeout(2500)
    notebook = nbformat.read(path, 4)
    for k, (cell, result) in enumerate(zip(notebook.cells, ran.cells, strict=True)):
        if cell.cell_type != "code":
            continue
        # A screenshot takes the place of the panel's own, plainer still.
        cell.outputs = [output for output in result.outputs if not is_still(output)]
        cell.execution_count = result.execution_count
        for output in cell.outputs:
            if output.output_type == "error":
                raise SystemExit(f"{path.name}, cell {k + 1}: {output.ename}: {output.evalue}")
            if output.get("data", {}).pop(WIDGET, None):
                shown = page.locator(".jp-Cell").nth(k).locator(".mtr-panel, .mtr-plot").first
                output.data["image/png"] = base64.b64encode(still(shown)).decode()
                output.metadata = {}
    nbformat.write(notebook, path)
    driver.stop_kernel(page)


def front_page(page: Page, server: servers.Server) -> None:
    """The village with a packet in mid-air, and a step on the paper's first example."""
    page.set_viewport_size(LAPTOP)
    code = 'import mtrlab\nmtrlab.panels.Step("0: build a frame")'
    driver.open_in_lab(page, server, server.notebook(code))
    panel = driver.PanelOnPage(page)
    panel.press("Send", "town talks", "hill talks", "west talks", "Send")
    panel.says("2 packets crossed")
    page.evaluate("document.getAnimations().forEach((x) => { x.pause(); x.currentTime = 400 })")
    page.mouse.move(0, 0)
    panel.root.screenshot(path=ROOT / "docs" / "village.png")

    code = 'import mtrlab\nmtrlab.panels.Step("1: what 2P loses")'
    driver.open_in_lab(page, server, server.notebook(code))
    panel = driver.PanelOnPage(page)
    panel.press("Show me")
    panel.says("send in turn")
    page.mouse.move(0, 0)
    page.wait_for_timeout(1500)
    (ROOT / "docs" / "step.png").write_bytes(still(panel.root))


def main(prefixes: list[str]) -> None:
    with (
        tempfile.TemporaryDirectory() as home,
        servers.serve_lab(Path(home)) as server,
        sync_playwright() as playwright,
    ):
        # Tall enough for a whole notebook, since Lab does not draw cells that are out of sight.
        viewport = {"width": 1360, "height": 11000}
        page = driver.launch_chromium(playwright).new_page(viewport=viewport)
        for path in course.notebooks():
            if path.name.startswith(tuple(prefixes) or ""):
                refresh(page, server, path)
                print(f"{path.name}: {path.stat().st_size // 1000} kB")
        if not prefixes:
            front_page(page, server)


if __name__ == "__main__":
    main(sys.argv[1:])
