"""Writing a spreadsheet's cells, where a leading = or + would start a formula."""

import csv
import io
import re
from collections.abc import Iterable

RISKY = "=", "+", "-", "@", "\t", "\r", "'", "#"  # the last would start a comment
# A spreadsheet may split a line at another separator than ours, and so start a cell inside a name.
AFTER_A_SEPARATOR = re.compile(r"""([;,|\t\r\n])(?=[\s"]*[-=+@])""")
ZERO_WIDTH_SPACE = "\u200b"  # which every release's reader drops
ROUNDED_FROM = 10**15  # Excel keeps 15 digits of a number


def shielded(cell: object) -> object:
    """Text that could be a formula gets the apostrophe that spreadsheets use to mean text."""
    if not isinstance(cell, str):
        return cell
    text = AFTER_A_SEPARATOR.sub(rf"\1{ZERO_WIDTH_SPACE}", cell)
    return f"'{text}" if _is_risky(text) else text


def unshielded(cell: str) -> str:
    """Take off an apostrophe that `shielded` would have put on, and leave any other."""
    if cell[:1] == "'" and _is_risky(cell[1:]):
        return cell[1:]
    return cell


def _is_risky(text: str) -> bool:
    return text.lstrip(" ").startswith(RISKY)


def to_csv(rows: Iterable[Iterable[object]], delimiter: str = ",") -> bytes:
    """A CSV file of these rows that is safe to open in a spreadsheet."""
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter).writerows(map(shielded, row) for row in rows)
    text = stream.getvalue()
    if text.isascii():
        return text.encode("ascii")
    return text.encode("utf-8-sig")  # Excel needs a byte-order mark to read anything beyond ASCII


def to_xlsx(rows: Iterable[Iterable[str | float]]) -> bytes:
    """A workbook with these rows on its one sheet."""
    import openpyxl  # slow to import

    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    for row_number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            if isinstance(value, str) or abs(value) >= ROUNDED_FROM:
                cell = sheet.cell(row_number, column, str(value))
                cell.data_type = "s"  # text: never a formula, never rounded
            else:
                sheet.cell(row_number, column, value)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()
