"""Writes ECSV and CSV. astropy's writers lose infinities in TOPCAT, and rows that start with #."""

import json
import math
import re
from collections.abc import Callable

import numpy as np

from ..._document.arrays import Array
from .tidy import Table, TableColumn

_FRAGILE_TEXT = re.compile(
    r"^\Z|^[\s\ufeff]|[\s\ufeff]\Z|[\0-\x1f\x7f-\x9f\ud800-\udfff\u2028\u2029]"
)
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r\n]")
_SPECIAL = {"nan": "NaN", "inf": "Infinity", "-inf": "-Infinity"}


def ecsv_text(table: Table) -> str:
    header, cells = ["%ECSV 1.0", "---", 'delimiter: ","', "datatype:"], []
    for column in table.columns:
        is_text = column.values.dtype.kind == "U"
        present = set(np.ma.compressed(column.values).tolist()) if is_text else ()
        # No plain cell brings such text back in every reader.
        fragile = any(map(_FRAGILE_TEXT.search, present))
        fields = {
            "name": _yaml(column.name),
            "unit": column.unit and _yaml(column.unit),
            "datatype": "string" if is_text else column.values.dtype.name,
            "subtype": fragile and '"string[1]"',
            "description": column.description and _yaml(column.description),
            "meta": column.meta and _yaml(column.meta),
        }
        header.append(
            f"- {{{', '.join(f'{key}: {text}' for key, text in fields.items() if text)}}}"
        )
        cells.append(
            _cells(column, (lambda text: _quoted(json.dumps([text]))) if fragile else _quoted)
        )
    header += ["meta: !!omap", *(f"- {_yaml({key: value})}" for key, value in table.meta.items())]
    names = [_quoted(column.name) for column in table.columns]
    return "".join(f"# {line}\n" for line in header) + _rows(names, cells)


def csv_text(table: Table) -> str:
    def inert(text: str) -> str:
        return _quoted(f"'{text}" if _FORMULA.match(text) else text)

    names = [inert(f"{c.name} [{c.unit}]" if c.unit else c.name) for c in table.columns]
    return _rows(names, [_cells(column, inert) for column in table.columns])


def _rows(names: list[str], cells: list[list[str]]) -> str:
    return "".join(f"{','.join(row)}\n" for row in (names, *zip(*cells, strict=True)))


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def _cells(column: TableColumn, write_text: Callable[[str], str]) -> list[str]:
    data = np.ma.getdata(column.values)
    texts = list(map(write_text, data.tolist())) if data.dtype.kind == "U" else number_texts(data)
    for index in np.flatnonzero(np.ma.getmaskarray(column.values)):
        texts[index] = ""
    return texts


def number_texts(data: Array) -> list[str]:
    """Spell numbers in the shortest way from which astropy and STILTS get them back."""
    texts = map(_float32_text, data) if data.dtype == np.float32 else map(str, data.tolist())
    return [_SPECIAL.get(text, text) for text in texts]


def _float32_text(value: np.float32) -> str:
    short = float(str(value))
    # Readers disagree about a number that lies exactly between two floats.
    mirrored = 2 * short - float(value)
    midway = (
        short != float(value) and abs(mirrored) < 3e38 and float(np.float32(mirrored)) == mirrored
    )
    return f"{value:.9g}" if midway else repr(short)


def _yaml(value: object) -> str:
    if isinstance(value, np.generic | np.ndarray):
        value = value.tolist()
    if isinstance(value, dict):
        return (
            f"{{{', '.join(f'{_yaml(str(key))}: {_yaml(item)}' for key, item in value.items())}}}"
        )
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_yaml, value))}]"
    if isinstance(value, float):
        # YAML 1.1 needs a point before an exponent.
        return (
            re.sub(r"^(-?\d+)e", r"\1.0e", repr(value))
            if math.isfinite(value)
            else re.sub("^-?", r"\g<0>.", repr(value))
        )
    if value is None or isinstance(value, int):
        return json.dumps(value)
    text = json.dumps(str(value), ensure_ascii=False)
    return re.sub(
        "[^ -~]",
        lambda c: f"\\u{ord(c[0]):04x}" if c[0] <= "\uffff" else f"\\U{ord(c[0]):08x}",
        text,
    )
