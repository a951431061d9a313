import warnings

import numpy as np
import pytest
import seaborn as sns
from figures import FIXTURES, differing, pixels, record

import mpltracker
from mpltracker._document.reader import Recording
from mpltracker._rebuild.lost_patches import false_marks


def test_a_box_plot_that_was_saved_with_false_marks_is_rebuilt_from_its_calls():
    mass = np.random.default_rng(1).lognormal(size=60)
    table = {"day": np.repeat(["Mon", "Tue", "Wed"], 20), "mass": mass}
    expected = pixels(sns.boxplot(table, x="day", y="mass").figure)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "It was recorded with matplotlib")
        rebuilt = mpltracker.get_fig(FIXTURES / "version-2-lost-boxes.mpl")
    assert differing(pixels(rebuilt), expected) == 0


@pytest.mark.parametrize(
    "source",
    [
        "plt.plot([1, 2, 1], path_effects=[pe.withStroke(linewidth=4, joinstyle='miter')])",
        "plt.fill([0, 1, 1], [0, 0, 1], closed=False, path_effects=[pe.Stroke(), pe.Normal()])",
        "plt.errorbar([1, 2], [3, 4], 0.5, fmt='o-', capsize=3, solid_joinstyle='miter')",
        "plt.stem([1, 2, 3], markerfmt='o-')",
        "plt.boxplot([[1, 2, 3, 9], [2, 3, 4]], patch_artist=True)",
    ],
)
def test_marks_that_rightly_share_their_points_are_not_taken_for_false(source):
    recording = Recording(record(f"import matplotlib.patheffects as pe\n{source}"))
    marks = [recording.resolve(o) for _, o in recording.outputs() if o["type"] == "paths"]
    assert false_marks(sorted(marks, key=lambda mark: mark["order"])) == []
