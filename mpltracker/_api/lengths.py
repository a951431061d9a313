"""Reads the lengths that a user gives, such as "89mm"."""

import math
import numbers
import re
from typing import SupportsFloat

from .._document.errors import InputError

Length = float | str

_PER_INCH = {"mm": 25.4, "cm": 2.54, "in": 1, "pt": 72, "": 1}


def inches(given: Length, what: str) -> float:
    if not isinstance(given, str):
        return positive(given, what)
    match = re.fullmatch(r"\s*(\d+\.?\d*|\.\d+)\s*(mm|cm|in|pt|)\s*", given.lower())
    if match is None:
        advice = 'Give inches, or a length in mm, cm, in or pt, such as "89mm".'
        raise InputError(f"The {what} is {given!r}. {advice}")
    return positive(float(match[1]) / _PER_INCH[match[2]], what)


def positive(given: object, what: str) -> float:
    is_number = isinstance(given, numbers.Real) and not isinstance(given, bool)
    number = float(given) if is_number and isinstance(given, SupportsFloat) else math.nan
    if not 0 < number < math.inf:
        raise InputError(f"The {what} must be a number above zero, and it is {given!r}.")
    return number
