import random
import runpy
from pathlib import Path

import matplotlib
import matplotlib.pyplot as plt
import pytest
from catalogue import CATALOGUE
from catalogue_figures import drawn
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


def run_script(text):
    """Return the script of a recording, after running it."""
    plt.close("all")
    mpltracker.to_script(text, "figure.py")
    runpy.run_path("figure.py")
    return Path("figure.py").read_text("utf-8")


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    "name",
    [
        *random.Random(0).sample(sorted(CATALOGUE), 16),
        *(f"seaborn.{name}" for name in ("histplot", "kdeplot", "pairplot", "objects.Line")),
    ],
)
def test_the_script_of_a_catalogue_figure_draws_the_same_pixels(name):
    with drawn(name) as figure:
        text, expected = mpltracker.save(figure=figure), pixels(figure)
    run_script(text)
    assert differing(pixels(plt.gcf()), expected) == 0


QUANTITIES = "import astropy.units as u, astropy.visualization as av\nwith av.quantity_support(): "
UNUSUAL_DATA = {
    "an axis with a unit": QUANTITIES + "plt.plot([1, 2] * u.s, [5, 3] * u.m, yunits=u.cm)",
    "Decimal": "from decimal import Decimal; plt.plot([Decimal('1.1'), Decimal('2.5')])",
    "Fraction": "from fractions import Fraction; plt.bar([1, 2], [Fraction(1, 3), Fraction(2)])",
    "many dates": """import datetime as d
start = d.datetime(2024, 1, 1, tzinfo=d.timezone(d.timedelta(hours=2)))
plt.plot([start + d.timedelta(hours=n) for n in range(5000)], np.arange(5000) % 700)""",
}


@pytest.mark.filterwarnings("ignore:.*non-interactive")
@pytest.mark.parametrize("name", UNUSUAL_DATA)
def test_unusual_data_give_a_short_script_with_the_same_pixels(name):
    text, expected = recorded_with_picture(UNUSUAL_DATA[name])
    assert len(run_script(text).splitlines()) < 100
    assert differing(pixels(plt.gcf()), expected) == 0


@pytest.mark.filterwarnings("ignore:.*non-interactive")
def test_what_a_script_cannot_repeat_is_named_at_its_top():
    text = record("plt.plot([1, 2]); plt.gca().xaxis.set_major_formatter(lambda x, n: f'{x} h')")
    with pytest.warns(UserWarning, match="set_major_formatter"):
        heading = run_script(text).split("\n\n")[0]
    assert heading.startswith("# The picture may differ")
    assert "set_major_formatter" in heading


def test_a_call_that_changes_nothing_is_dropped():
    script = mpltracker.to_script(record("plt.plot([1, 2]); plt.gca().set_xlabel('')"))
    assert "xlabel" not in script


@pytest.mark.filterwarnings("ignore")
def test_a_figure_that_came_through_pickle_has_a_script_and_a_table():
    text, expected = recorded_with_picture("""import pickle
first = plt.figure(); plt.errorbar([1, 2], [2, 1], 0.25)
pickle.loads(pickle.dumps(first)).axes[0].set_title("copy"); plt.close(first)""")
    run_script(text)
    # An older matplotlib puts text on whole pixels, so a copied label can land on the next one.
    most = 20 if matplotlib.__version_info__ >= (3, 11) else 150
    assert differing(pixels(plt.gcf()), expected) < most
    assert mpltracker.get_data_table(text)["y_error"].tolist() == [0.25, 0.25]
