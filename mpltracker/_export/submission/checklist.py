"""Finds what a journal's data editor would send back."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator

from ..._data.labels import plain_text
from ..tables.naming import NamedSeries
from ..tables.tidy import TableColumn, series_shape
from .figures import FigureTable, SubmittedFigure, label_of

_NEEDS_NO_UNIT = re.compile(
    r"dimensionless|unitless|no unit|arbitrary|\ba\.?u\.?\b|\b(count|number|index|fraction|ratio"
    r"|probability|normali[sz]ed|relative)|%|JD\b|\bin \w+$|[(\[][^()\[\]]+[)\]]$",
    re.IGNORECASE,
)
_MOST_NAMES = 6
_MEAN = re.compile(r"\b(mean|median|average)", re.IGNORECASE)


def findings(figure: SubmittedFigure) -> list[str]:
    """Return a sentence for each kind of fault that a figure has."""
    if not figure.tables:
        return [" ".join(["It has no data to export.", *figure.warnings])]
    series = [series for each in figure.tables for series in each.series]
    found = [
        _listing(text, {own.name: _names(own, is_at_fault) for own in figure.tables})
        for text, is_at_fault in _COLUMN_CHECKS.items()
    ]
    found += [_listing("These series have no name", _unnamed(series)), *missing_values(series)]
    return list(dict.fromkeys(filter(None, [*found, *figure.warnings])))


def _listing(text: str, names: dict[str, list[str]]) -> str:
    """``names`` are by table or by panel, which is mentioned only if there are several."""
    places = [
        ", ".join(own[:_MOST_NAMES])
        + (f" and {len(own) - _MOST_NAMES} more" if len(own) > _MOST_NAMES else "")
        + (f" in “{plain_text(place)}”" if len(names) > 1 else "")
        for place, own in names.items()
        if own
    ]
    return f"{text}: {'; '.join(places)}." if places else ""


def _names(own: FigureTable, is_at_fault: Callable[[TableColumn, FigureTable], bool]) -> list[str]:
    return [column.name for column in own.table.columns if is_at_fault(column, own)]


def _is_error(column: TableColumn, own: FigureTable) -> bool:
    role = column.source["role"] if column.source else ""
    roles = {each.source["role"] for each in own.table.columns if each.source}
    return "_error" in role or (role.endswith(("_low", "_high")) and role[0] in roles)


def _is_measured(column: TableColumn, own: FigureTable) -> bool:
    """Counts and pixel numbers need neither a label nor a unit."""
    source = column.source
    if source is None or "unknown" in source or column.values.dtype.kind not in "iuf":
        return False
    if source["role"] in ("count", "density") or "image, counted" in (source.get("detail") or ""):
        return False
    is_value = "axis" in source or source["role"] in ("x", "y", "z", "value", "color")
    return is_value and not _is_error(column, own)


def _lacks_label(column: TableColumn, own: FigureTable) -> bool:
    is_named = bool(label_of(column)) or "name" in (column.source or ())
    return _is_measured(column, own) and not is_named


def _lacks_unit(column: TableColumn, own: FigureTable) -> bool:
    is_stated = column.unit or _NEEDS_NO_UNIT.search(plain_text(label_of(column)).strip())
    return _is_measured(column, own) and not is_stated and not _lacks_label(column, own)


def _is_unexplained_error(column: TableColumn, own: FigureTable) -> bool:
    def is_unknown(series: NamedSeries) -> bool:
        entry = series.source.get("entry")
        return entry is None or any(n.get("lacks") == "errors" for n in entry.get("notes") or ())

    is_corrected = column.name in own.corrected
    return _is_error(column, own) and not is_corrected and any(map(is_unknown, own.series))


def _is_drawing(column: TableColumn, own: FigureTable) -> bool:
    source = column.source
    if source is None or column.name in own.corrected:
        return False
    return "unknown" in source or (source["role"] == "size" and "name" not in source)


_COLUMN_CHECKS = {
    "These columns have no label": _lacks_label,
    "These columns have no unit": _lacks_unit,
    "These columns do not say what kind of error they hold": _is_unexplained_error,
    "These columns hold drawing coordinates or styles, and not data": _is_drawing,
}


def _unnamed(series: list[NamedSeries]) -> dict[str, list[str]]:
    """A panel's only series is named by its axes."""
    panels: dict[str, dict[str, bool]] = defaultdict(dict)
    for each in series:
        is_named = each.name != each.source.get("style", each.name) or "label" in each.source
        panels[each.panel][each.name] = is_named
    return {
        panel: [name for name, is_named in names.items() if not is_named and len(names) > 1]
        for panel, names in panels.items()
    }


def missing_values(series: list[NamedSeries]) -> Iterator[str]:
    """Report the means and boxes in panels that do not also show the single values."""
    for each in filter(_is_summary, series):
        rows = series_shape(each.source)[0]
        points = [
            other
            for other in series
            if other.panel == each.panel and _is_points(other) and not _is_summary(other)
        ]
        if sum(series_shape(other.source)[0] for other in points) <= rows:
            yield f"The figure does not show the values behind “{plain_text(each.name)}”."


def _is_summary(series: NamedSeries) -> bool:
    roles = {column.source["role"] for column in series.columns}
    has_errors = any("_error" in r or (r.endswith("_low") and r[0] in roles) for r in roles)
    texts = [series.name, *(column.description or "" for column in series.columns)]
    is_mean = series.source["call"] in ("bar", "barh") or any(map(_MEAN.search, texts))
    return bool(roles & {"median", "mean"}) or (has_errors and is_mean)


def _is_points(series: NamedSeries) -> bool:
    style = series.source.get("style") or "line"
    is_marked = series.source["call"] == "plot" and "line" not in style
    return (series.source["call"] == "scatter" or is_marked) and "outliers" not in series.name
