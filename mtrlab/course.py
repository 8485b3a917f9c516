"""The course's notebooks: copying them to where a reader can edit them, and serving them."""

import json
import os
import shutil
import signal
import subprocess
import sys
from collections.abc import Sequence
from itertools import count
from pathlib import Path

from mtrlab.errors import MtrError

FOLDER = "mtrlab-course"


def notebooks() -> list[Path]:
    """The originals: inside the package in a wheel, and beside it in a checkout."""
    package = Path(__file__).parent
    folder = package / "notebooks"
    if not folder.is_dir():
        folder = package.parent / "notebooks"
    return sorted(folder.glob("*.ipynb"))


def copy_course(folder: Path) -> list[Path]:
    """Copy the notebooks that the folder lacks. Returns those kept that have been changed."""
    folder.mkdir(parents=True, exist_ok=True)
    kept = []
    for original in notebooks():
        copy = folder / original.name
        if not os.path.lexists(copy):
            shutil.copyfile(original, copy)
        elif not copy.is_file() or copy.read_bytes() != original.read_bytes():
            kept.append(copy)
    return kept


def is_outdated(copy: Path) -> bool:
    """Is this an earlier edition of one of the course's notebooks, whether edited or not?"""
    for original in notebooks():
        if original.name == copy.name:
            try:
                return _edition(copy) < _edition(original)
            except (OSError, ValueError, TypeError, AttributeError, RecursionError):
                return False  # it is no notebook, so nothing can be said about it
    return False


def _edition(notebook: Path) -> int:
    """The first edition did not give its number."""
    metadata = json.loads(notebook.read_bytes()).get("metadata")
    return metadata.get("mtrlab", {}).get("edition", 1)


def unused_folder(beside: Path) -> str:
    """A name for a fresh copy of the course, which nothing in this folder has yet."""
    names = (f"mtrlab-course-{number}" for number in count(2))
    return next(name for name in names if not os.path.lexists(beside / name))


def find_lesson(folder: Path, wanted: str) -> Path:
    """By its number, or by its name in any spelling: 1, four-node, FourNode, 01_four_node.ipynb."""
    for path in notebooks():
        number, name = path.stem.split("_", 1)
        spellings = number, str(int(number)), name, path.stem, path.name
        if _letters(wanted) in map(_letters, spellings):
            return folder / path.name
    names = ", ".join(path.stem for path in notebooks())
    raise MtrError(f"Unknown lesson {wanted!r}. Give the number or the name of one of {names}.")


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text.lower()))


def add_settings(variable: str) -> None:
    """Put mtrlab's own Jupyter files on this search path, after the user's."""
    search_path = str(Path(__file__).with_name("jupyter"))
    if os.environ.get(variable):
        search_path = os.environ[variable] + os.pathsep + search_path
    os.environ[variable] = search_path


def lab_command(folder: Path, extra: Sequence[str]) -> list[str]:
    """The command that opens the first lesson in JupyterLab, with the reader's extra options."""
    options = [
        "--ip=127.0.0.1",
        f"--ServerApp.root_dir={folder.resolve()}",
        f"--LabApp.default_url=/lab/tree/{notebooks()[0].name}",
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
