"""Starting JupyterLab, and starting Voilà for the slides, whose template is in jupyter/voila/."""

import mimetypes
import os
import signal
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import quote

from mtrlab import course


def add_settings(variable: str) -> None:
    """Put mtrlab's own Jupyter files on this search path, after the user's."""
    search_path = str(Path(__file__).parent.with_name("jupyter"))
    if os.environ.get(variable):
        search_path = os.environ[variable] + os.pathsep + search_path
    os.environ[variable] = search_path


def lab_command(folder: Path, extra: Sequence[str]) -> list[str]:
    """The command that opens the first lesson in JupyterLab, with the reader's extra options."""
    options = [
        "--ip=127.0.0.1",
        f"--ServerApp.root_dir={folder.resolve()}",
        # /doc shows one document, without the file browser.
        f"--LabApp.default_url=/doc/tree/{quote(course.lessons(folder)[0].name)}",
        # Without these three, JupyterLab would ask the internet.
        "--LabApp.news_url=None",
        "--LabApp.extension_manager=readonly",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.append("--allow-root")
    return [sys.executable, "-m", "jupyterlab", *with_overrides(options, extra)]


def with_overrides(options: Sequence[str], extra: Sequence[str]) -> list[str]:
    """Jupyter refuses an option given twice, so the reader's replaces ours."""
    given = {option.split("=")[0] for option in extra}
    kept = [option for option in options if option.split("=")[0] not in given]
    return [*kept, *extra]


def serve(command: Sequence[str]) -> int:
    """Run a server in this process's place, so that Ctrl-C and signals reach it."""
    sys.stdout.flush()
    add_settings("JUPYTER_CONFIG_PATH")  # spares a lecturer Jupyter's news pop-up
    if os.name == "posix":
        os.execv(command[0], list(command))
    signal.signal(signal.SIGINT, lambda *_: None)  # the console tells the server too
    return subprocess.call(command)


ABANDONED_SECONDS = 600


def present(notebook: Path, extra: Sequence[str]) -> None:
    """Serve the notebook's folder until Ctrl-C. `extra` holds the reader's options for Voilà."""
    from mtrlab.widgets.host.lecture import Lecture  # Voilà is slow to import

    add_settings("JUPYTER_PATH")
    # Windows' registry may call these plain text, which a browser refuses to use.
    mimetypes.add_type("text/javascript", ".js")
    mimetypes.add_type("text/css", ".css")
    options = ["--Voila.ip=127.0.0.1", "--Voila.auto_token=True", "--template=mtrlab"]
    # For a page that crashed before it could stop its kernel. One that is open is never culled.
    options.append(f"--MappingKernelManager.cull_idle_timeout={ABANDONED_SECONDS}")
    app = Lecture.instance()
    app.lesson = notebook.name
    app.initialize([str(notebook.resolve().parent), *with_overrides(options, extra)])
    app.start()
