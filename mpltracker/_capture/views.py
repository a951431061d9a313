"""Each Axes' rectangle, limits and scales, and which of them move together."""

import contextlib
import functools
import itertools
from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.artist import Artist

from .._calls.paths import path_from_figure
from .._document.arrays import Array, Json
from .._matplotlib.calendars import describe_calendar
from .._matplotlib.private import is_colorbar, secondary_dimension
from .scales import LINEAR, describe_scale

DIMENSIONS = ("x", "y")

#: For x and y, the part of the first view that is shown; the whole is (0, 1).
Window = tuple[tuple[float, float], tuple[float, float]]


class Frame:
    def __init__(self, axes: Any, number: int, parent: "Frame | None") -> None:
        self.axes, self.number, self.parent = axes, number, parent
        self.box: Array = np.array(axes.bbox.get_points(), float)
        self.ticking: list[Json | None] = [None, None]
        #: What names it, where it has no title.
        self.name: str | None = None
        self.kind = "flat"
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

    def axis(self, dimension: int) -> Any:
        return (self.axes.xaxis, self.axes.yaxis)[dimension]

    def to_pixels(self, values: Any, dimension: int) -> Array:
        low, high = self._ends[:, dimension]
        start, end = self.box[:, dimension]
        scaled = self.scales[dimension].forward(np.asarray(values, float))
        return np.asarray(start + (scaled - low) * ((end - start) / (high - low)))

    def to_data(self, pixels: Any, dimension: int) -> Array:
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
        view = self.axes.viewLim
        before = view.get_points().copy()
        pixels = self.box[0] + np.array(window).T * (self.box[1] - self.box[0])
        view.set_points(np.array([self.to_data(pixels[:, d], d) for d in (0, 1)]).T)
        try:
            yield
        finally:
            view.set_points(before)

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


def axes_outputs(frames: list[Frame]) -> Iterator[tuple[Artist, Json]]:
    links = [_links(frames, dimension) for dimension in (0, 1)]
    for frame in frames:
        axes = frame.axes
        titles = (
            [axes.get_title(side) for side in ("left", "center", "right")]
            if (hasattr(axes, "get_title"))
            else []
        )
        output = {
            "type": "axes",
            "id": frame.number,
            "box": frame.box.reshape(-1).tolist(),
            "kind": frame.kind,
            "path": None if secondary_dimension(axes) else path_from_figure(axes),
            "keepsAspect": frame.kind == "picture" or axes.get_aspect() != "auto" or None,
            "parent": frame.parent and frame.parent.number,
            "title": " ".join(filter(None, titles)) or None,
            "name": None if any(titles) else frame.name,
        }
        for dimension, name in enumerate(DIMENSIONS):
            axis = frame.axis(dimension)
            output[name] = {
                "limits": frame.limits[:, dimension].tolist(),
                "scale": frame.scales[dimension].description,
                "link": links[dimension][frame],
                "label": frame.labels[dimension],
                "calendar": describe_calendar(axis) if frame.kind == "flat" else None,
                "ticking": frame.ticking[dimension],
                "foreignTicks": _foreign_ticks(axis) if hasattr(axis, "major") else None,
            }
        yield axes, output


def _foreign_ticks(axis: Any) -> Json | None:
    """Return the ticks of an axis whose locator or formatter cannot be made again from the log."""
    found = {}
    for name, tier in (("major", axis.major), ("minor", axis.minor)):
        parts = (tier.locator, tier.formatter, getattr(tier.formatter, "func", tier.formatter))
        modules = [getattr(getattr(part, "func", part), "__module__", None) or "" for part in parts]
        if axis.get_visible() and not all(
            m.startswith(("matplotlib", "mpl_toolkits")) for m in modules
        ):
            values = axis.get_ticklocs(minor=name == "minor")
            labels = [str(label) for label in tier.formatter.format_ticks(values)]
            offset = tier.formatter.get_offset() or None
            found[name] = {"values": np.array(values, float), "labels": labels, "offset": offset}
    return found or None


def _axis_label(frame: Frame, dimension: int) -> str | None:
    """Return an axis' label, or the one that all the axes it shares with agree on."""
    if frame.is_sky:
        # Its labels name world coordinates, while its data is in pixels.
        return None
    own = frame.axis(dimension).get_label_text()
    siblings = {(a.xaxis, a.yaxis)[dimension].get_label_text() for a in _shared(frame, dimension)}
    # seaborn hides this label on the margins of unnamed data.
    own, siblings = "" if own == "None" else own, siblings - {"", "None"}
    figure = frame.axes.figure
    overall = (figure.get_supxlabel, figure.get_supylabel)[dimension]()
    return own or (siblings.pop() if len(siblings) == 1 else overall) or None


def _shared(frame: Frame, dimension: int) -> list[Any]:
    grouper = (frame.axes.get_shared_x_axes, frame.axes.get_shared_y_axes)[dimension]()
    return list(grouper.get_siblings(frame.axes))


def _links(frames: list[Frame], dimension: int) -> dict[Frame, int]:
    links = {frame: frame.number for frame in frames}
    by_axes = {frame.axes: frame for frame in frames}

    def join(one: Frame, other: Frame) -> None:
        kept, dropped = sorted((links[one], links[other]))
        if kept != dropped:
            links.update({frame: kept for frame, link in links.items() if link == dropped})

    for frame in frames:
        for sibling in filter(None, map(by_axes.get, _shared(frame, dimension))):
            if frame.kind == sibling.kind == "flat":
                join(frame, sibling)
        if frame.parent and secondary_dimension(frame.axes) == DIMENSIONS[dimension]:
            if frame.parent.kind == "fixed":
                frame.kind = "fixed"
            join(frame, frame.parent)
    movable = [frame for frame in frames if frame.kind != "fixed"]
    boxes = {frame: frame.box.reshape(-1).tolist() for frame in movable}
    for one, other in itertools.combinations(movable, 2):
        if all(abs(a - b) <= 1 for a, b in zip(boxes[one], boxes[other], strict=True)):
            join(one, other)
    return links
