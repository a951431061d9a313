import matplotlib.pyplot as plt
import numpy as np
import pytest
from figures import differing, pixels, record, recorded_with_picture

import mpltracker
from mpltracker._document.reader import Recording

DATA = """
import seaborn as sns
mass = np.random.default_rng(1).lognormal(size=60)
table = dict(data={"day": np.repeat(["Mon", "Tue", "Wed"], 20), "mass": mass}, x="day", y="mass")
"""
PATCHES_AFTER_LINES = {
    "boxplot": "sns.boxplot(**table)",
    "boxplot without fill": "sns.boxplot(**table, fill=False, notch=True)",
    "catplot": "sns.catplot(**table, kind='box')",
    "bars over their errors": "plt.bar([1, 2], [3, 4], yerr=1, capsize=4, error_kw={'zorder': 0})",
}


@pytest.mark.parametrize("name", PATCHES_AFTER_LINES)
def test_a_patch_that_follows_a_line_of_its_group_keeps_its_own_outline(name):
    recording = Recording(record(DATA + PATCHES_AFTER_LINES[name]))
    marks = [recording.resolve(o) for _, o in recording.outputs() if o["type"] == "paths"]
    stored = np.concatenate([np.ravel(mark["outlines"]["y"].get("data", [])) for mark in marks])
    axes = plt.gca()
    corners = [
        (patch.get_transform() - axes.transData).transform(patch.get_path().vertices)
        for patch in axes.patches
    ]
    for points in corners:
        assert any(
            np.allclose(points[:4, 1], stored[start : start + 4])
            for start in range(len(stored) - 3)
        )


@pytest.mark.parametrize("name", PATCHES_AFTER_LINES)
def test_such_a_figure_is_rebuilt_exactly(name):
    text, expected = recorded_with_picture(DATA + PATCHES_AFTER_LINES[name])
    assert differing(pixels(mpltracker.get_fig(text)), expected) == 0
