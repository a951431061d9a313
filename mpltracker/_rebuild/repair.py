"""Compares rebuilt figures with their recorded outputs, and falls back on those where they differ."""

import hashlib
from collections import Counter, defaultdict
from typing import Any

import matplotlib
import numpy as np
from matplotlib import ticker
from matplotlib.figure import Figure

from .._capture import capture
from .._capture.groups import all_axes
from .._document.arrays import Json
from .._document.reader import Recording
from .figure import styled
from .marks import RecordedMark, bare_axes

_MARKS = ("paths", "text", "image", "mesh", "triangles")
#: Fields that say where a mark belongs, and not how it looks.
_BOOKKEEPING = frozenset({"order", "group", "figure", "axes", "glyphs", "follows", "labels"})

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
    return problems


def _repair_figure(figure: Figure, outputs: list[Json], lost: list[Json] | None) -> bool:
    """``lost`` lists what to add, where the two drawings cannot be compared."""
    frames = {output["id"]: output for output in outputs if output["type"] == "axes"}
    wanted = sorted((o for o in outputs if o["type"] in _MARKS), key=lambda mark: mark["order"])
    _restore_foreign_ticks(figure, frames)
    drawn = _drawn(figure)
    if lost is None:
        counts = Counter(map(_look, wanted))
        if counts == Counter(_look(mark) for _, mark in drawn if mark["type"] in _MARKS):
            return False
        figure.draw_without_rendering()
        figure.set_layout_engine("none")
        for artist, mark in _drawn(figure):
            if mark["type"] in _MARKS and _look(mark) not in counts and artist is not figure:
                artist.set_visible(False)
        drawn = _drawn(figure)
    present = defaultdict(list)
    for artist, mark in drawn:
        present[_look(mark)].append(artist)
    homes = _match_axes(drawn, frames, by_position=lost is None)
    frame = next(output for output in outputs if output["type"] == "figure")
    added, below = False, None
    for mark in wanted:
        if present[_look(mark)]:
            below = present[_look(mark)].pop(0)
        elif lost is None or any(mark is each for each in lost):
            number = mark.get("axes")
            if number is not None and number not in homes:
                homes[number] = bare_axes(figure, frames[number], frame)
            _insert(RecordedMark(mark, frame, frames.get(number)), homes.get(number, figure), below)
            added = True
    return added or lost is None


def _drawn(figure: Figure) -> Captured:
    return [(artist, output) for artist, output in capture(figure) if output["type"] != "series"]


def _restore_foreign_ticks(figure: Figure, frames: dict[int, Json]) -> None:
    for frame in frames.values():
        axes: Any = figure
        try:
            for step in frame.get("path", ["missing"]):
                axes = axes[step] if isinstance(step, int) else getattr(axes, _AXES_LISTS[step])
        except LookupError:
            continue
        for name in ("x", "y") if axes in all_axes(figure) else ():
            for tier, ticks in frame[name].get("foreignTicks", {}).items():
                axis = axes.xaxis if name == "x" else axes.yaxis
                formatter = ticker.FixedFormatter([str(label) for label in ticks["labels"]])
                formatter.set_offset_string(str(ticks.get("offset", "")))
                if frame["kind"] == "flat":
                    axes.set(**{f"{name}lim": frame[name]["limits"]})
                which = "minor" if tier == "minor" else "major"
                axis.set(**{f"{which}_locator": ticker.FixedLocator(ticks["values"])})
                axis.set(**{f"{which}_formatter": formatter})


_AXES_LISTS = {name: name for name in ("axes", "child_axes", "parasites")}


def _match_axes(drawn: Captured, frames: dict[int, Json], *, by_position: bool) -> dict[Any, Any]:
    def key(frame: Json) -> Any:
        where = [
            frame["box"],
            frame["x"]["limits"],
            frame["y"]["limits"],
            frame["x"]["scale"],
            frame["y"]["scale"],
        ]
        return _look([frame.get("path"), *(where if by_position else [])])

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


def _look(value: Any) -> Any:
    """Return a hashable form that is equal for outputs that draw the same."""
    if isinstance(value, dict):
        kept = (k for k in sorted(value) if k not in _BOOKKEEPING and value[k] is not None)
        return tuple((key, _look(value[key])) for key in kept)
    if isinstance(value, list | tuple):
        return tuple(map(_look, value))
    if isinstance(value, np.ndarray):
        parts = (np.ascontiguousarray(np.ma.getdata(value)), np.ma.getmaskarray(value))
        return tuple(hashlib.sha256(part.tobytes()).digest() for part in parts)
    return value
