"""Names a curve after the text that stands beside it, or that has its colour."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.text import Annotation, Text
from matplotlib.ticker import FixedLocator

from ..._capture.encode import packed
from ..._document.arrays import Array
from ..columns import LONGEST_NAME, one_line
from ..decode.numbers import read_number
from ..describe.color_words import color_name
from ..figure_data import axes_rule
from ..labels import plain_text
from ..series import Series, Shape
from ..styles import style_of

#: With more texts or curves than this, nobody could tell which goes with which.
_MOST = 40
#: A text names a curve within this many times its own height, if no other is nearly as close.
_REACH = 1.6
_CLEARLY_NEARER = 0.6
_MOST_POINTS = 4000


def name_by_texts(series: list[Series]) -> Iterator[Series]:
    drawn = [each for each in series if each.auxiliary in (None, "guide")]
    if all(each.label for each in drawn) or len(drawn) > _MOST:
        return
    texts = _candidates(drawn)
    by_color = _by_color(drawn, texts)
    beside = _by_distance(drawn, [text for text in texts if text not in by_color.values()])
    # One text beside one curve more likely remarks on a feature, unless the curve is only a mark.
    are_names = len(beside) > 1
    named = {each: text for each, text in beside.items() if are_names or each.auxiliary}
    for found, how in ((named, "stands beside it"), (by_color, "has its colour")):
        for each, text in found.items():
            words = one_line(text.get_text())
            if not each.label:
                yield replace(each, label=words).because(f"The text “{words}” {how}.")


def name_by_ends(series: list[Series]) -> Iterator[Series]:
    """People write a curve's name at the height of its last point, as a text or as a tick."""
    lines = [each for each in series if each.shape is Shape.LINE and each.at and each.size > 2]
    if not 1 < len(lines) <= _MOST or all(each.label for each in lines):
        return
    ends = np.array([each.tips()[-1] for each in lines])
    names: dict[int, list[str]] = {}
    for height, words in _heights(lines[0].axes, ends[:, 0].min()):
        close = np.flatnonzero(np.isclose(ends[:, 1], height, rtol=1e-9, atol=0))
        if len(close) == 1 and read_number(words) is None:
            names.setdefault(int(close[0]), []).append(one_line(words))
    for index, (words, *others) in names.items() if len(names) > 1 else ():
        if not others and not lines[index].label:
            reason = f"The text “{words}” stands at the height of its end."
            yield replace(lines[index], label=words).because(reason)


def _heights(axes: Axes, leftmost: float) -> Iterator[tuple[float, str]]:
    for text in axes.texts:
        is_note = isinstance(text, Annotation) and str(text.xycoords) == "data"
        if text.get_visible() and (is_note or text.get_transform() == axes.transData):
            x, y = text.xy if isinstance(text, Annotation) else text.get_position()
            if np.ravel(axes.convert_xunits(x))[0] >= leftmost:
                yield float(np.ravel(axes.convert_yunits(y))[0]), text.get_text()
    for twin in axes.figure.axes:
        is_twin = twin is not axes and twin.bbox.bounds == axes.bbox.bounds
        if is_twin and isinstance(twin.yaxis.get_major_locator(), FixedLocator):
            places = list(twin.get_yticks())
            yield from zip(
                places, twin.yaxis.get_major_formatter().format_ticks(places), strict=True
            )


def _candidates(series: list[Series]) -> list[Text]:
    texts = series[0].axes.texts
    if len(texts) > _MOST:
        return []
    taken = {each.label for each in series}
    of_points = taken | {
        str(word) for s in series if (own := s.find("label")) for word in own.values.array.flat
    }
    return [
        text
        for text in texts
        if text.get_visible()
        and 0 < len(plain_text(text.get_text()).strip()) <= LONGEST_NAME
        and one_line(text.get_text()) not in of_points
    ]


def _by_color(series: list[Series], texts: list[Text]) -> dict[Series, Text]:
    colors = {}
    for each in series if texts else ():
        style = style_of(each.artist)
        if style and not np.ptp(style.channels["color"]) and not each.members:
            colors[each] = int(style.channels["color"][0])
    inks = {text: int(packed([text.get_color()])[0]) for text in texts}
    found = {}
    for each, color in colors.items():
        own = [text for text, ink in inks.items() if ink == color]
        is_telling = color_name(color) not in ("black", "dark grey", "white")
        if len(own) == 1 == list(colors.values()).count(color) and is_telling:
            found[each] = own[0]
    return found if len(series) > 1 else {}


def _by_distance(series: list[Series], texts: list[Text]) -> dict[Series, Text]:
    outlines = {each: _pixels(each) for each in series if texts}
    lines = [each for each, pixels in outlines.items() if len(pixels)]
    if not lines:
        return {}
    curves = [outlines[each] for each in lines]
    claims: dict[Series, list[Text]] = {}
    for text in texts:
        points, height = _anchors(text)
        distances = np.array([_distance(points, curve) for curve in curves])
        nearest, second = [*np.sort(distances), np.inf][:2]
        if nearest <= _REACH * height and nearest < _CLEARLY_NEARER * second:
            claims.setdefault(lines[int(distances.argmin())], []).append(text)
    return {each: own[0] for each, own in claims.items() if len(own) == 1}


def _pixels(series: Series) -> Array:
    """Return where a series is drawn, if it is a curve or the outline of a filled shape."""
    artist = series.artist
    is_line = isinstance(artist, Line2D) and (series.shape is Shape.LINE or series.is_extra)
    if not isinstance(artist, Line2D | Polygon) or not (is_line or series.plot.function == "fill"):
        return np.empty((0, 2))
    points = np.asarray(artist.get_xydata() if isinstance(artist, Line2D) else artist.get_xy())
    return np.asarray(artist.get_transform().transform(points[:: len(points) // _MOST_POINTS + 1]))


def _anchors(text: Text) -> tuple[Array, float]:
    """Return the pixels by which a text points at a curve, and how far it may be from that."""
    height = float(text.get_fontsize()) * text.figure.dpi / 72
    if isinstance(text, Annotation) and text.arrow_patch is not None:
        if str(text.xycoords) != "data" or text.axes is None:
            return np.full((1, 2), np.nan), 0
        x, y = text.axes.convert_xunits(text.xy[0]), text.axes.convert_yunits(text.xy[1])
        return np.asarray(text.axes.transData.transform([(x, y)])), height / 3
    box = Text.get_window_extent(text)
    middle = box.get_points().mean(axis=0)
    ends = [(box.x0, middle[1]), (box.x1, middle[1])] if text.get_rotation() == 0 else []
    return np.array([middle, *ends]), height


def _distance(points: Array, curve: Array) -> float:
    starts, steps = curve[:-1], np.diff(curve, axis=0)
    offsets = points[:, None] - starts
    with np.errstate(invalid="ignore", divide="ignore"):
        shares = np.clip((offsets * steps).sum(axis=2) / (steps**2).sum(axis=1), 0, 1)
    distances = np.hypot(*np.moveaxis(offsets - shares[..., None] * steps, 2, 0))
    return float(distances[np.isfinite(distances)].min(initial=np.inf))


RULES = (axes_rule("the texts", name_by_ends), axes_rule("the texts", name_by_texts))
