"""Starting JupyterLab, and what starting Voilà has in common with that."""

import os
import signal
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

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
        f"--LabApp.default_url=/doc/tree/{course.notebooks()[0].name}",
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
