"""The course on JupyterHub: `jupyterhub -f jupyterhub_config.py`, as root.

Install mtrlab and jupyterhub in one environment that every student can read, and put
configurable-http-proxy on the path. The Hub keeps its database in the folder that it starts in.
"""

import sysconfig
from importlib.resources import files

c = get_config()  # noqa: F821 (JupyterHub provides it)

# Students log in with their accounts on this machine. Only this Unix group's members may.
c.PAMAuthenticator.allowed_groups = {"mtrlab"}

# Passwords must not cross a network in the clear: put a web server with HTTPS in front of this.
c.JupyterHub.bind_url = "http://127.0.0.1:8000"

# This runs as the student, in their home folder. It copies only the notebooks that they lack.
START = '"$0/mtrlab" copy --dir mtrlab-course; exec "$0/jupyterhub-singleuser" "$@"'
c.Spawner.cmd = ["sh", "-c", START, sysconfig.get_path("scripts")]
c.Spawner.default_url = "/doc/tree/mtrlab-course/00_start.ipynb"  # without the file browser
c.Spawner.http_timeout = 120  # a whole class starts at once

c.Spawner.args = [
    # A kernel takes about 170 MB. Stop one that is idle for an hour, even if its page is open.
    "--MappingKernelManager.cull_idle_timeout=3600",
    "--MappingKernelManager.cull_connected=True",
    # Without these three, JupyterLab would ask the internet.
    "--LabApp.news_url=None",
    "--LabApp.extension_manager=readonly",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
]
# These settings keep it from offering its news in a pop-up.
c.Spawner.environment = {"JUPYTER_CONFIG_PATH": str(files("mtrlab") / "jupyter")}
