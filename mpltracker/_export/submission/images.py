"""Writes an evenly spaced grid as a FITS image, with its world coordinates."""

import io
import textwrap
from typing import TYPE_CHECKING

import numpy as np

from ..._data.arrays import floats
from ..._document.arrays import Array
from ..tables.archives import escaped
from ..tables.naming import NamedColumn, NamedSeries
from ..tables.tidy import Table, series_shape

if TYPE_CHECKING:
    from astropy.io.fits import Header

_PLANES = ("value", "count", "density", "red", "green", "blue", "alpha")


def is_image(series: NamedSeries) -> bool:
    """A grid with words or uneven steps along an axis stays a table."""
    shape, roles = series_shape(series.source), {c.source["role"] for c in series.columns}
    if len(shape) != 2 or min(shape) < 2 or series.frame is not None or not _planes(series):
        return False
    centres = [_centres(series, letter) for letter in "xy"]
    if "wcs" in series.source:
        return all(c is not None and np.array_equal(c, np.arange(len(c))) for c in centres)
    return "world" not in roles and all(each is not None for each in centres)


def _planes(series: NamedSeries) -> list[NamedColumn]:
    shape = series_shape(series.source)
    found = [column for column in series.columns if column.source["role"] in _PLANES]
    is_whole = all(c.values.shape == shape and c.values.dtype.kind in "biuf" for c in found)
    return found if is_whole else []


def _along(series: NamedSeries, letter: str) -> list[NamedColumn]:
    roles = (letter, f"{letter}_low", f"{letter}_high")
    own = [column for column in series.columns if column.source["role"] in roles]
    return [column for column in own if column.source["role"] == letter] or own


def _centres(series: NamedSeries, letter: str) -> Array | None:
    own, across = _along(series, letter), int(letter == "y")
    if not own or any(c.values.dtype.kind not in "iuf" or c.values.ndim != 2 for c in own):
        return None
    if any(column.values.shape[across] != 1 for column in own):
        return None
    centres = np.mean([floats(column.values).reshape(-1) for column in own], axis=0)
    even = np.linspace(centres[0], centres[-1], len(centres))
    step = abs(even[1] - even[0]) if len(even) > 1 else 0
    return centres if step and np.allclose(centres, even, rtol=0, atol=1e-6 * step) else None


def fits_image(series: NamedSeries, table: Table, comments: list[str]) -> bytes:
    """``table`` holds the series, and has any descriptions that the authors have corrected."""
    from astropy.io import fits

    def described(column: NamedColumn) -> tuple[str, str | None]:
        own = next((each for each in table.columns if each.name == column.name), column)
        return own.description or own.name, own.unit

    planes = _planes(series)
    header = fits.Header.fromstring(series.source.get("wcs", ""))
    for number, letter in enumerate("" if "wcs" in series.source else "xy", 1):
        centres = _centres(series, letter)
        assert centres is not None
        text, unit = described(_along(series, letter)[0])
        header[f"CTYPE{number}"] = "LINEAR"
        header[f"CNAME{number}"] = escaped(text.removesuffix(": lower edge of the cell"))[:68]
        header[f"CRPIX{number}"], header[f"CRVAL{number}"] = 1.0, float(centres[0])
        header[f"CDELT{number}"] = float((centres[-1] - centres[0]) / (len(centres) - 1))
        _set_unit(header, f"CUNIT{number}", unit)
    _set_unit(header, "BUNIT", described(planes[0])[1])
    about = [f"Values: {'; '.join(f'{c.name} ({described(c)[0]})' for c in planes)}", *comments]
    for line in (line for text in about for line in textwrap.wrap(escaped(text), 72)):
        header.add_comment(line)
    data = [_pixels(column.values) for column in planes]
    stream = io.BytesIO()
    fits.PrimaryHDU(data[0] if len(data) == 1 else np.array(data), header).writeto(stream)
    return stream.getvalue()


def _set_unit(header: "Header", key: str, unit: str | None) -> None:
    from astropy.units import Unit

    if unit:
        try:
            header[key] = Unit(unit).to_string("fits")
        except ValueError:
            header.add_comment(escaped(f"The unit for {key} is {unit}."))


def _pixels(values: Array) -> Array:
    """FITS has NaN for a missing pixel, and no booleans."""
    if np.ma.is_masked(values):
        return np.ma.filled(values if values.dtype.kind == "f" else values.astype(float), np.nan)
    return np.asarray(values, np.uint8 if values.dtype == bool else values.dtype)
