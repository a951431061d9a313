import matplotlib
import matplotlib.pyplot as plt
import pytest

import mpltracker

matplotlib.use("agg")


@pytest.fixture(autouse=True)
def clean_slate(tmp_path, monkeypatch):
    """Give each test a folder, default rcParams and a tracker of its own, switched off."""
    monkeypatch.chdir(tmp_path)
    with matplotlib.rc_context(), mpltracker.track() as tracker:
        tracker.stop()
        yield
        mpltracker.stop()
    plt.close("all")
