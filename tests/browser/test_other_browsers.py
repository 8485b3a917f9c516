"""The main gestures in Firefox and WebKit, in JupyterLab and in Voilà."""

import secrets
import warnings

import pytest

from tests.browser import driver, other_browsers

CODE = "import mtrlab\nmtrlab.panels.FourNode()"
CELLS = "return jupyterapp.shell.currentWidget.content.widgets.map((cell) => cell.model.type)"
LAB_STATE = """const notebook = window.jupyterapp?.shell.currentWidget;
    const splash = Boolean(document.querySelector("#jupyterlab-splash"));
    return { splash, title: notebook?.title.label,
             kernel: notebook?.sessionContext?.session?.kernel?.status }"""


@pytest.fixture(params=[other_browsers.firefox, other_browsers.webkit])
def window(request, tmp_path):
    with request.param(tmp_path) as window:
        yield window


def main_gestures(window):
    window.click("link 1→2, demand 1")
    window.shows("A matching of 1 link")
    window.click("Play a frame")
    window.shows("Slot 1 of 3")
    window.spot("Next slot")
    window.press("ArrowRight")
    window.shows("Slot 2 of 3")
    window.click("Compare")
    for title in "Conventional: 7 slots", "2P: 4 slots", "Optimal: 3 slots":
        window.shows(title)

    window.click("Edit")
    window.click("Demand on 3→4")
    window.press("7", "8", "Backspace", "Tab")
    window.shows("Optimal: 8 slots")
    window.holds("Demand of 3→4", "7")
    for demand, slots in ("4", 5), ("5", 6):
        window.click("Demand of 3→4")
        window.press(demand, "Enter")
        window.shows(f"Optimal: {slots} slots")

    window.click("Node 4")
    window.type("mast")
    window.press("Enter")
    window.holds("Demand on 3→mast", "5")
    window.drag("Node mast", onto="Node 2")
    window.holds("Demand on mast→2", "1")
    window.press("Control+z", "Control+z")
    window.holds("Demand on 3→4", "5")
    window.click("Node 4")
    window.press("Delete")
    window.shows("Optimal: 3 slots")
    window.click("Undo")
    window.shows("Optimal: 6 slots")


def open_notebook(window, server, patience=other_browsers.PATIENCE):
    path = f"lab/workspaces/w{secrets.token_hex(4)}/tree/{server.notebook(CODE)}"
    window.go_to(server.url(path))
    window.wait_for(f"return ({driver.KERNEL_IS_READY})()", patience=patience)


def test_in_lab(window, plain_lab):
    try:
        open_notebook(window, plain_lab, patience=40)
    except AssertionError:
        # In WebKit, JupyterLab's own start can stall. No code of mtrlab's has run yet.
        warnings.warn(f"JupyterLab did not start: {window.run_script(LAB_STATE)}", stacklevel=1)
        open_notebook(window, plain_lab)
    window.run_script("jupyterapp.commands.execute('notebook:run-all-cells')")
    main_gestures(window)
    window.click("Compare")
    window.type("xbm")
    window.press("Escape", "b")
    window.wait_for(f"{CELLS}.length > 1")
    assert window.run_script(CELLS) == ["code", "code"]
    window.shows("Optimal: 6 slots")
    window.run_script("jupyterapp.serviceManager.sessions.shutdownAll()")


def test_in_voila(window, voila):
    window.go_to(voila.url(f"voila/render/{voila.notebook(CODE)}"))
    main_gestures(window)
