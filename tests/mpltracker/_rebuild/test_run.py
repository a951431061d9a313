import json
import subprocess
import sys
import warnings
from pathlib import Path

import matplotlib
import matplotlib.pyplot as plt
import numpy as np
import pytest
from figures import FIXTURES, PROGRAMS, VALUES, differing, pixels, record, recorded_with_picture
from scipy.ndimage import gaussian_filter

import mpltracker

REBUILT = PROGRAMS | VALUES


@pytest.mark.parametrize("outputs", [True, False])
@pytest.mark.parametrize("name", REBUILT)
def test_a_rebuilt_figure_has_the_same_pixels(name, outputs):
    text, expected = recorded_with_picture(REBUILT[name], outputs=outputs)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        figure = mpltracker.get_fig(text)
    assert differing(pixels(figure), expected) == 0


def test_a_fresh_process_needs_none_of_the_libraries_that_drew_it():
    text, expected = recorded_with_picture(PROGRAMS["seaborn"])
    Path("a.mpl").write_text(text)
    program = """
import sys, mpltracker, numpy
figure = mpltracker.get_fig("a.mpl"); figure.canvas.draw()
numpy.save("a.npy", figure.canvas.buffer_rgba()); assert "seaborn" not in sys.modules"""
    subprocess.run(
        [sys.executable, "-c", f"import matplotlib; matplotlib.use('agg'){program}"], check=True
    )
    assert differing(np.load("a.npy"), expected) == 0


def test_the_users_settings_and_figures_are_left_alone():
    text, _ = recorded_with_picture(PROGRAMS["bars in a style"])
    plt.rcParams["lines.linewidth"] = 7
    own, before = plt.figure(1), dict(plt.rcParams)
    rebuilt = mpltracker.get_fig(text)
    assert dict(plt.rcParams) == before
    assert plt.gcf() is own is not rebuilt
    assert own.axes == []


OWN_PROJECTION = """
Own = type("Own", (plt.PolarAxes,), {})
for place in range(1, 7):
    plt.subplot(2, 3, place, axes_class=Own).fill([0, 2, 4], [9, 9, 9])
    plt.ylim(0, 1); plt.axis("off")"""


@pytest.mark.parametrize(
    "source",
    [
        "plt.plot([1, 2]); plt.gca().yaxis.set_major_formatter(lambda v, _: f'{v:.1f} km')",
        "plt.bar_label(plt.bar([1, 2], [3, 4]), fmt=lambda v: f'${v}^2$', weight='bold')",
        "bars = plt.bar([1, 2, 3], [4, 5, 6]); plt.ylim(0, 9)\nfor bar in bars: bar._height = 2",
        OWN_PROJECTION,
        "Own = type('Own', (plt.Circle,), {'draw': lambda *given: plt.Circle.draw(*given)})\n"
        "plt.gca().add_patch(Own((0.5, 0.5), 0.3, antialiased=False))",
        "plt.figure(FigureClass=type('Own', (plt.Figure,), {})); plt.plot([1, 2])",
    ],
)
def test_what_cannot_be_stored_comes_from_the_outputs_with_a_warning(source):
    text, expected = recorded_with_picture(source)
    with pytest.warns(UserWarning, match="left out|refused|copied") as caught:
        figure = mpltracker.get_fig(text)
    assert caught[0].filename == __file__
    assert differing(pixels(figure), expected) == 0


def test_data_follows_a_scale_that_cannot_be_stored():
    text, expected = recorded_with_picture(
        "plt.plot([1, 4, 9]); plt.yscale('function', functions=(np.sqrt, np.square))"
    )
    with pytest.warns(UserWarning, match="left out"):
        picture = pixels(mpltracker.get_fig(text))
    # The copy lies on a sampled scale, so its antialiasing may differ.
    assert np.abs(picture.astype(int) - expected).max() < 100


def test_a_ticked_line_stays_live():
    text, expected = recorded_with_picture(
        "from matplotlib.patheffects import withTickedStroke\n"
        "plt.plot([1, 4, 2], path_effects=[withTickedStroke()])"
    )
    with warnings.catch_warnings():
        warnings.simplefilter("error", UserWarning)
        assert differing(pixels(mpltracker.get_fig(text)), expected) == 0


def test_a_recording_from_matplotlib_3_8_rebuilds():
    file = FIXTURES / "matplotlib-3.8.mpl"
    assert json.loads(file.read_text("utf-8"))["matplotlib"].startswith("3.8")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        figure = mpltracker.get_fig(file)
    ours = [str(w.message) for w in caught if w.filename == __file__]
    assert [message for message in ours if "was recorded with" not in message] == []
    assert [axes.get_yscale() for axes in figure.axes] == ["log", "linear"]
    assert figure.axes[0].lines[0].get_ydata().tolist() == [1e2, 2e3, 1e3, 1e4]


def test_a_callback_that_cannot_run_is_mentioned():
    text = record("plt.plot([1, 2]); plt.connect('draw_event', lambda event: None)")
    with pytest.warns(UserWarning, match="draw_event"):
        mpltracker.get_fig(text)


@pytest.mark.parametrize(("shift", "copied"), [(3e-4, False), (1, True)])
def test_marks_that_another_release_rounded_differently_stay_live(shift, copied):
    document = json.loads(record("plt.plot([1, 2], [3, 4]); plt.title('T')"))
    marks = [output for call in document["calls"] for output in call["outputs"]]
    [title] = [mark for mark in marks if mark.get("labels") == "title"]
    title["at"]["x"]["offset"] += shift
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        figure = mpltracker.get_fig(document)
    assert bool(caught) == copied
    assert figure.axes[0].title.get_visible() != copied


def as_a_browser_saves_it(text):
    document = json.loads(
        text,
        parse_float=lambda word: int(n) if (n := float(word)).is_integer() and abs(n) < 1e21 else n,
    )
    return json.dumps(document, sort_keys=True)


def test_order_and_type_survive_a_notebook_and_the_browser():
    text, expected = recorded_with_picture(VALUES["order and type"], outputs=False)
    assert '"markevery": 1}' in as_a_browser_saves_it(text)
    assert differing(pixels(mpltracker.get_fig(as_a_browser_saves_it(text))), expected) == 0


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("frequency", ["D", "B", "MS", "h", "W"])
def test_the_labels_of_a_pandas_time_plot_follow_new_limits(frequency):
    text = record(f"""import pandas as pd
days = pd.date_range("2020", periods=90, freq={frequency!r})
pd.Series(np.arange(90.0), days).plot().text(str(days[30].date()), 5, "here")""")
    original, rebuilt = plt.gcf(), mpltracker.get_fig(text)
    start = original.axes[0].get_xlim()[0]
    for figure in (original, rebuilt):
        figure.axes[0].set_xlim(start + 20, start + 45)
    assert differing(pixels(rebuilt), pixels(original)) == 0


def test_calls_on_a_foreign_axes_run_on_a_plain_one_with_one_warning():
    text, expected = recorded_with_picture("""
Own = type("Own", (plt.Axes,), {"clear": lambda self: plt.Axes.clear(self)})
ax = plt.subplot(axes_class=Own); ax.plot([1, 3, 2]); ax.set_title("T")
for place in range(30):
    ax.bar_label(ax.bar(place, 1), fmt=lambda value: "")""")
    with pytest.warns(UserWarning, match="left out: bar_label") as caught:
        figure = mpltracker.get_fig(text)
    assert len(caught) == 1
    assert len(str(caught[0].message)) < 600
    assert figure.axes[0].lines[0].get_visible()
    assert differing(pixels(figure), expected) == 0


def test_a_copied_image_and_a_legend_drawn_twice_keep_their_colours():
    text, expected = recorded_with_picture("""
Own = type("Own", (plt.Normalize,), {"__init__": lambda self: plt.Normalize.__init__(self)})
plt.imshow(np.arange(5).reshape(1, 5), norm=Own()); dots = plt.scatter([1, 2], [0, 0], [9, 50])
plt.gca().add_artist(plt.legend(["a"], loc=2))
plt.legend(*dots.legend_elements("sizes", func=lambda size: size), loc=4)""")
    with pytest.warns(UserWarning, match="copied"):
        assert differing(pixels(mpltracker.get_fig(text)), expected) == 0


def test_copies_go_under_a_colorbars_live_outline():
    text, expected = recorded_with_picture("""
filled = plt.contourf(np.eye(4), [0.2, 0.5, 0.8], colors=["r", "g"], extend="both")
filled.cmap = filled.cmap.with_extremes(over="c"); filled.changed(); plt.colorbar(filled)""")
    with pytest.warns(UserWarning, match="copied"):
        assert differing(pixels(mpltracker.get_fig(text)), expected) == 0


def test_text_in_a_font_that_is_missing_keeps_its_shape(caplog):
    source = """
plt.rcParams.update({"font.family": "STIXGeneral", "font.size": 20})
plt.title("wide words $x^2$ and more", loc="right"); plt.xlabel("Mass")"""
    text, expected = recorded_with_picture(source)
    _, in_other_font = recorded_with_picture(source.replace("STIXGeneral", "sans"))
    with pytest.warns(UserWarning, match="copied"):
        figure = mpltracker.get_fig(text.replace("STIXGeneral", "Absent"))
    pictures = pixels(figure), in_other_font
    assert caplog.records == []
    copied, fallen_back = (
        np.abs(gaussian_filter(picture[..., 0] / 255 - expected[..., 0] / 255, 3)).max()
        for picture in pictures
    )
    assert copied < fallen_back / 3


@pytest.mark.filterwarnings("error")
def test_limits_that_no_call_set_are_restored_though_no_tick_shows_them():
    text, expected = recorded_with_picture(
        "plt.plot([0, 1, 0])[0].sticky_edges.y[:] = [0]; plt.axis('off')"
    )
    assert differing(pixels(mpltracker.get_fig(text)), expected) == 0


def test_the_users_colour_codes_are_left_alone():
    text, _ = recorded_with_picture(VALUES["colour codes"])
    pixels(mpltracker.get_fig(text))
    assert matplotlib.colors.to_rgb("g") == (0, 0.5, 0)


def test_the_labels_of_a_lambda_stay_with_their_values():
    text = record(
        "plt.plot([0, 10]); plt.gca().yaxis.set_major_formatter(lambda v, _: f'{v:g} km')"
    )
    with pytest.warns(UserWarning, match="left out"):
        [axes] = mpltracker.get_fig(text).axes
    axes.set_ylim(4, 9)
    labels = {label.get_position()[1]: label.get_text() for label in axes.get_yticklabels()}
    assert axes.yaxis.get_visible()
    assert labels == {4: "4 km", 5: "", 6: "6 km", 7: "", 8: "8 km", 9: ""}


def test_a_fine_surface_is_rebuilt_from_its_call():
    text, expected = recorded_with_picture(
        "y, x = np.mgrid[-25:25, -25:25]; plt.axes(projection='3d').plot_surface(x, y, x * y)"
    )
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        figure = mpltracker.get_fig(text)
    assert figure.axes[0].collections[0].get_visible()
    assert np.array_equal(pixels(figure), expected)
