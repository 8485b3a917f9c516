"""Text in a spreadsheet's cell, where a leading = or + would start a formula."""

import csv
import io
from collections.abc import Iterable

RISKY = "=", "+", "-", "@", "\t", "\r", "'", "#"  # the last would start a comment


def shielded(cell: object) -> object:
    """Text that could be a formula gets the apostrophe that spreadsheets use to mean text."""
    if isinstance(cell, str) and cell.lstrip(" ").startswith(RISKY):
        return f"'{cell}"
    return cell


def unshielded(cell: str) -> str:
    """Take off an apostrophe that `shielded` would have put on, and leave any other."""
    if cell[:1] == "'" and shielded(cell[1:]) == cell:
        return cell[1:]
    return cell


def to_csv(rows: Iterable[Iterable[object]], delimiter: str = ",") -> bytes:
    """A CSV file of these rows that is safe to open in a spreadsheet."""
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter).writerows(map(shielded, row) for row in rows)
    text = stream.getvalue()
    if text.isascii():
        return text.encode("ascii")
    return text.encode("utf-8-sig")  # Excel needs a byte-order mark to read anything beyond ASCII
