"""Matches keys that were made from proxy artists to what looks like them."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from matplotlib.artist import Artist

from ..._document.arrays import Array
from ..figure_data import LegendKey
from ..series import Series
from ..styles import Style

#: What a kind of key can stand for, the likeliest first. A bare marker never stands for a line.
_STANDS_FOR = {
    "line": ("line", "marker", "area"),
    "marker": ("marker", "area"),
    "area": ("area", "marker", "line"),
}
#: Hand-made keys are often larger or thicker than their data.
_LOOSE = ("size", "width")


@dataclass(frozen=True, eq=False)
class Candidate:
    style: Style
    artists: Sequence[Artist]
    series: Series | None = None
    #: Whether a library has said which group it shows.
    is_grouped: bool = False


def sections_of(keys: list[LegendKey]) -> Iterator[tuple[list[LegendKey], list[str]]]:
    """Yield the keys that explain one variable, with the channels that tell them apart."""
    parts = defaultdict(list)
    for key in keys:
        assert key.style
        parts[key.title, key.style.kind].append(key)
    for part in parts.values():
        for section in _split_off_neutral(part):
            styles = [key.style.channels for key in section if key.style]
            varying = [n for n in styles[0] if len({s[n][0] for s in styles if n in s}) > 1]
            firm = [name for name in varying or styles[0] if name not in _LOOSE]
            yield section, firm or varying


def _split_off_neutral(keys: list[LegendKey]) -> list[list[LegendKey]]:
    """Grey keys among coloured ones explain a second variable, such as the dashes."""
    colors = [int(key.style.channels["color"][0]) for key in keys if key.style]
    [(commonest, count)] = Counter(colors).most_common(1)
    is_grey = commonest == (commonest & 0xFF) * 0x010101
    others = [key for key, color in zip(keys, colors, strict=True) if color != commonest]
    if is_grey and count > 1 and len(others) == len(set(colors)) - 1 > 1:
        return [others, [key for key in keys if key not in others]]
    return [keys]


def match_by_style(
    keys: list[LegendKey], channels: list[str], candidates: list[Candidate]
) -> list[tuple[Candidate, Array]]:
    """Return the key of each row, or -1, for the candidates that the keys stand for."""
    assert keys[0].style
    kinds = _STANDS_FOR[keys[0].style.kind][: None if len(keys) > 1 else 1]
    for kind in kinds:
        found = [
            (candidate, where)
            for candidate in candidates
            if candidate.style.kind == kind
            and ((where := _keys_of_rows(keys, channels, candidate.style)) >= 0).any()
        ]
        if found:
            # A library's keys are about its own groups, whatever else has their colour.
            return [pair for pair in found if pair[0].is_grouped] or found
    return []


def _keys_of_rows(keys: list[LegendKey], channels: list[str], style: Style) -> Array:
    hits = np.array([matching_rows(key.style, style, channels) for key in keys if key.style])
    return np.where(hits.sum(axis=0) == 1, hits.argmax(axis=0), -1)


def matching_rows(key: Style, style: Style, channels: list[str]) -> Array:
    shared = [name for name in channels if name in style.channels and name in key.channels]
    if key.kind != style.kind:
        shared = [name for name in shared if name == "color"]
    same = [style.channels[name] == key.channels[name][:1] for name in shared]
    return np.all(np.broadcast_arrays(*same), axis=0) if same else np.zeros(1, bool)
