"""CSV, TSV and plain text: finding the separator, and splitting the rows."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any

from mtrlab.errors import MtrError
from mtrlab.files.cells import unshielded
from mtrlab.files.grid import Row, tidy_rows
from mtrlab.files.link_table import named_ends

SEPARATORS = "\t;|, "  # rarest in a name or a number first
COMMENT = re.compile(r"[#%]+(\s|$)")
END = "\ufffe"


def split(text: str) -> tuple[list[Row], str]:
    """The rows, and the decimal mark that usually goes with their separator."""
    if hint := re.match(r'"?sep=(.)"?\s*?(?=[\r\n])', text):  # Excel's
        separator, text = hint[1], text[hint.end() :]
    else:
        separator = _separator(text)
    return tidy_rows(_rows(text, separator)), "," if separator == ";" else "."


def _separator(text: str) -> str:
    lines = list(islice(filter(str.strip, io.StringIO(text, newline=None)), 60))
    samples = {}
    for separator in SEPARATORS:
        try:
            samples[separator] = [
                [cell.strip() for cell in cells]
                for line in lines
                for cells in _reader([line[:10_000]], separator)
            ]
        except csv.Error:
            continue

    def splits_most(rows: list[list[str]]) -> bool:
        counts = [sum(map(bool, row)) for row in rows if any(row) and not COMMENT.match(row[0])]
        return 2 * sum(count > 1 for count in counts) >= max(1, len(counts))

    headed = [s for s, rows in samples.items() if any(map(named_ends, rows))]
    usable = [s for s, rows in samples.items() if splits_most(rows)]
    if usable[:2] == [",", " "] and all(
        re.fullmatch(r"[^\s,]+ +[^\s,]+ +\d+(,\d+)?\s*", x) for x in lines
    ):
        return " "  # those commas are decimal marks
    # A title such as "Links from A to B" looks like a header when it is split at spaces.
    return next(iter([s for s in headed if s != " "] + usable), ",")


def _reader(lines: Iterable[str], separator: str) -> Any:
    if separator == " ":
        lines = (line.strip().replace("\t", " ") + "\n" for line in lines)
    return csv.reader(lines, delimiter=separator, skipinitialspace=True)


def _rows(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    # A quote that is never closed would silently swallow the rest; then END is swallowed too.
    reader, line = _reader(chain(io.StringIO(text, newline=""), [END]), separator), 1
    try:
        for cells in reader:
            if cells == [END]:
                return
            if cells and cells[-1].rstrip().endswith(END):
                break
            if cells and COMMENT.match(cells[0]):
                cells = [cell for cell in [cells[0].lstrip("#% "), *cells[1:]] if cell]
                cells = cells if named_ends(cells[:3]) else []
            yield line, [unshielded(cell) for cell in cells]
            line = reader.line_num + 1
    except csv.Error:
        raise MtrError(f"Row {line} has an unclosed quote, or a cell too long to read.") from None
    raise MtrError(f"Row {line} opens a quote that is never closed.")
