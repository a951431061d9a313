"""Finds how each coordinate of an unknown artist follows the view, by drawing it again.

A view takes the pixel p of a data point to s * p + t. One extra drawing tells fixed coordinates
from those in data. For the rest, two more give ``zoom`` and ``pan`` in
p + zoom * (s - 1) + pan * t, which covers offsets in points, arrows and sizes in data units.
"""

import contextlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from matplotlib.artist import Artist
from matplotlib.collections import Collection
from matplotlib.path import Path

from .._document.arrays import Array
from .._document.generated import resolved
from .blocks import holds_throughout
from .marks import Motions, Term, marks_like, patterns_among, placed_motions, unit_outputs
from .primitives import Motion, Pattern, Primitive, Unit, merged
from .renderer import CapturingRenderer
from .views import AxesView, Window

_SAME_PIXEL = 0.004
#: How far a prediction may be off, in pixels, before it is called approximate, or given up.
_NOTICEABLE, _WRONG = 1.5, 12
_FROM_START: Window = ((0.0, 0.9), (0.0, 0.9))
_FROM_END: Window = ((0.1, 1.0), (0.1, 1.0))


@dataclass
class _Inquiry:
    unit: Unit
    #: The unit as drawn with every Axes moved.
    moved: list[Primitive]
    motions: Motions = field(default_factory=dict)


def marks_of(
    units: list[Unit], views: list[AxesView], renderer: CapturingRenderer, order: int = 0
) -> Iterator[tuple[Artist, resolved.Output]]:
    flat = [view for view in views if view.kind == "flat"]
    renderer.probing = True
    try:
        unknown = [unit for unit in units if unit.motion is Motion.EXACT and not _is_known(unit)]
        motions = _probe(unknown, flat, renderer)
    finally:
        renderer.probing = False
    # The marks of each plain line that was drawn, and the order at which they start.
    models: dict[Unit | None, tuple[list[Pattern], int]] = {}
    for unit in units:
        if unit.motion is Motion.PLOTTED and unit.model in models:
            marks, start = models[unit.model]
            outputs: Sequence[resolved.Output] = marks_like(marks, unit, order - start)
        else:
            own = placed_motions(unit) if _is_known(unit) else motions.get(unit, {})
            outputs = list(unit_outputs(unit, own, order))
            if unit.motion is Motion.PLOTTED:
                models[unit] = patterns_among(outputs), order
        for output in outputs:
            yield unit.artist, output
        order += len(unit.primitives)


def _is_known(unit: Unit) -> bool:
    """A clip path has a transform of its own."""
    is_placed = unit.motion is Motion.EXACT and unit.placement is not None
    return is_placed and not any("clipPath" in each.points for each in unit.primitives)


def _window(view: AxesView) -> Window:
    """Give each Axes its own trial zoom, so that an artist's motion shows which it follows."""
    own = view.number * 0.618034 % 1 * 0.03
    return (0.0313 + own, 0.9371 + own), (0.0871 - own, 0.9613 - own)


def _redraw(unit: Unit, renderer: CapturingRenderer) -> list[Primitive] | None:
    try:
        drawn = merged(renderer.collect(unit.steps))
    except Exception:
        return None
    if isinstance(unit.artist, Collection) and len(drawn) == len(unit.primitives):
        drawn = list(map(_placed_like, drawn, unit.primitives))
    alike = [p.signature() for p in drawn] == [p.signature() for p in unit.primitives]
    return drawn if alike else None


def _placed_like(primitive: Primitive, first: Primitive) -> Primitive:
    """Give a collection's shape the form that it has in the first view.

    matplotlib draws a lone shape as a marker at the origin, but only while it fits the figure.
    """
    points = {"at": np.zeros((1, 2)), **primitive.points}
    differing = primitive.points.keys() ^ first.points.keys()
    if differing != {"at"} or points["at"].any():
        return primitive
    return replace(primitive, points={name: points[name] for name in first.points})


def _probe(
    units: list[Unit], flat: list[AxesView], renderer: CapturingRenderer
) -> dict[Unit, Motions]:
    if not flat or not units:
        return {}
    with contextlib.ExitStack() as moved_views:
        for view in flat:
            moved_views.enter_context(view.showing(_window(view)))
        drawings = [(unit, _redraw(unit, renderer)) for unit in units]
    inquiries = [_Inquiry(unit, moved) for unit, moved in drawings if moved is not None]
    for unit, moved in drawings:
        if moved is None:
            _give_up(unit)
    by_view = defaultdict(list)
    for inquiry in inquiries:
        if not _explain_simply(inquiry):
            by_view[inquiry.unit.view].append(inquiry)
    for own, pending in by_view.items():
        for view in sorted(flat, key=lambda view: view is not own):
            _measure(pending, view, renderer)
            for inquiry in pending:
                _follow_limits_if_closer(inquiry, view)
            pending = [
                i for i in pending if i.unit.motion is Motion.EXACT and _miss(i) > _NOTICEABLE
            ]
        for inquiry in pending:
            _pin_wrong_parts(inquiry)
    # Annotations and spines keep positions from their last drawing, so draw the first view again.
    for unit in units:
        if not hasattr(unit.artist, "get_paths") and len(unit.steps) == 1 and _remembers(unit):
            _redraw(unit, renderer)
    return {inquiry.unit: inquiry.motions for inquiry in inquiries}


def _remembers(unit: Unit) -> bool:
    return hasattr(unit.artist, "arrow_patch") or hasattr(unit.artist, "spine_type")


def _approximate(unit: Unit) -> str:
    return f"A {type(unit.artist).__name__} is exact in the first view, and approximate in others."


def _give_up(unit: Unit) -> None:
    unit.motion = Motion.PINNED if unit.view and not unit.receiver else Motion.FIXED
    unit.notices.append(_approximate(unit))


def _pin_wrong_parts(inquiry: _Inquiry) -> None:
    """Pin to the data those primitives whose motion is not linear. The others keep their motion."""
    unit = inquiry.unit
    unit.notices.append(_approximate(unit))
    wrong = {key[0] for key, error in _errors(inquiry) if error > _WRONG}
    for key, (home,) in _coordinates(unit):
        if key[0] in wrong and key in inquiry.motions:
            inquiry.motions[key] = [Term(inquiry.motions[key][0].view, home, None)]


def _coordinates(
    unit: Unit, *others: list[Primitive]
) -> Iterator[tuple[tuple[int, str, int], list[Array]]]:
    """Yield the pixels of each coordinate in the first view, then in each other drawing."""
    for index, drawings in enumerate(zip(unit.primitives, *others, strict=True)):
        for name in drawings[0].points:
            for dimension in (0, 1):
                # A scale that is made of functions may give masked arrays.
                places = [np.ma.filled(d.points[name][:, dimension], np.nan) for d in drawings]
                yield (index, name, dimension), places


def _same(one: Array, other: Array, scale: float = 1, shift: float = 0) -> bool:
    """Whether ``one`` is ``scale * other + shift``."""

    def near(pixels: Array, before: Array) -> bool:
        expected = scale * before + shift
        return not (np.abs(pixels - expected) > _SAME_PIXEL + 1e-9 * np.abs(expected)).any()

    return holds_throughout(near, one, other)


def _explain_simply(inquiry: _Inquiry) -> bool:
    """Note the coordinates that are in data; return whether all others are fixed."""
    view, explained = inquiry.unit.view, True
    for key, (home, moved) in _coordinates(inquiry.unit, inquiry.moved):
        fixed, in_data = _same(moved, home), False
        if view is not None:
            in_data = _same(moved, home, *view.motion(_window(view), key[2]))
        if view is not None and in_data and not fixed:
            inquiry.motions[key] = [Term(view, home, None)]
        explained &= fixed != in_data or not np.isfinite(home).any()
    return explained


def _measure(inquiries: list[_Inquiry], view: AxesView, renderer: CapturingRenderer) -> None:
    if not inquiries:
        return
    drawings = []
    for window in (_FROM_START, _FROM_END):
        with view.showing(window):
            drawings.append([_redraw(inquiry.unit, renderer) for inquiry in inquiries])
    for inquiry, first, second in zip(inquiries, *drawings, strict=True):
        if first is None or second is None:
            _give_up(inquiry.unit)
            continue
        for key, (home, one, other) in _coordinates(inquiry.unit, first, second):
            terms = inquiry.motions.get(key, [])
            if (terms and terms[0].pan is None) or (_same(one, home) and _same(other, home)):
                continue
            scale, shift = view.motion(_FROM_START, key[2])
            pan = (one - other) / (shift - view.motion(_FROM_END, key[2])[1])
            if not (np.abs(pan - np.round(pan)) > 1e-3).any():
                pan = np.round(pan)
            zoom = (one - home - pan * shift) / (scale - 1)
            inquiry.motions[key] = [*terms, Term(view, zoom, pan)]


def _follow_limits_if_closer(inquiry: _Inquiry, view: AxesView) -> None:
    """Try whether the unit marks the limits of ``view``, as the box of a zoomed inset does."""
    own = inquiry.unit.view
    if own is None or own is view or own.kind != "flat":
        return
    plain, miss = inquiry.motions, _miss(inquiry)

    def inverted(term: Term, dimension: int) -> Term:
        if term.view is not view or term.pan is None:
            return term
        scale = view.motion(_FROM_START, dimension)[0]
        return Term(view, -scale * term.zoom, -scale * term.pan, within=own)

    inquiry.motions = {key: [inverted(t, key[2]) for t in terms] for key, terms in plain.items()}
    if _miss(inquiry) >= miss:
        inquiry.motions = plain


def _miss(inquiry: _Inquiry) -> float:
    return max((error for _, error in _errors(inquiry)), default=0)


def _errors(inquiry: _Inquiry) -> Iterator[tuple[tuple[int, str, int], float]]:
    """Yield how far the motions found so far are from the drawing with every Axes moved."""
    for key, (home, moved) in _coordinates(inquiry.unit, inquiry.moved):
        predicted = home
        for term in inquiry.motions.get(key, []):
            scale, shift = term.view.motion(_window(term.view), key[2])
            pan = 1 if term.pan is None else term.pan
            outer = 1.0
            if term.within:
                outer = term.within.motion(_window(term.within), key[2])[0]
                scale, shift = 1 / scale, -shift / scale
            predicted = predicted + (term.zoom * (scale - 1) + pan * shift) * outer
        errors = np.abs(predicted - moved)[_drawn(inquiry.unit.primitives[key[0]], key[1])]
        yield key, errors[np.isfinite(errors)].max(initial=0)


def _drawn(primitive: Primitive, name: str) -> Array | slice:
    """Leave out the vertices that only close a path, whose position means nothing."""
    codes = primitive.paths.get(name, (None, None))[0]
    return slice(None) if codes is None else codes != Path.CLOSEPOLY
