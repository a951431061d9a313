from pathlib import Path

import pytest
from figures import FIXTURES, differing, pixels, record
from matplotlib.text import Text

import mpltracker


@pytest.fixture(autouse=True)
def files(clean_slate):
    sources = {
        "line": "plt.plot([1, 2], [30_000, 40_000], label='rise'); plt.ylabel('Flux [Jy]')",
        "bars": "plt.rc('font', size=20); plt.figure(); plt.bar(['p', 'q'], [1, 2]); plt.title('T')",
        "pair": "a, b = plt.subplots(2, sharex=True, height_ratios=[3, 1])[1]; a.plot([1, 5])",
    }
    for name, source in sources.items():
        Path(name).write_text(record(source))


def test_panels_are_axes_with_aligned_edges_and_one_font_size():
    figure = mpltracker.compose([["line", "bars"], ["pair", None]], width="183mm", font_size=7)
    line, bars, upper, lower = figure.axes
    assert line.bbox.intervaly == pytest.approx(bars.bbox.intervaly, abs=0.5)
    assert line.bbox.intervalx == pytest.approx(upper.bbox.intervalx, abs=0.5)
    assert {axes.get_yticklabels()[0].get_size() for axes in figure.axes} == {7}
    assert upper.bbox.height / lower.bbox.height == pytest.approx(3, rel=0.01)
    assert upper.get_shared_x_axes().joined(upper, lower)


def test_a_repeated_entry_spans_its_cells_and_letters_follow_reading_order():
    figure = mpltracker.compose([["line", "bars"], ["pair", "pair"]], labels="(a)")
    line, bars, upper, _ = figure.axes
    assert upper.bbox.intervalx == pytest.approx([line.bbox.x0, bars.bbox.x1], abs=0.5)
    texts = {text.get_text(): text for text in figure.findobj(Text)}
    a, b, c = (texts[f"({letter})"].get_window_extent() for letter in "abc")
    assert a.x1 < b.x0
    assert c.y1 < a.y0


def test_the_recording_has_the_sources_tables_and_rebuilds_the_picture():
    with mpltracker.track() as tracker:
        figure = mpltracker.compose([["line", "bars"]], labels=True)
    line, bars = mpltracker.get_data_tables(tracker).values()
    assert line["Flux"].tolist() == [30_000, 40_000]
    assert line["Flux"].unit == "Jy"
    assert bars["x"].tolist() == ["p", "q"]
    assert differing(pixels(mpltracker.get_fig(tracker)), pixels(figure)) == 0


@pytest.mark.filterwarnings("ignore")
def test_files_of_every_version_share_a_figure():
    row = [FIXTURES / f"{name}.mpl" for name in ("original", "version-1", "version-2")]
    count = sum(len(mpltracker.get_fig(file).axes) for file in row)
    assert len(mpltracker.compose([row]).axes) == count


@pytest.mark.parametrize(
    ("rows", "labels", "cause"),
    [
        (["line", "bars"], None, "takes rows"),
        ([["line", "bars"], ["pair"]], None, "differ in length"),
        ([["line", "bars", "line"]], None, "do not form a rectangle"),
        ([[None]], None, "at least one"),
        ([["line", "bars"]], ["only"], "There are 2 panels"),
    ],
)
def test_bad_input_is_named(rows, labels, cause):
    with pytest.raises(mpltracker.InputError, match=cause):
        mpltracker.compose(rows, labels=labels)
