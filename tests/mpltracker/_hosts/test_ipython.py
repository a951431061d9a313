"""What a real kernel puts in a notebook."""

import base64
import io
import json
import subprocess
import sys
from pathlib import Path

import matplotlib.pyplot as plt
import nbformat
import pytest
from figures import PROGRAMS
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from nbclient import NotebookClient
from nbconvert import HTMLExporter, LatexExporter, get_exporter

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


def test_loading_and_unloading_twice_leaves_everything_as_it_was(shell):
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
    assert "format" not in vars(shell.display_formatter)
    formatter.pop(Figure)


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


def test_a_picture_that_a_library_made_gets_the_recording_of_its_own_figure():
    own = """
class Shows:
    def __init__(self, *values, then=lambda: None):
        self.values, self.then = values, then
    def _repr_png_(self):
        plt.plot(self.values); plt.savefig(file := io.BytesIO()); self.then(); plt.close()
        return file.getvalue()
"""
    imports = "import io, seaborn.objects as so, matplotlib.pyplot as plt"
    cells = [
        (f"%load_ext mpltracker\n{imports}\n{own}", []),
        ("so.Plot(x=[1, 2], y=[7, 8]).add(so.Dot())", [BOTH]),
        ("display(Shows(3, 4), Shows(5, 6))", [BOTH, BOTH]),
        ("display({'image/png': Shows(1, 9)._repr_png_()}, raw=True)", [BOTH]),
        ("Shows(1, 2, then=lambda: plt.title('not in the picture'))", [PICTURE]),
        ("old = Shows(1)._repr_png_(); Shows(2)._repr_png_()", []),
        ("display({'image/png': old}, raw=True)", [PICTURE]),
    ]
    sources = [nbformat.v4.new_code_cell(f"{c}{'' if shown else ';'}") for c, shown in cells[1:]]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cells[0][0]), *sources])
    assert [kinds(cell) for cell in executed(notebook).cells] == [shown for _, shown in cells]
    outputs = [output for cell in notebook.cells[1:4] for output in cell.outputs]
    tables = [mpltracker.get_data_table(output.data[MIME_TYPE]) for output in outputs]
    assert [list(table["y"]) for table in tables] == [[7, 8], [3, 4], [5, 6], [1, 9]]


def test_html_is_sent_only_when_asked_for():
    sources = [f"%load_ext mpltracker\nimport matplotlib.pyplot as plt\n{PLOT}"]
    sources.append(f"%config MPLTrackerDisplay.html = True\n{PLOT}")
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources)))
    plain, rich = (cell.outputs[0].data for cell in executed(notebook).cells)
    assert set(rich) - set(plain) == {"text/html"}
    assert rich["image/png"].strip() in rich["text/html"]
    page = get_exporter("mpltracker")().from_notebook_node(notebook)[0]
    assert (page.count("<mpltracker-figure "), page.count("DecompressionStream")) == (2, 1)


def test_each_cell_keeps_one_copy_of_the_script():
    show = f"{PLOT} plt.show()"
    cells = [
        ("%load_ext mpltracker\n%config MPLTrackerDisplay.html = True", []),
        ("import matplotlib.pyplot as plt, seaborn.objects as so, IPython.display as d", []),
        (f"for _ in range(3): {show}", [1, 0, 0]),
        (f"for _ in range(3): d.clear_output(wait=True); {show}; {show}", [1, 0]),
        (f"{PLOT} display(plt.gcf(), display_id=True).update(1); {show}", [0, 1]),
        ("(plot := so.Plot(x=[1], y=[2]).add(so.Dot()))", [1]),
        ("display({'image/png': plot._repr_png_()[0]}, raw=True)", [1]),
    ]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(c) for c, _ in cells])
    assert [
        [output.data.get("text/html", "").count("DecompressionStream") for output in cell.outputs]
        for cell in executed(notebook).cells
    ] == [counts for _, counts in cells]


def test_the_recording_has_the_colour_and_the_resolution_of_the_picture():
    options = "{'facecolor': 'wheat', 'dpi': 50, 'bbox_inches': None}"
    sources = [
        f"{CELLS[0][0]}\n%matplotlib inline\n%config InlineBackend.print_figure_kwargs = {options}",
        PLOT,
    ]
    cells = list(map(nbformat.v4.new_code_cell, sources))
    (output,) = executed(nbformat.v4.new_notebook(cells=cells)).cells[1].outputs
    picture = plt.imread(io.BytesIO(base64.b64decode(output.data["image/png"])))
    mpltracker.get_fig(output.data[MIME_TYPE]).savefig(rebuilt := io.BytesIO(), dpi=50)
    assert picture.shape == (240, 320, 4)
    assert (plt.imread(io.BytesIO(rebuilt.getvalue())) == picture).all()


@pytest.mark.parametrize(
    ("message", "size"),
    [
        ("{'type': 'set_device_pixel_ratio', 'device_pixel_ratio': 2}", [640, 480]),
        ("{'type': 'resize', 'width': 500, 'height': 300}", [500, 300]),
    ],
)
def test_a_figure_of_ipympl_is_rebuilt_at_the_size_that_the_user_saw(message, size):
    source = f"""import matplotlib; matplotlib.use("module://ipympl.backend_nbagg")
import matplotlib.pyplot as plt, mpltracker
plt.ioff(); mpltracker.start(); figure, axes = plt.subplots()
figure.canvas._handle_message(figure.canvas, {message}, [])
print(mpltracker.get_fig(mpltracker.save()).bbox.size.round().astype(int).tolist())"""
    done = subprocess.run([sys.executable, "-c", source], capture_output=True, check=True)
    assert json.loads(done.stdout) == size
