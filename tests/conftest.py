import builtins

import matplotlib
import matplotlib.pyplot as plt
import pytest
from IPython.core.interactiveshell import InteractiveShell

import mpltracker
from mpltracker._record.rc import color_codes
from mpltracker._record.styles import styled

matplotlib.use("agg")


@pytest.fixture(autouse=True)
def clean_slate(tmp_path, monkeypatch):
    """Give each test a folder, default rcParams and a tracker of its own, switched off."""
    monkeypatch.chdir(tmp_path)
    # seaborn, and the scripts of its figures, change what colours such as "k" mean.
    with styled(color_codes()), matplotlib.rc_context(), mpltracker.track() as tracker:
        tracker.stop()
        yield
        mpltracker.stop()
    plt.close("all")


@pytest.fixture(scope="session")
def shell():
    shell = InteractiveShell()
    # astropy would take this name for a sign that it runs in that shell.
    del builtins.__IPYTHON__
    return shell
