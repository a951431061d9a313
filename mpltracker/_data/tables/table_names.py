"""Names each table after its panels and, where they have several tables, after what it holds."""

from collections import Counter

from ..columns import LONGEST_NAME, one_line
from ..figure_data import FigureData
from ..labels import plain_text, quantity_words
from ..series import Series
from .meaning import words_for

_MOST_LISTED = 3
_MOST_NUMBERED = 8
_LONGEST_LIST = 45


def table_names(tables: list[list[Series]], data: FigureData) -> list[str]:
    places = [_panels(series, data) for series in tables]
    topics = [_topics(series, data) for series in tables]
    names = []
    for place, own in zip(places, topics, strict=True):
        rivals = [t for p, t in zip(places, topics, strict=True) if p == place and t is not own]
        telling = [text for n, text in enumerate(own) if text and all(text != t[n] for t in rivals)]
        topic = [*telling, own[-1]][0] if rivals else "" if place else own[0] or own[1]
        names.append(": ".join(filter(None, [place, topic])) or "data")
    counts, seen = Counter(names), Counter[str]()
    for index, name in enumerate(names):
        seen[name] += 1
        names[index] = f"{name} ({seen[name]})" if counts[name] > 1 else name
    return names


def _panels(series: list[Series], data: FigureData) -> str:
    if series[0].find("variable"):
        return "scatter matrix"
    # A table also serves the panels that repeat its values.
    shown = {artist.axes for each in series for artist in each.parts if artist is not None}
    shown |= {each.axes for each in series}
    own = {panel for view, panel in data.panels.items() if view.axes in shown}
    panels = sorted(own, key=lambda panel: panel.number)
    if len(set(data.panels.values())) == 1:
        return _short(panels[0].name) if panels[0].is_named else ""
    listed = ", ".join(_short(panel.name) for panel in panels)
    are_named = all(panel.is_named for panel in panels) and len(listed) <= _LONGEST_LIST
    if len(panels) == 1 or (are_named and len(panels) <= _MOST_LISTED):
        return listed
    numbers = [panel.number for panel in panels]
    if len(numbers) > 2 and numbers[-1] - numbers[0] == len(numbers) - 1:
        return f"panels {numbers[0]} to {numbers[-1]}"
    if len(numbers) > _MOST_NUMBERED:
        return f"{len(numbers)} panels from panel {numbers[0]}"
    return f"panels {', '.join(map(str, numbers))}"


def _topics(series: list[Series], data: FigureData) -> list[str]:
    """Return some words for what a table holds, the most telling first."""
    first = series[0]
    labels = list(dict.fromkeys(each.label or "" for each in series))
    shown = first.find("value") or first.find("z") or first.find("yx"[first.across])
    shown = shown or first.columns[-1]
    listed = _short(", ".join(labels))
    styles = list(dict.fromkeys(each.style or "" for each in series))
    return [
        listed
        if all(labels) and len(labels) <= _MOST_LISTED and len(listed) < LONGEST_NAME
        else "",
        _short(quantity_words(words_for(shown, first, data))),
        ", ".join(dict.fromkeys(each.noun or "" for each in series)),
        _short(", ".join(styles[:_MOST_LISTED])),
    ]


def _short(text: str) -> str:
    return one_line(plain_text(text))[:LONGEST_NAME].strip()
