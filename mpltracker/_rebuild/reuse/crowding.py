"""Makes room for the text of a small figure, with fewer ticks, turned labels and line breaks."""

import itertools
import re

import matplotlib.pyplot as plt
import numpy as np
from matplotlib import dates, ticker
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.text import Annotation, Text

from ..._record.log.instances import PANDAS_MODULE
from ..._record.patches import unrecorded
from .texts import overlapping, tick_labels

#: Tick labels need this many ems between them to be read apart.
_GAP = 0.55
_MOST_LINES = 3


def thin_ticks(axes: Axes) -> bool:
    """Take one step for each axis whose labels are crowded. Return whether any was taken."""
    is_shown = axes.get_visible() and (axes.axison or axes.name == "3d")
    names = [name for name in ("xaxis", "yaxis", "zaxis") if is_shown and hasattr(axes, name)]
    steps = [_thin(axis) for axis in (getattr(axes, n) for n in names) if axis.get_visible()]
    return any([*steps, *(_thin_copies(axes, edge) for edge in (0, 1) if axes.get_visible())])


def hide_colliding_ticks(all_axes: list[Axes]) -> None:
    """Where two panels touch, the last number of one meets the first of the other."""
    axis_list = [a for axes in all_axes if axes.axison for a in (axes.xaxis, axes.yaxis)]
    numbered = [a for a in axis_list if isinstance(a.major.locator, ticker.MaxNLocator)]
    labels = {axis: tick_labels(axis) for axis in numbered if axis.get_visible()}
    owners = {label: axis for axis, own in labels.items() for label in own}
    for pair in overlapping(list(owners)):
        label = max(pair, key=lambda each: len(labels[owners[each]]))
        own = labels[owners[label]]
        if owners[pair[0]] is not owners[pair[1]] and len(own) > 2 and label in (own[0], own[-1]):
            label.set_visible(False)
            own.remove(label)


def _thin_copies(axes: Axes, edge: int) -> bool:
    """Another library's tick labels are copies, which hang on the lower or the upper edge."""
    hanging = [
        text
        for text in axes.texts
        if isinstance(text, Annotation) and text.get_visible() and text.xycoords is axes.transAxes
        if text.get_anncoords() == "offset points" and text.xy[1] == edge
    ]
    level = [text for text in hanging if not text.get_rotation()]
    crowded = {text for pair in overlapping(level, _GAP) for text in pair}
    if not crowded:
        return False
    height = min((text.get_position()[1] for text in crowded), key=abs)
    size = float(next(iter(crowded)).get_fontsize())
    row = [text for text in level if abs(text.xyann[1] - height) < size / 2]
    if all(re.fullmatch(r"[-−]?[\d.]+", text.get_text()) for text in row):
        while pairs := overlapping([text for text in row if text.get_visible()], _GAP):
            pairs[0][0].set_visible(False)
        return True
    # Labels such as those of right ascension leave out what the label before them has said.
    longest = max(text.get_window_extent().width for text in row) * 72 / axes.figure.dpi
    outward = 1 if edge else -1
    for text in hanging:
        x, y = text.xyann
        if text in row:
            text.set(rotation=45, ha="left" if edge else "right", va="center")
            text.set_position((x, outward * (abs(y) - (0 if edge else size / 2))))
        elif abs(y) > abs(height):
            text.set_position((x, y + outward * (0.7 * longest - size / 3)))
    return True


def _thin(axis: Axis) -> bool:
    major, minor = tick_labels(axis), tick_labels(axis, "minor")
    is_periods = type(axis.major.formatter).__module__ == PANDAS_MODULE
    if is_periods and overlapping([*major, *minor], _GAP):
        return _label_fewer_periods(axis)
    if overlapping(major, _GAP):
        return _choose_fewer(axis, len(major)) or _turn(axis, major)
    if minor and overlapping([*major, *minor], _GAP):
        if len(major) < 2:
            return _turn(axis, [*major, *minor])
        axis.set_minor_formatter(ticker.NullFormatter())
        return True
    return False


def _label_fewer_periods(axis: Axis) -> bool:
    """pandas chooses its labels by the dates alone. A label with a year has several lines."""
    kinds = ("major", "minor")
    labels = {which: tick_labels(axis, which) for which in kinds}
    dimension = int(axis is axis.axes.yaxis)
    every = sorted([*labels["major"], *labels["minor"]], key=lambda t: t.get_position()[dimension])
    choices = (every[start::step] for step in range(2, len(every) + 1) for start in range(step))
    fitting = [own for own in itertools.islice(choices, 400) if not overlapping(own, _GAP)]
    kept = max(
        fitting,
        key=lambda own: (sum(t.get_text().count("\n") for t in own) > 0, len(own)),
        default=[],
    )
    texts = {t.get_position()[dimension]: t.get_text() for t in kept}
    with unrecorded():
        places = {which: axis.get_ticklocs(minor=which == "minor").tolist() for which in kinds}
    for which in kinds:
        words = ticker.FixedFormatter([texts.get(place, "") for place in places[which]])
        axis.set(**{f"{which}_locator": ticker.FixedLocator(places[which])})
        axis.set(**{f"{which}_formatter": words})
    return True


def _choose_fewer(axis: Axis, count: int) -> bool:
    """Ticks that the author has listed stay."""
    locator, formatter = axis.major.locator, axis.major.formatter
    # These label ticks by their number, and so would give other ticks the wrong labels.
    if count <= 2 or isinstance(formatter, ticker.FixedFormatter):
        return False
    if isinstance(locator, ticker.MaxNLocator):
        locator.set_params(nbins=max(count - 2, 1))
    elif isinstance(locator, ticker.MultipleLocator):
        locator.set_params(base=2 * float(np.diff(axis.get_ticklocs())[0]))
    elif isinstance(locator, ticker.LogLocator):
        locator.set_params(numticks=max(count * 2 // 3, 2))
    elif isinstance(locator, dates.AutoDateLocator):
        fewer = dates.AutoDateLocator(locator.tz, minticks=2, maxticks=max(count - 1, 4))  # type: ignore[no-untyped-call]
        axis.set_major_locator(fewer)
        if isinstance(formatter, dates.AutoDateFormatter | dates.ConciseDateFormatter):
            axis.set_major_formatter(dates.ConciseDateFormatter(fewer, locator.tz))  # type: ignore[no-untyped-call]
        return len(axis.get_ticklocs()) < count or isinstance(formatter, dates.AutoDateFormatter)
    else:
        return False
    return True


def _turn(axis: Axis, labels: list[Text]) -> bool:
    axes, angle = axis.axes, labels[0].get_rotation()
    if axes.name != "rectilinear" or axis is not axes.xaxis or angle in (90, 270):
        return False
    is_above = labels[0].get_window_extent().y0 > axes.bbox.y0
    with unrecorded():
        every = [*axis.get_ticklabels(), *axis.get_ticklabels(minor=True)]
    style = {"rotation": 90, "ha": "center", "rotation_mode": "default"}
    if angle < 45 and not is_above:
        style = {"rotation": 45, "ha": "right", "rotation_mode": "anchor"}
    plt.setp(every, **style)
    return True


def break_labels(axes: Axes, slack: float) -> None:
    """Break the titles and axis labels that are longer than their side, with ``slack`` pixels."""
    if axes.name == "3d":
        return
    with unrecorded():
        free = set(axes.texts)
        titles = [each for each in axes.get_children() if type(each) is Text and each not in free]
    for text in (*titles, axes.xaxis.label, axes.yaxis.label):
        break_lines(text, axes.bbox.width + slack, axes.bbox.height + slack)


def break_lines(text: Text, width: float, height: float) -> None:
    if not text.get_visible() or not text.get_text() or text.get_rotation() % 90:
        return
    is_upright = bool(text.get_rotation() % 180)
    box = text.get_window_extent()
    share = box.height / height if is_upright else box.width / width
    if share > 1:
        lines = text.get_text().split("\n")
        longest = max(map(len, lines)) / min(share, _MOST_LINES)
        broken = "\n".join(part for line in lines for part in _even_parts(line, longest))
        if broken != text.get_text():
            text.set_text(broken)


def _even_parts(line: str, longest: float) -> list[str]:
    """Math, and a unit in brackets, stay in one piece."""
    words = re.findall(r"(?:\$[^$]*\$|\[[^\]]*\]|\S)+", line)
    count = int(np.ceil(len(line) / longest))
    if count < 2 or len(words) < 2:
        return [line]
    ends = np.cumsum([len(word) + 1 for word in words])
    cuts = {int(np.abs(ends[:-1] - ends[-1] * n / count).argmin()) + 1 for n in range(1, count)}
    return [" ".join(part) for part in np.split(np.array(words), sorted(cuts))]
