"""Compares `mpltracker run` with Python itself."""

import os
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

import mpltracker

COMMAND = [sys.executable, "-c", "import mpltracker._cli.cli as c; exit(c.mpltracker())", "run"]
START = "import matplotlib.pyplot as plt\n"


def execute(*words):
    environment = {**os.environ, "MPLBACKEND": "agg", "SOURCE_DATE_EPOCH": "0"}
    return subprocess.run(words, capture_output=True, text=True, env=environment, input="typed")


def run(source, *options):
    Path("script.py").write_text(START + textwrap.dedent(source))
    return execute(*COMMAND, *options, "script.py")


def recordings():
    return {
        path.as_posix(): [list(y) for _, y in mpltracker.get_data(path)]
        for path in Path().rglob("*.mpl")
    }


SAME = """
import sys, warnings
print(sys.argv, sys.path, __name__, __file__, __spec__ and __spec__.name, sorted(globals()))
print(input(), "matplotlib" in sys.modules)
import matplotlib
matplotlib.use("svg")
import matplotlib.pyplot as plt
plt.plot([1, 2], "k", color="r")
plt.savefig("a.png", transparent=True, bbox_inches="tight")
plt.savefig("a.pdf")
print(matplotlib.get_backend())
plt.plot([1, 2], [1, 2, 3])
"""


@pytest.mark.parametrize("start", [["code/paper.py"], ["-m", "code_too.paper"]])
def test_a_script_runs_as_it_does_under_python(start):
    for folder in ("code", "code_too"):
        Path(folder).mkdir()
        Path(folder, "paper.py").write_text(SAME)
    words = [*start, "-o", "--help", "two words"]
    plain = execute(sys.executable, *words)
    pictures = {path: path.read_bytes() for path in Path().glob("a.*")}
    assert len(pictures) == 2
    assert "UserWarning" in plain.stderr
    assert "ValueError" in plain.stderr
    recorded = execute(*COMMAND, *words)
    assert (recorded.returncode, recorded.stdout) == (plain.returncode, plain.stdout)
    assert recorded.stderr == f"{plain.stderr}mpltracker: wrote a.mpl\n"
    assert {path: path.read_bytes() for path in pictures} == pictures


def test_each_picture_gets_the_figure_as_it_was():
    result = run("""
        import io, os, sys
        from matplotlib.backends.backend_pdf import PdfPages
        os.mkdir("out")
        plt.plot([1]); plt.savefig("out/first.png"); plt.savefig("out/first.pdf")
        plt.plot([2]); plt.savefig("alpha_0.5", format="png"); plt.savefig(io.BytesIO())
        plt.close()
        with PdfPages("book.pdf") as book:
            for page in (3, 4):
                plt.plot([page]); book.savefig(); plt.close()
        plt.plot([5]); plt.show(); plt.close()
        plt.plot([6]); plt.show(); plt.savefig("shown.png"); plt.close()
        plt.plot([7]); plt.savefig("twin.png"); plt.close()
        plt.plot([8]); plt.savefig("twin.svg")
        sys.exit(7)
    """)
    assert result.returncode == 7
    assert recordings() == {
        "out/first.mpl": [[1]],
        "alpha_0.5.mpl": [[1], [2]],
        "book_1.mpl": [[3]],
        "book_2.mpl": [[4]],
        "script_1.mpl": [[5]],
        "shown.mpl": [[6]],
        "twin.mpl": [[7]],
        "twin_2.mpl": [[8]],
    }
    assert result.stderr.count("mpltracker: wrote") == 8


def test_a_figure_that_is_saved_again_replaces_its_recording():
    run("""
        for name, value in (("a.png", 1), ("b.png", 2), ("b.pdf", 3), ("a.png", 4)):
            plt.clf(); plt.plot([value]); plt.savefig(name)
    """)
    assert recordings() == {"a.mpl": [[4]], "b.mpl": [[3]]}


def test_another_folder_takes_the_recordings_of_worker_processes_too():
    source = """
        import multiprocessing, os
        def draw(value):
            os.mkdir(str(value)); plt.plot([value]); plt.savefig(f"{value}/curve.png"); plt.close()
        if __name__ == "__main__":
            with multiprocessing.get_context("spawn").Pool(1) as pool:
                pool.map(draw, [1])
            draw(2)
    """
    run(source, "-o", "all")
    assert recordings() == {"all/curve.mpl": [[1]], "all/curve_2.mpl": [[2]]}


def test_a_failure_to_record_is_reported_and_destroys_nothing():
    Path("notes.mpl").write_text("A Maple program")
    result = run("plt.plot([1]); plt.savefig('notes.png'); plt.savefig('b.png'); print('end')")
    assert (result.returncode, result.stdout) == (0, "end\n")
    assert Path("notes.mpl").read_text() == "A Maple program"
    assert "wrote b.mpl" in result.stderr
    assert "notes.mpl exists and is not a recording" in result.stderr


def test_closed_figures_are_not_kept():
    result = run("""
        import gc, weakref
        figures = weakref.WeakSet()
        for number in range(12):
            figures.add(plt.figure(figsize=(1, 1))); plt.savefig(f"{number}.svg"); plt.close()
        gc.collect()
        print(len(figures))
    """)
    assert result.stdout == "0\n"
    assert len(recordings()) == 12
