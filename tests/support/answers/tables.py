"""What astropy, openpyxl and mpltracker's Python make of tables."""

import io
import struct
import tempfile
from pathlib import Path

import numpy as np
import openpyxl
from astropy.table import MaskedColumn, Table
from astropy.units import Unit
from openpyxl.reader import strings
from openpyxl.utils.escape import unescape

import mpltracker
from mpltracker._data.labels import read_label
from mpltracker._document.units import VOCABULARY


def _exact(value):
    """Spell a value so that JSON keeps every bit."""
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if isinstance(value, list):
        return None if value == [None] else [_exact(item) for item in value]
    if isinstance(value, float):
        return "nan" if value != value else struct.pack("<d", value).hex()
    return str(value) if type(value) is int else value


def _exact_columns(table):
    return [[_exact(value) for value in column.tolist()] for column in table.itercols()]


def _ecsv(table, **options):
    stream = io.StringIO()
    table.write(stream, format="ascii.ecsv", **options)
    return stream.getvalue()


def read_ecsv(file):
    columns = Table.read(file, format="ascii.ecsv").itercols()
    return {c.name: {"unit": c.unit and str(c.unit), "values": c.tolist()} for c in columns}


def read_ecsv_exactly(text):
    table = Table.read(text, format="ascii.ecsv")
    dtypes = [table[f"c{number}"].dtype.name for number in range(1, 7)]
    return {
        "columns": _exact_columns(table),
        "meta": list(table.meta.items()),
        "about": [str(table["c1"].unit), table["c1"].description, table["c4"].format, dtypes],
    }


def ecsv_of_every_kind():
    columns = {
        "y": [1.5, np.inf, np.nan],
        "no": MaskedColumn([1, 2, 2**62], mask=[0, 1, 0]),
        "s": ["a b", 'q"', "x"],
        "grid": np.arange(12.0).reshape(3, 2, 2),
        "ragged": np.array([np.arange(n) for n in (1, 2, 3)], object),
    }
    table = Table(columns, units={"y": "Jy"}, meta={"b": 1, "a": {"k": [1.5, "t"]}})
    exact = _exact_columns(table)
    table["any"] = np.array([{"a": True}, "text", [None]], object)
    return {"text": _ecsv(table), "columns": exact}


def ecsv_with_each_delimiter(columns):
    return [_ecsv(Table(columns), delimiter=delimiter) for delimiter in " ,"]


def write_speeds(file):
    columns = {"speed": np.arange(5000) / 4, "name": ["<b>a</b>"] * 5000}
    Table(columns, units={"speed": "km/s"}).write(file)


def read_labels(labels):
    """This fails if astropy does not know a unit that could be found in a label."""
    found = [read_label(label) for label in labels]
    prefixed = {p + unit for p in ["", *VOCABULARY["prefixes"]] for unit in VOCABULARY["prefixed"]}
    known = [*VOCABULARY["plain"], *VOCABULARY["aliases"].values()]
    for unit in [*(unit for _, unit in found if unit), *known, *prefixed - {*VOCABULARY["never"]}]:
        Unit(unit)
    return found


def exported_like(pairs):
    """Give Python's ECSV of each document, after checking that astropy reads the browser's alike."""
    for document, from_browser in pairs:
        read = Table.read(from_browser, format="ascii.ecsv")
        direct = mpltracker.get_data_table(document)
        assert read.colnames == direct.colnames and dict(read.meta) == dict(direct.meta)
        for one, other in zip(read.itercols(), direct.itercols(), strict=True):
            assert one.unit == other.unit and one.description == other.description, one.name
            assert one.dtype == other.dtype or one.dtype.kind == "U", one.name
            assert repr(one.reshape(-1).tolist()) == repr(other.tolist()), one.name
        with tempfile.TemporaryDirectory() as folder:
            mpltracker.write_data_table(document, Path(folder, "table.ecsv"))
            yield Path(folder, "table.ecsv").read_text()


def sheet_rows(file):
    return list(openpyxl.load_workbook(file)["Data"].values)


def sheet_columns_with_types(file):
    def shown(cell):
        if cell.data_type == "s":
            return unescape(cell.value)
        return cell.value if cell.data_type == "n" else [cell.data_type, str(cell.value)]

    # openpyxl's own reader drops the escape of an underscore before it can be undone here.
    openpyxl.reader.excel.read_string_table = lambda source: [
        "".join(each.itertext())
        for _, each in strings.iterparse(source)
        if each.tag.endswith("}si")
    ]
    return [list(map(shown, column)) for column in openpyxl.load_workbook(file)["Data"].iter_cols()]


def separate_files(documents):
    """Give the names and the text of the files that Python writes for each document."""
    for document in documents:
        with tempfile.TemporaryDirectory() as folder:
            paths = mpltracker.write_data_tables(document, folder)
            names = mpltracker.get_data_tables(document)
            yield [[name, p.name, p.read_text()] for name, p in zip(names, paths, strict=True)]


def workbook_rows(file):
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(file)}


def separate_workbook(document):
    with tempfile.TemporaryDirectory() as folder:
        return workbook_rows(*mpltracker.write_data_tables(document, folder, "xlsx"))
