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
from tests.browser import driver, servers

ROOT = Path(__file__).parents[1]
WIDGET = "application/vnd.jupyter.widget-view+json"


def still(element: Locator) -> bytes:
    picture, small = Image.open(io.BytesIO(element.screenshot())).convert("RGB"), io.BytesIO()
    picture.quantize(128, Image.Quantize.FASTOCTREE).save(small, "PNG", optimize=True)
    return small.getvalue()


def refresh(page: Page, server: servers.Server, path: Path) -> None:
    driver.open_in_lab(page, server, path.name)
    ran = nbformat.from_dict(page.evaluate("jupyterapp.shell.currentWidget.model.toJSON()"))
    expect(page.locator(".mtr-busy, .mtr-canvas:visible:not([aria-label])")).to_have_count(0)
    page.wait_for_timeout(1500)
    notebook = nbformat.read(path, 4)
    for k, (cell, result) in enumerate(zip(notebook.cells, ran.cells, strict=True)):
        if cell.cell_type != "code":
            continue
        cell.outputs, cell.execution_count = result.outputs, result.execution_count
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
    driver.open_in_lab(page, server, server.notebook("import mtrlab\nmtrlab.panels.FourNode()"))
    panel = driver.PanelOnPage(page)
    panel.press("Play a frame")
    panel.says("Slot 1")
    panel.press("Next slot")
    panel.says("Slot 2")
    page.mouse.move(0, 0)
    panel.settle()
    (ROOT / "docs" / "four-node.png").write_bytes(still(panel.root))


def main(prefixes: list[str]) -> None:
    with (
        tempfile.TemporaryDirectory() as home,
        servers.serve_lab(Path(home)) as server,
        sync_playwright() as playwright,
    ):
        # Tall enough for a whole notebook, since Lab does not draw cells that are out of sight.
        viewport = {"width": 1360, "height": 7000}
        page = driver.launch_chromium(playwright).new_page(viewport=viewport)
        for path in course.notebooks():
            if path.name.startswith(tuple(prefixes) or ""):
                refresh(page, server, path)
                print(f"{path.name}: {path.stat().st_size // 1000} kB")
        if not prefixes:
            front_page(page, server)


if __name__ == "__main__":
    main(sys.argv[1:])
