"""The course's notebooks: copying them, finding a lesson, and noticing an older edition."""

import json
import os
import re
import shutil
import sys
from itertools import count
from pathlib import Path

from mtrlab.errors import MtrError

FOLDER = "mtrlab-course"
# The slides' server.js has the same rule.
LESSON = re.compile(r"(?!.*-Copy\d+\.ipynb)\d.*\.ipynb")
NUMBER = re.compile(r"\d+([a-z](?![a-z]))?")  # such as 04 or 04b


def notebooks() -> list[Path]:
    """The originals: inside the package in a wheel, and beside it in a checkout."""
    package = Path(__file__).parent
    folder = package / "notebooks"
    if not folder.is_dir():
        folder = package.parent / "notebooks"
    return sorted(folder.glob("*.ipynb"))


def lessons(folder: Path) -> list[Path]:
    """The folder's notebooks whose names start with a digit, in the order of their numbers."""
    found = [path for path in folder.glob("*.ipynb") if LESSON.fullmatch(path.name)]
    return sorted(found, key=lambda path: (int(re.split(r"\D", path.name)[0]), path.name.lower()))


def number_of(lesson: Path) -> str:
    """A lesson's number as people say it: 4b for 04b_mine.ipynb."""
    return re.sub(r"^0+(?=\d)", "", _number_and_name(lesson)[0])


def missing(folder: Path) -> list[Path]:
    """The originals of which the folder has no copy."""
    return [original for original in notebooks() if not os.path.lexists(folder / original.name)]


def default_folder() -> Path:
    """mtrlab-course, unless there is none and the current folder is a copy of the course."""
    here = Path.cwd()
    present = len(notebooks()) - len(missing(here))
    if present > 1 and not Path(FOLDER).is_dir():  # a single lesson may be a download
        return here
    return Path(FOLDER)


def copy_course(folder: Path) -> None:
    """Copy the notebooks that the folder lacks."""
    folder.mkdir(parents=True, exist_ok=True)
    for original in missing(folder):
        shutil.copyfile(original, folder / original.name)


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
    here = lessons(folder)
    for path in here:
        if _is_called(path, wanted):
            return path
    for original in notebooks():
        if _is_called(original, wanted):
            raise MtrError(
                f"{original.name} is not in {folder}. "
                f"To get it back, run: mtrlab copy --dir {folder}"
            )
    raise MtrError(
        f"Unknown lesson {wanted!r}. Give a notebook's path, or the number or the name of a lesson "
        f"in {folder}: {', '.join(path.stem for path in here)}."
    )


def _is_called(lesson: Path, wanted: str) -> bool:
    spellings = *_number_and_name(lesson), number_of(lesson), lesson.stem, lesson.name
    return _letters(wanted) in map(_letters, spellings)


def _number_and_name(lesson: Path) -> tuple[str, str]:
    number = NUMBER.match(lesson.stem)
    assert number
    return number[0], lesson.stem[number.end() :]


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
