"""Opening a notebook in Chromium, and working its panels by hand."""

import os
import secrets
import shutil
import warnings
from contextlib import contextmanager
from pathlib import Path

import pytest
from playwright.sync_api import TimeoutError as PlaywrightTimeout
from playwright.sync_api import expect

from tests.browser.hands import Hands, forbid_shortcuts

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
KERNEL_IS_READY = """() => window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel
    ?.status === "idle" && !document.querySelector("#jupyterlab-splash")"""
START_STATE = """() => [window.jupyterapp?.shell.currentWidget?.sessionContext?.kernelDisplayStatus,
    document.querySelector("#jupyterlab-splash, .jp-Dialog")?.className]"""
# `_futures` is private to JupyterLab's connection, which Voilà uses too.
KERNEL_HAS_ANSWERED = """() => {
    if (!window.jupyterapp) return true;  // a Hub hides its app, so its tests use `expect` alone
    const kernel = jupyterapp.widgetManager?.kernel
        ?? jupyterapp.shell.currentWidget.sessionContext.session.kernel;
    const awaited = () => [...kernel._futures.values()].map((future) => future.msg.header);
    if (!kernel.lostMessages) {  // what was under way when a line broke is never answered
        kernel.lostMessages = new Set();
        kernel.connectionStatusChanged.connect(() => {
            for (const header of awaited()) kernel.lostMessages.add(header.msg_id);
        });
    }
    return awaited().every((x) => x.msg_type !== "comm_msg" || kernel.lostMessages.has(x.msg_id));
}"""
# A tab that is solving, a widget that is still an empty box, and a plot before its first paint.
UNFINISHED = ".mtr-busy, [class=lm-Widget]:empty, .mtr-canvas:visible:not([aria-label])"
SLOW_LINE = """const send = WebSocket.prototype.send;
WebSocket.prototype.send = function (data) { setTimeout(() => send.call(this, data), LAG) }"""

forbid_shortcuts()
expect.set_options(timeout=60_000)  # only a failing test waits this long


def launch_chromium(playwright):
    """The system's Chromium or Chrome, else Playwright's own. None if there is neither.

    The headless shell is the same engine without the browser's own windows, and so is quicker.
    """
    names = "chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"
    found = [os.environ.get("CHROMIUM"), *map(shutil.which, names)]
    for path in [*found, playwright.chromium.executable_path]:
        if path and Path(path).exists():
            return playwright.chromium.launch(executable_path=path)
    return None


def missing(reason):
    """Skip the test for want of a browser, unless this run must have them all."""
    if os.environ.get("MTRLAB_ALL_BROWSERS"):
        pytest.fail(reason)
    pytest.skip(reason)


@contextmanager
def watched_page(browser, **options):
    """A page that fails the test if it raises an error or asks for anything off this machine."""
    page = browser.new_page(**options)
    page.set_default_timeout(90_000)
    if lag := os.environ.get("MTRLAB_LAG_MS"):
        slow_down(page, int(lag))
    faults = []
    page.on("pageerror", lambda error: "blob:" in (error.stack or "") and faults.append(error))
    page.route(
        lambda url: url.startswith("http") and not url.startswith("http://127.0.0.1:"),
        lambda route: (faults.append(route.request.url), route.abort()),
    )
    yield page
    stop_kernel(page)
    page.close()
    assert faults == []


def slow_down(page, milliseconds):
    """From its next load, all that the page sends to a kernel arrives this much later."""
    page.add_init_script(SLOW_LINE.replace("LAG", str(milliseconds)))


def open_in_voila(page, server, name, theme="light"):
    page.goto(server.url(f"voila/render/{name}?theme={theme}"), timeout=90_000)
    expect(page.locator(".mtr-panel, .mtr-plot").first).to_be_visible(timeout=90_000)
    return PanelOnPage(page)


def open_in_lab(page, server, name, run=True):
    view = (
        "notebooks" if server.app == "notebook" else f"lab/workspaces/w{secrets.token_hex(4)}/tree"
    )
    page.goto(server.url(f"{view}/{name}"))
    try:
        wait_for_kernel(page)
    except PlaywrightTimeout:
        # Jupyter's own start stalls on rare occasions, before any code of mtrlab has run in the
        # kernel. A reader would reload.
        log = (server.folder.parent / "server.log").read_text()[-1500:]
        warnings.warn(f"Jupyter stalled at {page.evaluate(START_STATE)}:\n{log}", stacklevel=1)
        stop_kernel(page)
        page.goto(server.url(f"{view}/{name}"))
        wait_for_kernel(page)
    if run:
        command(page, "notebook:run-all-cells")


def wait_for_kernel(page):
    page.wait_for_function(KERNEL_IS_READY, timeout=90_000)


def command(page, name, **arguments):
    page.evaluate(
        "async ([n, a]) => { await jupyterapp.commands.execute(n, a) }", [name, arguments]
    )


def stop_kernel(page):
    page.evaluate("async () => { await window.jupyterapp?.serviceManager.sessions.shutdownAll() }")


class PanelOnPage:
    def __init__(self, page, index=0, hands=Hands):
        self.hands = hands(page)
        self.page, self.root = page, page.locator(".mtr-panel").nth(index)
        self.message = self.root.locator(".mtr-message")

    def button(self, name):
        return self.root.get_by_role("button", name=name, exact=True)

    def press(self, *names):
        for name in names:
            self.hands.click(self.button(name))

    def open_tab(self, title):
        """Press a tab, and wait until it has replaced the last one and is drawn."""
        tab = self.root.locator(".mtr-tabs").get_by_role("button", name=title, exact=True)
        if tab.get_attribute("aria-pressed") != "true":
            last = self.root.locator(".mtr-view").element_handle()
            self.hands.click(tab)
            last.wait_for_element_state("hidden")
        expect(self.message).to_contain_text(".")
        self.settle()

    def link(self, name, plot=0):
        return self.root.locator(".mtr-plot").nth(plot).get_by_label(f"link {name},")

    def node(self, name):
        return self.button(f"Node {name}")

    def field(self, label):
        return self.root.get_by_label(label, exact=True)

    def demand(self, link):
        """The field on a link in the editor."""
        return self.field(f"Demand on {link}")

    def pick(self, *links, plot=0):
        for link in links:
            self.hands.click(self.link(link, plot))

    def choose(self, menu, option):
        self.hands.choose(self.field(menu), option)

    def enter(self, label, text):
        """Click a field, type over its value, and press Enter."""
        self.hands.click(self.field(label))
        self.hands.type(f"{text}\n")

    def download(self, name):
        with self.page.expect_download() as caught:
            self.press(name)
        return caught.value.suggested_filename, Path(caught.value.path()).read_bytes()

    def upload(self, name, content):
        self.hands.give_file(self.root.get_by_role("button", name="Upload"), name, content)

    def says(self, *texts):
        for text in texts:
            expect(self.message).to_contain_text(text)

    def shows(self, *texts):
        """Anywhere in the panel, the text that plotly has drawn included."""
        for text in texts:
            expect(self.root).to_contain_text(text)

    def pictures(self, text):
        expect(self.root.get_by_role("img", name=text).first).to_be_visible()

    def settle(self):
        """Wait until the kernel has answered every gesture, and its answer is on the screen."""
        expect(self.root).to_be_visible()
        self.page.wait_for_function(KERNEL_HAS_ANSWERED)
        expect(self.root.locator(UNFINISHED)).to_have_count(0)
        self.page.wait_for_timeout(400)  # for plotly to repaint, and for transitions to end
        expect(self.root.locator(UNFINISHED)).to_have_count(0)

    def run(self, code):
        """Run code in the panel's kernel, as another cell would."""
        reply = self.page.evaluate(
            """async (code) => (await jupyterapp.shell.currentWidget.sessionContext.session.kernel
                .requestExecute({ code }).done).content""",
            code,
        )
        assert reply["status"] == "ok", reply

    def reload(self):
        command(self.page, "docmanager:save")
        self.page.reload()
        self.settle()
