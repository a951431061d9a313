"""Gives a rebuilt figure and its Axes the recorded size, limits and ticks."""

import numpy as np
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

from .._capture.encode import color
from .._capture.views import DIMENSIONS
from .._document.generated import resolved
from .._record.log.instances import PANDAS_MODULE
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


def restore_view(axes: Axes, view: resolved.AxesOutput) -> None:
    if view["kind"] == "flat" and axes.name == "rectilinear":
        for name in DIMENSIONS:
            if list(getattr(axes, f"get_{name}lim")()) != view[name]["limits"]:
                getattr(axes, f"set_{name}lim")(view[name]["limits"])
    box = np.reshape(view["box"], (2, 2))
    if not np.allclose(axes.bbox.get_points(), box, rtol=0, atol=1e-6):
        axes.set(axes_locator=None)
        axes.set_position(Bbox(axes.figure.transSubfigure.inverted().transform(box)))


def restore_foreign_ticks(axes: Axes, view: resolved.AxesOutput) -> None:
    """Put recorded ticks in place of those that another library's code chose."""
    for name, axis in zip(DIMENSIONS, (axes.xaxis, axes.yaxis), strict=True):
        foreign = view[name].get("foreignTicks") or {}
        for which, ticks in (("major", foreign.get("major")), ("minor", foreign.get("minor"))):
            is_live = type(getattr(axis, which).formatter).__module__ == PANDAS_MODULE
            if ticks and not is_live:
                values = np.ravel(ticks["values"])
                if not np.array_equal(axis.get_ticklocs(minor=which == "minor"), values):
                    axis.set(**{f"{which}_locator": ticker.FixedLocator(values.tolist())})
                axis.set(**{f"{which}_formatter": _RecordedLabels(ticks)})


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
