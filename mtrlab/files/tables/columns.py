"""Which columns of a list of links hold what: by the reader's choice, a header, or the cells."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.files.choices import (
    NO_DEMAND,
    PICK_DEMAND,
    CapacityNote,
    Choices,
    Column,
    DemandNote,
    position_of,
)
from mtrlab.files.labels import quoted
from mtrlab.files.tables.grid import (
    Grid,
    NotThisLayout,
    Row,
    counts_up,
    is_amount,
    is_entry,
    readings,
)
from mtrlab.files.tables.headings import (
    HEADER_ROWS,
    USUAL_WIDTH,
    has_header,
    is_numbering,
    meaning,
    named_ends,
    never_recur,
    paired_ends,
)
from mtrlab.files.vocabulary import (
    CAPACITY,
    COORDINATES,
    DEMAND,
    NO,
    NODE_WORDS,
    QUALITY,
    SOURCE,
    TARGET,
    YES,
    closeness,
    plain,
    words_of,
)


@dataclass
class Columns:
    """Columns are counted from 0."""

    source: int
    target: int
    width: int
    has_header: bool = False
    is_named: bool = False  # the header or the reader says which columns are the ends
    demand: int | None = None
    any_demand_will_do: bool = False  # it only shows that the rows go one way
    back: int | None = None  # the demand from the target to the source
    two_way: int | None = None  # yes or no
    says_one_way: bool = False  # in that column, yes means the opposite
    flags: dict[str, int] = field(default_factory=dict)  # that the builder understands
    doubted: list[int] = field(default_factory=list)  # left out, but may hold demands
    notes: list[str] = field(default_factory=list)


def find_columns(table: Grid, choices: Choices) -> Columns:
    """Raises NotThisLayout if the columns cannot be told."""
    top, *rest = table.rows
    source = _chosen("source", choices.source, table)
    target = _chosen("target", choices.target, table)
    demand = _chosen("demand", choices.demand, table)
    are_chosen = (source, target) != (None, None)
    is_settled = are_chosen or "links" in (choices.layout, table.layout)
    named = named_ends(top.cells) if has_header(table.rows) else None
    asked_for = {choices.source, choices.target, choices.demand}
    is_chosen_by_heading = any(cell in asked_for and not readings(cell) for cell in top.cells)
    is_headed = bool(named) or is_chosen_by_heading or _is_header(top, rest, are_chosen)

    usual = named or (_unnamed_ends(top, rest) if is_headed and not are_chosen else (0, 1))
    source = _or_else(source, [usual[0], usual[1], 2], taken=(target, demand))
    target = _or_else(target, [usual[1], usual[0], 2], taken=(source, demand))
    if len({source, target, demand}) < 3:
        raise MtrError("The source, the target and the demand must be different columns.")
    width = max(len(top.cells) if is_headed else table.width, 1 + max(source, target, demand or 0))
    is_named = bool(named) or are_chosen
    columns = Columns(source, target, width, is_headed, is_named, demand, not choices.uses_demands)
    if is_headed:
        _read_header(columns, top, rest, choices)
    elif choices.demand is None:
        _find_demand_without_header(columns, table.rows, is_settled)
    return columns


def _or_else(chosen: int | None, usual: list[int], taken: tuple[int | None, ...]) -> int:
    if chosen is not None:
        return chosen
    return next(column for column in [*usual, 0, 1] if column not in taken)


def _chosen(name: str, choice: Column | None, table: Grid) -> int | None:
    headings = table.rows[0].cells
    if choice is None or (name == "demand" and choice == NO_DEMAND):
        return None
    column = position_of(choice, [x if not readings(x) else "" for x in headings], table.width)
    if column is None:
        raise MtrError(
            f"There is no column {quoted(choice)} for the {name}. The table has {table.width}, "
            f"and starts with {words.listed(map(quoted, headings), 6)}."
        )
    return column


def _is_header(top: Row, rest: Sequence[Row], are_chosen: bool) -> bool:
    """Words in any language that never come again, and are unlike what stands below them."""
    if not rest or top.filled < 2 or any(map(is_amount, top.cells)):
        return False
    if any(cell and is_entry(cell) for cell in top.cells[2:]):
        return False  # a link whose demand is missing
    if not never_recur([cell for cell in top.cells[:2] if cell], top, rest):
        return False
    sample = rest[:HEADER_ROWS]
    for column in range(len(top.cells)):
        below = [row.cell(column) for row in sample if row.cell(column)]
        if below and all(map(is_amount, below)):
            return True
    pair = paired_ends(top.cells)
    stem = words_of(top.cells[pair[0]])[:-1] if pair else ()
    if stem:  # "Site A" is a heading, unless "Site C" stands below
        return not any(words_of(cell)[:-1] == stem for row in sample for cell in row.cells)
    are_known = any(len(x) > 2 and (meaning(x) or plain(x) in NODE_WORDS) for x in top.cells)
    could_head = len(top.cells) > 2 or (are_known and (are_chosen or _may_head_ends(top.cells)))
    return could_head and never_recur(top.cells, top, rest)


def _may_head_ends(headings: Sequence[str]) -> bool:
    """Could these two stand over the source and the target, in that order?"""
    source, target = (meaning(x) if len(x) > 1 else "" for x in headings)
    return source in ("", "source") and target in ("", "target")


def _unnamed_ends(top: Row, rest: Sequence[Row]) -> tuple[int, int]:
    """Under a header that is not understood, the first two columns that do not count the rows."""
    names = [plain(cell) for cell in top.cells]
    pair = paired_ends(top.cells)
    if any(x in names and y in names for x, y in COORDINATES) and not pair:
        raise NotThisLayout(f"Row {top.number} heads a table of nodes and places, not of links.")
    if not top.cells[0] and not counts_up([row.cells[0] for row in rest], may_skip=True):
        raise NotThisLayout  # the empty corner of a matrix
    if pair and meaning(top.cells[pair[0]]) != "demand":
        return pair
    is_called_number = not top.cells[0] or is_numbering(top.cells[0])
    looks_so = counts_up([row.cells[0] for row in rest]) and not is_amount(rest[0].cell(2))
    first = int(len(names) > 2 and (is_called_number or looks_so))
    if not _may_head_ends(top.cells[first : first + 2]) or _better_ends(rest, first):
        raise NotThisLayout(f"Row {top.number} must name the columns source, target and demand.")
    return first, first + 1


def _better_ends(rows: Sequence[Row], first: int) -> bool:
    """Do the next two columns look more like the ends: the same names, in different pairs?"""
    a, b, c = ([row.cell(first + k) for row in rows] for k in range(3))
    pairs = set(zip(b, c, strict=True))
    are_links = len(pairs) == len(rows) > 2 and all(x != y for x, y in pairs)
    return are_links and set(b) == set(c) != set(a)


def _read_header(columns: Columns, header: Row, body: Sequence[Row], choices: Choices) -> None:
    """Give every other column its meaning, or a note that it was ignored."""
    headings = header.cells
    ends = columns.source, columns.target
    spellings = [(plain(heading), closeness(heading)) for heading in headings]
    for column in ends if choices.source is None else ():
        if spellings.count(spellings[column]) > 1:
            name = plain(headings[column])
            raise MtrError(f"Row {header.number} has two columns for {name}. Rename one.")
    others = {k: meaning(x) for k, x in enumerate(headings) if k not in (*ends, columns.demand)}
    sample = body[:HEADER_ROWS]
    numeric = [k for k in others if any(is_amount(row.cell(k)) for row in sample)]
    if choices.demand is None:
        columns.demand = _demand_under(header, others, numeric, columns, body)
    for column, kind in others.items():
        name = plain(headings[column])
        if kind == "flag" or name in QUALITY:
            columns.flags[name] = column
        elif kind == "two-way":
            columns.two_way = column
            columns.says_one_way = name == "oneway"
        elif kind == "back" and columns.demand is not None and columns.back is None:
            columns.back = column
            columns.notes.append(f"The column {quoted(headings[column])} gave the way back.")
    used = {columns.demand, columns.back, columns.two_way, *columns.flags.values()}
    used.update(columns.doubted)  # which have a note of their own
    ignored = [
        quoted(headings[k])
        for k in others
        if k not in used and headings[k] and not is_numbering(headings[k])
        if columns.demand is None
        or k in numeric
        or all(row.cell(k).lower() in YES + NO for row in sample)
    ]
    if ignored and choices.demand is None:
        columns.notes.append(DemandNote(f"Ignored {words.listed(ignored, 4)}. {PICK_DEMAND}"))
    if any(plain(headings[k]) in CAPACITY for k in numeric if k not in used):
        told = "The links' capacities are not read with the network."
        advice = "To plan with them, give this file to mtrlab plan as --capacities too."
        columns.notes.append(CapacityNote(f"{told} {advice}"))
    if choices.source is None and _is_foreign(header, columns):
        told = f"links from {quoted(headings[ends[0]])} to {quoted(headings[ends[1]])}"
        if columns.demand is not None:
            told += f", and demands in {quoted(header.cell(columns.demand))}"
        columns.notes.append(f"Row {header.number} was taken as a header, with {told}.")


def _is_foreign(header: Row, columns: Columns) -> bool:
    """Then a heading that is not known is more likely a word for demand that is not known."""
    source, target = (plain(header.cell(end)) for end in (columns.source, columns.target))
    return source not in SOURCE or target not in TARGET


def _demand_under(
    header: Row, others: dict[int, str], numeric: list[int], columns: Columns, body: Sequence[Row]
) -> int | None:
    """The one column that is called a demand. Numbers under an unknown name get a note."""
    headings = header.cells
    called = [column for column, kind in others.items() if kind == "demand"]
    usual = [column for column in called if plain(headings[column]) in DEMAND]
    ranks = {k: (DEMAND.index(plain(headings[k])), closeness(headings[k])) for k in usual}
    candidates = [k for k in usual if ranks[k] == min(ranks.values())]
    candidates = candidates or [column for column in called if column in numeric]
    candidates = candidates or [k for k in called if len(words_of(headings[k])) == 1]
    if len(candidates) == 1 or (usual and candidates and columns.any_demand_will_do):
        if len(called) > 1:
            heading = quoted(headings[candidates[0]])
            columns.notes.append(DemandNote(f"The demands were taken from the column {heading}."))
        return candidates[0]
    if not candidates:
        candidates = [k for k in numeric if others[k] in ("", "back") and headings[k]]
        candidates = [k for k in candidates if k > 0 or not counts_up([x.cells[0] for x in body])]
        if len(candidates) == 1 and _is_foreign(header, columns):
            return candidates[0]
        candidates = [k for k in candidates if not _holds_measurements(k, body)]
    if not candidates:
        return None
    names = words.listed((quoted(headings[column]) for column in candidates), 4)
    if usual:
        raise MtrError(f"Row {header.number} has two columns for demand: {names}. {PICK_DEMAND}")
    doubt = f"Row {header.number} does not say whether a column holds demands: {names}."
    if not columns.is_named:  # then the header may as well be the top of a matrix
        raise NotThisLayout(doubt)
    columns.notes.append(DemandNote(f"{doubt} No demands were read. {PICK_DEMAND}"))
    columns.doubted = candidates
    return None


def _holds_measurements(column: int, body: Sequence[Row]) -> bool:
    """Is some number negative or a fraction, however it is read? Slots are seldom either."""
    numbers = (readings(row.cell(column)).values() for row in body[:HEADER_ROWS])
    return any(values and all(x < 0 or x % 1 > 0 for x in values) for values in numbers)


def _is_likelier_a_matrix(rows: Sequence[Row]) -> bool:
    """Has it names along the top, or is it nearly all numbers, bar a name before each row?"""
    start = 0 if any(is_entry(row.cells[0]) for row in rows) else 1
    widths = [len(row.cells) for row in rows]
    is_square = len(rows) - counts_up(rows[0].cells) == max(widths) - start
    has_short_links = min(widths) <= USUAL_WIDTH and 2 * widths.count(max(widths)) >= len(rows)
    if not any(is_entry(row.cell(1)) for row in rows) or (has_short_links and not is_square):
        return False
    cells = [cell for row in rows[:HEADER_ROWS] for cell in row.cells[start:]]
    return not is_entry(rows[0].cell(2)) or 10 * sum(map(is_entry, cells)) >= 9 * len(cells)


def _find_demand_without_header(columns: Columns, rows: Sequence[Row], is_settled: bool) -> None:
    """The third column or, if these are known to be links, the first that holds numbers."""
    others = [k for k in range(columns.width) if k not in (columns.source, columns.target)]
    numeric = [k for k in others if any(is_amount(row.cell(k)) for row in rows[:HEADER_ROWS])]
    columns.demand = next(iter(numeric if is_settled and numeric else others), None)
    if columns.demand is not None and len(numeric) > 1:
        numbers = words.listed((column + 1 for column in numeric), 3)
        doubt = f"has numbers in columns {numbers}, and no header."
        if not is_settled and _is_likelier_a_matrix(rows):
            raise NotThisLayout(f"As a list of links, it {doubt}")
        ends = f"Links were read from column {columns.source + 1} to column {columns.target + 1}"
        told = f"The table {doubt} {ends}, with demands from column {columns.demand + 1}."
        columns.notes.append(DemandNote(f"{told} {PICK_DEMAND}"))
    elif len(others) > 1:
        columns.notes.append(DemandNote(f"With no header, only 3 columns were read. {PICK_DEMAND}"))
