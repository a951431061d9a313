"""Lists a figure's separate tables, as src/tables/separate.ts does."""

import re
from collections import defaultdict
from dataclasses import replace

from ..._data.labels import column_name, plain_text
from ..._document.generated import stored
from .naming import NamedSeries, name_column

LONGEST_SHEET_NAME = 31


def separate_tables(
    chosen: list[NamedSeries], views: dict[int, stored.AxesOutput]
) -> dict[str, list[NamedSeries]]:
    """Return the series of each table by its name, with the names that they have there."""

    def rank(series: NamedSeries) -> tuple[int, float]:
        entry = series.source.get("entry")
        return series.frame or 0, entry["rank"] if entry else float("inf")

    # A title may change from frame to frame, so an animation's tables are matched by position.
    names_by_frame: dict[int | None, list[str]] = defaultdict(list)
    names: dict[int, str] = {}
    tables = defaultdict(list)
    for each in sorted(chosen, key=rank):
        named = _as_entered(each, views)
        entry = each.source.get("entry")
        apart = f"{named.panel}: {each.name}" if entry or _is_auxiliary(each) else named.panel
        name, in_frame = (entry and entry.get("table")) or apart, names_by_frame[each.frame]
        in_frame += [] if name in in_frame else [name]
        tables[names.setdefault(in_frame.index(name), name)].append(named)
    return dict(tables)


def is_in_a_table(series: NamedSeries) -> bool:
    """Whether a series has rows in the separate tables without being chosen."""
    entry = series.source.get("entry")
    return "table" in entry if entry else not _is_auxiliary(series)


def _is_auxiliary(series: NamedSeries) -> bool:
    return bool(series.source.get("auxiliary"))


def _as_entered(series: NamedSeries, views: dict[int, stored.AxesOutput]) -> NamedSeries:
    source = series.source
    entry = source.get("entry")
    if entry is None:
        return series
    own = entry.get("columns") or source["columns"]
    columns = [name_column(views.get(source["axes"]), own, column) for column in own]
    keys = tuple(entry.get("keys") or ()) if "table" in entry else None
    return replace(series, name=entry["series"], panel=entry["panel"], columns=columns, keys=keys)


def file_stems(names: list[str]) -> list[str]:
    """Return a name for each table that is safe on any file system, and keeps their order."""
    digits = len(str(len(names)))
    return [
        f"{number:0{digits}}_{column_name(plain_text(name))}".rstrip("_")
        for number, name in enumerate(names, 1)
    ]


def sheet_names(names: list[str]) -> list[str]:
    if len(names) == 1:
        return ["Data"]
    return [sheet_name(f"{number} {name}") for number, name in enumerate(names, 1)]


def sheet_name(text: str, longest: int = LONGEST_SHEET_NAME) -> str:
    """A sheet's name is short, and may not hold some characters."""
    plain = re.sub(r"[\s\[\]:*?/\\'\0-\x1f]+", " ", plain_text(text)).strip()
    # A sheet counts a character outside the basic plane as two.
    units = plain.encode("utf-16-le", "replace")[: 2 * longest]
    return units.decode("utf-16-le", "ignore").strip()
