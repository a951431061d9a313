"""What pandas, seaborn and xarray know reaches the table. The expected values are pandas' own."""

import json
import subprocess
import sys

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
import seaborn as sns
import xarray as xr
from matplotlib import cbook
from scipy.cluster import hierarchy
from scipy.stats import gaussian_kde

import mpltracker
from mpltracker._document.reader import Recording
from mpltracker._record.libraries import _READERS
from tables import rounded, rows, table, units

RNG = np.random.default_rng(0)
DATA = pd.DataFrame(
    {
        "day": ["Thu", "Fri", "Sat"] * 20,
        "sex": ["F"] * 30 + ["M"] * 30,
        "party": RNG.integers(1, 5, 60),
        "tip": RNG.uniform(1, 9, 60),
        "bill": RNG.uniform(10, 50, 60),
    }
)
GROUPS = DATA.groupby(["day", "sex"]).tip


@pytest.fixture(autouse=True)
def recording():
    mpltracker.start()


def records(*names):
    return rounded(DATA[list(names)].astype(object).itertuples(index=False))


class TestSeaborn:
    @pytest.mark.parametrize("kind", ["bar", "point"])
    @pytest.mark.parametrize("axes", [("day", "tip"), ("tip", "day")])
    def test_an_estimate_is_a_row_with_its_errors(self, kind, axes):
        options = {"errorbar": "sd", "capsize": 0.1, "dodge": True}
        sns.catplot(DATA, x=axes[0], y=axes[1], hue="sex", kind=kind, **options)
        assert rounded(rows("day", "sex", "tip", "tip_low", "tip_high")) == rounded(
            (*key, v.mean(), v.mean() - v.std(), v.mean() + v.std()) for key, v in GROUPS
        )

    def test_counts_at_numbers_on_their_own_scale(self):
        sns.countplot(DATA, x="party", hue="sex", native_scale=True)
        expected = DATA.groupby(["party", "sex"]).size()
        assert sorted(rows("party", "sex", "count")) == [(*key, n) for key, n in expected.items()]

    @pytest.mark.parametrize("split", [False, True])
    @pytest.mark.parametrize("inner", ["box", "quart", None])
    def test_a_box_or_a_violin_is_a_row_of_statistics(self, inner, split):
        if inner:
            sns.violinplot(DATA, x="day", y="tip", hue="sex", inner=inner, split=split)
        else:
            sns.boxplot(DATA, x="day", y="tip", hue="sex", showfliers=False, log_scale=False)
        statistics = {key: cbook.boxplot_stats(values)[0] for key, values in GROUPS}
        assert rounded(rows("day", "sex", "q1", "median", "q3")) == rounded(
            (*key, each["q1"], each["med"], each["q3"]) for key, each in statistics.items()
        )

    def test_a_violin_with_nothing_inside_is_its_density(self):
        sns.violinplot(DATA, y="tip", inner=None)
        found = table()
        assert np.allclose(found["density"], gaussian_kde(DATA.tip)(found["tip"]))

    def test_a_boxen_plot_is_its_percentiles(self):
        sns.boxenplot(DATA, x="sex", y="tip", k_depth=2, showfliers=False)
        assert rounded(rows("sex", "percentile", "tip")) == rounded(
            (sex, percent, np.percentile(values, percent))
            for sex, values in DATA.groupby("sex").tip
            for percent in (12.5, 25.0, 50.0, 75.0, 87.5)
        )

    @pytest.mark.parametrize("draw", [sns.stripplot, sns.swarmplot])
    @pytest.mark.parametrize("dodge", [False, True])
    def test_scattered_categories(self, draw, dodge):
        draw(DATA, x="day", y="tip", hue="sex", dodge=dodge)
        assert rounded(rows("day", "sex", "tip")) == records("day", "sex", "tip")
        assert len(table().meta["series"]) == 1 + dodge

    def test_hue_size_and_style_are_exact_on_a_log_axis(self):
        plt.xscale("log")
        sns.scatterplot(DATA, x="bill", y="tip", hue="party", size="day", style="sex")
        names = ("party", "day", "sex", "bill", "tip")
        assert rows(*names) == list(DATA[list(names)].itertuples(index=False, name=None))
        assert table().colnames == list(names)

    @pytest.mark.parametrize("draw", [sns.scatterplot, sns.lineplot])
    def test_a_fit_in_the_first_colour_is_not_the_first_group(self, draw):
        draw(DATA, x="bill", y="tip", hue="sex")
        plt.plot([10, 30, 50], [2, 3, 5], color="C0")
        assert rows("series", "sex")[-3:] == [("plot", None)] * 3

    def test_lines_with_bands_in_facets(self):
        sns.relplot(
            DATA, x="party", y="tip", style="sex", col="day", kind="line", errorbar=("pi", 100)
        )
        found = [row for row in rows("day", "sex", "party", "tip", "tip_low") if row[4] == row[4]]
        groups = DATA.groupby(["day", "sex", "party"]).tip
        assert rounded(found) == rounded((*k, v.mean(), v.min()) for k, v in groups if len(v) > 1)

    @pytest.mark.parametrize(
        "options",
        [
            {"multiple": "stack"},
            {"multiple": "dodge", "shrink": 0.8},
            {"multiple": "stack", "element": "step"},
            {"multiple": "stack", "element": "poly", "fill": False},
        ],
    )
    def test_a_histogram_has_true_edges_and_each_layers_own_counts(self, options):
        edges = [1.0, 3.0, 4.5, 9.0]
        sns.histplot(DATA, x="tip", hue="sex", bins=edges, **options)
        assert rounded(rows("sex", "tip_low", "tip_high", "Count")) == rounded(
            (sex, low, high, float(count))
            for sex, values in DATA.groupby("sex").tip
            for low, high, count in zip(
                edges, edges[1:], np.histogram(values, edges)[0], strict=False
            )
        )

    def test_stacked_densities_are_each_layers_own(self):
        sns.kdeplot(DATA, x="tip", hue="sex", multiple="stack")
        found = table()
        for sex, values in DATA.groupby("sex").tip:
            own = found[found["sex"] == sex]
            assert np.allclose(own["Density"], gaussian_kde(values)(own["tip"]) / 2)

    def test_an_ecdf_and_a_rug(self):
        sns.ecdfplot(x=[3, 1])
        sns.rugplot(x=[3, 1])
        assert rows("x", "Proportion") == [(1, 0.5), (3, 1), (3, None), (1, None)]

    def test_a_regression_has_unjittered_points_and_a_fit_for_each_group(self):
        sns.lmplot(DATA, x="party", y="tip", hue="sex", x_jitter=0.2, n_boot=9)
        found = table()
        assert found["party"][found["series"] == "F"].tolist() == DATA.party[:30].tolist()
        fit = found[found["series"] == "M fit"]
        line = np.polyfit(DATA.party[30:], DATA.tip[30:], 1)
        assert np.allclose(fit["tip"], np.polyval(line, fit["party"]))
        assert (fit["tip_low"] < fit["tip_high"]).all()

    def test_a_heat_map_names_the_rows_that_have_no_tick(self):
        genes = pd.Index([f"gene{n}" for n in range(80)], name="gene")
        frame = pd.DataFrame(RNG.random((80, 2)), genes, pd.Index([2020, 2021], name="year"))
        sns.heatmap(frame)
        assert rows("gene", "year", "value") == [(*key, v) for key, v in frame.stack().items()]

    def test_the_words_of_a_changed_legend_and_changed_ticks_win(self):
        axes = sns.barplot(DATA, x="day", y="tip", hue="sex", errorbar=None)
        axes.legend(axes.get_legend_handles_labels()[0], ["women", "men"], title="Guest")
        axes.set_xticks(range(3), ["4", "5", "6"])
        assert rows("Guest", "day")[2:4] == [("women", 6), ("men", 4)]

    def test_changed_points_lose_what_seaborn_knew_of_them(self):
        axes = sns.scatterplot(DATA[:2], x="bill", y="tip", hue="party")
        axes.collections[0].set_offsets([[1, 2], [3, 4]])
        assert rows("bill", "tip") == [(1, 2), (3, 4)]

    @pytest.mark.parametrize("draw", [sns.barplot, sns.lineplot, sns.pointplot])
    def test_the_rows_behind_a_mean_are_not_stored(self, draw):
        draw(DATA, x="day", y="tip", hue="sex")
        text = mpltracker.save()
        recording = Recording(text)
        stored = [recording.array({"id": n}) for n in range(len(json.loads(text)["arrays"]))]
        assert not any(np.isin(DATA.tip, a).any() for a in stored if a.dtype.kind == "f")
        assert not any(repr(tip) in text for tip in DATA.tip)


class TestPandas:
    FRAME = pd.DataFrame({"a": [0.1, np.nan, 2], "b": [0.2, 3, 4]}, pd.Index([9, 8, 5], name="n"))

    @pytest.mark.parametrize(
        "options",
        [{"kind": "area"}, {"kind": "bar"}, {"kind": "bar", "stacked": True}, {"stacked": True}],
    )
    def test_each_column_has_its_own_values_and_gaps(self, options):
        self.FRAME.plot(**options)
        assert rows("series", "n", "y") == [
            (name, n, None if np.isnan(value) else value)
            for name, column in self.FRAME.items()
            for n, value in column.items()
        ]

    def test_an_index_of_words_names_every_row(self):
        names = [f"site {n}" for n in range(40)]
        pd.Series(range(40), names, name="depth").plot()
        assert rows("x", "y") == list(zip(names, range(40), strict=True))
        assert table()["y"].description == "depth"

    def test_an_index_of_several_levels_is_several_columns(self):
        means = GROUPS.mean()
        means.plot.barh()
        assert rows("day", "sex", "x") == [(*key, mean) for key, mean in means.items()]

    def test_dates_keep_their_day_and_zone(self):
        pd.Series([1, 2], pd.date_range("2024-01-31", periods=2, freq="ME")).plot()
        assert rows("x") == [("2024-01-31",), ("2024-02-29",)]
        plt.clf()
        pd.Series([1, 2], pd.date_range("2024-06-01", periods=2, freq="h", tz="Asia/Tokyo")).plot()
        assert rows("x")[0] == ("2024-05-31T15:00:00Z",)
        assert table()["x"].meta["timezone"] == "Asia/Tokyo"

    def test_time_spans_and_quarters(self):
        pd.Series([1, 2, 3], pd.to_timedelta([0, 10, 75], unit="min")).plot(xlabel="Time (min)")
        assert table()["Time"].quantity.to_value("min").tolist() == pytest.approx([0, 10, 75])
        plt.clf()
        pd.Series([1, 2], pd.period_range("2020Q4", periods=2, freq="Q")).plot.bar()
        assert rows("x") == [("2020Q4",), ("2021Q1",)]

    def test_a_size_has_its_name_only_if_it_was_not_scaled(self):
        DATA.plot.scatter("bill", "tip", s="party")
        assert rows("party") == [(n,) for n in DATA.party]
        DATA.plot.scatter("bill", "tip", s=DATA.party * 20)
        assert table(figure=1).colnames == ["bill", "tip", "marker_area"]

    def test_the_counts_of_a_scatter_matrix_are_not_named_after_a_variable(self):
        pd.plotting.scatter_matrix(DATA[["bill", "tip"]])
        assert table()["count"].sum() == 2 * len(DATA)


def test_xarray_gives_coordinates_names_and_units_to_every_facet():
    coordinates = {
        "run": [1, 2],
        "lat": ("lat", [10, 30], {"units": "degrees_north"}),
        "lon": [1, 2, 5],
    }
    array = xr.DataArray(
        RNG.random((2, 2, 3)), coordinates, ("run", "lat", "lon"), "air", {"units": "K"}
    )
    array.plot(col="run")
    assert rows("run", "lat", "lon", "air") == [(*key, v) for key, v in array.to_series().items()]
    assert (units()["air"], units()["lat"]) == ("K", "deg")


def test_a_dendrogram_says_that_its_places_are_no_data():
    hierarchy.dendrogram(hierarchy.linkage([[0], [1], [5]]))
    plt.xlabel("Sample")
    assert table().colnames == ["series", "x_position", "y", "leaf"]


@pytest.mark.parametrize(
    ("library", "plot"),
    [("seaborn", lambda: sns.barplot(DATA, x="day", y="tip")), ("pandas", DATA.tip.plot)],
)
def test_a_reader_that_fails_is_named_in_the_table_s_notes(library, plot, monkeypatch):
    monkeypatch.setitem(_READERS, library, lambda stack: stack.variables()["moved"])
    plot()
    with pytest.warns(UserWarning, match=f"what {library} knew"):
        found = mpltracker.get_data_table()
    assert len(found)
    assert str(found.meta).count(f"what {library} knew about the plot gave KeyError") == 1


def test_no_library_is_imported_and_one_imported_first_is_read():
    program = """
import sys, matplotlib; matplotlib.use("agg")
import mpltracker, matplotlib.pyplot as plt
mpltracker.start(); plt.plot([1]); mpltracker.get_series(); plt.clf()
assert not {"pandas", "seaborn", "xarray"} & set(sys.modules)
from seaborn import scatterplot
scatterplot({"x": [1, 2], "y": [3, 4], "m": [7.5, 9]}, x="x", y="y", hue="m")
assert mpltracker.get_series()[0].columns["m"].tolist() == [7.5, 9]"""
    subprocess.run([sys.executable, "-c", program], check=True)
