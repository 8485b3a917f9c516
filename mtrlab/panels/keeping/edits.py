"""Edited networks on disk: mtrlab-edits/NOTEBOOK/PLACE-START.json, beside the notebook.

Each is an ordinary network file. START stands for the network that the cell's code gives, so an
edit is left alone if that code comes to give another. These names must never change.
"""

import shutil
from pathlib import Path

from mtrlab.errors import MtrError
from mtrlab.files.reading import read
from mtrlab.files.writing import set_aside, write
from mtrlab.model.network import Network
from mtrlab.panels.keeping.notebook import digest

FOLDER = "mtrlab-edits"


def folder_of(notebook: Path) -> Path:
    """Where this notebook's edits are."""
    return notebook.parent / FOLDER / notebook.stem


def file_of(notebook: Path, place: str, start: Network) -> Path:
    """The file for the panel at this place, which starts on this network."""
    problem = repr((start.nodes, list(start.demands.items())))
    return folder_of(notebook) / f"{place}-{digest(problem)}.json"


def load(file: Path) -> Network | None:
    """The edit in this file, if there is one. A file that cannot be read is set aside."""
    try:
        if not file.exists():
            _adopt(file)
        if not file.exists():
            return None
    except OSError as error:
        raise MtrError(f"Cannot read {file}: {error.strerror}.") from None
    try:
        return read(file)
    except MtrError as error:
        aside = set_aside(file)
        raise MtrError(f"{error} It is now {aside.relative_to(file.parents[2])}.") from None


def store(file: Path, net: Network | None) -> None:
    """Keep this network, or with None keep nothing."""
    try:
        if net is None:
            file.unlink(missing_ok=True)
        else:
            file.parent.mkdir(parents=True, exist_ok=True)
            write(net, file)
    except OSError as error:
        raise MtrError(f"Cannot write in {file.parents[1]}: {error.strerror}.") from None


def carry_over(before: Path, now: Path) -> None:
    """Let the edits follow an open notebook that was renamed, moved, or saved under a new name."""
    if before == now or not folder_of(before).is_dir():
        return
    try:
        for file in folder_of(before).glob("*.json"):
            target = folder_of(now) / file.name
            target.parent.mkdir(parents=True, exist_ok=True)
            if not before.exists():
                if target.exists():
                    set_aside(target)
                shutil.move(file, target)
            elif not target.exists():
                shutil.copyfile(file, target)
    except OSError as error:
        raise MtrError(f"Cannot move the edits to {folder_of(now)}: {error.strerror}.") from None


def _adopt(file: Path) -> None:
    """A notebook that was renamed while it was shut has left its edits under its old name."""
    all_edits = file.parents[1]
    orphans = [
        other
        for other in all_edits.glob(f"*/{file.name}")
        if not all_edits.with_name(f"{other.parent.name}.ipynb").exists()
    ]
    if len(orphans) == 1:
        file.parent.mkdir(exist_ok=True)
        orphans[0].rename(file)
