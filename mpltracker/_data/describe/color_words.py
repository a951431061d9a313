"""Gives a colour its everyday name."""

import colorsys
import functools

#: The hue in degrees at which each name ends.
_HUES = (
    (15, "red"),
    (42, "orange"),
    (68, "yellow"),
    (165, "green"),
    (192, "cyan"),
    (255, "blue"),
    (290, "purple"),
    (335, "magenta"),
    (360, "red"),
)
#: The brightness at which each name ends, for colours with hardly any hue.
_GREYS = ((0.17, "black"), (0.38, "dark grey"), (0.7, "grey"), (0.96, "light grey"), (2, "white"))
#: Dark and light shades that have a name of their own.
_DARK = {"orange": "brown", "yellow": "olive", "cyan": "teal", "magenta": "purple"}
_LIGHT = {"red": "pink", "magenta": "pink"}


def is_neutral(color: int) -> bool:
    """Whether a colour is black, grey or white. A pale colour shows even a slight tint."""
    parts = color.to_bytes(3, "big")
    return max(parts) - min(parts) < (10 if min(parts) > 210 else 26)


@functools.lru_cache(maxsize=1024)
def color_name(color: int) -> str:
    """Name a colour that is given as 0xRRGGBB."""
    hue, saturation, value = colorsys.rgb_to_hsv(*(part / 255 for part in color.to_bytes(3, "big")))
    if is_neutral(color):
        return next(name for end, name in _GREYS if value < end)
    name = next(name for end, name in _HUES if hue * 360 <= end)
    if name == "red" and hue < 0.5 and value < 0.7 and saturation < 0.6:
        return "brown"
    if name in _DARK and value < (0.72 if name == "orange" else 0.66):
        return _DARK[name]
    if value < {"green": 0.45, "purple": 0.45, "yellow": 0.8}.get(name, 0.6):
        return f"dark {name}"
    if saturation < (0.5 if name in _LIGHT else 0.42) and value > 0.78:
        return _LIGHT.get(name, f"light {name}")
    return name


def distinct_color_names(colors: list[int]) -> list[str]:
    """Add their codes to different colours that have the same name."""
    names = list(map(color_name, colors))
    return [
        f"{name} (#{color:06x})" if names.count(name) > colors.count(color) else name
        for color, name in zip(colors, names, strict=True)
    ]
