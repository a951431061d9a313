import io
import json
from pathlib import Path

import matplotlib.pyplot as plt
import pytest
from figures import FIXTURES, calls, differing, pixels, record

import mpltracker


def test_start_resumes_and_saving_stops():
    tracker = mpltracker.start()
    plt.plot([1, 2], [3, 4])
    mpltracker.intercept(False)
    plt.xlabel("unseen")
    assert mpltracker.start() is tracker is mpltracker.gct()
    plt.title("seen")
    assert mpltracker.save("a.mpl") is None
    plt.ylabel("unseen")
    assert [command["func"] for command in tracker.commands] == ["figure", "plot", "title"]
    assert mpltracker.list_commands()[-2:] == ["plt.plot([1, 2], [3, 4])", "plt.title('seen')"]
    assert mpltracker.get_data("a.mpl") == [[[1, 2], [3, 4]]]


def test_pyplot_calls_go_to_the_tracker_of_the_current_figure():
    first, axes = mpltracker.figure(), mpltracker.axes()
    axes.plot([1], [2])
    plt.figure(first)
    plt.plot([3], [4])
    assert mpltracker.get_data() == [[[3], [4]]]
    assert mpltracker.gct(axes).get_data() == [[[1], [2]]]
    mpltracker.close(axes)
    mpltracker.close(first)
    assert plt.get_fignums() == []


def test_add_records_one_call_while_stopped():
    mpltracker.add(None, "plot", [1], [2])
    mpltracker.add(plt.gca(), "set_title", "T")
    assert [call["func"] for call in calls(mpltracker.save())][-2:] == ["plot", "set_title"]


def test_one_figure_or_calls_alone_can_be_saved():
    mpltracker.start()
    first = plt.figure()
    plt.plot([1], [2])
    plt.figure()
    plt.plot([3], [4])
    assert len(mpltracker.get_data()) == 2
    text = mpltracker.save(figure=first, outputs=False)
    assert "outputs" not in text
    assert mpltracker.get_data(text) == [[[1], [2]]]


def test_saving_nothing_says_why():
    with pytest.raises(ValueError, match="No figure has been recorded"):
        mpltracker.save()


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
        ('{"format": "mpltracker", "version": 3, "calls": []}', "version 3"),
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


def test_a_failed_save_leaves_the_old_file_whole():
    resource = pytest.importorskip("resource")
    Path("a.mpl").write_text("old")
    text = record("plt.plot([1])")
    usual = resource.getrlimit(resource.RLIMIT_FSIZE)
    # Writing then fails halfway, as it does on a full disk.
    resource.setrlimit(resource.RLIMIT_FSIZE, (len(text) // 2, usual[1]))
    try:
        with pytest.raises(OSError, match=r"too large.*a\.mpl"):
            mpltracker.MPLTracker(text).save("a.mpl")
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, usual)
    assert [(path.name, path.read_text()) for path in Path().iterdir()] == [("a.mpl", "old")]


@pytest.mark.filterwarnings("error")
def test_a_controller_changes_the_figure_and_its_log():
    controller = mpltracker.Controller(record("plt.plot([1, 2]); plt.title('T')"))
    controller.axes[0].lines[0].color = "b"
    assert (
        controller.figure.axes[0].lines[0].get_color() == controller.axes[0].lines[0].color == "b"
    )
    text = controller.to_json()
    assert (calls(text)[-1]["func"], calls(text)[-1]["args"]) == ("set_color", ["b"])
    assert differing(pixels(mpltracker.get_fig(text)), pixels(controller.figure)) == 0
    with pytest.raises(AttributeError, match="no property 'colour'"):
        controller.axes[0].lines[0].colour = "b"


def test_a_controller_takes_a_figure_from_before_tracking():
    plt.plot([1, 2], [3, 4])
    controller = mpltracker.Controller(plt.gcf())
    controller.axes[0].lines[0].color = "r"
    text = controller.to_json()
    assert mpltracker.get_series(text)[0].columns["y"].tolist() == [3, 4]
    with pytest.warns(UserWarning, match="copied from the recorded|left out"):
        rebuilt = mpltracker.get_fig(text)
    assert differing(pixels(rebuilt), pixels(controller.figure)) < 50
