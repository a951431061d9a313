"""Finds what each key of a legend stands for, and gives that series or those rows its name."""

import functools
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from matplotlib.artist import Artist

from ..._document.arrays import Array
from ..extract.legend_keys import serves
from ..figure_data import FigureData, LegendKey, Rule, series_rule
from ..series import Series, Shape
from ..styles import Style, style_of, style_of_each
from .matching import Candidate, match_by_style, matching_rows, sections_of
from .row_names import explained_by_keys, with_row_names

_COLOR_ARGUMENTS = ("c", "color", "facecolor", "facecolors", "colors")

#: The artists that each key has been found to stand for, beside those that it was made from.
_Matches = dict[LegendKey, list[Artist]]


def name_labelled_bars(series: Series) -> Series:
    """Each bar can have a label of its own, with or without a legend."""
    labels = [str(bar.get_label()) for bar in series.members if series.shape is Shape.BARS]
    shown = list(dict.fromkeys(text for text in labels if text and not text.startswith("_")))
    if len(shown) < 2:
        return series
    where = np.array([shown.index(text) if text in shown else -1 for text in labels])
    return with_row_names(series, shown, where, "", ["color"])


def read_legends(data: FigureData) -> FigureData:
    for legend, keys in data.keys.items():
        given = [key for key in keys if key.given]
        named = _name_given(data.whole_series, given)
        orders = {each.order for each in named}
        data = data.updated(named)
        matches: _Matches = {key: [] for key in keys}
        for match in (_match_look_alikes, _match_proxies):
            changed, matches = match(
                [s for s in data.whole_series if s.order not in orders], matches
            )
            data = data.updated(changed)
        found = [replace(key, matched=tuple(artists)) for key, artists in matches.items()]
        data = replace(data, keys={**data.keys, legend: found})
    return data


def _name_given(series: Sequence[Series], keys: list[LegendKey]) -> list[Series]:
    """Name the series and the rows whose artists the legend was made from."""
    if not keys or not series:
        return []
    groups = series[0].plot.groups
    numbered = [(n, artist) for n, key in reversed(list(enumerate(keys))) for artist in key.given]
    by_artist = {id(artist): n for n, artist in numbered}
    by_group = {groups.number(artist): n for n, artist in numbered}
    named = []
    for each in series:
        where = np.array([by_artist.get(id(member), -1) for member in each.members], int)
        if not (where >= 0).any():
            where = np.array(
                [-1 if each.artist is None else by_group.get(groups.number(each.artist), -1)]
            )
        elif (where < 0).any():
            where = _spread_by_style(where, style_of_each(each.members))
        if (where >= 0).any():
            named.append(with_row_names(each, [key.text for key in keys], where, keys[0].title, []))
    return named


def _spread_by_style(where: Array, style: Style | None) -> Array:
    """Give the rows without a key that of the rows which look the same."""
    if style is None:
        return where
    looks = list(zip(*style.channels.values(), strict=True))
    found = defaultdict[tuple[float, ...], set[int]](set)
    for look, key in zip(looks, where.tolist(), strict=True):
        found[look] |= {key} - {-1}
    return np.array(
        [
            next(iter(found[look])) if len(found[look]) == 1 else key
            for look, key in zip(looks, where, strict=True)
        ]
    )


def _match_look_alikes(series: list[Series], matches: _Matches) -> tuple[list[Series], _Matches]:
    """In a loop, people label only the first line of each colour."""
    keys = [key for key in matches if key.given]
    nearby = set(map(id, keys[0].nearby)) if keys else set()
    changed = []
    matches = {key: list(artists) for key, artists in matches.items()}
    # Lines that look alike share one style, which is then compared only once.
    is_like = functools.cache(looks_like)
    for each in series:
        if each.label or each.artist is None or id(each.artist) not in nearby or _is_grouped(each):
            continue
        is_chosen = has_chosen_color(each)
        # A colour that the cycle chose may come round again by chance.
        style = style_of_rows(each) if is_chosen or keys[0].legend.axes is None else None
        same = [
            key
            for key in keys
            if is_like(key, style)
            and (is_chosen or all(a.axes is not each.axes for a in (*key.given, *matches[key])))
        ]
        if len(same) == 1:
            [key] = same
            matches[key] += _artists_of(each)
            marked = replace(each, is_named_by_style=True).because(
                f"It looks like the key “{key.text}”."
            )
            changed.append(with_row_names(marked, [key.text], np.zeros(1, int), key.title, []))
    return changed, matches


def _match_proxies(series: list[Series], matches: _Matches) -> tuple[list[Series], _Matches]:
    """A key that was made from a proxy artist stands for whatever looks like it."""
    proxies = [key for key in matches if not key.given and key.style]
    candidates = _candidates(series, matches) if proxies else []
    changed: dict[Series, Series] = {}
    matches = {key: list(artists) for key, artists in matches.items()}
    for section, channels in sections_of(proxies):
        for candidate, where in match_by_style(section, channels, candidates):
            if (where == where[0]).all():
                matches[section[where[0]]] += candidate.artists
            if own := candidate.series:
                changed[own] = explained_by_keys(changed.get(own, own), section, where, channels)
    return list(changed.values()), matches


def _candidates(series: list[Series], matches: _Matches) -> list[Candidate]:
    """Return the series, and then the other artists, that a legend's proxies may stand for."""
    first = next(iter(matches))
    taken = {id(a) for key, artists in matches.items() for a in (*key.given, *artists)}
    candidates = []
    for each in series:
        if each.shape is not Shape.GRID and serves(first.legend, each.axes):
            taken.update(map(id, (*_artists_of(each), *each.members)))
            if style := style_of_rows(each):
                artists = each.members or _artists_of(each)
                candidates.append(Candidate(style, artists, each, _is_grouped(each)))
    others = {id(artist): artist for artist in first.nearby if id(artist) not in taken}
    return candidates + [Candidate(style, [a]) for a in others.values() if (style := style_of(a))]


def _artists_of(series: Series) -> Sequence[Artist]:
    return [each.artist for each in series.represented if each.artist is not None]


def looks_like(key: LegendKey, style: Style | None) -> bool:
    if style is None or key.style is None or key.style.kind != style.kind:
        return False
    return bool(matching_rows(key.style, style, list(key.style.channels)).all())


def _is_grouped(series: Series) -> bool:
    """Whether a library has said which group a series shows."""
    return any(column.channel not in (None, "panel") for column in series.columns)


def has_chosen_color(series: Series) -> bool:
    call = series.plot.call
    if call is None:
        return False
    formats = [text for text in call.args if isinstance(text, str)]
    in_format = any(re.search(r"[bgrcmykw]|C\d", text) for text in formats)
    return in_format or any(call.kwargs.get(name) is not None for name in _COLOR_ARGUMENTS)


def style_of_rows(series: Series) -> Style | None:
    """Return a series' style, with one value for the whole or one for each row."""
    style = style_of_each(series.members) if series.members else style_of(series.artist)
    if style and series.polygons and series.size not in map(len, style.channels.values()):
        lengths = np.diff([*series.polygons[0], series.size])
        channels = {
            name: values.repeat(lengths) if len(values) == len(lengths) else values
            for name, values in style.channels.items()
        }
        style = replace(style, channels=channels)
    fits = style and all(len(values) in (1, series.size) for values in style.channels.values())
    return style if fits else None


RULES = (series_rule("the legends", name_labelled_bars), Rule("the legends", read_legends))
