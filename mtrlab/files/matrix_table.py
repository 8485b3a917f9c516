"""The paper's traffic matrix T: a row for each sender, and a column for each receiver."""

from typing import NamedTuple

from mtrlab.errors import MtrError
from mtrlab.files.builder import Builder, quoted
from mtrlab.files.grid import Numbers, Row, readings

NO_LINK = "", "-", "–", "—", "na", "n/a"


class Matrix(NamedTuple):
    heads: list[str]  # the columns' labels
    tails: list[str]  # the rows' labels
    body: list[Row]  # the entries alone

    @property
    def has_diagonal(self) -> bool:
        entries = (x for k, row in enumerate(self.body) for x in row.cells[k : k + 1])
        return any(any(readings(x).values()) for x in entries)


def is_entry(cell: str) -> bool:
    return cell.lower() in NO_LINK or bool(readings(cell))


def _are_names(cells: list[str]) -> bool:
    return all(cells) and not any(map(readings, cells)) and not all(map(is_entry, cells))


def labelled(rows: list[Row]) -> Matrix | None:
    """Labels along the top and down the side. R leaves out the corner, and others fill it."""
    top, *rest = rows
    if not rest:
        return None
    tails = [row.cells[0] for row in rest]
    body = [Row(k, cells[1:], width - 1) for k, cells, width in rest]
    short = max(len(row.cells) for row in rest) > len(top.cells)
    heads = top.cells if short and top.cells[0] else top.cells[1:]
    entries = [cell for row in body[:50] for cell in row.cells]
    if 4 * sum(map(is_entry, entries)) < 3 * len(entries) or len(heads) < 2:
        return None
    if {*heads} != {*tails} and len(folded := {x.casefold(): x for x in tails}) == len(tails):
        heads = [folded.get(head.casefold(), head) for head in heads]
    shared = len({*heads} & {*tails})
    if top.cells[0] and not short and readings(top.cells[0]):
        return None
    # Labels that only mostly agree still mean a matrix, and `read` says which one is wrong.
    alike = 2 * shared > max(len(heads), len(tails)) and (len(heads) > 3 or shared == len(tails))
    return Matrix(heads, tails, body) if alike or not top.cells[0] else None


def unlabelled(rows: list[Row]) -> Matrix:
    """Numbers, with labels on one side at most."""
    top, *rest = rows
    counting = [str(k) for k in range(len(rest) + 1)]
    if top.cells in (counting[1:], counting[:-1]) or _are_names(top.cells):
        return Matrix(top.cells, top.cells, rest)
    if _are_names([row.cells[0] for row in rows]):
        tails = [row.cells[0] for row in rows]
        return Matrix(tails, tails, [Row(k, cells[1:], width - 1) for k, cells, width in rows])
    labels = [str(k + 1) for k in range(len(rows))]
    return Matrix(labels, labels, rows)


def fault(matrix: Matrix) -> str:
    """Why it is not square; empty if it is."""
    size = len(matrix.heads)
    for row in matrix.body:
        if not len(row.cells) <= size <= row.width:
            return (
                f"Row {row.number} has {len(row.cells)} entries, "
                f"but a matrix of {size} nodes needs {size}."
            )
    if len(matrix.body) != size:
        return f"The matrix is not square: it has {len(matrix.body)} rows and {size} columns."
    return ""


def read(matrix: Matrix, mark: str, builder: Builder) -> None:
    if problem := fault(matrix):
        raise MtrError(problem)
    for k, head in enumerate(matrix.heads, 1):
        builder.node(f"column {k} of the matrix", head)
    waiting = set(matrix.heads)
    number = Numbers((cell for row in matrix.body for cell in row.cells), mark)
    for tail, row in zip(matrix.tails, matrix.body, strict=True):
        if tail not in waiting:
            raise MtrError(f"Row {row.number}: the label {quoted(tail)} has no column of its own.")
        waiting.remove(tail)
        for head, cell in zip(matrix.heads, row.cells, strict=False):
            if cell != "0" and cell.lower() not in NO_LINK and (value := number(cell, row)) != 0:
                builder.link(row.place, (tail, head), {"demand": value}, directed=True)
