"""Replays a source's plotting calls on Axes that another source has made."""

import contextlib
import re
from typing import TypeVar

import matplotlib.pyplot as plt
import numpy as np
from matplotlib import collections, patches
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.text import Text
from matplotlib.transforms import Affine2D, blended_transform_factory
from numpy.typing import ArrayLike

from ..._document.arrays import Array
from ..._record.log.calls import figure_of
from ..._record.patches import unrecorded
from ..._record.styles import use_style
from ..run import Invocation
from ..side_effects import Watch
from .comparable import Conversion
from .replay import LISTS, PlacedRun, Replayed, matched
from .source import Source

#: The methods of an Axes that are about its frame, and not about its data.
_FRAMING = re.compile(
    r"set$|set_(?!prop_cycle)|get_(?!.*transform$|lines$)|legend|grid|tick|label_outer|margins"
    r"|autoscale|axis$|invert_|twin|inset_axes|indicate|secondary_|minorticks|locator_params|share"
    r"|cla$|clear|relim|update|view_init|.axis_date|remove|apply_aspect|add_child_axes|findobj"
)


class RedirectedRun(PlacedRun):
    """The calls about frames, labels and legends go to a spare figure, which is thrown away."""

    def __init__(self, source: Source, watch: Watch, targets: dict[Axes, Axes]) -> None:
        """``targets`` has the Axes for each of the model's."""
        self._spare = plt.figure()
        super().__init__(source, watch, self._spare, 1)
        self._targets = targets
        self._counts = {(a, n): len(getattr(a, n)) for a in targets.values() for n in LISTS}

    def replay(self) -> Replayed:
        try:
            use_style(self._source.style)
            for axes in self._targets.values():
                axes.set_prop_cycle(plt.rcParams["axes.prop_cycle"])
            self._follow_rc({})
            self.all_calls()
        finally:
            plt.close(self._spare)
        use_style(self._source.style)
        drawn = matched(self._targets, lambda axes, name: self._counts[axes, name])
        place = next(iter(self._targets.values())).figure
        return Replayed(self._source, place, self._targets, drawn, self.result.problems)

    def _target(self, owner: object) -> Axes | None:
        pairs = zip(self._spare.axes, self._source.model.axes, strict=False)
        return next((self._targets.get(model) for axes, model in pairs if axes is owner), None)

    def _attribute(self, owner: object, name: str) -> object:
        target = self._target(owner)
        if target is not None and name in LISTS:
            return getattr(target, name)[self._counts[target, name] :]
        return getattr(target if target and name.startswith("trans") else owner, name)

    def _invoke(self, invocation: Invocation) -> object:
        name, is_pyplot, callee, args, kwargs = invocation
        owner = getattr(callee, "__self__", None)
        method = "plot" if name == "polar" else name
        if is_pyplot and hasattr(Axes, method) and name not in ("axes", "figure"):
            with unrecorded():
                self._for_pyplot(name, callee, args, kwargs)
                owner = self._spare.gca()
        target = self._target(owner)
        if target is not None and name == "get_lines":
            return self._attribute(owner, "lines")
        if target is not None and not _FRAMING.match(name):
            return getattr(target, method)(*args, **kwargs)
        # What is done to the spare figure must stay out of the real one's log.
        subjects = args[0] if name == "setp" and isinstance(args[0], list | tuple) else args[:1]
        is_spare = figure_of(owner if name != "setp" else next(iter(subjects), None)) is self._spare
        is_framing = is_spare or callee is Figure or (is_pyplot and name != "setp")
        with unrecorded() if is_framing else contextlib.nullcontext():
            # There is nothing in the spare figure to put in a legend.
            is_legend = name in ("legend", "figlegend")
            return super()._invoke(
                invocation._replace(args=[[], []], kwargs={}) if is_legend else invocation
            )


_Drawn = TypeVar("_Drawn", bound=Artist)


def _are(kind: type[_Drawn], model: Artist, artist: Artist) -> tuple[_Drawn, _Drawn] | None:
    return (model, artist) if isinstance(model, kind) and isinstance(artist, kind) else None


def convert(model: Artist, artist: Artist, x: Conversion, y: Conversion) -> None:
    """Give an artist the data of its model, in other units."""
    axes = artist.axes
    assert isinstance(axes, Axes) and isinstance(model.axes, Axes)
    points = _are(collections.PathCollection, model, artist)
    transform = points[0].get_offset_transform() if points else model.get_transform()
    in_data = transform.contains_branch_seperately(model.axes.transData)
    x, y = (own if is_data else Conversion() for own, is_data in zip((x, y), in_data, strict=True))

    def converted(given: ArrayLike) -> Array:
        rows = np.ma.filled(np.ma.asarray(given).astype(float), np.nan).reshape(-1, 2)
        return np.column_stack([x(rows[:, 0]), y(rows[:, 1])])

    is_plain = transform == model.axes.transData
    if points:
        points[1].set_offsets(converted(points[0].get_offsets()))
    elif (lines := _are(Line2D, model, artist)) and type(artist) is Line2D:
        lines[1].set_data(*converted(lines[0].get_xydata()).T)
    elif strokes := _are(collections.LineCollection, model, artist):
        strokes[1].set_segments([converted(each.vertices) for each in strokes[0].get_paths()])
    elif (areas := _are(collections.PolyCollection, model, artist)) and is_plain:
        paths = areas[0].get_paths()
        corners = [converted(path.vertices) for path in paths]
        areas[1].set_verts_and_codes(corners, [path.codes for path in paths])  # type: ignore[misc]
    elif (bars := _are(patches.Rectangle, model, artist)) and not bars[0].get_angle():
        low, high = converted(bars[0].get_bbox().get_points())
        bars[1].set_bounds(*low.tolist(), *(high - low).tolist())
    elif shapes := _are(patches.Polygon, model, artist):
        shapes[1].set_xy(converted(shapes[0].get_xy()))
    elif (texts := _are(Text, model, artist)) and type(artist) is Text:
        texts[1].set_position(tuple(converted(texts[0].get_unitless_position())[0].tolist()))
    elif (x, y) != (Conversion(), Conversion()):
        change = Affine2D().scale(x.factor, y.factor).translate(x.offset, y.offset)
        frames = (axes.transData if is_data else axes.transAxes for is_data in in_data)
        artist.set_transform(change + blended_transform_factory(*frames))
