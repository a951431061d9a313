"""Notes what the figure leaves unsaid, and how its author could say it."""

import functools
import re
from collections.abc import Callable, Iterator

from matplotlib.axis import Axis
from matplotlib.image import AxesImage
from matplotlib.ticker import FixedLocator, NullLocator

from ..._capture.views import AxesView
from ..._document.generated import resolved
from ..._record.log.metadata import Interval
from ..figure_data import FigureData, Rule
from ..labels import plain_text
from ..series import Note, Series, SeriesColumn, Shape
from .meaning import SELF_EXPLAINED, words_for

_LACKS: dict[str, resolved.Lack] = {"x": "xlabel", "y": "ylabel", "z": "zlabel"}
_KIND_OF_ERROR = re.compile(
    r"\b(s\.?d|s\.?e\.?m?|std(ev|err)?|[ch]\.?d?\.?i|iqr|rms|mad)\b|σ|sigma|standard (dev|err)"
    r"|confidence|credible|percentile|quantile|quartile|min\w*\W+max|\d ?% (interval|band)",
    re.IGNORECASE,
)
_NO_KIND = Note(
    "The figure does not say what its error bars or bands show. Say so in the legend, "
    'for example with label="mean ± s.d.".',
    "errors",
)
_NO_COLORBAR = Note(
    "The figure does not say what its colours show. Add a colorbar with a label, "
    'as in colorbar(label="Quantity (unit)").',
    "colorbar",
)


def note_unknowns(data: FigureData) -> FigureData:
    # An axis may serve thousands of series.
    axis_note = functools.cache(_axis_note)

    def noted(series: Series) -> Series:
        notes = dict.fromkeys(filter(None, _notes(series, data, axis_note)))
        return series.with_notes(notes) if notes else series

    return data.updated(map(noted, data.whole_series))


def _notes(
    series: Series, data: FigureData, axis_note: Callable[[AxesView, str], Note | None]
) -> Iterator[Note | None]:
    for column in series.columns:
        is_number = column.values.array.dtype.kind in "iuf"
        needs_label = is_number and not (column.role in SELF_EXPLAINED or is_pixel(column, series))
        if needs_label and not (column.unknown or words_for(column, series, data)):
            if column.mappable is not None:
                yield _NO_COLORBAR
            if column.axis:
                yield axis_note(series.view, column.role)
            elif column.dimension is not None:
                yield axis_note(series.view, "xy"[column.dimension])
        if is_error(column, series) and not _says_kind(column, series, data):
            yield _NO_KIND


def _axis_note(view: AxesView, letter: str) -> Note | None:
    """Return what to say about an axis that has no label."""
    has_no_ticks = all(_has_no_ticks(view.axis(dimension)) for dimension in (0, 1))
    # A 3D Axes turns its flat axes off, and draws others.
    is_off = not view.axes.axison and view.axes.name != "3d"
    if is_off or has_no_ticks:
        return Note("The panel shows no axes, so its x and y may be only drawing coordinates.")
    if view.axes.name == "polar":
        return None
    return Note(
        f"The {letter} axis has no label, so the figure does not say what it measures. "
        f'Add one, as in set_{letter}label("Quantity (unit)").',
        _LACKS[letter],
    )


def _has_no_ticks(axis: Axis) -> bool:
    locator = axis.get_major_locator()
    return isinstance(locator, NullLocator | FixedLocator) and not len(locator())


def is_pixel(column: SeriesColumn, series: Series) -> bool:
    """Whether a column counts the rows or the columns of an image."""
    array = column.values.array
    is_counted = array.dtype.kind in "iu" and array.flat[0] == 0
    return is_counted and column.role in ("x", "y") and isinstance(series.artist, AxesImage)


def is_error(column: SeriesColumn, series: Series) -> bool:
    """Whether a column is an error bar or a band around the series' values."""
    if "_error" in column.role:
        return True
    if not column.role.endswith(("_low", "_high")) or series.find(column.role[0]) is None:
        return False
    is_bar_end = series.shape is Shape.BARS and column.dimension != series.across
    return is_bar_end or series.shape in (Shape.LINE, Shape.POINTS)


def _says_kind(column: SeriesColumn, series: Series, data: FigureData) -> bool:
    is_named_band = column.role.count("_") > 1 and "_error" not in column.role
    if is_named_band or series.library.last(Interval):
        return True
    texts = [series.label, words_for(column, series, data), data.panels[series.view].name]
    texts += [key.title for keys in data.keys.values() for key in keys[:1]]
    return any(_KIND_OF_ERROR.search(plain_text(text)) for text in texts if text)


RULES = (Rule("what the figure leaves unsaid", note_unknowns),)
