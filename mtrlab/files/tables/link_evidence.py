"""Do these rows look like links? It is asked where no header names the source and the target."""

import re
from collections.abc import Sequence

from mtrlab.files.labels import quoted
from mtrlab.files.tables.columns import Columns
from mtrlab.files.tables.grid import Grid, NotThisLayout, Row, counts_up, is_amount, readings
from mtrlab.files.tables.headings import HEADER_ROWS, USUAL_WIDTH, meaning
from mtrlab.files.vocabulary import MISSING

Pairs = Sequence[tuple[str, str]]

# What is left in a name when a line has been split in the wrong places.
STRAY_MARK = re.compile(
    r"^[\[({][^\])}]*$|^[^\[({]*[\])}]|.[:;,]$|->|→|^[=&|\\]+$|^(-|nan|NaN|\.\.\.)$"
)
LEFT_OPEN = re.compile(r"[\[({][^\])}]*$")  # later in a name, it is stray if some row closes it
FAR_OFF = re.compile(r"\d{2,}")  # from the numbers 0 to 4 of the first nodes


def check_header_fits(table: Grid) -> None:
    """Where spaces separate, a heading of two words would put the later ones over wrong columns."""
    header, *body = table.rows
    is_usual = len(header.cells) <= USUAL_WIDTH and all(map(meaning, header.cells))
    if body and not is_usual and all(len(row.cells) < len(header.cells) for row in body):
        raise NotThisLayout(
            f"Row {header.number} has {len(header.cells)} words over fewer columns. "
            f"Separate the columns with commas, or with at least two spaces."
        )


def check_rows_are_links(columns: Columns, table: Grid) -> None:
    """Raise NotThisLayout at the first sign that they are not."""
    if table.has_colons:
        raise NotThisLayout
    rows = table.rows[1:] if columns.has_header else table.rows
    pairs = [(row.cell(columns.source), row.cell(columns.target)) for row in rows]
    reason = (
        _odd_row(rows, pairs)
        or _odd_demands(columns, rows[:HEADER_ROWS], pairs[:HEADER_ROWS])
        or _odd_targets(pairs)
        or _like_a_matrix(table)
    )
    if reason:
        raise NotThisLayout(f"As a list of links, {reason}.")


def _odd_row(rows: Sequence[Row], pairs: Pairs) -> str:
    has_closing = any(cell.endswith((")", "]", "}", ";")) for row in rows for cell in row.cells)
    for row, pair in zip(rows, pairs, strict=True):
        if len(row.cells) < 2:
            return f"row {row.number} has one cell, where two are needed"
        if not all(pair):
            return f"row {row.number} has no {'target' if pair[0] else 'source'}"
        for name in pair:
            if name.isdigit():
                continue
            if STRAY_MARK.search(name[:100]) or (has_closing and LEFT_OPEN.search(name[:100])):
                return f"row {row.number} would have a node called {quoted(name)}"
    return ""


def _odd_demands(columns: Columns, rows: Sequence[Row], pairs: Pairs) -> str:
    if columns.demand is None:
        return ""
    cells = [row.cell(columns.demand) for row in rows]
    if 2 * sum(is_amount(cell) or cell.lower() in MISSING for cell in cells) < len(cells):
        return f"column {columns.demand + 1} would be demands, but holds no numbers"
    names = {source for source, _ in pairs if not is_amount(source)}
    if not columns.has_header and any(names.intersection(row.cells[3:]) for row in rows):
        return "it has nodes after its numbers"
    loops = sum(a == b and cell != "0" for (a, b), cell in zip(pairs, cells, strict=True))
    if 2 * loops > len(pairs) > USUAL_WIDTH:
        return "most rows would link a node to itself"
    return ""


def _odd_targets(pairs: Pairs) -> str:
    """The second column may be a list of neighbours, a demand or a place, and no node."""
    sources = {source for source, _ in pairs}
    targets = {target for _, target in pairs}
    for target in sorted(targets - sources):
        if re.search("[,; ]", target) and not sources.isdisjoint(re.split("[,;] ?", target)):
            return f"it would have one node called {quoted(target)}"
    if len(targets) < 2 or not sources.isdisjoint(targets):
        return ""
    end_in_numbers = all(re.search(r"\S [\d.]+$", target) for target in targets)
    if end_in_numbers and not any(source[-1:].isdigit() for source in sources):
        return f"it would have a node called {quoted(pairs[0][1])}"
    if len(sources) == len(pairs) and all(map(readings, targets)):
        values = [value for target in targets for value in readings(target).values()]
        if not any(map(readings, sources)) or not all(x.is_integer() and x >= 0 for x in values):
            return "its second column holds numbers that are not the names in its first"
    return ""


def _like_a_matrix(table: Grid) -> str:
    top, *rest = table.rows
    side = [row.cells[0] for row in rest]
    if top.cells == side and table.is_spaced and any(len(x.cells) < len(side) for x in rest):
        return f"row {top.number} would be a link, but it repeats the first column"
    if len(table.rows) == table.width:
        values = [x for row in table.rows for end in row.cells[:2] for x in readings(end).values()]
        if {value.is_integer() for value in values} == {True, False}:
            return "some of its nodes would be fractions"
    return ""


def doubt_about_first_row(table: Grid) -> str:
    """What else the first row could be, and how to settle that. Empty if there is no doubt."""
    top, *rest = table.rows
    names = {cell for row in rest for cell in row.cells[:2]}
    if not rest:
        return ""
    if top.cells == ["0", "1", "2"][: table.width] and "0" not in names:
        return "If it only numbers the columns, delete it."
    if top.cells == [str(len(names)), str(len(rest))]:
        return "If it only counts the nodes and the links, delete it."
    if not all(map(readings, top.cells[:2])) and (table.width == 2 or all(map(readings, names))):
        if names.isdisjoint(top.cells[:2]):
            return (
                "It could be a header, as no other row has its names. If so, make it source, "
                f"target, or choose source={quoted(top.cells[0])}. If not, choose layout='links'."
            )
        return "A header would say source, target."
    first, second = ([row.cell(k) for row in table.rows[:4]] for k in (0, 1))
    if counts_up(first) and len(set(second)) == 4 and all(map(FAR_OFF.fullmatch, second)):
        return "If the first rows are nodes with their coordinates, delete them."
    if len(top.cells) < table.width and top.cells[0] not in names:
        return "If it is a title, delete it."
    return ""
