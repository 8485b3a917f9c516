"""The course's notebooks: finding them, copying them, and noticing an older edition."""

import json
import os
import shutil
import sys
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
    raise MtrError(
        f"Unknown lesson {wanted!r}. Give a notebook's path, or the number or the name of one of "
        f"{names}."
    )


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text.lower()))


def announce_newer() -> None:
    """Show a note under the running cell, if its notebook is an outdated one of the course's.

    Binder and JupyterHub never run the `mtrlab` command, so this is said in the notebook itself.
    """
    session = os.environ.get("JPY_SESSION_NAME")  # set by Jupyter's server
    if not session or "ipykernel" not in sys.modules:
        return
    if not is_outdated(Path(Path(session).name)):  # a kernel starts beside its notebook
        return
    from IPython.display import Markdown, display

    folder = unused_folder(Path())
    note = (
        f"> **A newer edition of this course is installed.** This notebook still works, and stays "
        f"as it is. To get the new ones, run `%run -m mtrlab copy --dir {folder}` in a new cell, "
        f"and open that folder."
    )
    display(Markdown(note))
