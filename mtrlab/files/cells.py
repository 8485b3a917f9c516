"""Text in a spreadsheet's cell, where a leading = or + would start a formula."""

import csv
import io
from collections.abc import Iterable

RISKY = "=", "+", "-", "@", "\t", "\r", "'", "#"  # the last would start a comment


def shielded(cell: object) -> object:
    """Text that could be a formula gets the apostrophe that spreadsheets use to mean text."""
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip(" ").startswith(RISKY) else cell


def unshielded(cell: str) -> str:
    return cell[1:] if cell[:1] == "'" and shielded(cell[1:]) == cell else cell


def to_csv(rows: Iterable[Iterable[object]], delimiter: str = ",") -> bytes:
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(map(shielded, row) for row in rows)
    # Excel needs a byte-order mark to read anything beyond ASCII.
    return text.getvalue().encode("ascii" if text.getvalue().isascii() else "utf-8-sig")
