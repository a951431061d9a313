"""Reads astropy's WCSAxes. This is the one place that knows its private names."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from .._document.arrays import Array
from .._document.generated import resolved
from .encode import color, numbers
from .patterns import drawn_by, fixed_paths, label_of, style_of, text_pattern
from .renderer import CapturingRenderer
from .sampling import Mapping, System

if TYPE_CHECKING:
    from astropy.units import Unit
    from astropy.visualization.wcsaxes import CoordinateHelper, CoordinatesMap, WCSAxes
    from astropy.visualization.wcsaxes.axislabels import AxisLabels
    from astropy.visualization.wcsaxes.ticklabels import TickLabels
    from astropy.visualization.wcsaxes.ticks import Ticks

_CHARACTERS = "0123456789.+-−:°'\"hmsd"
_HOURS = [rf"$\mathregular{{^{letter}}}$" for letter in "hms"]
_NAMES = {
    "pos.eq.ra": "RA",
    "pos.eq.dec": "Dec",
    "em.wl": "wavelength",
    "em.freq": "frequency",
    "spect.dopplerVeloc": "velocity",
}
_DECIMAL_SIGNS = {"deg": "°", "arcmin": "'", "arcsec": '"', "hourangle": _HOURS[0]}


def is_redrawn(artist: Artist, axes: WCSAxes) -> bool:
    return artist is axes._wcsaxesartist or artist is axes.patch


def systems(axes: WCSAxes, renderer: CapturingRenderer) -> Iterator[System]:
    """Yield the Axes' own coordinates, and then those of each overlay."""
    has_box = type(axes.coords.frame).__name__.startswith("RectangularFrame") and axes.axison
    for system in axes._all_coords:
        helpers = shown_coordinates(system)
        coordinates = [_coordinate(each) for each in helpers]
        graticule: resolved.Graticule | None = None
        if has_box:
            graticule = {
                "manner": "sky",
                "rules": [_rules(each, renderer) for each in helpers],
                "frame": fixed_paths(axes, drawn_by(axes.coords.frame, renderer)),
                "backdrop": fixed_paths(axes, drawn_by(axes.patch, renderer)),
            }
        yield System(_mapping(axes, helpers), coordinates, graticule)


def shown_coordinates(system: CoordinatesMap) -> list[CoordinateHelper]:
    """Return the world coordinates: one for a spectrum, and up to three for a slice of a cube."""
    shown = [each for each in system if each.coord_index is not None]
    return sorted(shown, key=lambda each: each.coord_index)


def world_values(helpers: list[CoordinateHelper], pixels: Array) -> Array:
    """Return a column for each coordinate, in its own unit, at pixels of the data."""
    used = pixels[:, :1] if type(helpers[0].frame).__name__.endswith("1D") else pixels
    world = helpers[0].transform.transform(used).reshape(len(pixels), -1)
    return np.asarray(world[:, [each.coord_index for each in helpers]])


def _is_angle(helper: CoordinateHelper) -> bool:
    return hasattr(helper._formatter_locator, "sep")


def _base_unit(helper: CoordinateHelper) -> Unit | str:
    """Angles are held in degrees, and other values in the unit of their labels."""
    return "deg" if _is_angle(helper) else helper.get_format_unit()


def _mapping(axes: Axes, helpers: list[CoordinateHelper]) -> Mapping:
    factors = [each.coord_unit.to(_base_unit(each)) for each in helpers]
    to_data = axes.transData.inverted().transform
    return lambda pixels: world_values(helpers, to_data(pixels)) * factors


def _short_name(kind: str) -> str:
    known = (name for start, name in _NAMES.items() if kind.startswith(start))
    return next(known, kind.rpartition(".")[2])


def _coordinate(helper: CoordinateHelper) -> resolved.WorldCoordinate:
    formatter, unit = helper._formatter_locator, helper.get_format_unit()
    described: resolved.WorldCoordinate = {
        "name": _short_name(helper.default_label),
        "kind": helper.coord_type,
        "wrap": None if helper.coord_wrap is None else float(helper.coord_wrap.to_value("deg")),
        "notation": {"unit": 1, "signs": [""]},
    }
    if not _is_angle(helper):
        return {**described, "unit": str(unit) or None}
    if formatter.decimal:
        signs = [_DECIMAL_SIGNS.get(str(unit), str(unit)) if formatter.show_decimal_unit else ""]
    elif formatter.sep is not None:
        signs = (
            [*formatter.sep, "", ""][:3] if len(formatter.sep) > 1 else [formatter.sep] * 2 + [""]
        )
    else:
        signs = ["°", "'", '"'] if str(unit) == "deg" else _HOURS
    plus = bool(formatter._alwayssign) or None
    return {**described, "notation": {"unit": float(unit.to("deg")), "signs": signs, "plus": plus}}


def _spacing(helper: CoordinateHelper) -> resolved.WorldRules:
    locator, unit = helper._formatter_locator, _base_unit(helper)
    if locator.values is not None:
        return {"values": numbers(np.atleast_1d(locator.values.to_value(unit)), repeats=False)}
    if locator.spacing is not None:
        return {"step": float(locator.spacing.to_value(unit))}
    return {"count": locator.number}


def _rules(helper: CoordinateHelper, renderer: CapturingRenderer) -> resolved.WorldRules:
    ticks, labels, title = helper._ticks, helper._ticklabels, helper._axislabels
    formatter, to_pixels = helper._formatter_locator, renderer.points_to_pixels
    is_stock = getattr(helper, "_custom_formatter", None) is None
    if not is_stock or str(formatter.format).startswith("%"):
        raise ValueError("their labels are made in Python")
    minor = ticks.get_display_minor_ticks()
    return {
        **_spacing(helper),
        "digits": None
        if formatter.format is None
        else [getattr(formatter, "_fields", 1) or 1, formatter._precision],
        "nativeUnit": None if _is_angle(helper) else helper.coord_unit.to(_base_unit(helper)),
        "hyphen": not matplotlib.rcParams["axes.unicode_minus"] or None,
        "grid": _grid(helper, renderer),
        "ticks": {
            "sides": _sides(ticks),
            "color": color(matplotlib.colors.to_rgba(ticks.get_color(), ticks.get_alpha())),
            "width": to_pixels(ticks.get_linewidth()),
            "length": to_pixels(ticks.get_ticksize()) * (1 if ticks.get_tick_out() else -1),
            "minor": [
                helper.get_minor_frequency(),
                ticks.get_minor_ticksize() / (ticks.get_ticksize() or 1),
            ]
            if minor
            else None,
        },
        "labels": {
            "sides": _sides(labels),
            "pattern": text_pattern(labels, _CHARACTERS, renderer),
            "pad": to_pixels(labels.get_pad() + ticks.out_size),
            "shortens": bool(getattr(labels, "_simplify", True)),
            "avoidsOverlap": bool(labels._exclude_overlapping),
        },
        "title": (label := label_of(title, renderer, turns=True))
        and {
            "sides": _sides(title),
            "label": label,
            "pad": to_pixels(title.get_size()) * title.get_minpad("b"),
        },
        "choosesSide": "#" in labels.get_visible_axes(),
    }


def _sides(part: Ticks | TickLabels | AxisLabels) -> str:
    """Return letters for the sides, with # where the part goes to the side that is chosen."""
    sides = "".join(part.get_visible_axes()) if part.get_visible() else ""
    return "#" if "#" in sides else sides


def _grid(helper: CoordinateHelper, renderer: CapturingRenderer) -> resolved.PathsMark | None:
    options = helper._grid_lines_kwargs
    if not options["visible"]:
        return None
    kept = {name: value for name, value in options.items() if name != "transform"}
    line = PathPatch(Path([(0, 0), (1, 2)]), **kept)
    return style_of(line, drawn_by(line, renderer))
