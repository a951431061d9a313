"""Decides how the separate tables hold each series."""

from dataclasses import replace

from ..figure_data import FigureData, TableEntry
from ..series import Series
from .grouping import group_series
from .members import first_parts, needed_keys, series_names, with_part_column, without_copies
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
    entries: dict[float, TableEntry] = {}
    for name, series in zip(table_names(tables, data), tables, strict=True):
        entries |= _entries(name, without_copies(series, data), data, len(entries))
    for each in data.whole_series:
        if each.auxiliary:
            panel, name = data.panels[each.view].name, series_names([each], data)[each]
            entries[each.order] = TableEntry(None, panel, name, [], each, len(entries))
    return entries


def _entries(
    table: str, series: list[Series], data: FigureData, first_rank: int
) -> dict[float, TableEntry]:
    names = series_names(series, data)
    titles = {each: (data.panels[each.view].name, names[each]) for each in series}
    keys = needed_keys(series, list(names.values()), data)
    # Each line of a batch has a place of its own in the table.
    owners = {
        (data.panels[each.view].number, line.order): each
        for each in series
        for line in each.represented
    }
    places = sorted(owners)
    firsts = first_parts([owners[place] for place in places], titles)
    shown = {each: with_part_column(each) if firsts else each for each in series}
    if len(set(titles.values())) > 1:
        reason = "These series share a table because their columns mean the same things."
        shown = {each: changed.because(reason) for each, changed in shown.items()}
    entries = {}
    for index, place in enumerate(places):
        each, rank, part = owners[place], first_rank + index, firsts[index] if firsts else 0
        entries[place[1]] = TableEntry(table, *titles[each], keys, shown[each], rank, part)
    return entries
