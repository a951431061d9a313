"""Names the panels that have no title by their facet values, or by the text in them."""

from dataclasses import replace

from matplotlib.axes import Axes
from matplotlib.figure import SubFigure
from matplotlib.offsetbox import AnchoredText, TextArea
from matplotlib.text import Annotation, Text

from ..columns import LONGEST_NAME, one_line
from ..figure_data import FigureData, Rule


def name_panels(data: FigureData) -> FigureData:
    names = {}
    for first, *_ in data.whole_series_by_axes:
        facets = [c for c in first.columns if c.channel == "panel"]
        name = " | ".join(f"{c.label} = {c.values.array[0]}" for c in facets)
        if name := name or _inner_text(first.axes):
            names[first.view] = name
    # A text in only one panel is a remark. A text that several panels have names none of them.
    are_names = len(set(names.values())) == len(names) > 1
    return replace(data, panel_names=names) if are_names else data


def _inner_text(axes: Axes) -> str:
    texts: list[Text | TextArea] = [text for text in axes.texts if is_pinned(text, axes)]
    texts += [box.txt for box in axes.artists if isinstance(box, AnchoredText)]
    words = [one_line(text.get_text()) for text in texts if text.get_visible()]
    if isinstance(axes.figure, SubFigure) and len(axes.figure.axes) == 1:
        words.insert(0, one_line(axes.figure.get_suptitle()))
    name = " ".join(filter(None, words))
    return name if len(name) <= LONGEST_NAME else ""


def is_pinned(text: Text, axes: Axes) -> bool:
    if not isinstance(text, Annotation):
        return bool(text.get_transform() == axes.transAxes)
    place = text.xycoords
    return text.arrow_patch is None and (place is axes.transAxes or str(place) == "axes fraction")


RULES = (Rule("the panels", name_panels),)
