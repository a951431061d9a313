import io
import json
from pathlib import Path

import pytest
from figures import FIXTURES, record

import mpltracker


def test_every_kind_of_load_gives_the_same():
    text = record("plt.plot([1, 2], [3, 4])")
    indented = json.dumps(json.loads(text), indent=2, sort_keys=True).replace("\n", "\r\n")
    Path("A.MPL").write_bytes(indented.encode("utf-16"))
    Path("marked.mpl").write_bytes(text.encode("utf-8-sig"))
    loads = [text, json.loads(text), io.StringIO(text), "A.MPL", Path("marked.mpl")]
    for load in (*loads, mpltracker.MPLTracker(text)):
        assert mpltracker.get_data(load) == [[[1, 2], [3, 4]]]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "is empty"),
        ('{"format": "mpltracker", "calls": [{"obj', "cut off"),
        ("restart;\nf := x -> x^2;", "Maple"),
        ("<!DOCTYPE html>", "web page"),
        ("version https://git-lfs.github.com/spec/v1", "Git LFS"),
        ('{"format": "mpltracker", "version": 4, "calls": []}', "version 4"),
        ('{"cells": []}', "not an mpltracker recording"),
        ("[" * 5000 + "]" * 5000, "nested"),
    ],
    ids=range(8),
)
def test_a_foreign_file_names_its_fault(content, cause):
    Path("bad.mpl").write_text(content)
    with pytest.raises(ValueError, match=f"bad.mpl.*{cause}"):
        mpltracker.get_fig("bad.mpl")


def test_the_fixtures_open_whole():
    found = mpltracker.get_series(FIXTURES / "version-1.mpl")
    assert [s.call for s in found] == [
        "plot",
        "errorbar",
        "imshow",
        "bar",
        "pcolormesh",
        "tripcolor",
    ]
    figure = mpltracker.get_fig(FIXTURES / "original.mpl")
    assert figure.axes[1].get_yscale() == "log"
    assert figure.axes[0].lines[0].get_xdata().tolist() == [1, 2, 3, 4]


@pytest.mark.filterwarnings("ignore:.*was recorded with")
def test_the_fixture_of_format_version_2_opens_whole():
    table = mpltracker.get_data_table(FIXTURES / "version-2.mpl")
    assert table["tip"][:6].tolist() == [3, 5, 7, 4, 6, 8]
    assert table["Flux"][6:].tolist() == [1, 4, 9]
    _, months = mpltracker.get_fig(FIXTURES / "version-2.mpl").axes
    assert months.lines[0].get_ydata().tolist() == [1, 4, 9]


def test_the_packed_fixtures_of_format_version_2_open_whole():
    line, image = mpltracker.get_series(FIXTURES / "version-2-axes.mpl")
    assert [list(values) for values in line.columns.values()] == [[1, 2], [3, 4], [5, 6]]
    assert image.columns["value"].ravel().tolist() == [1, 2, 3, 4]
    table = mpltracker.get_data_table(FIXTURES / "version-2-animation.mpl")
    assert table["frame"].tolist() == [0, 0, 1, 1, 2, 2]
    assert table["y"].tolist() == [0, 0, 1, -1, 2, -2]


@pytest.mark.filterwarnings("ignore:.*was recorded with")
def test_the_fixture_with_short_lists_and_a_stretch_rebuilds():
    above, below = mpltracker.get_fig(FIXTURES / "version-2-lists.mpl").axes
    assert above.images[0].norm([2.25]).tolist() == [0.5]
    assert str(below.lines[0].get_xdata()[25]) == "2024-01-02 01:00:00"
    assert [line.get_ydata()[9] for line in below.lines] == [9, 0.5]
    assert below.collections[0].get_segments()[7].tolist() == [[19723, 7], [19724, 7]]
    assert below.collections[0].get_colors()[7].tolist() == [0, 0, 1, 1]


def test_the_fixture_of_format_version_3_opens_whole():
    _, line, surface, bins = mpltracker.get_series(FIXTURES / "version-3.mpl")
    assert line.columns["y"].tolist() == [n**2 for n in range(1, 80, 2)]
    assert surface.columns["z"].ravel().tolist() == [x * y for y in range(5) for x in range(8)]
    assert bins.columns["count"].tolist() == [5000] * 4
    with pytest.warns(UserWarning, match="compact recording"):
        figure = mpltracker.get_fig(FIXTURES / "version-3.mpl")
    assert figure.axes[0].lines[1].get_ydata()[2] == 25
