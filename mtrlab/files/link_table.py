"""A table with a row for each link."""

import re
from collections import Counter
from collections.abc import Sequence

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.files.builder import Builder, quoted
from mtrlab.files.grid import Numbers, Row, readings
from mtrlab.files.vocabulary import DEMAND, KIND, MISSING, QUALITY, SOURCE, TARGET, plain

WHOLE_FLOAT = re.compile(r"-?[0-9]+[.,]0+")
OTHER_COLUMNS = *KIND, *QUALITY, "directed"  # understood, besides the ends and the demand
USUAL_WIDTH = 3  # source, target and demand

# A header is looked for only this far, so that a large matrix costs little.
HEADER_ROWS = 60
HEADER_COLUMNS = 500


def named_ends(cells: Sequence[str]) -> tuple[int, int] | None:
    """The columns of the source and the target, if these cells are a header that names them."""
    names = [plain(cell) for cell in cells[:HEADER_COLUMNS]]
    sources = [names.index(name) for name in SOURCE if name in names]
    targets = [names.index(name) for name in TARGET if name in names]
    if sources and targets:
        return sources[0], targets[0]
    return None


def header_index(rows: list[Row]) -> int | None:
    """Which row is the header, if one names the source and the target."""
    for index, row in enumerate(rows[:HEADER_ROWS]):
        ends = named_ends(row.cells)
        if not ends or any(map(readings, row.cells[:USUAL_WIDTH])):
            continue
        if any(plain(cell) in (*DEMAND, "source") for cell in row.cells):
            return index
        # Nodes may be called u and v, so a less certain header's words must not come again.
        headings = {row.cells[column] for column in ends}
        if all(headings.isdisjoint(other.cells) for other in rows if other.cells != row.cells):
            return index
    return None


def with_header(header: Row, rows: list[Row], usual_mark: str, builder: Builder) -> None:
    """Read the rows below a header, which says what each column holds."""
    names = [plain(cell) for cell in header.cells]
    ends = named_ends(header.cells)
    assert ends
    demand_columns = [names.index(name) for name in DEMAND if name in names]
    for column in *ends, *demand_columns[:1]:
        if names.count(names[column]) > 1:
            raise MtrError(f"Row {header.number} has two columns for {names[column]}. Rename one.")

    columns = {name: names.index(name) for name in OTHER_COLUMNS if name in names}
    if demand_columns:
        columns["demand"] = demand_columns[0]
    else:
        _note_ignored_columns(header, ends, builder)
    if len(demand_columns) > 1:
        heading = quoted(header.cells[columns["demand"]])
        builder.note(f"The demands were taken from the column {heading}.")
    body = [row for row in rows if row.cells != header.cells]  # joined files repeat the header
    _read(body, ends, columns, len(names), usual_mark, builder)


def _note_ignored_columns(header: Row, ends: tuple[int, int], builder: Builder) -> None:
    """One of them may be the demand, under a name that is not known."""
    ignored = [
        quoted(heading)
        for column, heading in enumerate(header.cells)
        if heading and column not in ends and plain(heading) not in OTHER_COLUMNS
    ]
    if ignored:
        builder.note(f"Ignored {words.listed(ignored, 4)}: a column of demands is called demand.")


def without_header(rows: list[Row], usual_mark: str, builder: Builder) -> None:
    """Read rows as source, target and perhaps demand, when no header names those columns."""
    first, *rest = rows
    if _is_foreign_header(first, rest):
        _with_foreign_header(first, rest, usual_mark, builder)
        return
    widths = Counter(len(row.cells) for row in rows)
    commonest_width, _ = widths.most_common(1)[0]
    width = max(commonest_width, min(USUAL_WIDTH, max(widths)))  # most demands may be missing
    if width > USUAL_WIDTH:
        builder.note("The table has no header, so columns after the third were ignored.")
    if width == 2 and not all(map(readings, first.cells)):
        builder.note(f"Row {first.number} was taken as a link. A header would say source, target.")
    columns = {}
    if width >= USUAL_WIDTH:
        columns["demand"] = 2
    _read(rows, (0, 1), columns, width, usual_mark, builder)


def _is_foreign_header(first: Row, rest: list[Row]) -> bool:
    """Words that never come again, above a column of numbers."""
    if not rest or len(first.cells) < 2 or any(map(readings, first.cells)):
        return False
    if any(cell.lower() in (*MISSING, "nan", "inf") for cell in first.cells[2:]):
        return False
    headings = set(first.cells[:2])
    if not all(headings.isdisjoint(row.cells) for row in rest):
        return False
    if len(first.cells) > 2:
        return True
    if any(plain(cell) in ("source", "target", "demand") for cell in first.cells):
        return True
    return all(readings(cell) for row in rest for cell in row.cells[:2])


def _with_foreign_header(header: Row, rows: list[Row], usual_mark: str, builder: Builder) -> None:
    """Take the columns in their usual order, unless a heading speaks against that."""
    names = [plain(cell) for cell in header.cells]
    first, second = names[:2]
    out_of_order = first in DEMAND or second in DEMAND or first in TARGET or second in SOURCE
    if len(names) > USUAL_WIDTH or out_of_order:
        raise MtrError(f"Row {header.number} must name the columns source, target and demand.")
    builder.note(f"Row {header.number} was taken as a header, with the source and target first.")
    columns = {}
    if len(names) == USUAL_WIDTH:
        third = names[2]
        if third in QUALITY or third in KIND:
            columns[third] = 2
        else:
            columns["demand"] = 2
    _read(rows, (0, 1), columns, len(names), usual_mark, builder)


def _read(
    rows: list[Row],
    ends: tuple[int, int],
    columns: dict[str, int],
    width: int,
    usual_mark: str,
    builder: Builder,
) -> None:
    """Give the builder each row. `columns` says which column holds each attribute."""
    source, target = ends
    has_demands = "demand" in columns
    demand_cells = []
    if has_demands:
        demand_cells = [_cell(row, columns["demand"]) for row in rows]
    numbers = Numbers(demand_cells, usual_mark)
    float_columns = [column for column in ends if _holds_whole_floats(rows, column)]
    if float_columns and rows:
        builder.note("Names such as 1.0 were read as whole numbers.")

    for row in rows:
        if len(row.cells) > width:
            raise MtrError(
                f"Row {row.number} has {len(row.cells)} cells where {width} are expected. "
                f"Put quotes round a name or a number that holds the separator."
            )
        cells = row.cells + [""] * (width - len(row.cells))
        for column in float_columns:
            cells[column] = cells[column].rstrip("0")[:-1]  # the zeros, and then the mark
        attributes: dict[str, object] = {name: cells[column] for name, column in columns.items()}
        if has_demands:
            attributes["demand"] = numbers.read(cells[columns["demand"]], row)
        # A table without demands is a topology, and is read both ways.
        link = cells[source], cells[target]
        builder.link(row.place, link, attributes, directed=has_demands, declare=True)


def _holds_whole_floats(rows: list[Row], column: int) -> bool:
    """pandas and NumPy write a column of whole numbers as 1.0, 2.0 and so on."""
    return all(WHOLE_FLOAT.fullmatch(_cell(row, column)) for row in rows)


def _cell(row: Row, column: int) -> str:
    """A row ends at its last filled cell, and is empty from there on."""
    if column < len(row.cells):
        return row.cells[column]
    return ""
