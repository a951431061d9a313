"""A figure with batches of lines has the recording that it has when each line is read by itself."""

import os
import random
from dataclasses import replace

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from matplotlib.lines import Line2D

import mpltracker
from mpltracker import _data
from mpltracker._capture import walk
from mpltracker._data import classify
from mpltracker._data.figure_data import series_rule

ROUNDS = int(os.environ.get("MPLTRACKER_FUZZ", 400)) // 40
DAYS = np.datetime64("2024-01-01") + np.arange(4)

#: Each returns the x and the y of one line, from four random numbers.
SHAPES = {
    "level": lambda r: ([r[0], r[0] + 0.1], [r[1], r[1]]),
    "upright": lambda r: ([r[0], r[0]], [r[1], r[2]]),
    "sloped": lambda r: (r[:2], r[2:]),
    "curve": lambda r: (np.arange(4), r),
    "ragged": lambda r: (r[: 3 + (r[0] > 0)], r[::-1][: 3 + (r[0] > 0)]),
    "point": lambda r: (r[0], r[1]),
    "dated": lambda r: (DAYS, r),
    "named": lambda r: (pd.Series(np.arange(4.0), name="time"), pd.Series(r, name="mass")),
}
STYLES = {
    "red": {"c": "r"},
    "marked": {"c": "r", "marker": "o"},
    "markers": {"c": "g", "marker": "s", "ls": ""},
    "cycled": {},
}

#: Lines that a rule singles out. They are drawn among the others, in the same style.
ODD_LINES = {
    "repeat": lambda last: [last],
    "blank": lambda _: [([np.nan, np.nan], [1.5, y]) for y in (1.75, 2.0)],
    "gap": lambda _: [([0.5, 1.0, 2.0, 3.0], [1.5, np.nan, 2.5, 0.25])],
    "guides": lambda _: [([-50.0, 50.0], [0.125, 0.125]), ([-60.0, 60.0], [0.25, 0.25])],
    "diagonal": lambda _: [([-1.0, 1.0], [-1.0, 1.0])],
    "rug": lambda _: [([x / 10, x / 10], [-9.0, -7.0]) for x in range(6)],
    "outlier": lambda _: [([0.0, 1.0], [0.0, 1000.0])],
    "low marks": lambda _: [(np.arange(4), -0.01 - np.arange(4) / n) for n in (900, 800, 700)],
}

#: Each adds something to an Axes, given the x and the y of one of its last lines, and that line.
SURROUNDINGS = {
    "data": lambda ax, *_: ax.plot([-3, 0, 3], [1, 0, 2], "b", label="data"),
    "ticks": lambda ax, *_: ax.plot([0, 1, 2], [-8.5, -8.5, -8.5], "k|"),
    "band": lambda ax, *_: ax.fill_between([0, 1, 2, 3], -5, [5, 6, 5, 6]),
    "reference": lambda ax, *_: ax.axhline(0.5),
    "errors": lambda ax, *_: ax.errorbar([0, 1], [1, 2], 0.5, c="k"),
    "labels": lambda ax, *_: ax.set(xlabel="Time (s)", ylabel="Flux [Jy]"),
    "categories": lambda ax, *_: ax.set_xticks([0, 1, 2, 3], list("abcd")),
    "scaled": lambda ax, *_: ax.yaxis.set_major_formatter(lambda value, _: f"{value * 1000:g}"),
    "proxy": lambda ax, *_: ax.legend([Line2D([], [], c="r")], ["proxy"], title="kind", loc=1),
    "first key": lambda ax, *_: ax.legend(ax.lines[:1], ["first"], loc=1),
    "figure key": lambda ax, *_: ax.figure.legend(ax.lines[:1], ["first"]),
    "late key": lambda ax, _, line: ax.legend([line], ["late"], loc=1),
    "label": lambda ax, _, line: line.set_label("special"),
    "thick": lambda ax, _, line: line.set_linewidth(4),
    "hidden": lambda ax, _, line: line.set_visible(False),
    "text": lambda ax, _, line: ax.text(*line.get_xydata()[0], "here"),
    "highlight": lambda ax, xy, _: ax.plot(*xy, "m", lw=3),
    "inset": lambda ax, xy, _: ax.inset_axes([0.6, 0.6, 0.3, 0.3]).plot(*xy),
    "panel": lambda ax, xy, _: ax.figure.add_axes([0.92, 0.1, 0.05, 0.8]).plot(*xy),
}

CHOSEN = [
    ("curve", "red", ["repeat"], ["first key", "highlight"]),
    ("curve", "cycled", [], ["figure key", "reference"]),
    ("curve", "markers", ["low marks"], ["data"]),
    ("ragged", "red", ["gap"], ["proxy", "label"]),
    ("sloped", "red", ["blank", "diagonal"], ["data", "late key"]),
    ("sloped", "red", ["rug", "outlier"], []),
    ("level", "red", ["guides"], ["data"]),
    ("point", "markers", [], ["text"]),
]


def random_case(seed):
    chance = random.Random(seed)
    shape, style = chance.choice(list(SHAPES)), chance.choice(list(STYLES))
    odd = chance.sample(list(ODD_LINES), chance.randrange(4)) if shape != "dated" else ["repeat"]
    return shape, style, odd, chance.sample(list(SURROUNDINGS), chance.randrange(4))


def draw_many(shape, style, odd_lines, surroundings):
    lines = [SHAPES[shape](row) for row in np.random.default_rng(0).normal(size=(260, 4))]
    for name in odd_lines:
        lines[-5:-5] = ODD_LINES[name](lines[-8])
    ax = plt.gca()
    ax.set_prop_cycle(color=["r", "c"])
    artists = [ax.plot(*line, **STYLES[style])[0] for line in lines]
    for name in surroundings:
        SURROUNDINGS[name](ax, lines[-2], artists[-2])


def saved():
    return mpltracker.gct().save(stop_intercept=False)


@pytest.fixture
def batch_sizes(monkeypatch):
    sizes, usual = [], _data.are_batches_intact

    def spy(data):
        sizes.extend(len(each.batch) for each in data.series if each.batch and usual(data))
        return usual(data)

    monkeypatch.setattr(_data, "are_batches_intact", spy)
    mpltracker.start()
    return sizes


@pytest.mark.parametrize("case", [*CHOSEN, *map(random_case, range(ROUNDS))], ids=str)
def test_batches_change_nothing_in_the_recording(case, monkeypatch):
    mpltracker.start()
    draw_many(*case)
    batched = saved()
    monkeypatch.setattr(walk, "line_style", lambda _: None)
    assert batched.splitlines() == saved().splitlines()


@pytest.mark.parametrize("name", SHAPES)
def test_most_of_the_later_lines_are_one_batch(name, batch_sizes):
    for row in np.random.default_rng(0).normal(size=(260, 4)):
        plt.plot(*SHAPES[name](row), "k.-")
    saved()
    assert len(batch_sizes) == 1
    assert batch_sizes[0] >= 50


def test_a_rule_that_changes_values_is_applied_to_every_line(batch_sizes, monkeypatch):
    def doubled(series):
        y = series.find("y")
        return series.replacing(y, replace(y, values=y.values.map(lambda array: 2 * array)))

    monkeypatch.setattr(classify, "RULES", (series_rule("a trial", doubled),))
    heights = np.random.default_rng(0).normal(size=(260, 4))
    plt.plot(heights.T, "k")
    [table] = mpltracker.get_data_tables(saved()).values()
    assert np.array_equal(table["y"], 2 * heights.ravel())
    assert batch_sizes == []
