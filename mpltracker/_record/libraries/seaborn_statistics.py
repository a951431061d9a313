"""Reads the statistics that seaborn has computed, before it stacks, dodges or shrinks them."""

from typing import Any

import numpy as np

from ..log.hint import Hint, Part
from ..log.values import without_noise
from .stack import Stack, Variables

_BAND = ("x1", "x2", "y1", "y2")
_BOX = {
    "whislo": "whisker_low",
    "q1": "q1",
    "med": "median",
    "q3": "q3",
    "whishi": "whisker_high",
}


def histogram(stack: Stack, found: Variables, hint: Hint) -> None:
    plotter = found["self"]
    across = "xy".index(plotter.data_variable)
    place, height = "xy"[across], "yx"[across]
    hint.names[1 - across] = found["estimator"].stat.capitalize()
    if stack.method == "plot" and _draws_estimate(found):
        hint.label = "kde"
        hint.give(height, _own_layer(found["densities"], found["key"]), 1 - across)
        return
    bins = found["hist"]
    low, high = _true_edges(found, across)
    if found["element"] == "poly" or found["estimator"].discrete:
        hint.give(place, without_noise((low + high) / 2), across)
    else:
        hint.dropped += (place,)
    hint.give(f"{place}_low", low, across)
    hint.give(f"{place}_high", high, across)
    hint.give(height, np.asarray(bins["heights"]) - found["bottom"], 1 - across)
    if found["element"] == "bars" and not np.allclose(bins["widths"], high - low):
        hint.dropped += (f"{place}_width",)
    hint.dropped += _BAND
    hint.rows = slice(len(bins))
    if plotter.var_types[place] == "categorical":
        hint.categorical = across


def _draws_estimate(found: Variables) -> bool:
    """Whether a histogram's line is its density estimate, which follows the bins of its subset."""
    densities = found.get("densities")
    if "density" not in found or densities is None or found["key"] not in densities:
        return False
    return len(found["hist_artists"]) > 0 and np.array_equal(
        found["density"], densities[found["key"]]
    )


def _true_edges(found: Variables, across: int) -> tuple[Any, Any]:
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


def _own_layer(curves: Any, key: tuple[Any, ...]) -> Any:
    """Return a curve without those beneath it. Stacked curves are the columns of a table."""
    if isinstance(curves, dict):
        return np.asarray(curves[key])

    def panel(of: tuple[Any, ...]) -> Any:
        return dict(of).get("row"), dict(of).get("col")

    stacked = [other for other in curves.columns if panel(other) == panel(key)]
    beneath = stacked[: stacked.index(key)]
    return np.asarray(curves[key] - (curves[beneath[-1]] if beneath else 0))


def density(_stack: Stack, found: Variables, hint: Hint) -> None:
    along = 1 - "xy".index(found["self"].data_variable)
    hint.label, hint.names[along] = "kde", "Density"
    hint.give("xy"[along], np.asarray(found["density"]) - np.asarray(found["fill_from"]), along)
    hint.dropped = _BAND


def cumulative(_stack: Stack, found: Variables, hint: Hint) -> None:
    hint.names["xy".index(found["stat_variable"])] = found["estimator"].stat.capitalize()
    # The line starts at minus infinity.
    hint.rows = slice(1, None)


def grid(stack: Stack, found: Variables, hint: Hint) -> None:
    name = found["estimator"].stat if stack.method == "pcolormesh" else "density"
    hint.descriptions[None] = name


def violin(stack: Stack, found: Variables, hint: Hint) -> None:
    plotter, body = found["self"], found["violin"]
    across = "xy".index(plotter.orient)
    along, inner = 1 - across, found["inner"] or ""
    summarised = inner.startswith(("box", "quart"))
    if stack.method.startswith("fill_between"):
        hint.label, hint.aside = "violin", "outline" if summarised else None
        hint.give("xy"[across], _place(found, across), across)
        hint.give("density", body["density"], None)
        hint.dropped = _BAND
    elif np.isnan(found["peak_density"]):
        # Equal values have no density, and are drawn as one line.
        _summary(found, {"median": found["val"]}, hint)
    elif inner.startswith("box") and np.size(stack.args[0]) == 1:
        _summary(found, {role: found["stats"][key] for key, role in _BOX.items()}, hint)
    elif inner.startswith("quart") and found["i"] == 1:
        _summary(found, dict(zip(("q1", "median", "q3"), found["stats"], strict=True)), hint)
    elif summarised:
        hint.part = Part.INK
    else:
        hint.label = "observations"
        hint.give("xy"[across], _place(found, across), across)
        hint.give("xy"[along], found["inv_val"](np.asarray(found["obs"])), along)
        hint.dropped = ("part",)
        hint.rows = slice(None, None, 2 if inner.startswith("stick") else 1)


def _place(found: Variables, across: int) -> Any:
    return found["inv_pos"](np.array([found["violin"]["position"]], float))


def _summary(found: Variables, figures: dict[str, Any], hint: Hint) -> None:
    across = "xy".index(found["self"].orient)
    hint.label, hint.rows, hint.dropped = "violin", slice(1), ("yx"[across],)
    hint.give("xy"[across], _place(found, across), across)
    for role, value in figures.items():
        hint.give(role, found["inv_val"](np.array([value], float)), 1 - across)


def letter_values(stack: Stack, found: Variables, hint: Hint) -> None:
    """Read a boxen plot as a row for each percentile that it shows."""
    along = 1 - "xy".index(found["self"].orient)
    if stack.method == "scatter":
        hint.label = "outliers"
    elif stack.method == "add_collection":
        hint.part = Part.INK
    else:
        letters = found["lv_data"]
        middle = len(letters["percs"]) // 2
        values = np.insert(letters["values"], middle, letters["median"])
        hint.label, hint.rows = "boxen", np.zeros(len(values), int)
        hint.give("xy"[1 - along], found["inv_ori"](hint.rows + found["center"]), 1 - along)
        hint.give("xy"[along], found["inv_val"](values), along)
        hint.give("percentile", np.insert(letters["percs"], middle, 50), None)
