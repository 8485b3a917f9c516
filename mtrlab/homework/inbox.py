"""The files that a class has handed in, in a folder or a zip. Nothing is unpacked onto the disk."""

import io
import zipfile
from collections.abc import Callable
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple

from mtrlab.errors import MtrError
from mtrlab.homework import hand_in
from mtrlab.homework.assignment import id_key
from mtrlab.homework.hand_in import HandIn

MAX_ZIP_BYTES = 100_000_000
MAX_FILES = 5000
MAX_IN_A_STUDENTS_ZIP = 20
ZIP_ENTRY = b"PK\x01\x02"  # starts each line of a zip's table of contents
CLUTTER = {"__MACOSX", ".DS_Store", "Thumbs.db", "desktop.ini", ".ipynb_checkpoints"}

File = tuple[PurePosixPath, Callable[[], IO[bytes]]]  # its path, and what opens it


class Inbox(NamedTuple):
    """`hand_ins` are by `id_key`, each with its path, the latest first. `refused` is by path."""

    hand_ins: dict[str, list[tuple[str, HandIn]]]
    refused: dict[str, str]


def read_inbox(source: Path, homework: str) -> Inbox:
    """Every hand-in for this homework, whatever it is called, and why each other file is none."""
    files = _in_folder(source) if source.is_dir() else _in_class_zip(source)
    if not files:
        raise MtrError(f"{source} holds no files.")
    inbox = Inbox({}, {})
    _sort_into(inbox, files, homework)
    for several in inbox.hand_ins.values():
        several.sort(key=lambda pair: pair[1].saved, reverse=True)
    return inbox


def _sort_into(inbox: Inbox, files: list[File], homework: str, opens_zips: bool = True) -> None:
    for path, opener in files:
        if CLUTTER.intersection(path.parts):
            continue
        try:
            data = _content(opener)
            if opens_zips and path.suffix.lower() == ".zip":
                inner = _in_zip(data, path, MAX_IN_A_STUDENTS_ZIP)
                _sort_into(inbox, inner, homework, opens_zips=False)
            else:
                loaded = hand_in.from_json(data, homework)
                inbox.hand_ins.setdefault(id_key(loaded.student), []).append((str(path), loaded))
        except MtrError as error:
            inbox.refused[str(path)] = str(error)


def _content(opener: Callable[[], IO[bytes]]) -> bytes:
    """A zip may lie about a file's size, so no more than the limit is ever read."""
    try:
        with opener() as stream:
            data = stream.read(hand_in.MAX_BYTES + 1)
    except Exception as error:  # zipfile has no one error for a damaged file
        raise MtrError(f"It cannot be read: {error}.") from None
    hand_in.check_size(len(data))
    return data


def _in_folder(folder: Path) -> list[File]:
    files: list[File] = []
    for path in folder.rglob("*"):
        if path.is_file():
            files.append((PurePosixPath(*path.relative_to(folder).parts), partial(io.FileIO, path)))
        if len(files) > MAX_FILES:
            raise MtrError(f"{folder} holds more than the limit of {MAX_FILES:,} files.")
    return sorted(files, key=lambda file: file[0])


def _in_class_zip(source: Path) -> list[File]:
    if not source.is_file() or source.suffix.lower() == ".json":
        raise MtrError(f"Give the folder or the zip that holds the files. {source} is neither.")
    try:
        if source.stat().st_size > MAX_ZIP_BYTES:
            raise MtrError(
                f"A zip may have {MAX_ZIP_BYTES // 10**6} MB. Unpack it, and give its folder."
            )
        return _in_zip(source.read_bytes(), PurePosixPath(), MAX_FILES)
    except MtrError as error:
        raise MtrError(f"{source}: {error}") from None


def _in_zip(data: bytes, inside: PurePosixPath, most: int) -> list[File]:
    if data.count(ZIP_ENTRY) > most:  # zipfile would take seconds to list a million
        raise MtrError(f"It holds more than {most:,} files. Unpack it, and give its folder.")
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except Exception:
        raise MtrError("It is not a zip, or it is damaged.") from None
    return [
        (inside / entry.filename.lstrip("/"), partial(_open_entry, archive, entry))
        for entry in archive.infolist()
        if not entry.filename.endswith("/")
    ]


def _open_entry(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> IO[bytes]:
    if entry.flag_bits & 1:
        raise MtrError("it needs a password")
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise MtrError("its compression is not Deflate")  # the others unpack without a limit
    return archive.open(entry)
