"""Decides whether the data's own name is that of a column or that of a series."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from ..columns import is_plain
from ..describe.legends import has_chosen_color
from ..describe.style_words import SEVERAL_COLORS
from ..figure_data import axes_rule
from ..series import Series, SeriesColumn, Shape

#: This many plain lines of two points are one set of segments, whatever colours the cycle gave.
_FEWEST_SEGMENTS = 4


def settle_names(series: list[Series]) -> Iterator[Series]:
    """Where the series of an Axes give one role different names, those name the series."""
    if not any(c.description or c.values.name is not None for s in series for c in s.columns):
        return
    series = [each.with_columns(map(_described_as_name, each.columns)) for each in series]
    names = defaultdict(set)
    for each in series:
        for column in () if each.is_extra else each.columns:
            names[column.role].add(column.values.name)
    for each in series:
        telling = [c for c in each.columns if c.values.name and not _is_shared(c, each, names)]
        own = [c.values.name for c in telling if not _is_axis_label(c, each)]
        label = each.label or (own[-1] if own else None)
        columns = [_with_name(c, None if c in telling else _shared(c, names)) for c in each.columns]
        yield (each if label == each.label else replace(each, label=label)).with_columns(columns)


def _is_axis_label(column: SeriesColumn, series: Series) -> bool:
    label = None if column.dimension is None else series.view.labels[column.dimension]
    return (label or "").lower() == (column.values.name or "").lower()


def _described_as_name(column: SeriesColumn) -> SeriesColumn:
    if column.description and not column.values.name:
        return replace(_with_name(column, column.description), description=None)
    return column


def _is_shared(column: SeriesColumn, series: Series, names: dict[str, set[str | None]]) -> bool:
    """A fit through named data has the same x, though it has no name for it."""
    own = names[column.role]
    return len(own - {None} if column.dimension == series.across else own) <= 1


def _shared(column: SeriesColumn, names: dict[str, set[str | None]]) -> str | None:
    own = names["x"] - {None}
    is_place = column.role[0] == "x" and column.dimension == 0
    return column.values.name or (own.pop() if len(own) == 1 and is_place else None)


def _with_name(column: SeriesColumn, name: str | None) -> SeriesColumn:
    same = name == column.values.name
    return column if same else replace(column, values=replace(column.values, name=name))


def share_units(series: list[Series]) -> Iterator[Series]:
    """Plain numbers are drawn on the same scale as the quantities beside them."""
    units = defaultdict(set)
    quantities = (c for each in series for c in each.columns if c.values.unit)
    # On a map of the sky, the plain numbers are pixels.
    for column in () if series[0].view.is_sky else quantities:
        units[column.dimension].add(column.values.unit)
    known = {d: own.pop() for d, own in units.items() if d is not None and len(own) == 1}

    def with_unit(column: SeriesColumn) -> SeriesColumn:
        if column.dimension not in known or not is_plain(column):
            return column
        return replace(column, values=replace(column.values, unit=known[column.dimension]))

    return (each.with_columns(map(with_unit, each.columns)) for each in series if known)


def join_segments(series: list[Series]) -> Iterator[Series]:
    """A loop that draws a segment or a point at a time takes the next colour for each."""
    for shape, size, noun in ((Shape.LINE, 2, "segments"), (Shape.POINTS, 1, "points")):
        pieces = [
            each
            for each in series
            if (each.shape, each.size) == (shape, size) and not (each.label or each.auxiliary)
        ]
        cycled = [each for each in pieces if not has_chosen_color(each)]
        if len(cycled) >= _FEWEST_SEGMENTS:
            reason = f"The {noun} were drawn one by one, and no key explains their colours."
            for each in cycled:
                yield each.styled(f"{noun} {SEVERAL_COLORS}", each.noun).because(reason)


RULES = (
    axes_rule("the names", settle_names),
    axes_rule("the units", share_units),
    axes_rule("the segments", join_segments),
)
