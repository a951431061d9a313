"""Reads the statistics that seaborn has computed, before it stacks, dodges or shrinks them."""

from typing import Any

import numpy as np

from ..._document.arrays import Array
from ..log.metadata import (
    Auxiliary,
    AxisName,
    CategoricalAxis,
    Description,
    DroppedColumns,
    Interval,
    KeptRows,
    Label,
    Purpose,
)
from ..log.values import without_noise
from .copies import Facts, exact
from .stack import Stack, Variables

#: The variables that choose a subset of the data, each with its value.
_Subset = tuple[tuple[str, object], ...]

_BAND = ("x1", "x2", "y1", "y2")
_BOX = {
    "whislo": "whisker_low",
    "q1": "q1",
    "med": "median",
    "q3": "q3",
    "whishi": "whisker_high",
}


def interval(stack: Stack) -> Facts:
    """Say what the error bars or the band of a plot show."""
    aggregator = stack.nearest("aggregator") or stack.nearest("agg")
    words = None
    if hasattr(aggregator, "error_method"):
        words = interval_words(
            aggregator.estimator, aggregator.error_method, aggregator.error_level
        )
    elif stack.module.endswith("regression"):
        plotter = stack.variables()["self"]
        is_fit = stack.functions[0] == "lineplot"
        level = plotter.ci if is_fit else plotter.x_ci
        method = ("sd", 1) if level == "sd" else ("ci", level)
        words = level and interval_words("fit" if is_fit else plotter.x_estimator, *method)
    if words:
        yield Interval(words)


def interval_words(estimator: object, method: object, level: float | None) -> str | None:
    """Return None for an interval that a function of the user's own computes."""
    name = estimator if isinstance(estimator, str) else getattr(estimator, "__name__", "")
    estimate = f"the {name if name.isidentifier() else 'estimate'}"
    share, count = f"{level or 95:g}%", f"{level or 1:g}"
    plural = "" if count == "1" else "s"
    return {
        "ci": f"the {share} confidence interval of {estimate}, by bootstrap",
        "pi": f"the range of the middle {share} of the values, around {estimate}",
        "se": f"the range of {count} standard error{plural} around {estimate}",
        "sd": f"the range of {count} standard deviation{plural} around {estimate}",
    }.get(str(method))


def histogram(stack: Stack, found: Variables) -> Facts:
    plotter = found["self"]
    across = "xy".index(plotter.data_variable)
    place, height = "xy"[across], "yx"[across]
    yield AxisName(1 - across, found["estimator"].stat.capitalize())
    if stack.method == "plot" and _draws_estimate(found):
        yield Label("kde")
        yield exact(height, _own_layer(found["densities"], found["key"]), 1 - across)
        return
    bins = found["hist"]
    low, high = _true_edges(found, across)
    if found["element"] == "poly" or found["estimator"].discrete:
        yield exact(place, without_noise((low + high) / 2), across)
    else:
        yield DroppedColumns((place,))
    yield exact(f"{place}_low", low, across)
    yield exact(f"{place}_high", high, across)
    yield exact(height, np.asarray(bins["heights"]) - found["bottom"], 1 - across)
    if found["element"] == "bars" and not np.allclose(bins["widths"], high - low):
        yield DroppedColumns((f"{place}_width",))
    yield DroppedColumns(_BAND)
    yield KeptRows(slice(len(bins)))
    if plotter.var_types[place] == "categorical":
        yield CategoricalAxis(across)


def _draws_estimate(found: Variables) -> bool:
    """Whether a histogram's line is its density estimate, which follows the bins of its subset."""
    densities = found.get("densities")
    if "density" not in found or densities is None or found["key"] not in densities:
        return False
    return len(found["hist_artists"]) > 0 and np.array_equal(
        found["density"], densities[found["key"]]
    )


def _true_edges(found: Variables, across: int) -> tuple[Array, ...]:
    plotter = found["self"]
    low = np.asarray(found["hist"]["edges"], float)
    high = low + np.asarray(found["hist"]["widths"], float)
    if found["multiple"] == "dodge" and "hue" in plotter.variables:
        scale = (found["ax"].xaxis, found["ax"].yaxis)[across].get_transform()
        levels = list(plotter.var_levels["hue"])
        before = levels.index(found["sub_vars"]["hue"])
        start, width = scale.transform(low), scale.transform(high) - scale.transform(low)
        low, high = (
            scale.inverted().transform(start + steps * width)
            for steps in (-before, len(levels) - before)
        )
    margin = (high - low) * (1 / found["shrink"] - 1) / 2
    return tuple(without_noise(np.array([low - margin, high + margin])))


def _own_layer(curves: Any, key: _Subset) -> Array:
    """Return a curve without those beneath it. Stacked curves are the columns of a table."""
    if isinstance(curves, dict):
        return np.asarray(curves[key])

    def panel(of: _Subset) -> tuple[object, object]:
        return dict(of).get("row"), dict(of).get("col")

    stacked = [other for other in curves.columns if panel(other) == panel(key)]
    beneath = stacked[: stacked.index(key)]
    return np.asarray(curves[key] - (curves[beneath[-1]] if beneath else 0))


def density(_stack: Stack, found: Variables) -> Facts:
    along = 1 - "xy".index(found["self"].data_variable)
    yield Label("kde")
    yield AxisName(along, "Density")
    yield exact("xy"[along], np.asarray(found["density"]) - np.asarray(found["fill_from"]), along)
    yield DroppedColumns(_BAND)


def cumulative(_stack: Stack, found: Variables) -> Facts:
    yield AxisName("xy".index(found["stat_variable"]), found["estimator"].stat.capitalize())
    # The line starts at minus infinity.
    yield KeptRows(slice(1, None))


def grid(stack: Stack, found: Variables) -> Facts:
    name = found["estimator"].stat if stack.method == "pcolormesh" else "density"
    yield Description(None, name)


def violin(stack: Stack, found: Variables) -> Facts:
    plotter, body = found["self"], found["violin"]
    across = "xy".index(plotter.orient)
    along, inner = 1 - across, found["inner"] or ""
    summarised = inner.startswith(("box", "quart"))
    if stack.method.startswith("fill_between"):
        yield Label("violin")
        if summarised:
            yield Auxiliary("outline")
        yield exact("xy"[across], _place(found), across)
        yield exact("density", body["density"], None)
        yield DroppedColumns(_BAND)
    elif np.isnan(found["peak_density"]):
        # Equal values have no density, and are drawn as one line.
        yield from _summary(found, {"median": found["val"]})
    elif inner.startswith("box") and np.asarray(stack.args[0]).size == 1:
        yield from _summary(found, {role: found["stats"][key] for key, role in _BOX.items()})
    elif inner.startswith("quart") and found["i"] == 1:
        yield from _summary(found, dict(zip(("q1", "median", "q3"), found["stats"], strict=True)))
    elif summarised:
        yield Purpose.DECORATION
    else:
        yield Label("observations")
        yield exact("xy"[across], _place(found), across)
        yield exact("xy"[along], found["inv_val"](np.asarray(found["obs"])), along)
        yield DroppedColumns(("part",))
        yield KeptRows(slice(None, None, 2 if inner.startswith("stick") else 1))


def _place(found: Variables) -> Array:
    return np.asarray(found["inv_pos"](np.array([found["violin"]["position"]], float)))


def _summary(found: Variables, figures: dict[str, float]) -> Facts:
    across = "xy".index(found["self"].orient)
    yield Label("violin")
    yield KeptRows(slice(1))
    yield DroppedColumns(("yx"[across],))
    yield exact("xy"[across], _place(found), across)
    for role, value in figures.items():
        yield exact(role, found["inv_val"](np.array([value], float)), 1 - across)


def letter_values(stack: Stack, found: Variables) -> Facts:
    """Read a boxen plot as a row for each percentile that it shows."""
    along = 1 - "xy".index(found["self"].orient)
    if stack.method == "scatter":
        yield Label("outliers")
    elif stack.method == "add_collection":
        yield Purpose.DECORATION
    else:
        letters = found["lv_data"]
        middle = len(letters["percs"]) // 2
        values = np.insert(letters["values"], middle, letters["median"])
        rows = np.zeros(len(values), int)
        yield Label("boxen")
        yield KeptRows(rows)
        yield exact("xy"[1 - along], found["inv_ori"](rows + found["center"]), 1 - along)
        yield exact("xy"[along], found["inv_val"](values), along)
        yield exact("percentile", np.insert(letters["percs"], middle, 50), None)
