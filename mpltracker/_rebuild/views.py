"""Gives a rebuilt figure and its Axes the recorded size, limits and ticks."""

import numpy as np
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

from .._capture.encode import color
from .._capture.views import DIMENSIONS
from .._document.generated import resolved
from .._record.log.instances import PANDAS_MODULE
from .._record.patches import unrecorded
from .boxes import bounds_of
from .sizes import check_figure_size


def restore_canvas(figure: Figure, recorded: resolved.FigureOutput) -> None:
    """A window or a notebook may have changed the figure's size or colour without a call."""
    size, dpi = np.array([recorded["width"], recorded["height"]], float), recorded["dpi"]
    if dpi != figure.dpi or not np.allclose(size, figure.bbox.size, rtol=0, atol=1e-6):
        figure.set_dpi(dpi)
        figure.set_size_inches(*size / dpi)
        check_figure_size(figure)
    background = recorded.get("background")
    if background is not None and background != color(to_rgba(figure.get_facecolor())):
        figure.set_facecolor(background)


def restore_limits(axes: Axes, view: resolved.AxesOutput) -> bool:
    """Return whether any limit has changed."""
    is_flat = view["kind"] == "flat" and axes.name == "rectilinear"
    changed = False
    for name in DIMENSIONS if is_flat else ():
        if list(getattr(axes, f"get_{name}lim")()) != view[name]["limits"]:
            getattr(axes, f"set_{name}lim")(*view[name]["limits"])
            changed = True
    return changed


def restore_position(axes: Axes, view: resolved.AxesOutput) -> None:
    box = np.reshape(view["box"], (2, 2))
    if not np.allclose(axes.bbox.get_points(), box, rtol=0, atol=1e-6):
        if axes.get_axes_locator() is not None:
            axes.set(axes_locator=None)
        shares = Bbox(axes.figure.transSubfigure.inverted().transform(box))
        axes.set_position(bounds_of(shares))


def restore_foreign_ticks(axes: Axes, view: resolved.AxesOutput, *, is_plain: bool) -> None:
    """Put recorded ticks in place of those that another library's code chose."""
    for name, axis in zip(DIMENSIONS, (axes.xaxis, axes.yaxis), strict=True):
        foreign = view[name].get("foreignTicks") or {}
        for which, ticks in (("major", foreign.get("major")), ("minor", foreign.get("minor"))):
            is_live = type(getattr(axis, which).formatter).__module__ == PANDAS_MODULE
            if ticks and not is_live and not (is_plain and _shows(axis, which, ticks)):
                values = np.ravel(ticks["values"])
                if is_plain or not np.array_equal(
                    axis.get_ticklocs(minor=which == "minor"), values
                ):
                    axis.set(**{f"{which}_locator": ticker.FixedLocator(values.tolist())})
                labels = _fixed_labels(ticks) if is_plain else _RecordedLabels(ticks)
                axis.set(**{f"{which}_formatter": labels})


def _shows(axis: Axis, which: str, ticks: resolved.ForeignTicks) -> bool:
    with unrecorded():
        values = axis.get_ticklocs(minor=which == "minor")
        labels = getattr(axis, which).formatter.format_ticks(values)
    return np.array_equal(values, np.ravel(ticks["values"])) and labels == ticks["labels"]


def _fixed_labels(ticks: resolved.ForeignTicks) -> ticker.Formatter:
    labels = ticker.FixedFormatter(ticks["labels"])
    if offset := ticks.get("offset"):
        labels.set_offset_string(offset)
    return labels


class _RecordedLabels(ticker.Formatter):
    """Labels by value, so that no label stays behind when the limits change."""

    def __init__(self, ticks: resolved.ForeignTicks) -> None:
        self._values = np.ravel(ticks["values"]).astype(float)
        self._slack = 1e-9 * np.abs(np.diff(self._values)).min() if len(self._values) > 1 else 0
        self._labels, self._offset = ticks["labels"], ticks.get("offset") or ""

    def __call__(self, x: float, pos: int | None = None) -> str:
        found = np.flatnonzero(np.abs(self._values - x) <= self._slack)
        return str(self._labels[found[0]]) if len(found) else ""

    def get_offset(self) -> str:
        return str(self._offset)
