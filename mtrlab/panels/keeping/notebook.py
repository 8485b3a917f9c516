"""Which notebook this kernel runs, and which of its panels is which.

A panel's place is the same in JupyterLab and in Voilà, tomorrow, and on another server.
"""

import hashlib
import json
import re
from collections import Counter
from collections.abc import Callable
from pathlib import Path, PurePosixPath

from mtrlab.widgets.host import kernel

MAX_SLUG = 40  # characters of a panel's title in its place

_paths: dict[str, Path] = {}  # the notebook and the server's root, once the page has told of them
_made: list[tuple[str, Callable[[str], None]]] = []  # the running cell's panels
_runs: Counter[str] = Counter()  # by the cell's code


def path() -> Path | None:
    """The notebook's file. A script has none, and some editors do not say."""
    return _paths.get("notebook") or kernel.notebook_file()


def follow(from_root: str) -> None:
    """Take the notebook's path from JupyterLab. A running kernel is not told of a rename."""
    before = path()
    parts = PurePosixPath(from_root).parts
    if not before or not 0 < len(parts) <= len(before.parents) or ".." in parts:
        return
    root = _paths.get("root", before.parents[len(parts) - 1])
    now = root.joinpath(*parts)
    if now.suffix == ".ipynb" and now.is_file():
        _paths.update(root=root, notebook=now)


def is_gesture() -> bool:
    """Is the kernel answering the reader's hand, and not running a cell?"""
    # A kernel that cannot say gives its panels no place, so the reader is told that none is kept.
    return kernel.in_kernel() and kernel.request_type() in ("comm_msg", None)


def when_cell_ends(title: str, settle: Callable[[str], None]) -> None:
    """Call `settle` with a new panel's place, once its cell has finished setting it up."""
    is_in_cell = kernel.request_type() == "execute_request"
    if is_in_cell and path() and kernel.when_this_cell_ends(_give_places):
        _made.append((title, settle))


def place_of(title: str, cell: str, number: int) -> str:
    """What names a cell's first, second… panel of this title. Files and links depend on it."""
    slug = "-".join(re.findall(r"[a-z0-9]+", title.lower()))[:MAX_SLUG]
    return f"{slug}-{digest(f'{cell} {title} {number}')}"


def digest(text: str) -> str:
    """Eight characters that stand for this text in a file's name."""
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:8]


def _give_places(cell: kernel.Cell) -> None:
    made = list(_made)
    _made.clear()
    identity = _cell_identity(cell.id, cell.code)
    if not identity:
        return
    seen: Counter[str] = Counter()
    for title, settle in made:
        seen[title] += 1
        settle(place_of(title, identity, seen[title]))


def _cell_identity(cell_id: str | None, code: str) -> str:
    """The cell's id, or in a notebook too old to have ids its code. Empty if there is any doubt."""
    cells = _code_cells()
    has_ids = all("id" in cell for cell in cells)
    if cell_id and has_ids:
        return cell_id
    alike = [cell for cell in cells if "".join(cell["source"]).strip() == code.strip()]
    if not has_ids:
        return code.strip() if len(alike) == 1 else ""
    # Voilà does not name the cell, but it runs each one once, in order.
    earlier = _runs[code.strip()]
    _runs[code.strip()] += 1
    return alike[earlier]["id"] if earlier < len(alike) else ""


def _code_cells() -> list[dict]:
    try:
        cells = json.loads(Path(path() or "").read_bytes())["cells"]
        return [cell for cell in cells if cell["cell_type"] == "code"]
    except (OSError, ValueError, LookupError, TypeError):
        return []
