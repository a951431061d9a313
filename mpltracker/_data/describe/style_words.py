"""Says in words how each series looks, so that a reader can find it in the picture."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace

import numpy as np
from matplotlib.collections import Collection, LineCollection, PathCollection
from matplotlib.colors import to_rgba_array
from matplotlib.contour import ContourSet
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from ..._capture.encode import packed
from ..._record.log.metadata import Label, LibraryRows
from ..figure_data import axes_rule
from ..series import Series, Shape
from ..styles import (
    WHITE,
    dashes_of,
    has_marker,
    line_settings,
    marker_name,
    paint_of,
    style_of,
    style_of_each,
)
from .color_words import color_name

_DASHES = {
    "--": "dashed",
    "dashed": "dashed",
    ":": "dotted",
    "dotted": "dotted",
    "-.": "dash-dotted",
    "dashdot": "dash-dotted",
}
_NOUNS = {Shape.BARS: "bars", Shape.BINS: "histogram", Shape.BAND: "band", Shape.GRID: "colour map"}
#: The nouns of the calls and the artists whose shape says too little.
_NOUNS_BY_CALL = {
    "axhspan": "band",
    "axvspan": "band",
    "bar3d": "bars",
    "barbs": "barbs",
    "boxplot": "boxes",
    "bxp": "boxes",
    "contour": "contours",
    "contourf": "filled contours",
    "eventplot": "ticks",
    "fill": "filled shape",
    "fill_between": "band",
    "fill_betweenx": "band",
    "hexbin": "hexagons",
    "imshow": "image",
    "pie": "wedges",
    "plot_surface": "surface",
    "plot_trisurf": "surface",
    "plot_wireframe": "wire frame",
    "quiver": "arrows",
    "stackplot": "layer",
    "stairs": "steps",
    "stem": "stems",
    "streamplot": "streamlines",
    "tricontour": "contours",
    "tricontourf": "filled contours",
    "violin": "violins",
    "violinplot": "violins",
}
#: A library draws these with several artists, of which the series has only one.
_LIBRARY_NOUNS = {"boxen": "nested boxes", "prices": "candles", "violin": "violins"}
_FAINT = 0.65
SEVERAL_COLORS = "in several colours"


@dataclass(frozen=True)
class _Look:
    noun: str
    #: None if the series has no one colour.
    color: int | None = None
    has_several_colors: bool = False
    pattern: str = ""
    ending: str = ""
    #: The width of a line, or else the size of a marker.
    size: float = 0
    opacity: float = 1

    @property
    def words(self) -> str:
        color = "" if self.color is None else color_name(self.color)
        if color == "black" and self.opacity < _FAINT:
            color = "grey" if self.opacity else "invisible"
        several = SEVERAL_COLORS if self.has_several_colors else ""
        return " ".join(filter(None, [self.pattern, color, self.noun, self.ending, several]))


def describe_styles(series: list[Series]) -> Iterator[Series]:
    known: dict[Hashable, _Look] = {}
    looks = {}
    for each in series:
        key = _settings(each)
        looks[each] = known.get(key) or known.setdefault(key, _look(each))
    alike: dict[str, set[_Look]] = defaultdict(set)
    for look in known.values():
        alike[look.words].add(look)
    words = {look: text for same in alike.values() for look, text in _told_apart(same).items()}
    return (each.styled(words[look], look.noun) for each, look in looks.items())


def _settings(series: Series) -> Hashable:
    """Return what is equal for series that are described in the same words."""
    line = series.artist
    if not isinstance(line, Line2D) or series.members or series.library.name:
        return series
    return series.plot.function, series.shape, series.noun, line_settings(line)


def _told_apart(looks: set[_Look]) -> dict[_Look, str]:
    """Add to the words of some looks what makes them differ."""
    sizes = sorted({look.size for look in looks})
    colors = {look.color for look in looks}
    opacities = sorted({look.opacity for look in looks})
    found = {}
    for look in looks:
        text = look.words
        if len(sizes) == 2:
            pair = ("thin", "thick") if look.noun.startswith("line") else ("small", "large")
            text = f"{pair[sizes.index(look.size)]} {text}"
        if len(opacities) == 2 and look.opacity == opacities[0]:
            text = f"faint {text}"
        found[look] = f"{text} (#{look.color:06x})" if len(colors) > 1 else text
    return found


def _look(series: Series) -> _Look:
    artist, noun = series.artist, _noun(series)
    made_of = series.library.last(Label)
    if made_of and made_of.text in _LIBRARY_NOUNS:
        return _Look(_LIBRARY_NOUNS[made_of.text])
    if series.is_extra and series.library.every(LibraryRows):
        # Its rows are drawn in many ways, which its variables explain.
        return _Look(noun)
    if hasattr(artist, "set_zsort"):
        # The faces of a solid are shaded, each in a colour of its own.
        return _Look(noun)
    if isinstance(artist, ContourSet) and not artist.filled:
        colors = np.unique(packed(artist.get_edgecolor()))
        return _Look(noun, int(colors[0]) if len(colors) == 1 else None)
    if series.shape is Shape.GRID or (isinstance(artist, Collection) and _is_mapped(artist)):
        return _Look(noun, has_several_colors=isinstance(artist, PathCollection))
    style = style_of_each(series.members) if series.members else style_of(artist)
    if style is None:
        return _Look(noun)
    colors = np.unique(style.channels["color"])
    look = _Look(noun, int(colors[0]) if len(colors) == 1 else None, len(colors) > 1)
    look = replace(look, opacity=_opacity(series))
    if isinstance(artist, LineCollection):
        return replace(look, pattern=_dash_word(artist))
    if isinstance(artist, Line2D) and noun == "line":
        ending = f"with {marker_name(artist)}" if has_marker(artist) else ""
        pattern = _dash_word(artist)
        return replace(look, pattern=pattern, ending=ending, size=artist.get_linewidth())
    if style.kind == "marker":
        sizes = np.unique(style.channels["size"])
        size = float(sizes[0]) if len(sizes) == 1 else 0
        return replace(
            look, pattern="open" if look.color != WHITE and _is_hollow(series) else "", size=size
        )
    if isinstance(artist, Patch):
        patterns = {
            _pattern(each) for each in series.members or [artist] if isinstance(each, Patch)
        }
        return replace(look, pattern=patterns.pop() if len(patterns) == 1 else "")
    return look


def _pattern(patch: Patch) -> str:
    return "hatched" if patch.get_hatch() else _DASHES.get(str(patch.get_linestyle()), "")


def _noun(series: Series) -> str:
    artist, function = series.artist, series.plot.function
    is_marks = isinstance(artist, Line2D) and artist.get_linestyle() == "None"
    if series.noun:
        return series.noun
    if function != "stem" and series.shape is not Shape.SUMMARY:
        if isinstance(artist, PathCollection) or (is_marks and has_marker(artist)):
            return marker_name(artist)
        if is_marks or (function == "errorbar" and isinstance(artist, LineCollection)):
            return "error bars"
    if noun := _NOUNS_BY_CALL.get(function) or _NOUNS.get(series.shape):
        return noun
    if isinstance(artist, Line2D):
        return "line"
    return "lines" if isinstance(artist, LineCollection) else "shapes"


def _dash_word(artist: Line2D | LineCollection) -> str:
    dashes = dashes_of(artist)[::2]
    if len(set(dashes)) > 1:
        return "dash-dotted"
    return "" if not dashes else "dotted" if dashes[0] <= 1.5 else "dashed"


def _opacity(series: Series) -> float:
    artist = series.artist
    if isinstance(artist, Line2D):
        return float(to_rgba_array(artist.get_color(), artist.get_alpha())[:, 3].max(initial=0))
    return float(paint_of(artist)[:, 3].max()) if isinstance(artist, Patch | Collection) else 1


def _is_mapped(artist: Collection) -> bool:
    values = artist.get_array()
    return values is not None and values.size > 1


def _is_hollow(series: Series) -> bool:
    artist = series.artist
    if "ticks" in (name := marker_name(artist)) or name in ("plus signs", "crosses"):
        return False
    if isinstance(artist, Line2D):
        faces = to_rgba_array(artist.get_markerfacecolor())
    elif isinstance(artist, Collection):
        faces = to_rgba_array(artist.get_facecolor())
    else:
        return False
    return bool(not faces[:, 3].any() or (faces[:, :3] == 1).all())


RULES = (axes_rule("the styles", describe_styles),)
