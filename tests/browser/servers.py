"""Starting a notebook server on loopback."""

import os
import re
import secrets
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager, suppress

import nbformat
import psutil

from mtrlab import course

# Nothing is ever fetched from this host.
AS_ON_BINDER = {"BINDER_LAUNCH_HOST": "https://binder.invalid/", "BINDER_REQUEST": "v2/gh/a/b/main"}


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Server:
    app = ""  # the module that was run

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
        return [child for child in children if _is_kernel(child)]


def _is_kernel(process):
    try:
        return "ipykernel_launcher" in process.cmdline()
    except psutil.NoSuchProcess:  # it has just been shut down
        return False


@contextmanager
def serve(home, module, *arguments, env=None, port=None, token=None):
    """Run a module that starts a server in `home`, away from the user's own Jupyter settings.

    With an empty `token`, the server makes its own.
    """
    port = port or free_port()
    token = secrets.token_hex(8) if token is None else token
    env = os.environ | {"JUPYTER_TOKEN": token} | (env or {})
    if not token:
        del env["JUPYTER_TOKEN"]
    for name in "CONFIG", "DATA", "RUNTIME":
        env[f"JUPYTER_{name}_DIR"] = str(home / name.lower())
    command = [sys.executable, "-m", module, *arguments, "--no-browser", f"--port={port}"]
    with open(home / "server.log", "w") as log:
        process = subprocess.Popen(command, cwd=home, env=env, stdout=log, stderr=log)
    server = Server(home / course.FOLDER, port, token, process)
    server.app = module
    try:
        for _ in range(600):
            assert process.poll() is None, (home / "server.log").read_text()
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            time.sleep(0.1)
        while not server.token:
            assert process.poll() is None
            printed = re.search(r"token=(\w+)\s", (home / "server.log").read_text())
            server.token = printed and printed[1]
        yield server
    finally:
        stop(process)


def stop(process):
    """End a server and all that it started. Jupyter's can hang while it stops its kernels."""
    if process.poll() is not None:
        return
    started = psutil.Process(process.pid).children(recursive=True)
    process.terminate()
    with suppress(subprocess.TimeoutExpired):
        process.wait(30)
    process.kill()
    for child in started:
        with suppress(psutil.NoSuchProcess):
            child.kill()


def serve_lab(home):
    """As `make lab` starts it."""
    return serve(home, "mtrlab", "--LabApp.expose_app_in_browser=True")


def serve_plain_lab(home, app="jupyterlab", env=None):
    """As Binder and JupyterHub start it, with none of the `mtrlab` command's settings.

    `app` may be "notebook", for Notebook 7.
    """
    course.copy_course(home / course.FOLDER)
    settings = home / "config" / "lab" / "user-settings" / "@jupyterlab" / "apputils-extension"
    settings.mkdir(parents=True)
    # The reader has declined Jupyter's news and updates, which would ask the internet.
    declined = '{"fetchNews": "false", "checkForUpdates": false}'
    (settings / "notification.jupyterlab-settings").write_text(declined)
    options = ["--ip=127.0.0.1", "--allow-root", "--expose-app-in-browser"]
    options.append("--LabApp.extension_manager=readonly")
    return serve(home, app, course.FOLDER, *options, env=env)


def serve_lecture(home, *arguments, **options):
    return serve(home, "mtrlab", "lecture", *arguments, **options)


def _open(url):
    return urllib.request.build_opener(urllib.request.ProxyHandler({})).open(url)


def fetch(url):
    return _open(url).read().decode()


def status(url):
    try:
        return _open(url).status
    except urllib.error.HTTPError as error:
        return error.code
