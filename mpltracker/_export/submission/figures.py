"""The figures of a submission, with their tables."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from ..._data.labels import column_name
from ..tables.naming import NamedSeries
from ..tables.separate import file_stems, is_in_a_table, separate_tables
from ..tables.tidy import StoredFigure, Table, TableColumn, tidy_table

_RESERVED = re.compile(r"con|prn|aux|nul|com\d|lpt\d", re.IGNORECASE)


@dataclass(frozen=True)
class FigureTable:
    name: str
    #: The name of its files, without an extension.
    stem: str
    table: Table
    series: list[NamedSeries]
    #: The names of the columns that the authors have described themselves.
    corrected: frozenset[str] = frozenset()
    #: The names of the columns that the authors do not want rounded.
    exact: frozenset[str] = frozenset()


@dataclass(frozen=True)
class SubmittedFigure:
    #: A name that is safe for a file, and that no other figure has.
    name: str
    #: The input that it came from, as the user gave it.
    source: str
    tables: list[FigureTable]
    title: str | None = None
    caption: str = ""
    warnings: list[str] = field(default_factory=list)


def submitted_figure(name: str, source: str, data: StoredFigure) -> SubmittedFigure:
    chosen = list(filter(is_in_a_table, data.frames or data.series))
    groups = separate_tables(chosen, data.views)
    stems = [f"{name}_{own}" for own in file_stems(list(groups))] if len(groups) > 1 else [name]
    tables = [
        FigureTable(table, stem, tidy_table(data, series, {}), series)
        for (table, series), stem in zip(groups.items(), stems, strict=False)
    ]
    return SubmittedFigure(name, source, tables, data.title, warnings=data.warnings)


def label_of(column: TableColumn) -> str:
    """Return the part of a column's description that comes from the figure's own label."""
    detail = (column.source and column.source.get("detail")) or ""
    return (column.description or "").removesuffix(detail).removesuffix(": ")


def file_namer(taken: Iterable[str] = ()) -> Callable[[str], str]:
    """Return a function that makes safe names, which differ also where case does not count."""
    used = set(taken)

    def unique(text: str) -> str:
        stem = column_name(text) or "figure"
        stem = f"{stem}_" if _RESERVED.fullmatch(stem) else stem
        name, number = stem, 1
        while name.casefold() in used:
            number += 1
            name = f"{stem}_{number}"
        used.add(name.casefold())
        return name

    return unique
