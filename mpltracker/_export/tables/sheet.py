"""Writes a table as an Excel workbook, by the same rules as src/tables/sheet.ts."""

import datetime
import functools
import io
import re
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from ..._document.errors import InputError
from .delimited import number_texts
from .tidy import Table, TableColumn, meta_lines

if TYPE_CHECKING:
    from xlsxwriter.format import Format
    from xlsxwriter.worksheet import Worksheet

#: A pair is a date's count of days, with its format.
_Cell = bool | float | str | tuple[float, str] | None

#: Earlier versions of XlsxWriter do not ask a number to format itself, as `_Exact` needs.
_FIRST_EXACT_WRITER = (3, 2, 1)
_MOST_ROWS = 1_048_575
_MOST_COLUMNS = 16_384
_LONGEST_TEXT = 32_767
#: A sheet shows 15 digits, and has no subnormal numbers.
_LONGEST_WHOLE = 1e15
_LARGEST = 9.99999999999999e307
_MOMENT = re.compile(r"(\d{4}-\d\d)(-\d\d)?(T\d\d:\d\d:\d\d)?(?:(\.\d{3})0*)?Z?")
_FIRST_DAY = datetime.datetime(1899, 12, 30)
_FIRST_ZIP_DAY = datetime.datetime(1980, 1, 1)


class _Exact(float):
    """XlsxWriter formats a number with 16 digits, and a double can need 17."""

    def __format__(self, _spec: str) -> str:
        return repr(float(self))


def xlsx_bytes(table: Table) -> bytes:
    return workbook_bytes({"Data": table})


def workbook_bytes(sheets: dict[str, Table]) -> bytes:
    try:
        import xlsxwriter
    except ImportError:
        raise ImportError(
            "This needs XlsxWriter. Install it with: pip install XlsxWriter"
        ) from None
    if tuple(map(int, re.findall(r"\d+", xlsxwriter.__version__))) < _FIRST_EXACT_WRITER:
        raise ImportError(
            f"XlsxWriter {xlsxwriter.__version__} would round the numbers. "
            "Upgrade it with: pip install --upgrade XlsxWriter"
        )
    for table in sheets.values():
        _check_size(table)
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True, "use_zip64": True}) as book:
        # The time of writing would make the same tables give other bytes.
        book.set_properties({"created": _FIRST_ZIP_DAY})
        bold = book.add_format({"bold": True})
        date_format = functools.cache(lambda text: book.add_format({"num_format": text}))
        for name, table in sheets.items():
            _write_table(book.add_worksheet(name), table, bold, date_format)
        about = book.add_worksheet("About")
        for row, texts in enumerate(_about_sheets(sheets)):
            for index, text in enumerate(texts):
                _write(about, row, index, text[:_LONGEST_TEXT], date_format)
    return stream.getvalue()


def _write_table(
    sheet: "Worksheet", table: Table, bold: "Format", date_format: Callable[[str], "Format"]
) -> None:
    sheet.freeze_panes(1, 0)
    for index, column in enumerate(table.columns):
        heading = _heading(column)
        sheet.set_column(index, index, min(max(len(heading) + 2, 20), 60))
        sheet.write_string(0, index, heading, bold)
        for row, cell in enumerate(_cells(column), 1):
            _write(sheet, row, index, cell, date_format)


def fits_a_sheet(table: Table) -> bool:
    return len(table.columns[0].values) <= _MOST_ROWS and len(table.columns) <= _MOST_COLUMNS


def _check_size(table: Table) -> None:
    rows, columns = len(table.columns[0].values), len(table.columns)
    if rows > _MOST_ROWS:
        raise InputError(
            f"A sheet holds {_MOST_ROWS} rows, and this table has {rows}. "
            "Choose fewer series, or ECSV or CSV."
        )
    if columns > _MOST_COLUMNS:
        raise InputError(f"A sheet holds {_MOST_COLUMNS} columns, and this table has {columns}.")


def _heading(column: TableColumn) -> str:
    # A sheet's dates have no zone.
    note = column.unit or ("timezone" in column.meta and "UTC")
    return f"{column.name} [{note}]" if note else column.name


def _write(
    sheet: "Worksheet", row: int, index: int, cell: _Cell, date_format: Callable[[str], "Format"]
) -> None:
    if isinstance(cell, bool):
        sheet.write_boolean(row, index, cell)
    elif isinstance(cell, float):
        sheet.write_number(row, index, _Exact(cell))
    elif isinstance(cell, tuple):
        sheet.write_number(row, index, _Exact(cell[0]), date_format(cell[1]))
    elif cell and cell.startswith("<r>") and cell.endswith("</r>"):
        # XlsxWriter would take such a text for its own markup.
        sheet.write_rich_string(row, index, cell[0], cell[1], cell[2:])
    elif cell:
        sheet.write_string(row, index, cell)


def _cells(column: TableColumn) -> list[_Cell]:
    """A value that a sheet would round or cut is text."""
    data, kind = np.ma.getdata(column.values), column.values.dtype.kind
    cells = data.tolist()
    if kind in "iuf":
        cells = [_number(text, is_whole=kind != "f") for text in number_texts(data)]
    elif column.meta.get("xtype") == "timestamp":
        cells = [_date(text) or text for text in cells]
    elif kind == "U":
        longest = max(len(text.encode("utf-16-le")) // 2 for text in cells)
        if longest > _LONGEST_TEXT:
            raise InputError(
                f"A cell holds {_LONGEST_TEXT} characters, "
                f"and column {column.name!r} has one of {longest}."
            )
    missing = np.ma.getmaskarray(column.values).tolist()
    return [None if absent else cell for cell, absent in zip(cells, missing, strict=True)]


def _number(text: str, *, is_whole: bool) -> float | str:
    size = abs(float(text))
    fits = (
        size < _LONGEST_WHOLE if is_whole else size == 0 or sys.float_info.min <= size <= _LARGEST
    )
    return float(text) if fits else text


def _date(text: str) -> tuple[float, str] | None:
    """Return a date as a sheet's count of days, with its format."""
    match = _MOMENT.fullmatch(text)
    # A sheet counts a 29 February 1900, so earlier dates would be a day off.
    if not match or match[1] < "1900-03":
        return None
    month, day, time, fraction = match[1], match[2], match[3] or "T00:00:00", match[4] or ".000"
    clock = " hh:mm:ss.000" if fraction != ".000" else " hh:mm:ss" if time != "T00:00:00" else ""
    moment = datetime.datetime.fromisoformat(f"{month}{day or '-01'}{time}{fraction}")
    return (moment - _FIRST_DAY) / datetime.timedelta(1), f"yyyy-mm{'-dd' if day else ''}{clock}"


def _about_sheets(sheets: dict[str, Table]) -> list[tuple[str, ...]]:
    if len(sheets) == 1:
        return _about_rows(*sheets.values())
    parts = [[("sheet", name), *_about_rows(table), ()] for name, table in sheets.items()]
    return [row for rows in parts for row in rows][:-1]


def _about_rows(table: Table) -> list[tuple[str, ...]]:
    columns = [(c.name, c.unit or "", c.description or "") for c in table.columns]
    return [("column", "unit", "description"), *columns, (), *meta_lines(table.meta)]
