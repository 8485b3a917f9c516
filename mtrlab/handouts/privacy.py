"""What a page must not publish: a lecturer's notes, and code that gives an answer away."""

import re
import warnings
from functools import cache
from pathlib import Path

from nbformat import NotebookNode

from mtrlab import course, words
from mtrlab.errors import MtrWarning
from mtrlab.handouts.running import WITHHELD, read_notebook
from mtrlab.handouts.slides import slide_type

TAG = "publish"
SETS_A_QUESTION = re.compile(r"\bQuestion\b|\bask\s*=|@[\w.]*\bstep\b|\bdef (pose|judge)\b")


def withhold(notebook: NotebookNode, path: Path) -> None:
    """Mark what the page leaves out, and say so. The course's own cells are public already."""
    own = {
        number: cell
        for number, cell in enumerate(notebook.cells, 1)
        if cell.source.strip() not in _public_sources() and TAG not in cell.metadata.get("tags", [])
    }
    private = [number for number, cell in own.items() if slide_type(cell) in ("notes", "skip")]
    for number in private:
        own[number].metadata[WITHHELD] = True
    _tell(path, "Notes and Skip cells", private)

    # An answer may be worked out in any cell, so one question hides all of the lecturer's code.
    code = [cell.source for cell in notebook.cells if cell.cell_type == "code"]
    if any(SETS_A_QUESTION.search(source) for source in code):
        shown = [k for k, cell in own.items() if k not in private and shows_code(cell)]
        for number in shown:
            own[number].metadata.setdefault("jupyter", {})["source_hidden"] = True
        _tell(path, "code, which may give an answer away", shown)


def shows_code(cell: NotebookNode) -> bool:
    """Is it a code cell that has not been folded in JupyterLab?"""
    return cell.cell_type == "code" and not cell.metadata.get("jupyter", {}).get("source_hidden")


@cache
def _public_sources() -> set[str]:
    cells = [cell for path in course.notebooks() for cell in read_notebook(path).cells]
    return {"", *(cell.source.strip() for cell in cells)}


def _tell(path: Path, what: str, numbers: list[int]) -> None:
    if numbers:
        cells = f"{'cell' if len(numbers) == 1 else 'cells'} {words.listed(numbers, 30)}"
        note = f"{path}: the page leaves out your {what}: {cells}. Tag a cell “{TAG}” to show it."
        warnings.warn(note, MtrWarning, 2)
