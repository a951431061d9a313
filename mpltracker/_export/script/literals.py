"""Writes numbers, text and arrays, as src/script/literals.ts does."""

import base64
import math
import re
from typing import TypeAlias

import numpy as np

from ..._document.arrays import Array
from .layout import STYLE, Code, Group, between, called

_Nested: TypeAlias = float | str | list["_Nested"]

_USUAL_DTYPES = ("float64", "int64", "bool", "str")


def scalar(value: float | str | None) -> str:
    if isinstance(value, float) and not math.isfinite(value):
        return "np.nan" if math.isnan(value) else "np.inf" if value > 0 else "-np.inf"
    return repr(value)


def nested(items: _Nested) -> Code:
    if not isinstance(items, list):
        return scalar(items)
    return Group("[", [nested(item) for item in items], "]")


def is_packed(array: Array) -> bool:
    """Whether an array is too long to write in digits."""
    return bool(array.size > STYLE["longestInDigits"] and array.dtype.kind != "U")


def array_literal(array: Array) -> Code:
    dtype = "str" if array.dtype.kind == "U" else array.dtype.name
    shape = ", ".join(map(str, array.shape))
    if not array.size:
        return f"np.empty([{shape}], {dtype!r})"
    if is_packed(array):
        packed = base64.b64encode(array.tobytes()).decode()
        buffer = f"bytearray(base64.b64decode('{packed}'))"
        return between("", called("np.frombuffer", buffer, repr(dtype)), f".reshape({shape})")
    if array.dtype.kind in "mM":
        in_words = re.fullmatch(STYLE["datesInWords"], dtype)
        array = np.asarray(array.astype(str if in_words else np.int64))
    return called(
        "np.array", nested(array.tolist()), *([] if dtype in _USUAL_DTYPES else [repr(dtype)])
    )
