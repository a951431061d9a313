"""Compares a live figure with the picture that a recording holds of it."""

import functools
from collections.abc import Callable, Hashable, Sequence

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from .._capture.drawing import Drawing
from .._capture.groups import is_axes
from .._capture.quiet import undisturbed
from .._capture.ticked import add_ticked_lines
from .._document.generated import resolved
from .._document.marks import is_mark
from .._record.patches import unrecorded
from .likeness import Placed, fingerprint, is_same_view, pair_marks
from .lost_patches import false_marks


class RecordedPicture:
    """The first view of one figure, from its outputs."""

    def __init__(self, outputs: Sequence[resolved.Output]) -> None:
        self.figure = next(output for output in outputs if output["type"] == "figure")
        self.views = {output["id"]: output for output in outputs if output["type"] == "axes"}
        self.has_ticked_lines = any("ticked" in output for output in outputs)
        shown = (each for each in outputs if is_mark(each) and each.get("when") != "moved")
        marks = sorted(shown, key=lambda mark: mark["order"])
        false = {id(mark): mark.get("axes") for mark in false_marks(marks)}
        self.marks = [mark for mark in marks if id(mark) not in false]
        #: The ids of the Axes whose patches an early writer saved wrongly.
        self.damaged_views = set(false.values())

    def axes_in(self, figure: Figure) -> list[tuple[Axes, resolved.AxesOutput]]:
        """Return each live Axes that lies where a recorded one did, with the recorded one."""
        return [(axes, view) for view in self.views.values() if (axes := _find_axes(figure, view))]


class Comparison:
    """Draws a figure as it is now, and pairs its marks with the recorded ones."""

    def __init__(self, figure: Figure, recorded: RecordedPicture) -> None:
        self._recorded, self._axes = recorded, recorded.axes_in(figure)
        with unrecorded(), undisturbed(figure):
            drawing = Drawing(figure)
            if recorded.has_ticked_lines:
                add_ticked_lines(drawing)
            drawn = drawing.picture()
        self._views = {axes: output for axes, output in drawn if output["type"] == "axes"}
        self._marks = [
            (a, each) for a, each in drawn if is_mark(each) and each.get("when") != "moved"
        ]

    @property
    def is_same(self) -> bool:
        flat = [(self._views.get(a), view) for a, view in self._axes if view["kind"] == "flat"]
        if not all(now is None or is_same_view(now, view) for now, view in flat):
            return False
        return len(self._pairs) == len(self._recorded.marks) and not self.surplus

    @property
    def has_same_views(self) -> bool:
        pairs = [(self._views.get(axes), view) for axes, view in self._axes]
        return all(now is None or is_same_view(now, view) for now, view in pairs)

    @property
    def present(self) -> dict[int, Artist]:
        """The live artist that draws each recorded mark, by the mark's position."""
        return {recorded: self._marks[live][0] for recorded, live in self._pairs.items()}

    @property
    def surplus(self) -> list[Artist]:
        """The live artists that draw something which the recording does not have."""
        paired = set(self._pairs.values())
        damaged = [axes for axes, view in self._axes if view["id"] in self._recorded.damaged_views]
        return [
            artist
            for position, (artist, _) in enumerate(self._marks)
            if position not in paired and not (isinstance(artist, Patch) and artist.axes in damaged)
        ]

    def near_misses(
        self, without: Callable[[resolved.PathsMark], resolved.PathsMark]
    ) -> list[tuple[Artist, resolved.PathsMark]]:
        """Pair the leftover artists and recorded marks that are alike ``without`` some part."""
        paired, live = set(self._pairs.values()), {v["id"]: v for v in self._views.values()}
        recorded = enumerate(self._recorded.marks)
        wanted = [m for n, m in recorded if n not in self._pairs and m["type"] == "paths"]
        drawn = [
            (artist, mark)
            for n, (artist, mark) in enumerate(self._marks)
            if n not in paired and mark["type"] == "paths"
        ]
        pairs = pair_marks(
            [Placed.of(without(mark), self._recorded.views) for mark in wanted],
            [Placed.of(without(mark), live) for _, mark in drawn],
        )
        return [(drawn[other][0], wanted[own]) for own, other in pairs.items()]

    def flat_axes(self, *, in_same_place: bool) -> dict[int, Axes]:
        """Return the live Axes that can place each recorded Axes' data, by the recorded id."""

        def key(view: resolved.AxesOutput) -> Hashable:
            x, y = view["x"], view["y"]
            where = [view["box"], x["limits"], y["limits"], x["scale"], y["scale"]]
            return fingerprint([view.get("path"), *(where if in_same_place else [])])

        live = {
            key(view): axes
            for axes, view in self._views.items()
            if view["kind"] == "flat" and is_axes(axes)
        }
        flat = {n: key(view) for n, view in self._recorded.views.items() if view["kind"] == "flat"}
        return {number: live[own] for number, own in flat.items() if own in live}

    @functools.cached_property
    def _pairs(self) -> dict[int, int]:
        live = {view["id"]: view for view in self._views.values()}
        return pair_marks(
            [Placed.of(mark, self._recorded.views) for mark in self._recorded.marks],
            [Placed.of(mark, live) for _, mark in self._marks],
        )


def _find_axes(figure: Figure, view: resolved.AxesOutput) -> Axes | None:
    found: object = figure
    for step in view.get("path") or ():
        if isinstance(step, str):
            found = getattr(found, step, ()) if step in ("axes", "child_axes", "parasites") else ()
        else:
            found = found[int(step)] if isinstance(found, list) and step < len(found) else ()
    return found if isinstance(found, Axes) else None
