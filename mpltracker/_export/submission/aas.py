"""Writes the data behind a figure for the AAS journals: machine-readable tables, and images."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..._data.columns import one_line
from ..._data.labels import plain_text
from ..tables.mrt import Heading, mrt_text
from ..tables.naming import unique_namer
from ..tables.tidy import Table, TableColumn, series_shape
from . import digits
from .about import About
from .cds_units import cds_unit
from .figures import FigureTable, SubmittedFigure, label_of
from .images import fits_image, is_image
from .readme import Described, description_of, reader_notes

_PREFIXES = {"_error": "e_", "_error_low": "e_", "_error_high": "E_"}
_FLAGS = {"_is_upper_limit": "<", "_is_lower_limit": ">"}
_QUOTES = str.maketrans({"“": '"', "”": '"', "±": "+/-", "−": "-"})


def aas_files(figure: SubmittedFigure, about: About) -> Iterator[tuple[Described, bytes]]:
    for own in figure.tables:
        title = f"Data behind {figure.name}" + (f": {own.name}" if len(figure.tables) > 1 else "")
        notes = [figure.caption, *reader_notes(own), about.licence and f"Licence: {about.licence}"]
        notes = [text.translate(_QUOTES) for text in notes if text]
        if all(map(is_image, own.series)):
            yield from _images(own, [about.title, about.authors, title, *notes])
            continue
        name = f"{own.stem}.txt"
        table = Table(_columns(own), {"title": title})
        heading = Heading(about.title, about.authors, name, (*notes, digits.RULE))
        yield Described(name, f"The table “{own.name}”.", table), mrt_text(table, heading).encode()


def _images(own: FigureTable, comments: list[str]) -> Iterator[tuple[Described, bytes]]:
    for number, series in enumerate(own.series, 1):
        name = f"{own.stem}_{number}.fits" if len(own.series) > 1 else f"{own.stem}.fits"
        what = f"The {plain_text(series.name)} in {plain_text(series.panel)}, with every digit."
        yield Described(name, what), fits_image(series, own.table, [*filter(None, comments), what])


def _columns(own: FigureTable) -> list[TableColumn]:
    lengths = [math.prod(series_shape(series.source)) for series in own.series]
    table = _without_limit_arrows(own.table)
    columns = {column.name: column for column in digits.rounded(table, lengths, own.exact).columns}
    unique, result = unique_namer("_"), []
    for number, column in enumerate(columns.values(), 1):
        if _split(column, columns)[1]:
            continue
        name = unique(column.name if column.name.isascii() else f"col{number}")
        result += _flag(name, column, columns)
        result.append(_spelled(replace(column, name=name), column))
        for ending, prefix in _PREFIXES.items():
            error = columns.get(column.name + ending)
            if error and _split(error, columns)[1]:
                result.append(_spelled(replace(error, name=unique(prefix + name)), column))
    return result


def _split(column: TableColumn, columns: dict[str, TableColumn]) -> tuple[str, str]:
    """Return the name of the value that a column is the error or the flag of, and its ending."""
    ending = column.source["role"][1:] if column.source else ""
    main = column.name.removesuffix(ending)
    is_attached = ending in {**_PREFIXES, **_FLAGS} and main != column.name and main in columns
    return (main, ending) if is_attached else (column.name, "")


def _without_limit_arrows(table: Table) -> Table:
    """The error bar of a limit is only the length of its arrow."""
    columns = {column.name: column for column in table.columns}
    for flag in table.columns:
        main, ending = _split(flag, columns)
        for name in (main + each for each in _PREFIXES if ending in _FLAGS):
            if error := columns.get(name):
                values = np.ma.masked_where(np.ma.filled(flag.values, False), error.values)
                columns[name] = replace(error, values=values)
    return Table(list(columns.values()), table.meta)


def _flag(name: str, column: TableColumn, columns: dict[str, TableColumn]) -> list[TableColumn]:
    signs = np.full(len(column.values), "")
    for ending, sign in _FLAGS.items():
        if flag := columns.get(column.name + ending):
            signs[np.ma.filled(flag.values, False)] = sign
    text = f"Limit flag on {name}: < for an upper limit, and > for a lower one"
    return [TableColumn(f"l_{name}", None, text, values=signs)] if (signs != "").any() else []


def _spelled(column: TableColumn, main: TableColumn) -> TableColumn:
    """An error has the unit of its value, also where that is a logarithm."""
    unit = cds_unit(column.unit, label_of(main)) if column.values.dtype.kind in "iuf" else None
    text = one_line(description_of(column)).translate(_QUOTES) or None
    return replace(column, description=text, meta={"cds": unit} if unit else {})
