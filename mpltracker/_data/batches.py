"""Lets one line go through the rules for the many lines that a loop has drawn in the same style.

A line joins a batch only if no rule would treat it differently from the others, so the outputs are
the same as without batches. If a rule picks lines by their values, leave those lines out here.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace

import numpy as np
from matplotlib.artist import Artist

from .._capture.primitives import Unit
from .._document.arrays import Array
from .arrays import floats
from .classify.intervals import MOST_OWNERS
from .columns import is_constant, is_plain
from .decode.axis_reader import AxisReader
from .describe.legends import has_chosen_color
from .figure_data import FigureData
from .series import Series, SeriesColumn, Shape
from .styles import has_marker

#: Some rules ask whether an Axes has many lines, or more than a few of one kind. So this many of
#: its lines, and this many of each kind, go through the rules singly.
_SINGLE_IN_AXES, _SINGLE_OF_A_KIND = MOST_OWNERS + 1, 5
#: Copying longer lines to compare them would cost more than a batch saves.
_LONGEST = 2000


def in_batches(data: FigureData, units: Sequence[Unit]) -> FigureData:
    """Put one series in place of each batch. Its ``batch`` holds all the lines, as extracted."""
    # Lines that look alike have the same model, which is the first of them.
    models = {unit.artist: unit.model for unit in units if unit.model}
    if len(models) <= _SINGLE_IN_AXES:
        return data
    for artist in (artist for keys in data.keys.values() for key in keys for artist in key.given):
        models.pop(artist, None)
    samples = Counter(_sample(column) for each in data.series for column in each.columns)
    batches = [
        batch
        for series in data.whole_series_by_axes
        for batch in _batches(_kinds(series, models, samples), series, data)
    ]
    joined = {line for batch in batches for line in batch[1:]}
    data = replace(data, series=tuple(each for each in data.series if each not in joined))
    return data.updated(replace(batch[0], batch=tuple(batch)) for batch in batches)


def are_batches_intact(data: FigureData) -> bool:
    """Whether the rules have changed nothing in a batch that differs from line to line."""
    shown = {entry.series for entry in data.entries.values()}
    return all(_is_intact(each) for each in (*data.series, *shown) if each.batch)


def _is_intact(series: Series) -> bool:
    extracted = {column.role: column.values.array for column in series.batch[0].columns}
    return not (series.auxiliary or series.is_part or series.parts) and all(
        column.values.array is extracted.get(column.role)
        or (column.role in ("group", "part") and is_constant(column))
        for column in series.columns
    )


def _kinds(
    series: Sequence[Series], models: dict[Artist, Unit], samples: Counter[Hashable]
) -> list[list[Series]]:
    """Sort the unnamed lines of one Axes by all that the rules see of them, except their values."""
    kinds = defaultdict(list)
    for each in series:
        is_bare = each.artist is each.plot.subject and not (each.label or each.library.name)
        if not (is_bare and each.artist in models and each.size <= _LONGEST):
            continue
        # A line whose y values occur again may be a repeat, a stroke of a rug, or the guide y = x.
        if samples[_sample(each.columns[-1])] == 1:
            values = [column.values for column in each.columns]
            forms = [(type(v.array), v.array.dtype, v.name, v.unit, v.zone) for v in values]
            call = each.plot.function, has_chosen_color(each), min(each.size, 3)
            kinds[models[each.artist], call, tuple(forms)].append(each)
    return [lines for lines in kinds.values() if len(lines) > 2 * _SINGLE_OF_A_KIND]


def _sample(column: SeriesColumn) -> Hashable:
    """Return what is equal for columns with equal values, and seldom for others."""
    array = column.values.array
    return array.size and (array.size, array.item(0), array.item(array.size // 2), array.item(-1))


def _batches(
    kinds: list[list[Series]], series: Sequence[Series], data: FigureData
) -> Iterator[list[Series]]:
    """Yield the batches of one Axes, which has these ``series``."""
    view = series[0].view
    if not kinds or view.kind != "flat" or view.axes.name != "rectilinear" or view.is_sky:
        return
    are_axes_plain = [AxisReader(view.axis(d), data.axis_label(view, d)).is_plain for d in (0, 1)]
    kinds = [lines for lines in kinds if _stays_as_drawn(lines[0], are_axes_plain)]
    has_strokes = any(lines[0].size == 2 for lines in kinds)
    reach = _shortest_reach(series if has_strokes else [])
    still_single = _SINGLE_IN_AXES
    for lines in (each for kind in kinds for each in _ordinary(kind, reach)):
        single = min(max(still_single, _SINGLE_OF_A_KIND), len(lines))
        still_single -= single
        if len(lines) > single + 1:
            yield lines[single:]


def _stays_as_drawn(line: Series, are_axes_plain: list[bool]) -> bool:
    """Whether nothing in the Axes can give the values of such a line another meaning."""
    for column, is_axis_plain in zip(line.columns, are_axes_plain, strict=True):
        array = column.values.array
        is_usual = type(array) is np.ndarray and array.dtype.kind in "iufM"
        if not is_usual or (is_plain(column) and not is_axis_plain):
            return False
    may_be_rug = line.shape is Shape.POINTS and line.size > 2
    may_be_labelled = has_marker(line.artist) and bool(line.axes.texts)
    return not (may_be_rug or may_be_labelled)


def _shortest_reach(series: Sequence[Series]) -> Array:
    """Return how long a guide must at least be, along x and along y, to run across the data."""
    places = [map(floats, each.at) for each in series if each.at and each.size > 2]
    reaches = [[np.nanmax(values) - np.nanmin(values) for values in at] for at in places]
    return np.asarray(np.nanmin([*reaches, [np.inf, np.inf]], axis=0))


def _ordinary(lines: list[Series], reach: Array) -> list[list[Series]]:
    """Return the lines that have no gaps and cannot be guides: the straight ones, and the rest."""
    sizes = np.array([line.size for line in lines])
    points = np.column_stack([np.concatenate([e.at[d] for e in lines if e.at]) for d in (0, 1)])
    starts = np.cumsum(sizes) - sizes
    low, high = np.minimum.reduceat(points, starts), np.maximum.reduceat(points, starts)
    is_straight = (sizes == 2) & (low == high).any(axis=1)
    may_be_guide = is_straight & (high - low >= reach).any(axis=1)
    is_ordinary = np.isfinite(high - low).all(axis=1) & ~may_be_guide
    # The outermost lines stay single, since rugs and guides are judged by how far the data reaches.
    bounds = np.where(is_ordinary[:, None], np.column_stack([low, -high]), np.inf)
    is_ordinary[bounds.argmin(axis=0)] = False
    chosen = (is_ordinary & is_straight, is_ordinary & ~is_straight)
    return [[lines[index] for index in np.flatnonzero(each)] for each in chosen]
