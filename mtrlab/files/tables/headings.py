"""What a table's headings say about its columns."""

import re
from collections.abc import Sequence

from mtrlab.files import vocabulary as words
from mtrlab.files.tables.grid import Row, readings
from mtrlab.files.vocabulary import bare, closeness, plain, words_of

USUAL_WIDTH = 3  # source, target and demand
FLAGS = *words.KIND, "directed"  # columns that the builder understands
BACK_AGAIN = re.compile(r"\b(b ?(to )?a|2 (to )?1|to from|target (to )?source)$")

# A header is looked for only this far, so that a large matrix costs little.
HEADER_ROWS = 60
HEADER_COLUMNS = 500


def meaning(heading: str) -> str:
    """One of source, target, demand, back, two-way, flag and other; or empty if it is not known.

    >>> [meaning(x) for x in ("Sending node", "Nach", "Slots needed", "Demand B→A", "Length (km)")]
    ['source', 'target', 'demand', 'back', 'other']
    """
    name = plain(heading)
    parts = words_of(heading)
    telling = [part for part in parts if part not in words.NODE_WORDS]
    for role, english, others in (
        ("source", words.SOURCE, words.SENDING),
        ("target", words.TARGET, words.RECEIVING),
    ):
        is_a_letter = len(parts) > 1 and len("".join(telling)) == 1  # as in "Site A"
        if name in english or (len(telling) == 1 and telling[0] in others and not is_a_letter):
            return role
    if name in FLAGS:
        return "flag"
    if name in words.TWO_WAY_WORDS or name == "oneway":
        return "two-way"
    is_demand = name == "demand" or any(part in words.DEMAND_WORDS for part in parts)
    is_other = name in words.QUALITY or any(part in words.NO_DEMAND_WORDS for part in parts)
    is_back = any(part in words.BACK_WORDS for part in parts) or BACK_AGAIN.search(" ".join(parts))
    if is_back and (is_demand or not is_other):
        return "back"
    if is_demand:
        return "demand"
    return "other" if is_other else ""


def named_ends(cells: Sequence[str]) -> tuple[int, int] | None:
    """The columns of the source and the target, if these cells are headings that name them."""
    cells = cells[:HEADER_COLUMNS]
    found = []
    for role, english in ("source", words.SOURCE), ("target", words.TARGET):
        ranks = {  # the earlier in that list of words the better, and any other word comes last
            column: ([*english, plain(cell)].index(plain(cell)), closeness(cell))
            for column, cell in enumerate(cells)
            if meaning(cell) == role
        }
        if not ranks:
            return None
        found.append(min(ranks, key=ranks.__getitem__))
    source, target = found
    if words_of(cells[target]) == ("a",) and words_of(cells[source]) not in (("de",), ("da",)):
        return None  # that A is a name, and not the French or the Italian for "to"
    return source, target


def paired_ends(cells: Sequence[str]) -> tuple[int, int] | None:
    """The columns of two headings such as "Site A" and "Site B", or "End 1" and "End 2"."""
    parts = [words_of(cell) for cell in cells[:HEADER_COLUMNS]]
    for column, first in enumerate(parts):
        for mark, next_mark in ("a", "b"), ("1", "2"), ("a", "z"):
            if first[-1:] == (mark,) and (*first[:-1], next_mark) in parts:
                return column, parts.index((*first[:-1], next_mark))
    return None


def header_index(rows: Sequence[Row]) -> int | None:
    """Which row is the header, if one names the source and the target."""
    for index, row in enumerate(rows[:HEADER_ROWS]):
        if _is_header(row, rows):
            return index
    return None


def has_header(rows: Sequence[Row]) -> bool:
    """Is the first row such a header?"""
    return bool(rows) and _is_header(rows[0], rows)


def _is_header(row: Row, rows: Sequence[Row]) -> bool:
    ends = named_ends(row.cells)
    if not ends or any(map(readings, row.cells[:USUAL_WIDTH])):
        return False
    side = {other.cells[0] for other in rows if other.number > row.number}
    if len(side) > 1 and side == set(row.cells[1:]):
        return False  # the top of a matrix, whose nodes happen to have such names
    is_certain = any(plain(cell) in (*words.DEMAND, "source") for cell in row.cells)
    return is_certain or never_recur([row.cells[end] for end in ends], row, rows)  # u may be a node


def never_recur(cells: Sequence[str], row: Row, rows: Sequence[Row]) -> bool:
    """Are these cells in no other row, so that they are unlikely to be nodes?"""
    names = set(cells)
    return all(names.isdisjoint(other.cells) for other in rows if other.cells != row.cells)


def is_numbering(heading: str) -> bool:
    """Does the heading say that its column only counts the rows?"""
    return heading == "#" or bare(heading) in words.NUMBERING
