"""Chooses a table's writer by the name of a format."""

import io
import re
from collections.abc import Callable

from .archives import ascii_table, astropy_table, changed_text, fits_bytes, ipac_text
from .delimited import csv_text, ecsv_text
from .mrt import mrt_text
from .sheet import xlsx_bytes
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
