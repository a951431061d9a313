"""Writes numbers and text as strict JSON."""

import math

from .generated import stored

_LARGEST_EXACT_INTEGER = 2**53


def write_scalar(value: float | str | None) -> stored.Value:
    if isinstance(value, str):
        return clean_text(value)
    if isinstance(value, int) and abs(value) > _LARGEST_EXACT_INTEGER:
        return {"$": "int", "value": str(value)}
    if isinstance(value, float) and not math.isfinite(value):
        if math.isnan(value):
            return {"$": "float", "value": "NaN"}
        return {"$": "float", "value": "Infinity" if value > 0 else "-Infinity"}
    return value


def clean_text(text: str) -> str:
    """Replace lone surrogates, which a kernel cannot send."""
    return text if text.isascii() else text.encode("utf-8", "replace").decode()
