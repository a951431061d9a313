"""Spares a drawing from choosing and measuring the same ticks again and again.

matplotlib does both up to a dozen times for each axis, on the way to one picture.
"""

import contextlib
from collections.abc import Hashable, Iterable, Iterator
from typing import Any

from matplotlib import ticker
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis, Tick, XAxis, YAxis
from matplotlib.backend_bases import RendererBase
from matplotlib.transforms import Bbox

_STEADY_MODULES = ("matplotlib.ticker", "matplotlib.dates", "matplotlib.category")


def descendants(artist: Artist) -> Iterator[Artist]:
    """Like ``findobj``, but without choosing ticks, which can fail on an axis that is not drawn."""
    yield artist
    if isinstance(artist, Axis):
        children = [artist.label, artist.offsetText, *artist.majorTicks, *artist.minorTicks]
    else:
        children = artist.get_children()
    for child in children:
        yield from descendants(child)


@contextlib.contextmanager
def remembered_ticks(all_axes: Iterable[Axes]) -> Iterator[None]:
    """Cache the ticks for a block. The block may draw the Axes, but must not change them."""
    last_run: dict[int, Hashable] = {}
    axis_list = [axis for axes in all_axes for axis in (axes.xaxis, axes.yaxis) if _is_steady(axis)]
    for axis in axis_list:
        memory = _Memory(axis, last_run)
        vars(axis).update(_update_ticks=memory.ticks, _get_ticklabel_bboxes=memory.boxes)
    try:
        yield
    finally:
        for axis in axis_list:
            del vars(axis)["_update_ticks"], vars(axis)["_get_ticklabel_bboxes"]


def _is_steady(axis: Axis) -> bool:
    """Whether the same view always gives the same ticks."""
    if type(axis) not in (XAxis, YAxis) or "_update_ticks" in vars(axis):
        return False
    parts = (axis.major.locator, axis.major.formatter, axis.minor.locator, axis.minor.formatter)
    is_stock = all(type(part).__module__ in _STEADY_MODULES for part in parts)
    return is_stock and all(map(_labels_steadily, parts))


def _labels_steadily(part: ticker.Locator | ticker.Formatter | None) -> bool:
    """``set_ticklabels`` makes a function formatter too."""
    if not isinstance(part, ticker.FuncFormatter):
        return True
    return getattr(getattr(part.func, "func", part.func), "__module__", None) == "matplotlib.axis"


class _Memory:
    def __init__(self, axis: Any, last_run: dict[int, Hashable]) -> None:
        self._axis = axis
        #: The view that each formatter last saw. Shared axes have one, which keeps its last offset.
        self._last_run = last_run
        self._ticks: tuple[Hashable, list[Tick]] = (None, [])
        self._boxes: tuple[Hashable, tuple[list[Bbox], list[Bbox]]] = (None, ([], []))

    def ticks(self) -> list[Tick]:
        axis = self._axis
        formatter, measured = id(axis.major.formatter), axis.major.locator.axis or axis
        view = _view(measured), id(axis.major.locator), id(axis.minor.locator), formatter
        state = view, _view(axis)
        if state != self._ticks[0] or self._last_run.get(formatter) != view:
            self._ticks = state, type(axis)._update_ticks(axis)
            self._last_run[formatter] = view
        return list(self._ticks[1])

    def boxes(
        self, ticks: list[Tick], renderer: RendererBase | None = None
    ) -> tuple[list[Bbox], list[Bbox]]:
        axis = self._axis
        state = self._ticks[0], _view(axis), tuple(ticks), renderer
        if state != self._boxes[0]:
            self._boxes = state, type(axis)._get_ticklabel_bboxes(axis, ticks, renderer)
        return self._boxes[1]


def _view(axis: Axis) -> tuple[bytes, bytes, float] | None:
    # A locator may have a dummy axis, which belongs to no Axes.
    axes = getattr(axis, "axes", None)
    if axes is None:
        return None
    return axes.viewLim.get_points().tobytes(), axes.bbox.get_points().tobytes(), axes.figure.dpi
