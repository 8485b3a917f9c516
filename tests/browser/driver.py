"""Starting a notebook server on loopback, and working a panel in Chromium as a reader would."""

import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager
from pathlib import Path

import nbformat
import psutil
from playwright.sync_api import expect

expect.set_options(timeout=60_000)  # only a failing test waits this long


def launch_chromium(playwright):
    """The system's Chromium or Chrome, else Playwright's own. None if there is neither."""
    names = "chromium", "chromium-browser", "google-chrome"
    found = [os.environ.get("CHROMIUM"), *map(shutil.which, names)]
    for path in [*found, playwright.chromium.executable_path]:
        if path and Path(path).exists():
            return playwright.chromium.launch(executable_path=path)
    return None


class Server:
    def __init__(self, folder, port, token, process):
        self.folder, self.token, self.process = folder, token, process
        self.base = f"http://127.0.0.1:{port}"

    def url(self, path):
        return f"{self.base}/{path}{'&' if '?' in path else '?'}token={self.token}"

    def notebook(self, *cells):
        """A new notebook of these code cells; returns its name."""
        name = f"t{secrets.token_hex(4)}.ipynb"
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python", "language": "python"}}
        made = [nbformat.v4.new_code_cell(cell) for cell in cells]
        nbformat.write(nbformat.v4.new_notebook(cells=made, metadata=kernel), self.folder / name)
        return name

    def kernels(self):
        children = psutil.Process(self.process.pid).children(recursive=True)
        return [child for child in children if "ipykernel_launcher" in child.cmdline()]


@contextmanager
def serve(home, *arguments):
    """Run the `mtrlab` command in `home`, away from the user's own Jupyter settings."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    token = secrets.token_hex(8)
    env = os.environ | {"JUPYTER_TOKEN": token}
    for name in "CONFIG", "DATA", "RUNTIME":
        env[f"JUPYTER_{name}_DIR"] = str(home / name.lower())
    command = [sys.executable, "-m", "mtrlab", *arguments, "--no-browser", f"--port={port}"]
    with open(home / "server.log", "w") as log:
        process = subprocess.Popen(command, cwd=home, env=env, stdout=log, stderr=log)
    server = Server(home / "mtrlab-course", port, token, process)
    try:
        for _ in range(600):
            assert process.poll() is None, (home / "server.log").read_text()
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            time.sleep(0.1)
        yield server
    finally:
        kernels = server.kernels() if process.poll() is None else []
        process.terminate()
        process.wait(30)
        for kernel in kernels:
            if kernel.is_running():
                kernel.kill()


def serve_lab(home):
    return serve(home, "--LabApp.expose_app_in_browser=True")


def serve_lecture(home, *arguments):
    return serve(home, "lecture", *arguments)


def open_in_voila(page, server, name, theme="light"):
    page.goto(server.url(f"voila/render/{name}?theme={theme}"), timeout=90_000)
    expect(page.locator(".mtr-panel, .mtr-plot").first).to_be_visible(timeout=90_000)
    return PanelOnPage(page)


def open_in_lab(page, server, name, run=True):
    page.goto(server.url(f"lab/workspaces/w{secrets.token_hex(4)}/tree/{name}"))
    wait_for_kernel(page)
    if run:
        command(page, "notebook:run-all-cells")


def wait_for_kernel(page):
    page.wait_for_function(
        """() => window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel
            ?.status === "idle" && !document.querySelector("#jupyterlab-splash")""",
        timeout=90_000,
    )


def command(page, name, **arguments):
    page.evaluate(
        "async ([n, a]) => { await jupyterapp.commands.execute(n, a) }", [name, arguments]
    )


def stop_kernel(page):
    page.evaluate("async () => { await window.jupyterapp?.serviceManager.sessions.shutdownAll() }")


def status(url):
    try:
        return urllib.request.build_opener(urllib.request.ProxyHandler({})).open(url).status
    except urllib.error.HTTPError as error:
        return error.code


class PanelOnPage:
    def __init__(self, page, index=0):
        self.page, self.root = page, page.locator(".mtr-panel").nth(index)
        self.message = self.root.locator(".mtr-message")

    def button(self, name):
        return self.root.get_by_role("button", name=name, exact=True)

    def press(self, *names):
        for name in names:
            self.button(name).click()

    def link(self, name, plot=0):
        return self.root.locator(".mtr-plot").nth(plot).get_by_label(f"link {name},")

    def choose(self, menu, option):
        self.root.get_by_label(menu, exact=True).select_option(label=option)

    def set_demand(self, link, text):
        field = self.root.get_by_label(f"Demand of {link}", exact=True)
        field.fill(text)
        field.press("Enter")

    def download(self, name):
        with self.page.expect_download() as caught:
            self.press(name)
        return caught.value.suggested_filename, Path(caught.value.path()).read_bytes()

    def upload(self, name, content):
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        self.root.locator("input[type=file]").set_input_files(file)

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
        expect(self.root).to_be_visible()
        expect(self.root.locator(".mtr-busy")).to_have_count(0)
        expect(self.root.locator(".mtr-canvas:visible:not([aria-label])")).to_have_count(0)
        self.page.wait_for_timeout(400)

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
