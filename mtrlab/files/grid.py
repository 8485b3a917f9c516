"""A table's cells, whichever kind of file they came from, and the numbers in them."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from mtrlab.errors import MtrError
from mtrlab.files import limits
from mtrlab.files.builder import NUMBER, clean, quoted

RawRow = tuple[int, Sequence[str]]  # a row's number in the file, and its cells as they were found

OTHER_MARK = {".": ",", ",": "."}  # whichever is not the decimal mark may group the thousands
# For each decimal mark, a number with its thousands grouped, such as 1,500.25 or 1 500,25.
GROUPED = {
    mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}([{other} \u202f'’]\d{{3}})+([{mark}]\d*)?")
    for mark, other in OTHER_MARK.items()
}
SPARE_ROWS = 100  # allowed beyond the limit on links, since a title and a header are no links


class Row(NamedTuple):
    """A row that is not empty, with the number that it has in the file."""

    number: int
    cells: list[str]  # up to the last one that is filled
    width: int  # counting the empty ones after that

    @property
    def place(self) -> str:
        """What a message calls this row."""
        return f"row {self.number}"

    @property
    def filled(self) -> int:
        """How many cells hold something."""
        return sum(map(bool, self.cells))


def tidy_rows(raw_rows: Iterable[RawRow]) -> list[Row]:
    """The table without empty rows, stray spaces, or empty columns on the left."""
    rows: list[Row] = []
    cells_seen = 0
    for number, raw in raw_rows:
        cells_seen += max(1, len(raw))
        limits.check(cells_seen, "cells")
        cells = [clean(cell) for cell in raw]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append(Row(number, cells, len(raw)))
            limits.check(len(rows) - SPARE_ROWS, "links")
    return _without_margin(rows)


def _without_margin(rows: list[Row]) -> list[Row]:
    """A row of one cell, such as a title, may stand in the margin, and keeps that cell."""
    margin = min((_first_filled(row) for row in rows if row.filled > 1), default=0)
    if not margin:
        return rows
    return [
        Row(number, cells[margin:] or cells[-1:], width - margin) for number, cells, width in rows
    ]


def _first_filled(row: Row) -> int:
    column = 0
    while not row.cells[column]:
        column += 1
    return column


def readings(cell: str) -> dict[str, float]:
    """The cell's value under each decimal mark that makes it a number.

    >>> readings("2,5"), readings("1,500"), readings("two")
    ({',': 2.5}, {'.': 1500.0, ',': 1.5}, {})
    """
    if cell.isascii() and cell.isdigit():
        return dict.fromkeys(".,", float(cell))
    found = {}
    for mark, other in OTHER_MARK.items():
        digits = cell
        if GROUPED[mark].fullmatch(cell):
            digits = re.sub(rf"[{other} \u202f'’]", "", cell)
        if other in digits:
            continue
        digits = digits.replace(mark, ".")
        if NUMBER.fullmatch(digits):
            found[mark] = float(digits)
    return found


class Numbers:
    """Reads a table's numbers. Whether 1,500 is one and a half depends on the others."""

    def __init__(self, cells: Iterable[str], usual_mark: str) -> None:
        self.usual_mark = usual_mark
        self.marks_seen: set[str] = set()  # in cells that can be read only one way
        for cell in set(cells):
            values = readings(cell)
            if len(values) == 1:
                self.marks_seen.update(values)

    def read(self, cell: str, row: Row) -> float | str:
        """The cell's value. Text that is no number comes back as it is."""
        values = readings(cell)
        distinct = set(values.values())
        if not distinct:
            return cell
        if len(distinct) == 1:
            return distinct.pop()
        if len(self.marks_seen) == 1:
            [mark] = self.marks_seen
            return values[mark]
        if self.usual_mark in cell:
            return values[self.usual_mark]
        small, large = sorted(values.values(), key=abs)
        raise MtrError(
            f"Row {row.number}: {quoted(cell)} could be the whole number {large:.0f} or a decimal. "
            f"Write it as {large:.0f} or as {small:.4f}."
        )
