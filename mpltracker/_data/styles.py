"""How a legend's key, or each row of a series, looks."""

import functools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.collections import Collection, LineCollection, PathCollection
from matplotlib.colors import to_rgba, to_rgba_array
from matplotlib.lines import Line2D
from matplotlib.markers import MarkerStyle
from matplotlib.patches import ArrowStyle, FancyArrowPatch, Patch
from matplotlib.path import Path
from matplotlib.typing import MarkerType
from numpy.typing import ArrayLike

from .._capture.encode import packed
from .._document.arrays import Array
from .._matplotlib.private import dash_pattern
from .arrays import vertices_of

WHITE = 0xFFFFFF
_MARKERS = {
    ".": "dots",
    ",": "pixels",
    "o": "circles",
    "s": "squares",
    "^": "triangles",
    "v": "down-pointing triangles",
    "<": "left-pointing triangles",
    ">": "right-pointing triangles",
    "D": "diamonds",
    "d": "thin diamonds",
    "*": "stars",
    "p": "pentagons",
    "h": "hexagons",
    "H": "hexagons",
    "8": "octagons",
    "+": "plus signs",
    "P": "thick plus signs",
    "x": "crosses",
    "X": "thick crosses",
    "|": "vertical ticks",
    "_": "horizontal ticks",
}


@dataclass(frozen=True, eq=False)
class Style:
    kind: Literal["line", "marker", "area"]
    #: A number for the whole, or for each row, that is equal where they look the same.
    channels: dict[str, Array]


class LineSettings(NamedTuple):
    """All that decides how a line looks. A loop draws thousands of lines with equal settings."""

    #: A marker that is not one of matplotlib's own symbols is given as its outline.
    marker: str | Path
    marker_size: float
    #: The colours of the line, and of its markers' faces and edges.
    colors: tuple[tuple[float, float, float, float], ...]
    alpha: float | None
    linestyle: str
    width: float
    dashes: tuple[float, ...]


def line_settings(line: Line2D) -> LineSettings:
    marker = line.get_marker()
    colors = line.get_color(), line.get_markerfacecolor(), line.get_markeredgecolor()
    is_symbol = isinstance(marker, str) and marker in MarkerStyle.markers
    return LineSettings(
        str(marker) if is_symbol else _marker_path(marker),
        line.get_markersize(),
        tuple(map(to_rgba, colors)),
        line.get_alpha(),
        str(line.get_linestyle()),
        line.get_linewidth(),
        dashes_of(line),
    )


def style_of(artist: Artist | None) -> Style | None:
    try:
        return _style_of(artist)
    except (AttributeError, TypeError, ValueError):
        # Another library's artist need not answer as matplotlib's do.
        return None


def _style_of(artist: Artist | None) -> Style | None:
    if isinstance(artist, Line2D):
        return _line_style(line_settings(artist))
    if not isinstance(artist, Patch | Collection):
        return None
    channels = {"color": packed(paint_of(artist))}
    if not channels["color"].size:
        return None
    if isinstance(artist, PathCollection):
        codes: dict[int, int] = {}
        paths = artist.get_paths()
        markers = [codes.get(id(p)) or codes.setdefault(id(p), _marker_code(p)) for p in paths]
        sizes = np.round(np.sqrt(artist.get_sizes()), 4)
        return Style("marker", {**channels, "marker": np.array(markers), "size": sizes})
    if isinstance(artist, LineCollection):
        dashes = np.array([hash(dashes_of(artist))])
        return Style("line", {"color": packed(artist.get_edgecolor()), "dashes": dashes})
    return Style("area", {**channels, "hatch": np.array([hash(artist.get_hatch() or "")])})


def style_of_each(artists: Sequence[Artist]) -> Style | None:
    """Return the style of some artists as that of rows."""
    styles = list(filter(None, map(style_of, artists)))
    if len(styles) < len(artists):
        return None
    names = styles[0].channels
    return Style(styles[0].kind, {n: np.array([s.channels[n][0] for s in styles]) for n in names})


def marker_of(artist: Artist | None) -> str:
    return str(artist.get_marker()) if isinstance(artist, Line2D) else ""


def has_marker(artist: Artist | None) -> bool:
    return marker_of(artist).lower() not in ("none", "", " ")


def marker_name(artist: Artist | None) -> str:
    """Return the plural name of an artist's markers, or "markers" if they differ or have none."""
    if isinstance(artist, Line2D):
        marker = artist.get_marker()
        return _MARKERS.get(marker, "markers") if isinstance(marker, str) else "markers"
    paths = artist.get_paths() if isinstance(artist, PathCollection) else ()
    codes = {_marker_code(path) for path in {id(path): path for path in paths}.values()}
    return _names_by_code().get(codes.pop(), "markers") if len(codes) == 1 else "markers"


@functools.cache
def _names_by_code() -> dict[int, str]:
    return {_marker_code(_marker_path(marker)): name for marker, name in _MARKERS.items()}


def _marker_path(marker: MarkerType) -> Path:
    style = MarkerStyle(marker)
    return style.get_path().transformed(style.get_transform())


@functools.lru_cache(256)
def _line_style(line: LineSettings) -> Style:
    path = line.marker if isinstance(line.marker, Path) else _marker_path(line.marker)
    shows_marker = len(path) > 0
    own, face, edge = line.colors
    color = packed([own])
    # People hide the line of a key by making it white.
    has_line = line.linestyle != "None" and line.width > 0
    channels = {"marker": np.array([_marker_code(path)])}
    if shows_marker and (not has_line or color[0] == WHITE):
        paint, size = _paint([face], [edge]), np.round([line.marker_size], 4)
        return Style("marker", {**channels, "color": packed(paint), "size": size})
    dashes, width = np.array([hash(line.dashes)]), np.array([line.width])
    return Style("line", {**channels, "color": color, "dashes": dashes, "width": width})


def dashes_of(artist: Line2D | LineCollection) -> tuple[float, ...]:
    """Return the lengths of the dashes and gaps, in line widths. A solid line has none."""
    if isinstance(artist, Line2D):
        return tuple(round(length, 4) for length in dash_pattern(artist))
    patterns: Sequence[tuple[float, Sequence[float] | None]] = artist.get_dashes()  # type: ignore[attr-defined]
    width = float(np.ravel(artist.get_linewidth())[0]) or 1
    return tuple(round(float(length) / width, 4) for length in patterns[0][1] or ())


def paint_of(artist: Patch | Collection) -> Array:
    """Return the RGBA colours by which a reader knows an artist's shapes."""
    is_stroked = isinstance(artist, FancyArrowPatch) and not isinstance(
        artist.get_arrowstyle(), ArrowStyle.Simple | ArrowStyle.Fancy | ArrowStyle.Wedge
    )
    return _paint("none" if is_stroked else artist.get_facecolor(), artist.get_edgecolor())


def _paint(faces: ArrayLike, edges: ArrayLike) -> Array:
    """An empty or a white shape is known by its edge."""
    faces, edges = to_rgba_array(faces), to_rgba_array(edges)
    is_hollow = not faces[:, 3].any() or (faces[:, :3] == 1).all()
    return edges if is_hollow and edges[:, 3].any() else faces


def _marker_code(path: Path) -> int:
    return hash((np.round(vertices_of(path), 4) + 0.0).tobytes())
