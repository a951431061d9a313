"""Finds what each key of a legend stands for, and gives that its name."""

import re
from collections import defaultdict
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.legend import Legend
from matplotlib.patches import Rectangle
from matplotlib.spines import Spine

from ..._capture.encode import packed
from ..._document.arrays import Array
from ..._record.log.calls import legend_sources
from ..._record.log.values import Values
from ..columns import as_values, group_column, one_line, picked
from ..series import Column, Series, Shape, floats
from ..styles import Style, style_of, style_of_each
from .matching import Candidate, match_by_style, matching_rows, sections_of

#: The channel of a library's variable, by the channels of the keys that show it.
_VARIABLES = {
    "color": "color",
    "marker": "style",
    "dashes": "style",
    "size": "size",
    "width": "size",
}
_COLOR_ARGUMENTS = ("c", "color", "facecolor", "facecolors", "colors")


@dataclass(eq=False)
class Key:
    legend: Legend
    text: str
    #: That of the legend, or of the key's part of it.
    title: str
    style: Style | None
    #: What the legend could be about.
    nearby: list[Any]
    #: The drawn artists that it stands for. Empty at first, if it was made from a stand-in.
    artists: list[Any] = field(default_factory=list)
    #: Those of them that the legend was made from, without the ones that only look the same.
    given: tuple[Artist, ...] = ()


def keys_of(legend: Legend, drawn: list[Any], groups: Any) -> list[Key]:
    """Return a key for each of a legend's entries."""
    served = {axes for axes in {artist.axes for artist in drawn} - {None} if _serves(legend, axes)}
    nearby = [a for a in drawn if a.axes in served and not isinstance(a, Spine)]
    shown = {groups.number(artist) for artist in drawn if not _is_stand_in(artist, groups)}
    labelled = defaultdict(list)
    nearby = [artist for artist in nearby if groups.number(artist) in shown]
    for artist in nearby:
        labelled[groups.own_label(artist)].append(artist)
    texts, sources = legend.get_texts(), legend_sources.get(legend, [])
    keys, title = [], legend.get_title().get_text()
    for index, (text, handle) in enumerate(zip(texts, legend.legend_handles, strict=False)):
        given = [ref() for ref in sources[index]] if len(sources) == len(texts) else []
        artists = [a for a in given if a is not None and groups.number(a) in shown]
        # A figure's legend is given the artists of one panel, and means those of all.
        if not artists or legend.axes is None:
            artists += [a for a in labelled[text.get_text()] if a not in artists]
        style = style_of(handle)
        if (
            not artists
            and handle is not None
            and not (handle.get_visible() and handle.get_alpha() != 0)
        ):
            title, style = text.get_text(), None
        if style and "size" in style.channels:
            style.channels["size"] = np.round(style.channels["size"] / legend.markerscale, 4)
        keys.append(Key(legend, text.get_text(), title, style, nearby, artists, tuple(artists)))
    return keys


def _is_stand_in(artist: Any, groups: Any) -> bool:
    """seaborn adds a rectangle of no size for each key."""
    is_empty = isinstance(artist, Rectangle) and artist.get_width() == artist.get_height() == 0
    return is_empty and groups.container(artist) is None


def _serves(legend: Legend, axes: Any) -> bool:
    own = legend.axes
    return own is None or own is axes or np.allclose(own.bbox.bounds, axes.bbox.bounds)


def read_keys(series: list[Series], keys: list[Key]) -> None:
    for each in series:
        _name_own_rows(each)
    by_legend = defaultdict(list)
    for key in keys:
        by_legend[key.legend].append(key)
    for own in by_legend.values():
        stand_ins = [key for key in own if not key.artists and key.style]
        named = _read_true_keys(series, [key for key in own if key.artists])
        if stand_ins:
            _read_stand_ins([each for each in series if each not in named], stand_ins, own)


def _name_own_rows(series: Series) -> None:
    """Bars can each have a label, with or without a legend."""
    if series.shape is Shape.BARS and len(series.members) > 1:
        labels = [str(bar.get_label()) for bar in series.members]
        shown = list(dict.fromkeys(text for text in labels if text and not text.startswith("_")))
        if len(shown) > 1:
            where = np.array([shown.index(text) if text in shown else -1 for text in labels])
            _name_rows(series, shown, where, "", ["color"])


def _read_true_keys(series: list[Series], keys: list[Key]) -> set[Series]:
    """Name what the legend was given, and whatever was drawn to look just like it."""
    if not keys or not series:
        return set()
    groups = series[0].plotted.groups
    by_artist = {id(a): n for n, key in reversed(list(enumerate(keys))) for a in key.artists}
    by_group = {
        groups.number(a): n for n, key in reversed(list(enumerate(keys))) for a in key.artists
    }
    named = set()
    for each in series:
        where = np.array([by_artist.get(id(member), -1) for member in each.members], int)
        if not (where >= 0).any():
            where = np.array(
                [-1 if each.artist is None else by_group.get(groups.number(each.artist), -1)]
            )
        elif (where < 0).any():
            where = _spread_by_style(where, style_of_each(each.members))
        if (where >= 0).any():
            named.add(each)
            _name_rows(each, [key.text for key in keys], where, keys[0].title, [])
    nearby = set(map(id, keys[0].nearby))
    for each in series:
        if each not in named and not each.label and id(each.artist) in nearby:
            _name_look_alike(each, keys)
    return named


def _spread_by_style(where: Array, style: Style | None) -> Array:
    """Give the rows without a key that of the rows which look the same."""
    if style is None:
        return where
    looks = list(zip(*style.channels.values(), strict=True))
    found: dict[Any, set[int]] = defaultdict(set)
    for look, key in zip(looks, where.tolist(), strict=True):
        found[look] |= {key} - {-1}
    return np.array(
        [
            next(iter(found[look])) if len(found[look]) == 1 else key
            for look, key in zip(looks, where, strict=True)
        ]
    )


def _name_look_alike(series: Series, keys: list[Key]) -> None:
    """In a loop, people label only the first line of each colour."""
    is_figure_key = keys[0].legend.axes is None
    # A colour that the cycle chose may come round again by chance.
    if _is_grouped(series) or not (is_figure_key or _has_chosen_color(series)):
        return
    style = _style(series)
    same = [
        key
        for key in keys
        if style
        and key.style
        and key.style.kind == style.kind
        and matching_rows(key.style, style, list(key.style.channels)).all()
        and (_has_chosen_color(series) or all(a.axes is not series.axes for a in key.artists))
    ]
    if len(same) == 1:
        same[0].artists.append(series.artist)
        series.is_keyed = True
        _name_rows(series, [same[0].text], np.zeros(1, int), same[0].title, [])


def _is_grouped(series: Series) -> bool:
    """Whether a library has said which group it shows."""
    return any(column.channel not in (None, "panel") for column in series.columns)


def _has_chosen_color(series: Series) -> bool:
    call = series.plotted.call
    if call is None:
        return False
    formats = [text for text in call.args if isinstance(text, str)]
    in_format = any(re.search(r"[bgrcmykw]|C\d", text) for text in formats)
    return in_format or any(call.kwargs.get(name) is not None for name in _COLOR_ARGUMENTS)


def _style(series: Series) -> Style | None:
    style = style_of_each(series.members) if series.members else style_of(series.artist)
    if style and series.polygons and series.size not in map(len, style.channels.values()):
        lengths = np.diff([*series.polygons[0], series.size])
        for name, values in style.channels.items():
            style.channels[name] = values.repeat(lengths) if len(values) == len(lengths) else values
    fits = style and all(len(values) in (1, series.size) for values in style.channels.values())
    return style if fits else None


def _read_stand_ins(series: list[Series], stand_ins: list[Key], keys: list[Key]) -> None:
    nearby = {id(artist): artist for artist in keys[0].nearby}
    for key in keys:
        for artist in key.artists:
            nearby.pop(id(artist), None)
    candidates = []
    for each in series:
        if each.shape is not Shape.GRID and _serves(keys[0].legend, each.axes):
            for artist in (each.artist, *each.members):
                nearby.pop(id(artist), None)
            if style := _style(each):
                candidates.append(
                    Candidate(style, each.members or [each.artist], each, _is_grouped(each))
                )
    candidates += [Candidate(style, [a]) for a in nearby.values() if (style := style_of(a))]
    for section, channels in sections_of(stand_ins):
        for candidate, where in match_by_style(section, channels, candidates):
            if (where == where[0]).all():
                section[where[0]].artists += candidate.artists
            if candidate.series is not None:
                _explain(candidate.series, section, where, channels)


def _explain(series: Series, keys: list[Key], where: Array, channels: list[str]) -> None:
    """Give a series what some stand-ins say about its rows."""
    texts, title = [key.text for key in keys], keys[0].title
    variables = {_VARIABLES.get(channel) for channel in channels}
    known = next((c for c in series.columns if c.channel and c.channel in variables), None)
    colors = series.find("color") if "color" in channels else None
    if known is not None and series.hint:
        _relabel(known, texts, where, title)
    elif colors and colors.mappable and _is_sample_of(colors, keys):
        colors.label = title or colors.label
    elif "size" in channels and "color" not in channels:
        _explain_sizes(series, keys, where)
    elif colors and colors.mappable and (where < 0).any():
        # The keys pick out a few colours of a continuous scale.
        return
    elif not series.label or series.label in texts or np.ptp(where) or title or series.is_keyed:
        _name_rows(series, texts, where, title, channels)


def _relabel(column: Column, texts: list[str], where: Array, title: str) -> None:
    """Follow a legend whose words were changed after the library made it."""
    column.label = title or column.label
    values = np.broadcast_to(
        column.values.array, np.broadcast_shapes(where.shape, column.values.array.shape)
    )
    if (where < 0).any() or as_values(texts).dtype.kind != "U" or values.dtype.kind in "mM":
        return
    where = np.broadcast_to(where, values.shape)
    _, first = np.unique(where, return_index=True)
    is_one_to_one = len(first) == len(np.unique(values))
    if is_one_to_one and any(str(values[row]) != texts[where[row]] for row in first):
        rows = where[:1] if column.values.array.size == 1 else where
        column.values = picked(Values(as_values(texts)), rows)


def _is_sample_of(colors: Column, keys: list[Key]) -> bool:
    """Whether the keys show numbers on the colormap, as ``legend_elements`` makes them."""
    numbers = as_values([key.text for key in keys])
    if numbers.dtype.kind == "U":
        return False
    shown = [key.style.channels["color"][0] for key in keys if key.style]
    return np.array_equal(packed(colors.mappable.to_rgba(numbers)), shown)


def _explain_sizes(series: Series, keys: list[Key], where: Array) -> None:
    """A few keys cannot name the sizes between them, and an area is never turned into a number."""
    areas = series.find("size") or series.find("marker_area")
    numbers = as_values([key.text for key in keys])
    shown = floats([key.style.channels["size"][0] for key in keys if key.style])
    if areas and numbers.dtype.kind != "U" and np.allclose(numbers, shown**2, rtol=1e-3):
        areas.role, areas.unknown, areas.label = "size", None, keys[0].title or None
    elif (where >= 0).all():
        _name_rows(series, [key.text for key in keys], where, keys[0].title, ["size"])


def _name_rows(
    series: Series, texts: list[str], where: Array, title: str, channels: list[str]
) -> None:
    """``where`` has the key of each row, or one key for them all; -1 is none."""
    is_whole = not np.ptp(where)
    if series.artist is None:
        _name_wedges(series, texts, where, title)
        return
    if is_whole and not channels:
        series.label = texts[where[0]]
    elif is_whole and (series.is_keyed or not series.label):
        series.label = ", ".join(filter(None, [series.label, texts[where[0]]]))
        series.is_keyed = True
    elif not is_whole and series.label in texts:
        series.label = None
    if is_whole and not title:
        return
    values = picked(Values(as_values(texts), title or None), where[:1] if is_whole else where)
    old = [c for c in series.columns if c.role == "color" and c.unknown and "color" in channels]
    old += [
        c
        for c in series.columns
        if c.role == "group" and c.label in ("", title) and not c.channel and not is_whole
    ]
    if any(c.channel and c.label == title for c in series.columns):
        return
    column = group_column(values, None)
    if not title and any(c.role == "color" for c in old):
        column = replace(column, role="color")
    series.columns = [c for c in series.columns if c not in old]
    series.columns.insert(0 if is_whole else len(series.columns), column)


def _name_wedges(series: Series, texts: list[str], where: Array, title: str) -> None:
    if not series.find("label") and len(where) == series.size:
        names = Values(np.array([one_line(text) for text in texts]), title or None)
        series.columns.insert(0, Column("label", picked(names, where)))
