"""Compact recordings, and pictures that are sent ahead of their recording."""

import json

import matplotlib.pyplot as plt
import nbformat
import numpy as np
import pytest
from figures import pixels
from nbclient import NotebookClient

import mpltracker
from mpltracker._document import MIME_TYPE

DATA = {
    "plt": plt,
    "samples": np.random.default_rng(0).normal(size=100_000),
    "grid": np.meshgrid(np.linspace(0, 3, 301), np.linspace(0, 2, 205)),
}
SUMMARIES = [
    "plt.hist([samples, samples[::2] + 1], 20, label=['a', 'b']); plt.legend()",
    "plt.hist2d(samples, samples[::-1]); plt.colorbar()",
    "plt.hexbin(samples, samples[::-1], gridsize=9)",
    "plt.psd(samples)",
]


@pytest.fixture
def shown(shell):
    """Return a function that gives a cell's recording, under some settings."""
    mpltracker.load_ipython_extension(shell)

    def recording(source, compact=False, limit=32):
        shell.run_line_magic("config", f"MPLTrackerDisplay.compact = {compact}")
        shell.run_line_magic("config", f"MPLTrackerDisplay.max_megabytes = {limit}")
        plt.close("all")
        exec(source, {**DATA})
        return shell.display_formatter.format(plt.gcf())[0].get(MIME_TYPE)

    yield recording
    recording("plt.plot()")
    mpltracker.unload_ipython_extension(shell)


@pytest.mark.parametrize("source", SUMMARIES)
def test_a_compact_recording_has_the_same_picture_and_table(source, shown):
    whole, compact = shown(source), shown(source, compact=True)
    expected = pixels(plt.gcf()).astype(int)
    assert len(json.dumps(compact)) < len(json.dumps(whole)) / 20
    tables = [mpltracker.get_data_table(each) for each in (whole, compact)]
    assert tables[0].pformat(-1, -1) == tables[1].pformat(-1, -1)
    with pytest.warns(UserWarning, match="not in this compact recording"):
        assert np.abs(pixels(mpltracker.get_fig(compact)) - expected).max() <= 2
    with pytest.warns(UserWarning, match="not in this compact recording"):
        assert "compact recording" in mpltracker.to_script(compact)


@pytest.mark.parametrize("options", ["", "rcount=7, ccount=9", "rstride=30"])
def test_the_table_of_a_compact_surface_holds_the_corners_that_matplotlib_draws(options, shown):
    source = f"x, y = grid; plt.axes(projection='3d').plot_surface(x, y, x * y, {options})"
    table = mpltracker.get_data_table(shown(source, compact=True))
    rows, columns = (len(set(table[name])) for name in "yx")
    assert (rows - 1) * (columns - 1) == len(plt.gca().collections[0].get_paths())
    assert len(table) == rows * columns
    assert np.array_equal(table["z"], table["x"] * table["y"])


def test_a_compact_surface_is_drawn_by_its_script_and_refitted(shown):
    source = "x, y = grid; plt.axes(projection='3d').plot_surface(x, y, x * y, cmap='viridis')"
    compact = shown(source, compact=True)
    expected = pixels(plt.gcf()).astype(int)
    with pytest.warns(UserWarning, match="not in this compact recording"):
        script = mpltracker.to_script(compact)
    plt.close("all")
    exec(script.replace("plt.show()", ""), {})
    assert (np.abs(pixels(plt.gcf()) - expected) > 32).mean() < 0.001
    with pytest.warns(UserWarning, match="not in this compact recording"):
        assert mpltracker.refit(compact, width=4).get_figwidth() == 4


def test_inputs_that_are_shown_or_small_stay(shown):
    source = "plt.plot(samples); plt.hist(samples[:500]); plt.contourf(grid[0] * grid[1])"
    assert shown(source, compact=True) == shown(source)


def test_a_recording_above_the_limit_becomes_compact_if_that_fits(shown, capsys):
    source = "plt.hist(samples)"
    assert shown(source, limit=0.5) == shown(source, compact=True)
    assert "does not show are left out" in capsys.readouterr().err
    assert shown(f"{source}; plt.plot(samples)", limit=0.5) is None
    assert "only a picture" in capsys.readouterr().err


def test_a_large_output_starts_as_a_picture_and_ends_whole(monkeypatch):
    monkeypatch.delenv("MPLBACKEND", raising=False)
    plot = "figure = plt.figure(); plt.plot(y)"
    sources = [
        "%load_ext mpltracker\nimport matplotlib.pyplot as plt, numpy as np, ipywidgets\n"
        "from IPython.display import clear_output; y = np.random.rand(200_000)",
        f"{plot}; plt.show(); print('after')",
        f"{plot}; plt.close(); figure",
        f"clear_output(wait=True); {plot};",
        f"with ipywidgets.Output(): {plot}; plt.show()",
    ]
    sent = [[] for _ in sources]

    class Client(NotebookClient):
        def process_message(self, message, cell, index):
            if "image/png" in (data := message["content"].get("data", ())):
                sent[index].append((message["msg_type"], MIME_TYPE in data))
            return super().process_message(message, cell, index)

    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources)))
    client = Client(notebook, kernel_name="python3", timeout=120)
    # While nbclient imitates an Output widget, it can miss the kernel's reply until the timeout.
    client.widget_registry = {}
    cells = client.execute().cells
    assert sent[1:] == [
        [("display_data", False), ("update_display_data", True)],
        [("execute_result", True)],
        [("display_data", True)],
        [("display_data", True)],
    ]
    assert [each.output_type for each in cells[1].outputs] == ["display_data", "stream"]
    assert cells[1].outputs[0] == cells[3].outputs[0]
