"""Draws a figure once, and notes which artist drew what."""

import contextlib
import functools
from collections.abc import Callable, Hashable

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import XAxis, YAxis
from matplotlib.backend_bases import RendererBase
from matplotlib.collections import Collection
from matplotlib.figure import Figure, FigureBase
from matplotlib.image import AxesImage
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.path import Path
from matplotlib.text import Text

from .._matplotlib.private import line_style, whole_line
from . import images
from .annotations import annotation_context
from .arrows import with_spanning_arrow
from .axis import axis_units
from .groups import Groups, is_axes
from .hooks import replaced_draw
from .placement import placement_of
from .primitives import Draw, Motion, Step, Unit, merged
from .renderer import CapturingRenderer, NoVectorForm
from .views import AxesView

_ENDLESS_PIXELS = 1e7


class Walk:
    def __init__(self, renderer: CapturingRenderer, groups: Groups) -> None:
        self._renderer, self._groups = renderer, groups
        self._containers: list[Artist] = []
        self._hooked: set[int] = set()
        self._hooks = contextlib.ExitStack()
        self._in_leaf = False
        #: The first plain line of each style in each Axes.
        self._models: dict[Hashable, Unit] = {}
        self.units: list[Unit] = []
        self.views: dict[Artist, AxesView] = {}

    def run(self, figure: Figure) -> None:
        with self._hooks:
            self._draw_container(figure, figure.draw, self._renderer)
        for unit in self.units:
            unit.primitives = unit.model.primitives if unit.model else merged(unit.primitives)

    def _draw_container(self, container: Artist, draw: Draw, renderer: RendererBase) -> None:
        self._keep_strays()
        for owner in (container, *getattr(container, "parasites", ())):
            for child in owner.get_children():
                self._hook(child)
        self._containers.append(container)
        draw(renderer)
        self._keep_strays()
        if is_axes(container) and container.get_visible() and self._follows_parent(container):
            notice = "An inset or secondary axis in data coordinates does not follow a zoom."
            self.units.append(Unit(container, None, Motion.FIXED, notices=[notice]))
        if container.get_agg_filter() is not None:
            notice = f"The filter on a whole {type(container).__name__} is not applied."
            self.units.append(Unit(container, None, Motion.FIXED, notices=[notice]))
        self._containers.pop()

    def _hook(self, artist: Artist) -> None:
        if id(artist) in self._hooked:
            return
        self._hooked.add(id(artist))
        draw = artist.draw
        is_container = isinstance(artist, FigureBase) or is_axes(artist)
        take = self._draw_container if is_container else self._draw_leaf

        def hook(renderer: RendererBase, *args: object, **kwargs: object) -> None:
            if renderer is not self._renderer or self._in_leaf or args or kwargs:
                draw(renderer, *args, **kwargs)
            else:
                take(artist, draw, renderer)

        self._hooks.enter_context(replaced_draw(artist, hook))

    def _view(self, axes: Axes) -> AxesView:
        if axes not in self.views:
            outer = [c for c in self._containers if is_axes(c) and axes in c.child_axes]
            parent = self._view(outer[-1]) if outer else None
            self.views[axes] = AxesView(axes, len(self.views), parent)
        return self.views[axes]

    def _follows_parent(self, axes: Axes) -> bool:
        parent, locator = self._view(axes).parent, axes.get_axes_locator()
        if locator is None or parent is None or parent.kind != "flat":
            return False
        with parent.showing(((0.1, 0.8), (0.1, 0.8))):
            moved = locator(axes, self._renderer).frozen()
        return not np.allclose(moved, locator(axes, self._renderer))

    def _current_view(self, artist: Artist | None = None) -> AxesView | None:
        container = self._containers[-1]
        if not is_axes(container):
            return None
        parasites = getattr(container, "parasites", ())
        view = self._view(container)
        own = artist.axes if artist else None
        return self._view(own) if is_axes(own) and own in parasites else view

    def _keep_strays(self) -> None:
        """Keep what a figure or an Axes drew by itself, such as the panes of a 3D Axes."""
        if self._renderer.drawn:
            view = self._current_view()
            motion = Motion.PINNED if view and view.kind != "fixed" else Motion.FIXED
            strays, self._renderer.drawn = self._renderer.drawn, []
            self.units.append(Unit(self._containers[-1], view, motion, primitives=strays))

    def _draw_leaf(self, artist: Artist, draw: Draw, renderer: RendererBase) -> None:
        self._keep_strays()
        view = self._current_view(artist)
        self._in_leaf = True
        try:
            if view and view.kind == "flat" and (type(artist) is XAxis or type(artist) is YAxis):
                self.units += axis_units(artist, draw, view, self._renderer)
            else:
                self._add(self._unit(artist, draw, view))
        finally:
            self._in_leaf = False

    def _unit(self, artist: Artist, draw: Draw, view: AxesView | None) -> Unit:
        """Of the plain lines that share a style, only the first is drawn."""
        unit = Unit(artist, view, _motion(artist, view))
        is_plain = unit.motion is Motion.PLOTTED and _is_usual(artist, draw)
        style = line_style(artist) if is_plain and isinstance(artist, Line2D) else None
        model = unit if style is None else self._models.setdefault((view, style), unit)
        if model is unit or model.motion is not Motion.PLOTTED or not model.primitives:
            return self._drawn(unit, draw)
        unit.model, unit.primitives = model, model.primitives
        unit.fields["group"] = self._groups.number(artist)
        return unit

    def _drawn(self, unit: Unit, draw: Draw) -> Unit:
        artist, view = unit.artist, unit.view
        if view and artist is view.axes.title:
            unit.fields["labels"] = "title"
        step = self._complete_drawing(unit, draw)
        try:
            unit.primitives = self._renderer.collect([step])
            unit.steps.append(step)
        except Exception as error:
            # If the fault is the artist's own, Agg raises it again, as it would for the user.
            rasterise = functools.partial(images.draw_rasterised, draw, self._renderer)
            unit.primitives = self._renderer.collect([rasterise])
            reason = error if isinstance(error, NoVectorForm) else repr(error)
            unit.notices.append(f"A {type(artist).__name__} is shown as pixels: {reason}.")
            clipped = view and view.kind != "fixed" and artist.get_clip_box() is not None
            unit.motion = Motion.PINNED if clipped else Motion.FIXED
        if view and unit.primitives and isinstance(artist, Line2D | Collection | Patch):
            unit.fields["group"] = self._groups.number(artist)
        if view and unit.primitives and unit.motion is Motion.EXACT and _is_usual(artist, draw):
            unit.placement = placement_of(artist, view.axes)
        return unit

    def _add(self, unit: Unit) -> None:
        if not unit.primitives:
            return
        if self.units and _can_join(self.units[-1], unit):
            last = self.units[-1]
            last.joined.append(unit.artist)
            last.steps += unit.steps
            last.primitives += unit.primitives
        else:
            self.units.append(unit)

    def _complete_drawing(self, unit: Unit, draw: Draw) -> Step:
        """Return a way to draw all of an artist, also what matplotlib leaves out of this view."""
        artist = unit.artist
        renderer, flat = self._renderer, bool(unit.view and unit.view.kind == "flat")
        if artist.get_agg_filter() is None and images.has_true_pixels(artist, flat=flat):
            return functools.partial(images.draw_true_pixels, artist, renderer)
        if isinstance(artist, AxesImage):
            unit.notices.append(f"A {type(artist).__name__} gains no detail when you zoom.")
            unit.motion = Motion.PINNED if unit.motion is Motion.EXACT else unit.motion
        if flat and type(artist).__name__ in ("AxLine", "_AxLine"):
            unit.motion, unit.fields["confined"] = Motion.PINNED, None
            return functools.partial(_draw_endless, draw, renderer)
        if unit.motion is Motion.PLOTTED:
            return functools.partial(_draw_style, draw, renderer)
        if isinstance(artist, Line2D):
            return functools.partial(
                _draw_within, functools.partial(whole_line, artist), draw, renderer
            )
        if flat:
            draw = with_spanning_arrow(artist, draw, renderer)
        context = annotation_context(unit) if flat else None
        if context:
            return functools.partial(_draw_within, context, draw, renderer)
        return functools.partial(draw, renderer)


def _is_usual(artist: Artist, draw: Draw) -> bool:
    """Whether nobody has given this one artist a ``draw`` method of its own."""
    return getattr(draw, "__func__", None) is type(artist).draw


def _can_join(one: Unit, other: Unit) -> bool:
    """Patches of one call, such as its bars, are stored together."""
    return (
        all(isinstance(unit.artist, Patch) and unit.steps for unit in (one, other))
        and "group" in one.fields
        and (one.fields, one.view, one.motion) == (other.fields, other.view, other.motion)
        and one.placement == other.placement
        and not (one.notices or other.notices)
    )


def _motion(artist: Artist, view: AxesView | None) -> Motion:
    if isinstance(artist, Legend) or (view and view.kind == "fixed"):
        return Motion.FIXED
    if artist.figure is not None and artist is artist.figure.patch:
        return Motion.FIXED
    if view and view.kind == "picture":
        caption = type(artist) is Text and artist.get_transform().contains_branch(
            view.axes.transAxes
        )
        return Motion.FIXED if caption and not _in_data(artist, view) else Motion.PINNED
    if view and artist is view.axes.patch and type(artist).__name__ == "Rectangle":
        return Motion.FIXED
    if view and type(artist).__module__.startswith("mpl_toolkits.axisartist"):
        return Motion.PINNED
    return Motion.PLOTTED if view and _is_plain_line(artist, view) else Motion.EXACT


def _is_plain_line(artist: Artist, view: AxesView) -> bool:
    return (
        type(artist) is Line2D
        and artist.get_transform() is view.axes.transData
        and artist.get_drawstyle() == "default"
        and artist.get_markevery() is None
        and not (artist.get_path_effects() or artist.get_agg_filter() or artist.get_clip_path())
        and artist.get_clip_on()
        and artist.get_clip_box() is not None
    )


def _in_data(artist: Artist, view: AxesView) -> bool:
    return bool(artist.get_transform().contains_branch(view.axes.transData))


def _draw_within(
    context: Callable[[], contextlib.AbstractContextManager[None]],
    draw: Draw,
    renderer: RendererBase,
) -> None:
    with context():
        draw(renderer)


def _draw_style(draw: Draw, renderer: CapturingRenderer) -> None:
    renderer.most_vertices = 1
    try:
        draw(renderer)
    finally:
        renderer.most_vertices = None
    for primitive in renderer.drawn:
        primitive.merge_key = None


def _draw_endless(draw: Draw, renderer: CapturingRenderer) -> None:
    """Draw an ``axline``, which matplotlib ends at the edges of the view, far beyond them."""
    for primitive in renderer.collect([functools.partial(draw, renderer)]):
        if "at" not in primitive.points:
            start, end = primitive.points["outlines"]
            reach = (end - start) * _ENDLESS_PIXELS / max(np.hypot(*(end - start)), 1e-9)
            # Two rays from matplotlib's starting point keep its dashes where they are.
            primitive.points["outlines"] = np.array([start, start + reach, start, start - reach])
            primitive.paths["outlines"] = (np.array([Path.MOVETO, Path.LINETO] * 2), None)
        renderer.drawn.append(primitive)
