"""Every format gives back the plotted values through other people's readers, or says why not."""

import csv
import datetime
import io
import json
import math
import random
import re
import shutil
import subprocess
import warnings
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import openpyxl
import pandas as pd
import pytest
from astropy.table import Table
from figures import FIXTURES
from openpyxl.utils.escape import unescape

import mpltracker
from mpltracker._export.tables import tidy
from mpltracker._export.tables.formats import table_bytes

SEEDS = range(12)
NUMBERS = ["i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "f4", "f8", "?"]
WORDS = ["plain", "a b", "a,b", '"q"', "#x", "null", "Hα", "😀", " pad ", "a|b", "\\x", "-------"]
WORDS += ["two\nlines", "=1+1", "007", "<r>x</r>", "constructor", "\\u0041", "a\x01b", "--"]
NAMES = ["x", "X", "08", "1e3", "no", "row", "x_missing", "N" * 60 + "_error_high", "N" * 70]


def random_table(seed):
    chance, rng = random.Random(seed), np.random.default_rng(seed)
    rows = chance.choice([1, 7, 300])
    columns = []
    for name in chance.sample(NAMES, chance.choice([1, 3, len(NAMES)])):
        dtype = np.dtype(chance.choice([*NUMBERS, "U", "f4", "f8"]))
        if dtype.kind == "U":
            values = np.array(["word", *chance.choices(WORDS, k=rows - 1)])
        elif dtype.kind == "b":
            values = rng.random(rows) < 0.5
        else:
            values = np.frombuffer(rng.bytes(rows * dtype.itemsize), dtype).copy()
            if dtype.kind == "f" and chance.random() < 0.5:
                values = rng.normal(0, 100, rows).round(chance.choice([1, 20])).astype(dtype)
            limits = np.finfo(dtype) if dtype.kind == "f" else np.iinfo(dtype)
            special = [limits.min, limits.max, 0, 63, min(999999, int(limits.max))]
            special += (
                [np.nan, np.inf, -np.inf, limits.smallest_subnormal] if dtype.kind == "f" else []
            )
            for row in {0, *chance.choices(range(rows), k=rows // 5)}:
                values[row] = chance.choice(special)
        mask = rng.random(rows) < chance.choice([0, 0.3])
        mask[0] = False
        unit = None if dtype.kind in "Ub" else chance.choice([None, "km s-1", "%", "deg_C", "1e-6"])
        description = chance.choice([None, "[Fe/H] ? λ", "Flux"])
        columns.append(
            tidy.TableColumn(name, unit, description, values=np.ma.array(values, mask=mask))
        )
    return tidy.Table(columns, {"title": "Größe\n#"})


def written(table, format):
    """Return the file, or None if the format has refused by naming what it cannot hold."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            Path(f"t.{format}").write_bytes(table_bytes(table, format))
    except ValueError as error:
        [name] = re.findall("no integers as large as those of the column '(.*?)'", str(error))
        [column] = [
            c for c in table.columns if c.name.startswith(name[:20]) and c.name.endswith(name[-9:])
        ]
        assert int(column.values.max()) >= 2**63
        return None
    return f"t.{format}"


def decoded(text, format):
    if format in ("fits", "mrt", "ipac"):
        return re.sub(r"\\(u[0-9a-f]{4}|U[0-9a-f]{8})", lambda m: chr(int(m[1][1:], 16)), text)
    return text


def same(read, value, format):
    if isinstance(value, np.str_):
        if format == "csv":
            # A plain cell loses its padding.
            return str(read).removeprefix("'").split() == value.split()
        return decoded(str(read), format) == value
    if isinstance(value, np.bool_):
        return str(read).lower() in (("true", "1") if value else ("false", "0"))
    if isinstance(value, np.floating):
        return type(value)(read) == value or (math.isnan(float(read)) and np.isnan(value))
    return int(read) == int(value) and not isinstance(read, bool)


def own_columns(table, names, format):
    """Return the positions of the table's own columns among those of a file."""
    added = int(len(names) > len(table.columns) and format != "fits")
    found = []
    for column in table.columns:
        found.append(added + len(found))
        is_flagged = column.values.dtype.kind in "fb" or column.values.dtype == np.uint64
        added += format == "fits" and is_flagged and bool(np.ma.is_masked(column.values))
    assert added + len(found) == len(names) == len(set(names))
    return found


def check(table, names, columns, format, *, nan_is_missing=False, skipped=lambda column: False):
    for column, position in zip(table.columns, own_columns(table, names, format), strict=True):
        assert len(columns[position]) == len(column.values)
        if len(column.name) <= 40 and format not in ("csv", "latex", "aastex"):
            assert names[position] == column.name
        for row, read in enumerate([] if skipped(column) else columns[position]):
            value = column.values[row]
            if (
                value is np.ma.masked
                and format == "fits"
                and "_missing" in "".join(names[position + 1 :][:1])
                and read is not None
            ):
                assert str(columns[position + 1][row]).lower() == "true"
            elif value is np.ma.masked or read is None:
                is_nan = nan_is_missing and value is not np.ma.masked and value != value
                assert read is None and (value is np.ma.masked or is_nan), (
                    column.name,
                    row,
                    value,
                    read,
                )
            else:
                assert same(read, value, format), (column.name, row, value, read)


def as_exported(table):
    """A lone column with gaps gets row numbers before any format sees it."""
    if len(table.columns) == 1:
        table.columns.insert(
            0, tidy.TableColumn("n", values=np.ma.arange(len(table.columns[0].values)))
        )
    return table


@pytest.mark.parametrize("format", ["ecsv", "csv", "fits", "mrt", "ipac", "latex", "aastex"])
@pytest.mark.parametrize("seed", SEEDS)
def test_astropy_gets_the_values_back(seed, format):
    table = (
        random_table(seed) if format in ("fits", "mrt", "ipac") else as_exported(random_table(seed))
    )
    if "tex" in format:
        # LaTeX is for the eye: its text is escaped, and a reader takes units for a row.
        kept = [c for c in table.columns if c.values.dtype.kind != "U"]
        table = tidy.Table([tidy.TableColumn(c.name, values=c.values) for c in kept], {})
    file = written(table, format)
    if file is None:
        return
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        read = Table.read(file, format=format if format == "fits" else f"ascii.{format}")
    columns = [column.reshape(-1).tolist() for column in read.itercols()]
    columns = [[v.decode() if isinstance(v, bytes) else v for v in own] for own in columns]
    check(table, read.colnames, columns, format, nan_is_missing=format == "fits")


@pytest.mark.skipif(not shutil.which("stilts"), reason="STILTS is not installed")
@pytest.mark.parametrize("format", ["ecsv", "csv", "fits", "mrt", "ipac"])
def test_stilts_gets_the_values_back(format):
    for seed in SEEDS:
        table = as_exported(random_table(seed))
        file = written(table, format)
        if file is None:
            continue
        command = ["stilts", "tcopy", f"in={file}", f"ifmt={format}", "out=-", "ofmt=csv"]
        done = subprocess.run(command, capture_output=True, encoding="latin-1")
        assert done.returncode == 0, done.stderr
        names, *rows = csv.reader(io.StringIO(done.stdout))
        columns = [[cell or None for cell in own] for own in zip(*rows, strict=True)]

        def skipped(column):
            # It reads no UTF-8, and in CSV no unsigned 64-bit numbers.
            is_text = column.values.dtype.kind == "U" and format in ("ecsv", "csv")
            return is_text or (column.values.dtype == np.uint64 and format == "csv")

        check(table, names, columns, format, nan_is_missing=True, skipped=skipped)


def sheet_rows(file):
    return list(openpyxl.load_workbook(file)["Data"].iter_rows())


@pytest.mark.parametrize("seed", SEEDS)
def test_a_sheet_gets_the_values_back_and_no_formula(seed):
    table = as_exported(random_table(seed))
    headings, *rows = sheet_rows(written(table, "xlsx"))
    assert [cell.value for cell in headings] == [
        f"{c.name} [{c.unit}]" if c.unit else c.name for c in table.columns
    ]
    assert {cell.data_type for row in rows for cell in row} <= {"n", "s", "b"}
    cells = [[unescape(c.value) if c.data_type == "s" else c.value for c in row] for row in rows]
    check(table, [c.name for c in table.columns], list(zip(*cells, strict=True)), "xlsx")
    for column, own in zip(table.columns, zip(*rows, strict=True), strict=True):
        numbers = [cell.value for cell in own if cell.data_type == "n" and cell.value]
        assert not (column.values.dtype.kind == "U" and numbers)
        assert column.values.dtype.kind == "f" or all(abs(number) < 1e15 for number in numbers)


def test_in_a_sheet_dates_are_dates_unless_that_would_change_them():
    mpltracker.start()
    moments = ["2024-02-29T12:30:01.5", "2024-03-01", "2024-01-01T00:00:00.000001", "1850-01-01"]
    plt.plot(np.array(moments, "M8[us]"), [0.1 + 0.2, 2, 3, 4])
    mpltracker.write_data_table(None, "t.xlsx")
    assert [[cell.value for cell in row] for row in sheet_rows("t.xlsx")] == [
        ["x", "y"],
        [datetime.datetime(2024, 2, 29, 12, 30, 1, 500_000), 0.1 + 0.2],
        [datetime.datetime(2024, 3, 1), 2],
        ["2024-01-01T00:00:00.000001", 3],
        ["1850-01-01T00:00:00.000000", 4],
    ]


def test_a_sheet_says_that_zoned_dates_are_in_utc():
    mpltracker.start()
    pd.Series([1, 2], pd.date_range("2024-06-01", periods=2, freq="h", tz="Europe/Berlin")).plot()
    mpltracker.write_data_table(None, "t.xlsx")
    assert [row[0].value for row in sheet_rows("t.xlsx")][:2] == [
        "x [UTC]",
        datetime.datetime(2024, 5, 31, 22),
    ]


@pytest.mark.parametrize(
    ("values", "reason"),
    [
        (np.zeros(2**20), "1048575 rows.*has 1048576"),
        (np.array(["x" * 40_000]), "'c' has one of 40000"),
    ],
)
def test_what_a_sheet_cannot_hold_is_refused_by_name(values, reason):
    with pytest.raises(ValueError, match=reason):
        table_bytes(tidy.Table([tidy.TableColumn("c", values=values)], {}), "xlsx")


def test_a_series_in_another_script_can_be_selected():
    mpltracker.start()
    plt.plot([1, 2], label="Hα")
    plt.plot([3], label="Hβ")
    mpltracker.write_data_table(None, "t.ecsv")
    table = Table.read("t.ecsv")
    assert table[table["series"] == "Hα"]["y"].tolist() == [1, 2]


def test_a_long_name_that_ipac_cuts_is_in_its_comments():
    name = "a_very_long_name_" * 3 + "error_high"
    text = table_bytes(
        tidy.Table([tidy.TableColumn(name, values=np.arange(2))], {}), "ipac"
    ).decode()
    table = Table.read(text, format="ascii.ipac")
    assert table.colnames[0].endswith("error_high")
    assert name in json.dumps(table.meta["comments"])


def test_an_xlsxwriter_that_would_round_is_refused(monkeypatch):
    monkeypatch.setattr("xlsxwriter.__version__", "3.2.0")
    with pytest.raises(ImportError, match="would round the numbers"):
        table_bytes(random_table(0), "xlsx")


@pytest.mark.parametrize(
    ("name", "reader"),
    [
        ("t.fits", "fits"),
        ("T.FITS", "fits"),
        ("t.tex", "ascii.latex"),
        ("t.tbl", "ascii.ipac"),
        ("t.mrt", "ascii.mrt"),
        ("t.data", "ascii.ecsv"),
        ("table", "ascii.ecsv"),
    ],
)
def test_a_file_s_name_chooses_its_format(name, reader):
    with mpltracker.track():
        plt.plot([1, 2], [3.5, 4])
        mpltracker.write_data_table(filename=name)
    assert list(Table.read(name, format=reader)["y"]) == [3.5, 4]


def test_a_csv_name_gets_ecsv_with_commas_and_a_warning_unless_a_format_is_given():
    with mpltracker.track() as tracker:
        plt.plot([1, 2], [3.5, 4])
    with pytest.warns(UserWarning, match='format="ascii.csv"'):
        tracker.write_data_table("t.csv")
    assert list(Table.read("t.csv", format="ascii.ecsv")["y"]) == [3.5, 4]
    assert list(pd.read_csv("t.csv", comment="#")["y"]) == [3.5, 4]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        tracker.write_data_table("t.csv", "ascii.csv")
        tracker.write_data_table("t.fits", "ascii.ecsv")
    assert list(pd.read_csv("t.csv")["y"]) == [3.5, 4]
    assert Path("t.fits").read_text().startswith("# %ECSV")


def test_an_annotation_in_a_version_1_file_is_not_read_as_a_tick_label():
    table = mpltracker.get_data_table(FIXTURES / "version-1.mpl", figure=0)
    assert table["Time"].unit == "s"
