"""A table's cells, whichever kind of file they came from, and the numbers in them."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from mtrlab.errors import MtrError
from mtrlab.files import limits
from mtrlab.files.builder import NUMBER, clean, quoted

GROUPED = {
    mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}([{group} \u202f'’]\d{{3}})+([{mark}]\d*)?")
    for mark, group in (".,", ",.")
}


class Row(NamedTuple):
    number: int
    cells: list[str]  # up to the last one that is filled
    width: int  # counting the empty ones after that

    @property
    def place(self) -> str:
        return f"row {self.number}"

    @property
    def filled(self) -> int:
        return sum(map(bool, self.cells))


def tidy_rows(numbered: Iterable[tuple[int, Sequence[str]]]) -> list[Row]:
    """Without empty rows, stray spaces, or empty columns on the left."""
    rows, total = list[Row](), 0
    for number, raw in numbered:
        limits.check(total := total + max(1, len(raw)), "cells")
        cells = [clean(cell) for cell in raw]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append(Row(number, cells, len(raw)))
            limits.check(len(rows) - 100, "links")  # a title and a header are no links
    starts = (next(k for k, x in enumerate(row.cells) if x) for row in rows if row.filled > 1)
    if margin := min(starts, default=0):
        rows = [Row(k, cells[margin:] or cells[-1:], width - margin) for k, cells, width in rows]
    return rows


def readings(cell: str) -> dict[str, float]:
    """The cell's value under each decimal mark that makes it a number.

    >>> readings("2,5"), readings("1,500"), readings("two")
    ({',': 2.5}, {'.': 1500.0, ',': 1.5}, {})
    """
    if cell.isascii() and cell.isdigit():
        return dict.fromkeys(".,", float(cell))
    found = {}
    for mark, other in ".,", ",.":
        digits = re.sub(rf"[{other} \u202f'’]", "", cell) if GROUPED[mark].fullmatch(cell) else cell
        if other not in digits and NUMBER.fullmatch(digits := digits.replace(mark, ".")):
            found[mark] = float(digits)
    return found


class Numbers:
    """Reads a table's numbers. Whether 1,500 is one and a half depends on the others."""

    def __init__(self, cells: Iterable[str], usual_mark: str) -> None:
        self.marks = {mark for cell in set(cells) if len(r := readings(cell)) == 1 for mark in r}
        self.usual_mark = usual_mark

    def __call__(self, cell: str, row: Row) -> float | str:
        """Text that is no number comes back as it is."""
        values = readings(cell)
        if len(set(values.values())) < 2:
            return next(iter(values.values()), cell)
        if len(self.marks) == 1:
            return values[min(self.marks)]
        if self.usual_mark in cell:
            return values[self.usual_mark]
        small, large = sorted(values.values(), key=abs)
        raise MtrError(
            f"Row {row.number}: {quoted(cell)} could be the whole number {large:.0f} or a decimal. "
            f"Write it as {large:.0f} or as {small:.4f}."
        )
