"""The short forms that numbers, colours and outlines take in outputs."""

from typing import Any

import numpy as np
from matplotlib.path import Path

from .._document.arrays import Array

_LONGEST_INLINE = 4
CAPS = {"butt": "butt", "round": "round", "projecting": "square"}
COMMANDS = {Path.MOVETO: "m", Path.LINETO: "l", Path.CURVE3: "q", Path.CURVE4: "c"}


def numbers(values: Any, *, repeats: bool = True) -> Any:
    """Return one number, a short list or an array; equal values collapse if they may repeat."""
    array = np.asarray(values).reshape(-1)
    if repeats and len(array) and (array == array[0]).all():
        array = array[:1]
    if len(array) > _LONGEST_INLINE or not np.isfinite(array).all():
        return array
    plain = [int(v) if v == int(v) and abs(v) < 1e15 else v for v in array.tolist()]
    return plain[0] if len(plain) == 1 else plain


def pixels(values: Any, *, repeats: bool = True) -> Any:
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


def fine_pixels(values: Any, *, repeats: bool = True) -> Any:
    return numbers(np.round(np.asarray(values, float), 8), repeats=repeats)


def rgba_bytes(values: Any) -> Array:
    return np.asarray(np.clip(np.nan_to_num(values), 0, 1) * 255 + 0.5, np.uint8)


def color(rgba: Any) -> str:
    digits = bytes(int(min(max(float(channel), 0), 1) * 255 + 0.5) for channel in rgba).hex()
    return "#" + (digits[:6] if digits[6:] == "ff" else digits)


def colors(rows: Any) -> Any:
    """Return one colour or an array of them; None where nothing would show."""
    table = rgba_bytes(np.asarray(rows, float).reshape(-1, 4))
    if not table[:, 3].any():
        return None
    return color(table[0] / 255) if (table == table[0]).all() else table


def svg_path(vertices: Any, codes: Any, scale: float) -> str:
    """Return SVG path data in whole, relative steps."""
    points = np.round(np.asarray(vertices, float) * scale).astype(int).tolist()
    if codes is None:
        codes = [Path.MOVETO] + [Path.LINETO] * (len(points) - 1)
    words, at, start, index = [], [0, 0], [0, 0], 0
    while index < len(points):
        code = codes[index]
        count = Path.NUM_VERTICES_FOR_CODE[code]
        if code in COMMANDS:
            steps = points[index : index + count]
            words.append(COMMANDS[code] + " ".join(f"{x - at[0]} {y - at[1]}" for x, y in steps))
            at = steps[-1]
            start = at if code == Path.MOVETO else start
        elif code == Path.CLOSEPOLY:
            words.append("z")
            at = start
        index += count
    return "".join(words).replace(" -", "-")
