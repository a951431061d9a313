import gc
import weakref

import matplotlib.pyplot as plt
import numpy as np
import pytest
from figures import differing, pixels

import mpltracker
from mpltracker._api.figures import MOST_CLOSED

COUNT = MOST_CLOSED + 4


@pytest.fixture
def loop():
    """Draw and close figures. Return the tracker, each figure's pixels, and the first Axes."""
    references, pictures, kept = [], [], []
    with mpltracker.track() as tracker:
        for n in range(COUNT):
            plt.rcParams["lines.linewidth"] = 1.5 + n % 2
            figure, axes = plt.subplots(figsize=(2, 2))
            [line] = axes.plot(np.ma.masked_equal(np.arange(30.0) * n, 4), label=f"run {n}")
            line.set_color(f"C{n}")
            pictures.append(pixels(figure))
            plt.close(figure)
            references.append(weakref.ref(figure))
            kept += [axes] * (n == 0)
        gc.collect()
        assert [each() is None for each in references[:4]] == [False, True, True, False]
        yield tracker, pictures, kept[0]


@pytest.mark.parametrize("outputs", [True, False])
def test_old_closed_figures_are_let_go_and_still_saved(loop, outputs):
    tracker, pictures, _ = loop
    text = tracker.save(outputs=outputs)
    assert [each.name for each in mpltracker.get_series(text)] == [f"run {n}" for n in range(COUNT)]
    for n in (1, 2, 3):
        assert differing(pixels(mpltracker.get_fig(text, figure=n)), pictures[n]) == 0


def test_a_figure_that_the_program_kept_can_still_be_changed(loop):
    tracker, _, axes = loop
    axes.set_title("later")
    assert tracker.get_fig(figure=0).axes[0].get_title() == "later"
