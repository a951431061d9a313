import runpy
from pathlib import Path

import matplotlib.pyplot as plt
import pytest
from figures import PROGRAMS, VALUES, differing, pixels, record, recorded_with_picture

import mpltracker


@pytest.mark.filterwarnings("ignore:.*(non-interactive|Overwriting the cmap)")
@pytest.mark.parametrize("name", PROGRAMS | VALUES)
def test_a_script_draws_the_same_pixels(name):
    text, expected = recorded_with_picture((PROGRAMS | VALUES)[name])
    mpltracker.to_script(text, "figure.py")
    assert "mpltracker" not in Path("figure.py").read_text("utf-8")
    runpy.run_path("figure.py")
    assert differing(pixels(plt.gcf()), expected) == 0


def test_a_script_reads_as_a_person_would_write_it():
    script = mpltracker.to_script(
        record("""import pandas as pd, seaborn as sns
frame = pd.DataFrame({"mass": np.arange(300) / 7, "kind": list("abc") * 100})
sns.scatterplot(frame, x="mass", y="kind")""")
    )
    _, data, calls = script.split("\n\n")
    assert max(map(len, script.splitlines())) <= 100
    assert data.startswith("x = np.array(")
    assert "x=x, y=y" in calls
    assert len(calls.splitlines()) < 40
