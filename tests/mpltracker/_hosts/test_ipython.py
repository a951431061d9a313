"""What a real kernel puts in a notebook."""

import json
from pathlib import Path

import matplotlib.pyplot as plt
import nbformat
import pytest
from figures import PROGRAMS
from IPython.core.interactiveshell import InteractiveShell
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from nbclient import NotebookClient
from nbconvert import HTMLExporter, LatexExporter

import mpltracker
from mpltracker._document import MIME_TYPE

EXAMPLES = sorted((Path(__file__).parents[3] / "examples").glob("*.ipynb"))


def executed(notebook):
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("MPLBACKEND", raising=False)
        return NotebookClient(notebook, kernel_name="python3", timeout=120).execute()


def kinds(cell):
    """For each output: what it printed, or whether it has a picture and a recording."""
    return [
        output.text if "text" in output else ("image/png" in output.data, MIME_TYPE in output.data)
        for output in cell.outputs
    ]


BOTH, PICTURE = (True, True), (True, False)
PLOT = "plt.plot([1, 2]);"
CELLS = [
    ("%load_ext mpltracker\nimport matplotlib.pyplot as plt, mpltracker", []),
    (PLOT, [BOTH]),
    (f"{PLOT} plt.show(); {PLOT} plt.show()", [BOTH, BOTH]),
    (f"%reload_ext mpltracker\n%matplotlib inline\n{PLOT}", [BOTH]),
    (f"%load_ext autoreload\n%autoreload 2\n{PLOT} mpltracker.save('a.mpl')", [BOTH]),
    ("mpltracker.show('a.mpl')", [BOTH]),
    (f"mpltracker.stop(); {PLOT} plt.show(); mpltracker.start();", [PICTURE]),
    (PLOT, [BOTH]),
    (f"%mpltracker skip\n{PLOT} plt.show(); {PLOT}", [PICTURE, PICTURE]),
    (PLOT, [BOTH]),
    (f"%unload_ext mpltracker\n{PLOT}", [PICTURE]),
    (f"mpltracker.start(); {PLOT}", [BOTH]),
]


def test_each_figure_is_one_output_with_a_picture_and_a_recording():
    limited = f"%config MPLTrackerDisplay.max_megabytes = 0.001\n{PLOT}"
    sources = [*(source for source, _ in CELLS), limited]
    notebook = executed(
        nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources)))
    )
    assert [kinds(cell) for cell in notebook.cells[:-1]] == [expected for _, expected in CELLS]
    message, picture = kinds(notebook.cells[-1])
    assert picture == PICTURE
    assert "mpltracker.save(" in message
    assert "max_megabytes" in message
    # Converters know nothing of the recording, and take the picture.
    count = sum(len(expected) for _, expected in CELLS) + 1
    assert HTMLExporter().from_notebook_node(notebook)[0].count('src="data:image/png') == count
    assert len(LatexExporter().from_notebook_node(notebook)[1]["outputs"]) == count


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_an_example_runs_cleanly(example):
    cells = executed(nbformat.read(example, 4)).cells
    outputs = [output for cell in cells for output in cell.get("outputs", ())]
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
    pictures = [output.data for output in outputs if "image/png" in output.get("data", ())]
    assert pictures
    assert all(MIME_TYPE in data for data in pictures)


def test_loading_and_unloading_twice_leaves_everything_as_it_was():
    shell = InteractiveShell()
    formatter, plot = shell.display_formatter.mimebundle_formatter, Axes.plot
    formatter.for_type(Figure, earlier := lambda _: {"text/x-earlier": "kept"})
    for _ in range(2):
        mpltracker.load_ipython_extension(shell)
    figure = plt.plot([1, 2])[0].figure
    bundle = shell.display_formatter.format(figure)[0]
    assert bundle["text/x-earlier"] == "kept"
    assert [call["func"] for call in mpltracker.MPLTracker(bundle[MIME_TYPE]).commands].count(
        "plot"
    ) == 1
    for _ in range(2):
        mpltracker.unload_ipython_extension(shell)
    assert formatter.lookup_by_type(Figure) is earlier
    assert Axes.plot is plot


def test_rebuilding_leaves_the_kernel_as_it_was(tmp_path):
    with mpltracker.track() as tracker:
        plt.plot([5, 6])
    tracker.save(file := tmp_path / "a.mpl")
    rebuild = f"fig = mpltracker.get_fig({str(file)!r})"
    cells = [
        (
            f"import mpltracker, matplotlib.pyplot as plt; {rebuild}; print(plt.get_fignums())",
            ["[]\n"],
        ),
        (PLOT, [PICTURE]),
        (rebuild, []),
        (f"{PLOT} print(len(plt.gca().lines), len(fig.axes[0].lines))", ["1 1\n", PICTURE]),
        (f"{rebuild}; plt.show(); plt.show()", [PICTURE]),
        ("plt.show()", []),
        ("fig", [PICTURE]),
        (f"{PLOT} mine = plt.gcf(); {rebuild}; print(plt.gcf() is mine)", ["True\n", PICTURE]),
    ]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(c) for c, _ in cells])
    assert [kinds(cell) for cell in executed(notebook).cells] == [shown for _, shown in cells]


def test_showing_a_recording_first_leaves_later_plots_shown(tmp_path):
    with mpltracker.track() as tracker:
        plt.plot([5, 6])
    tracker.save(file := tmp_path / "a.mpl")
    sources = [f"import mpltracker, matplotlib.pyplot as plt; mpltracker.show({str(file)!r})", PLOT]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources)))
    assert [kinds(cell) for cell in executed(notebook).cells] == [[BOTH], [PICTURE]]


def test_a_start_up_file_turns_it_on_and_a_cell_gives_the_same_few_lines(tmp_path, monkeypatch):
    (tmp_path / "profile_default").mkdir()
    config = 'c.InteractiveShellApp.extensions = ["mpltracker"]'
    (tmp_path / "profile_default/ipython_config.py").write_text(config)
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    source = f"import matplotlib.pyplot as plt, numpy as np\n{PROGRAMS['grids']};"
    outputs = []
    for seed in "12":
        monkeypatch.setenv("PYTHONHASHSEED", seed)
        cells = [nbformat.v4.new_code_cell(source) for _ in range(2)]
        notebook = executed(nbformat.v4.new_notebook(cells=cells))
        outputs += [json.dumps(cell.outputs, indent=1) for cell in notebook.cells]
    assert len(set(outputs)) == 1
    assert MIME_TYPE in outputs[0]
    assert outputs[0].count("\n") < 20
