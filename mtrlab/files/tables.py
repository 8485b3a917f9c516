"""Telling a list of links from a traffic matrix."""

from mtrlab.errors import MtrError
from mtrlab.files import link_table, matrix_table
from mtrlab.files.builder import INTEGER, Builder
from mtrlab.files.grid import Row, readings
from mtrlab.files.matrix_table import is_entry

CHOOSE = (
    "Choose with layout='links' or layout='matrix' (--layout on the command line, "
    "Read as in the Workbench), or add the header source, target, demand."
)


def read_table(rows: list[Row], mark: str, layout: str | None, builder: Builder) -> None:
    start = next((k for k, row in enumerate(rows) if len(row.cells) > 1), None)
    if start is None:
        place = f"Row {rows[0].number} has one cell" if rows else "The file is empty"
        raise MtrError(f"{place}. A link needs a source and a target.")
    matrix = matrix_table.labelled(rows[start:]) if layout != "links" else None
    header = link_table.header_index(rows) if layout != "matrix" else None
    if header is not None and not (matrix and {*matrix.heads} == {*matrix.tails}):
        if header > start:
            builder.note(f"What stands above the header in row {rows[header].number} was skipped.")
        return link_table.with_header(rows[header], rows[header + 1 :], mark, builder)
    if start and not matrix:
        builder.note(f"What stands above row {rows[start].number} was skipped, as a title.")
    rows = rows[start:]
    if matrix:
        matrix_table.read(matrix, mark, builder)
    elif (layout or _layout(rows)) == "matrix":
        matrix_table.read(matrix_table.unlabelled(rows), mark, builder)
    else:
        link_table.without_header(rows, mark, builder)


def _layout(rows: list[Row]) -> str:
    """For a table that does not say. If both readings are sound, neither is chosen."""
    matrix = matrix_table.unlabelled(rows)
    entries = [cell for row in matrix.body[:50] for cell in row.cells]
    if not entries or 10 * sum(map(is_entry, entries)) < 9 * len(entries):
        return "links"
    pairs = [row.cells[:2] for row in matrix.body]
    labels = [cell for pair in pairs for cell in pair]
    as_links = len(labels) == 2 * len(pairs) and all(map(INTEGER.fullmatch, labels))
    size, width = len(matrix.body), min(len(row.cells) for row in rows)
    if problem := matrix_table.fault(matrix):
        if width <= 3:
            return "links"
        raise MtrError(f"{problem} If it is a list of links with extra columns instead: {CHOOSE}")
    bare, numeric = matrix.body == rows, any(map(readings, rows[0].cells))
    if size < 2 or (width <= 3 and not bare and numeric and matrix.has_diagonal):
        return "links"
    if as_links and ((width <= 3 and numeric) or matrix.has_diagonal):
        raise MtrError(
            f"Rows {rows[0].number} to {rows[-1].number} could be a list of links, one in each "
            f"row, or the traffic matrix of {size} nodes. {CHOOSE}"
        )
    return "matrix"
