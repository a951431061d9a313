"""Reads cartopy's maps, and matplotlib's own geographic Axes."""

import sys
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.text import Text
from matplotlib.ticker import FixedLocator, MaxNLocator

from .._document.arrays import Array
from .._document.generated import resolved
from .._matplotlib.private import hidden_settings
from .encode import color, numbers
from .patterns import drawn_by, style_of, text_pattern
from .renderer import CapturingRenderer
from .sampling import Mapping, System

_CHARACTERS = "0123456789.-°NSEW"
_COORDINATES: list[resolved.WorldCoordinate] = [
    {
        "name": "lon",
        "kind": "longitude",
        "wrap": 180,
        "notation": {"unit": 1, "signs": ["°"], "ways": ["W", "E"]},
    },
    {
        "name": "lat",
        "kind": "latitude",
        "notation": {"unit": 1, "signs": ["°"], "ways": ["S", "N"]},
    },
]
_SIDES = {"b": "bottom", "l": "left", "t": "top", "r": "right"}


def is_map(axes: Axes) -> bool:
    return hasattr(axes, "gridlines") and hasattr(getattr(axes, "projection", None), "as_geodetic")


def is_redrawn(artist: Artist, axes: Axes) -> bool:
    return artist is _gridliner(axes) or (
        artist in (axes.xaxis, axes.yaxis) and not _gridliner(axes)
    )


def plain_system(axes: Axes) -> System:
    """Return the longitude and latitude of a Mollweide, Hammer or Lambert Axes."""
    to_data = axes.transData.inverted().transform
    checked = _where_reversible(to_data, axes.transData.transform)
    return System(lambda pixels: np.degrees(checked(pixels)), _COORDINATES)


def system(axes: Any, renderer: CapturingRenderer) -> System:
    projection, liner = axes.projection, _gridliner(axes)
    globe = projection.as_geodetic()

    def to_world(pixels: Array) -> Array:
        x, y = axes.transData.inverted().transform(pixels).T
        return np.asarray(globe.transform_points(projection, x, y)[:, :2])

    def to_pixels(world: Array) -> Array:
        places = projection.transform_points(globe, *world.T)[:, :2]
        return np.asarray(axes.transData.transform(places))

    checked = _where_reversible(to_world, to_pixels)
    rules = [
        _gridliner_rules(liner, name, renderer)
        if liner
        else _tick_rules(axes, name, checked, renderer)
        for name in "xy"
    ]
    graticule: resolved.Graticule = {
        "manner": "map",
        "rules": rules,
        "frame": _frame(axes, renderer),
        "backdrop": [],
    }
    return System(checked, _COORDINATES, graticule)


def _frame(axes: Axes, renderer: CapturingRenderer) -> list[resolved.PathsMark]:
    """Return a rectangular frame. It replaces a map's outline once the map has been zoomed."""
    style = style_of(axes, drawn_by(axes.spines["geo"], renderer))
    (left, bottom), (right, top) = axes.bbox.get_points().tolist()
    x, y = [left, right, right, left, left], [bottom, bottom, top, top, bottom]
    return [{**style, "outlines": {"x": {"offset": x}, "y": {"offset": y}}}] if style else []


def _where_reversible(forward: Mapping, back: Mapping) -> Mapping:
    """Give NaN outside a map's outline, where a projection may still return numbers."""

    def checked(pixels: Array) -> Array:
        world = np.array(forward(pixels), float)
        misses = np.abs(back(world) - pixels)
        # On the edge of a map of the whole world, the way back may lead to the other edge.
        is_seam = (misses[:, 1] < 0.5) & np.isin(pixels[:, 0], pixels[:, 0][[0, -1]])
        return np.where(((misses < 0.5).all(axis=1) | is_seam)[:, None], world, np.nan)

    return checked


def _gridliner(axes: Any) -> Any:
    """Return the first of cartopy's Gridliners whose lines are those of longitude and latitude."""
    crs = sys.modules["cartopy.crs"]
    liners = [each for each in axes.artists if hasattr(each, "xlocator") and each.get_visible()]
    return next(
        (each for each in liners if each.crs == crs.PlateCarree(globe=each.crs.globe)), None
    )


def _labels(
    sample: Text, sides: str, pad: float, renderer: CapturingRenderer
) -> resolved.WorldRulesLabels:
    pattern = text_pattern(sample, _CHARACTERS, renderer)
    pad = renderer.points_to_pixels(pad)
    return {
        "sides": sides,
        "pattern": {**pattern, "angle": None},
        "pad": pad,
        "shortens": False,
        "avoidsOverlap": True,
    }


def _gridliner_rules(liner: Any, name: str, renderer: CapturingRenderer) -> resolved.WorldRules:
    locator, lines = getattr(liner, f"{name}locator"), getattr(liner, f"{name}line_artists")
    spacing: resolved.WorldRules = {"count": 8}
    if isinstance(locator, FixedLocator):
        spacing = {"values": numbers(np.array(locator.tick_values(0, 0), float), repeats=False)}
    elif isinstance(locator, MaxNLocator) and (bins := hidden_settings(locator)["nbins"]) != "auto":
        spacing = {"count": bins}
    elif not isinstance(locator, MaxNLocator):
        spacing = {
            "values": numbers(np.array(locator.tick_values(-180, 360), float), repeats=False)
        }
    usual = "bt" if name == "x" else "lr"
    flags = {side: getattr(liner, f"{word}_labels") for side, word in _SIDES.items()}
    sides = "".join(
        side
        for side, flag in flags.items()
        if (side in usual if flag is True else flag and name in flag)
    )
    sample = Text(**{k: v for k, v in getattr(liner, f"{name}label_style").items() if k != "bbox"})
    sample.set_figure(liner.axes.figure)
    return {
        **spacing,
        "grid": style_of(lines[0], drawn_by(lines[0], renderer)) if lines else None,
        "labels": _labels(sample, sides, getattr(liner, f"{name}padding") or 0, renderer),
    }


def _tick_rules(
    axes: Axes, name: str, to_world: Mapping, renderer: CapturingRenderer
) -> resolved.WorldRules:
    """On a rectangular projection, ticks may have been set with ``set_xticks``."""
    axis, dimension = getattr(axes, f"{name}axis"), "xy".index(name)
    places = np.tile(axes.viewLim.get_points().mean(axis=0), (len(axis.get_ticklocs()), 1))
    places[:, dimension] = axis.get_ticklocs()
    if not axis.get_visible() or not len(places):
        return {"count": 0}
    values = to_world(axes.transData.transform(places))[:, dimension]
    tick, side = axis.get_major_ticks()[0], "bl"[dimension]
    line, reach = tick.tick1line, tick.get_tick_padding()
    return {
        "values": numbers(values[np.isfinite(values)].round(9), repeats=False),
        "grid": style_of(tick.gridline, drawn_by(tick.gridline, renderer)),
        "ticks": {
            "sides": side,
            "color": color(to_rgba(line.get_markeredgecolor())),
            "width": renderer.points_to_pixels(line.get_markeredgewidth()),
            "length": renderer.points_to_pixels(line.get_markersize()) * (1 if reach else -1),
        },
        "labels": _labels(tick.label1, side, tick.get_pad() + reach, renderer),
    }
