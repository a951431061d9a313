"""Compares rebuilt figures with their recorded outputs, and uses those where they differ."""

from collections import defaultdict
from typing import Any

import matplotlib
import numpy as np
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

from .._capture import UNRUN_CALLBACK, capture
from .._document import MARK_TYPES
from .._document.arrays import Json
from .._document.reader import Recording
from .figure import styled
from .likeness import fingerprint, pair_marks
from .marks import RecordedMark, bare_axes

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
                comparable = version == matplotlib.__version__
                if _repair_figure(figure, outputs, None if comparable else lost):
                    problems.append(
                        "Parts that the calls do not draw again, such as other libraries' artists "
                        "and changes made without a call, are copied from the recorded picture."
                    )
    if any(output.get("message") == UNRUN_CALLBACK for _, output in recording.outputs()):
        problems.append(UNRUN_CALLBACK)
    return problems


def _repair_figure(figure: Figure, outputs: list[Json], lost: list[Json] | None) -> bool:
    """``lost`` lists what to add, where the two drawings cannot be compared."""
    frames = {output["id"]: output for output in outputs if output["type"] == "axes"}
    wanted = sorted((o for o in outputs if o["type"] in MARK_TYPES), key=lambda mark: mark["order"])
    frame = next(output for output in outputs if output["type"] == "figure")
    pairs = [(axes, each) for each in frames.values() if (axes := _find_axes(figure, each))]
    for axes, recorded in pairs:
        _restore_foreign_ticks(axes, recorded)

    def matches() -> bool:
        return len(_paired(wanted, drawn)) == len(wanted) == len(_marks(drawn))

    drawn = _drawn(figure)
    if lost is None:
        if matches():
            return False
        # Limits and layout may have depended on things that are no calls, such as sticky edges.
        figure.draw_without_rendering()
        figure.set_layout_engine("none")
        for axes, recorded in pairs:
            _restore_view(axes, recorded)
        drawn = _drawn(figure)
        if matches():
            return False
        marks = _marks(drawn)
        kept = {fingerprint(marks[n][1]) for n in _paired(wanted, drawn).values()}
        for artist, mark in marks:
            if fingerprint(mark) not in kept and artist is not figure:
                artist.set_visible(False)
        drawn = _drawn(figure)
    marks, present = _marks(drawn), _paired(wanted, drawn)
    homes = _match_axes(drawn, frames, by_position=lost is None)
    added, below = False, None
    for position, mark in enumerate(wanted):
        if position in present:
            below = marks[present[position]][0]
        elif lost is None or any(mark is each for each in lost):
            number = mark.get("axes")
            if number is not None and number not in homes:
                homes[number] = bare_axes(figure, frames[number], frame)
            _insert(RecordedMark(mark, frame, frames.get(number)), homes.get(number, figure), below)
            added = True
    return added or lost is None


def _drawn(figure: Figure) -> Captured:
    return capture(figure, with_data=False)


def _marks(drawn: Captured) -> Captured:
    return [(artist, output) for artist, output in drawn if output["type"] in MARK_TYPES]


def _paired(wanted: list[Json], drawn: Captured) -> dict[int, int]:
    return pair_marks(wanted, [mark for _, mark in _marks(drawn)])


def _find_axes(figure: Figure, frame: Json) -> Any:
    found: Any = figure
    for step in frame.get("path", ()):
        if isinstance(step, str):
            found = getattr(found, step, ()) if step in ("axes", "child_axes", "parasites") else ()
        else:
            found = found[step] if isinstance(found, list) and step < len(found) else ()
    return found if isinstance(found, Axes) else None


def _restore_view(axes: Any, frame: Json) -> None:
    if frame["kind"] == "flat" and axes.name == "rectilinear":
        for name in ("x", "y"):
            if list(getattr(axes, f"get_{name}lim")()) != frame[name]["limits"]:
                axes.set(**{f"{name}lim": frame[name]["limits"]})
    box = np.reshape(frame["box"], (2, 2))
    if not np.allclose(axes.bbox.get_points(), box, rtol=0, atol=1e-6):
        axes.set_axes_locator(None)
        axes.set_position(Bbox(axes.figure.transSubfigure.inverted().transform(box)))


def _restore_foreign_ticks(axes: Any, frame: Json) -> None:
    for name, axis in (("x", axes.xaxis), ("y", axes.yaxis)):
        for tier in ("major", "minor"):
            if ticks := frame[name].get("foreignTicks", {}).get(tier):
                formatter = ticker.FixedFormatter([str(label) for label in ticks["labels"]])
                formatter.set_offset_string(str(ticks.get("offset", "")))
                axis.set(**{f"{tier}_locator": ticker.FixedLocator(ticks["values"])})
                axis.set(**{f"{tier}_formatter": formatter})


def _match_axes(drawn: Captured, frames: dict[int, Json], *, by_position: bool) -> dict[Any, Any]:
    def key(frame: Json) -> Any:
        where = [
            frame["box"],
            frame["x"]["limits"],
            frame["y"]["limits"],
            frame["x"]["scale"],
            frame["y"]["scale"],
        ]
        return fingerprint([frame.get("path"), *(where if by_position else [])])

    live = {key(o): axes for axes, o in drawn if o["type"] == "axes" and o["kind"] == "flat"}
    return {n: live[key(f)] for n, f in frames.items() if f["kind"] == "flat" and key(f) in live}


def _insert(artist: RecordedMark, parent: Any, below: Any) -> None:
    """Add an artist just above the one that was drawn before it."""
    if isinstance(parent, Figure):
        artist.set_zorder(-1 if below is None or below is parent.patch else 10)
    elif below is None or below.axes is not parent or below is parent.patch:
        artist.set_zorder(-1e9)
    else:
        artist.set_zorder(below.get_zorder() + 1e-9)
    parent.add_artist(artist)
    # A damaged mark must fail now, and not when the user draws the figure.
    artist.draw(RendererAgg(1, 1, parent.figure.dpi))
