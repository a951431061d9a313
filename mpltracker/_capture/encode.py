"""The short forms that numbers, colours and outlines take in outputs."""

import functools
import math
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
    if len(array) > _LONGEST_INLINE:
        if not (repeats and array[-1] == array[0] and (array == array[0]).all()):
            return array
        array = array[:1]
    # NumPy takes longer than Python over so few values, and a figure may have thousands of them.
    few = array.tolist()
    if repeats and len(set(few)) == 1:
        few = few[:1]
    if not all(map(math.isfinite, few)):
        return array[: len(few)]
    plain: list[float] = [int(v) if v == int(v) and abs(v) < 1e15 else v for v in few]
    return plain[0] if len(plain) == 1 else plain


def pixels(values: ArrayLike, *, repeats: bool = True) -> resolved.Numbers:
    """Like `numbers`, for lengths on the screen, where a ten-thousandth is plenty."""
    return _one_length(values, repeats) if type(values) is float else _lengths(values, repeats)


@functools.lru_cache(1024)
def _one_length(length: float, repeats: bool) -> resolved.Numbers:
    return _lengths(length, repeats)


def _lengths(values: ArrayLike, repeats: bool) -> resolved.Numbers:
    exact = np.asarray(values, float)
    rounded = exact.round(4)
    # Which side of a pixel's middle a line is on decides where it snaps to.
    if np.count_nonzero(in_middle := rounded % 1 == 0.5):
        rounded = np.where(in_middle, (rounded + np.sign(exact - rounded) / 1e3).round(4), rounded)
    short = numbers(rounded, repeats=repeats)
    if isinstance(short, np.ndarray) and not (np.abs(short) > 1e5).any():
        return short.astype(np.float32)
    return short


def fine_pixels(values: ArrayLike, *, repeats: bool = True) -> resolved.Numbers:
    return numbers(np.asarray(values, float).round(8), repeats=repeats)


def rgba_bytes(values: ArrayLike) -> Array:
    return np.asarray(np.clip(np.nan_to_num(values), 0, 1) * 255 + 0.5, np.uint8)


def color(rgba: Iterable[float]) -> str:
    return _hex_color(*map(float, rgba))


@functools.lru_cache(1024)
def _hex_color(*channels: float) -> str:
    digits = bytes(int(min(max(channel, 0), 1) * 255 + 0.5) for channel in channels).hex()
    return "#" + (digits[:6] if digits[6:] == "ff" else digits)


def colors(rows: ArrayLike) -> resolved.Colors | None:
    """Return one colour or an array of them; None where nothing would show."""
    given = np.asarray(rows, float).reshape(-1, 4)
    return _one_color(*given[0].tolist()) if len(given) == 1 else _short_colors(given)


@functools.lru_cache(1024)
def _one_color(*channels: float) -> resolved.Colors | None:
    return _short_colors(np.array([channels]))


def _short_colors(rows: Array) -> resolved.Colors | None:
    table = rgba_bytes(rows)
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
