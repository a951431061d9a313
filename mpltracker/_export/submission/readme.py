"""Writes a submission's README, which explains every file and every column."""

import textwrap
from collections.abc import Iterator
from dataclasses import dataclass

from ..._data.columns import one_line
from ..tables.tidy import Table, TableColumn
from .about import About
from .checklist import missing_values
from .figures import FigureTable, SubmittedFigure

_KEYS = {
    "frame": "The frame of the animation, counted from 0",
    "panel": "The panel that shows the row",
    "series": "The curve or set of marks that the row belongs to",
    "row": "The number of the row, counted from 0",
}


@dataclass(frozen=True)
class Described:
    """One file of a submission."""

    path: str
    text: str
    table: Table | None = None


def description_of(column: TableColumn) -> str:
    if column.source is None:
        return column.description or _KEYS.get(column.name, "")
    is_named = "name" in column.source or column.source["role"] not in ("x", "y", "z", "value")
    return column.description or (column.name if is_named else "The figure gives this no label")


def reader_notes(own: FigureTable) -> list[str]:
    """Return what a reader must know about a table. Advice to its authors is left out."""
    entries = filter(None, (series.source.get("entry") for series in own.series))
    notes = [n["text"] for entry in entries for n in entry.get("notes") or () if "lacks" not in n]
    looks = {
        f"“{each.name}” is drawn as: {each.source['style']}.": None
        for each in own.series
        if each.source.get("style", each.name) != each.name
    }
    return list(dict.fromkeys([*looks, *notes, *own.table.meta.get("warnings", ())]))


def readme(
    about: About,
    introduction: list[str],
    whole: list[Described],
    figures: list[tuple[SubmittedFigure, list[Described]]],
) -> str:
    lines = _heading(about.title or "The data behind the figures", "=")
    for text in (about.authors, about.licence and f"Licence: {about.licence}", *introduction):
        lines += [*_wrapped(text), ""] if text else []
    lines += [line for each in whole for line in _file(each)]
    for figure, files in figures:
        lines += ["", *_heading(figure.name, "-")]
        series = [series for own in figure.tables for series in own.series]
        for text in (figure.caption or figure.title or "", *dict.fromkeys(missing_values(series))):
            lines += [*_wrapped(text), ""] if text else []
        lines += [line for each in files for line in _file(each)]
        notes = dict.fromkeys(note for own in figure.tables for note in reader_notes(own))
        lines += (
            ["Notes", *(line for note in notes for line in _wrapped(note, "  - "))] if notes else []
        )
    return "\n".join(lines).rstrip() + "\n"


def _heading(text: str, rule: str) -> list[str]:
    lines = _wrapped(text)
    return [*lines, rule * max(map(len, lines)), ""]


def _file(file: Described) -> Iterator[str]:
    yield file.path
    rows = f" It has {len(file.table.columns[0].values)} rows." if file.table else ""
    yield from _wrapped(file.text + rows.replace(" 1 rows", " one row"), "  ")
    for column in file.table.columns if file.table else ():
        unit = column.meta.get("cds") or column.unit
        name = f"{column.name} (unit {unit})" if unit else column.name
        yield from _wrapped(f"{name}: {description_of(column)}", "  - ")
    yield ""


def _wrapped(text: str, start: str = "") -> list[str]:
    printable = "".join(filter(str.isprintable, one_line(text)))
    return textwrap.wrap(printable, 80, initial_indent=start, subsequent_indent=" " * len(start))
