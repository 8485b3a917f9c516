"""What the notebooks cost in a browser: python -m benchmarks.browser"""

import compileall
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import psutil
from playwright.sync_api import Browser, sync_playwright

from benchmarks.report import line
from mtrlab import course
from tests.browser import driver, servers

FOUR_NODE = "import mtrlab\nmtrlab.panels.FourNode()"

# The peer gets the same two pictures ready made, and only has to swap them in.
PEER = """
import ipywidgets, plotly.graph_objects as go, mtrlab
from mtrlab import figures
net = mtrlab.examples.four_node()
states = [[figures.network(net, on), figures.matrix(net, on)] for on in ([(1, 2)], [])]
plots = [go.FigureWidget(figure) for figure in states[1]]
def swap(_):
    for plot, figure in zip(plots, states[0]):
        with plot.batch_update():
            plot.data = []
            plot.add_traces(figure.data)
    states.reverse()
button = ipywidgets.Button(description="Swap")
button.on_click(swap)
ipywidgets.VBox([button, ipywidgets.HBox(plots)])
"""

# From the click to the last change of the page that it causes.
CLICK = """button => { window.clickTime = new Promise(done => {
    let start, last, timer;
    button.addEventListener("click", () => (start = performance.now()), { once: true });
    const watcher = new MutationObserver(changes => {
        if (!start || !changes.some(change => change.target.closest?.(".js-plotly-plot"))) return;
        last = performance.now();
        clearTimeout(timer);
        timer = setTimeout(() => { watcher.disconnect(); done(last - start) }, 500);
    });
    watcher.observe(document.body, { subtree: true, childList: true, attributes: true });
}) }"""


# The same libraries as a lesson of one's own would start with, and a single figure.
OPENING_PEER = """
import cvxpy, networkx, plotly.graph_objects as go
go.FigureWidget(go.Scatter(x=[0, 1], y=[0, 1]))
"""
OPENINGS = 5

# From running the cell to the first trace that plotly draws.
OPEN = """() => new Promise(done => {
    const start = performance.now();
    const watcher = new MutationObserver(() => {
        if (!document.querySelector(".js-plotly-plot .trace")) return;
        watcher.disconnect();
        done(performance.now() - start);
    });
    watcher.observe(document.body, { subtree: true, childList: true });
    jupyterapp.commands.execute("notebook:run-all-cells");
})"""


def opening_time(browser: Browser, server: servers.Server, code: str) -> float:
    """Milliseconds to a cell's first picture, in a new kernel and on a new page."""
    page = browser.new_page(viewport={"width": 1280, "height": 1400})
    driver.open_in_lab(page, server, server.notebook(code), run=False)
    page.wait_for_timeout(3000)  # JupyterLab is still busy with itself when the kernel is ready
    time = page.evaluate(OPEN)
    driver.stop_kernel(page)
    page.close()
    return time


def report_opening(browser: Browser, server: servers.Server) -> None:
    """The two take turns, so that a slow spell of the machine falls on both."""
    compileall.compile_dir(Path(course.__file__).parent, quiet=1)  # as pip has done for the peer
    times = [
        [opening_time(browser, server, code) for code in (FOUR_NODE, OPENING_PEER)]
        for _ in range(OPENINGS)
    ]
    ours, peer = map(statistics.median, zip(*times, strict=True))
    line(f"first picture, {ours:.0f} ms over the peer's {peer:.0f} ms", ours / peer, at_most=0.2)


def click_time(browser: Browser, server: servers.Server, code: str, button: str) -> float:
    page = browser.new_page(viewport={"width": 1280, "height": 1400})
    driver.open_in_lab(page, server, server.notebook(code))
    page.locator(".js-plotly-plot .scatterlayer .trace").first.wait_for(state="attached")
    page.wait_for_timeout(3000)
    target, times = page.get_by_role("button", name=button), []
    for _ in range(15):
        target.evaluate(CLICK)
        target.click()
        times.append(page.evaluate("window.clickTime"))
    driver.stop_kernel(page)
    page.close()
    return statistics.median(times)


def single_tab_cost(browser: Browser, server: servers.Server) -> tuple[float, float]:
    """Megabytes from the kernel, and in it, for each of ten more panels that show one tab."""
    cell = 'import mtrlab\nmtrlab.panels.FourNode(tab="Compare")'
    sent, memory = notebook_cost(browser, server, server.notebook(cell))
    more_sent, more_memory = notebook_cost(browser, server, server.notebook(*[cell] * 11))
    return (more_sent - sent) / 10, (more_memory - memory) / 10


def notebook_cost(browser: Browser, server: servers.Server, name: str) -> tuple[float, float]:
    """Megabytes from the kernel, and in it, after showing every answer and every tab."""
    page, sizes = browser.new_page(viewport={"width": 1280, "height": 11000}), []
    page.on("websocket", lambda ws: ws.on("framereceived", lambda data: sizes.append(len(data))))
    driver.open_in_lab(page, server, name)
    page.locator(".mtr-canvas[aria-label]").first.wait_for()
    for button in reversed(page.get_by_role("button", name="Show me").all()):
        button.click()
    for tab in page.locator(".mtr-tabs button").all():
        tab.click()
        page.wait_for_timeout(1000)
    memory = max(kernel.memory_info().rss for kernel in server.kernels())
    driver.stop_kernel(page)
    page.close()
    return sum(sizes) / 1e6, memory / 1e6


def rerun_growth(browser: Browser, server: servers.Server) -> tuple[float, float]:
    """The kernel's megabytes after 10 runs of a cell that shows a panel, and after 50 more."""
    page, memory = browser.new_page(viewport={"width": 1280, "height": 1400}), []
    code = "import mtrlab\npanel = mtrlab.panels.Heuristics()\npanel"
    driver.open_in_lab(page, server, server.notebook(code))
    for runs in 10, 50:
        for _ in range(runs):
            driver.command(page, "notebook:run-all-cells")
            page.locator(".mtr-canvas[aria-label]").first.wait_for()
        memory.append(max(kernel.memory_info().rss for kernel in server.kernels()) / 1e6)
    driver.stop_kernel(page)
    page.close()
    return memory[0], memory[1]


def main() -> None:
    code = "import sys, mtrlab; print(sum(m in sys.modules for m in ('cvxpy', 'ipywidgets')))"
    heavy = int(subprocess.check_output([sys.executable, "-c", code]))
    line("cvxpy and widget modules loaded by import mtrlab", heavy, at_most=0)
    with (
        tempfile.TemporaryDirectory() as home,
        servers.serve_lab(Path(home)) as server,
        sync_playwright() as playwright,
    ):
        browser = driver.launch_chromium(playwright)
        report_opening(browser, server)
        ours = click_time(browser, server, FOUR_NODE, "link 1→2,")
        peer = click_time(browser, server, PEER, "Swap")
        line(f"click, {ours:.0f} ms over FigureWidget's {peer:.0f} ms", ours / peer, at_most=1.5)
        for path in course.notebooks():
            sent, memory = notebook_cost(browser, server, path.name)
            line(f"{path.stem}: MB sent", sent, at_most=3)
            line(f"{path.stem}: kernel MB", memory, at_most=400)
        sent, memory = single_tab_cost(browser, server)
        print(f"Each further single tab: {1000 * sent:.0f} kB sent, {memory:.1f} MB in the kernel")
        before, after = rerun_growth(browser, server)
        line(
            f"kernel, {after:.1f} MB after 50 reruns over {before:.1f}",
            after / before,
            at_most=1.05,
        )
        memory = psutil.Process(server.process.pid).memory_info().rss / 1e6
        print(f"The server itself: {memory:.0f} MB")


if __name__ == "__main__":
    main()
