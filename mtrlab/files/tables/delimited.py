"""CSV, TSV and plain text: finding the separator, and splitting the rows."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice
from typing import TYPE_CHECKING

from mtrlab.errors import MtrError
from mtrlab.files import limits
from mtrlab.files.tables.grid import SPARE_ROWS, Grid, RawRow, tidy_rows
from mtrlab.files.tables.headings import USUAL_WIDTH, named_ends

if TYPE_CHECKING:
    from _csv import Reader

Line = tuple[int, str]  # its number, and its text

SEPARATORS = "\t;|, "  # rarest in a name or a number first
EXCEL_HINT = re.compile(r'"?sep=(.)"?\s*?(?=[\r\n])')  # a first line such as sep=;
COMMENT = re.compile(r"(?:[#%]+|//)(\s|$)")
NO_CONTENT = re.compile(r"(?:[#%]+|//)(\s|$)|```|[-=+|:\s]*[-=]{3}[-=+|:\s]*$")
SPACED_LINK = re.compile(r"[^\s,]+ +[^\s,]+ +\d+(,\d+)?\s*")  # such as A B 2,5
WIDE_GAP = re.compile(r"(?<=\S)  +(?=\S)")
NOT_ONE_CELL = re.compile(r'"|(?:^|\s)[\d.]+ [\d.]+(?:\s|$)')  # quotes, or numbers a space apart
ROW_AFTER_A_BAR = re.compile(r"[^|]*+\|(?:\s++[-\d.x]++){3,}")  # such as A | 0 3 1
BOX_SIDES = str.maketrans("│┃║", "|||")
FILLED_LINE = re.compile(r"^[^\w\n]*+(?<![#%] )\w", re.MULTILINE)
END = "\ufffe"  # not a character of any text, so it can mark the end of the file

# The separator is judged from the start of the file, so that a large file costs no more.
SAMPLE_LINES = 60
SAMPLE_LINE_LENGTH = 10_000


def filled_lines(text: str) -> Iterator[Line]:
    """The lines that are neither empty, nor a comment, nor a rule."""
    for number, line in enumerate(io.StringIO(text, newline=None), 1):
        line = line.strip()
        if line and not NO_CONTENT.match(line[:SAMPLE_LINE_LENGTH]):
            yield number, line


def check_length(text: str) -> None:
    """Refuse too many lines at once, since splitting them all would take seconds."""
    if text.count("\n") > limits.MOST["links"]:
        limits.check(FILLED_LINE.subn("", text)[1] - SPARE_ROWS, "links")


def has_plain_header(sample: Sequence[Line]) -> bool:
    """Does it start as a table that a program wrote: a header, and then a row of as many cells?"""
    for separator in "\t;,":
        with suppress(csv.Error):
            rows = _sample_rows([line for _, line in sample[:2]], separator)
            if len(rows) == 2 and named_ends(rows[0]) and len(rows[0]) == len(rows[1]):
                return True
    return False


def split(text: str) -> Grid:
    """The rows, with what their separator says about them."""
    hint = EXCEL_HINT.match(text)
    if hint:
        separator = hint[1]
        text = text[hint.end() :]
    else:
        text, separator = _with_separator(text)
    rows = tidy_rows(_rows(text, separator))
    mark = "," if separator == ";" else "."
    return Grid(rows, mark, is_spaced=separator == " ", is_shielded=True)


def _with_separator(text: str) -> tuple[str, str]:
    """The separator, and the text with any columns that were only drawn or aligned made plain."""
    if "─" in text[:SAMPLE_LINE_LENGTH] or "═" in text[:SAMPLE_LINE_LENGTH]:
        text = text.translate(BOX_SIDES)
    lines = [line for _, line in islice(filled_lines(text), SAMPLE_LINES)]
    separator = _separator(text)
    if separator == "|":
        if all(ROW_AFTER_A_BAR.fullmatch(line[:SAMPLE_LINE_LENGTH]) for line in lines[-2:]):
            return text.replace("|", " "), " "
        return re.sub(r"(\*\*|`)([^|*`\n]+)\1", r"\2", text), separator  # Markdown's bold and code
    if separator == " " and _is_aligned(lines):
        return WIDE_GAP.sub("\t", text), "\t"
    return text, separator


def _is_aligned(lines: list[str]) -> bool:
    """Do wide gaps give the rows as many cells each, where single spaces would not?"""
    rows = [line for line in lines if WIDE_GAP.search(line)]
    if 2 * len(rows) <= len(lines) or any(NOT_ONE_CELL.search(row) for row in rows):
        return False
    gaps = {len(WIDE_GAP.findall(row)) for row in rows}
    return len(gaps) == 1 and {len(row.split()) - 1 for row in rows} != gaps


def _separator(text: str) -> str:
    """The separator that reveals a header, or else the first that splits most lines."""
    lines = list(islice(filter(str.strip, io.StringIO(text, newline=None)), SAMPLE_LINES))
    with_header = []
    usable = []
    for separator in SEPARATORS:
        try:
            rows = _sample_rows(lines, separator)
        except csv.Error:
            continue
        # A title such as "Links from A to B" looks like a header when it is split at spaces.
        if separator != " " and any(map(named_ends, rows)):
            with_header.append(separator)
        if _most_are_split(rows):
            usable.append(separator)

    numbered = [line for line in lines if line.rstrip()[-1].isdigit()]
    are_decimals = bool(numbered) and all(map(SPACED_LINK.fullmatch, numbered))
    spaced = [line.split() for line in lines]
    is_even = len(set(map(len, spaced))) == 1 < len({line.count(",") for line in lines})
    at_both_ends = {cells[0] for cells in spaced} & {x for cells in spaced for x in cells[1:2]}
    if usable[:2] == [",", " "] and (are_decimals or (is_even and "," in "".join(at_both_ends))):
        return " "  # those commas are decimal marks, or parts of names
    return next(iter(with_header or usable), ",")


def _sample_rows(lines: list[str], separator: str) -> list[list[str]]:
    """Each line is split alone, so that a stray quote spoils only its own."""
    rows = []
    for line in lines:
        for cells in _reader([line[:SAMPLE_LINE_LENGTH]], separator):
            rows.append([cell.strip() for cell in cells])
    return rows


def _most_are_split(rows: list[list[str]]) -> bool:
    """Whether at least half of the rows, comments and rules aside, have several filled cells."""
    counts = [sum(map(bool, row)) for row in rows if any(row) and not NO_CONTENT.match(row[0])]
    return 2 * sum(count > 1 for count in counts) >= max(1, len(counts))


def _reader(lines: Iterable[str], separator: str) -> Reader:
    if separator == " ":
        lines = (line.strip().replace("\t", " ") + "\n" for line in lines)
    return csv.reader(lines, delimiter=separator, skipinitialspace=True)


def _rows(text: str, separator: str) -> Iterator[RawRow]:
    # A quote that is never closed would silently swallow the rest; then END is swallowed too.
    reader = _reader(chain(io.StringIO(text, newline=""), [END]), separator)
    line = 1
    try:
        for cells in reader:
            if cells == [END]:
                return
            if cells and cells[-1].rstrip().endswith(END):
                break
            if cells and COMMENT.match(cells[0]):
                cells = _header_in_comment(cells)
            yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        raise MtrError(f"Row {line} has an unclosed quote, or a cell too long to read.") from None
    raise MtrError(f"Row {line} opens a quote that is never closed.")


def _header_in_comment(cells: list[str]) -> list[str]:
    """Some tools write the header as a comment. Any other comment has no cells."""
    uncommented = [cells[0].lstrip("#%/ "), *cells[1:]]
    filled = [cell for cell in uncommented if cell]
    ends = named_ends(filled[:USUAL_WIDTH])
    if ends and abs(ends[0] - ends[1]) == 1:  # and not "from A to B"
        return ["#"] * (not uncommented[0]) + filled  # it may head a column of row numbers
    return []
