"""Flags the places that an artist's own transform has turned or scaled before they are drawn."""

import numpy as np
from matplotlib.image import AxesImage

from ..columns import as_unexplained, is_plain
from ..figure_data import series_rule
from ..series import Series

_REASON = "A coordinate before the plot turned or scaled it. The axes show other numbers."


def flag_transformed(series: Series) -> Series:
    view, artist = series.view, series.artist
    own = artist.get_transform() if isinstance(artist, AxesImage) else series.transform
    usual = series.axes.transData
    if own is None or own is usual or view.kind != "flat" or view.is_sky:
        return series
    # A transform that only shifts the data, to keep curves apart, leaves the values true.
    corners = np.array([*view.limits, np.diag(view.limits)])
    steps = [np.diff(each.transform(corners), axis=0) for each in (own, usual)]
    if np.allclose(steps[0], steps[1], rtol=0, atol=0.5):
        return series
    return series.with_columns(
        as_unexplained(each, _REASON) if each.dimension is not None and is_plain(each) else each
        for each in series.columns
    )


RULES = (series_rule("the transforms", flag_transformed),)
