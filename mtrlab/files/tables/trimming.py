"""Taking off what surrounds a table, and is no part of the network.

Each step returns the rows that it leaves. Anything that could have been data gets a note.
"""

import re
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise

from mtrlab.errors import MtrError
from mtrlab.files.builder import Builder
from mtrlab.files.cells import unshielded
from mtrlab.files.labels import quoted
from mtrlab.files.tables import titles, totals
from mtrlab.files.tables.grid import UNIT, Grid, Row, counts_up, is_entry, readings, without_margin
from mtrlab.files.tables.headings import (
    HEADER_ROWS,
    USUAL_WIDTH,
    has_header,
    meaning,
    named_ends,
    never_recur,
)
from mtrlab.files.vocabulary import NODE_WORDS, QUALITY, TOTALS, bare

RULE = re.compile(r"[-=_~+:|─-╿ ]*(?:[-=_~─━═]{2}|:-|-:)[-=_~+:|─-╿ ]*|```\w*")
COMMENT_MARKS = "#", "%", "//"
LATE_COMMENT = re.compile(r"(?:([-\d.,]+)\s+)?(?:#+|%+|//)(?:\s.*)?")  # perhaps after a number
IS_UNIT = re.compile(rf"[(\[]?{UNIT}[)\]]?")
MATLAB_FACTOR = re.compile(r"1\.0+e[-+]\d{1,3} \*")
ENDS = "source", "target"


def trimmed(table: Grid, builder: Builder) -> Grid:
    """The table alone. The order matters: each step judges by what the earlier ones have left."""
    table = replace(table)
    for step in STEPS:
        if table.rows:
            table.rows = step(table, builder)
    if not table.rows:
        raise MtrError("The file is empty. A link needs a source and a target.")
    if table.width < 2:
        number = table.rows[0].number
        raise MtrError(f"Row {number} has one cell. A link needs a source and a target.")
    return table


def _rules(table: Grid, builder: Builder) -> list[Row]:
    """Lines of dashes, Markdown's among them, and then any margin that only they filled."""
    is_headed = has_header(table.rows)
    rows = []
    for index, row in enumerate(table.rows):
        is_short_rule = index == 1 and is_headed and set(row.cells) == {"-"}
        may_be_rule = not row.cells[-1][-1].isalnum() or row.cells[0].startswith("```")
        if not is_short_rule and not (may_be_rule and RULE.fullmatch("|".join(row.cells)[:500])):
            rows.append(row)
    return without_margin(rows)


def _hash_in_header(table: Grid, builder: Builder) -> list[Row]:
    """A # before the headings makes them a comment, unless a column of row numbers is under it."""
    rows = list(table.rows)
    for index, row in enumerate(rows[:HEADER_ROWS]):
        if row.cells[0] == "#" and len(row.cells) > 2:
            below = [x for x in rows[index + 1 :] if x.cells[0].isdigit()]
            is_as_wide = all(len(x.cells) >= len(row.cells) for x in below[:1])
            if not (is_as_wide and counts_up([x.cells[0] for x in below])):
                rows[index] = row.without_first()
    return rows


def _commented_rows(table: Grid, builder: Builder) -> list[Row]:
    """Rows such as #B,C,2. A # may also start a name, so B must be a node, or the row be odd."""
    rows = table.rows
    marked = [row for row in rows if row.cells[0].startswith(COMMENT_MARKS)]
    if not marked or table.is_workbook:
        return rows
    others = [row for row in rows if not row.cells[0].startswith(COMMENT_MARKS)]
    nodes = {cell for row in others for cell in row.cells[:2]}
    targets = {cell for row in rows for cell in row.cells[1:]}
    shapes = {_shape(row) for row in others or marked}
    skipped = set()
    for row in marked:
        if row.cells[0] in targets or has_header([row]):
            continue
        if row.cells[0].lstrip("#%/") in nodes or _shape(row) not in shapes:
            builder.note("Rows that start with # or % were skipped, as comments", row.place)
            skipped.add(row.number)
        else:
            builder.note("A # or % with no space after it was taken as part of a name", row.place)
    return [row for row in rows if row.number not in skipped]


def _shape(row: Row) -> tuple[int, bool]:
    return len(row.cells), bool(readings(row.cells[-1]))


def _marks_in_rows(table: Grid, builder: Builder) -> list[Row]:
    """A comment or a semicolon after a row, and the apostrophe that guards against a formula."""
    rows = []
    for row in table.rows:
        cells = row.cells
        if re.search("[#%;']|//", "".join(cells)):
            cells = _before_comment(cells, table.is_spaced)
            if readings(cells[-1].rstrip(";")):
                cells = [*cells[:-1], cells[-1].rstrip(";")]
            if table.is_shielded:
                cells = [unshielded(cell) for cell in cells]
        rows.append(row if cells == row.cells else row._replace(cells=cells).cut_to(row.width))
    return rows


def _before_comment(cells: list[str], is_spaced: bool) -> list[str]:
    for column in range(2, len(cells)):
        found = LATE_COMMENT.fullmatch(cells[column])
        if found and found[1]:
            return [*cells[:column], found[1]]
        if found and is_spaced:
            return cells[:column]
    return cells


def _split_phrases(table: Grid, builder: Builder) -> list[Row]:
    """Where spaces separate, "3 slots" is one cell, and so are "Source node" and "To / From"."""
    if not table.is_spaced:
        return table.rows
    usual = len(table.rows[len(table.rows) // 2].cells)
    rows = []
    for index, row in enumerate(table.rows):
        words = row.cells
        may_be_header = index < HEADER_ROWS and not any(map(readings, words[:USUAL_WIDTH]))
        after_ends = words[2 - usual :] if len(words) > usual > 2 else [""]
        if index < HEADER_ROWS and bare(after_ends[0]) in QUALITY and not named_ends(words):
            row = Row(row.number, [*ENDS, *after_ends], usual)  # such as MAC 1 MAC 2 LQ Cost
        elif len(words) > USUAL_WIDTH or bare(words[0]) in TOTALS:
            cells = words[:1]
            for before, word in pairwise(words):
                is_unit = IS_UNIT.fullmatch(word) and readings(before)
                if is_unit or (may_be_header and _continues(before, word, len(words) > usual)):
                    cells[-1] += f" {word}"
                else:
                    cells.append(word)
            row = row if cells == words else Row(row.number, cells, len(cells))
        rows.append(row)
    return rows


def _continues(before: str, word: str, has_too_many: bool) -> bool:
    """Are these two words of one heading?"""
    if word.startswith(("(", "[")) or {before, word} & {"\\", "/"}:
        return bool(meaning(before) or meaning(word))
    if before.lower() in NODE_WORDS and word in ("A", "B", "1", "2"):
        return True
    is_padding = word.lower() in NODE_WORDS and len(before) > 1 and meaning(before) in ENDS
    is_one_demand = meaning(before) == meaning(word) == "demand"
    if has_too_many:
        return is_padding or is_one_demand
    return is_padding and word.lower() == "node"


def _no_places(table: Grid, builder: Builder) -> list[Row]:
    """Refuse a row such as 4 3, over 4 numbered nodes with their coordinates and then 3 links."""
    top, *rest = table.rows
    counts = re.fullmatch(r"(\d{1,9})\s+(\d{1,9})", " ".join(top.cells))
    nodes = rest[: int(counts[1])] if counts and sum(map(int, counts.groups())) == len(rest) else []
    if counts_up([row.cells[0] for row in nodes]) and all(len(row.cells) > 2 for row in nodes):
        raise MtrError(
            f"Rows {top.number} to {nodes[-1].number} count the nodes and give their places. "
            "Delete them, and head the links with source, target and what any numbers are."
        )
    return table.rows


def _title(table: Grid, builder: Builder) -> list[Row]:
    """A title may also be MATLAB's common factor, or "To" above the columns of a matrix."""
    start = titles.first_row(table)
    above, rows = table.rows[:start], table.rows[start:]
    if not above:
        return rows
    last = " ".join(filter(None, above[-1].cells))
    if MATLAB_FACTOR.fullmatch(last):
        builder.note(f"Every number was multiplied by {last[:-2]}, as {above[-1].place} says.")
        return [_scaled(row, Decimal(last[:-2])) for row in rows]
    if meaning(last) in ENDS:
        table.rows_are = "target" if meaning(last) == "source" else "source"
    elif any(len(row.cells) > 1 for row in above) or any(map(readings, rows[0].cells)):
        builder.note(f"What stands above row {rows[0].number} was skipped, as a title.")
    return rows


def _scaled(row: Row, factor: Decimal) -> Row:
    cells = [str(Decimal(x) * factor) if re.fullmatch(r"\d+\.?\d*", x) else x for x in row.cells]
    return row._replace(cells=cells)


def _footer(table: Grid, builder: Builder) -> list[Row]:
    end = titles.end_of_rows(table)
    for row in table.rows[end:]:
        builder.note("What stands below the table was skipped", row.place)
    return table.rows[:end]


def _axis_titles(table: Grid, builder: Builder) -> list[Row]:
    """A lone From or To beside a matrix or under its corner, and a row of units under a header."""
    if len(table.rows) < 3:
        return table.rows
    top, second, *rest = table.rows
    if has_header(table.rows):
        are_units = all(IS_UNIT.fullmatch(cell) for cell in second.cells if cell)
        return [top, *rest] if are_units else table.rows
    side = [row.cells[0] for row in table.rows if row.cells[0]]
    if len(side) == 1 and meaning(side[0]) in ENDS:
        table.rows_are = meaning(side[0])
        return [row.without_first() for row in table.rows if row.cells[1:]]
    is_alone = len(second.cells) == 1 and never_recur(second.cells, second, table.rows)
    if is_alone and meaning(second.cells[0]) in ENDS:
        table.rows_are = meaning(second.cells[0])
        return [top, *rest]
    return table.rows


def _remarks(table: Grid, builder: Builder) -> list[Row]:
    """Words to the right of the table, beyond an empty column."""
    rows = table.rows
    if all(rows[0].cells) and len(rows[0].cells) == table.width:
        return rows
    filled = {column for row in rows for column, cell in enumerate(row.cells) if cell}
    gap = min(set(range(2, table.width + 3)) - filled)
    beyond = [(row, cell) for row in rows for cell in row.cells[gap:] if cell]
    if not beyond or any(map(meaning, rows[0].cells[gap:])) or any(is_entry(x) for _, x in beyond):
        return rows
    builder.note("Remarks to the right of the table were skipped", beyond[0][0].place)
    return [row.cut_to(gap) for row in rows if any(row.cells[:gap])]


def _totals(table: Grid, builder: Builder) -> list[Row]:
    if totals.has_total_column(table):
        top, *body = table.rows
        builder.note(f"The column {quoted(top.cells[-1])} was skipped, as totals.")
        if body[-1].cells[0] == top.cells[-1]:
            builder.note("Totals were skipped", body.pop().place)
        width = table.width - 1
        table.rows = [top.cut_to(len(top.cells) - 1), *(row.cut_to(width) for row in body)]
    for _ in range(titles.MOST_FOOTER_ROWS):
        if not totals.has_total_row(table):
            break
        builder.note("Totals were skipped", table.rows[-1].place)
        table.rows = table.rows[:-1]
    return table.rows


def _row_numbers(table: Grid, builder: Builder) -> list[Row]:
    """A first column that only counts the links, and has no heading."""
    header = table.rows[:1] if has_header(table.rows) else []
    body = table.rows[len(header) :]
    if not (_are_beside_header(header[0], body, table) if header else _precede_links(body)):
        return table.rows
    builder.note("The first column was taken as row numbers.")
    table.has_colons = False
    return header + [row.without_first() for row in body if row.cells[1:]]


def _are_beside_header(header: Row, body: list[Row], table: Grid) -> bool:
    """As R and pandas print them. Some rows may be gone, if there are demands to check it by."""
    headings = header.cells
    demands = [k + 1 for k, heading in enumerate(headings) if meaning(heading) == "demand"]
    may_skip = table.is_spaced and bool(demands)
    return (
        meaning(headings[0]) in ENDS
        and all(len(row.cells) == len(headings) + 1 for row in body)
        and (table.is_spaced or not any(readings(row.cells[1]) for row in body))  # or 1,2,2,5
        and counts_up([row.cells[0] for row in body], may_skip)
        and all(is_entry(row.cells[column]) for row in body for column in demands)
    )


def _precede_links(rows: list[Row]) -> bool:
    """They are written 1. and 2., or two names follow each."""
    sample = rows[:HEADER_ROWS]
    are_marked = all(x.cells[0].endswith((".", ")")) and "." not in x.cell(1) for x in sample)
    have_names = not any(is_entry(row.cell(column)) for row in sample for column in (1, 2))
    if len(rows) < 2 or not (are_marked or have_names):
        return False
    return counts_up([row.cells[0].rstrip(".)") for row in rows])


STEPS = (
    _rules,
    _hash_in_header,
    _commented_rows,
    _marks_in_rows,
    _split_phrases,
    _no_places,
    _title,
    _footer,
    _axis_titles,
    _remarks,
    _totals,
    _row_numbers,
)
