"""Decides how the separate tables hold each series."""

from collections.abc import Iterator
from dataclasses import replace

from ..figure_data import FigureData, TableEntry
from ..series import Series
from .grouping import group_series
from .members import needed_keys, series_names, with_parts, without_copies
from .panels import find_panels
from .table_names import table_names


def copy_for_tables(data: FigureData) -> FigureData:
    """Put the series that stand in for drawn ones in their place, and find the panels."""
    replaced = {artist for each in data.series for artist in each.stands_for}

    def chosen(series: Series) -> Series:
        # A violin's outline is its main content, though the combined table has never held it.
        if series.stands_for or series.auxiliary == "outline":
            return replace(series, auxiliary=None)
        return replace(series, auxiliary="drawn") if series.artist in replaced else series

    return replace(data.updated(map(chosen, data.whole_series)), panels=find_panels(data))


def table_entries(data: FigureData) -> dict[float, TableEntry]:
    """Return an entry for each whole series, by its order."""
    tables = group_series(data)
    entries = [
        entry
        for name, series in zip(table_names(tables, data), tables, strict=True)
        for entry in _entries(name, series, data)
    ]
    for each in data.whole_series:
        if each.auxiliary:
            name = series_names([each], data)[each]
            entries.append(TableEntry(None, data.panels[each.view].name, name, [], each))
    return {entry.series.order: replace(entry, rank=rank) for rank, entry in enumerate(entries)}


def _entries(table: str, series: list[Series], data: FigureData) -> Iterator[TableEntry]:
    names = list(series_names(series, data).values())
    panels = [data.panels[each.view].name for each in series]
    series = with_parts(without_copies(series, data), list(zip(panels, names, strict=True)))
    keys = needed_keys(series, names, data)
    if len(set(zip(panels, names, strict=True))) > 1:
        reason = "These series share a table because their columns mean the same things."
        series = [each.because(reason) for each in series]
    for each, panel, name in zip(series, panels, names, strict=True):
        yield TableEntry(table, panel, name, keys, each)
