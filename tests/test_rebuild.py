import json
import runpy
import subprocess
import sys
import warnings
from pathlib import Path

import matplotlib
import matplotlib.pyplot as plt
import numpy as np
import pytest
from figures import FIXTURES, PROGRAMS, differing, pixels, record

import mpltracker


def recorded_with_picture(source, **options):
    with matplotlib.rc_context():
        text = record(source, **options)
        expected = pixels(plt.gcf())
    plt.close("all")
    return text, expected


@pytest.mark.parametrize("outputs", [True, False])
@pytest.mark.parametrize("name", PROGRAMS)
def test_a_rebuilt_figure_has_the_same_pixels(name, outputs):
    text, expected = recorded_with_picture(PROGRAMS[name], outputs=outputs)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        figure = mpltracker.get_fig(text)
    assert differing(pixels(figure), expected) == 0


@pytest.mark.filterwarnings("ignore:.*(non-interactive|Overwriting the cmap)")
@pytest.mark.parametrize("name", PROGRAMS)
def test_a_script_draws_the_same_pixels(name):
    text, expected = recorded_with_picture(PROGRAMS[name])
    mpltracker.to_script(text, "figure.py")
    assert "mpltracker" not in Path("figure.py").read_text("utf-8")
    runpy.run_path("figure.py")
    assert differing(pixels(plt.gcf()), expected) == 0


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
        OWN_PROJECTION,
        "plt.figure(FigureClass=type('Own', (plt.Figure,), {})); plt.plot([1, 2])",
    ],
)
def test_what_cannot_be_stored_comes_from_the_outputs_with_a_warning(source):
    text, expected = recorded_with_picture(source)
    with pytest.warns(UserWarning, match="left out|refused|copied") as caught:
        figure = mpltracker.get_fig(text)
    assert caught[0].filename == __file__
    assert differing(pixels(figure), expected) == 0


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
