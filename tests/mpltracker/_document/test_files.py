from pathlib import Path

import pytest
from figures import record

import mpltracker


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
