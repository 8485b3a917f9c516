"""Telling sums from data. A node may be called Total, so the name alone is not enough."""

import math
from collections.abc import Sequence

from mtrlab.files.tables.grid import Grid, Numbers, is_amount, readings
from mtrlab.files.tables.headings import USUAL_WIDTH, has_header, never_recur
from mtrlab.files.vocabulary import TITLE_WORDS, TOTALS, bare, words_of

NEARLY = 1e-3  # sums are often of rounded numbers


def has_total_column(table: Grid) -> bool:
    """Is a matrix's last column its rows' sums? If it has a row too, their corner is not 0."""
    top, *body = table.rows
    heading = top.cells[-1]
    if not _may_be_matrix(table) or is_amount(heading):
        return False
    if any(row.cells[0] == heading for row in body[:-1]):
        return False
    last = table.width - 1
    adds_up = all(_adds_up(row.cell(last), row.cells[1:last], table) for row in body)
    if body[-1].cells[0] != heading:
        return _says_total(heading)
    has_corner = any(readings(body[-1].cell(last)).values())
    if _says_total(heading):
        return has_corner
    return has_corner and adds_up


def has_total_row(table: Grid) -> bool:
    """Is the last row one of sums, which cannot be a link or a row of the matrix?"""
    if len(table.rows) < 2:
        return False
    *above, last = table.rows
    numbers = [cell for cell in last.cells if is_amount(cell)]
    labels = [cell for cell in last.cells if cell and not is_amount(cell)]
    if not numbers or not never_recur(labels[:1], last, table.rows):
        return False
    is_called_total = bool(labels) and _says_total(labels[0])
    if _may_be_matrix(table):
        is_one_too_many = len(above) >= len(last.cells) and not is_amount(last.cells[0])
        sums = (
            _adds_up(last.cells[k], [row.cell(k) for row in above[1:]], table)
            for k in range(1, len(last.cells))
        )
        return is_called_total or (is_one_too_many and len(labels) < 2 and all(sums))
    if not labels:  # a bare sum under the demands
        column = len(last.cells) - 1
        cells = [row.cell(column) for row in above]
        return last.filled == 1 and column > 1 and _adds_up(numbers[0], cells, table)
    lacks_an_end = len(labels) == 1 and last.filled < above[-1].filled
    is_a_phrase = (
        table.is_spaced and len(labels) == 2 and bare(labels[1]) in (*TITLE_WORDS, "", "slots")
    )
    return is_called_total and (lacks_an_end or is_a_phrase)


def _may_be_matrix(table: Grid) -> bool:
    return len(table.rows) > 2 and table.width > USUAL_WIDTH and not has_header(table.rows)


def _says_total(cell: str) -> bool:
    parts = words_of(cell)
    return bare(cell) in TOTALS or (len(parts) < 4 and not {"total", "sum"}.isdisjoint(parts))


def _adds_up(total: str, cells: Sequence[str], table: Grid) -> bool:
    numbers = Numbers([total, *cells], table.usual_mark)
    return math.isclose(numbers.guess(total), sum(map(numbers.guess, cells)), rel_tol=NEARLY)
