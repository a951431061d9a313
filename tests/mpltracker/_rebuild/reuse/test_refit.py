import random
import warnings

import matplotlib.pyplot as plt
import numpy as np
import pytest
from catalogue import CATALOGUE
from catalogue_figures import drawn
from figures import FIXTURES, record
from matplotlib.text import Text

import mpltracker

WIDE = """
x = np.linspace(0, 100, 50)
ax = plt.subplots(figsize=(12, 6))[1]
ax.plot(x, np.sin(x), "o-", lw=4, ms=10, label="wave")
ax.set_xlabel("Time [s]", size=24); ax.set_title("Waves", size=32); ax.tick_params(labelsize=16)
ax.legend(fontsize=16, loc="upper left", bbox_to_anchor=(1.02, 1))
plt.colorbar(ax.scatter(x, np.cos(x), c=x)).ax.tick_params(labelsize=16)
"""


def overhang(figure):
    """Return how many inches of the figure's ink lie beyond its edge."""
    box = figure.get_tightbbox()
    return max(*-box.p0, *(box.p1 - figure.get_size_inches()))


def test_text_gets_the_size_and_keeps_its_hierarchy():
    figure = mpltracker.refit(record(WIDE), width="89mm", font_size=7)
    axes = figure.axes[0]
    assert figure.get_figwidth() == pytest.approx(89 / 25.4)
    assert {label.get_size() for label in axes.get_xticklabels()} == {7}
    assert 7 < axes.xaxis.label.get_size() < axes.title.get_size() <= 14
    assert 0.5 < axes.lines[0].get_linewidth() < 4
    assert overhang(figure) <= 0


def test_a_legend_outside_the_axes_stays_beside_them():
    figure = mpltracker.refit(record(WIDE), width=4, height=2, font_size=7)
    assert figure.get_size_inches().tolist() == [4, 2]
    legend = figure.axes[0].get_legend().get_window_extent()
    assert legend.x0 > figure.axes[0].bbox.x1
    assert not legend.overlaps(figure.axes[1].get_tightbbox())


def test_ticks_are_chosen_again():
    text = record("plt.figure(figsize=(12, 3)); plt.plot([1000, 9000], [1, 2])")
    before = len(plt.gca().get_xticks())
    assert len(mpltracker.refit(text, width="50mm").axes[0].get_xticks()) < before


def test_texts_that_overlap_are_named():
    text = record(
        "plt.figure(figsize=(12, 3)); plt.text(0.3, 0.5, 'north'); plt.text(0.35, 0.5, 'south')"
    )
    with pytest.warns(UserWarning, match="overlap.*north.*south"):
        mpltracker.refit(text, width="60mm")


def test_a_label_that_another_axes_places_does_not_squeeze_its_owner():
    source = "a = plt.subplots(1, 3)[1]; a[2].text(0, 1.02, 'left', transform=a[0].transAxes)"
    figure = mpltracker.refit(record(source), width="89mm", font_size=7)
    assert min(axes.get_position().width for axes in figure.axes) > 0.2


@pytest.mark.parametrize("name", random.Random(0).sample(sorted(CATALOGUE), 8))
def test_a_figure_of_the_catalogue_is_whole_and_has_the_same_numbers(name):
    with drawn(name) as source, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        text = mpltracker.save(figure=source)
        with mpltracker.track() as tracker:
            figure = mpltracker.refit(text, width="89mm", font_size=7)
        assert overhang(figure) < 0.01
        old, new = (mpltracker.get_series(each) for each in (text, tracker))
    assert [each.name for each in new] == [each.name for each in old]
    np.testing.assert_equal([each.columns for each in new], [each.columns for each in old])


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("name", ["original", "version-1", "version-2", "matplotlib-3.8"])
def test_every_kind_of_file_is_refitted_and_left_unchanged(name):
    file = FIXTURES / f"{name}.mpl"
    before, whole = file.read_bytes(), mpltracker.get_fig(file)
    figure = mpltracker.refit(file, width="12cm", font_size=8)
    assert file.read_bytes() == before
    assert overhang(figure) < 0.01
    assert len(figure.axes) == len(whole.axes)
    for old, new in zip(whole.axes[0].lines, figure.axes[0].lines, strict=True):
        np.testing.assert_array_equal(new.get_xydata(), old.get_xydata())
    assert 8 in {text.get_size() for text in figure.findobj(Text)}


@pytest.mark.parametrize(
    ("width", "inches"),
    [(3, 3), ("3", 3), ("76.2mm", 3), (" 7.62 CM", 3), ("216pt", 3), ("3in", 3)],
)
def test_a_length_has_any_usual_unit(width, inches):
    figure = mpltracker.refit(record("plt.plot([1, 2])"), width=width)
    assert figure.get_figwidth() == pytest.approx(inches)


@pytest.mark.parametrize("width", [0, -1, np.nan, True, "wide", "3 feet", "0mm"])
def test_a_bad_length_is_named(width):
    with pytest.raises(mpltracker.InputError, match="The width"):
        mpltracker.refit(record("plt.plot([1, 2])"), width=width)
