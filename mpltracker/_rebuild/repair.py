"""Compares rebuilt figures with their recorded outputs, and uses those where they differ."""

from collections import defaultdict
from typing import Any

import matplotlib
import numpy as np
from matplotlib import ticker
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.transforms import Bbox
from matplotlib.units import ConversionError

from .._capture.drawing import UNRUN_CALLBACK, Drawing
from .._capture.encode import color
from .._capture.quiet import undisturbed
from .._capture.ticked import add_ticked_lines
from .._document import MARK_TYPES
from .._document.arrays import Json
from .._document.reader import Recording
from .._record.log.instances import PANDAS_MODULE
from .._record.styles import styled
from .layers import Layers
from .likeness import fingerprint, is_same_view, pair_marks
from .lost_patches import false_marks
from .marks import RecordedMark, bare_axes
from .sizes import check_figure_size

Captured = list[tuple[Any, Json]]


def repair(recording: Recording, figures: list[Figure], left_out: set[int]) -> list[str]:
    """Return what the user should be told."""
    version = recording.document.get("matplotlib")
    by_figure: dict[int, list[tuple[int, Json]]] = defaultdict(list)
    for position, output in recording.outputs():
        if output["type"] != "series":
            by_figure[output.get("figure", 0)].append((position, recording.resolved(output)))
    problems = []
    if version != matplotlib.__version__:
        problems.append(
            f"It was recorded with matplotlib {version}, so {matplotlib.__version__} may draw "
            "its details differently."
        )
    for number, figure in enumerate(figures):
        outputs = [output for _, output in by_figure[number]]
        lost = [
            o for n, o in by_figure[number] if n in left_out or recording.calls[n]["func"] is None
        ]
        if outputs and (lost or left_out or not problems):
            with styled(figure.recorded_style):  # type: ignore[attr-defined]
                _restore_canvas(figure, outputs)
                comparable = version == matplotlib.__version__
                if _repair_figure(figure, outputs, None if comparable else lost):
                    problems.append(
                        "Parts that the calls do not draw again, such as other libraries' artists "
                        "and changes made without a call, are copied from the recorded picture."
                    )
    if any(output.get("message") == UNRUN_CALLBACK for _, output in recording.outputs()):
        problems.append(UNRUN_CALLBACK)
    return problems


def _restore_canvas(figure: Figure, outputs: list[Json]) -> None:
    """A window or a notebook may have changed the figure's size or colour without a call."""
    for whole in (output for output in outputs if output["type"] == "figure"):
        size = np.array([whole["width"], whole["height"]], float)
        if whole["dpi"] != figure.dpi or not np.allclose(size, figure.bbox.size, rtol=0, atol=1e-6):
            figure.set_dpi(whole["dpi"])
            figure.set_size_inches(*size / whole["dpi"])
            check_figure_size(figure)
        if whole.get("background") not in (None, color(figure.get_facecolor())):
            figure.set_facecolor(whole["background"])


def _repair_figure(figure: Figure, outputs: list[Json], lost: list[Json] | None) -> bool:
    """``lost`` lists what to add, where the two drawings cannot be compared."""
    views = {output["id"]: output for output in outputs if output["type"] == "axes"}
    shown = (o for o in outputs if o["type"] in MARK_TYPES and o.get("when") != "moved")
    wanted = sorted(shown, key=lambda mark: mark["order"])
    false = {id(mark): mark["axes"] for mark in false_marks(wanted)}
    wanted = [mark for mark in wanted if id(mark) not in false]
    pairs = [(axes, each) for each in views.values() if (axes := _find_axes(figure, each))]
    for axes, recorded in pairs:
        _restore_foreign_ticks(axes, recorded)

    def matches() -> bool:
        live = {id(axes): output for axes, output in drawn if output["type"] == "axes"}
        flat = [(live.get(id(axes)), view) for axes, view in pairs if view["kind"] == "flat"]
        return all(now is None or is_same_view(now, view) for now, view in flat) and (
            len(_paired(wanted, drawn, views)) == len(wanted) == len(_marks(drawn))
        )

    def capture() -> Captured:
        damaged = [axes for axes, view in pairs if view["id"] in false.values()]
        return _without_unsaved_patches(_drawn(figure, outputs), damaged, wanted, views)

    _hide_unconvertible_texts(figure)
    drawn = capture()
    if lost is None:
        if matches():
            return False
        # Limits and layout may have depended on things that are no calls, such as sticky edges.
        figure.draw_without_rendering()
        figure.set_layout_engine("none")
        for axes, recorded in pairs:
            _restore_view(axes, recorded)
        drawn = capture()
        if matches():
            return False
        kept = set(_paired(wanted, drawn, views).values())
        _hide(figure, [artist for n, (artist, _) in enumerate(_marks(drawn)) if n not in kept])
        drawn = capture()
    return _copy_missing(figure, outputs, wanted, drawn, lost) or lost is None


def _without_unsaved_patches(
    drawn: Captured, damaged: list[Axes], wanted: list[Json], views: dict[int, Json]
) -> Captured:
    """Leave out of the comparison the live patches for which the recording has only false marks."""
    if not damaged:
        return drawn
    paired = set(_paired(wanted, drawn, views).values())
    unsaved = {
        id(mark)
        for position, (artist, mark) in enumerate(_marks(drawn))
        if position not in paired and isinstance(artist, Patch) and artist.axes in damaged
    }
    return [pair for pair in drawn if id(pair[1]) not in unsaved]


def _copy_missing(
    figure: Figure,
    outputs: list[Json],
    wanted: list[Json],
    drawn: Captured,
    lost: list[Json] | None,
) -> bool:
    views = {output["id"]: output for output in outputs if output["type"] == "axes"}
    whole = next(output for output in outputs if output["type"] == "figure")
    marks, present = _marks(drawn), _paired(wanted, drawn, views)
    homes = _match_axes(drawn, views, by_position=lost is None)
    copyable = set(map(id, wanted if lost is None else lost))
    missing = {n for n, mark in enumerate(wanted) if n not in present and id(mark) in copyable}
    bare = sorted({wanted[n].get("axes", -1) for n in missing} - {-1, *homes})
    homes |= {number: bare_axes(figure, views[number], whole) for number in bare}
    # Where some of a view's marks are live in an Axes of other scales, the copies go among them.
    hosts = {
        wanted[n].get("axes"): axes
        for n, found in present.items()
        if isinstance(axes := marks[found][0].axes, Axes) and wanted[n].get("axes") in bare
    }
    layers = Layers(figure)
    for position, mark in enumerate(wanted):
        number = mark.get("axes", -1)
        host = hosts.get(number) or homes.get(number, figure)
        if position in present:
            layers.keep(marks[present[position]][0], host)
        elif position in missing:
            copy = RecordedMark(mark, whole, views.get(number), homes.get(number))
            layers.add(copy, host)
            # A damaged mark must fail now, and not when the user draws the figure.
            copy.draw(RendererAgg(1, 1, figure.dpi))
    return bool(missing)


def _hide(figure: Figure, artists: list[Artist]) -> None:
    """Hide the artists of some marks, with those that share a mark with them."""
    with undisturbed(figure):
        joined = {id(unit.artist): unit.joined for unit in Drawing(figure).units}
    for first in artists:
        for artist in () if first is figure else (first, *joined.get(id(first), ())):
            artist.set_visible(False)


def _hide_unconvertible_texts(figure: Figure) -> None:
    """A text's place is converted only in drawing, perhaps by a converter that is gone."""
    for text in [text for axes in figure.axes for text in axes.texts]:
        try:
            text.get_unitless_position()
        except ConversionError:
            text.set_visible(False)


def _drawn(figure: Figure, recorded: list[Json]) -> Captured:
    """Capture the first view in the way that the recording did."""
    with undisturbed(figure):
        drawing = Drawing(figure)
        if any("ticked" in output for output in recorded):
            add_ticked_lines(drawing)
        return [pair for pair in drawing.picture() if pair[1].get("when") != "moved"]


def _marks(drawn: Captured) -> Captured:
    return [(artist, output) for artist, output in drawn if output["type"] in MARK_TYPES]


def _paired(wanted: list[Json], drawn: Captured, views: dict[int, Json]) -> dict[int, int]:
    live = {output["id"]: output for _, output in drawn if output["type"] == "axes"}
    return pair_marks(
        [_with_scales(mark, views) for mark in wanted],
        [_with_scales(mark, live) for _, mark in _marks(drawn)],
        views,
    )


def _with_scales(mark: Json, views: dict[int, Json]) -> Json:
    """The same data lies elsewhere on another scale, as when a scale's call was left out."""
    view = views.get(mark.get("axes", -1))
    kinds = [view[name]["scale"]["kind"] for name in "xy"] if view else []
    return {**mark, "scales": " ".join(kinds)} if set(kinds) - {"linear"} else mark


def _find_axes(figure: Figure, view: Json) -> Any:
    found: Any = figure
    for step in view.get("path", ()):
        if isinstance(step, str):
            found = getattr(found, step, ()) if step in ("axes", "child_axes", "parasites") else ()
        else:
            found = found[step] if isinstance(found, list) and step < len(found) else ()
    return found if isinstance(found, Axes) else None


def _restore_view(axes: Any, view: Json) -> None:
    if view["kind"] == "flat" and axes.name == "rectilinear":
        for name in ("x", "y"):
            if list(getattr(axes, f"get_{name}lim")()) != view[name]["limits"]:
                axes.set(**{f"{name}lim": view[name]["limits"]})
    box = np.reshape(view["box"], (2, 2))
    if not np.allclose(axes.bbox.get_points(), box, rtol=0, atol=1e-6):
        axes.set_axes_locator(None)
        axes.set_position(Bbox(axes.figure.transSubfigure.inverted().transform(box)))


def _restore_foreign_ticks(axes: Axes, view: Json) -> None:
    for name, axis in (("x", axes.xaxis), ("y", axes.yaxis)):
        for which in ("major", "minor"):
            ticks = view[name].get("foreignTicks", {}).get(which)
            is_live = type(getattr(axis, which).formatter).__module__ == PANDAS_MODULE
            if ticks and not is_live:
                if not np.array_equal(axis.get_ticklocs(minor=which == "minor"), ticks["values"]):
                    axis.set(**{f"{which}_locator": ticker.FixedLocator(ticks["values"])})
                axis.set(**{f"{which}_formatter": _RecordedLabels(ticks)})


class _RecordedLabels(ticker.Formatter):
    """Labels by value, so that no label stays behind when the limits change."""

    def __init__(self, ticks: Json) -> None:
        self._values = np.ravel(ticks["values"]).astype(float)
        self._slack = 1e-9 * np.abs(np.diff(self._values)).min() if len(self._values) > 1 else 0
        self._labels, self._offset = ticks["labels"], ticks.get("offset", "")

    def __call__(self, x: float, pos: int | None = None) -> str:
        found = np.flatnonzero(np.abs(self._values - x) <= self._slack)
        return str(self._labels[found[0]]) if len(found) else ""

    def get_offset(self) -> str:
        return str(self._offset)


def _match_axes(drawn: Captured, views: dict[int, Json], *, by_position: bool) -> dict[Any, Any]:
    def key(view: Json) -> Any:
        where = [
            view["box"],
            view["x"]["limits"],
            view["y"]["limits"],
            view["x"]["scale"],
            view["y"]["scale"],
        ]
        return fingerprint([view.get("path"), *(where if by_position else [])])

    live = {key(o): axes for axes, o in drawn if o["type"] == "axes" and o["kind"] == "flat"}
    return {n: live[key(f)] for n, f in views.items() if f["kind"] == "flat" and key(f) in live}
