"""Writes all the tables of a paper as one workbook."""

import numpy as np

from ..tables.delimited import ecsv_text
from ..tables.separate import LONGEST_SHEET_NAME, sheet_name
from ..tables.sheet import fits_a_sheet, workbook_bytes
from ..tables.tidy import Table, TableColumn
from .checklist import missing_values
from .figures import SubmittedFigure
from .readme import reader_notes

#: A figure's name leaves this many characters for that of its panel.
_FOR_THE_PANEL = 11


def source_data(figures: list[SubmittedFigure]) -> tuple[dict[str, bytes], list[str]]:
    """Return the workbook, a file for each table that is too large for it, and the problems."""
    sheets: dict[str, Table] = {}
    files, problems = {}, []
    for figure in figures:
        start = sheet_name(figure.name, LONGEST_SHEET_NAME - _FOR_THE_PANEL)
        for own in figure.tables:
            notes = [*reader_notes(own), *missing_values(own.series)]
            meta = {"figure": figure.name, "table": own.name, **own.table.meta, "notes": notes}
            table = Table(own.table.columns, meta)
            if not fits_a_sheet(table):
                name = f"{own.stem}.ecsv"
                files[name] = ecsv_text(table).encode()
                text = f"The table “{own.name}” is too large for a sheet, so it is in {name}."
                problems.append(f"{figure.source}: {text}")
                table = Table([TableColumn("note", None, None, values=np.array([text]))], meta)
            wanted = f"{start} {own.name}" if len(figure.tables) > 1 else figure.name
            sheets[_free_name(wanted, list(sheets))] = table
    return {"source_data.xlsx": workbook_bytes(sheets), **files}, problems


def _free_name(wanted: str, names: list[str]) -> str:
    # Excel keeps the name "History" for itself.
    taken = {"about", "history", *map(str.casefold, names)}
    name, number = sheet_name(wanted), 1
    while name.casefold() in taken:
        number += 1
        name = f"{sheet_name(wanted, LONGEST_SHEET_NAME - len(str(number)) - 1)} {number}"
    return name
