"""Fails when a private name of matplotlib moves."""

import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib import dates, ticker, transforms
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.font_manager import FontProperties
from matplotlib.patches import FancyArrowPatch

from mpltracker._matplotlib import private

TICKERS = [
    ticker.MaxNLocator(),
    ticker.MultipleLocator(),
    ticker.LogLocator(),
    ticker.SymmetricalLogLocator(base=10, linthresh=1),
    ticker.ScalarFormatter(),
    ticker.LogFormatter(),
    ticker.LogitFormatter(),
    dates.AutoDateFormatter(None),
    dates.ConciseDateFormatter(None),
]


@pytest.mark.parametrize("target", TICKERS, ids=lambda target: type(target).__name__)
def test_ticker_settings(target):
    assert tuple(private.hidden_settings(target)) == private.HIDDEN_SETTINGS[type(target)]


def test_pdf_pages_file():
    with PdfPages("book.pdf") as book:
        book.savefig(plt.figure())
        assert private.pdf_pages_file(book) == "book.pdf"
    assert private.pdf_pages_file("book.pdf") is None


def test_transform_parts():
    axes, shift = plt.gca(), transforms.Affine2D().translate(1, 2)
    assert private.transform_parts(axes.transData + shift) == [axes.transData, shift]
    assert private.transform_parts(axes.get_xaxis_transform()) == [axes.transData, axes.transAxes]
    assert private.transform_parts(transforms.ScaledTranslation(1, 2, shift)) == [(1, 2), shift]


def test_current_figure():
    assert private.current_figure() is None
    first, second = plt.figure(), plt.figure()
    private.make_current(first)
    assert plt.gcf() is private.current_figure() is first
    assert private.open_figures() == [first, second]


def test_fonts():
    font = private.font_with_fallbacks(FontProperties())
    font.set_size(10, 100)
    first, second = private.hinted_layout(font, "mi", {})
    assert first[:2] == (0, 0)
    assert 12 < second[0] - first[0] < 15
    assert private.math_symbol("alpha") == "α"


def test_kinds_of_axes():
    axes = plt.gca()
    assert private.is_colorbar(plt.colorbar(plt.imshow([[1]])).ax)
    assert not private.is_colorbar(axes)
    assert private.secondary_dimension(axes.secondary_yaxis("right")) == "y"


def test_dashes_and_uneven_pixels():
    assert private.dash_pattern(plt.plot([1], dashes=(3, 1))[0]) == (3, 1)
    picture = plt.gca().pcolorfast([0, 1, 5], [0, 2], np.ones((1, 2)))
    assert [list(side) for side in private.image_coordinates(picture)] == [[0, 1, 5], [0, 2]]


def test_arrow_ends():
    assert private.arrow_ends(FancyArrowPatch((1, 2), (3, 4))).tolist() == [[1, 2], [3, 4]]


def test_arrow_data():
    assert private.arrow_data(FancyArrowPatch((1, 2), (3, 4))) == [1, 2, 3, 4]
    assert private.arrow_data(plt.arrow(1, 2, 3, 4)) == [1, 2, 4, 6]


def test_a_long_line_can_be_drawn_whole():
    [line] = plt.plot(np.arange(5000))
    with private.whole_line(line):
        assert not line._subslice
    assert line._subslice


def test_interpolation_stage():
    assert private.interpolation_stage(plt.imshow([[1]], interpolation_stage="rgba")) == "rgba"


def test_a_font_pattern_is_read_without_opening_its_file():
    assert private.font_pattern("sans:file=absent.ttf")["file"] == ["absent.ttf"]


def test_pyplot_shows_through_the_back_end(monkeypatch):
    shown = []
    monkeypatch.setattr(private.back_end(), "show", lambda: shown.append(True))
    plt.show()
    assert shown == [True]


def test_plotting_state():
    assert private.current_axes(plt.gcf()) is None
    before = private.plotting_state(axes := plt.gca())
    axes.plot(["a", "b"], [3, 4])
    after = private.plotting_state(private.current_axes(plt.gcf()))
    assert (before[:3], after[:3]) == ((0, 0, 10), (1, 0, 10))
    assert np.frombuffer(after[3]).tolist() == [0, 3, 1, 4, 1, 3]
    assert (before.settings[-2], after.settings[-2]) == (0, 2)


def test_a_colorbar_replaces_cla():
    assert plt.colorbar(plt.imshow([[1]])).ax.cla.__name__ == private.COLORBAR_CLEARING


def test_a_dry_run_is_told_from_a_real_one():
    runs = []
    plt.gcf().canvas.mpl_connect(
        "draw_event", lambda e: runs.append(private.is_dry_run(e.renderer))
    )
    plt.savefig("a.png", bbox_inches="tight")
    assert runs[:2] == [True, False]
