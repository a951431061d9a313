"""A table says what its figure says. The expected values are the inputs, or astropy's."""

import astropy.units as u
import gestures
import matplotlib.pyplot as plt
import numpy as np
import pytest
from astropy.wcs import WCS
from figures import FIXTURES
from matplotlib import ticker, transforms
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

import mpltracker
from tables import rounded, rows, table, units

X = np.arange(3)


@pytest.fixture(autouse=True)
def recording():
    mpltracker.start()


class TestPositions:
    @pytest.mark.parametrize(
        ("step", "shifts"), [(1, (-0.2, 0.2)), (2, (-0.4, 0.4)), (1, (0, 0.6))]
    )
    def test_bars_side_by_side_have_their_category(self, step, shifts):
        for shift, name in zip(shifts, "AB", strict=True):
            plt.bar(X * step + shift, X + shift, 0.25, label=name)
        plt.xticks(X * step, ["cat", "dog", "owl"])
        plt.xlabel("Pet")
        assert rows("series", "Pet", "y") == [
            (name, pet, x + shift)
            for shift, name in zip(shifts, "AB", strict=True)
            for x, pet in enumerate(["cat", "dog", "owl"])
        ]
        assert table().colnames == ["series", "Pet", "y", "Pet_label"]

    def test_bars_side_by_side_at_years(self):
        plt.bar(X + 2019 - 0.2, X, 0.4)
        plt.bar(X + 2019 + 0.2, X, 0.4)
        assert rows("x") == [(2019,), (2020,), (2021,)] * 2

    def test_numbers_on_ticks_replace_the_places_but_not_in_get_data(self):
        plt.plot(X, [7, 8, 9])
        plt.xticks(X, [16, 32, 64])
        assert rows("x") == [(16,), (32,), (64,)]
        assert np.array_equal(mpltracker.get_data(), [[X, [7, 8, 9]]])

    def test_points_jittered_by_hand_keep_their_places_too(self):
        plt.scatter([-0.1, 0.2, 0.9], X)
        plt.xticks([0, 1], ["control", "drug"])
        assert rows("x", "x_position") == [("control", -0.1), ("control", 0.2), ("drug", 0.9)]

    @pytest.mark.parametrize("draw", [plt.plot, plt.bar])
    def test_places_between_words_are_only_positions(self, draw):
        draw([1.5, 10.25, 45.75], X)
        plt.xticks([1, 32, 60], ["Jan", "Feb", "Mar"])
        plt.xlabel("Time (d)")
        assert table().colnames == ["x_position", "y"]
        assert units() == {}

    def test_a_bar_without_a_tick_does_not_get_its_neighbours(self):
        plt.bar(range(4), range(4))
        plt.xticks([0, 2], ["a", "c"])
        assert rows("x") == [("a",), (None,), ("c",), (None,)]

    def test_a_formatter_that_looks_labels_up_names_every_row(self):
        names = [f"run {n}" for n in range(30)]
        plt.plot(range(30))
        plt.gca().xaxis.set_major_formatter(lambda x, _: names[int(x)] if 0 <= x < 30 else "")
        assert rows("x") == [(name,) for name in names]

    @pytest.mark.parametrize(
        ("formatter", "label", "given", "shown", "unit"),
        [
            (ticker.PercentFormatter(1), "Share (%)", [0.07, 0.25], [7, 25], "%"),
            (lambda v, _: f"{v:.0%}", "Share", [0.07, 0.25], [7, 25], "%"),
            (lambda v, _: f"{v / 1000:g}", "Distance (km)", [1500, 4200], [1.5, 4.2], "km"),
            (lambda v, _: f"{v / 60:.0f}", "Time (min)", [90, 6000], [1.5, 100], "min"),
            (lambda v, _: f"{v * 0.3048:.0f} m", "Height", [100, 1000], [30.48, 304.8], "m"),
            (lambda v, _: f"{v - 273.15:.0f}", "T (°C)", [273.15, 373.15], [0, 100], "deg_C"),
            (lambda v, _: f"${v / 1e6:.1f}M", "Revenue", [1.2e6, 3e6], [1.2e6, 3e6], None),
            (lambda v, _: f"{v:,.0f}", "Mass (kg)", [1234.5, 9000], [1234.5, 9000], "kg"),
            (lambda v, _: str(int(v + 2000)), "Year", [1.5, 9.25], [2001.5, 2009.25], None),
            (lambda v, _: str(int(v / 1000)), "x (km)", [1500, 9250], [1.5, 9.25], "km"),
            (lambda v, _: f"{abs(v):g}", "People", [-6.5, 5.25], [6.5, 5.25], None),
            (lambda v, _: f"{10**v:.3g}", "Mass (kg)", [0, 3], [1, 1000], "kg"),
        ],
    )
    def test_a_formatter_gives_the_numbers_that_it_shows(
        self, formatter, label, given, shown, unit
    ):
        plt.plot(given)
        plt.gca().yaxis.set_major_formatter(formatter)
        plt.ylabel(label)
        column = table().columns[1]
        assert column.tolist() == pytest.approx(shown, rel=1e-14, abs=1e-12)
        assert column.unit == (unit and u.Unit(unit))

    def test_a_formatter_with_no_simple_rule_gives_neither_name_nor_unit(self):
        plt.plot([1.37, 4.61])
        plt.gca().yaxis.set_major_formatter(lambda v, _: f"{v**3 + v:.2f}")
        plt.ylabel("Volume (L)")
        assert rows("y_position") == [(1.37,), (4.61,)]
        assert units() == {}

    def test_errors_are_scaled_with_their_values(self):
        plt.errorbar([1, 2], [0.25, 0.5], [0.01, 0.07])
        plt.gca().yaxis.set_major_formatter(ticker.PercentFormatter(1))
        assert rows("y", "y_error") == [(25, 1), (50, 7)]

    def test_ticks_at_multiples_of_pi_change_nothing(self):
        plt.plot([0, 1, 3], X)
        plt.xticks([0, np.pi / 2, np.pi], ["0", r"$\pi/2$", r"$\pi$"])
        plt.xlabel("Phase (rad)")
        assert rows("Phase") == [(0,), (1,), (3,)]

    def test_an_image_with_relabelled_ticks(self):
        plt.imshow(np.ones((1, 11)))
        plt.xticks([0, 5, 10], [400, 450, 500])
        assert rows("x") == [(400 + 10 * n,) for n in range(11)]

    @pytest.mark.parametrize("projection", ["polar", "aitoff"])
    def test_angles_are_in_degrees_as_on_their_ticks(self, projection):
        axes = plt.subplot(projection=projection)
        axes.set_xlabel("Longitude (deg)")
        axes.scatter(np.radians([45, 120]), [0.5, 0.25])
        assert rows("Longitude") == [(45,), (120,)]
        assert units()["Longitude"] == "deg"

    def test_a_bar_between_compass_points_keeps_its_angle(self):
        axes = plt.subplot(polar=True)
        axes.bar(np.radians([0, 30, 90]), X)
        axes.set_xticks(np.radians([0, 90, 180, 270]), list("NESW"))
        assert rows("x") == [(0,), (30,), (90,)]

    def test_points_nudged_apart_by_a_transform_are_data(self):
        axes = plt.gca()
        nudge = transforms.ScaledTranslation(0.05, 0, axes.figure.dpi_scale_trans)
        axes.errorbar([1, 2], [3, 4], 0.5, transform=axes.transData + nudge)
        assert rows("x", "y", "y_error") == [(1, 3, 0.5), (2, 4, 0.5)]


class TestSky:
    @pytest.fixture
    def wcs(self):
        made = WCS(naxis=2)
        made.wcs.ctype, made.wcs.crval = ["RA---TAN", "DEC--TAN"], [0.001, 60]
        made.wcs.crpix, made.wcs.cdelt = [1, 1], [-0.01, 0.01]
        return made

    def test_pixels_get_world_coordinates(self, wcs):
        plt.subplot(projection=wcs).imshow(np.ones((2, 3)))
        found = table()
        expected = wcs.pixel_to_world_values(found["x"], found["y"])
        assert np.allclose([found["RA"], found["Dec"]], expected, rtol=0, atol=1e-11)
        assert units() == {"RA": "deg", "Dec": "deg"}

    def test_world_coordinates_are_kept_exactly_and_apart_from_pixels(self, wcs):
        axes = plt.subplot(projection=wcs)
        axes.scatter([359.99], [60.01], transform=axes.get_transform("world"))
        assert table().colnames == ["RA", "Dec"]
        assert rows("RA", "Dec") == [(359.99, 60.01)]

    def test_a_slice_of_a_cube_has_its_velocity_in_the_unit_of_its_labels(self):
        axes = gestures.cube_axes()
        found = table()
        ra, dec, speed = axes.wcs.pixel_to_world_values(3, found["y"], found["x"])
        assert units() == {"RA": "deg", "Dec": "deg", "Velocity": "km / s"}
        assert np.allclose([found["RA"], found["Dec"]], [ra, dec], rtol=0, atol=1e-11)
        assert np.allclose(found["Velocity"], speed / 1000, rtol=1e-13)

    def test_a_transform_that_refuses_points_still_gives_a_table(self):
        axes = plt.subplot(projection=WCS({"CTYPE1": "WAVE", "CRVAL1": 1, "CDELT1": 1}))
        axes.plot([100, 200], [2, 3], transform=axes.get_transform("world"))
        assert rows("em_wl", "y_position") == [(100, 2), (200, 3)]

    def test_a_large_image_has_its_header_instead(self, wcs):
        plt.subplot(projection=wcs).imshow(np.ones((400, 400)))
        plt.gcf().supxlabel("RA (deg)")
        found = table()
        assert (found.colnames, units()) == (["x", "y", "value"], {})
        assert WCS(found.meta["series"][0]["wcs"]).wcs.crval.tolist() == [0.001, 60]


class TestKeys:
    def test_each_bar_has_its_own_label(self):
        plt.bar(list("abc"), X, label=["red", "blue", "_red"], color=list("rbr"))
        plt.legend(title="Colour")
        assert rows("x", "Colour") == [("a", "red"), ("b", "blue"), ("c", "red")]

    @pytest.mark.parametrize(("name", "looks"), [("color", "rb"), ("hatch", ["//", "xx"])])
    def test_stand_ins_name_bars(self, name, looks):
        plt.bar(X, X, **{name: [looks[0], looks[1], looks[0]]})
        keys = [Patch(**{name: look}, label=text) for look, text in zip(looks, "AB", strict=True)]
        plt.legend(handles=keys, title="Kind")
        assert rows("Kind") == [("A",), ("B",), ("A",)]

    def test_a_key_made_from_one_bar_names_all_that_look_like_it(self):
        first, second = plt.bar(X, X), plt.bar(X, X, bottom=X)
        plt.legend([first[0], second[0]], ["Men", "Women"])
        assert rows("series") == [("Men",)] * 3 + [("Women",)] * 3

    def test_colours_and_dashes_in_one_legend(self):
        for number, style in enumerate(["r-", "r--", "b-", "b--"]):
            plt.plot([number], style)
        looks = [("r", "-"), ("b", "-"), ("k", "-"), ("k", "--")]
        plt.legend([Line2D([], [], c=c, ls=ls) for c, ls in looks], ["A", "B", "train", "test"])
        assert rows("series") == [("A, train",), ("A, test",), ("B, train",), ("B, test",)]

    def test_a_marker_never_names_a_line(self):
        plt.plot(X, color="r")
        plt.legend([Line2D([], [], c=c, ls="", marker="o") for c in "rb"], ["A", "B"])
        assert table().meta["series"][0]["name"] == "plot"

    def test_the_key_of_a_guide_does_not_name_data_of_its_colour(self):
        plt.axhline(1, color="r")
        plt.scatter(X, X, color="r")
        plt.legend([Line2D([], [], c="r")], ["limit"])
        assert table().meta["series"][0]["name"] == "scatter"

    def test_lines_of_a_loop_share_the_label_of_the_first(self):
        for number, color in enumerate("rrb"):
            plt.plot([number], color=color, label=None if number == 1 else color)
        plt.legend()
        assert rows("group", "y") == [("r", 0), ("r", 1), ("b", 2)]

    def test_a_colour_that_the_cycle_repeats_names_nothing(self):
        plt.plot([0], label="first")
        for _ in range(10):
            plt.plot([1])
        plt.legend()
        assert [name for (name,) in rows("series") if "first" in name] == ["first"]

    def test_legend_elements_name_classes_and_scales(self):
        points = plt.scatter(X, X, s=[10, 40, 90], c=[0, 1, 0])
        classes = plt.legend(points.legend_elements()[0], ["cat", "dog"], title="Pet")
        plt.gca().add_artist(classes)
        plt.legend(*points.legend_elements("sizes"), title="Mass")
        assert rows("Pet", "Mass") == [("cat", 10), ("dog", 40), ("cat", 90)]

    def test_one_colorbar_serves_every_image_with_its_colours(self):
        figure, panels = plt.subplots(1, 3)
        images = [
            axes.imshow([[n]], vmin=0, vmax=top)
            for n, (axes, top) in enumerate(zip(panels, [5, 5, 9], strict=True))
        ]
        figure.colorbar(images[1], label="Temperature (K)")
        assert rows("Temperature", "value") == [(0, None), (1, None), (None, 2)]

    def test_a_colorbar_of_classes_names_them(self):
        plt.imshow([[0, 2, 1]], cmap=plt.get_cmap("viridis", 3))
        plt.colorbar(ticks=[0.33, 1, 1.67], label="Cover").set_ticklabels(["sea", "land", "ice"])
        assert rows("Cover_label") == [("sea",), ("ice",), ("land",)]

    def test_text_beside_points_names_them(self):
        plt.scatter(X, X * 2)
        for x, name in zip(X, ["Chad", "Peru", "Japan"], strict=True):
            plt.text(x + 0.1, x * 2, name)
        assert rows("label") == [("Chad",), ("Peru",), ("Japan",)]


class TestParts:
    def test_bands_join_the_line_that_they_surround(self):
        for name, middle in {"SGD": X + 1.5, "Adam": X + 9.5}.items():
            plt.plot(X, middle, label=name)
            plt.fill_between(X, middle + 1, middle - 1, alpha=0.2)
        assert rows("series", "y", "y_low", "y_high")[2:4] == [
            ("SGD", 3.5, 2.5, 4.5),
            ("Adam", 9.5, 8.5, 10.5),
        ]
        assert len(table()) == 6
        assert len(mpltracker.get_data()) == 4

    def test_named_bands_keep_their_names(self):
        plt.plot(X, X)
        plt.fill_between(X, X - 1, X + 1, label="68%")
        plt.fill_between(X, X - 2, X + 2, label="95%")
        assert rows("y_68_low", "y_95_high")[0] == (-1, 2)

    def test_a_band_around_several_lines_joins_none(self):
        plt.plot(X, X, "r", X, X + 1, "g")
        plt.fill_between(X, X - 3, X + 9, color="k")
        assert "y_low" not in table().colnames

    def test_error_bars_drawn_apart_join_their_bars(self):
        plt.bar(X - 0.2, [3, 4, 5], 0.4)
        plt.bar(X + 0.2, [6, 7, 8], 0.4)
        plt.errorbar([*(X - 0.2), *(X + 0.2)], range(3, 9), np.arange(6) / 4, fmt="none")
        assert rows("y", "y_error") == [(n + 3, n / 4) for n in range(6)]

    def test_error_bars_drawn_as_lines(self):
        plt.scatter([1, 2], [3, 4])
        plt.vlines([1, 2], [2.5, 3], [4, 6])
        assert rows("y", "y_low", "y_high") == [(3, 2.5, 4), (4, 3, 6)]

    def test_guides_are_exported_only_when_chosen(self):
        plt.plot(X, [1, 5, 2])
        plt.plot([1, 1], [0, 9], "k--")
        plt.plot([0, 2], [0, 2], "k:")
        plt.plot([np.nan], [np.nan], label="stand-in")
        assert rows("x", "y") == [(0, 1), (1, 5), (2, 2)]
        assert table().colnames == ["x", "y"]
        assert rows("y", series="plot guide") == [(0,), (9,)]

    def test_a_polar_error_bar_has_no_series_of_caps(self):
        plt.subplot(polar=True).errorbar([0, 1], [2, 3], 0.5, 0.1, capsize=4)
        assert len(table()) == 2


class TestPanels:
    def test_text_names_a_panel_without_a_title(self):
        for number, axes in enumerate(plt.subplots(1, 2)[1]):
            axes.plot([number])
            axes.text(0.1, 0.9, f"NGC {number}", transform=axes.transAxes)
        assert rows("panel", "y") == [("NGC 0", 0), ("NGC 1", 1)]

    def test_twin_axes_are_one_panel(self):
        plt.plot([1], label="left")
        plt.twinx().plot([2], label="right")
        assert table().colnames == ["series", "x", "y"]

    @pytest.mark.parametrize("way", ["bottom", "text", "overlay"])
    def test_a_shared_label_reaches_every_panel(self, way):
        figure, panels = plt.subplots(2)
        for number, axes in enumerate(panels):
            axes.plot([1, 2], [number, 5])
        if way == "text":
            figure.text(0.5, 0.03, "Time (s)", ha="center")
        else:
            (panels[1] if way == "bottom" else figure.add_subplot(frameon=False)).set_xlabel(
                "Time (s)"
            )
        assert rows("Time") == [(1,), (2,)] * 2

    def test_a_label_does_not_reach_a_panel_that_measures_something_else(self):
        top, bottom = plt.subplots(2)[1]
        top.plot([100, 200], [1, 2])
        bottom.plot([1, 2], [1, 2])
        bottom.set_xlabel("Time (s)")
        assert rows("x", "Time") == [(100, None), (200, None), (None, 1), (None, 2)]

    def test_a_broken_axis_has_its_data_once(self):
        for axes, limits in zip(plt.subplots(2, sharex=True)[1], [(90, 99), (0, 5)], strict=True):
            axes.bar(["A", "B"], [2.5, 95.5])
            axes.set_ylim(limits)
        assert rows("x", "y") == [("A", 2.5), ("B", 95.5)]


class TestVersion1:
    FILE = FIXTURES / "version-1-axes.mpl"

    def test_bars_gain_their_categories(self):
        assert rounded(rows("day", "tip", load=self.FILE, figure=0)) == [("Fri", 1.5), ("Sat", 5.0)]
        assert rows("Batch_size", "Share", load=self.FILE, figure=1) == [("16", 25), ("32", 50)]

    @pytest.mark.parametrize(("figure", "expected"), [(2, {}), (3, {"Energy": u.kW * u.h})])
    def test_no_false_unit_is_left(self, figure, expected):
        found = table(load=self.FILE, figure=figure)
        assert "x_position" in found.colnames or found["Distance"][0] == "1.5"
        assert "panel" not in found.colnames
        assert {c.name: c.unit for c in found.itercols() if c.unit} == expected
