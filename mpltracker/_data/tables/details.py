"""Says in words what each column is to its row, where its name is only a short role."""

import re
from dataclasses import replace

import numpy as np

from ..._record.log.metadata import Interval
from ..arrays import floats
from ..columns import UNEXPLAINED_LENGTH, UNEXPLAINED_PLACE, one_line
from ..figure_data import series_rule
from ..series import Series, SeriesColumn, Shape
from .meaning import SELF_EXPLAINED
from .unknowns import is_error, is_pixel

PART = "numbers the separate lines or shapes"
#: By the role, without its x, y or z.
_DETAILS = {
    "_error": "length of the error bar on either side",
    "_error_low": "length of the error bar towards lower values",
    "_error_high": "length of the error bar towards higher values",
    "_is_upper_limit": "whether the value is only an upper limit",
    "_is_lower_limit": "whether the value is only a lower limit",
    "_base": "where the bar starts",
    "_size": "extent of the bar from its corner",
    "_width": "width of the bar",
    "1": "one edge of the band",
    "2": "the other edge of the band",
    "filled": "whether the band is filled at this row",
    "fraction": "share of the whole pie",
    "label": "the text at this row in the figure",
    "level": "the value along this contour line",
    "part": PART,
    "q1": "first quartile",
    "q3": "third quartile",
    "size": "shown as the area of the marker",
    "u": "x component of the arrow",
    "v": "y component of the arrow",
    "w": "z component of the arrow",
    "whisker_low": "end of the lower whisker",
    "whisker_high": "end of the upper whisker",
}
_SPANNED = {Shape.BINS: "bin", Shape.GRID: "cell", Shape.BAND: "band", Shape.BARS: "bar"}


def add_details(series: Series) -> Series:
    def detailed(column: SeriesColumn) -> SeriesColumn:
        label = None if column.dimension is None else series.view.labels[column.dimension]
        if label and column.unknown in (UNEXPLAINED_PLACE, UNEXPLAINED_LENGTH):
            unknown = f"{column.unknown} The axis is labelled “{one_line(label)}”."
            return replace(column, unknown=unknown)
        detail = None if column.detail or column.unknown else _detail(column, series)
        return replace(column, detail=detail) if detail else column

    return series.with_columns(map(detailed, series.columns))


def _detail(column: SeriesColumn, series: Series) -> str | None:
    role = re.sub(r"^[xyz](?=_|\d|$)", "", column.role)
    interval = series.library.last(Interval)
    if is_pixel(column, series):
        return f"{'row' if column.dimension else 'column'} of the image, counted from 0"
    if series.shape is Shape.GRID and role in ("red", "green", "blue", "alpha"):
        return f"from 0 to {1 if column.values.array.dtype.kind == 'f' else 255}"
    if role in SELF_EXPLAINED and series.plot.arguments.get("cumulative"):
        return "cumulative, including this bin"
    if role in _DETAILS:
        known = f", for {interval.text}" if interval and "_error" in role else ""
        return _DETAILS[role] + known
    if role.endswith(("_low", "_high")):
        side = "lower" if role.endswith("_low") else "upper"
        if is_error(column, series):
            what = interval.text if interval else _which_band(column, series)
            return f"{side} end of {what}"
        has_bins = series.library.name == "seaborn" and series.find(column.role[0] + "_high")
        return f"{side} edge of the {'bin' if has_bins else _SPANNED.get(series.shape, 'range')}"
    if not role and column.dimension != series.across and _is_stacked(column, series):
        return "its own amount, without what it is stacked on"
    return None


def _is_stacked(column: SeriesColumn, series: Series) -> bool:
    return series.plot.function == "stackplot" or series.find(f"{column.role}_base") is not None


def _which_band(column: SeriesColumn, series: Series) -> str:
    same = [each for each in series.columns if each.role == column.role]
    if len(same) == 1:
        return "the error bar or band"
    outward = -1 if column.role.endswith("_low") else 1
    same.sort(key=lambda each: outward * np.nanmean(floats(each.values.array)))
    return f"band {same.index(column) + 1} of {len(same)}, counted from the narrowest"


RULES = (series_rule("the columns", add_details),)
