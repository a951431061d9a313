"""Makes error bars and bands columns of the line, points or bars that they go with."""

from collections import defaultdict
from dataclasses import replace
from typing import Any

import numpy as np

from ..._document.arrays import Array
from ..._record.log.hint import Part
from ..columns import by_axes, picked
from ..labels import plain_text
from ..series import Column, Series, Shape, column, floats
from ..styles import has_marker, style_of

_OWNERS = (Shape.LINE, Shape.POINTS, Shape.BARS)
#: Looking for an owner among more series than this would cost more than it gives.
_MOST_OWNERS = 200


def join_parts(series: list[Series]) -> None:
    for own in by_axes(series):
        _join_declared(own)
        left = [each for each in own if not each.is_part and not each.aside]
        owners = [each for each in left if each.shape in _OWNERS and each.at and not _is_bare(each)]
        if not 0 < len(owners) <= _MOST_OWNERS:
            continue
        for each in left:
            if each.shape is Shape.BAND:
                _join_band(each, owners)
            elif _is_bare(each):
                _join_error_bars(each, owners)
            elif each.plotted.function == "fill" and not each.label:
                _join_filling(each, owners)
        _join_strokes(left, [each for each in owners if stroke_ends(each) is None])


def _join_declared(series: list[Series]) -> None:
    """Join what a library has said to be errors to the nearest series of the same call."""
    latest: dict[Any, Series] = {}
    waiting: dict[Any, list[Series]] = defaultdict(list)
    for each in series:
        hint = each.hint
        if hint is None or hint.run is None:
            continue
        if hint.part is not Part.ERROR:
            latest[hint.run] = each
            for early in waiting.pop(hint.run, ()):
                _add_declared(each, early)
        elif hint.run in latest:
            _add_declared(latest[hint.run], each)
        else:
            waiting[hint.run].append(each)


def _add_declared(owner: Series, part: Series) -> None:
    if part.shape is Shape.BAND:
        if part.size != owner.size:
            return
        _add_edges(owner, part, None)
    elif errors := _error_columns(part):
        if part.size != owner.size:
            return
        owner.columns += [each for each in errors if np.isfinite(floats(each.values.array)).any()]
    elif part.shape is Shape.LINE and np.isfinite(points := part.tips()).all(axis=1).any():
        across = (owner.hint and owner.hint.categorical) or 0
        places = points[:, across]
        middle = np.median(places[np.isfinite(places)])
        row = np.nanargmin(np.abs(owner.tips()[:, across] - middle))
        ends = np.nanmin(points[:, 1 - across]), np.nanmax(points[:, 1 - across])
        _set_interval(owner, 1 - across, [row], *ends)
    owner.absorb(part)


def _set_interval(owner: Series, along: int, rows: Any, low: Any, high: Any) -> None:
    for side, ends in (("low", low), ("high", high)):
        role = f"{'xy'[along]}_{side}"
        found = owner.find(role)
        if found is None:
            found = column(role, np.ma.array(np.zeros(owner.size), mask=True), along)
            owner.columns.append(found)
        found.values.array[rows] = ends


def _edges(band: Series) -> list[Column]:
    return [each for each in band.columns if each.role[1:] in ("1", "2")]


def _add_edges(owner: Series, band: Series, name: str | None) -> None:
    first, second = _edges(band)
    rises = not (floats(first.values.array) > floats(second.values.array)).any()
    pair = [first.values, second.values]
    if not rises:
        arrays = [values.array for values in pair]
        pair = [replace(first.values, array=pick(*arrays)) for pick in (np.minimum, np.maximum)]
    for side, values in zip(("low", "high"), pair, strict=True):
        role = "_".join(filter(None, [first.role[0], name, side]))
        owner.columns.append(column(role, replace(values, name=None), first.dimension))


def _join_band(band: Series, owners: list[Series]) -> None:
    edges = _edges(band)
    if band.find("filled") or any(each.values.array.dtype.kind not in "iuf" for each in edges):
        return
    first, second = (floats(each.values.array) for each in edges)
    low, high = np.minimum(first, second), np.maximum(first, second)
    inside = []
    for owner in owners:
        values = _values_beside(owner, band)
        if values is None:
            continue
        shown = np.isfinite(values + low + high)
        on_edge = [np.array_equal(values[shown], edge[shown]) for edge in (first, second)]
        if any(on_edge):
            other = (second if on_edge[0] else first)[shown]
            if band.label in (None, owner.label) and other.size and not np.ptp(other):
                # It only fills the area under the line.
                owner.absorb(band)
                return
        elif ((low <= values) & (values <= high))[shown].mean() >= 0.9:
            is_centred = np.allclose(values[shown], (low + high)[shown] / 2, rtol=1e-9, atol=0)
            same_label = bool(band.label) and band.label == owner.label
            rank = (same_label, is_centred, _same_color(owner, band), owner.shape is Shape.LINE)
            inside.append((rank, owner))
    best = [owner for rank, owner in inside if rank == max(rank for rank, _ in inside)]
    if len(best) == 1:
        owner = best[0]
        if band.label and not owner.label and _same_color(owner, band) and band.is_keyed:
            owner.label = band.label
        is_own = band.label and band.label != owner.label
        _add_edges(owner, band, plain_text(band.label or "") if is_own else None)
        owner.absorb(band)


def _values_beside(owner: Series, band: Series) -> Array | None:
    """Return a series' values, if it has one at each of a band's places."""
    across = band.across
    place, value = owner.find("xy"[across]), owner.find("yx"[across])
    if owner.size != band.size or owner.shape is Shape.BARS or place is None or value is None:
        return None
    own = band.find("xy"[across])
    assert own and owner.at
    if band.at:
        same = np.array_equal(floats(owner.at[across]), band.at[across], equal_nan=True)
    else:
        same = np.array_equal(place.values.array, own.values.array)
    units = {each.values.unit for each in (value, *_edges(band))} - {None}
    is_number = value.values.array.dtype.kind in "iuf"
    return floats(value.values.array) if same and is_number and len(units) < 2 else None


def _same_color(one: Series, other: Series) -> bool:
    first, second = style_of(one.artist), style_of(other.artist)
    return bool(first and second and first.channels["color"][0] == second.channels["color"][0])


def _join_filling(filling: Series, owners: list[Series]) -> None:
    """A radar chart draws each closed outline, and then fills it."""
    for owner in owners:
        points = owner.tips()
        is_closed = owner.shape is Shape.LINE and len(points) > 3 and points[0, 1] == points[-1, 1]
        if is_closed and np.array_equal(points[: filling.size], filling.tips()[: len(points)]):
            owner.absorb(filling)
            return


def _error_columns(series: Series) -> list[Column]:
    return [each for each in series.columns if "_error" in each.role or "_is_" in each.role]


def _is_bare(series: Series) -> bool:
    """Whether it is error bars with nothing at their middles."""
    if not _error_columns(series) or series.shape is not Shape.POINTS:
        return False
    line = series.plotted.subject.lines[0]
    return line is None or not has_marker(line)


def _join_error_bars(bars: Series, owners: list[Series]) -> None:
    rows = defaultdict(list)
    for row, point in enumerate(_rounded(bars.tips())):
        rows[point].append(row)
    errors, shares = _error_columns(bars), []
    for owner in owners:
        if owner.size <= bars.size * 2 and not any(owner.find(each.role) for each in errors):
            where = np.array(
                [rows[p].pop(0) if rows.get(p) else -1 for p in _rounded(owner.tips())]
            )
            shares += [(owner, where)] if (where >= 0).any() else []
    if any(rows.values()):
        return
    for owner, where in shares:
        owner.columns += [replace(each, values=picked(each.values, where)) for each in errors]
        owner.label = owner.label or (bars.label if len(shares) == 1 else None)
    shares[0][0].absorb(bars)


def _rounded(points: Array) -> list[tuple[str, ...]]:
    """A bar's middle is computed from its edge, so it differs in the last digits."""
    mantissas, exponents = np.frexp(np.round(points, 12) + 0.0)
    close = np.ldexp(np.round(mantissas, 11), exponents)
    return [tuple(map(repr, point)) for point in close.tolist()]


def stroke_ends(series: Series) -> tuple[int, Array, Array, Array] | None:
    """For upright or level strokes, return the axis across them, their places and their ends."""
    is_stroke = series.shape is Shape.LINE and series.size == 2 and not _error_columns(series)
    if not (is_stroke or series.shape is Shape.STROKES) or series.at is None:
        return None
    if (
        is_stroke
        and has_marker(series.artist)
        and str(series.artist.get_marker()) not in ("_", "|")
    ):
        return None
    ends = series.tips().reshape(-1, 2, 2)
    for across in (0, 1):
        if (ends[:, 0, across] == ends[:, 1, across]).all():
            values = ends[..., 1 - across]
            return across, ends[:, 0, across], values[:, 0], values[:, 1]
    return None


def _join_strokes(series: list[Series], owners: list[Series]) -> None:
    """Join error bars that were drawn as plain lines, and the stems of lollipops."""
    strokes = [(each, ends) for each in series if (ends := stroke_ends(each)) is not None]
    for owner in owners if strokes else ():
        for across in [owner.across] if owner.shape is Shape.BARS else (0, 1):
            free = [(s, e) for s, e in strokes if e[0] == across and not s.is_part]
            if 1 < owner.size <= sum(len(ends[1]) for _, ends in free):
                _join_strokes_of(owner, across, free)


def _join_strokes_of(owner: Series, across: int, strokes: list[tuple[Series, Any]]) -> None:
    tips, along = owner.tips(), 1 - across
    row_at = {place: row for row, place in enumerate(_rounded(tips[:, [across]]))}
    taken, parts = np.full((owner.size, 2), np.nan), []
    for part, (_, places, starts, ends) in strokes:
        rows = np.array([row_at.get(place, -1) for place in _rounded(places[:, None])])
        values = tips[rows, along]
        spans = (np.minimum(starts, ends) <= values) & (values <= np.maximum(starts, ends))
        if (rows >= 0).all() and spans.all() and np.isnan(taken[rows]).all():
            taken[rows] = np.column_stack([starts, ends])
            parts.append(part)
    values = tips[:, along]
    # A line that happens to cross a curve is no error bar, so every row must have its own.
    if len(row_at) < owner.size or np.isnan(taken).any() or owner.find(f"{'xy'[along]}_low"):
        return
    on_end = (taken == values[:, None]).all(axis=0)
    spread = np.ptp(taken, axis=0)
    if not on_end.any() and spread.any():
        _set_interval(owner, along, slice(None), taken.min(axis=1), taken.max(axis=1))
    elif not on_end.any() or spread[~on_end].any() or owner.shape is Shape.LINE:
        return
    for part in parts:
        owner.absorb(part)
