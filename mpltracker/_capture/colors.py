"""Notes which marks take their colours from values, so that the browser can change the limits."""

import contextlib
import functools
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal, TypedDict, TypeGuard

import numpy as np
from matplotlib.artist import Artist
from matplotlib.cm import ScalarMappable
from matplotlib.collections import Collection, TriMesh
from matplotlib.colorbar import Colorbar
from matplotlib.colors import Normalize
from matplotlib.contour import ContourSet
from matplotlib.image import AxesImage
from matplotlib.patches import Patch

from .._document.arrays import Array, storable, without_nan_mask
from .._document.generated import resolved
from .._matplotlib.axes3d import tells_depths
from .._matplotlib.private import colorbar_of, mesh_triangles
from .._record.log.paths import path_from_figure
from .axis import axis_units
from .drawing import Drawing
from .encode import colors, has_alpha_array, numbers, palette_of, rgba_bytes
from .marks import patterns_among
from .motion import marks_of
from .norms import describe_norm, keeps_missing, same_rule
from .primitives import Primitive, Unit
from .views import DIMENSIONS, AxesView

#: The artists that take their colours from values.
_Colored = Collection | AxesImage


@dataclass(eq=False)
class _Scale:
    mappable: ScalarMappable
    bars: dict[AxesView, Colorbar] = field(default_factory=dict)
    #: The artists that the scale colours. The value says whether the browser can recolour each.
    artists: dict[_Colored, bool] = field(default_factory=dict)

    @functools.cached_property
    def rule(self) -> resolved.Norm | None:
        """This is cached, since describing another library's norm means copying and testing it."""
        return describe_norm(self.mappable.norm)


def same_colors(one: ScalarMappable, other: ScalarMappable) -> bool:
    """Whether each value has the same colour in both."""
    first, second = one.norm, other.norm
    same_limits = (first.vmin, first.vmax) == (second.vmin, second.vmax)
    same_map = one.cmap is other.cmap or one.cmap == other.cmap
    return type(first) is type(second) and same_limits and bool(same_map)


class ColorScales:
    """Holds a scale for each colorbar's norm, and for each image that has no colorbar."""

    def __init__(self, drawing: Drawing) -> None:
        self._drawing = drawing
        self._scales: list[_Scale] = []
        self._owners: dict[int, tuple[_Colored, _Scale]] = {}
        self._noted: list[tuple[_Scale, Primitive]] = []
        for view in drawing.views:
            if bar := colorbar_of(view.axes):
                self._scale_of(bar.mappable, is_shared=False).bars[view] = bar
        for unit in drawing.units:
            self._take(unit)

    def note(self, artist: Artist, primitive: Primitive) -> None:
        """Give a primitive the values behind its colours, if there are any."""
        if id(artist) not in self._owners:
            return
        colored, scale = self._owners[id(artist)]
        if mapped := _mapping(colored, primitive):
            scale.artists[colored] = True
            primitive.fields["mapped"] = {**mapped, "scale": self._scales.index(scale)}
            self._noted.append((scale, primitive))

    def outputs(self) -> Iterator[tuple[Artist, resolved.Output]]:
        for number, scale in enumerate(self._scales):
            obstacle = _obstacle(scale)
            if obstacle is None and scale.rule:
                yield next(iter(scale.artists)), self._describe(scale, scale.rule, number)
                continue
            for primitive in [each for owner, each in self._noted if owner is scale]:
                primitive.fields.pop("mapped", None)
            for view in scale.bars:
                view.stays = f"These colour limits cannot be changed: {obstacle}."
                if scale.rule is None:
                    yield view.axes, {"type": "notice", "message": view.stays}

    def _scale_of(self, mappable: ScalarMappable, *, is_shared: bool) -> _Scale:
        """A colorbar also stands for artists that have none, if they have the same colours."""
        found = [each for each in self._scales if each.mappable.norm is mappable.norm]
        if is_shared and not found:
            found = [
                each
                for each in self._scales
                if each.bars
                and same_colors(each.mappable, mappable)
                and same_rule(each.rule, describe_norm(mappable.norm))
            ]
        return found[0] if found else self._new(mappable)

    def _new(self, mappable: ScalarMappable) -> _Scale:
        self._scales.append(_Scale(mappable))
        return self._scales[-1]

    def _take(self, unit: Unit) -> None:
        artist = unit.artist
        in_colorbar = unit.view is not None and colorbar_of(unit.view.axes)
        if (
            in_colorbar
            or not _has_values(artist)
            or not (self._scales or isinstance(artist, AxesImage))
        ):
            return
        scale = self._scale_of(artist, is_shared=True)
        if not scale.bars and not isinstance(scale.mappable, AxesImage):
            self._scales.remove(scale)
            return
        self._owners[id(artist)], scale.artists[artist] = (artist, scale), False
        for primitive in () if hasattr(artist, "do_3d_projection") else unit.primitives:
            self.note(artist, primitive)

    def _describe(self, scale: _Scale, rule: resolved.Norm, number: int) -> resolved.ColorsOutput:
        norm = scale.mappable.norm
        return {
            "type": "colors",
            "id": number,
            "norm": rule,
            "clips": bool(norm.clip) or None,
            "limits": np.array([norm.vmin, norm.vmax], float).tolist(),
            "artists": list(filter(None, map(path_from_figure, scale.artists))),
            "colormap": scale.mappable.cmap.name if scale.mappable in scale.artists else None,
            "bars": [self._bar(view, bar, number) for view, bar in scale.bars.items()],
        }

    def _bar(self, view: AxesView, bar: Colorbar, number: int) -> resolved.ColorBar:
        drawing, dimension = self._drawing, int(bar.orientation == "vertical")
        axis = view.axis(dimension)
        for unit in [unit for unit in drawing.units if unit.view is view]:
            if unit.artist is axis:
                unit.fields["redrawn"] = True
            elif (shares := _key_shares(bar, unit.artist)) is not None:
                unit.fields["mapped"] = {
                    "scale": number,
                    "values": shares,
                    "paints": "fill",
                    "isKey": True,
                    "alpha": _alpha(unit.artist),
                }
        with _as_flat(view):
            units = axis_units(axis, axis.draw, view, drawing.renderer)
            first = sum(len(unit.primitives) for unit in drawing.units)
            marks = [mark for _, mark in marks_of(units, [view], drawing.renderer, first)]
        kept = [mark for mark in patterns_among(marks) if mark.get("when") != "home"]
        return {"axes": view.number, "dimension": DIMENSIONS[dimension], "marks": kept}


@contextlib.contextmanager
def _as_flat(view: AxesView) -> Iterator[None]:
    view.kind = "flat"
    try:
        yield
    finally:
        view.kind = "fixed"


def _has_values(artist: Any) -> TypeGuard[_Colored]:
    """Other libraries' artists count too, if they have a colormap."""
    values = artist.get_array() if hasattr(artist, "get_cmap") else None
    if values is None or not np.size(values):
        return False
    return not (isinstance(artist, AxesImage) and np.ndim(values) == 3)


def _obstacle(scale: _Scale) -> str | None:
    norm, bars = scale.mappable.norm, scale.bars.values()
    if scale.rule is None:
        return f"the browser cannot compute a {type(norm).__name__}"
    if isinstance(scale.mappable, ContourSet) or any(
        b.boundaries is not None or b.lines for b in bars
    ):
        return "the colorbar shows fixed levels"
    if not scale.artists or not all(scale.artists.values()):
        return "the values behind some of its colours are not known"
    limits = np.array([norm.vmin, norm.vmax], float)
    if not np.isfinite(limits).all() or limits[0] >= limits[1]:
        return "they span no range"
    has_missing = any(np.ma.is_masked(artist.get_array()) for artist in scale.artists)
    if has_missing and isinstance(norm, Normalize) and not keeps_missing(norm):
        return "its norm gives missing values a colour of the scale"
    ranges = [
        sorted(view.limits[:, int(bar.orientation == "vertical")])
        for view, bar in scale.bars.items()
    ]
    if not all(np.allclose(each, limits, rtol=1e-9, atol=0) for each in ranges):
        return "the colorbar shows another range"
    return None


def _alpha(artist: Artist) -> resolved.Numbers | None:
    alpha = artist.get_alpha()
    return None if alpha is None else numbers(np.asarray(alpha, float))


def _key_shares(bar: Colorbar, artist: Artist) -> resolved.Numbers | None:
    """Return the places in the colormap that a part of a colorbar shows."""
    if bar.solids is not None and artist is bar.solids:
        return (
            np.ma.filled(bar.norm(np.ma.asarray(bar.solids.get_array())), np.nan)
            .reshape(-1)
            .astype(np.float32)
        )
    if not isinstance(artist, Patch) or artist not in bar.ax.patches:
        return None
    along = int(bar.orientation == "vertical")
    is_far_end = np.asarray(artist.get_path().vertices)[:, along].mean() > 0.5
    return 2 if is_far_end != (bar.ax.xaxis, bar.ax.yaxis)[along].get_inverted() else -1


class _Mapping(TypedDict):
    """The part of `resolved.ColorValues` that an artist decides."""

    values: Array
    palette: Array
    paints: Literal["fill", "stroke", "both"]
    alpha: resolved.Numbers | None


def _mapping(artist: _Colored, primitive: Primitive) -> _Mapping | None:
    values, palette = np.asanyarray(artist.get_array()), palette_of(artist.get_cmap())
    exact = storable(without_nan_mask(values))
    if exact is None:
        return None
    if isinstance(artist, AxesImage):
        is_whole = np.shape(primitive.fields.get("pixels", ()))[:2] == values.shape
        if not is_whole or has_alpha_array(artist):
            return None
        cut = (palette * 255).astype(np.uint8)
        return {"values": exact, "palette": cut, "paints": "fill", "alpha": None}
    expected = artist.to_rgba(values, artist.get_alpha()).reshape(-1, 4)
    fill, stroke = primitive.fields.get("fill", ()), primitive.fields.get("stroke")
    drawn: dict[Literal["fill", "stroke"], resolved.Colors | None] = {
        "fill": colors(fill) if len(fill) else None,
        "stroke": stroke["color"] if stroke else None,
    }
    for order in _orders(artist, values):
        wanted = colors(rgba_bytes(expected[order]) / 255)
        paints = [
            name
            for name, each in drawn.items()
            if each is not None and wanted is not None and np.array_equal(each, wanted)
        ]
        if paints:
            alpha = np.asarray(artist.get_alpha())
            return {
                "values": exact.reshape(-1)[order],
                "palette": rgba_bytes(palette),
                "paints": "both" if len(paints) > 1 else paints[0],
                "alpha": numbers(alpha.reshape(-1)[order]) if alpha.ndim else _alpha(artist),
            }
    return None


def _orders(artist: Artist, values: Array) -> Iterator[Array | slice]:
    """Yield the orders in which an artist may have drawn its values."""
    if isinstance(artist, TriMesh):
        yield mesh_triangles(artist).reshape(-1)
    if tells_depths(artist):
        yield slice(None, None, -1)
    elif hasattr(artist, "do_3d_projection"):
        # A 3D collection sorts by depth. In the flat drawings, all of its depths are equal.
        yield np.argsort(np.zeros(values.size))[::-1]
    yield slice(None)
    if np.ma.is_masked(values):
        # ``pcolor`` draws no cells for masked values.
        yield np.flatnonzero(~np.ma.getmaskarray(values))
