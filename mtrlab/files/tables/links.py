"""A table with a row for each link."""

import re
from collections.abc import Sequence
from functools import partial

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.files import limits
from mtrlab.files.builder import Builder
from mtrlab.files.choices import Choices
from mtrlab.files.labels import quoted
from mtrlab.files.tables import link_evidence
from mtrlab.files.tables.columns import Columns, find_columns
from mtrlab.files.tables.grid import Claim, Grid, Numbers, Row, is_amount, readings
from mtrlab.files.vocabulary import MISSING, NO, YES

# pandas and NumPy write whole numbers as 1.0, or as 1.000e+00.
WHOLE_FLOAT = re.compile(r"-?[0-9]+[.,]0*|-?[0-9]\.[0-9]+e\+0[0-9]")


def claim(table: Grid, choices: Choices) -> Claim:
    """The evidence is a header, a choice, or rows that look like links."""
    columns = find_columns(table, choices)
    if table.is_spaced and columns.has_header:
        link_evidence.check_header_fits(table)
    if not columns.is_named and "links" not in (choices.layout, table.layout):
        if choices.demand is None:
            link_evidence.check_rows_are_links(columns, table)
        if not columns.has_header and (doubt := link_evidence.doubt_about_first_row(table)):
            columns.notes.append(f"Row {table.rows[0].number} was taken as a link. {doubt}")
    description = "a list of links, one in each row"
    return Claim(description, columns.is_named, partial(_read, table, columns))


def _read(table: Grid, columns: Columns, builder: Builder) -> None:
    for note in columns.notes:
        builder.note(note)
    rows = table.rows
    if columns.has_header:
        rows = [row for row in rows if row.cells != rows[0].cells]  # joined files repeat it
    ends = columns.source, columns.target
    amounts = [column for column in (columns.demand, columns.back) if column is not None]
    numbers = Numbers((row.cell(k) for row in rows for k in amounts), table.usual_mark)
    float_columns = [column for column in ends if _holds_whole_floats(rows, column)]
    if float_columns:
        builder.note("Names such as 1.0 were read as whole numbers.")
    else:
        limits.check(len({row.cell(column) for row in rows for column in ends}) - 1, "nodes")

    for row in rows:
        cells = _cells(row, columns, table, builder)
        for column in float_columns:
            cells[column] = str(int(float(cells[column].replace(",", "."))))
        attributes: dict[str, object] = {name: cells[k] for name, k in columns.flags.items()}
        back = "" if columns.back is None else cells[columns.back]
        gives_back = back.lower() not in (*MISSING, "", "-")
        if columns.two_way is not None:
            is_yes = _is_yes(cells[columns.two_way], row)
            attributes["directed"] = str(gives_back or is_yes == columns.says_one_way)
        if columns.demand is not None:
            attributes["demand"] = numbers.read(cells[columns.demand], row)
        # A table without demands is a topology, and is read both ways.
        link = cells[columns.source], cells[columns.target]
        builder.link(row.place, link, attributes, directed=bool(amounts), declare=True)
        if gives_back:
            attributes["demand"] = numbers.read(back, row)
            builder.link(row.place, link[::-1], attributes, directed=True)
    numbers.note_unit(builder)


def _cells(row: Row, columns: Columns, table: Grid, builder: Builder) -> list[str]:
    """The row at the table's width. Words after a whole link are a remark, but a number is not."""
    extra = row.cells[columns.width :]
    if extra:
        is_whole = columns.demand is not None and readings(row.cell(columns.demand))
        if table.is_spaced or not is_whole or is_amount(next(filter(None, extra))):
            advice = "Remove the rest, or give their columns headings."
            if table.is_shielded:
                advice = "Put quotes round a name or a number that holds the separator."
            count = words.counted(len(row.cells), "cell")
            raise MtrError(
                f"Row {row.number} has {count} where {columns.width} are expected. {advice}"
            )
        builder.note("Remarks after a link were skipped", row.place)
    return row.cells + [""] * (columns.width - len(row.cells))


def _is_yes(cell: str, row: Row) -> bool:
    if cell.lower() not in (*YES, *NO, ""):
        raise MtrError(f"Row {row.number}: {quoted(cell)} is neither yes nor no.")
    return cell.lower() in YES


def _holds_whole_floats(rows: Sequence[Row], column: int) -> bool:
    cells = (row.cell(column) for row in rows)
    return bool(rows) and all(
        len(cell) < 30
        and WHOLE_FLOAT.fullmatch(cell)
        and float(cell.replace(",", ".")).is_integer()
        for cell in cells
    )
