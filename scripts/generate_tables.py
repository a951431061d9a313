"""Writes the tables that the browser takes from matplotlib. NOTICE.md credits them."""

import base64
import itertools
import json
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from cycler import Cycler
from matplotlib import colors
from matplotlib._mathtext_data import tex2uni
from matplotlib.font_manager import FontProperties
from matplotlib.markers import MarkerStyle
from matplotlib.textpath import TextPath, TextToPath

from mpltracker._capture.encode import rgba_bytes
from mpltracker._capture.glyphs import BUNDLED_CHARACTERS, measure_character
from mpltracker._matplotlib.private import font_with_fallbacks

SOURCE = Path(__file__).parent.parent / "src"


def font_table(weight: str) -> dict[str, Any]:
    properties = FontProperties(family="DejaVu Sans", weight=weight)
    glyphs: dict[str, list[Any]] = {}
    for character in BUNDLED_CHARACTERS:
        outline, advance = measure_character(properties, character)
        heights = [0.0]
        if outline:
            path = TextPath((0, 0), character.replace("$", r"\$"), size=1000, prop=properties)
            heights = list(path.get_extents().intervaly)
        glyphs[character] = [outline, advance, round(max(heights)), round(min(heights))]
    font = font_with_fallbacks(properties)
    font.set_size(TextToPath.FONT_SCALE, TextToPath.DPI)
    kerning = {}
    for left, right in itertools.product(BUNDLED_CHARACTERS[:95], repeat=2):
        placed = TextToPath().get_glyphs_with_font(font, left + right)[0]
        if len(placed) == 2 and abs(change := round(placed[1][1] * 10) - glyphs[left][1]) > 1:
            kerning[left + right] = change
    return {"glyphs": glyphs, "kerning": kerning}


def colormap_table() -> dict[str, str]:
    names = [name for name in matplotlib.colormaps if not name.endswith("_r")]
    palettes = {n: matplotlib.colormaps[n](np.arange(matplotlib.colormaps[n].N)) for n in names}
    return {
        n: base64.b64encode(rgba_bytes(p[:, :3]).tobytes()).decode() for n, p in palettes.items()
    }


def marker_table() -> dict[str, Any]:
    table = {}
    for name in MarkerStyle.markers:
        style = MarkerStyle(name)
        path = style.get_path().transformed(style.get_transform())
        threshold = style.get_snap_threshold()
        table[f"#{name}" if isinstance(name, int) else name] = {
            "x": np.round(np.asarray(path.vertices)[:, 0], 6).tolist(),
            "y": np.round(np.asarray(path.vertices)[:, 1], 6).tolist(),
            "codes": None if path.codes is None else np.asarray(path.codes).tolist(),
            "filled": style.is_filled(),
            "join": str(getattr(style.get_joinstyle(), "value", style.get_joinstyle())),
            "snapsFrom": None if threshold is None else min(threshold, 1e9),
        }
    return table


def rc_table() -> dict[str, Any]:
    def plain(value: Any) -> Any:
        if isinstance(value, Cycler):
            return {"color": [colors.to_hex(each) for each in value.by_key()["color"]]}
        return getattr(value, "value", value)

    drawing: tuple[str, ...]
    drawing = ("axes.", "errorbar.", "figure.", "font.", "grid.", "hatch.", "hist.", "image.")
    drawing += ("contour.", "legend.", "lines.", "patch.", "pcolor.", "scatter.", "text.")
    defaults = dict.items(matplotlib.rcParamsDefault)
    return {k: plain(v) for k, v in defaults if k.startswith((*drawing, "xtick.", "ytick."))}


def write(name: str, table: Any) -> None:
    path = SOURCE / name
    path.parent.mkdir(exist_ok=True)
    text = json.dumps(table, separators=(",", ":"), ensure_ascii=False)
    path.write_text(text + "\n", encoding="utf-8")


if __name__ == "__main__":
    write("figure/generated/fonts.json", {w: font_table(w) for w in ("normal", "bold")})
    symbols = {name: chr(code) if isinstance(code, int) else code for name, code in tex2uni.items()}
    write("figure/generated/symbols.json", dict(sorted(symbols.items())))
    named = colors.get_named_colors_mapping().items()
    write(
        "interpreter/generated/colors.json", {name: colors.to_hex(value) for name, value in named}
    )
    write("interpreter/generated/colormaps.json", colormap_table())
    write("interpreter/generated/markers.json", marker_table())
    write("interpreter/generated/rc.json", rc_table())
