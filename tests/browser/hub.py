"""JupyterHub on loopback, from the configuration that lecturers are given."""

import importlib.util
import os
import secrets
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

from tests.browser import driver, servers

ROOT = Path(__file__).parents[2]


class Hub(servers.Server):
    """`folder` holds the students' homes, and `token` is the password of them all."""

    def kernels_of(self, student):
        found = []
        for kernel in self.kernels():
            with suppress(psutil.NoSuchProcess):
                if kernel.environ().get("JUPYTERHUB_USER") == student:
                    found.append(kernel)
        return found


@contextmanager
def serve_hub(home):
    """Only the accounts, which a test cannot make, and the addresses differ from the file's."""
    path = f"{ROOT / 'node_modules' / '.bin'}{os.pathsep}{os.environ['PATH']}"
    if not importlib.util.find_spec("jupyterhub"):
        driver.missing("The Hub's tests need jupyterhub: run `pip install jupyterhub`.")
    if not shutil.which("configurable-http-proxy", path=path):
        driver.missing("The Hub's tests need configurable-http-proxy: run `npm install`.")
    port, password = servers.free_port(), f"p{secrets.token_hex(8)}"
    command = [
        *(sys.executable, "-m", "jupyterhub", "-f", ROOT / "hub" / "jupyterhub_config.py"),
        "--JupyterHub.authenticator_class=shared-password",
        f"--SharedPasswordAuthenticator.user_password={password}",
        "--SharedPasswordAuthenticator.allow_all=True",
        "--JupyterHub.spawner_class=simple",
        f"--SimpleLocalProcessSpawner.home_dir_template={home}/{{username}}",
        f"--JupyterHub.bind_url=http://127.0.0.1:{port}",
        f"--JupyterHub.hub_bind_url=http://127.0.0.1:{servers.free_port()}",
        f"--ConfigurableHTTPProxy.api_url=http://127.0.0.1:{servers.free_port()}",
    ]
    with open(home / "hub.log", "w") as log:
        env = os.environ | {"PATH": path}
        process = subprocess.Popen(command, cwd=home, env=env, stdout=log, stderr=log)
    try:
        for _ in range(900):
            assert process.poll() is None, (home / "hub.log").read_text()
            if "JupyterHub is now running" in (home / "hub.log").read_text():
                break
            time.sleep(0.1)
        yield Hub(home, port, password, process)
    finally:
        servers.stop(process)


def add_student(hub, student):
    """The simple spawner runs every server as the user of the tests, who may be root."""
    settings = hub.folder / student / ".jupyter"
    settings.mkdir(parents=True, exist_ok=True)
    (settings / "jupyter_server_config.json").write_text('{"ServerApp": {"allow_root": true}}')
