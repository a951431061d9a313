"""Writes the outlines of glyphs and hatches as SVG path data, and reads them back."""

import functools
import re

import numpy as np
from matplotlib.path import Path
from numpy.typing import ArrayLike

_COMMANDS = {Path.MOVETO: "m", Path.LINETO: "l", Path.CURVE3: "q", Path.CURVE4: "c"}
_CODES = {command: code for code, command in _COMMANDS.items()}


def svg_path(vertices: ArrayLike, codes: ArrayLike | None, scale: float) -> str:
    """Return SVG path data in whole, relative steps."""
    points = np.round(np.asarray(vertices, float) * scale).astype(int).tolist()
    polyline = [Path.MOVETO] + [Path.LINETO] * (len(points) - 1)
    kinds = np.asarray(polyline if codes is None else codes)
    words, at, start, index = [], [0, 0], [0, 0], 0
    while index < len(points):
        code = kinds[index]
        count = Path.NUM_VERTICES_FOR_CODE[code]
        if code in _COMMANDS:
            steps = points[index : index + count]
            words.append(_COMMANDS[code] + " ".join(f"{x - at[0]} {y - at[1]}" for x, y in steps))
            at = steps[-1]
            start = at if code == Path.MOVETO else start
        elif code == Path.CLOSEPOLY:
            words.append("z")
            at = start
        index += count
    return "".join(words).replace(" -", "-")


@functools.lru_cache(1024)
def read_outline(text: str) -> Path:
    vertices, codes, at, start = [], [], np.zeros(2), np.zeros(2)
    for command, words in re.findall(r"([mlqchvz])([^a-z]*)", text):
        numbers = np.array(re.findall(r"-?\d+", words), float)
        if command in "hv":
            command, numbers = "l", numbers * ([1, 0] if command == "h" else [0, 1])
        points = [start] if command == "z" else list(at + numbers.reshape(-1, 2))
        vertices += points
        codes += [_CODES.get(command, Path.CLOSEPOLY)] * len(points)
        at = points[-1]
        start = at if command == "m" else start
    return Path(np.reshape(vertices, (-1, 2)), codes or None)
