"""Hands a table to astropy, and writes FITS and IPAC so that every value comes back."""

import io
import re
import textwrap
from collections import OrderedDict
from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from ..._document.arrays import Array
from ..._document.errors import InputError
from .delimited import number_texts
from .naming import unique_namer
from .tidy import Table, TableColumn, meta_lines

if TYPE_CHECKING:
    import astropy.table

#: What a fixed-width ASCII file cannot hold, or its readers take for padding, a rule or a null.
_UNSAFE = re.compile(r"[^ -{}~]|^ | $|^[-=](?=[-=]{5})|^n(?=ull$)|\\(?=u[0-9a-f]{4}|U[0-9a-f]{8})")
_LONGEST_FITS_NAME = 68
_LONGEST_IPAC_NAME = 40
_MOST_FITS_COLUMNS = 999


def astropy_table(table: Table) -> "astropy.table.Table":
    try:
        import astropy.table
    except ImportError:
        raise ImportError("This needs astropy. Install it with: pip install astropy") from None
    result = astropy.table.Table(meta=OrderedDict(table.meta))
    for column in table.columns:
        masked = np.ma.is_masked(column.values)
        kind = astropy.table.MaskedColumn if masked else astropy.table.Column
        values = column.values if masked else np.ma.getdata(column.values)
        result[column.name] = kind(
            values, unit=column.unit, description=column.description, meta=column.meta
        )
    return result


def changed_text(table: Table, change: Callable[[str], str]) -> Table:
    def changed(column: TableColumn) -> TableColumn:
        values = column.values
        if values.dtype.kind == "U":
            distinct, where = np.unique(np.ma.getdata(values), return_inverse=True)
            texts = np.array([change(text) for text in distinct.tolist()], str)[where]
            values = np.ma.array(texts, mask=np.ma.getmask(values))
        return replace(
            column, values=values, description=column.description and change(column.description)
        )

    return Table(list(map(changed, table.columns)), table.meta)


def ascii_table(table: Table) -> Table:
    """Return the table in ASCII, with its metadata as comments."""
    comments = [escaped(f"{key}: {line}") for key, line in meta_lines(table.meta)]
    unique = unique_namer("_", [column.name for column in table.columns])
    columns = [
        column if column.name.isascii() else _renamed(column, unique(f"col{number}"))
        for number, column in enumerate(table.columns, 1)
    ]
    return Table(changed_text(Table(columns, {}), escaped).columns, {"comments": comments})


def _renamed(column: TableColumn, name: str) -> TableColumn:
    return replace(column, name=name, description=column.description or column.name)


def escaped(text: str) -> str:
    def code(match: re.Match[str]) -> str:
        number = ord(match[0])
        return f"\\u{number:04x}" if number <= 0xFFFF else f"\\U{number:08x}"

    return _UNSAFE.sub(code, text)


def with_row_numbers(table: Table) -> Table:
    """Readers skip a blank line, so a row with no value at all needs one."""
    blanks = [
        np.ma.getmaskarray(c.values)
        | (c.values.dtype.kind == "U" and np.ma.getdata(c.values) == "")
        for c in table.columns
    ]
    if not np.all(blanks, axis=0).any():
        return table
    name = unique_namer("_", [column.name for column in table.columns])("row")
    return Table([TableColumn(name, values=np.arange(len(blanks[0]))), *table.columns], table.meta)


def within_int64(column: TableColumn, format: str) -> Array:
    if (
        column.values.dtype == np.uint64
        and (np.ma.compressed(column.values) >> np.uint64(63)).any()
    ):
        raise InputError(
            f"{format} has no integers as large as those of the column {column.name!r}. "
            "Write ECSV, FITS or XLSX instead."
        )
    return np.ma.array(column.values).astype(np.int64)


def _shortened(columns: list[TableColumn], longest: int) -> list[TableColumn]:
    """Cut the middle out of long names. The whole name goes into the description."""
    unique = unique_namer("_", [column.name for column in columns])
    return [
        column
        if len(column.name) <= longest
        else replace(
            column,
            name=unique(f"{column.name[: longest - 17]}_{column.name[-12:].lstrip('_')}"),
            description=": ".join(filter(None, [column.name, column.description])),
        )
        for column in columns
    ]


def fits_bytes(table: Table) -> bytes:
    table = ascii_table(table)
    unique = unique_namer("_", [column.name for column in table.columns])
    columns = [stored for column in table.columns for stored in _fits_columns(column, unique)]
    if len(columns) > _MOST_FITS_COLUMNS:
        raise InputError(
            f"FITS holds {_MOST_FITS_COLUMNS} columns, and this table has {len(columns)}."
        )
    result = astropy_table(Table(_shortened(columns, _LONGEST_FITS_NAME), table.meta))
    for column in result.itercols():
        if hasattr(column, "mask"):
            column.fill_value = "" if column.dtype.kind == "U" else _unused(column)
    stream = io.BytesIO()
    result.write(stream, format="fits")
    return stream.getvalue()


def _fits_columns(column: TableColumn, unique: Callable[[str], str]) -> list[TableColumn]:
    values, mask = column.values, np.ma.getmaskarray(column.values)
    kind, size = values.dtype.kind, values.dtype.itemsize
    # astropy takes int8 for booleans. A wider type also leaves a number free to mean "missing",
    # which readers do not agree on for unsigned ones.
    if kind in "iu" and size < 8 and (values.dtype == np.int8 or mask.any()):
        values = values.astype(f"i{2 * size}")
    if not mask.any() or values.dtype.kind in "iU":
        return [replace(column, values=values, meta={})]
    # Otherwise FITS has NaN for a missing number too.
    filled = np.ma.filled(values, np.nan if kind == "f" else 0)
    return [
        replace(column, values=filled, meta={}),
        TableColumn(unique(f"{column.name}_missing"), values=mask),
    ]


def _unused(integers: Array) -> int:
    taken = set(np.ma.compressed(integers).tolist())
    limits = np.iinfo(integers.dtype)
    return next(number for number in range(limits.min, limits.max) if number not in taken)


def ipac_text(table: Table) -> str:
    table = with_row_numbers(ascii_table(table))
    columns = _shortened(table.columns, _LONGEST_IPAC_NAME)
    described = [
        f"{c.name}: {c.description}" for c in columns if c.description not in (None, c.name)
    ]
    comments = [*table.meta["comments"], *described]
    lines = [f"\\ {line}" for comment in comments for line in textwrap.wrap(comment, 78)]
    cells = [_ipac_cells(column) for column in columns]
    widths = [max(map(len, own)) for own in cells]
    for number, row in enumerate(zip(*cells, strict=True)):
        bar = "|" if number < 4 else " "
        lines.append(bar + bar.join(map(str.rjust, row, widths)) + bar)
    return "".join(f"{line}\n" for line in lines)


def _ipac_cells(column: TableColumn) -> list[str]:
    """Return the four headings of a column, and then its values."""
    kind = column.values.dtype.kind
    if kind in "iu":
        column = replace(column, values=within_int64(column, "IPAC"))
    data = np.ma.getdata(column.values)
    texts = data.tolist() if kind == "U" else number_texts(data)
    missing = np.ma.getmaskarray(column.values)
    cells = [
        "null" if absent or not text else text for text, absent in zip(texts, missing, strict=True)
    ]
    type_name = {"i": "long", "u": "long", "f": "double"}.get(kind, "char")
    return [column.name, type_name, escaped(column.unit or ""), "null", *cells]
