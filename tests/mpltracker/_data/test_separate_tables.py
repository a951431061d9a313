"""A reader with the picture and the separate tables can tell what every row and column is."""

import warnings

import astropy.units as u
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
import seaborn as sns
import seaborn.objects as so
from figures import FIXTURES
from matplotlib import patches
from matplotlib.collections import PatchCollection
from matplotlib.transforms import Affine2D
from scipy.cluster import hierarchy

import mpltracker
from tables import table as combined

X, Y = np.array([1.0, 2, 3]), np.array([4.0, 6, 5])
TRIAL = pd.DataFrame(
    {
        "site": list("aabbaabb"),
        "lot": list("ppppqqqq"),
        "dose": [1, 2] * 4,
        "mass": 2.0 ** np.arange(8),
    }
)


@pytest.fixture(autouse=True)
def recording():
    mpltracker.start()


def tables(**options):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        return mpltracker.get_data_tables(**options)


def only():
    [table] = tables().values()
    return table


def layouts():
    return {name: table.colnames for name, table in tables().items()}


def values(table):
    return {name: table[name].tolist() for name in table.colnames}


def names(table):
    return [each["name"] for each in table.meta["series"]]


def notes(table):
    return " ".join(table.meta.get("notes", ()))


class TestGrouping:
    def test_tables_come_in_reading_order_and_the_combined_one_keeps_its_own(self):
        figure = plt.figure()
        for place in (4, 1, 3, 2):
            figure.add_subplot(2, 2, place, ylabel=f"q{place}").plot(X, Y * place)
        assert layouts() == {
            "panel 1 (top left)": ["x", "q1"],
            "panel 2 (top right)": ["x", "q2"],
            "panel 3 (bottom left)": ["x", "q3"],
            "panel 4 (bottom right)": ["x", "q4"],
        }
        assert tuple(combined()["panel", "q4"][0]) == ("panel 1", 16)

    def test_facets_are_one_table_with_no_column_twice(self):
        sns.relplot(TRIAL, x="dose", y="mass", hue="site", col="lot", kind="line")
        assert only().colnames == ["lot", "site", "dose", "mass"]
        assert sorted(map(tuple, only()["site", "lot", "dose", "mass"])) == sorted(
            map(tuple, TRIAL.values)
        )

    def test_panels_without_labels_share_a_table_only_if_their_limits_agree(self):
        panels = plt.subplots(1, 3)[1]
        for axes, top, shift in zip(panels, (9, 9, 90), (0, 1, 2), strict=True):
            axes.plot(X, Y + shift)
            axes.set_ylim(0, top)
        assert list(tables()) == ["panels 1, 2", "panel 3 (right)"]

    @pytest.mark.parametrize(("count", "expected"), [(3, 1), (300, 2)])
    def test_a_model_joins_the_data_unless_that_leaves_the_table_empty(self, count, expected):
        plt.errorbar(X, Y, 0.5, 0.25, "o")
        plt.plot(np.linspace(0, 4, count), np.linspace(3, 7, count))
        assert len(tables()) == expected

    def test_a_scatter_matrix_is_the_table_that_it_was_made_from(self):
        given = pd.DataFrame(np.random.default_rng(0).normal(size=(5, 3)), columns=list("abc"))
        sns.pairplot(given)
        points = next(table for table in tables().values() if "a" in table.colnames)
        assert values(points) == given.to_dict("list")
        assert len(tables()) == 4

    def test_series_are_chosen_by_either_name(self):
        plt.plot(X, Y, "r")
        plt.hist(Y)
        for name in ("plot", "red line"):
            assert [values(each) for each in tables(series=[name]).values()] == [
                {"x": list(X), "y": list(Y)}
            ]
        assert [len(each) for each in tables(series="hist samples").values()] == [3]
        with pytest.raises(mpltracker.InputError, match=r"no series 'red'.*red line"):
            tables(series=["red"])

    def test_a_saved_file_keeps_its_tables(self):
        found = mpltracker.get_data_tables(FIXTURES / "version-2-tables.mpl")
        assert list(found) == ["Curve", "panel 2 (right)"]
        assert values(found["Curve"]) == {"x": [1, 2, 3], "Flux": [3, 4, 2]}
        assert "y = 3.5" in notes(found["Curve"])

    def test_a_released_file_has_a_table_for_each_panel(self):
        whole = mpltracker.get_data_table(FIXTURES / "version-2.mpl")
        found = mpltracker.get_data_tables(FIXTURES / "version-2.mpl")
        assert list(found) == list(dict.fromkeys(whole["panel"]))
        assert sum(map(len, found.values())) == len(whole)


class TestRepeats:
    def test_a_line_and_its_markers_are_given_once(self):
        plt.plot(X, Y, "k")
        plt.scatter(X, Y, color="r", label="probe")
        assert names(only()) == ["probe"]
        assert "also drawn as: black line" in notes(only())
        assert len(combined()) == 6

    def test_equal_values_with_different_names_are_both_kept(self):
        plt.plot(X, Y, label="a")
        plt.plot(X, Y, label="b")
        assert names(only()) == ["a", "b"]

    def test_equal_observations_that_a_loop_draws_are_all_kept(self):
        for place in (1, 1, 2):
            plt.plot(place, 5, "ko")
        assert only()["x"].tolist() == [1, 1, 2]

    def test_an_image_and_its_contours_are_one_grid(self):
        grid = np.arange(6.0).reshape(2, 3)
        plt.imshow(grid)
        plt.contour(grid, [1.5, 2.5])
        assert only()["value"].tolist() == grid.ravel().tolist()
        assert "at the values 1.5, 2.5" in notes(only())

    def test_two_grids_over_one_another_are_two_tables(self):
        plt.contourf(np.eye(3))
        plt.contourf(1 - np.eye(3), alpha=0.5)
        assert len(tables()) == 2

    def test_no_column_copies_another(self):
        plt.scatter(X, Y, c=Y)
        plt.xticks(X, ["a", "b", "c"])
        assert only().colnames == ["x", "y"]
        assert combined().colnames == ["x", "y", "color", "x_label"]


class TestNames:
    @pytest.mark.parametrize(
        ("draw", "words"),
        [
            (lambda: plt.plot(X, Y, "ro"), "red circles"),
            (lambda: plt.plot(X, Y, "k--"), "dashed black line"),
            (lambda: plt.plot(X, Y, "s:", color="C1"), "dotted orange line with squares"),
            (lambda: plt.scatter(X, Y, marker="^", fc="none", ec="g"), "open green triangles"),
            (lambda: plt.bar(X, Y, color="C5", hatch="/"), "hatched brown bars"),
            (lambda: plt.hist(Y, color="k", alpha=0.3), "grey histogram"),
            (lambda: plt.fill_between(X, Y, color="lavender"), "light blue band"),
            (lambda: plt.vlines(X, 0, Y, "C4", "dashed"), "dashed purple lines"),
            (
                lambda: plt.annotate("", (1, 1), (0, 0), arrowprops={"arrowstyle": "->"}),
                "black arrows",
            ),
        ],
    )
    def test_a_series_without_a_label_is_named_by_its_style(self, draw, words):
        draw()
        assert names(only()) == [words]
        assert combined().meta["series"][0]["style"] == words

    def test_styles_with_the_same_words_are_told_apart(self):
        plt.plot(X, Y, "k", linewidth=3)
        plt.plot(X, -Y, "k")
        plt.plot(X, Y + 1, "b")
        plt.plot(X, Y + 2, "C0")
        expected = [
            "thick black line",
            "thin black line",
            "blue line (#0000ff)",
            "blue line (#1f77b4)",
        ]
        assert names(only()) == expected

    def test_colours_that_stand_for_classes_are_named(self):
        plt.scatter(X, Y, c=[0, 1, 0], cmap="autumn")
        assert "0 is red, 1 is yellow" in only()["color"].description

    def test_a_key_names_the_same_style_in_the_next_panel(self):
        first, second = plt.subplots(1, 2, sharey=True)[1]
        first.plot(X, Y, "rs", label="males")
        first.legend()
        second.plot(X, Y + 1, "rs")
        assert names(only()) == ["males", "males"]
        assert names(combined()) == ["males", "plot"]

    @pytest.mark.parametrize(("count", "expected"), [(2, ["train", "test"]), (1, ["blue line"])])
    def test_the_cycles_colours_carry_only_as_a_whole_set(self, count, expected):
        first, second = plt.subplots(1, 2)[1]
        first.plot(X, np.c_[Y, -Y], label=["train", "test"])
        first.legend()
        second.plot(X, np.c_[Y * 9, Y * 8][:, :count])
        assert names(tables()["panel 2 (right)"]) == expected

    @pytest.mark.parametrize(
        ("styles", "label", "is_carried"),
        [
            (["k"], "Mass", False),
            (["r"], "Mass", True),
            (["r"], "Speed", False),
            (["k", "k--"], "Mass", True),
            (["k", "k--"], "Speed", False),
            (["r", "b"], "Speed", True),
        ],
    )
    def test_a_key_is_carried_only_on_strong_evidence(self, styles, label, is_carried):
        first, second = plt.subplots(1, 2)[1]
        for number, style in enumerate(styles):
            first.plot(X, Y + number, style, label=f"key {number}")
            second.plot(X, -Y - number, style)
        first.legend()
        first.set_ylabel("Mass")
        second.set_ylabel(label)
        assert names(list(tables().values())[-1])[-1].startswith("key") == is_carried

    def test_a_solid_key_does_not_name_dashed_lines(self):
        plt.plot(X, Y, "b", label="fit")
        plt.vlines(X, 0, X, "b", "dashed")
        plt.legend()
        assert names(combined()) == ["fit", "vlines"]

    def test_texts_name_the_curves_beside_them(self):
        for slope, name in ((1, "clay"), (3, "sand")):
            plt.plot(X, slope * X, "k")
            plt.text(2.5, slope * 2.5 + 0.2, name)
        assert values(only())["series"] == ["clay"] * 3 + ["sand"] * 3

    @pytest.mark.parametrize("as_ticks", [False, True])
    def test_names_at_the_ends_of_crowded_curves(self, as_ticks):
        axes, ends = plt.gca(), {"age": 1.0, "svi": 1.01, "lcp": 9.0}
        for name, end in ends.items():
            axes.plot(X, [0, 0.5, end], "k")
            if not as_ticks:
                axes.text(3.05, end, name)
        if as_ticks:
            axes.twinx().set_yticks(list(ends.values()), list(ends))
        assert names(only()) == list(ends)

    def test_one_remark_names_no_curve_unless_it_has_its_colour(self):
        plt.plot(X, Y, "k")
        plt.plot(X, -Y, "r")
        plt.text(2, 6.1, "peak")
        plt.text(1, 0, "loss", color="r")
        assert names(only()) == ["black line", "loss"]

    def test_a_panel_is_named_by_its_text_and_not_by_its_results(self):
        for axes, name in zip(plt.subplots(1, 2)[1], ("raw", "annealed"), strict=True):
            axes.plot(X, Y * len(name))
            axes.text(0.1, 0.1, f"r = 0.{len(name)}", transform=axes.transAxes)
            axes.text(0.1, 0.9, name, transform=axes.transAxes)
        assert list(tables()) == ["raw", "annealed"]

    def test_a_text_inside_a_panel_names_it_but_not_one_beside_it(self):
        for axes, name in zip(plt.subplots(1, 2)[1], ("N = 1", "N = 10"), strict=True):
            axes.plot(X, Y * len(name))
            axes.annotate(name, (1.1, 5.5 * len(name)))
            axes.text(3.3, 5 * len(name), name.lower())
        assert list(tables()) == ["N = 1", "N = 10"]

    def test_a_label_on_the_middle_panel_serves_its_column(self):
        panels = plt.subplots(3, sharex=True)[1]
        for number, axes in enumerate(panels):
            axes.plot(X, Y + number)
        panels[1].set_ylabel("Mass [kg]")
        assert (only().colnames, only()["Mass"].unit) == (["panel", "x", "Mass"], u.kg)
        assert combined().colnames == ["panel", "series", "x", "y", "Mass"]

    def test_a_label_does_not_serve_a_panel_of_other_values(self):
        first, second = plt.subplots(1, 2)[1]
        first.plot(X, Y)
        first.set_ylabel("Mass")
        second.plot(X, Y * 100)
        assert list(layouts().values()) == [["x", "Mass"], ["x", "y"]]

    def test_labels_in_other_scripts(self):
        plt.plot(X, Y)
        plt.gca().set(xlabel="时间 (s)", ylabel="Скорость")
        assert [(c.name, c.description) for c in only().itercols()] == [
            ("时间_s", "时间 (s)"),
            ("Скорость", "Скорость"),
        ]
        assert combined().colnames == ["时间_s", "y"]

    def test_a_plain_number_beside_a_quantity_has_its_unit(self):
        plt.plot(X, Y * u.K)
        plt.errorbar(X, Y + 1, 0.5)
        assert (only().colnames, only()["y_error"].unit) == (["series", "x", "y", "y_error"], u.K)

    def test_a_band_has_a_low_and_a_high_edge(self):
        plt.fill_between(X, Y, X)
        assert values(only()) == {"x": list(X), "y_high": list(Y), "y_low": list(X)}


class TestNothingFalse:
    @pytest.mark.parametrize(("marker", "offset"), [("|", -0.4), ("|", 7), ("+", -0.5), ("o", 0)])
    def test_a_rug_has_no_height(self, marker, offset):
        plt.plot(X, Y)
        plt.plot(X + 0.5, [offset] * 3, marker)
        plt.ylabel("Density")
        assert list(layouts().values()) == [["x", "Density"], ["x"]]
        assert offset not in combined()["Density"].tolist()

    def test_a_rug_of_strokes_has_no_height(self):
        plt.plot(X, Y)
        for place in np.linspace(1, 3, 7):
            plt.plot([place, place], [3.8, 3.9], "k")
        assert list(layouts().values()) == [["x", "y"], ["x", "y_position", "part"]]

    def test_the_outcomes_of_a_trial_are_no_rug(self):
        plt.plot(X, [0.1, 0.5, 0.9])
        plt.plot(X, [0, 0, 0], "o", X, [1, 1, 1], "s")
        assert only()["y"].tolist()[3:] == [0, 0, 0, 1, 1, 1]

    @pytest.mark.filterwarnings("ignore:Casting complex")
    def test_contours_of_complex_numbers_are_of_their_real_parts(self):
        x, y = np.meshgrid(X, Y.cumsum())
        plt.contourf(x, y, x * y + 1j)
        expected = {"x": x, "y": y, "value": x * y}
        assert values(only()) == {name: grid.ravel().tolist() for name, grid in expected.items()}

    def test_bytes_and_fractions_of_a_colour_do_not_share_a_column(self):
        first, second = plt.subplots(1, 2)[1]
        first.imshow(np.full((2, 2, 3), 255, np.uint8))
        second.imshow(np.full((2, 2, 3), 0.5))
        assert [each["red"].description for each in tables().values()] == [
            "from 0 to 255",
            "from 0 to 1",
        ]

    @pytest.mark.parametrize(
        ("angle", "expected"), [(0, ["x", "y"]), (90, ["x_position", "y_position"])]
    )
    def test_a_curve_that_is_turned_is_not_in_the_units_of_the_axes(self, angle, expected):
        plt.plot(X, Y, transform=Affine2D().rotate_deg(angle).translate(0, 5) + plt.gca().transData)
        assert combined().colnames == only().colnames == expected

    def test_drop_lines_are_no_error_bars(self):
        for day, level in ((1, 7), (4, 3)):
            plt.plot([day, day], [0, level], "k--")
            plt.plot([day, day + 3], [level, 0], "k")
        assert combined().colnames == ["series", "x", "y"]

    def test_a_bar_that_ends_near_a_word_keeps_its_length(self):
        plt.barh(["Ana", "Ben"], [3.75, 3.75])
        plt.xticks([2, 6], ["spring", "autumn"])
        plt.xlabel("Season")
        assert combined()["x_length"].tolist() == only()["x_length"].tolist() == [3.75, 3.75]

    def test_ticks_that_are_not_linear_are_flagged_without_a_label(self):
        plt.plot(X, Y + 0.1)
        plt.yticks(np.sqrt([10, 25, 50]), ["10", "25", "50"])
        assert combined().colnames == ["x", "y_position"]


class TestNothingMissing:
    @pytest.mark.parametrize(
        ("shape", "row"),
        [
            (patches.Circle((1, 2), 0.5), {"x": 1, "y": 2, "radius": 0.5}),
            (
                patches.Ellipse((1, 2), 3, 4, angle=30),
                {"x": 1, "y": 2, "width": 3, "height": 4, "angle": 30},
            ),
            (patches.Rectangle((1, 2), 3, -4), {"x_low": 1, "x_high": 4, "y_low": -2, "y_high": 2}),
            (patches.FancyArrow(1, 2, 3, 4), {"x": 1, "y": 2, "x_end": 4, "y_end": 6}),
        ],
    )
    def test_shapes(self, shape, row):
        if "radius" in row or "angle" in row:
            plt.gca().add_collection(PatchCollection([shape]))
            assert dict(only()[0]) == pytest.approx(row)
            plt.cla()
        plt.gca().add_patch(shape)
        assert dict(only()[0]) == dict(combined()[0]) == row
        assert mpltracker.get_data() == []

    @pytest.mark.parametrize("is_included", [False, True])
    def test_a_note_says_if_an_arrow_is_drawn_longer_than_it_is(self, is_included):
        plt.arrow(0, 0, 1, 0, head_length=0.2, length_includes_head=is_included)
        assert ("beyond their ends" in notes(only())) != is_included

    def test_a_pointer_on_an_unseen_axes_is_no_data(self):
        plt.plot(X, Y)
        plt.gcf().add_axes((0, 0, 1, 1)).set_axis_off()
        plt.arrow(0.1, 0.1, 0.2, 0.2)
        assert (names(only()), len(mpltracker.get_data())) == (["blue line"], 1)

    def test_a_reference_line_is_a_note_unless_it_has_a_name(self):
        plt.plot(pd.Series(X, name="age"), Y, "k")
        plt.axhline(4.25, color="r", linestyle=":")
        plt.axvspan(1.5, 2.5, label="drought")
        curve, span = tables().values()
        assert "dotted red line at y = 4.25" in notes(curve)
        assert values(span) == {"age_low": [1.5], "age_high": [2.5]}
        assert combined().colnames == ["age", "y"]

    def test_a_spoke_of_a_polar_axes_has_only_an_angle(self):
        axes = plt.subplot(polar=True)
        axes.plot(X, Y)
        axes.axvline(np.pi / 2, label="north")
        assert values(tables()["north"]) == {"x": [90]}

    def test_many_reference_lines_are_rows(self):
        plt.plot(X, Y)
        for place in range(1, 9):
            plt.axvline(place, color="k")
        assert list(tables().values())[1]["x"].tolist() == list(range(1, 9))

    def test_a_loop_of_segments_is_one_series(self):
        for row in range(5):
            plt.plot([row, row + 2], [row, row])
        assert len(names(only())) == 1
        assert only()["part"].tolist() == np.arange(5).repeat(2).tolist()

    def test_the_leaves_of_a_dendrogram(self):
        tree = hierarchy.dendrogram(hierarchy.linkage([[0], [1], [5], [7.5]]), labels=list("wxyz"))
        assert values(tables()["leaves"]) == {"leaf": tree["ivl"], "x_position": [5, 15, 25, 35]}

    def test_a_violin_has_its_outline(self):
        plt.violinplot(Y, points=5)
        assert [len(each) for each in tables().values()] == [1, 5]

    def test_flat_bars_in_three_dimensions(self):
        plt.subplot(projection="3d").bar(X, Y, zs=2, zdir="y")
        assert values(only()) == {"x": list(X), "y": [2] * 3, "z": list(Y)}

    def test_seaborn_objects_give_their_own_values(self):
        plot = so.Plot(TRIAL, "site", "mass", color="dose").facet("lot")
        plot.add(so.Bar(), so.Stack()).plot(pyplot=True)
        assert sorted(map(tuple, only()["site", "lot", "dose", "mass"])) == sorted(
            map(tuple, TRIAL.values)
        )


class TestUnknowns:
    def test_each_is_noted_once(self):
        plt.errorbar(X, Y, 0.5)
        plt.errorbar(X, -Y, 0.5)
        plt.xlabel("Time")
        first, second = only().meta["notes"]
        assert "set_ylabel" in first and "error bars" in second

    def test_a_3d_axes_has_three_labels_to_lack(self):
        plt.subplot(projection="3d", xlabel="a", ylabel="b").plot(X, Y, X * Y)
        [note] = only().meta["notes"]
        assert "set_zlabel" in note

    def test_a_legend_can_say_what_the_errors_are(self):
        plt.errorbar(X, Y, 0.5, label="mean ± SD")
        plt.gca().set(xlabel="Time", ylabel="Mass")
        assert "notes" not in only().meta

    def test_seaborn_knows_what_its_errors_are(self):
        sns.barplot(TRIAL, x="site", y="mass", errorbar=("se", 2), estimator="median")
        assert "2 standard errors around the median" in only()["mass_low"].description
        assert "notes" not in only().meta
