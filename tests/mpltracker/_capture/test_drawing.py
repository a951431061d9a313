"""The captured marks lie where matplotlib draws them, in the first view and after a zoom.

No browser is needed. ``placed`` applies the rule of the file format to a mark's coordinates, and the
expected pixels come from capturing the figure again at other limits, with no rule involved.
"""

import matplotlib.pyplot as plt
import numpy as np
import pytest
from catalogue_figures import drawn
from figures import differing, pixels
from matplotlib.path import Path

from mpltracker._capture import walk
from mpltracker._capture.drawing import Drawing
from mpltracker._capture.motion import marks_of
from mpltracker._capture.quiet import undisturbed

#: Of each axis, the part of the first view that a zoom shows.
ZOOM = ((0.2, 0.7), (0.35, 0.85))
NAMES = [
    f"Axes.{name}"
    for name in [
        "axhline",
        "axhspan",
        "axvspan",
        "bar",
        "barh",
        "boxplot",
        "broken_barh",
        "contour",
        "contourf",
        "errorbar",
        "eventplot",
        "fill",
        "fill_between",
        "hexbin",
        "hist",
        "hlines",
        "indicate_inset",
        "pie",
        "plot",
        "scatter",
        "stackplot",
        "stairs",
        "stem",
        "step",
        "tripcolor",
        "violinplot",
    ]
] + ["seaborn.boxplot", "seaborn.violinplot", "seaborn.kdeplot", "pandas.plot.area"]


def placed(coordinates, view, dimension, shown):
    """Return the pixels of a mark's x or y while its Axes shows a part of the first view."""
    zoom, shift = view.motion(shown, dimension)
    result = np.asarray(coordinates.get("offset") if coordinates.get("offset") is not None else 0.0)
    if coordinates.get("data") is not None:
        result = result + zoom * view.to_pixels(coordinates["data"], dimension) + shift
    for term in coordinates.get("follows") or ():
        result = result + np.asarray(term["zoom"]) * (zoom - 1) + np.asarray(term["pan"]) * shift
    return result


def plotted_units(drawing):
    return [unit for unit in drawing.units if "group" in unit.fields and unit.primitives]


@pytest.mark.parametrize("shown", [((0, 1), (0, 1)), ZOOM], ids=["first view", "zoomed"])
@pytest.mark.parametrize("name", NAMES)
def test_each_mark_lies_where_matplotlib_draws_it(name, shown, monkeypatch):
    with drawn(name) as figure, undisturbed(figure):
        drawing = Drawing(figure)
        [view], units = drawing.views, plotted_units(drawing)
        marks = [m for _, m in marks_of(units, drawing.views, drawing.renderer) if "order" in m]
        # Of a plain line only the style is usually drawn. Here every vertex is wanted.
        monkeypatch.setattr(walk, "_is_plain_line", lambda *_: False)
        with view.showing(shown):
            expected = [p for unit in plotted_units(Drawing(figure)) for p in unit.primitives]
    compared = 0
    for mark in marks:
        primitive = expected[mark["order"]]
        for part in {"at", "outlines"} & mark.keys() & primitive.points.keys():
            codes = primitive.paths.get(part, (None, None))[0]
            # The vertex that closes a path has no place of its own.
            kept = slice(None) if codes is None else np.asarray(codes) != Path.CLOSEPOLY
            for dimension, letter in enumerate("xy"):
                wanted = primitive.points[part][:, dimension]
                found = np.resize(placed(mark[part][letter], view, dimension, shown), len(wanted))
                np.testing.assert_allclose(found[kept], wanted[kept], atol=0.05)
                compared += 1
    assert compared


def test_a_line_keeps_the_points_outside_the_view_exactly():
    y = [0.1 + 0.2, 1e9, 1 / 3]
    plt.plot([0, 1, 2], y)
    plt.ylim(0, 1)
    with undisturbed(plt.gcf()):
        [line] = [o for artist, o in Drawing(plt.gcf()).picture() if artist in plt.gca().lines]
    assert np.asarray(line["outlines"]["y"]["data"]).tolist() == y


def test_marks_are_numbered_in_matplotlib_s_order_of_painting():
    top, bottom = plt.plot([0, 1], zorder=9)[0], plt.scatter([0], [1], zorder=0.1)
    with undisturbed(plt.gcf()):
        order = {a: o["order"] for a, o in Drawing(plt.gcf()).picture() if "order" in o}
    assert order[bottom] < order[plt.gca().spines["left"]] < order[top]


@pytest.mark.parametrize("layout", [None, "tight", "constrained"])
def test_capturing_leaves_the_figure_as_it_was(layout):
    pictures = []
    for is_captured in (False, True):
        figure, axes = plt.subplots(layout=layout)
        figure.colorbar(axes.scatter([1, 2], [3, 40000], c=[1, 2]))
        axes.annotate("here", (2, 40000), (1.2, 30000), arrowprops={})
        if is_captured:
            with undisturbed(figure):
                Drawing(figure).picture()
        pictures.append(pixels(figure))
    assert differing(*pictures) == 0
