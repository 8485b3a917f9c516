"""Telling a list of links from a traffic matrix."""

from mtrlab.errors import MtrError
from mtrlab.files import link_table, matrix_table
from mtrlab.files.builder import INTEGER, Builder
from mtrlab.files.grid import Row, readings
from mtrlab.files.link_table import USUAL_WIDTH
from mtrlab.files.matrix_table import is_entry, sample_cells

HOW_TO_CHOOSE = (
    "Choose with layout='links' or layout='matrix' (--layout on the command line, "
    "Read as in the Workbench), or add the header source, target, demand."
)
# With no labels to go by, this share of a matrix's cells must look like entries.
UNLABELLED_SHARE = 0.9


def read_table(rows: list[Row], usual_mark: str, layout: str | None, builder: Builder) -> None:
    """Give the builder a table's nodes and links. Without a `layout`, the table must show its own.

    `usual_mark` is the decimal mark to expect in this kind of file.
    """
    start = _below_title(rows)
    matrix = None
    if layout != "links":
        matrix = matrix_table.labelled(rows[start:])
    header = None
    if layout != "matrix":
        header = link_table.header_index(rows)

    # The top row of a matrix looks like a header if two of its nodes are called u and v.
    surely_a_matrix = matrix is not None and set(matrix.heads) == set(matrix.tails)
    if header is not None and not surely_a_matrix:
        if header > start:
            builder.note(f"What stands above the header in row {rows[header].number} was skipped.")
        link_table.with_header(rows[header], rows[header + 1 :], usual_mark, builder)
        return
    if matrix:
        matrix_table.read(matrix, usual_mark, builder)
        return

    if start:
        builder.note(f"What stands above row {rows[start].number} was skipped, as a title.")
    rows = rows[start:]
    if (layout or _layout(rows)) == "matrix":
        matrix_table.read(matrix_table.unlabelled(rows), usual_mark, builder)
    else:
        link_table.without_header(rows, usual_mark, builder)


def _below_title(rows: list[Row]) -> int:
    """The index of the first row with more than one cell."""
    for index, row in enumerate(rows):
        if len(row.cells) > 1:
            return index
    if rows:
        raise MtrError(f"Row {rows[0].number} has one cell. A link needs a source and a target.")
    raise MtrError("The file is empty. A link needs a source and a target.")


def _layout(rows: list[Row]) -> str:
    """The layout of a table that does not say. If both readings are sound, neither is chosen."""
    matrix = matrix_table.unlabelled(rows)
    cells = sample_cells(matrix.body)
    if not cells or sum(map(is_entry, cells)) / len(cells) < UNLABELLED_SHARE:
        return "links"

    is_narrow = min(len(row.cells) for row in rows) <= USUAL_WIDTH
    problem = matrix_table.fault(matrix)
    if problem:
        if is_narrow:
            return "links"
        raise MtrError(
            f"{problem} If it is a list of links with extra columns instead: {HOW_TO_CHOOSE}"
        )

    size = len(matrix.body)
    if size < 2:
        return "links"
    has_labels = matrix.body != rows
    top_could_be_a_link = is_narrow and any(map(readings, rows[0].cells))
    if top_could_be_a_link and has_labels and matrix.has_diagonal:
        return "links"
    if all(map(_starts_with_two_integers, matrix.body)) and (
        top_could_be_a_link or matrix.has_diagonal
    ):
        raise MtrError(
            f"Rows {rows[0].number} to {rows[-1].number} could be a list of links, one in each "
            f"row, or the traffic matrix of {size} nodes. {HOW_TO_CHOOSE}"
        )
    return "matrix"


def _starts_with_two_integers(row: Row) -> bool:
    return len(row.cells) >= 2 and all(map(INTEGER.fullmatch, row.cells[:2]))
