"""A table with a row for each link."""

import re
from collections import Counter
from collections.abc import Sequence

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.files.builder import Builder, quoted
from mtrlab.files.grid import Numbers, Row, readings
from mtrlab.files.vocabulary import DEMAND, KIND, MISSING, QUALITY, SOURCE, TARGET, plain

WHOLE = re.compile(r"-?[0-9]+[.,]0+")


def named_ends(cells: Sequence[str]) -> tuple[int, int] | None:
    """The columns of the source and the target, if these cells are a header that names them."""
    names = [plain(cell) for cell in cells[:500]]
    tails, heads = ([names.index(x) for x in side if x in names] for side in (SOURCE, TARGET))
    return (tails[0], heads[0]) if tails and heads else None


def header_index(rows: list[Row]) -> int | None:
    """Nodes may be called u and v, so a header's words must not come again as nodes."""
    for k, row in enumerate(rows[:60]):
        if (ends := named_ends(row.cells)) and not any(map(readings, row.cells[:3])):
            names = {row.cells[column] for column in ends}
            others = (other.cells for other in rows if other.cells != row.cells)
            sure = any(plain(cell) in (*DEMAND, "source") for cell in row.cells)
            if sure or all(map(names.isdisjoint, others)):
                return k
    return None


def with_header(header: Row, rows: list[Row], mark: str, builder: Builder) -> None:
    names, ends = [plain(cell) for cell in header.cells], named_ends(header.cells)
    assert ends
    demands = [names.index(name) for name in DEMAND if name in names]
    for column in *ends, *demands[:1]:
        if names.count(names[column]) > 1:
            raise MtrError(f"Row {header.number} has two columns for {names[column]}. Rename one.")
    if len(demands) > 1:
        builder.note(f"The demands were taken from the column {quoted(header.cells[demands[0]])}.")
    known = (*KIND, *QUALITY, "directed")
    spare = [x for k, x in enumerate(header.cells) if x and k not in ends and names[k] not in known]
    if not demands and spare:
        builder.note(
            f"Ignored {words.listed(map(quoted, spare), 4)}: a column of demands is called demand."
        )
    columns = {name: names.index(name) for name in known if name in names}
    columns |= {"demand": demands[0]} if demands else {}
    body = [row for row in rows if row.cells != header.cells]  # joined files repeat the header
    _read(body, ends, columns, len(names), mark, builder)


def without_header(rows: list[Row], mark: str, builder: Builder) -> None:
    first, *rest = rows
    if _is_foreign_header(first, rest):
        names = [plain(cell) for cell in first.cells]
        if len(names) > 3 or {*names[:2]} & {*DEMAND} or names[0] in TARGET or names[1] in SOURCE:
            raise MtrError(f"Row {first.number} must name the columns source, target and demand.")
        builder.note(f"Row {first.number} was taken as a header, with the source and target first.")
        extra = [name if name in (*QUALITY, *KIND) else "demand" for name in names[2:]]
        return _read(rest, (0, 1), dict.fromkeys(extra, 2), len(names), mark, builder)
    widths = Counter(len(row.cells) for row in rows)
    width = max(min(3, max(widths)), widths.most_common(1)[0][0])
    if width > 3:
        builder.note("The table has no header, so columns after the third were ignored.")
    if width == 2 and not all(map(readings, first.cells)):
        builder.note(f"Row {first.number} was taken as a link. A header would say source, target.")
    _read(rows, (0, 1), {"demand": 2} if width > 2 else {}, width, mark, builder)


def _is_foreign_header(first: Row, rest: list[Row]) -> bool:
    """Words that never come again, above a column of numbers."""
    if not rest or len(first.cells) < 2 or any(map(readings, first.cells)):
        return False
    if any(cell.lower() in (*MISSING, "nan", "inf") for cell in first.cells[2:]):
        return False
    if not all({*first.cells[:2]}.isdisjoint(row.cells) for row in rest):
        return False
    named = any(plain(cell) in ("source", "target", "demand") for cell in first.cells)
    return named or len(first.cells) > 2 or all(readings(x) for row in rest for x in row.cells[:2])


def _read(
    rows: list[Row],
    ends: tuple[int, int],
    columns: dict[str, int],
    width: int,
    mark: str,
    builder: Builder,
) -> None:
    directed = "demand" in columns
    at = columns.get("demand", 0)
    number = Numbers((x for row in rows if directed for x in row.cells[at : at + 1]), mark)
    # pandas and NumPy write a column of whole numbers as 1.0, 2.0 and so on.
    floats = [k for k in ends if all(WHOLE.fullmatch("".join(x.cells[k : k + 1])) for x in rows)]
    if floats and rows:
        builder.note("Names such as 1.0 were read as whole numbers.")
    for row in rows:
        if len(row.cells) > width:
            raise MtrError(
                f"Row {row.number} has {len(row.cells)} cells where {width} are expected. "
                f"Put quotes round a name or a number that holds the separator."
            )
        cells = row.cells + [""] * (width - len(row.cells))
        for k in floats:
            cells[k] = cells[k].rstrip("0")[:-1]
        attributes: dict[str, object] = {name: cells[k] for name, k in columns.items()}
        if directed:
            attributes["demand"] = number(cells[at], row)
        builder.link(row.place, (cells[ends[0]], cells[ends[1]]), attributes, directed, True)
