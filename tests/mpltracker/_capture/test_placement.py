"""What an artist's transform says about its motion equals what drawing it again shows."""

import matplotlib.pyplot as plt
import numpy as np
import pytest
from catalogue_figures import drawn, random_surroundings
from figures import record

import mpltracker
from mpltracker._capture import motion, placement, walk
from mpltracker._document.reader import Recording

NAMES = [
    "Axes.axhspan",
    "Axes.bar_label",
    "Axes.boxplot",
    "Axes.clabel",
    "Axes.errorbar",
    "Axes.fill_between",
    "Axes.hexbin",
    "Axes.pie",
    "Axes.scatter",
    "Axes.step",
    "Axes.text",
    "pandas.parallel_coordinates",
    "seaborn.heatmap",
]
ODD = """
import types
from matplotlib.transforms import ScaledTranslation, offset_copy
ax = plt.gca(); figure = ax.figure
ax.plot([1, 2], [1, 2]); ax.plot([1, 2], [2, 1], "C0"); ax.plot([1, 3], [2, 2], "C0", dashes=[3, 1])
ax.plot([1, 3], [1, 1], "C0o"); ax.plot([1, 3], [3, 3], "C0o", fillstyle="left")
ax.plot([1, 2], [1, 2], transform=offset_copy(ax.transData, figure, 5, 5, "points"))
ax.text(1, 1, "shifted", transform=offset_copy(ax.transData, figure, 5, 5, "points"))
ax.text(0, 0, "placed", transform=figure.dpi_scale_trans + ScaledTranslation(2, 2, ax.transData))
ax.text(2, 0.5, "blended", transform=ax.get_xaxis_transform(), bbox={})
ax.annotate("offset", (2, 2), (5, 5), textcoords="offset points"); ax.annotate("data", (2, 2), (1, 3))
ax.spines["left"].set_position(("data", 2)); ax.spines["bottom"].set_bounds(1, 2)
ax.set_yticks([1, 2, 3]); ax.set_xticks([1, 2, 3])
label = ax.get_xticklabels()[1]
label.set_x = types.MethodType(lambda self, x: plt.Text.set_x(self, x + 0.3), label)
"""


def marks(figure):
    recording = Recording(mpltracker.save(figure=figure))
    return [recording.resolve(each) for _, each in recording.outputs() if each["type"] != "series"]


def assert_close(one, other):
    if isinstance(one, dict):
        assert one.keys() == other.keys()
        for key in one:
            assert_close(one[key], other[key])
    elif np.asarray(one, object).size and isinstance(np.asarray(one, object).flat[0], int | float):
        np.testing.assert_allclose(one, other, rtol=1e-6, atol=2e-4)
    elif isinstance(one, list):
        for pair in zip(one, other, strict=True):
            assert_close(*pair)
    else:
        assert np.array_equal(one, other)


def assert_same_when_drawn_again(figure, monkeypatch):
    known = marks(figure)
    monkeypatch.setattr(placement, "_BY_CLASS", {})
    monkeypatch.setattr(walk, "line_style", lambda _: None)
    assert_close(known, marks(figure))


@pytest.mark.parametrize(("seed", "name"), list(enumerate(NAMES)))
def test_a_figure_of_the_catalogue(seed, name, monkeypatch):
    with drawn(name, {**random_surroundings(seed), "layout": None}) as figure:
        assert_same_when_drawn_again(figure, monkeypatch)


def test_unusual_transforms_and_similar_lines(monkeypatch):
    record(ODD)
    assert_same_when_drawn_again(plt.gcf(), monkeypatch)


def test_lines_that_share_a_style_are_drawn_only_once(monkeypatch):
    styles, usual = [], walk._draw_style
    monkeypatch.setattr(walk, "_draw_style", lambda *args: styles.append(usual(*args)))
    record("for n in range(10): plt.plot([n, 1], [0, n], 'k' if n % 2 else 'ro')")
    assert len(styles) == 2


def test_ordinary_artists_are_drawn_only_once(monkeypatch):
    redrawn = []
    monkeypatch.setattr(motion, "_redraw", lambda unit, _: redrawn.append(unit.artist))
    record(
        "plt.bar(['a', 'b'], [1, 2], yerr=0.1); plt.scatter([0, 1], [1, 2]); plt.title('t');"
        "plt.annotate('n', (0, 1)); plt.xticks([0, 1]); plt.xlabel('x'); plt.grid(); plt.axhline(1)"
    )
    assert redrawn == []
