"""Each rule by itself, on the series that the first stage takes from a small figure."""

import dataclasses

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
import seaborn as sns
from matplotlib.patches import Patch

import mpltracker
from mpltracker._capture.drawing import Drawing
from mpltracker._capture.quiet import undisturbed
from mpltracker._data import apply_rules, describe, read_data
from mpltracker._data.arrange import panels, repeats, subsets
from mpltracker._data.classify import declared_errors, guides, parts, strokes
from mpltracker._data.decode import colorbars, point_labels, positions, world
from mpltracker._data.describe import axis_labels, groups, legends, libraries
from mpltracker._data.extract import extract
from mpltracker._data.figure_data import Rule

X, Y = np.array([1.0, 2, 3]), np.array([4.0, 6, 5])
TRIAL = pd.DataFrame({"site": list("aabb"), "dose": [1, 2, 1, 2], "mass": [1.0, 2, 4, 8]})


@pytest.fixture(autouse=True)
def recording():
    mpltracker.start()


def after(*modules):
    """Return the current figure's data after the rules of some modules, and after no others."""
    with undisturbed(plt.gcf()):
        data = apply_rules(extract(Drawing(plt.gcf())), [r for m in modules for r in m.RULES])
    assert data.warnings == ()
    return data


def columns(series):
    return {each.role: each.values.array.tolist() for each in series.columns}


class TestStages:
    def test_no_stage_changes_what_the_first_one_took(self):
        sns.barplot(TRIAL, x="site", y="mass", errorbar="sd")
        with undisturbed(plt.gcf()):
            raw = extract(Drawing(plt.gcf()))
            before = list(map(columns, raw.series))
            assert (
                len(apply_rules(raw, [*describe.RULES, *declared_errors.RULES]).whole_series) == 1
            )
        assert list(map(columns, raw.series)) == before
        with pytest.raises(dataclasses.FrozenInstanceError):
            raw.series[0].label = "other"

    def test_a_rule_that_fails_leaves_a_warning_and_the_numbers(self):
        plt.plot(X, Y)
        with undisturbed(plt.gcf()):
            data = read_data(Drawing(plt.gcf()))
        failed = apply_rules(data, [Rule("the stars", lambda _: 1 / 0)])
        assert failed.series == data.series
        assert "reading the stars gave ZeroDivisionError" in failed.warnings[0][1]


class TestDescribe:
    def test_a_library_gives_back_the_values_that_it_stacked(self):
        TRIAL[["dose", "mass"]].plot(stacked=True)
        assert columns(after().series[1])["y"] == (TRIAL.dose + TRIAL.mass).tolist()
        assert columns(after(libraries).series[1])["y"] == TRIAL.mass.tolist()

    def test_a_key_names_the_series_that_it_was_made_from(self):
        plt.legend(plt.plot(X, Y), ["star"])
        assert after(legends).series[0].label == "star"

    def test_a_proxy_key_names_the_series_that_looks_like_it(self):
        plt.bar(X, Y, color="red")
        plt.bar(X, -Y, color="blue")
        plt.legend(handles=[Patch(color="blue", label="loss"), Patch(color="red", label="gain")])
        assert [each.label for each in after(legends).series] == ["gain", "loss"]

    def test_a_line_in_the_colour_of_a_labelled_one_gets_its_name(self):
        plt.plot(X, Y, "r", label="trial")
        plt.plot(X, -Y, "r")
        plt.legend()
        assert [each.label for each in after(legends).series] == ["trial", "trial"]

    def test_bars_with_labels_of_their_own_get_a_column(self):
        plt.bar(X, Y, label=["a", "b", "a"])
        assert columns(after(legends).series[0])["group"] == ["a", "b", "a"]

    def test_a_series_is_named_after_its_group(self):
        sns.lineplot(TRIAL, x="dose", y="mass", hue="site", errorbar=None, legend=False)
        assert [each.label for each in after(libraries, groups).series] == ["a", "b"]

    def test_the_lowest_panel_labels_its_column(self):
        _, (upper, lower) = plt.subplots(2)
        upper.plot(X, Y)
        lower.plot(X, Y)
        lower.set_xlabel("Time")
        data = after(axis_labels)
        assert data.axis_label(data.series[0].view, 0) == "Time"


class TestClassify:
    def test_errors_that_a_library_declared_join_their_bars(self):
        sns.barplot(TRIAL, x="site", y="mass", errorbar=("pi", 100))
        [bars] = after(declared_errors).whole_series
        assert (columns(bars)["y_low"], columns(bars)["y_high"]) == ([1, 4], [2, 8])

    def test_a_band_joins_the_line_inside_it(self):
        plt.plot(X, Y)
        plt.fill_between(X, Y - 1, Y + 2)
        [line] = after(parts).whole_series
        assert (columns(line)["y_low"], columns(line)["y_high"]) == ([3, 5, 4], [6, 8, 7])

    @pytest.mark.parametrize("step", [1, -1])
    def test_bare_error_bars_join_their_points_in_either_order(self, step):
        for draw in [lambda: plt.scatter(X, Y), lambda: plt.errorbar(X, Y, 0.5, fmt="none")][
            ::step
        ]:
            draw()
        [points] = after(parts).whole_series
        assert columns(points)["y_error"] == [0.5] * 3

    def test_a_filling_joins_its_outline(self):
        plt.plot([*X, X[0]], [*Y, Y[0]])
        plt.fill(X, Y)
        assert [each.plot.function for each in after(parts).whole_series] == ["plot"]

    def test_plain_lines_through_every_point_are_its_interval(self):
        plt.plot(X, Y, "o")
        plt.vlines(X, Y - 1, Y + 1)
        [points] = after(strokes).whole_series
        assert columns(points)["y_low"] == [3, 5, 4]

    def test_an_unnamed_diagonal_is_a_guide_and_an_empty_line_is_a_proxy(self):
        plt.plot(X, Y, [0, 9], [0, 9], [np.nan], [np.nan])
        assert [each.auxiliary for each in after(guides).whole_series] == [None, "guide"]


class TestDecode:
    def test_a_text_at_a_point_labels_it(self):
        plt.scatter(X, Y)
        plt.annotate("Vega", (2, 6))
        assert columns(after(point_labels).series[0])["label"] == [None, "Vega", None]

    def test_a_colorbar_labels_the_colours(self):
        plt.colorbar(plt.scatter(X, Y, c=Y), label="Age")
        assert after(colorbars).series[0].find("color").label == "Age"

    def test_places_become_the_categories_of_their_ticks(self):
        plt.bar(X + 0.2, Y, 0.4)
        plt.xticks(X, ["red", "green", "blue"])
        assert columns(after(positions).series[0])["x"] == ["red", "green", "blue"]

    def test_places_become_the_numbers_that_their_ticks_show(self):
        plt.plot(X, Y / 8)
        plt.gca().yaxis.set_major_formatter(lambda value, _: f"{100 * value:g}%")
        y = after(positions).series[0].find("y").values
        assert (y.array.tolist(), y.unit) == ([50, 75, 62.5], "%")

    def test_pixels_on_the_sky_get_world_coordinates(self):
        from astropy.wcs import WCS

        wcs = WCS({"CTYPE1": "RA---TAN", "CTYPE2": "DEC--TAN", "CRVAL1": 150, "CRVAL2": 2})
        plt.subplot(projection=wcs).plot(X, Y)
        found = [c.values.array for c in after(world).series[0].columns if c.role == "world"]
        np.testing.assert_allclose(found, wcs.pixel_to_world_values(X, Y))


class TestArrange:
    def test_the_strips_of_one_call_become_one_series(self):
        sns.stripplot(TRIAL, x="site", y="mass", jitter=False)
        [strips] = after(subsets).whole_series
        assert columns(strips)["y"] == TRIAL.mass.tolist()

    def test_an_inset_that_repeats_its_parent_is_set_aside(self):
        plt.plot(X, Y)
        plt.gca().inset_axes((0.5, 0.5, 0.4, 0.4)).plot(X, Y)
        assert [each.auxiliary for each in after(repeats).series] == [None, "repeated"]

    def test_a_text_in_each_panel_names_it(self):
        for axes, name in zip(plt.subplots(2)[1], "ab", strict=True):
            axes.plot(X, Y)
            axes.text(0.1, 0.9, name, transform=axes.transAxes)
        assert list(after(panels).panel_names.values()) == ["a", "b"]
