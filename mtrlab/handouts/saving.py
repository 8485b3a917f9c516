"""Saving a notebook that a command has made, without losing what was typed into the old one."""

import hashlib
import json
import os
import warnings
from itertools import count
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from mtrlab.errors import MtrError, MtrWarning
from mtrlab.files.writing import replace_file
from mtrlab.handouts.running import read_notebook
from mtrlab.handouts.slides import slide_type

AS_WRITTEN = "mtrlab-as-written"  # in a notebook's metadata: its digest when it was written


def save_notebook(notebook: NotebookNode, path: Path, kind: str) -> Path | None:
    """Write the notebook. An old one that was changed, or of another kind, is kept and returned."""
    kept = None
    path.parent.mkdir(parents=True, exist_ok=True)
    if path.is_file() and not _is_as_written(path, kind):
        names = (path.with_suffix(f".earlier-{number}.ipynb") for number in count(1))
        kept = next(name for name in names if not os.path.lexists(name))
        replace_file(kept, path.read_bytes())
        note = f"The old {path} may hold work of yours, so it is kept as {kept}."
        warnings.warn(note, MtrWarning, 2)
    notebook.metadata[AS_WRITTEN] = _digest(notebook, kind)
    replace_file(path, f"{nbformat.writes(notebook)}\n".encode())
    return kept


def _is_as_written(path: Path, kind: str) -> bool:
    try:
        notebook = read_notebook(path)
    except MtrError:
        return False
    return notebook.metadata.get(AS_WRITTEN) == _digest(notebook, kind)


def _digest(notebook: NotebookNode, kind: str) -> str:
    """Running a notebook changes its outputs and may add an empty cell, so those do not count."""
    contents = [
        (cell.cell_type, cell.source, slide_type(cell), cell.metadata.get("tags", []))
        for cell in notebook.cells
        if cell.source
    ]
    return hashlib.sha256(json.dumps([kind, contents]).encode()).hexdigest()
