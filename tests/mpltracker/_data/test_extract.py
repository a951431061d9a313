"""The expected values are the inputs themselves, or NumPy's and matplotlib's own results."""

import re
import sys
from pathlib import Path

import astropy.units as u
import matplotlib
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
import seaborn as sns
from astropy.table import Table
from astropy.visualization import quantity_support
from matplotlib import cbook, image, tri

import mpltracker

X, Y = np.array([1.0, 2, 4]), np.array([3.5, 1, 2])
SAMPLES = np.random.default_rng(0).normal(size=50)
GRID = np.arange(6.0).reshape(2, 3)


@pytest.fixture(autouse=True)
def recording():
    mpltracker.start()


def columns(index=0):
    return {
        name: values.tolist() for name, values in mpltracker.get_series()[index].columns.items()
    }


def space():
    return plt.subplot(projection="3d")


def uneven_image():
    picture = image.NonUniformImage(plt.gca(), extent=(0, 5, 0, 3))
    picture.set_data([0.1, 1, 5], [0, 3], GRID)
    plt.gca().add_image(picture)


COUNTS, EDGES = np.histogram(SAMPLES, 4)
CASES = {
    "plot": (lambda: plt.plot(X, Y), {"x": X, "y": Y}),
    "data": (lambda: plt.plot("t", "v", data={"t": X, "v": Y}), {"t": X, "v": Y}),
    "step": (lambda: plt.step(X, Y, where="mid"), {"x": X, "y": Y}),
    "stem": (lambda: plt.stem(X, Y), {"x": X, "y": Y}),
    "stairs": (lambda: plt.stairs(Y[:2], X), {"x_low": X[:2], "x_high": X[1:], "y": Y[:2]}),
    "scatter": (lambda: plt.scatter(X, Y, X * 9, Y), {"x": X, "y": Y, "size": X * 9, "color": Y}),
    "errorbar": (
        lambda: plt.errorbar(X, Y, [X / 10, Y / 10], uplims=[True, False, False]),
        {"y": Y, "y_error_low": X / 10, "y_error_high": Y / 10},
    ),
    "bar": (lambda: plt.bar(["a", "b", "c"], Y), {"x": ["a", "b", "c"], "y": Y}),
    "hist": (
        lambda: plt.hist(SAMPLES, 4),
        {"x_low": EDGES[:-1], "x_high": EDGES[1:], "count": COUNTS},
    ),
    "hist2d": (
        lambda: plt.hist2d(SAMPLES, SAMPLES**2, 3),
        {"count": np.histogram2d(SAMPLES, SAMPLES**2, 3)[0].T},
    ),
    "hexbin": (lambda: plt.hexbin([0, 0, 1], [0, 0, 1], mincnt=1), {"count": [2, 1]}),
    "fill": (lambda: plt.fill(X, Y), {"x": X, "y": Y}),
    "fill_between": (lambda: plt.fill_between(X, Y, Y + 1), {"x": X, "y1": Y, "y2": Y + 1}),
    "stackplot": (lambda: plt.stackplot(X, Y, X), {"x": X, "y": Y}),
    "boxplot": (
        lambda: plt.boxplot(SAMPLES),
        {"median": [np.median(SAMPLES)], "q1": [cbook.boxplot_stats(SAMPLES)[0]["q1"]]},
    ),
    "pie": (lambda: plt.pie(Y, labels=list("abc")), {"label": list("abc"), "value": Y}),
    "ecdf": (lambda: plt.ecdf(Y), {"x": [1, 1, 2, 3.5], "y": [0, 1 / 3, 2 / 3, 1]}),
    "eventplot": (lambda: plt.eventplot(X), {"x": X}),
    "quiver": (lambda: plt.quiver(X, Y, Y, X), {"x": X, "y": Y, "u": Y, "v": X}),
    "imshow": (
        lambda: plt.imshow(GRID, extent=(0, 6, 0, 2)),
        {"x": [[1, 3, 5]] * 2, "value": GRID},
    ),
    "pcolormesh": (lambda: plt.pcolormesh(X, X[:2], GRID), {"x": [X, X], "value": GRID}),
    "contour": (lambda: plt.contour(X, X[:2], GRID), {"x": [X, X], "value": GRID}),
    "barbs": (lambda: plt.barbs(X, Y, Y, X), {"x": X, "y": Y, "u": Y, "v": X}),
    "broken_barh": (
        lambda: plt.broken_barh([(1, 2), (5, 1)], (10, 4)),
        {"x_low": [1, 5], "x_high": [3, 6], "y_low": [10, 10], "y_high": [14, 14]},
    ),
    "hlines": (lambda: plt.hlines([1, 2], 0, [3, 4]), {"x": [0, 3, 0, 4], "part": [0, 0, 1, 1]}),
    "rug": (lambda: plt.plot(X, [0] * 3, "|", transform=plt.gca().get_xaxis_transform()), {"x": X}),
    "pcolorfast": (
        lambda: plt.gca().pcolorfast([0, 1, 5, 6], [0, 2, 3], GRID),
        {"x_low": [[0, 1, 5]] * 2, "y_high": [[2] * 3, [3] * 3], "value": GRID},
    ),
    "uneven image": (
        uneven_image,
        {"x": [[0.1, 1, 5]] * 2, "y": [[0] * 3, [3] * 3], "value": GRID},
    ),
    "tripcolor": (lambda: plt.tripcolor(X, Y, X * 2), {"x": X, "y": Y, "value": X * 2}),
    "triangulation": (
        lambda: plt.tricontour(tri.Triangulation(X, Y), X * 2),
        {"x": X, "y": Y, "value": X * 2},
    ),
    "triangle faces": (
        lambda: plt.tripcolor(X, Y, facecolors=[7], triangles=[[0, 1, 2]]),
        {"x": X, "y": Y, "value": [7] * 3},
    ),
    "violin": (
        lambda: plt.violinplot([[1, 2, 6], [4, 5, 9]], showmedians=True),
        {"x": [1, 2], "median": [2, 5], "maximum": [6, 9]},
    ),
    "3D line": (lambda: space().plot(X, Y, X * Y), {"x": X, "y": Y, "z": X * Y}),
    "3D points": (lambda: space().scatter(X, Y, X, c=Y), {"x": X, "z": X, "color": Y}),
    "3D surface": (
        lambda: space().plot_surface(*np.meshgrid(X, X[:2]), GRID),
        {"x": [X, X], "y": [[1] * 3, [2] * 3], "z": GRID},
    ),
    "3D contours": (
        lambda: space().contour(X, [7, 8], GRID),
        {"x": [X, X], "y": [[7] * 3, [8] * 3], "z": GRID},
    ),
    "3D wireframe": (lambda: space().plot_wireframe(*np.meshgrid(X, X[:2]), GRID), {"z": GRID}),
    "3D triangles": (lambda: space().plot_trisurf(X, Y, X * Y), {"x": X, "y": Y, "z": X * Y}),
    "3D bars": (lambda: space().bar3d(X, Y, 0, 1, 1, X * Y), {"x": X, "y": Y, "z_size": X * Y}),
    "3D arrows": (lambda: space().quiver(X, Y, X, Y, X, Y), {"z": X, "u": Y, "v": X, "w": Y}),
    "pandas": (lambda: pd.Series(Y, pd.Index(X, name="t"), name="v").plot(), {"t": X, "y": Y}),
    "seaborn": (
        lambda: sns.lineplot({"t": X, "v": Y}, x="t", y="v", errorbar=None),
        {"t": X, "v": Y},
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_a_series_has_the_plotted_values(name):
    draw, expected = CASES[name]
    draw()
    found = columns()
    assert {key: found.get(key, list(found)) for key in expected} == {
        key: np.asarray(values).tolist() for key, values in expected.items()
    }


@pytest.mark.parametrize("scale", ["linear", "log"])
def test_hexagons_are_where_their_points_are(scale):
    plt.hexbin([1, 1, 1000], [5, 5, 7], mincnt=1, gridsize=50, xscale=scale)
    found = columns()
    assert found["count"] == [2, 1]
    assert found["x"] + found["y"] == pytest.approx([1, 1000, 5, 7], rel=1e-3)


def test_a_violin_and_a_histogram_keep_what_they_summarise():
    plt.violinplot(SAMPLES, showmedians=True)
    plt.hist(SAMPLES)
    found = [columns(index) for index in range(len(mpltracker.get_series()))]
    assert [each["median"] for each in found if "median" in each] == [[np.median(SAMPLES)]]
    assert list(found[-1].values()) == [SAMPLES.tolist()]


@pytest.mark.skipif(matplotlib.__version_info__ < (3, 10), reason="matplotlib refuses an empty set")
def test_a_violin_with_no_values_leaves_the_others_whole():
    plt.violinplot([[1, 2, 6], []], showmedians=True)
    assert repr(columns()["median"]) == "[2.0, nan]"


def test_contour_lines_are_exported_when_chosen():
    plt.contour([0, 1, 2], [0, 1], [[0, 4, 0]] * 2, levels=[1])
    assert mpltracker.get_data_table().colnames == ["x", "y", "value"]
    lines = mpltracker.get_data_table(series="contour lines")
    assert lines.colnames == ["level", "part", "x", "y"]
    assert sorted((level, x, y) for level, _, x, y in lines.iterrows()) == [
        (1, x, y) for x in (0.25, 1.75) for y in (0, 1)
    ]
    assert lines["part"].tolist() == [0, 0, 1, 1]


def test_the_table_is_what_the_figure_finally_shows():
    gone, kept = plt.plot(X, Y, X, Y + 1, label="key")
    gone.remove()
    kept.set_data([7, 8], [9, 10])
    plt.axhline(1)
    plt.legend()
    plt.colorbar(plt.cm.ScalarMappable(), ax=plt.gca())
    assert len(mpltracker.get_series()) == 1
    assert columns() == {"x": [7, 8], "y": [9, 10]}


def test_values_keep_their_types_and_masked_is_not_nan():
    large = np.array([2**53 + 1, 2**62 + 1, 0])
    plt.plot(large, np.ma.array([0.1, np.nan, 3], np.float32, mask=[0, 0, 1]))
    table = mpltracker.get_data_table()
    assert table["x"].tolist() == large.tolist()
    assert table["y"].dtype == np.float32
    assert repr(table["y"].tolist()) == repr([float(np.float32(0.1)), float("nan"), None])


@pytest.mark.parametrize(
    "format",
    ["ascii.ecsv", "ascii.csv", "ascii.mrt", "ascii.ipac", "fits", "ascii.latex", "ascii.aastex"],
)
def test_each_format_keeps_every_digit(format):
    flux = np.array([1 / 3, 1.2345678901234567e-9, 2e12])
    plt.errorbar(X + 2460000.123456789, flux * u.Jy, flux / 7 * u.Jy)
    plt.plot([1.0], [2.0] * u.Jy)
    plt.xlabel("Time (d)")
    plt.ylabel("Flux")
    mpltracker.write_data_table(None, "table.data", format)
    if "tex" in format:
        rows = re.findall(
            r"^(?:errorbar|plot) & (\S+) & (\S+)", Path("table.data").read_text(), re.M
        )
        table = Table(rows=rows, names=["Time", "Flux"])
    else:
        table = Table.read("table.data", format=format)
    if format == "ascii.csv":
        table.rename_columns(["Time [d]", "Flux [Jy]"], ["Time", "Flux"])
    assert np.asarray(table["Flux"], float).tolist() == [*flux, 2]
    assert np.asarray(table["Time"], float).tolist() == [*(X + 2460000.123456789), 1]
    if format not in ("ascii.csv", "ascii.latex", "ascii.aastex"):
        assert (table["Time"].unit, table["Flux"].unit) == (u.d, u.Jy)
        assert table["Flux_error"].mask.tolist() == [False, False, False, True]


def test_without_astropy_ecsv_works_and_the_rest_says_what_to_install(monkeypatch):
    plt.plot(X, Y)
    with monkeypatch.context() as patch:
        patch.setitem(sys.modules, "astropy.table", None)
        mpltracker.write_data_table(meta={"comments": ["mine"]})
        with pytest.raises(ImportError, match="pip install astropy"):
            mpltracker.get_data_table()
    assert Table.read("table.data", format="ascii.ecsv").meta["comments"] == ["mine"]


def test_a_histograms_edges_are_in_the_unit_that_they_claim():
    with quantity_support():
        plt.plot([0, 5000] * u.m, [0, 1])
        plt.hist([1, 2, 3] * u.km, 2)
        series = mpltracker.get_series()[1]
    edges = series.columns["x_low"] * u.Unit(series.units["x_low"])
    assert edges.to_value("km").tolist() == [1, 2]


def test_hexagons_with_binned_colours_are_exported():
    cells = plt.hexbin([0, 1, 1, 1], [0, 1, 1, 1], gridsize=2, bins=[1, 2])
    assert mpltracker.get_series()[0].columns["value"].tolist() == cells.get_array().tolist()
