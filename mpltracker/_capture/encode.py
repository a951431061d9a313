"""The short forms that numbers, colours and outlines take in outputs."""

from collections.abc import Iterable
from typing import Literal

import numpy as np
from matplotlib.artist import Artist
from matplotlib.colors import Colormap, to_rgba_array
from numpy.typing import ArrayLike

from .._document.arrays import Array
from .._document.generated import resolved

_LONGEST_INLINE = 4


def numbers(values: ArrayLike, *, repeats: bool = True) -> resolved.Numbers:
    """Return one number, a short list or an array; equal values collapse if they may repeat."""
    array = np.asarray(values).reshape(-1)
    if repeats and len(array) and array[-1] == array[0] and (array == array[0]).all():
        array = array[:1]
    if len(array) > _LONGEST_INLINE or not np.isfinite(array).all():
        return array
    plain: list[float] = [int(v) if v == int(v) and abs(v) < 1e15 else v for v in array.tolist()]
    return plain[0] if len(plain) == 1 else plain


def pixels(values: ArrayLike, *, repeats: bool = True) -> resolved.Numbers:
    """Like `numbers`, for lengths on the screen, where a ten-thousandth is plenty."""
    exact = np.asarray(values, float)
    rounded = np.round(exact, 4)
    # Which side of a pixel's middle a line is on decides where it snaps to.
    rounded = np.where(
        rounded % 1 == 0.5, np.round(rounded + np.sign(exact - rounded) / 1e3, 4), rounded
    )
    short = numbers(rounded, repeats=repeats)
    if isinstance(short, np.ndarray) and not (np.abs(short) > 1e5).any():
        return short.astype(np.float32)
    return short


def fine_pixels(values: ArrayLike, *, repeats: bool = True) -> resolved.Numbers:
    return numbers(np.round(np.asarray(values, float), 8), repeats=repeats)


def rgba_bytes(values: ArrayLike) -> Array:
    return np.asarray(np.clip(np.nan_to_num(values), 0, 1) * 255 + 0.5, np.uint8)


def color(rgba: Iterable[float]) -> str:
    digits = bytes(int(min(max(float(channel), 0), 1) * 255 + 0.5) for channel in rgba).hex()
    return "#" + (digits[:6] if digits[6:] == "ff" else digits)


def colors(rows: ArrayLike) -> resolved.Colors | None:
    """Return one colour or an array of them; None where nothing would show."""
    table = rgba_bytes(np.asarray(rows, float).reshape(-1, 4))
    if not table[:, 3].any():
        return None
    return color(table[0] / 255) if (table == table[0]).all() else table


def palette_of(colormap: Colormap) -> Array:
    """Return a colormap's colours, and then its under, over and bad colours."""
    ends = [colormap.get_under(), colormap.get_over(), colormap.get_bad()]
    return np.vstack([colormap(np.arange(colormap.N)), *ends])


def has_alpha_array(artist: Artist) -> bool:
    return np.asarray(artist.get_alpha()).ndim > 0


def cap_name(style: Literal["butt", "round", "projecting"]) -> Literal["butt", "round", "square"]:
    """Return a canvas' name for one of matplotlib's cap styles."""
    return "square" if style == "projecting" else style


def cap_style(name: Literal["butt", "round", "square"]) -> Literal["butt", "round", "projecting"]:
    return "projecting" if name == "square" else name


def packed(colors: ArrayLike) -> Array:
    """Return a number for each colour. Transparency often differs between a key and its data."""
    channels = np.round(to_rgba_array(colors)[:, :3] * 255).astype(np.int64)
    return np.asarray(channels @ [1 << 16, 1 << 8, 1])
