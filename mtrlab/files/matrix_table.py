"""The paper's traffic matrix T: a row for each sender, and a column for each receiver."""

from typing import NamedTuple

from mtrlab.errors import MtrError
from mtrlab.files.builder import Builder, quoted
from mtrlab.files.grid import Numbers, Row, readings
from mtrlab.files.link_table import USUAL_WIDTH

NO_LINK = "", "-", "–", "—", "na", "n/a"
SAMPLE_ROWS = 50  # enough to tell whether a table holds numbers
# Below labels, this share of the cells must look like entries. The rest are reported as faults.
LABELLED_SHARE = 0.75


class Matrix(NamedTuple):
    """A table taken apart as a matrix. It may yet prove not to be square."""

    heads: list[str]  # the columns' labels
    tails: list[str]  # the rows' labels
    body: list[Row]  # the entries alone

    @property
    def has_diagonal(self) -> bool:
        """Whether a node would send to itself, which suggests that this is no matrix."""
        for index, row in enumerate(self.body):
            if index < len(row.cells) and any(readings(row.cells[index]).values()):
                return True
        return False


def is_entry(cell: str) -> bool:
    """Whether the cell could stand in a matrix: a number, or a way to write "no link"."""
    return cell.lower() in NO_LINK or bool(readings(cell))


def sample_cells(body: list[Row]) -> list[str]:
    """The cells by which to judge whether these rows are a matrix's."""
    return [cell for row in body[:SAMPLE_ROWS] for cell in row.cells]


def labelled(rows: list[Row]) -> Matrix | None:
    """The matrix, if the table has labels along the top and down the side."""
    top, *rest = rows
    if not rest:
        return None
    tails = [row.cells[0] for row in rest]
    body = _without_first_column(rest)
    corner = top.cells[0]
    top_is_short = max(len(row.cells) for row in rest) > len(top.cells)
    heads = top.cells[1:]
    if top_is_short and corner:  # R leaves out the corner, so that cell is a label too
        heads = top.cells

    cells = sample_cells(body)
    if sum(map(is_entry, cells)) < LABELLED_SHARE * len(cells) or len(heads) < 2:
        return None
    if corner and not top_is_short and readings(corner):
        return None
    heads = _in_the_case_of(tails, heads)
    if not corner or _labels_agree(heads, tails):
        return Matrix(heads, tails, body)
    return None


def _in_the_case_of(tails: list[str], heads: list[str]) -> list[str]:
    """The heads as the tails spell them, unless it is case that tells two tails apart."""
    spelling = {tail.casefold(): tail for tail in tails}
    if set(heads) == set(tails) or len(spelling) != len(tails):
        return heads
    return [spelling.get(head.casefold(), head) for head in heads]


def _labels_agree(heads: list[str], tails: list[str]) -> bool:
    """Labels that only mostly agree still mean a matrix, and `read` says which one is wrong."""
    shared = len(set(heads) & set(tails))
    if len(heads) <= USUAL_WIDTH and shared != len(tails):
        return False  # a narrow list of links can mostly agree by chance
    return 2 * shared > max(len(heads), len(tails))


def unlabelled(rows: list[Row]) -> Matrix:
    """The table as a matrix with labels on one side at most. Without any, nodes count from 1."""
    top, *rest = rows
    counting = [str(number) for number in range(len(rest) + 1)]
    top_counts_the_rows = top.cells in (counting[1:], counting[:-1])  # from 1, or from 0
    if top_counts_the_rows or _are_names(top.cells):
        return Matrix(top.cells, top.cells, rest)
    side = [row.cells[0] for row in rows]
    if _are_names(side):
        return Matrix(side, side, _without_first_column(rows))
    labels = [str(number) for number in range(1, len(rows) + 1)]
    return Matrix(labels, labels, rows)


def _are_names(cells: list[str]) -> bool:
    return all(cells) and not any(map(readings, cells)) and not all(map(is_entry, cells))


def _without_first_column(rows: list[Row]) -> list[Row]:
    return [Row(number, cells[1:], width - 1) for number, cells, width in rows]


def fault(matrix: Matrix) -> str:
    """Why the matrix is not square; empty if it is."""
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


def read(matrix: Matrix, usual_mark: str, builder: Builder) -> None:
    """Give the builder a node for each column, and a link for each entry other than 0."""
    problem = fault(matrix)
    if problem:
        raise MtrError(problem)
    for column, head in enumerate(matrix.heads, 1):
        builder.node(f"column {column} of the matrix", head)
    awaiting_a_row = set(matrix.heads)
    numbers = Numbers((cell for row in matrix.body for cell in row.cells), usual_mark)
    for tail, row in zip(matrix.tails, matrix.body, strict=True):
        if tail not in awaiting_a_row:
            raise MtrError(f"Row {row.number}: the label {quoted(tail)} has no column of its own.")
        awaiting_a_row.remove(tail)
        for head, cell in zip(matrix.heads, row.cells, strict=False):
            if cell == "0" or cell.lower() in NO_LINK:
                continue
            demand = numbers.read(cell, row)
            if demand != 0:
                builder.link(row.place, (tail, head), {"demand": demand}, directed=True)
