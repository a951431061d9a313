"""Writes the AAS machine-readable table. astropy's writer cuts digits, and fails on NaN."""

import re
import textwrap
import warnings
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from ..._document.arrays import Array
from .archives import ascii_table, astropy_table, escaped, with_row_numbers, within_int64
from .delimited import number_texts
from .tidy import Table, TableColumn

_RULE = "-" * 80


@dataclass(frozen=True)
class Heading:
    """What a file says about the paper that it belongs to."""

    title: str = ""
    authors: str = ""
    file: str = "table.dat"
    notes: tuple[str, ...] = ()


def mrt_text(table: Table, heading: Heading = Heading()) -> str:
    """A column's ``meta["cds"]`` is its unit as it must be written."""
    title = str(table.meta.get("title", ""))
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
    names, *described = [
        " ".join(map(str.ljust, row, widths)).rstrip() for row in (headings, *entries)
    ]
    about = {"Title": heading.title, "Authors": heading.authors, "Table": title}
    lines = [line for key, text in about.items() for line in _paragraph(f"{key}: ", text)]
    lines += [
        "=" * 80,
        f"Byte-by-byte Description of file: {escaped(heading.file)}",
        _RULE,
        names,
        _RULE,
        *described,
        _RULE,
    ]
    for number, note in enumerate(heading.notes, 1):
        lines += _paragraph(f"Note ({number}): ", note)
    lines += [_RULE] * bool(heading.notes)
    lines += [" ".join(row) for row in zip(*cells, strict=True)]
    return "".join(f"{line}\n" for line in lines)


def _paragraph(start: str, text: str) -> list[str]:
    words = escaped(" ".join(text.split()))
    return textwrap.wrap(words, 80, initial_indent=start, subsequent_indent="    ") or [start]


def _described(column: TableColumn, unit: object) -> tuple[str, str, str]:
    text, written = column.description or column.name, column.meta.get("cds", "---")
    if unit is not None and "cds" not in column.meta:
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
    numbers = [Decimal(text) for text in shortest]
    powers = np.array([n.adjusted() if n.is_finite() and n else 0 for n in numbers], int)
    needed = np.array([len(n.normalize().as_tuple().digits) - 1 for n in numbers], int)
    needed = np.maximum(needed, 0)
    # Zeros behind a rounded value would claim digits that it does not have.
    rounded = np.full(len(numbers), np.nan) if column.decimals is None else column.decimals
    is_rounded = np.isfinite(rounded) & ~np.ma.getmaskarray(column.values)

    def places(own: Array, of_rounded: Array) -> list[int]:
        shared = own[~is_rounded].max(initial=1)
        return list(map(int, np.where(is_rounded, np.maximum(of_rounded, 0), shared)))

    style, own = "f", places(needed - powers, rounded)
    most = max(own, default=1)
    if most > (10 if is_rounded.any() else 17) or powers.max(initial=0) >= 16:
        style, own = "E", places(needed, rounded + powers)
        most = max(own)
    texts = [
        _number(number, count, most, style) if number.is_finite() else text
        for number, count, text in zip(numbers, own, shortest, strict=True)
    ]
    return style.upper(), f".{most}", texts


def _number(number: Decimal, places: int, most: int, style: str) -> str:
    """A decimal is padded with zeros, and not with the digits of a binary form."""
    text = format(number or float(number), f".{places}{style}")
    # Fortran would read a number without a point as a multiple of its last decimal place.
    text = text if places else re.sub("(?=E)|$", ".", text, count=1)
    return text + " " * (most - places) if style == "f" else text
