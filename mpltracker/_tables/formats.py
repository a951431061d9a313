"""Hands a table to astropy, and writes it in the formats that journals and archives take."""

import io
import re
import warnings
from collections import OrderedDict
from typing import Any

import numpy as np

from .delimited import csv_text, ecsv_text
from .tidy import Table

#: astropy's names, by the short names and file extensions that mean them.
FORMATS = {
    "ecsv": "ascii.ecsv",
    "csv": "ascii.csv",
    "mrt": "ascii.mrt",
    "aastex": "ascii.aastex",
    "latex": "ascii.latex",
    "tex": "ascii.latex",
    "ipac": "ascii.ipac",
    "tbl": "ascii.ipac",
    "fits": "fits",
}
_LATEX = {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}


def astropy_table(table: Table) -> Any:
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


def table_bytes(table: Table, format: str) -> bytes:
    format = FORMATS.get(format.lower(), format)
    if format in ("ascii.ecsv", "ascii.csv"):
        return (ecsv_text if format == "ascii.ecsv" else csv_text)(table).encode()
    result = astropy_table(table)
    notes = _notes(result.meta)
    result.meta = {"comments": [_ascii(note) for note in notes]}
    if format in ("ascii.latex", "ascii.aastex"):
        _change_text(result, _latex)
        result.rename_columns(result.colnames, [_latex(name) for name in result.colnames])
        result.meta = {}
    else:
        _change_text(result, _ascii)
    if format == "fits":
        stream = io.BytesIO()
        # Otherwise FITS has NaN for a missing number too.
        both = {
            c.name: "data_mask"
            for c in result.itercols()
            if hasattr(c, "mask") and c.dtype.kind in "fb"
        }
        for name in both:
            result.add_column(
                result[name].mask, index=result.colnames.index(name) + 1, name=f"{name}_missing"
            )
            result[name] = result[name].filled(np.nan if result[name].dtype.kind == "f" else False)
        for column in result.itercols():
            column.meta = {}
        result.write(stream, format=format)
        return stream.getvalue()
    if format == "ascii.mrt":
        _prepare_mrt(result)
    text = io.StringIO()
    result.write(text, format=format)
    return text.getvalue().encode()


def _notes(meta: dict[str, Any]) -> list[str]:
    def line(item: Any) -> str:
        return (
            ", ".join(f"{k} {v}" for k, v in item.items()) if isinstance(item, dict) else str(item)
        )

    lists = {key: value if isinstance(value, list) else [value] for key, value in meta.items()}
    return [f"{key}: {line(item)}" for key, items in lists.items() for item in items]


def _change_text(table: Any, change: Any) -> None:
    for column in list(table.itercols()):
        column.description = column.description and change(column.description)
        if column.dtype.kind == "U":
            distinct, where = np.unique(np.asarray(column), return_inverse=True)
            values = np.array([change(text) for text in distinct.tolist()], str)[where]
            options = {"mask": column.mask} if hasattr(column, "mask") else {}
            table[column.name] = type(column)(
                values, unit=column.unit, description=column.description, **options
            )


def _ascii(text: str) -> str:
    """Write as an escape whatever a fixed-width ASCII file cannot hold."""
    return re.sub(r"[^ -{}~]", lambda match: f"\\u{ord(match[0]):04x}", text)


def _latex(text: str) -> str:
    return re.sub(
        r"[\\~^#$%&_{}]",
        lambda match: _LATEX.get(match[0], f"\\{match[0]}"),
        " ".join(text.split()),
    )


def _prepare_mrt(table: Any) -> None:
    """Give floats formats that keep every digit: astropy's own guess may cut them."""
    for column in list(table.itercols()):
        if column.dtype.kind == "b":
            table[column.name] = column = column.astype(int)
        if column.unit is not None:
            try:
                column.unit.to_string("cds")
            except ValueError:
                warnings.warn(
                    f"MRT has no unit {column.unit}, so it is in the description.", stacklevel=2
                )
                column.description, column.unit = (
                    f"{column.description or column.name} ({column.unit})",
                    None,
                )
        if column.dtype.kind != "f":
            continue
        values = np.ma.compressed(column)
        values = values[np.isfinite(values)]
        written = [
            np.format_float_scientific(value, trim="-").partition("e")
            for value in np.unique(values)
        ]
        digits = [len(mantissa.lstrip("-").replace(".", "")) - 1 for mantissa, _, _ in written]
        exponents = [int(exponent) for _, _, exponent in written]
        decimals = max((d - e for d, e in zip(digits, exponents, strict=True)), default=1)
        compact = decimals <= 17 and max(exponents, default=0) < 16
        column.format = f".{max(decimals, 1)}f" if compact else f".{max(max(digits), 1)}e"
