"""Makes error bars and bands columns of the line, points or bars that they go with."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ..._document.arrays import Array
from ..arrays import floats
from ..columns import picked
from ..figure_data import axes_rule
from ..labels import plain_text
from ..series import Series, Shape
from ..styles import style_of
from .intervals import band_edges, error_columns, is_bare_errors, owners_among, rounded, with_band

#: A band goes with a series if this share of the series' values lies inside it.
_LEAST_INSIDE = 0.9


def join_parts(series: list[Series]) -> Iterator[Series]:
    exported = [each for each in series if not each.auxiliary]
    owners = {each.order: each for each in owners_among(exported)}
    for each in exported if owners else ():
        changed: Sequence[Series] = ()
        if each.shape is Shape.BAND:
            changed = join_band(each, list(owners.values()))
        elif is_bare_errors(each):
            changed = join_error_bars(each, list(owners.values()))
        elif each.plot.function == "fill" and not each.label:
            changed = join_filling(each, list(owners.values()))
        # An owner may have several parts, so the next part must see what this one added.
        owners.update((owner.order, owner) for owner in changed if not owner.is_part)
        yield from changed


def join_band(band: Series, owners: list[Series]) -> Sequence[Series]:
    edges = band_edges(band)
    if band.find("filled") or any(each.values.array.dtype.kind not in "iuf" for each in edges):
        return ()
    first, second = (floats(each.values.array) for each in edges)
    low, high = np.minimum(first, second), np.maximum(first, second)
    inside, edge_sum = [], low + high
    for owner in owners:
        values = _values_of(owner, band)
        if values is None:
            continue
        shown = np.isfinite(values + edge_sum)
        count = np.count_nonzero((low <= values) & (values <= high) & shown)
        # This quick test comes first, since every band is tried with every series.
        if (
            not count
            or count / np.count_nonzero(shown) < _LEAST_INSIDE
            or not _is_beside(owner, band)
        ):
            continue
        on_edge = [np.array_equal(values[shown], edge[shown]) for edge in (first, second)]
        if any(on_edge):
            other = (second if on_edge[0] else first)[shown]
            if band.label in (None, owner.label) and other.size and not np.ptp(other):
                # The band only fills the area under the line.
                return owner.absorbing(band)
        else:
            is_centred = np.allclose(values[shown], edge_sum[shown] / 2, rtol=1e-9, atol=0)
            same_label = bool(band.label) and band.label == owner.label
            rank = (same_label, is_centred, _same_color(owner, band), owner.shape is Shape.LINE)
            inside.append((rank, owner))
    highest = max((rank for rank, _ in inside), default=None)
    best = [owner for rank, owner in inside if rank == highest]
    return _with_named_band(best[0], band).absorbing(band) if len(best) == 1 else ()


def _with_named_band(owner: Series, band: Series) -> Series:
    if band.label and not owner.label and _same_color(owner, band) and band.is_named_by_style:
        owner = replace(owner, label=band.label)
    name = plain_text(band.label) if band.label and band.label != owner.label else None
    return with_band(owner, band, name).because(
        "A band lies around it, and gives its low and high."
    )


def _values_of(owner: Series, band: Series) -> Array | None:
    """Return a series' values, if they are numbers and there is one for each row of a band."""
    value = owner.find("yx"[band.across])
    if owner.size != band.size or owner.shape is Shape.BARS or value is None:
        return None
    return floats(value.values.array) if value.values.array.dtype.kind in "iuf" else None


def _is_beside(owner: Series, band: Series) -> bool:
    """Whether a series has the same places as a band, and no other unit."""
    across = band.across
    place, value, own = owner.find("xy"[across]), owner.find("yx"[across]), band.find("xy"[across])
    assert value and own and owner.at
    if place is None:
        return False
    if band.at:
        same = np.array_equal(floats(owner.at[across]), band.at[across], equal_nan=True)
    else:
        same = np.array_equal(place.values.array, own.values.array)
    units = {each.values.unit for each in (value, *band_edges(band))} - {None}
    return same and len(units) < 2


def _same_color(one: Series, other: Series) -> bool:
    first, second = style_of(one.artist), style_of(other.artist)
    return bool(first and second and first.channels["color"][0] == second.channels["color"][0])


def join_filling(filling: Series, owners: list[Series]) -> Sequence[Series]:
    """A radar chart draws each closed outline, and then fills it."""
    for owner in owners:
        points = owner.tips()
        is_closed = owner.shape is Shape.LINE and len(points) > 3 and points[0, 1] == points[-1, 1]
        if is_closed and np.array_equal(points[: filling.size], filling.tips()[: len(points)]):
            return owner.absorbing(filling)
    return ()


def join_error_bars(bars: Series, owners: list[Series]) -> Sequence[Series]:
    """Share bare error bars out among the series that have a point at each one's middle."""
    rows = defaultdict(list)
    for row, point in enumerate(rounded(bars.tips())):
        rows[point].append(row)
    errors, changed = error_columns(bars), []
    for owner in owners:
        if owner.size <= bars.size * 2 and not any(owner.find(each.role) for each in errors):
            where = np.array([rows[p].pop(0) if rows.get(p) else -1 for p in rounded(owner.tips())])
            if (where >= 0).any():
                changed.append(
                    owner.adding(*(replace(c, values=picked(c.values, where)) for c in errors))
                )
    if any(rows.values()):
        return ()
    first, *others = changed
    first = replace(first, label=first.label or (None if others else bars.label))
    reason = "Error bars that were drawn apart have their middles at its points."
    first, *others = (each.because(reason) for each in (first, *others))
    return [*first.absorbing(bars), *others]


RULES = (axes_rule("error bars and bands", join_parts),)
