"""What a recording gives besides a figure: its data, and a program."""

import io
import sys
import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from .._document.arrays import Array
from .._document.errors import InputError
from .._document.files import FileName, write_atomically
from .._document.generated import resolved
from .._document.reader import Recording
from .._export.recording.plain import Checker, checked
from .._export.recording.redraw import drawn
from .._export.script import Script
from .._export.tables.figures import figure_data
from .._export.tables.formats import FORMATS
from .._export.tables.naming import NamedSeries, unique_namer
from .._export.tables.separate import is_in_a_table, separate_tables
from .._export.tables.tidy import StoredFigure, Table, in_rows, series_shape, tidy_table

Item = TypeVar("Item")


@dataclass(frozen=True)
class Series:
    """The data behind one plotting call. A grid's columns have its rows and columns."""

    name: str
    panel: str
    #: The position of its figure in the recording.
    figure: int
    #: The function that drew it.
    call: str
    columns: dict[str, Array]
    #: For the columns that have one.
    units: dict[str, str]


def warn(message: str) -> None:
    """Warn at the line that called into this package."""
    caller = sys._getframe()
    level = 1
    while caller.f_back and caller.f_globals.get("__name__", "").startswith("mpltracker."):
        caller, level = caller.f_back, level + 1
    warnings.warn(message, stacklevel=level)


def warn_of(problems: Iterable[str]) -> None:
    """Give one warning, however much there is to tell."""
    if distinct := dict.fromkeys(problems):
        warn(" ".join(distinct))


def chosen(figures: Sequence[Item], position: int | None) -> Item:
    if not figures:
        raise InputError("The recording draws no figure.")
    if position is None and len(figures) > 1:
        warn(f"The recording has {len(figures)} figures; this is the last. Pick one with figure=.")
    if position is not None and not -len(figures) <= position < len(figures):
        raise InputError(
            f"There is no figure {position}: the recording has {len(figures)}, from 0."
        )
    return figures[-1 if position is None else position]


def _figures(recording: Recording) -> list[StoredFigure]:
    figures = figure_data(recording, drawn)
    for message in dict.fromkeys(text for data in figures for text in data.warnings):
        warn(message)
    return figures


def _whole(values: Array, series: resolved.SeriesOutput) -> Array:
    shape = series_shape(series)
    return in_rows(values, shape).reshape(shape)


def series(recording: Recording) -> list[Series]:
    figures = enumerate(_figures(recording))
    with recording.reading():
        return [
            _public(named, number)
            for number, data in figures
            for named in data.series
            # Programs unpack this list, and earlier releases had no reference lines in it.
            if not (named.source.get("extra") and named.source.get("auxiliary"))
        ]


def _public(named: NamedSeries, figure: int) -> Series:
    unique = unique_namer("_")
    columns = {unique(column.name): column for column in named.columns}
    values = {name: _whole(column.values, named.source) for name, column in columns.items()}
    units = {name: column.unit for name, column in columns.items() if column.unit}
    return Series(named.name, named.panel, figure, named.source["call"], values, units)


def _as_plotted(column: resolved.SeriesColumn) -> Array:
    plotted = column.get("plotted")
    return column["values"] if plotted is None else plotted


def pairs(recording: Recording) -> list[list[Any]]:
    """Return x and y as they were plotted, one pair for each artist, as the original did."""
    found = []
    for each, is_from_lists in (each for data in _figures(recording) for each in data.stored):
        along = [
            [c for c in each["columns"] if name in (c.get("axis"), c["role"])] for name in "xy"
        ]
        is_level = each["columns"][0]["role"] == "level"
        is_derived = each.get("merged") or each.get("extra") or is_level
        with recording.reading():
            if all(along) and len(series_shape(each)) == 1 and not is_derived:
                arrays = [_whole(_as_plotted(own[0]), each) for own in along]
                # The original gave lists back as lists.
                found.append([a.tolist() if is_from_lists else a for a in arrays])
    return found


def table(
    recording: Recording,
    figure: int | None,
    names: Iterable[str] | None,
    meta: Mapping[str, object],
) -> Table:
    data = chosen(figure_data(recording, drawn), figure)
    with recording.reading():
        return table_of(data, names, meta)


def table_of(data: StoredFigure, names: Iterable[str] | None, meta: Mapping[str, object]) -> Table:
    every = data.frames or data.series
    wanted = [named for named in every if not named.source.get("auxiliary")]
    if names is not None:
        checked = _known(names, [named.name for named in every])
        wanted = [named for named in every if named.name in checked]
    result = tidy_table(data, wanted, meta)
    for message in data.warnings:
        warn(message)
    return result


def _known(names: Iterable[str], known: list[str]) -> list[str]:
    names = [names] if isinstance(names, str) else list(names)
    if unknown := [name for name in names if name not in known]:
        raise InputError(f"The figure has no series {unknown[0]!r}. It has: {', '.join(known)}.")
    return names


def tables(
    recording: Recording,
    figure: int | None,
    names: Iterable[str] | None,
    meta: Mapping[str, object],
) -> dict[str, Table]:
    data = chosen(figure_data(recording, drawn), figure)
    with recording.reading():
        return tables_of(data, names, meta)


def tables_of(
    data: StoredFigure, names: Iterable[str] | None, meta: Mapping[str, object]
) -> dict[str, Table]:
    every = data.frames or data.series
    wanted = list(filter(is_in_a_table, every))
    if names is not None:
        # A series answers to its name in its own table, and to that in the combined one.
        entered = [(s, entry["series"]) for s in wanted if (entry := s.source.get("entry"))]
        known = [*(name for _, name in entered), *(named.name for named in every)]
        checked = _known(names, list(dict.fromkeys(known)))
        picked = {id(named) for named, name in entered if name in checked}
        wanted = [named for named in every if named.name in checked or id(named) in picked]
    if not wanted:
        raise InputError(" ".join(["The figure has no data to export.", *data.warnings]))
    groups = separate_tables(wanted, data.views)
    result = {name: tidy_table(data, own, meta) for name, own in groups.items()}
    for message in data.warnings:
        warn(message)
    return result


def table_format(filename: FileName, given: str | None) -> str:
    """Return the format that was given, or else the one that the file's extension names."""
    extension = Path(filename).suffix.lower().removeprefix(".")
    # No program opens ECSV under the name of a workbook.
    if given is not None and (given, extension) != ("ascii.ecsv", "xlsx"):
        return given
    if extension == "csv":
        # Programs that wrote this name with an earlier release expect ECSV in the file.
        warn(
            f"{Path(filename).name} holds ECSV: values separated by commas, below a header of "
            'lines that start with "#". For plain CSV, pass format="ascii.csv".'
        )
        return "ascii.ecsv"
    return FORMATS.get(extension, "ascii.ecsv")


def script(recording: Recording, filename: FileName | None, check: Checker = checked) -> str | None:
    if filename is None:
        calls, differences = _calls_to_write(recording, check)
        program = Script(calls)
        warn_of([*differences, *program.problems])
        return program.text(differences)
    files, problems = script_files(recording, Path(filename).name, check)
    warn_of(problems)
    for name, content in reversed(files.items()):
        write_atomically(Path(filename).with_name(name), content)
    return None


def _calls_to_write(recording: Recording, check: Checker) -> tuple[Recording, list[str]]:
    """A log of calls alone has no picture to compare with, so nothing needs to run."""
    if not any("outputs" in call for call in recording.calls):
        return recording, []
    try:
        return check(recording)
    except (InputError, RuntimeError) as error:
        return recording, [f"The calls could not be checked: {error}."]


def script_files(
    recording: Recording, name: str, check: Checker
) -> tuple[dict[str, bytes], list[str]]:
    """Return a program and any file of its arrays, by their names, and the problems."""
    data_file = Path(name).with_suffix(".npz").name
    calls, differences = _calls_to_write(recording, check)
    program = Script(calls, data_file)
    files = {name: program.text(differences).encode()}
    if program.arrays:
        stream = io.BytesIO()
        np.savez_compressed(stream, **program.arrays)  # type: ignore[arg-type]
        files[data_file] = stream.getvalue()
    return files, [*differences, *program.problems]
