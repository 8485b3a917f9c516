"""A talk: the slides that a plan names, gathered from the lessons into one notebook."""

import re
import warnings
from collections.abc import Collection
from copy import deepcopy
from difflib import get_close_matches
from pathlib import Path

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell, new_notebook

from mtrlab import course, words
from mtrlab.errors import MtrError, MtrWarning
from mtrlab.files.decoding import decode
from mtrlab.handouts.running import read_notebook
from mtrlab.handouts.shell import check_free
from mtrlab.handouts.slides import Slide, slides_of

PLANS = Path(__file__).with_name("talks")
MAX_PLAN = 100_000  # bytes
MAX_FAULTS = 10  # with more, the file is probably no plan
CREDIT = "After Dai, Liew and Fu (arXiv:1107.1941)"
START_BUTTON = re.compile(r'<span class="in-notebook">Press <button.*?</span>')
GLOSSARY_ROW = re.compile(r"^\| (.+?) \| (.+?) \| [\d, ]+ \|$", re.MULTILINE)
PICTURE_FILE = re.compile(r"""(?:!\[.*?\]\(|<img .*?src=["'])(?!\w+:)([^)"' ]+)""")


def check_out(out: Path, folder: Path, force: bool) -> None:
    """Refuse a path that a talk from the lessons in this folder must not be written to."""
    if out.suffix != ".ipynb":
        raise MtrError(f"A talk is a notebook, so --out must end with .ipynb, and not be {out}.")
    if out.resolve() in [lesson.resolve() for lesson in course.lessons(folder)]:
        raise MtrError(f"{out} is one of the lessons. Choose another --out.")
    if not force:
        check_free([out])


def _plan_file(plan: str) -> Path:
    shipped = {path.stem: path for path in sorted(PLANS.glob("*.txt"))}
    if plan in shipped:
        return shipped[plan]
    if not Path(plan).is_file():
        raise MtrError(f"There is no plan {plan!r}. Give {', '.join(shipped)} or a text file.")
    return Path(plan)


def _lines_of(plan: Path) -> dict[int, str]:
    """The lines that are not blank, by their numbers."""
    if plan.stat().st_size > MAX_PLAN or plan.suffix == ".ipynb":
        raise MtrError(f"{plan} is no plan. A plan is a short text file that names slides.")
    try:
        text = decode(plan.read_bytes(), None, lambda note: warnings.warn(note, MtrWarning, 2))
    except MtrError as error:
        raise MtrError(f"{plan}: {error}") from None
    lines = enumerate(text.splitlines(), 1)
    filled = {number: line.strip() for number, line in lines if line.strip()}
    if not filled:
        raise MtrError(f"{plan} is empty. Put a step's name or a slide's heading on each line.")
    return filled


class Talk:
    """The `count` slides that a plan names, which come from the lessons in `sources`.

    `faults` has a sentence for each line of the plan that gives no slide.
    """

    def __init__(self, plan: str, folder: Path, out: Path) -> None:
        self.folder = folder
        self.out = out
        self.slides = [slide for lesson in course.lessons(folder) for slide in slides_of(lesson)]
        self.cells: list[NotebookNode] = []
        self.count = 0
        self.sources: set[Path] = set()
        self.faults: list[str] = []
        self._follow(_plan_file(plan))

    def notebook(self) -> NotebookNode:
        """The talk, with the course's own kernel and template for Voilà."""
        metadata = read_notebook(course.notebooks()[0]).metadata
        return new_notebook(cells=self.cells, metadata=metadata)

    def _follow(self, plan: Path) -> None:
        lines = _lines_of(plan)
        if not lines[min(lines)].startswith("# "):
            self._add_line(f"# {plan.stem}")
        for number, line in lines.items():
            if len(self.faults) == MAX_FAULTS:
                self.faults.append(f"{plan} was not read from line {number} on.")
                return
            try:
                self._add_line(line)
            except MtrError as error:
                self.faults.append(f"{plan}, line {number}: {error}")

    def _add_line(self, line: str) -> None:
        if line.startswith("# "):
            self._append(new_markdown_cell(line if self.cells else _title_slide(line)), "slide")
        elif line.lower().startswith("terms:"):
            self._append(new_markdown_cell(_terms_slide(line.partition(":")[2])), "slide")
        else:
            self._add_slide(self._find(re.sub("^#+ ", "", line)))
        self.count += 1

    def _find(self, name: str) -> Slide:
        found = [slide for slide in self.slides if _plain(name) in map(_plain, slide.names())]
        if not found:
            names = {other for slide in self.slides for other in slide.names()}
            raise MtrError(
                f"no step or slide is called {name!r} in {self.folder.resolve()}. "
                f"{_nearest(name, names)}"
            )
        # A lecturer's copy of a step has the same name, which starts with its first lesson.
        own = [slide for slide in found if name.startswith(f"{course.number_of(slide.lesson)}:")]
        if len(found) > 1 and len(own) != 1:
            choices = words.listed((repr(slide.names()[-1]) for slide in found), 12, "or")
            raise MtrError(f"several slides are called {name!r}. Write {choices}.")
        return (own or found)[0]

    def _add_slide(self, slide: Slide) -> None:
        for cell in slide.setting_up():
            self._append(deepcopy(cell), "skip")
        first, *others = deepcopy(slide.cells)
        if "off-route" in first.metadata.get("tags", []):
            first.metadata.tags.remove("off-route")
        self._append(first, "slide", first.get("id"))
        for cell in others:
            self._append(cell, "", cell.get("id"))
        self.sources.add(slide.lesson)
        for picture in PICTURE_FILE.findall("\n".join(cell.source for cell in slide.cells)):
            if not (self.out.parent / picture).exists():
                note = f"Copy {slide.lesson.parent / picture} to {self.out.parent / picture}."
                warnings.warn(f"A slide shows a picture from a file. {note}", MtrWarning, 2)

    def _append(self, cell: NotebookNode, kind: str, wanted_id: str | None = None) -> None:
        """A slide's cell keeps its id if it can, since its kept edit is found by that."""
        if kind:
            cell.metadata.slideshow = {"slide_type": kind}
        taken = {other.id for other in self.cells}
        if wanted_id is None or wanted_id in taken:
            cell.id = f"talk-{len(self.cells)}"
        self.cells.append(cell)


def _title_slide(heading: str) -> str:
    """It has the lessons' start button, because the saved picture of each step points to that."""
    opening = read_notebook(course.notebooks()[0]).cells[0].source
    return "\n\n".join([heading, CREDIT, *START_BUTTON.findall(opening)])


def _terms_slide(names: str) -> str:
    """The rows of the course's glossary that define these terms."""
    cells = read_notebook(course.notebooks()[0]).cells
    rows = GLOSSARY_ROW.findall("\n".join(cell.source for cell in cells))
    glossary = {_plain(term): f"- **{term}.** {meaning.rstrip('.')}." for term, meaning in rows}
    terms = [_plain(name) for name in names.split(",")]
    unknown = [f"{x!r}. {_nearest(x, glossary)}" for x in terms if x not in glossary]
    if unknown:
        raise MtrError("the glossary has no term " + " It also lacks ".join(unknown))
    return "\n".join(["## New terms", "", *(glossary[term] for term in terms)])


def _plain(name: str) -> str:
    """Case, spacing, the kind of apostrophe and a question mark do not matter."""
    return " ".join(name.casefold().replace("’", "'").split()).rstrip("?")


def _nearest(name: str, names: Collection[str]) -> str:
    spellings = {_plain(other): other for other in names}
    nearest = get_close_matches(_plain(name), spellings, cutoff=0)
    return f"The nearest are {words.listed(repr(spellings[other]) for other in nearest)}."
