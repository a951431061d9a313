"""Series that summarise data: box plots, violins and pies."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.patches import Wedge

from .._document.arrays import Json
from .areas import outlines
from .plotted import Plotted, column
from .positions import floats
from .values import Values, frozen_values


def _value_dimension(plotted: Plotted) -> int:
    arguments = plotted.arguments
    lying = arguments.get("vert") in (False, 0) or arguments.get("orientation") == "horizontal"
    return 0 if lying else 1


def _statistics(
    plotted: Plotted, places: Any, figures: dict[str, Any], artist: Any, reach: Any = 0
) -> Json:
    along = _value_dimension(plotted)
    across = 1 - along
    columns = plotted.position("xy"[across], Values(np.round(places, 12)), across)
    for role, values in figures.items():
        columns += plotted.position(role, Values(floats(values)), along)
    table = np.array([floats(values) for values in figures.values()])
    step = 1 if along else -1
    at = plotted.points(*[places + reach, table.max(axis=0)][::step])
    base = plotted.points(*[places - reach, table.min(axis=0)][::step])
    return plotted.series(columns, artist, at=at, base=base, label=None)


def boxes(plotted: Plotted) -> Iterator[Json]:
    along = _value_dimension(plotted)

    def vertices(key: str) -> Any:
        return np.array([line.get_xydata() for line in plotted.returned(key)])

    medians, whiskers, means = vertices("medians"), vertices("whiskers"), vertices("means")
    if not len(medians) or len(whiskers) != 2 * len(medians):
        yield plotted.unreadable("some of its medians or whiskers were removed")
        return
    figures = {
        "whisker_low": whiskers[::2, 1, along],
        "q1": whiskers[::2, 0, along],
        "median": medians[:, 0, along],
        "q3": whiskers[1::2, 0, along],
        "whisker_high": whiskers[1::2, 1, along],
    }
    if len(means) == len(medians):
        figures["mean"] = means[:, 0, along]
    places, reach = whiskers[::2, 0, 1 - along], np.ptp(medians[..., 1 - along], axis=1) / 2
    first = (plotted.returned("boxes") or plotted.artists)[0]
    yield {
        **_statistics(plotted, places, figures, first, reach),
        "label": plotted.groups.label(first),
    }
    fliers = [line.get_xydata() for line in plotted.returned("fliers")]
    if sum(map(len, fliers)):
        x, y = np.concatenate(fliers).T
        columns = plotted.xy(Values(x), Values(y))
        artist = plotted.returned("fliers")[0]
        yield plotted.series(columns, artist, at=plotted.points(x, y), label="outliers")


def violins(plotted: Plotted) -> Iterator[Json]:
    along = _value_dimension(plotted)
    roles = {"cmins": "minimum", "cmedians": "median", "cmeans": "mean", "cmaxes": "maximum"}
    marks = {
        role: np.array(found[0].get_segments())
        for key, role in roles.items()
        if (found := plotted.returned(key))
    }
    bodies = plotted.returned("bodies")
    if marks:
        across = next(iter(marks.values()))[..., 1 - along]
        given = plotted.given("positions")
        places = floats(given.array) if given else np.arange(1.0, len(across) + 1)
        figures = {role: segments[:, 0, along] for role, segments in marks.items()}
        yield _statistics(plotted, places, figures, plotted.artists[0], np.ptp(across, axis=1))
    for number, body in enumerate(bodies, 1):
        yield from outlines(plotted, body, label=plotted.groups.label(body) or f"outline {number}")
    for quantiles in plotted.returned("cquantiles"):
        centres = np.array(quantiles.get_segments()).mean(axis=1)
        columns = plotted.xy(Values(centres[:, 0]), Values(centres[:, 1]))
        yield plotted.series(columns, quantiles, at=plotted.points(*centres.T), label="quantiles")


def pie(plotted: Plotted) -> Iterator[Json]:
    wedges = [artist for artist in plotted.artists if isinstance(artist, Wedge)]
    values = plotted.given("x")
    if values is None or values.array.size != len(wedges):
        yield plotted.unreadable("some of its wedges were removed")
        return
    amounts = floats(values.array)
    columns = [column("value", values.flat())]
    whole = amounts.sum() if plotted.arguments.get("normalize", True) else 1
    columns.append(column("fraction", amounts / whole))
    labels = [plotted.groups.label(wedge) or "" for wedge in wedges]
    if any(labels):
        given = frozen_values(plotted.arguments.get("labels") or [])
        columns.insert(0, column("label", Values(np.array(labels), given.name if given else None)))
    turns = np.radians([(wedge.theta1 + wedge.theta2) / 2 for wedge in wedges])
    reach = np.array([wedge.r - (wedge.width or wedge.r * 0.8) / 2 for wedge in wedges])
    x, y = np.array([wedge.center for wedge in wedges]).T + reach * [np.cos(turns), np.sin(turns)]
    yield plotted.series(columns, at=plotted.points(x, y), label=None, group=None)
