import astropy.units as u
import numpy as np
import pytest
from figures import FIXTURES, record
from matplotlib.colors import to_hex

import mpltracker


def figure_of(calls):
    return record(f"ax = plt.subplots()[1]; {calls}")


def test_each_source_has_its_colour_and_its_key_and_the_limits_widen():
    old = figure_of("ax.plot([1, 2], [3, 4], label='flux'); ax.set_xlim(1, 2); ax.legend()")
    new = figure_of("ax.plot([5, 9], [30, 40], label='flux'); ax.legend()")
    with mpltracker.track() as tracker:
        [axes] = mpltracker.overlay([old, new], names=["2025", "2026"]).axes
    assert len({to_hex(line.get_color()) for line in axes.lines}) == 2
    keys = [text.get_text() for text in axes.get_legend().get_texts()]
    assert keys == ["2025: flux", "2026: flux"]
    assert axes.viewLim.contains(1, 3)
    assert axes.viewLim.contains(9, 40)
    series = mpltracker.get_series(tracker)
    assert {each.name: each.columns["y"].tolist() for each in series} == {
        keys[0]: [3, 4],
        keys[1]: [30, 40],
    }


@pytest.mark.parametrize(("label", "first", "other"), [("z", "km", "m"), ("T", "K", "deg_C")])
def test_data_are_drawn_in_the_first_unit(label, first, other):
    sources = [
        figure_of(f"ax.plot([10, 20]); ax.set_ylabel('{label} [{n}]')") for n in (first, other)
    ]
    [axes] = mpltracker.overlay(sources).axes
    line = axes.lines[1]
    drawn = (line.get_transform() - axes.transData).transform(line.get_xydata())[:, 1]
    assert drawn == pytest.approx(u.Unit(other).to(first, [10, 20], u.temperature()))
    assert axes.get_ylabel() == f"{label} [{first}]"


def test_one_known_unit_gives_a_warning():
    sources = [figure_of("ax.plot([1, 2]); ax.set_ylabel('z [m]')"), figure_of("ax.plot([1, 2])")]
    with pytest.warns(UserWarning, match="only one of the two units is known"):
        mpltracker.overlay(sources)


@pytest.mark.parametrize(
    ("calls", "reason"),
    [
        ("ax.plot([1, 2]); ax.set_ylabel('Mass [kg]')", "is in kg, and that of the first is in m"),
        ("ax.plot(np.array(['2024', '2025'], 'M8[D]'), [1, 2])", "its x axis has dates"),
        ("ax.bar(['p', 'q'], [1, 2])", "its x axis has categories"),
        ("ax.imshow(np.eye(2))", "shows values as colours"),
        ("ax.twinx()", "it has 2 Axes"),
        ("ax.remove(); plt.polar([1, 2])", "its Axes is polar"),
    ],
)
def test_axes_that_cannot_be_compared_are_refused(calls, reason):
    first = figure_of("ax.plot([1, 2]); ax.set_ylabel('Height [m]')")
    with pytest.raises(mpltracker.InputError, match=reason):
        mpltracker.overlay([first, figure_of(calls)])


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("name", ["original", "version-2"])
def test_a_file_of_every_version_can_be_drawn_over_itself(name):
    file = FIXTURES / f"{name}.mpl"
    lines = mpltracker.get_fig(file).axes[0].lines
    both = mpltracker.overlay([file, file]).axes[0].lines
    np.testing.assert_equal([n.get_xydata() for n in both], [n.get_xydata() for n in lines] * 2)
