"""Leaves out large inputs that a figure does not show. See docs/reference/settings.md."""

import math
from dataclasses import replace

import numpy as np
from matplotlib.artist import Artist
from matplotlib.figure import Figure

from ..._capture.drawing import Captured
from ..._document import LEFT_OUT
from ..._document.arrays import Array
from ..._document.generated import resolved
from ..._record.log.calls import Call, Described, Frozen, NamedValues, Opaque, handle_for, maker_of
from ..._record.log.to_values import frozen_values

#: From this many values on, an argument is large.
_LARGE = 10_000
#: These calls show only what they compute from their input.
# fmt: off
_SUMMARIES = frozenset({
    "acorr", "boxplot", "cohere", "csd", "hexbin", "hist", "hist2d", "psd", "specgram",
    "violinplot", "xcorr",
})
# fmt: on
#: These calls show some of the rows and columns of their grid, by default at most this many.
_SURFACES = frozenset({"plot_surface", "plot_wireframe"})
_USUAL_COUNT = 50
_THINNED = (
    "This is a compact recording, so the table holds only the points where the drawn rows and "
    "columns of the surface cross."
)


def can_be_compact(figure: Figure) -> bool:
    return any(map(_has_unshown_input, handle_for(figure).calls))


def compact_call(call: Call) -> Call:
    if not _has_unshown_input(call):
        return call

    def kept(value: Frozen) -> Frozen:
        return Opaque(LEFT_OUT) if _count(value) >= _LARGE else value

    kwargs = {name: kept(value) for name, value in call.kwargs.items()}
    return replace(call, args=tuple(map(kept, call.args)), kwargs=kwargs)


def compact_outputs(captured: Captured) -> Captured:
    """Leave out or thin the series that hold the same inputs."""
    kept: list[tuple[Artist, resolved.Output]] = []
    for artist, output in captured:
        call = maker_of(artist)
        if output["type"] != "series" or call is None or not _has_unshown_input(call):
            kept.append((artist, output))
        elif call.func in _SURFACES:
            kept.append((artist, _thinned(output, call)))
        elif not output.get("auxiliary") or output.get("aspect"):
            kept.append((artist, output))
    return kept


def _has_unshown_input(call: Call) -> bool:
    if call.func not in _SUMMARIES and call.func not in _SURFACES:
        return False
    given = [*call.args, *call.kwargs.values()]
    if call.func in _SURFACES:
        shape = _grid_shape(call)
        is_whole = all(len(_shown(call, axis, shape[axis])) == shape[axis] for axis in (0, 1))
        if is_whole:
            return False
    return any(_count(value) >= _LARGE for value in given)


def _count(value: Frozen) -> int:
    if isinstance(value, np.ndarray):
        return value.size
    if isinstance(value, NamedValues):
        return _count(value.values)
    if isinstance(value, Described | dict):
        return sum(map(_count, (value if isinstance(value, dict) else value.fields).values()))
    if isinstance(value, list | tuple):
        return len(value) if len(value) >= _LARGE else sum(map(_count, value))
    return 1


def _grid_shape(call: Call) -> tuple[int, ...]:
    heights = call.args[2] if len(call.args) > 2 else call.kwargs.get("Z")
    values = frozen_values(heights)
    return values.array.shape if values and values.array.ndim == 2 else (0, 0)


def _shown(call: Call, axis: int, length: int) -> list[int]:
    """Return the rows or the columns at which matplotlib draws the lines of a surface."""
    letter, options = "rc"[axis], call.kwargs
    has_strides = "rstride" in options or "cstride" in options
    count, stride = options.get(f"{letter}count", _USUAL_COUNT), options.get(f"{letter}stride", 1)
    if has_strides and call.func == "plot_surface":
        stride = options.get(f"{letter}stride", 10)
    elif not has_strides and isinstance(count, int | float):
        stride = math.ceil(length / count) if count else 0
    # Without lines across them, the lines in the other direction still show every point.
    step = int(stride) if isinstance(stride, int | np.integer) and stride > 0 else 1
    return sorted({*range(0, length, step), length - 1}) if length else []


def _thinned(series: resolved.SeriesOutput, call: Call) -> resolved.SeriesOutput:
    shape = _grid_shape(call)
    rows, columns = (_shown(call, axis, shape[axis]) for axis in (0, 1))

    def part(values: Array) -> Array:
        values = np.atleast_2d(values)
        values = values[rows] if len(values) > 1 else values
        return values[:, columns] if values.shape[1] > 1 else values

    def thinned(column: resolved.SeriesColumn) -> resolved.SeriesColumn:
        plotted = column.get("plotted")
        plotted = None if plotted is None else part(plotted)
        return {**column, "values": part(column["values"]), "plotted": plotted}

    result: resolved.SeriesOutput = {**series, "columns": list(map(thinned, series["columns"]))}
    if (series.get("at") or {"x": None})["x"]:
        # These places belong to the whole grid.
        result["at"] = None
    if entry := series.get("entry"):
        result["entry"] = {
            **entry,
            "columns": list(map(thinned, entry.get("columns") or ())) or None,
            "notes": [*(entry.get("notes") or ()), {"text": _THINNED}],
        }
    return result
