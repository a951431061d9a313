import io
from pathlib import Path

import matplotlib.pyplot as plt
import pytest

import mpltracker


def test_savefig_writes_that_figure_alone_and_goes_on_recording():
    mpltracker.start()
    first = plt.figure()
    plt.plot([1, 2], [3, 4])
    plt.figure()
    plt.plot([5, 6], [7, 8])
    first.savefig("first.mpl", dpi=300, bbox_inches="tight", transparent=True)
    plt.plot([9], [10])
    plt.savefig(Path("second.MPL"))
    assert [list(y) for _, y in mpltracker.get_data("first.mpl")] == [[3, 4]]
    assert [list(y) for _, y in mpltracker.get_data("second.MPL")] == [[7, 8], [10]]
    assert mpltracker.get_fig("first.mpl").get_facecolor() == first.get_facecolor()


@pytest.mark.parametrize("stream", [io.BytesIO, io.StringIO])
def test_savefig_writes_to_an_open_file(stream):
    mpltracker.start()
    plt.plot([1, 2], [3, 4])
    plt.savefig(file := stream(), format="mpl")
    file.seek(0)
    assert mpltracker.get_data(file)[0][1] == [3, 4]


def test_without_a_recorder_the_error_says_what_to_do():
    plt.plot([1, 2])
    with pytest.raises(mpltracker.InputError, match=r"mpltracker\.start\(\)"):
        plt.savefig("figure.mpl")
    assert not Path("figure.mpl").exists()
