"""The list of a class, as a spreadsheet, Moodle or Canvas saves it."""

import csv
import io
import re
from collections.abc import Collection
from pathlib import Path
from typing import NamedTuple

from mtrlab.errors import MtrError
from mtrlab.files.cells import unshielded
from mtrlab.files.decoding import decode
from mtrlab.files.labels import quoted
from mtrlab.files.tables.delimited import EXCEL_HINT
from mtrlab.files.tables.grid import Row, tidy_rows
from mtrlab.files.tables.workbook import read_sheets
from mtrlab.homework.assignment import id_key
from mtrlab.homework.inbox import Inbox

MAX_BYTES = 5_000_000
SEPARATORS = "\t;,"
TITLE_ROWS = 10  # the most that may stand above the headings
ID_HEADING = re.compile(
    r"(student|sis|user|login|\W|_)*(id|number|no\.?|nr\.?)([ _]?number)?|user ?name|matri[ck].*"
    r"|e-?mail( address)?",
    re.IGNORECASE,
)
NAME_HEADING = re.compile(
    r"student|(first|last|full|given|family|sur|student|\W|_)*name", re.IGNORECASE
)


class Roster(NamedTuple):
    """All of its cells go into the gradebook, which may need any of them to find a student."""

    headings: list[str]
    rows: list[list[str]]
    id_column: int
    is_given: bool = True

    def name_in(self, row: list[str]) -> str:
        """The student's name, if the headings show where it is."""
        cells = zip(self.headings, row, strict=True)
        return " ".join(cell for heading, cell in cells if NAME_HEADING.fullmatch(heading)).strip()


def read_roster(path: Path | None, inbox: Inbox, notes: list[str]) -> Roster:
    """The roster in this file. With no file, it lists those who have handed in."""
    if path is None:
        latest = (files[0][1] for files in inbox.hand_ins.values())
        return Roster(["ID"], sorted([loaded.student] for loaded in latest), 0, is_given=False)
    remarks: list[str] = []
    try:
        roster = _as_roster(_rows(path, remarks), inbox.hand_ins, remarks)
    except MtrError as error:
        raise MtrError(f"{path}: {error}") from None
    notes += (f"{path}: {remark}" for remark in remarks)
    return roster


def _rows(path: Path, remarks: list[str]) -> list[Row]:
    if not path.is_file():
        raise MtrError("There is no such file.")
    if path.stat().st_size > MAX_BYTES:
        raise MtrError(f"A roster may have up to {MAX_BYTES // 10**6} MB.")
    data = path.read_bytes()
    if not data.startswith(b"PK\x03\x04"):
        return _split(decode(data, None, remarks.append))
    sheets = {title: grid.rows for title, grid in read_sheets(data, True).items() if grid.rows}
    if len(sheets) > 1:
        remarks.append(f"Only the first sheet, {quoted(next(iter(sheets)))}, was read.")
    return next(iter(sheets.values()), [])


def _split(text: str) -> list[Row]:
    """The separator is the one that splits most lines. A name may hold a comma, so that is last."""
    if hint := EXCEL_HINT.match(text):
        separator = hint[1]
        text = text[hint.end() :]
    else:
        lines = re.sub('"[^"]*"', "", text).splitlines()
        separator = max(SEPARATORS, key=lambda mark: sum(mark in line for line in lines))
    stream = io.StringIO(text, newline="")
    reader = csv.reader(stream, delimiter=separator, skipinitialspace=True, strict=True)
    try:
        return tidy_rows((reader.line_num, list(map(unshielded, cells))) for cells in reader)
    except csv.Error:
        raise MtrError(
            f"A quote is not closed, or is misplaced, by line {reader.line_num}."
        ) from None


def _as_roster(rows: list[Row], handed_in: Collection[str], remarks: list[str]) -> Roster:
    width = max((len(row.cells) for row in rows), default=0)
    if not width:
        raise MtrError("It lists no students.")
    column = _id_column(rows, width, handed_in)
    start = _first_student(rows, column, handed_in)
    headings = [rows[start - 1].cell(k) if start else "" for k in range(width)]
    headings[column] = headings[column] or "ID"
    if not rows[start:]:
        raise MtrError("It lists no students.")

    seen: dict[str, int] = {}
    for row in rows[start:]:
        key = id_key(row.cell(column))
        if not key:
            remarks.append(f"Row {row.number}, {quoted(row.cells[0])}, has no ID, and so no mark.")
        elif seen.setdefault(key, row.number) != row.number:
            remarks.append(
                f"Rows {seen[key]} and {row.number} have the same ID, and so the same mark."
            )
    return Roster(headings, [[row.cell(k) for k in range(width)] for row in rows[start:]], column)


def _id_column(rows: list[Row], width: int, handed_in: Collection[str]) -> int:
    """The column with most of the IDs that were handed in. A heading settles a tie."""

    def evidence(column: int) -> tuple[int, bool]:
        matches = {id_key(row.cell(column)) for row in rows}.intersection(handed_in)
        return len(matches), any(
            ID_HEADING.fullmatch(row.cell(column)) for row in rows[:TITLE_ROWS]
        )

    column = max(range(width), key=evidence)
    if width > 1 and not any(evidence(column)):
        raise MtrError("No column holds an ID that was handed in. Head the column of IDs with: ID")
    return column


def _first_student(rows: list[Row], column: int, handed_in: Collection[str]) -> int:
    """The index of the row under the headings, which is 0 if there are none."""
    cells = [row.cell(column) for row in rows]
    for k, cell in enumerate(cells[:TITLE_ROWS]):
        if id_key(cell) in handed_in:
            break
        if ID_HEADING.fullmatch(cell):
            return k + 1
    # A heading in another language stands out by having no digit.
    has_digits = [bool(re.search(r"\d", cell)) for cell in cells]
    is_heading = not has_digits[0] and id_key(cells[0]) not in handed_in
    return 1 if is_heading and 2 * sum(has_digits) >= len(cells) else 0
