"""Excel workbooks, through openpyxl."""

from __future__ import annotations

import io
import warnings
from collections.abc import Iterator
from typing import TYPE_CHECKING

from mtrlab.errors import MtrError
from mtrlab.files import limits
from mtrlab.files.labels import quoted
from mtrlab.files.tables.grid import SPARE_ROWS, Grid, RawRow, tidy_rows

if TYPE_CHECKING:  # openpyxl is slow to import, so each function that needs it imports it
    from openpyxl.worksheet._read_only import ReadOnlyWorksheet


def read_sheets(data: bytes, pads_zeros: bool = False) -> dict[str, Grid]:
    """Each sheet that is not hidden, by its title. `pads_zeros` reads a 7 shown as 007 as 007."""
    import zipfile

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles
            limits.check(sum(part.file_size for part in archive.infolist()), "bytes")
            for name in archive.namelist():
                if name.startswith("xl/worksheets/"):
                    _check_size(archive.read(name))
            return {
                title: Grid(tidy_rows(rows), is_workbook=True)
                for title, rows in _visible_sheets(data, pads_zeros)
            }
    except MtrError:
        raise
    except Exception as error:  # openpyxl has no one error for a damaged file
        raise MtrError(f"This is not a sound xlsx workbook: {quoted(str(error))}.") from None


def _check_size(sheet: bytes) -> None:
    """Count a sheet's filled cells and rows in its XML, which openpyxl would take long to read."""
    limits.check(sheet.count(b"</c>"), "cells")
    limits.check(sheet.count(b"</c></row>") - SPARE_ROWS, "links")


def _visible_sheets(data: bytes, pads_zeros: bool) -> Iterator[tuple[str, Iterator[RawRow]]]:
    import openpyxl

    # Formulas are read beside their values, since one that was never computed looks empty.
    with_values = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    with_formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=False)
    for values, formulas in zip(with_values.worksheets, with_formulas.worksheets, strict=True):
        if values.sheet_state == "visible":
            yield values.title, _rows(values, formulas, pads_zeros)


def _rows(
    values: ReadOnlyWorksheet, formulas: ReadOnlyWorksheet, pads_zeros: bool
) -> Iterator[RawRow]:
    values.reset_dimensions()  # a sheet's stated size is often wrong
    formulas.reset_dimensions()
    widest = 0
    for number, (row, as_typed) in enumerate(zip(values.rows, formulas.values, strict=True), 1):
        for cell, formula in zip(row, as_typed, strict=True):
            # The type "str" marks a formula that was computed, and gave empty text.
            if cell.value is None and formula is not None and cell.data_type != "str":
                raise MtrError(
                    f"Row {number} has a formula with no saved value. "
                    f"Open the workbook in a spreadsheet and save it again."
                )
        widest = max(widest, len(row))
        cells = [_text(cell.value, cell.number_format if pads_zeros else "") for cell in row]
        if cells:
            cells += [""] * (widest - len(cells))
        yield number, cells


def _text(value: object, number_format: str) -> str:
    if value is None:
        return ""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if isinstance(value, int) and set(number_format) == {"0"}:
        return str(value).zfill(len(number_format))
    return str(value)
