"""Writes the series as outputs."""

from collections.abc import Iterable

import numpy as np
from matplotlib.artist import Artist
from matplotlib.container import BarContainer, Container

from ..._capture.views import DIMENSIONS
from ..._document.arrays import Array
from ..._document.generated import resolved
from ..._record.log.metadata import SourceRows
from ..figure_data import FigureData, TableEntry
from ..series import Places, Series, SeriesColumn, Shape


def series_outputs(data: FigureData) -> list[tuple[Artist, resolved.SeriesOutput]]:
    """Return the output of each series, with the first artist of its call."""
    found = {}
    for series in data.series:
        output = _series_output(series, data.entries.get(series.order))
        found[series.order] = series.plot.artists[0], output
        for line in series.batch[1:]:
            copy = _output_like(output, line, data.entries.get(line.order))
            found[line.order] = line.plot.artists[0], copy
    outputs = [found[order] for order in sorted(found)]
    for order, (_, output) in enumerate(outputs):
        output["order"] = order
    return outputs


def _output_like(
    first: resolved.SeriesOutput, line: Series, entry: TableEntry | None
) -> resolved.SeriesOutput:
    """Copy the output of a batch's first line, with another line's values and places."""
    own = {column.role: column.values.array for column in line.columns}

    def with_own(columns: Iterable[resolved.SeriesColumn]) -> list[resolved.SeriesColumn]:
        return [{**c, "values": own[c["role"]]} if c["role"] in own else c for c in columns]

    output: resolved.SeriesOutput = {
        **first,
        "group": line.plot.groups.number(line.artist),
        "columns": with_own(first["columns"]),
        "artist": _editable(line),
        "at": _drawn_at(line, line.at),
    }
    if entry and (shown := first.get("entry")):
        own["part"] = np.array([entry.first_part], np.int64)
        columns = with_own(shown.get("columns") or ()) or None
        output["entry"] = {**shown, "rank": entry.rank, "columns": columns}
    return output


def _series_output(series: Series, entry: TableEntry | None) -> resolved.SeriesOutput:
    plot, is_whole = series.plot, not series.is_part
    # A part's values are in its owner. It stays for edits, and for `get_data`.
    columns = _in_reading_order(series) if is_whole else _first_along_each_axis(series)
    output: resolved.SeriesOutput = {
        "type": "series",
        "order": 0,
        "axes": plot.view.number,
        "group": None if series.artist is None else plot.groups.number(series.artist),
        "call": plot.function,
        "label": series.label,
        "columns": [_column_output(column) for column in columns],
        "artist": None if series.is_merged or series.is_extra else _editable(series),
    }
    if not is_whole:
        return {**output, "part": True}
    at, base = (_drawn_at(series, places) for places in (series.at, series.base))
    return {
        **output,
        "auxiliary": bool(series.auxiliary) or None,
        "aspect": None if series.auxiliary == "samples" else series.auxiliary,
        "positions": _positions(series),
        "at": {"x": {}, "y": {}} if series.is_projected else at,
        "base": base,
        "cells": series.cells,
        "polygons": {"shapes": series.polygons[0], "rings": series.polygons[1]}
        if series.polygons
        else None,
        "wcs": series.wcs,
        "merged": series.is_merged or None,
        "extra": series.is_extra or None,
        "groups": _groups(entry.series if entry else series),
        "style": entry.series.style if entry else series.style,
        "entry": _entry_output(entry, columns) if entry else None,
    }


def _groups(series: Series) -> list[int] | None:
    number = series.plot.groups.number
    artists = (*series.members, *series.parts, *series.stands_for)
    others = {number(each) for each in artists if each is not None}
    return sorted(others) if others and others != {number(series.artist)} else None


def _entry_output(entry: TableEntry, combined: list[SeriesColumn]) -> resolved.TableEntry:
    series = entry.series
    columns = _in_reading_order(series)
    outputs = [] if columns == combined else list(map(_column_output, columns))
    for each in outputs:
        if each["role"] == "part":
            each["values"] = each["values"] + entry.first_part
    return {
        "table": entry.table,
        "rank": entry.rank,
        "panel": entry.panel,
        "series": entry.name,
        "keys": entry.keys or None,
        "columns": outputs or None,
        "notes": [{"text": text, "lacks": lacks} for text, lacks in series.notes] or None,
        "reasons": list(dict.fromkeys(series.reasons)) or None,
    }


def _drawn_at(series: Series, places: Places | None) -> resolved.Points | None:
    try:
        return series.plot.points(places[0], places[1], series.transform) if places else None
    except Exception:
        # Another library's transform may refuse points. That costs only hover.
        return None


def _positions(series: Series) -> Array | None:
    rows = series.library.last(SourceRows) if series.at is not None else None
    return rows.positions if rows and len(rows.positions) == series.size else None


def _in_reading_order(series: Series) -> list[SeriesColumn]:
    """Put what tells the rows apart before their values."""

    def rank(column: SeriesColumn) -> int:
        is_bar = series.shape in (Shape.BARS, Shape.BINS) and bool(series.library.name)
        if column.role == "group" and (column.channel or column.values.array.size == 1):
            return 0
        if is_bar and column.dimension == series.across:
            return 2 if column.is_length else 1
        return 4 if column.role.endswith("_label") else 3

    return sorted(series.columns, key=rank)


def _first_along_each_axis(series: Series) -> list[SeriesColumn]:
    first = {column.dimension: column for column in reversed(series.columns)}
    return [first[dimension] for dimension in (0, 1) if dimension in first] or [series.columns[0]]


def _column_output(column: SeriesColumn) -> resolved.SeriesColumn:
    values = column.values
    return {
        "role": column.role,
        "values": np.ma.atleast_1d(values.array) if values.array.ndim == 0 else values.array,
        "axis": None if column.dimension is None else DIMENSIONS[column.dimension],
        "name": values.name,
        "unit": values.unit or None,
        "zone": values.zone,
        "label": column.label,
        "description": column.description,
        "plotted": column.plotted,
        "unknown": column.unknown,
        "detail": column.detail,
        "borrowed": column.is_label_borrowed or None,
    }


def _editable(series: Series) -> resolved.SeriesOutputArtist | None:
    """Say how an edit finds the artist from its Axes."""
    groups, artist = series.plot.groups, series.artist
    container = groups.container(artist)
    found = groups.place(series.axes, artist if container is None else container)
    if found is None:
        return None
    members = [] if container is None else _members_beyond_setp(container)
    places = [groups.place(series.axes, member) for member in members]
    return {"list": found[0], "index": found[1], "members": list(filter(None, places)) or None}


def _members_beyond_setp(container: Container) -> list[Artist]:
    """``setp`` on a container reaches bars, but not their error bars. It fails on most others."""
    if not isinstance(container, BarContainer):
        return container.get_children()
    return container.errorbar.get_children() if container.errorbar else []
