"""Chooses a table's writer by the name of a format."""

import io
import re
from collections.abc import Callable

from .archives import ascii_table, astropy_table, changed_text, fits_bytes, ipac_text
from .delimited import csv_text, ecsv_text
from .mrt import mrt_text
from .separate import file_stems, sheet_names
from .sheet import workbook_bytes, xlsx_bytes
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
    "xlsx": "xlsx",
}
_WRITERS: dict[str, Callable[[Table], str | bytes]] = {
    "ascii.ecsv": ecsv_text,
    "ascii.csv": csv_text,
    "ascii.mrt": mrt_text,
    "ascii.ipac": ipac_text,
    "fits": fits_bytes,
    "xlsx": xlsx_bytes,
}
_LATEX = {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}


def table_bytes(table: Table, format: str) -> bytes:
    format = FORMATS.get(format.lower(), format)
    written = _WRITERS[format](table) if format in _WRITERS else _by_astropy(table, format)
    return written.encode() if isinstance(written, str) else written


def table_files(tables: dict[str, Table], format: str, stem: str) -> dict[str, bytes]:
    """Return the files for a figure's separate tables, by name. A workbook holds them all."""
    format = FORMATS.get(format.lower(), format)
    if format == "xlsx":
        sheets = dict(zip(sheet_names(list(tables)), tables.values(), strict=True))
        return {f"{stem or 'tables'}.xlsx": workbook_bytes(sheets)}
    names = ["_".join(filter(None, [stem, own])) for own in file_stems(list(tables))]
    return {
        f"{name}.{extension_of(format)}": table_bytes(table, format)
        for name, table in zip(names, tables.values(), strict=True)
    }


def extension_of(format: str) -> str:
    short = format.removeprefix("ascii.")
    return {"aastex": "tex", "latex": "tex", "ipac": "tbl"}.get(short, short)


def _by_astropy(table: Table, format: str) -> str:
    if format in ("ascii.latex", "ascii.aastex"):
        result = astropy_table(changed_text(table, _latex))
        result.rename_columns(result.colnames, [_latex(name) for name in result.colnames])
        result.meta = {}
    else:
        result = astropy_table(ascii_table(table))
    text = io.StringIO()
    result.write(text, format=format)
    return text.getvalue()


def _latex(text: str) -> str:
    return re.sub(
        r"[\\~^#$%&_{}]",
        lambda match: _LATEX.get(match[0], f"\\{match[0]}"),
        " ".join(text.split()),
    )
