"""Reads what the authors say about their submission, and writes a template for it."""

import configparser
from dataclasses import dataclass, field, replace
from pathlib import Path

from ..._data.columns import one_line
from ..._data.labels import read_label
from ..._document.errors import InputError
from ..tables.tidy import Table, TableColumn
from .figures import FigureTable, SubmittedFigure

_WHOLE = "submission"
_KEYS = ("title", "authors", "licence")
_TEMPLATE = """\
# mpltracker publish reads this file. Fill in what you like, and run the command again.
# A line that starts with # is ignored. To continue a long text, indent its next line.

[submission]
title =
authors =
licence =

# Each figure may have a caption. To correct a column's description, remove the # before its line.
# A unit in brackets, as in "Flux density [mJy]", is used if the column has none.
# For a quantity that has no unit, write "(dimensionless)".
# To keep every digit of some columns in the tables for the AAS, add a line like "exact = ra, dec".
"""


@dataclass(frozen=True)
class About:
    title: str = ""
    authors: str = ""
    licence: str = ""
    #: The entries of each figure's section.
    figures: dict[str, dict[str, str]] = field(default_factory=dict)
    #: The file's name, for messages.
    file: str = ""


def read_about(path: Path) -> About:
    parser = configparser.ConfigParser(interpolation=None, delimiters=["="], default_section="")
    # Column names differ by case.
    parser.optionxform = str  # type: ignore[assignment,method-assign]
    try:
        parser.read_string(path.read_text(encoding="utf-8-sig"), str(path))
    except UnicodeDecodeError:
        raise InputError(f"{path} is not text in UTF-8") from None
    except configparser.Error as error:
        raise InputError(f"{path} cannot be read: {one_line(str(error))}") from None
    sections = {
        name: {key: one_line(text) for key, text in parser[name].items()}
        for name in parser.sections()
    }
    whole = {k.replace("license", "licence"): v for k, v in sections.pop(_WHOLE, {}).items()}
    for key in whole.keys() - _KEYS:
        raise InputError(f"{path} has {key!r} under [{_WHOLE}], which takes {', '.join(_KEYS)}")
    for name in (name for name in sections if not name.startswith("figure ")):
        raise InputError(f"{path} has [{name}], which is neither [{_WHOLE}] nor [figure NAME]")
    figures = {name.removeprefix("figure ").strip(): own for name, own in sections.items()}
    title, authors, licence = (whole.get(key, "") for key in _KEYS)
    return About(title, authors, licence, figures, str(path))


def template(figures: list[SubmittedFigure]) -> str:
    lines = [_TEMPLATE]
    for figure in figures:
        lines += [f"[figure {figure.name}]", "caption ="]
        lines += [
            f"# column {key} = {one_line(column.description or '')}".rstrip()
            for key, column in _columns_by_key(figure).items()
        ]
        lines.append("")
    return "\n".join(lines)


def _columns_by_key(figure: SubmittedFigure) -> dict[str, TableColumn]:
    """Where a figure has several tables, a column's key starts with the number of its own."""
    return {
        f"{number}.{column.name}" if len(figure.tables) > 1 else column.name: column
        for number, each in enumerate(figure.tables, 1)
        for column in each.table.columns
        if column.source
    }


def described(figure: SubmittedFigure, about: About) -> SubmittedFigure:
    """Return a figure with its caption and its corrected descriptions."""
    entries = dict(about.figures.get(figure.name, {}))
    caption, columns = entries.pop("caption", ""), _columns_by_key(figure)
    place = f"{about.file}, under [figure {figure.name}],"

    def identity(key: str) -> int:
        if key not in columns:
            raise InputError(f"{place} names the column {key!r}. There are: {', '.join(columns)}")
        return id(columns[key])

    exact = set(map(identity, entries.pop("exact", "").replace(",", " ").split()))
    for key in (key for key in entries if not key.startswith("column ")):
        raise InputError(f"{place} has {key!r}. It takes caption, exact and column NAME")
    texts = {identity(key.split(None, 1)[1]): text for key, text in entries.items() if text}
    given = {"paper": about.title, "authors": about.authors, "licence": about.licence}
    meta = {key: text for key, text in {**given, "caption": caption}.items() if text}
    tables = [
        replace(
            _corrected(own, texts, meta),
            exact=frozenset(column.name for column in own.table.columns if id(column) in exact),
        )
        for own in figure.tables
    ]
    return replace(figure, caption=caption, tables=tables)


def _corrected(own: FigureTable, texts: dict[int, str], meta: dict[str, str]) -> FigureTable:
    units = {c.name: read_label(texts[id(c)])[1] for c in own.table.columns if id(c) in texts}

    def corrected(column: TableColumn) -> TableColumn:
        # An error has the unit of its value.
        main = column.name.removesuffix("_low").removesuffix("_high").removesuffix("_error")
        unit = column.unit or units.get(column.name) or units.get(main)
        if column.unit and units.get(column.name) not in (None, column.unit):
            raise InputError(
                f"The column {column.name} of {own.stem} is in {column.unit}, but its new "
                f"description says {units[column.name]}. Correct the figure's label instead."
            )
        is_number = column.values.dtype.kind in "iuf"
        description = texts.get(id(column), column.description)
        return replace(column, description=description, unit=unit if is_number else None)

    table = Table(list(map(corrected, own.table.columns)), {**own.table.meta, **meta})
    return replace(own, table=table, corrected=frozenset(units))
