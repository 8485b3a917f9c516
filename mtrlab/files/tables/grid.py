"""A table's cells, whichever kind of file they came from, and the numbers in them."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from mtrlab.errors import MtrError
from mtrlab.files import limits
from mtrlab.files.builder import NUMBER, Builder
from mtrlab.files.labels import clean, quoted

RawRow = tuple[int, Sequence[str]]  # a row's number in the file, and its cells as they were found

OTHER_MARK = {".": ",", ",": "."}  # whichever is not the decimal mark may group the thousands
# For each decimal mark, a number with its thousands grouped, such as 1,500.25 or 1 500,25.
GROUPED = {
    mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}([{other} \u202f'’]\d{{3}})+([{mark}]\d*)?")
    for mark, other in OTHER_MARK.items()
}
NO_LINK = "", "-", "--", "–", "—", ".", "·", "na", "n/a", "nan", "none", "null", "inf", "∞"
UNIT = r"(?i:(?:time ?)?slots?|packets?|pkts?|units?|[kmg]?(?:bit/s|bps|b/s|bit)|ms|zeitschlitze?)"
WITH_UNIT = re.compile(rf"([-+\d][\d.,'’ ]{{0,30}}?) ?({UNIT})")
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

    def cell(self, column: int) -> str:
        """The row ends at its last filled cell, and is empty from there on."""
        return self.cells[column] if column < len(self.cells) else ""

    def without_first(self) -> "Row":
        """The row from its second cell on."""
        return Row(self.number, self.cells[1:], self.width - 1)

    def cut_to(self, width: int) -> "Row":
        """The row's first cells."""
        cells = self.cells[:width]
        while len(cells) > 1 and not cells[-1]:
            cells.pop()
        return Row(self.number, cells, min(width, self.width))


@dataclass
class Grid:
    """Rows, and what the way in which they were written says about them."""

    rows: list[Row]
    usual_mark: str = "."  # the decimal mark to expect
    layout: str | None = None  # if the notation allows only one
    is_spaced: bool = False  # spaces separate, so a title or a name may be several cells
    is_shielded: bool = False  # it is text, where an apostrophe may guard against a formula
    is_workbook: bool = False  # where a cell's text is never a comment
    is_array: bool = False  # it stood in brackets
    has_colons: bool = False  # one followed each row's first cell
    rows_are: str = ""  # "source" or "target", if a title beside a matrix said so

    @property
    def width(self) -> int:
        """The cells in the longest row."""
        return max((len(row.cells) for row in self.rows), default=0)


class Claim(NamedTuple):
    """A layout's offer to read a table. It `is_named` if the table's own labels speak for it."""

    description: str
    is_named: bool
    read: Callable[[Builder], None]


class NotThisLayout(Exception):
    """A layout's reason for not claiming a table, if it has one worth telling."""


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
    return without_margin(rows)


def without_margin(rows: list[Row]) -> list[Row]:
    """A row of one cell, such as a title, may stand in the margin, and keeps that cell."""
    filled = ([bool(cell) for cell in row.cells] for row in rows if row.filled > 1)
    margin = min((cells.index(True) for cells in filled), default=0)
    if not margin:
        return rows
    return [
        Row(number, cells[margin:] or cells[-1:], width - margin) for number, cells, width in rows
    ]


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


def is_amount(cell: str) -> bool:
    """Is the cell a number, with or without a unit?"""
    return bool(readings(cell) or WITH_UNIT.fullmatch(cell))


def is_entry(cell: str) -> bool:
    """Could the cell stand in a matrix: is it an amount, or a way to write "no link"?"""
    return cell.lower() in NO_LINK or is_amount(cell)


def counts_up(cells: Sequence[str], may_skip: bool = False) -> bool:
    """Are these 1, 2, 3 and so on, or the same from 0? With `may_skip`, they need only rise."""
    if not cells or not all(x.isascii() and x.isdigit() and len(x) < 10 for x in cells):
        return False
    if may_skip:
        return all(int(a) < int(b) for a, b in pairwise(cells))
    return cells[0] in "01" and all(int(a) + 1 == int(b) for a, b in pairwise(cells))


class Numbers:
    """Reads a table's numbers. Whether 1,500 is one and a half depends on the others."""

    def __init__(self, cells: Iterable[str], usual_mark: str) -> None:
        self.usual_mark = usual_mark
        self.marks_seen: set[str] = set()  # in cells that can be read only one way
        self.unit = ""  # the first that was read
        for cell in set(cells):
            with_unit = WITH_UNIT.fullmatch(cell)
            values = readings(cell) or readings(with_unit[1] if with_unit else "")
            if len(values) == 1:
                self.marks_seen.update(values)

    def read(self, cell: str, row: Row) -> float | str:
        """The cell's value. Text that is no number comes back as it is."""
        values = readings(cell) or readings(self._without_unit(cell, row))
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

    def guess(self, cell: str) -> float:
        """The cell's likeliest value, or 0, to test a sum with."""
        values = readings(cell.partition(" ")[0]) or {"": 0.0}
        mark = next(iter(self.marks_seen)) if len(self.marks_seen) == 1 else self.usual_mark
        return min(values.get(mark, next(iter(values.values()))), 1e300)

    def note_unit(self, builder: Builder) -> None:
        """Say so, if the numbers were in a unit other than slots."""
        if self.unit and "slot" not in self.unit.lower():
            builder.note(
                f"The unit {quoted(self.unit)} was dropped, so each number counts as slots."
            )

    def _without_unit(self, cell: str, row: Row) -> str:
        found = WITH_UNIT.fullmatch(cell)
        if not found:
            return cell
        self.unit = self.unit or found[2]
        if found[2].lower().rstrip("s") != self.unit.lower().rstrip("s"):
            units = f"{quoted(found[2])}, and an earlier one in {quoted(self.unit)}"
            raise MtrError(f"Row {row.number} is in {units}. Use one unit.")
        return found[1]
