"""CSV, TSV and plain text: finding the separator, and splitting the rows."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import TYPE_CHECKING

from mtrlab.errors import MtrError
from mtrlab.files.cells import unshielded
from mtrlab.files.grid import RawRow, Row, tidy_rows
from mtrlab.files.link_table import USUAL_WIDTH, named_ends

if TYPE_CHECKING:
    from _csv import Reader

SEPARATORS = "\t;|, "  # rarest in a name or a number first
EXCEL_HINT = re.compile(r'"?sep=(.)"?\s*?(?=[\r\n])')  # a first line such as sep=;
COMMENT = re.compile(r"[#%]+(\s|$)")
SPACED_LINK = re.compile(r"[^\s,]+ +[^\s,]+ +\d+(,\d+)?\s*")  # such as A B 2,5
END = "\ufffe"  # not a character of any text, so it can mark the end of the file

# The separator is judged from the start of the file, so that a large file costs no more.
SAMPLE_LINES = 60
SAMPLE_LINE_LENGTH = 10_000


def split(text: str) -> tuple[list[Row], str]:
    """The rows, and the decimal mark that usually goes with their separator."""
    hint = EXCEL_HINT.match(text)
    if hint:
        separator = hint[1]
        text = text[hint.end() :]
    else:
        separator = _separator(text)
    usual_mark = "," if separator == ";" else "."
    return tidy_rows(_rows(text, separator)), usual_mark


def _separator(text: str) -> str:
    """The separator that reveals a header, or else the first that splits most lines."""
    filled_lines = filter(str.strip, io.StringIO(text, newline=None))
    lines = list(islice(filled_lines, SAMPLE_LINES))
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

    if usable[:2] == [",", " "] and all(map(SPACED_LINK.fullmatch, lines)):
        return " "  # those commas are decimal marks
    if with_header:
        return with_header[0]
    if usable:
        return usable[0]
    return ","


def _sample_rows(lines: list[str], separator: str) -> list[list[str]]:
    """Each line is split alone, so that a stray quote spoils only its own."""
    rows = []
    for line in lines:
        for cells in _reader([line[:SAMPLE_LINE_LENGTH]], separator):
            rows.append([cell.strip() for cell in cells])
    return rows


def _most_are_split(rows: list[list[str]]) -> bool:
    """Whether at least half of the rows, comments aside, have more than one filled cell."""
    counts = [sum(map(bool, row)) for row in rows if any(row) and not COMMENT.match(row[0])]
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
            yield line, [unshielded(cell) for cell in cells]
            line = reader.line_num + 1
    except csv.Error:
        raise MtrError(f"Row {line} has an unclosed quote, or a cell too long to read.") from None
    raise MtrError(f"Row {line} opens a quote that is never closed.")


def _header_in_comment(cells: list[str]) -> list[str]:
    """Some tools write the header as a comment. Any other comment has no cells."""
    uncommented = [cells[0].lstrip("#% "), *cells[1:]]
    filled = [cell for cell in uncommented if cell]
    if named_ends(filled[:USUAL_WIDTH]):
        return filled
    return []
