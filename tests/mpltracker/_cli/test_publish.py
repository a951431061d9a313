import csv
import hashlib
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from astropy.table import Table
from figures import record

from mpltracker._cli import cli
from mpltracker._document import MIME_TYPE
from mpltracker._export.tables import sheet

ROOT = Path(__file__).parents[3]
TARGETS = ("archive", "aas", "source-data")
LABELS = "plt.xlabel('Time [s]'); plt.ylabel('Flux [Jy]')"


def publish(*words, target="aas"):
    return cli.mpltracker(["publish", *words, "--for", target])


def contents(folder):
    paths = (path for path in Path(folder).rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def save(name, source=f"plt.plot([1, 2], [3, 4]); {LABELS}"):
    Path(name).write_text(record(source))
    return name


@pytest.fixture(scope="module")
def paper(tmp_path_factory):
    """The example goes through both commands, as its README says."""
    folder = tmp_path_factory.mktemp("example") / "paper"
    ignored = shutil.ignore_patterns("figures", "submission")
    shutil.copytree(ROOT / "examples/paper", folder, ignore=ignored)
    start = [sys.executable, "-c", "import mpltracker._cli.cli as c; exit(c.mpltracker())"]
    commands = [["run", "make_figures.py"]]
    commands += [["publish", "figures", "-o", each, "--for", each, "--strict"] for each in TARGETS]
    for words in commands:
        subprocess.run([*start, *words], cwd=folder, check=True)
    return folder


@pytest.fixture
def plotted(paper):
    values = {}
    exec((paper / "make_figures.py").read_text(), values)
    return values


def test_the_archive_is_exact_complete_and_explained(paper, plotted):
    files = contents(paper / "archive")
    table = Table.read(paper / "archive/figure1/figure1_1_a_Light_curve.ecsv")
    assert table["Julian_date"][:40].tolist() == plotted["day"].tolist()
    assert table["Flux_density_error"][:40].tolist() == plotted["error"].tolist()
    assert table["Flux_density_error"].description.startswith("Standard deviation")
    assert table.meta["licence"] == "BSD-3-Clause"
    for ending in ("pdf", "mpl", "py"):
        assert f"figure1/figure1.{ending}" in files
    readme = files["README.txt"].decode()
    assert all(name in readme for name in files.keys() - {"README.txt"})
    assert all(f"- {name}" in readme for name in table.colnames)
    sums = dict(line.split("  ")[::-1] for line in files.pop("SHA256SUMS").decode().splitlines())
    assert sums == {name: hashlib.sha256(data).hexdigest() for name, data in files.items()}
    script = [sys.executable, "figure2.py"]
    environment = {**os.environ, "MPLBACKEND": "agg"}
    subprocess.run(script, cwd=paper / "archive/figure2", env=environment, check=True)


def test_the_tables_for_the_aas_are_rounded(paper, plotted):
    table = Table.read(paper / "aas/figure1_1_a_Light_curve.txt", format="ascii.mrt")[:40]
    assert table.colnames == ["series", "Julian_date", "Flux_density", "e_Flux_density"]
    assert table["Flux_density"].tolist() == [round(each, 2) for each in plotted["flux"].tolist()]
    assert table["e_Flux_density"].unit == "mJy"
    assert np.allclose(table["Julian_date"], plotted["day"], rtol=0, atol=1e-4)


def test_the_workbook_has_a_sheet_for_each_table(paper, plotted):
    book = openpyxl.load_workbook(paper / "source-data/source_data.xlsx")
    names = ["figure1 (a) Light curve", "figure1 (b) Residuals", "figure2", "About"]
    assert book.sheetnames == names
    assert [cell.value for cell in book[names[0]]["C"][1:41]] == plotted["flux"].tolist()


@pytest.mark.skipif(not shutil.which("stilts"), reason="STILTS is not installed")
def test_stilts_reads_what_astropy_reads(paper):
    files = [(path, "mrt") for path in paper.glob("aas/fig*.txt")]
    files += [(path, "ecsv") for path in paper.glob("archive/*/*.ecsv")]
    assert len(files) == 5
    for path, format in files:
        command = ["stilts", "tcopy", f"in={path}", f"ifmt={format}", "out=-", "ofmt=csv"]
        names, *rows = csv.reader(subprocess.check_output(command, text=True).splitlines())
        table = Table.read(path, format=f"ascii.{format}")
        assert names == table.colnames
        for column, texts in zip(table.itercols(), zip(*rows, strict=True), strict=True):
            kind = str if column.dtype.kind == "U" else float
            assert [kind(text) if text else None for text in texts] == column.tolist()


@pytest.mark.parametrize("target", TARGETS)
def test_the_same_inputs_give_the_same_bytes(paper, target):
    about = str(paper / "submission.ini")
    assert publish(str(paper / "figures"), "-o", "again", "--about", about, target=target) == 0
    assert contents("again") == contents(paper / target)


def test_notebooks_folders_and_old_files_are_inputs():
    Path("figures/.ipynb_checkpoints").mkdir(parents=True)
    for name in ("f10", "f9", ".ipynb_checkpoints/f9"):
        save(f"figures/{name}.mpl")
    outputs = [{"data": {MIME_TYPE: json.loads(Path("figures/f9.mpl").read_text())}}] * 2
    Path("book.ipynb").write_text(json.dumps({"cells": [{"outputs": outputs}]}))
    call = {"obj": None, "func": "plot", "args": [[1, 2]], "kwargs": {}, "returns": []}
    Path("old.mpl").write_text(json.dumps([call]))
    assert publish("figures", "book.ipynb", "old.mpl", "-o", "out", target="source-data") == 0
    names = ["f9", "f10", "book_1", "book_2", "old", "About"]
    assert openpyxl.load_workbook("out/source_data.xlsx").sheetnames == names


def test_an_earlier_archive_is_not_taken_for_an_input():
    save("a.mpl")
    assert publish(".", "-o", "first", target="archive") == 0
    assert publish(".", "-o", "second") == 0
    assert set(contents("second")) == {"a.txt", "README.txt", "SHA256SUMS"}


def test_an_existing_folder_needs_force_and_keeps_other_files(capsys):
    assert publish(save("a.mpl"), "-o", "out") == 0
    assert publish(save("b.mpl"), "-o", "out") == 1
    assert "--force" in capsys.readouterr().err
    Path("out/letter.txt").write_text("Dear editor")
    assert publish("b.mpl", "-o", "out", "--force") == 0
    assert set(contents("out")) == {"b.txt", "letter.txt", "README.txt", "SHA256SUMS"}


@pytest.mark.parametrize(
    "text",
    ["{", json.dumps([{"obj": None, "func": "savefig", "args": ["made.png"], "kwargs": {}}])],
)
def test_a_failure_names_its_input_and_leaves_nothing(text, capsys):
    Path("bad.mpl").write_text(text)
    assert publish(save("a.mpl"), "bad.mpl", "-o", "out", target="archive") == 1
    assert "bad.mpl" in capsys.readouterr().err.splitlines()[-1]
    assert sorted(os.listdir()) == ["a.mpl", "bad.mpl"]


def test_a_failure_while_writing_leaves_no_folder(capsys):
    words = [save("a.mpl"), "-o", "out", "--max-megabytes", "1"]
    assert publish(*words, target="archive") == 1
    assert "a.mpl" in capsys.readouterr().err.splitlines()[-1]
    assert sorted(os.listdir()) == ["a.mpl", "submission.ini"]


def test_the_template_invents_nothing_and_can_settle_the_checklist():
    save("a.mpl", "plt.errorbar([1, 2], [3, 4], 0.5); plt.xlabel('Phase')")
    assert publish("a.mpl", "-o", "out", "--strict") == 1
    assert not Path("out").exists()
    template = Path("submission.ini").read_text()
    assert "\ntitle =\nauthors =\nlicence =\n" in template
    for before, after in {
        "# column Phase = Phase": "column Phase = Phase (dimensionless)",
        "# column y =": "column y = Flux [mJy]",
        "# column y_error =": "column y_error = Standard error\n#",
    }.items():
        assert before in template
        template = template.replace(before, after)
    Path("submission.ini").write_text(template)
    assert publish("a.mpl", "-o", "out", "--strict") == 0
    table = Table.read("out/a.txt", format="ascii.mrt")
    assert (table["e_y"].unit, table["e_y"].description) == ("mJy", "Standard error")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("title = x", "cannot be read"),
        ("[submission]\ntitel = x", "titel"),
        ("[figure a]\ncolumn Flx = x", "Time, Flux"),
        ("[figure a]\nexact = Flx", "Time, Flux"),
        ("[figure a]\nlegend = x", "caption"),
        ("[figure a]\ncolumn Flux = Flux [mJy]", "is in Jy"),
    ],
)
def test_a_mistake_in_the_description_is_named(text, cause, capsys):
    Path("submission.ini").write_text(text)
    assert publish(save("a.mpl"), "-o", "out") == 1
    assert cause in capsys.readouterr().err


def test_columns_can_be_kept_exact():
    save("a.mpl", f"plt.plot([1 / 3, 2 / 3], [1 / 7, 2 / 7]); {LABELS}")
    Path("submission.ini").write_text("[figure a]\nexact = Time")
    assert publish("a.mpl", "-o", "out") == 0
    assert tuple(Table.read("out/a.txt", format="ascii.mrt")[0]) == (1 / 3, 0.142857)


def test_text_stays_text():
    title = "=1+1 ../<img src=x>"
    source = f"for ax in plt.subplots(2)[1]: ax.plot([1, 2], label={title!r}); ax.legend()\n"
    save("a<b>.mpl", f"{source}ax.hist([1]); ax.set_title({title!r})")
    Path("submission.ini").write_text(f"[submission]\ntitle = {title}")
    assert publish("a<b>.mpl", "-o", "out", target="archive") == 0
    assert all(not set(name) & set("<>= ") and ".." not in name for name in contents("out"))
    assert "<img src=x>" not in Path("out/index.html").read_text()
    assert publish("a<b>.mpl", "-o", "book", target="source-data") == 0
    book = openpyxl.load_workbook("book/source_data.xlsx")
    assert "f" not in {cell.data_type for own in book for row in own.rows for cell in row}


def test_a_table_too_large_for_a_sheet_lies_beside_the_workbook(monkeypatch, capsys):
    monkeypatch.setattr(sheet, "_MOST_ROWS", 1)
    assert publish(save("a.mpl"), "-o", "out", target="source-data") == 0
    assert "a.ecsv" in capsys.readouterr().err
    assert Table.read("out/a.ecsv")["Flux"].tolist() == [3, 4]
    assert "a.ecsv" in openpyxl.load_workbook("out/source_data.xlsx")["a"]["A2"].value
