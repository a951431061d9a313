import matplotlib.pyplot as plt
import pytest
from figures import calls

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
