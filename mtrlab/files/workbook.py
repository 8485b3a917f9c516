"""Excel workbooks, through openpyxl."""

import io
import warnings
from collections.abc import Iterable, Iterator
from typing import Any

from mtrlab.errors import MtrError
from mtrlab.files import limits
from mtrlab.files.builder import Builder, quoted
from mtrlab.files.grid import Row, tidy_rows
from mtrlab.files.link_table import header_index


def read_rows(data: bytes, builder: Builder) -> list[Row]:
    """The first sheet with a header for links, or else the first with a table."""
    import zipfile

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles
            limits.check(sum(part.file_size for part in archive.infolist()), "bytes")
            sheets = {title: tidy_rows(rows) for title, rows in _sheets(data)}
    except MtrError:
        raise
    except Exception as error:  # openpyxl has no one error for a damaged file
        raise MtrError(f"This is not a sound xlsx workbook: {quoted(str(error))}.") from None
    filled = [title for title, rows in sheets.items() if rows]
    if not filled:
        return []
    title = min(
        filled, key=lambda x: (header_index(sheets[x]) is None, len(sheets[x][-1].cells) < 2)
    )
    if len(filled) > 1:
        builder.note(f"Of the workbook's {len(filled)} sheets, only {quoted(title)} was read.")
    return sheets[title]


def _sheets(data: bytes) -> Iterator[tuple[str, Iterator[tuple[int, list[str]]]]]:
    import openpyxl

    # Formulas are read beside their values, since one that was never computed looks empty.
    books = (
        openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values).worksheets
        for values in (True, False)
    )
    for values, formulas in zip(*books, strict=True):
        if values.sheet_state == "visible":
            yield values.title, _rows(values, formulas)


def _rows(values: Any, formulas: Any) -> Iterator[tuple[int, list[str]]]:
    values.reset_dimensions()  # a sheet's stated size is often wrong
    formulas.reset_dimensions()
    widest = 0
    for number, (row, typed) in enumerate(zip(values.rows, formulas.values, strict=True), 1):
        for cell, formula in zip(row, typed, strict=True):
            if cell.value is None and formula is not None and cell.data_type != "str":
                raise MtrError(
                    f"Row {number} has a formula with no saved value. "
                    f"Open the workbook in a spreadsheet and save it again."
                )
        widest = max(widest, len(row))
        cells = [_text(cell.value) for cell in row]
        yield number, cells + [""] * (widest - len(row)) if row else []


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else str(value)


def to_xlsx(rows: Iterable[Iterable[Any]]) -> bytes:
    import openpyxl

    book, data = openpyxl.Workbook(), io.BytesIO()
    sheet = book.worksheets[0]
    for y, row in enumerate(rows, 1):
        for x, value in enumerate(row, 1):
            if isinstance(value, str) or abs(value) >= 10**15:
                sheet.cell(y, x, str(value)).data_type = "s"  # never a formula, never rounded
            else:
                sheet.cell(y, x, value)
    book.save(data)
    return data.getvalue()
