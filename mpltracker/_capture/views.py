"""Each Axes' rectangle, limits and scales, and which of them move together."""

import contextlib
import functools
import itertools
from collections.abc import Iterator
from typing import Literal

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.projections.polar import PolarAxes
from numpy.typing import ArrayLike

from .._document.arrays import Array
from .._document.generated import resolved
from .._matplotlib.calendars import describe_calendar
from .._matplotlib.private import is_colorbar, secondary_dimension
from .._record.log.paths import path_from_figure
from .scales import LINEAR, describe_scale

DIMENSIONS: tuple[resolved.Dimension, resolved.Dimension] = ("x", "y")

#: For x and y, the part of the first view that is shown; the whole is (0, 1).
Window = tuple[tuple[float, float], tuple[float, float]]


class AxesView:
    def __init__(self, axes: Axes, number: int, parent: "AxesView | None") -> None:
        self.axes, self.number, self.parent = axes, number, parent
        self.box: Array = np.array(axes.bbox.get_points(), float)
        self.ticking: list[resolved.Ticking | None] = [None, None]
        #: The panel's name, if the Axes has no title.
        self.name: str | None = None
        #: Why dragging a colorbar does not change its limits.
        self.stays: str | None = None
        self.kind: Literal["flat", "picture", "fixed"] = "flat"
        if not self._take_scales():
            self.kind = "picture"
            self.scales, self.limits = [LINEAR, LINEAR], self.box
        if is_colorbar(axes) or not (self.box[1] > self.box[0]).all():
            self.kind = "fixed"
        self._ends = np.array([s.forward(self.limits[:, d]) for d, s in enumerate(self.scales)]).T

    @property
    def is_sky(self) -> bool:
        """Whether it is astropy's WCSAxes, which calls itself rectilinear."""
        return hasattr(self.axes, "coords") and hasattr(self.axes, "wcs")

    @functools.cached_property
    def labels(self) -> list[str | None]:
        return [_axis_label(self, dimension) for dimension in (0, 1)]

    def axis(self, dimension: int) -> Axis:
        return (self.axes.xaxis, self.axes.yaxis)[dimension]

    def to_pixels(self, values: ArrayLike, dimension: int) -> Array:
        low, high = self._ends[:, dimension]
        start, end = self.box[:, dimension]
        scaled = self.scales[dimension].forward(np.asarray(values, float))
        return np.asarray(start + (scaled - low) * ((end - start) / (high - low)))

    def to_data(self, pixels: ArrayLike, dimension: int) -> Array:
        if self.limits is self.box:
            return np.asarray(pixels, float)
        low, high = self._ends[:, dimension]
        start, end = self.box[:, dimension]
        scaled = low + (np.asarray(pixels, float) - start) * ((high - low) / (end - start))
        return self.scales[dimension].inverse(scaled)

    def motion(self, window: Window, dimension: int) -> tuple[float, float]:
        """Return s and t such that the window takes pixel p to s * p + t."""
        first, last = window[dimension]
        start, end = self.box[:, dimension]
        zoom = 1 / (last - first)
        return zoom, start - zoom * (start + first * (end - start))

    @contextlib.contextmanager
    def showing(self, window: Window) -> Iterator[None]:
        """Change the limits for a moment, without the callbacks and sharing of ``set_xlim``."""
        limits = self.axes.viewLim
        before = limits.get_points().copy()
        pixels = self.box[0] + np.array(window).T * (self.box[1] - self.box[0])
        limits.set_points(np.array([self.to_data(pixels[:, d], d) for d in (0, 1)]).T)
        try:
            yield
        finally:
            limits.set_points(before)

    def _take_scales(self) -> bool:
        """Describe a Cartesian Axes; return False for any other."""
        if self.axes.name != "rectilinear":
            return False
        scales = [describe_scale(self.axis(dimension)) for dimension in (0, 1)]
        self.scales = [scale for scale in scales if scale]
        self.limits = np.array(self.axes.viewLim.get_points(), float)
        if len(self.scales) < 2:
            return False
        corners = self.axes.transData.transform([*self.limits, np.diag(self.limits)])
        return np.allclose(corners, [*self.box, np.diag(self.box)], rtol=0, atol=0.05)


def axes_outputs(views: list[AxesView]) -> Iterator[tuple[Artist, resolved.Output]]:
    links = [_links(views, dimension) for dimension in (0, 1)]
    for view in views:
        axes = view.axes
        titles = (
            [axes.get_title("left"), axes.get_title("center"), axes.get_title("right")]
            if (hasattr(axes, "get_title"))
            else []
        )
        output: resolved.AxesOutput = {
            "type": "axes",
            "id": view.number,
            "box": view.box.reshape(-1).tolist(),
            "kind": view.kind,
            "path": None if secondary_dimension(axes) else path_from_figure(axes),
            "keepsAspect": view.kind == "picture" or axes.get_aspect() != "auto" or None,
            "parent": view.parent.number if view.parent else None,
            "title": " ".join(filter(None, titles)) or None,
            "name": None if any(titles) else view.name,
            "stays": view.stays,
            "polar": _polar(axes) if isinstance(axes, PolarAxes) and axes.name == "polar" else None,
            "x": _axis_output(view, 0, links[0][view]),
            "y": _axis_output(view, 1, links[1][view]),
        }
        yield axes, output


def _axis_output(view: AxesView, dimension: int, link: int) -> resolved.Axis:
    axis, has_plain_ticks = view.axis(dimension), view.kind == "flat" or is_colorbar(view.axes)
    return {
        "limits": view.limits[:, dimension].tolist(),
        "scale": view.scales[dimension].description,
        "link": link,
        "label": view.labels[dimension],
        "calendar": describe_calendar(axis) if has_plain_ticks else None,
        "ticking": view.ticking[dimension],
        "foreignTicks": _foreign_ticks(axis) if hasattr(axis, "major") else None,
    }


def _polar(axes: PolarAxes) -> resolved.Polar | None:
    scale, limits = describe_scale(axes.yaxis), [float(value) for value in axes.get_ylim()]
    first, turned, inner = axes.transData.transform(
        [(0, limits[1]), (np.pi, limits[1]), (0, limits[0])]
    )
    centre = (first + turned) / 2
    radii = [float(np.hypot(*(point - centre))) for point in (inner, first)]
    if scale is None or not np.isfinite([*centre, *radii]).all() or radii[0] >= radii[1]:
        return None
    return {
        "centre": centre.tolist(),
        "zero": float(np.degrees(axes.get_theta_offset())),
        "direction": int(axes.get_theta_direction()),
        "angles": [float(axes.get_thetamin()), float(axes.get_thetamax())],
        "radii": radii,
        "limits": limits,
        "scale": scale.description,
    }


def _foreign_ticks(axis: Axis) -> resolved.AxisForeignTicks | None:
    """Return the ticks of an axis whose locator or formatter cannot be made again from the log."""
    found: resolved.AxisForeignTicks = {}
    name: Literal["major", "minor"]
    for name in ("major", "minor"):
        ticker = getattr(axis, name)
        parts = (
            ticker.locator,
            ticker.formatter,
            getattr(ticker.formatter, "func", ticker.formatter),
        )
        modules = [getattr(getattr(part, "func", part), "__module__", None) or "" for part in parts]
        is_own = all(module.startswith(("matplotlib", "mpl_toolkits")) for module in modules)
        if axis.get_visible() and not is_own:
            values = axis.get_ticklocs(minor=name == "minor")
            labels = [str(label) for label in ticker.formatter.format_ticks(values)]
            offset = ticker.formatter.get_offset() or None
            found[name] = {"values": np.array(values, float), "labels": labels, "offset": offset}
    return found or None


def _axis_label(view: AxesView, dimension: int) -> str | None:
    """Return an axis' label, or the one that all the axes it shares with agree on."""
    if view.is_sky:
        # Its labels name world coordinates, while its data is in pixels.
        return None
    own = view.axis(dimension).get_label_text()
    siblings = {(a.xaxis, a.yaxis)[dimension].get_label_text() for a in _shared(view, dimension)}
    # seaborn hides this label on the margins of unnamed data.
    own, siblings = "" if own == "None" else own, siblings - {"", "None"}
    figure = view.axes.figure
    overall = (figure.get_supxlabel, figure.get_supylabel)[dimension]()
    return own or (siblings.pop() if len(siblings) == 1 else overall) or None


def _shared(view: AxesView, dimension: int) -> list[Axes]:
    grouper = (view.axes.get_shared_x_axes, view.axes.get_shared_y_axes)[dimension]()
    return list(grouper.get_siblings(view.axes))


def _links(views: list[AxesView], dimension: int) -> dict[AxesView, int]:
    links = {view: view.number for view in views}
    by_axes = {view.axes: view for view in views}

    def join(one: AxesView, other: AxesView) -> None:
        kept, dropped = sorted((links[one], links[other]))
        if kept != dropped:
            links.update({view: kept for view, link in links.items() if link == dropped})

    for view in views:
        for sibling in filter(None, map(by_axes.get, _shared(view, dimension))):
            if view.kind == sibling.kind == "flat":
                join(view, sibling)
        if view.parent and secondary_dimension(view.axes) == DIMENSIONS[dimension]:
            if view.parent.kind == "fixed":
                view.kind = "fixed"
            join(view, view.parent)
    # A secondary axis takes no part in navigation either, but has been joined above.
    movable = [view for view in views if view.kind != "fixed" and view.axes.get_navigate()]
    boxes = {view: view.box.reshape(-1).tolist() for view in movable}
    for one, other in itertools.combinations(movable, 2):
        if all(abs(a - b) <= 1 for a, b in zip(boxes[one], boxes[other], strict=True)):
            join(one, other)
    return links
