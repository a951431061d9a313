"""Series that summarise data: box plots, violins and pies."""

from dataclasses import replace

import numpy as np
from matplotlib.artist import Artist
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.patches import Wedge

from ..._document.arrays import Array
from ..._record.log.to_values import frozen_values
from ..._record.log.values import Values
from ..arrays import floats, oriented, vertices_of
from ..plot_call import PlotCall
from ..series import Extracted, Series, Shape, column, new_series, xy


def _value_dimension(plot: PlotCall) -> int:
    arguments = plot.arguments
    lying = arguments.get("vert") in (False, 0) or arguments.get("orientation") == "horizontal"
    return 0 if lying else 1


def _statistics(
    plot: PlotCall, places: Array, figures: dict[str, Array], artist: Artist, reach: Array
) -> Series:
    along = _value_dimension(plot)
    across = 1 - along
    columns = [column("xy"[across], np.round(places, 12), across)]
    columns += [column(role, floats(values), along) for role, values in figures.items()]
    table = np.array([floats(values) for values in figures.values()])
    at = oriented(across, places + reach, table.max(axis=0))
    base = oriented(across, places - reach, table.min(axis=0))
    return new_series(plot, Shape.SUMMARY, columns, artist, at=at, base=base, across=across)


def boxes(plot: PlotCall) -> Extracted:
    along = _value_dimension(plot)

    def vertices(key: str) -> Array:
        return np.array([line.get_xydata() for line in plot.returned(key)])

    medians, whiskers, means = vertices("medians"), vertices("whiskers"), vertices("means")
    if not len(medians) or len(whiskers) != 2 * len(medians):
        yield plot.cannot_export("some of its medians or whiskers were removed")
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
    shapes = plot.returned("boxes")
    series = _statistics(plot, places, figures, (shapes or plot.artists)[0], reach)
    yield replace(series, members=tuple(shapes)) if len(shapes) == len(places) else series
    fliers = [line.get_xydata() for line in plot.returned("fliers")]
    if sum(map(len, fliers)):
        x, y = np.concatenate(fliers).T
        artist = plot.returned("fliers")[0]
        yield new_series(plot, Shape.OTHER, xy(x, y), artist, at=(x, y), label="outliers")


def violins(plot: PlotCall) -> Extracted:
    along = _value_dimension(plot)
    roles = {"cmins": "minimum", "cmedians": "median", "cmeans": "mean", "cmaxes": "maximum"}
    marks = {role: _ends(found[0]) for key, role in roles.items() if (found := plot.returned(key))}
    bodies = plot.returned("bodies")
    if marks:
        across = next(iter(marks.values()))[..., 1 - along]
        given = plot.given("positions")
        places = floats(given.array) if given else np.arange(1.0, len(across) + 1)
        figures = {role: ends[:, 0, along] for role, ends in marks.items()}
        series = _statistics(plot, places, figures, plot.artists[0], np.ptp(across, axis=1))
        yield replace(series, members=tuple(bodies)) if len(bodies) == len(places) else series
    for number, body in enumerate(bodies, 1):
        label = plot.groups.own_label(body) or f"violin {number}"
        yield from _outline(plot, body, label=label, auxiliary="outline" if marks else None)
    for quantiles in plot.returned("cquantiles"):
        x, y = _ends(quantiles).mean(axis=1).T
        if len(x):
            yield new_series(plot, Shape.OTHER, xy(x, y), quantiles, at=(x, y), label="quantiles")


def _ends(strokes: LineCollection) -> Array:
    """Unlike ``get_segments``, keep the NaN of a set that has no values."""
    return floats([vertices_of(path) for path in strokes.get_paths()]).reshape(-1, 2, 2)


def _outline(
    plot: PlotCall, body: PolyCollection, *, label: str, auxiliary: str | None
) -> Extracted:
    """Read a violin's body as its width at each value."""
    along = _value_dimension(plot)
    across = 1 - along
    for path in body.get_paths():
        # The outline runs along one side, and back along the other.
        count = (len(path) - 3) // 2
        one, other = vertices_of(path)[1 : count + 1], vertices_of(path)[-2 : count + 1 : -1]
        sides = np.column_stack([one[:, across], other[:, across]])
        # Half a violin has one straight side.
        straight = [side[0] for side in sides.T if not np.ptp(side)]
        middle = np.round(straight[0] if straight else sides.mean(), 12)
        reason = "How wide the violin is drawn, which follows the density of its values."
        columns = [
            column("xy"[across], middle, across),
            column("xy"[along], one[:, along], along),
            column("violin_width", np.ptp(sides, axis=1), unknown=reason),
        ]
        yield new_series(
            plot, Shape.OTHER, columns, body, at=tuple(other.T), label=label, auxiliary=auxiliary
        )


def pie(plot: PlotCall) -> Extracted:
    wedges = [artist for artist in plot.artists if isinstance(artist, Wedge)]
    values = plot.given("x")
    if values is None or values.array.size != len(wedges):
        yield plot.cannot_export("some of its wedges were removed")
        return
    amounts = floats(values.array)
    columns = [column("value", values.flat())]
    whole = amounts.sum() if plot.arguments.get("normalize", True) else 1
    columns.append(column("fraction", amounts / whole))
    labels = [plot.groups.own_label(wedge) or "" for wedge in wedges]
    if any(labels):
        given = frozen_values(plot.arguments.get("labels") or [])
        columns.insert(0, column("label", Values(np.array(labels), given.name if given else None)))
    turns = np.radians([(wedge.theta1 + wedge.theta2) / 2 for wedge in wedges])
    reach = np.array([wedge.r - (wedge.width or wedge.r * 0.8) / 2 for wedge in wedges])
    x, y = np.array([wedge.center for wedge in wedges]).T + reach * [np.cos(turns), np.sin(turns)]
    yield Series(plot, None, Shape.OTHER, tuple(columns), at=(x, y), members=tuple(wedges))
