"""The homework's notebook: writing it, and running the lecturer's copy to learn what it sets."""

import contextlib
import re
import sys
from collections.abc import Sequence
from pathlib import Path

from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from mtrlab.errors import MtrError
from mtrlab.exercises.exercise import Exercise
from mtrlab.handouts.running import read_notebook
from mtrlab.handouts.saving import save_notebook
from mtrlab.handouts.sheets import RULES
from mtrlab.homework.assignment import Assignment, gathered

INTRODUCTION = """\
# Homework

1. Choose *Run ▸ Run All Cells*, and type your student ID in the panel below.
2. Answer each problem. Every answer is saved as you make it.
3. Press *Hand in*, and send the file that it downloads to your lecturer. Do not send this notebook.

Binder forgets everything soon after you leave. There, press *Hand in* before a break as well, and \
*Load a file* when you come back."""
CODE = """\
from mtrlab.exercises import {imports}
from mtrlab.panels import Homework

exercises = [{exercises}]
Homework({name!r}, exercises, points={points}, check={check}, hints={hints})"""
KERNEL = {"name": "python3", "display_name": "Python 3 (ipykernel)", "language": "python"}
MAGIC = re.compile(r"^([ \t]*)(%[a-z]|![a-z{./]).*", re.MULTILINE)  # such as %pip install


def write_notebook(path: Path, kinds: Sequence[type[Exercise]], check: bool, hints: bool) -> None:
    """Write the notebook that sets these exercises. The file's name is the homework's."""
    assignment = Assignment(path.stem, kinds)
    names = [kind.__name__ for kind in kinds]
    code = CODE.format(
        imports=", ".join(sorted(set(names))),
        name=assignment.name,
        exercises=", ".join(names),
        points=list(assignment.points.values()),
        check=check,
        hints=hints,
    )
    cells = [
        new_markdown_cell(INTRODUCTION, id="introduction"),
        new_code_cell(code, id="homework"),
        new_markdown_cell(RULES, id="rules"),
    ]
    save_notebook(new_notebook(cells=cells, metadata={"kernelspec": KERNEL}), path, "homework")


def assignment_in(path: Path) -> Assignment:
    """Run the notebook's code here, in its own folder. Lines for IPython alone are passed over."""
    cells = read_notebook(path).cells
    sys.path.append(str(path.parent.absolute()))  # its exercises may be in a module beside it
    namespace = {"__name__": "__main__", "display": lambda *shown, **options: None}
    found: list[Assignment] = []
    gathered.set(found)
    with contextlib.chdir(path.parent):
        for number, cell in enumerate(cells, 1):
            if cell.cell_type != "code" or cell.source.startswith("%%"):
                continue
            try:
                exec(MAGIC.sub(r"\1pass", cell.source), namespace)
            except Exception as error:
                raise MtrError(f"{path}, cell {number}: {type(error).__name__}: {error}") from None
    if len(found) != 1:
        raise MtrError(f"{path} must call Homework(…) once, and it does so {len(found)} times.")
    return found[0]
