"""The paper's traffic matrix T: a row for each sender, and a column for each receiver."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import partial

from mtrlab.errors import MtrError
from mtrlab.files import limits
from mtrlab.files.builder import Builder
from mtrlab.files.choices import Choices
from mtrlab.files.labels import quoted
from mtrlab.files.tables.grid import (
    NO_LINK,
    WITH_UNIT,
    Claim,
    Grid,
    NotThisLayout,
    Numbers,
    Row,
    counts_up,
    is_entry,
    readings,
)
from mtrlab.files.tables.headings import USUAL_WIDTH, has_header, meaning
from mtrlab.files.vocabulary import words_of

SIDES = "rows", "columns"  # either may be chosen as the source
SAMPLE_ROWS = 50  # enough to tell whether a table holds numbers
# This share of the cells must look like entries. The rest are reported as faults.
LABELLED_SHARE = 0.75
UNLABELLED_SHARE = 0.9


@dataclass
class Matrix:
    """A table taken apart as a matrix."""

    heads: list[str]  # the columns' labels
    tails: list[str]  # the rows' labels
    body: list[Row]  # the entries alone
    corner: str = ""
    is_labelled: bool = False  # on both sides
    is_mirrored: bool = False  # only one triangle is written
    may_be_half: bool = False  # one triangle has no links, which could be meant
    notes: list[str] = field(default_factory=list)

    @property
    def has_diagonal(self) -> bool:
        """Whether a node would send to itself, which suggests that this is no matrix."""
        column = {head: k for k, head in enumerate(self.heads)}
        cells = (self.body[k].cell(column[x]) for k, x in enumerate(self.tails) if x in column)
        return any(value > 0 for value in _amounts(cells))


def claim(table: Grid, choices: Choices) -> Claim:
    """The evidence is labels that agree, or else a square of numbers."""
    is_settled = choices.layout == "matrix" or choices.source in SIDES
    if not is_settled and has_header(table.rows):
        raise NotThisLayout
    matrix = _labelled(table.rows) or _unlabelled(table, is_settled)
    _complete_triangle(matrix)
    problem = _why_not_square(matrix)
    if problem:
        raise NotThisLayout(problem)
    if not is_settled and not matrix.is_labelled and matrix.has_diagonal:
        _check_diagonal(matrix, table)
    has_signs = table.is_array or not any(map(readings, matrix.heads))  # brackets, or names
    is_named = matrix.is_labelled or matrix.is_mirrored or (has_signs and not matrix.has_diagonal)
    description = f"the traffic matrix of {len(matrix.heads)} nodes"
    return Claim(description, is_named, partial(_read, matrix, table, choices))


def _check_diagonal(matrix: Matrix, table: Grid) -> None:
    """Numbers on the diagonal need other evidence, where the rows could be links as well."""
    is_bare = matrix.body == table.rows
    if table.width <= USUAL_WIDTH:  # a bare block stays a doubt between the two layouts
        could_be_links = not is_bare and bool(readings(table.rows[0].cells[-1]))
    else:
        ends = (cell for row in matrix.body for cell in row.cells[:2])
        could_be_links = is_bare and all(value.is_integer() for value in _amounts(ends))
    if could_be_links:
        raise NotThisLayout("As a matrix, it would have nodes that send to themselves.")


def _labelled(rows: list[Row]) -> Matrix | None:
    """The matrix, if the table has labels along the top and down the side."""
    top, *rest = rows
    if not rest:
        return None
    tails = [row.cells[0] for row in rest]
    body = [row.without_first() for row in rest]
    corner, *heads = top.cells
    is_top_short = max(len(row.cells) for row in rest) > len(top.cells)
    if corner and (is_top_short or (len(top.cells) == len(tails) and top.cells == tails)):
        corner, heads = "", top.cells  # R leaves out the corner
    elif len(top.cells) > len(tails) + 1 and top.cells[-len(tails) :] == tails:
        corner, heads = " ".join(top.cells[: -len(tails)]), tails  # such as From / To
    if len(heads) < 2 or readings(corner) or _share_of_entries(body) < LABELLED_SHARE:
        return None
    if corner and is_entry(corner) and heads != tails and not _are_names(heads):
        return None  # that is a mark on the diagonal
    heads = _as_the_tails_spell(heads, tails)
    if not corner and len(heads) == len(tails) and not Matrix(heads, heads, body).has_diagonal:
        if counts_up(tails) and _are_names(heads):  # pandas numbers the side that has no names
            tails = heads
        elif counts_up(heads) and _are_names(tails):
            heads = tails
    is_pivot = meaning(corner) == "source" and len(corner) > 1 and not set(heads).isdisjoint(tails)
    if not top.cells[0] or is_pivot or _labels_agree(heads, tails):
        return Matrix(heads, tails, body, corner, is_labelled=True)
    return None


def _as_the_tails_spell(heads: list[str], tails: list[str]) -> list[str]:
    """Without another case, or the V or X that R puts before a number."""
    spelling = {tail.casefold(): tail for tail in tails}
    if set(heads) == set(tails) or len(spelling) != len(tails):
        return heads
    if {re.sub("^[VX]", "", head) for head in heads} == set(tails):
        return [re.sub("^[VX]", "", head) for head in heads]
    return [spelling.get(head.casefold(), head) for head in heads]


def _labels_agree(heads: list[str], tails: list[str]) -> bool:
    """Labels that only mostly agree still mean a matrix, and one of them is then found wrong."""
    shared = len(set(heads) & set(tails))
    if len(heads) <= USUAL_WIDTH and shared != len(tails):
        return False  # a narrow list of links can mostly agree by chance
    return 2 * shared > max(len(heads), len(tails))


def _unlabelled(table: Grid, is_settled: bool) -> Matrix:
    """The table as a matrix with labels on one side at most. Without any, nodes count from 1."""
    rows = table.rows
    top, *rest = rows
    side = [row.cells[0] for row in rows]
    labels = [str(number) for number in range(1, len(rows) + 1)]
    matrix = Matrix(labels, labels, rows)
    if (len(top.cells) == len(rest) and counts_up(top.cells)) or _are_names(top.cells):
        matrix = Matrix(top.cells, top.cells, rest)
        if table.is_spaced and any(len(x) > 2 for x in top.cells):
            matrix.notes.append(f"Row {top.number} was taken as the nodes' names.")
    elif _are_names(side) or (table.has_colons and len(set(side)) == len(side)):
        matrix = Matrix(side, side, [row.without_first() for row in rows])
    elif top.cells == side and counts_up(side[1:]) and len(side) > USUAL_WIDTH:
        matrix.notes.append(
            f"Row {top.number} and the first column were taken as demands. "
            f"If they are the nodes' numbers, leave the corner empty."
        )
    if not is_settled and (
        len(matrix.body) < 2 or _share_of_entries(matrix.body) < UNLABELLED_SHARE
    ):
        raise NotThisLayout("As a matrix, it has too few numbers.")
    if not is_settled and all(map(_ends_in_its_only_unit, matrix.body)):
        raise NotThisLayout("As a matrix, only its last column would have a unit.")
    return matrix


def _ends_in_its_only_unit(row: Row) -> bool:
    *others, last = row.cells or [""]  # a label may stand alone
    return len(others) > 1 and bool(WITH_UNIT.fullmatch(last)) and all(map(readings, others))


def _are_names(cells: list[str]) -> bool:
    return all(cells) and not any(map(readings, cells)) and not all(map(is_entry, cells))


def _share_of_entries(body: Sequence[Row]) -> float:
    """Of the cells off the diagonal, where any mark may stand."""
    sample = enumerate(body[:SAMPLE_ROWS])
    cells = [cell for k, row in sample for column, cell in enumerate(row.cells) if column != k]
    return sum(map(is_entry, cells)) / len(cells) if cells else 1


def _complete_triangle(matrix: Matrix) -> None:
    """One triangle stands for both, if the other is left blank while it spells out its zeros."""
    size = len(matrix.heads)
    if matrix.heads != matrix.tails or len(matrix.body) != size or size < USUAL_WIDTH:
        return
    widths = [row.width for row in matrix.body]
    starts_on_diagonal = not _amounts(row.cell(0) for row in matrix.body)
    if widths == list(range(size, 0, -1)) and starts_on_diagonal:  # its blanks were only spaces
        matrix.body = [Row(x.number, [""] * k + x.cells, size) for k, x in enumerate(matrix.body)]
    is_ragged = widths in (list(range(size)), list(range(1, size + 1)))
    lower = [cell for k, row in enumerate(matrix.body) for cell in row.cells[:k]]
    upper = [cell for k, row in enumerate(matrix.body) for cell in row.cells[k + 1 :]]
    has_zeros = any(not any(readings(x).values()) for row in matrix.body for x in row.cells if x)
    for written, other in (lower, upper), (upper, lower):
        if matrix.has_diagonal or _amounts(other):
            continue
        is_blank = not any(other)
        is_full = is_blank and sum(map(bool, written)) == size * (size - 1) // 2
        if (is_blank and is_ragged) or (is_full and has_zeros):
            matrix.is_mirrored = True
            matrix.body = [row._replace(width=size) for row in matrix.body]
        elif is_full or _amounts(written) == {1}:
            matrix.may_be_half = True


def _amounts(cells: Iterable[str]) -> set[float]:
    return {value for cell in set(cells) for value in readings(cell).values() if value}


def _why_not_square(matrix: Matrix) -> str:
    """Empty if it is square, or is a pivot table, which leaves out empty rows and columns."""
    size = len(matrix.heads)
    for row in matrix.body:
        if not len(row.cells) <= size <= row.width:
            return (
                f"Row {row.number} has {len(row.cells)} entries, "
                f"but a matrix of {size} nodes needs {size}."
            )
    heads, tails = set(matrix.heads), set(matrix.tails)
    if matrix.is_labelled and heads != tails and not heads.isdisjoint(tails):
        has_blanks = any("" in row.cells or len(row.cells) < size for row in matrix.body)
        is_pivot = has_blanks or meaning(matrix.corner) == "source"
        if is_pivot and not matrix.has_diagonal and len(tails) == len(matrix.tails):
            lacking = quoted(min(heads ^ tails))
            matrix.notes.append(f"Some nodes, such as {lacking}, have only a row or only a column.")
            return ""
    if len(matrix.body) != size:
        return f"The matrix is not square: it has {len(matrix.body)} rows and {size} columns."
    for tail, row in zip(matrix.tails, matrix.body, strict=True):
        if tail not in heads:
            return f"Row {row.number}: the label {quoted(tail)} has no column of its own."
        heads.remove(tail)
    return ""


def _columns_send(matrix: Matrix, table: Grid, choices: Choices) -> bool:
    """A corner such as "To \\ From" names the rows first, unless an arrow points down at them."""
    if choices.source in SIDES:
        return choices.source == "columns"
    if table.rows_are:
        return table.rows_are == "target"
    roles = [meaning(word) for word in words_of(matrix.corner) if len(word) > 1]
    roles = [role for role in roles if role in ("source", "target")]
    if len(roles) == 2 and "↓" in matrix.corner and "→" in matrix.corner.partition("↓")[0]:
        roles.reverse()
    if roles == ["target"] and "→" not in matrix.corner:
        raise MtrError(
            f"The corner {quoted(matrix.corner)} could name the rows or the columns. Write "
            f"'From \\ To' there if rows send, or choose with source='rows' or source='columns'."
        )
    return roles == ["target", "source"]


def _read(matrix: Matrix, table: Grid, choices: Choices, builder: Builder) -> None:
    """Give the builder a node for each label, and a link for each entry other than 0."""
    for note in matrix.notes:
        builder.note(note)
    columns_send = _columns_send(matrix, table, choices)
    if columns_send and choices.source is None:
        builder.note("The matrix's labels say that its columns send, and its rows receive.")
    is_mirrored = matrix.is_mirrored and choices.both_ways is not False
    if is_mirrored:
        builder.note("Only half of the matrix is written, so each link was taken to go both ways.")
    elif matrix.may_be_half and choices.both_ways is None:
        builder.note("Half of the matrix has no links. To mirror it, choose both_ways=True.")
    for column, head in enumerate(matrix.heads, 1):
        builder.node(f"column {column} of the matrix", head)
    cells = {cell for row in matrix.body for cell in row.cells}
    numbers = Numbers(cells, table.usual_mark)
    nothing = {x for x in cells if x.lower() in NO_LINK or set(readings(x).values()) == {0}}
    count = sum(cell not in nothing for row in matrix.body for cell in row.cells)
    limits.check(count - len(matrix.body), "links")

    for tail, row in zip(matrix.tails, matrix.body, strict=True):
        if tail not in builder.labels:
            builder.node(row.place, tail)
        for head, cell in zip(matrix.heads, row.cells, strict=False):
            if cell in nothing:
                continue
            demand = numbers.read(cell, row)
            if tail == head and (isinstance(demand, str) or demand < 0):
                continue  # a mark for "not with itself"
            links = [(head, tail) if columns_send else (tail, head)]
            if is_mirrored:
                links.append(links[0][::-1])
            for link in links if demand != 0 else ():
                builder.link(row.place, link, {"demand": demand}, directed=True)
    numbers.note_unit(builder)
