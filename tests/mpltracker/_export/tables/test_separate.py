"""Other programs read back the files of the separate tables."""

import csv
import io
import shutil
import subprocess

import pytest
from astropy.table import Table
from figures import record
from gestures import moving_line

import mpltracker

SOURCE = """
a, b, c = plt.subplots(1, 3)[1]
a.errorbar([1, 2], [3.5, 4], 0.5, fmt="ro"); a.plot([1, 2], [3, 5], "k--"); a.axhline(4.25)
a.set(title="../Лето", xlabel="时间 (s)", ylabel="Flux [Jy]")
b.boxplot([1, 2, 3, 4, 40]); c.imshow([[1.5, 2], [3, 4]]); c.set_title("CON")
"""
FORMATS = {"ecsv": "ascii.ecsv", "fits": "fits", "mrt": "ascii.mrt", "ipac": "ascii.ipac"}


def numbers(table):
    return [column.tolist() for column in table.itercols() if column.dtype.kind in "iuf"]


def written(format):
    text = record(SOURCE)
    paths = mpltracker.write_data_tables(text, "new/folder", format)
    return zip(paths, mpltracker.get_data_tables(text).values(), strict=True)


def test_an_animation_whose_title_changes_has_one_table():
    mpltracker.start()
    [table] = mpltracker.get_data_tables(mpltracker.save(figure=moving_line(3, 2)[0])).values()
    assert table["frame"].tolist() == [0, 0, 1, 1, 2, 2]


def test_file_names_are_safe_and_in_order():
    assert [str(path.as_posix()) for path, _ in written("ascii.ecsv")] == [
        "new/folder/1_Лето.ecsv",
        "new/folder/2_panel_2_centre_boxes.ecsv",
        "new/folder/3_panel_2_centre_outliers.ecsv",
        "new/folder/4_CON.ecsv",
    ]


@pytest.mark.parametrize("format", FORMATS)
def test_astropy_reads_them(format):
    for path, table in written(format):
        read = Table.read(path, format=FORMATS[format])
        columns = [name for name in read.colnames if not name.endswith("_missing")]
        assert numbers(read[columns]) == numbers(table)
        names = [name if name.isascii() or format == "ecsv" else "col2" for name in table.colnames]
        assert columns == names


@pytest.mark.skipif(not shutil.which("stilts"), reason="STILTS is not installed")
@pytest.mark.parametrize("format", FORMATS)
def test_stilts_reads_them(format):
    for path, table in written(format):
        # Java may not be set up for file names outside ASCII.
        plain = shutil.copy(path, f"table.{format}")
        command = ["stilts", "tcopy", f"in={plain}", f"ifmt={format}", "out=-", "ofmt=csv"]
        done = subprocess.run(command, capture_output=True, encoding="latin-1")
        assert done.returncode == 0, done.stderr
        _, *rows = csv.reader(io.StringIO(done.stdout))
        for column, cells in zip(table.itercols(), zip(*rows, strict=True), strict=False):
            if column.dtype.kind in "iuf":
                assert [float(cell) if cell else None for cell in cells] == column.tolist()
