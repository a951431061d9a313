"""Writes the AAS machine-readable table. astropy's writer cuts digits, and fails on NaN."""

import re
import warnings
from decimal import Decimal

import numpy as np

from .archives import ascii_table, astropy_table, escaped, with_row_numbers, within_int64
from .delimited import number_texts
from .tidy import Table, TableColumn

_RULE = "-" * 80


def mrt_text(table: Table) -> str:
    title = escaped(" ".join(str(table.meta.get("title", "")).split()))
    table = with_row_numbers(ascii_table(table))
    units = [column.unit for column in astropy_table(table).itercols()]
    entries, cells, start = [], [], 1
    for column, unit in zip(table.columns, units, strict=True):
        form, texts = _cells(column)
        end = start + len(texts[0]) - 1
        entries.append((f"{start:4}-{end:4}", form, *_described(column, unit)))
        cells.append(texts)
        start = end + 2
    headings = ("   Bytes", "Format", "Units", "Label", "Explanations")
    widths = [max(map(len, own)) for own in zip(headings, *entries, strict=True)]
    heading, *described = [
        " ".join(map(str.ljust, row, widths)).rstrip() for row in (headings, *entries)
    ]
    lines = ["Title: ", "Authors: ", f"Table: {title}", "=" * 80]
    lines += [
        "Byte-by-byte Description of file: table.dat",
        _RULE,
        heading,
        _RULE,
        *described,
        _RULE,
    ]
    lines += [" ".join(row) for row in zip(*cells, strict=True)]
    return "".join(f"{line}\n" for line in lines)


def _described(column: TableColumn, unit: object) -> tuple[str, str, str]:
    text, written = column.description or column.name, "---"
    if unit is not None:
        try:
            written = format(unit, "cds")
            if " " in written:
                raise ValueError(written)
        except ValueError:
            warnings.warn(f"MRT has no unit {unit}, so it is in the description.", stacklevel=2)
            text, written = f"{text} ({unit})", "---"
    # A leading [, ?, + or * would be read as limits, a null value, an order or a note.
    text = re.sub(r"^(?=[^A-Za-z0-9])", "As labelled: ", text)
    may_be_blank = np.ma.is_masked(column.values) or (
        column.values.dtype.kind == "U" and "" in column.values
    )
    return written, column.name, f"? {text}" if may_be_blank else text


def _cells(column: TableColumn) -> tuple[str, list[str]]:
    """Return a column's Fortran format, and its values in that width."""
    kind, missing = column.values.dtype.kind, np.ma.getmaskarray(column.values)
    letter, decimals = "A", ""
    if kind == "U":
        texts = np.ma.getdata(column.values).tolist()
    elif kind == "f":
        letter, decimals, texts = _floats(column)
    else:
        letter, texts = "I", number_texts(np.ma.getdata(within_int64(column, "MRT")))
    texts = ["" if absent else text for text, absent in zip(texts, missing, strict=True)]
    # STILTS chooses a column's type by its width, and would give a narrow one single precision.
    width = max(*map(len, texts), 9 if kind == "f" else 1)
    pad = str.ljust if kind == "U" else str.rjust
    return f"{letter}{width}{decimals}", [pad(text, width) for text in texts]


def _floats(column: TableColumn) -> tuple[str, str, list[str]]:
    """Write floats with as many digits as the longest of them needs."""
    shortest = number_texts(np.ma.filled(column.values, 0))
    parts = [np.format_float_scientific(float(text), trim="-").partition("e") for text in shortest]
    digits = [(len(m.lstrip("-").replace(".", "")) - 1, int(e)) for m, _, e in parts if e]
    decimals = max([1, *(count - power for count, power in digits)])
    is_compact = decimals <= 17 and all(power < 16 for _, power in digits)
    if not is_compact:
        decimals = max(1, *(count for count, _ in digits))
    style = "f" if is_compact else "E"
    # As a decimal, a number is padded with zeros, and not with the digits of its binary form.
    texts = [
        format(Decimal(text), f".{decimals}{style}") if power else text
        for text, (_, _, power) in zip(shortest, parts, strict=True)
    ]
    return style.upper(), f".{decimals}", texts
