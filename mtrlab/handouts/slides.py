"""A lesson cut into slides, by the marks that the template in jupyter/voila/ also reads."""

import builtins
import re
import symtable
from dataclasses import dataclass
from pathlib import Path

from IPython.core.inputtransformer2 import TransformerManager
from nbformat import NotebookNode

from mtrlab import course
from mtrlab.handouts.running import read_notebook

HEADING = re.compile(r"^#+ +(.+)", re.MULTILINE)
STEP_NAME = re.compile(r"""\b(?:Step|step)\(\s*(["'])(.+?)\1""")
STARTS = "slide", "subslide"
ALWAYS_DEFINED = {*dir(builtins), "display"}


@dataclass
class Slide:
    """`cells` are its own, with its notes. `earlier` are all the lesson's cells before it."""

    lesson: Path
    cells: list[NotebookNode]
    earlier: list[NotebookNode]

    def names(self) -> list[str]:
        """Its steps' names, and its heading with and without the lesson's number."""
        names = [name for code in _code(self.cells) for _, name in STEP_NAME.findall(code.source)]
        for cell in self.cells:
            heading = HEADING.search(cell.source)
            if heading and cell.cell_type == "markdown":
                title = heading[1].strip()
                return [*names, title, f"{course.number_of(self.lesson)}: {title}"]
        return names

    def setting_up(self) -> list[NotebookNode]:
        """The code that must run first: none, if the slide defines every name that it uses."""
        code = "\n".join(cell.source for cell in _code(self.cells))
        try:
            table = symtable.symtable(TransformerManager().transform_cell(code), "slide", "exec")
        except SyntaxError:  # such as `await`, which only a notebook takes outside a function
            return _code(self.earlier)
        defined = {x.get_name() for x in table.get_symbols() if x.is_assigned() or x.is_imported()}
        if _globals_used(table) <= defined | ALWAYS_DEFINED:
            return []
        return _code(self.earlier)


def slide_type(cell: NotebookNode) -> str:
    """As JupyterLab's property inspector sets it, such as "slide", or "-" if it is not set."""
    return cell.metadata.get("slideshow", {}).get("slide_type") or "-"


def slides_of(lesson: Path) -> list[Slide]:
    """A slide starts at a cell that is marked so, or at a heading that has no mark.

    In a lesson that marks some slides, a heading below `##` stays on its slide.
    """
    cells = read_notebook(lesson).cells
    is_marked = any(slide_type(cell) in STARTS for cell in cells)
    headings = ("# ", "## ") if is_marked else ("#",)
    slides: list[Slide] = []
    for number, cell in enumerate(cells):
        kind = slide_type(cell)
        is_heading = cell.cell_type == "markdown" and cell.source.startswith(headings)
        if not slides or kind in STARTS or (is_heading and kind == "-"):
            slides.append(Slide(lesson, [], cells[:number]))
        slides[-1].cells.append(cell)
    for slide in slides:
        # Skipped cells at its end, such as a lesson's practice, are no part of it.
        while slide.cells and slide_type(slide.cells[-1]) == "skip":
            slide.cells.pop()
    return slides


def _code(cells: list[NotebookNode]) -> list[NotebookNode]:
    return [cell for cell in cells if cell.cell_type == "code"]


def _globals_used(table: symtable.SymbolTable) -> set[str]:
    used = {x.get_name() for x in table.get_symbols() if x.is_referenced() and x.is_global()}
    return used.union(*map(_globals_used, table.get_children()))
