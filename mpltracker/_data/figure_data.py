"""What is known of a figure's data after each stage, and the rules that lead to the next."""

from __future__ import annotations

import functools
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from matplotlib.artist import Artist
from matplotlib.legend import Legend

from .._capture.views import AxesView
from .._document.generated import resolved
from .series import Series
from .styles import Style


@dataclass(frozen=True, eq=False)
class LegendKey:
    legend: Legend
    text: str
    #: The title of the legend, or of the key's section in it.
    title: str
    style: Style | None
    #: The artists that the legend could be about.
    nearby: Sequence[Artist]
    #: The drawn artists that the key was made from. There are none if it was made from a proxy.
    given: tuple[Artist, ...]
    #: The other artists that it stands for, because they look like it.
    matched: tuple[Artist, ...] = ()

    @property
    def artists(self) -> tuple[Artist, ...]:
        return self.given + self.matched


@dataclass(frozen=True)
class Panel:
    #: Its place in reading order, from 1.
    number: int
    name: str
    #: Whether the figure gives the name, which otherwise says where the panel is.
    is_named: bool


@dataclass(frozen=True)
class TableEntry:
    """How the separate tables hold one series."""

    #: The name of its table, if it has rows in one.
    table: str | None
    panel: str
    name: str
    keys: list[resolved.TableKey]
    #: The series with the columns and the notes that it has there. A batch has one for all.
    series: Series
    rank: int = 0
    #: What is added to the numbers in the series' column "part".
    first_part: int = 0


@dataclass(frozen=True)
class FigureData:
    views: Sequence[AxesView]
    series: tuple[Series, ...]
    keys: Mapping[Legend, Sequence[LegendKey]]
    #: The label that serves an axis without one of its own, by the Axes and the dimension.
    shared_labels: Mapping[tuple[AxesView, int], str | None] = field(default_factory=dict)
    #: The names of panels that may have no title.
    panel_names: Mapping[AxesView, str] = field(default_factory=dict)
    #: What the reader of a table must be told, each with the artist that it is about.
    warnings: tuple[tuple[Artist, str], ...] = ()
    #: The panel of each Axes with data. Only the rules for the separate tables have these.
    panels: Mapping[AxesView, Panel] = field(default_factory=dict)
    #: How the separate tables hold each series, by its order.
    entries: Mapping[float, TableEntry] = field(default_factory=dict)

    @functools.cached_property
    def whole_series(self) -> Sequence[Series]:
        """The series that have not become a part of another."""
        return [each for each in self.series if not each.is_part]

    @functools.cached_property
    def whole_series_by_axes(self) -> Sequence[Sequence[Series]]:
        return by_axes(self.whole_series)

    @functools.cached_property
    def _by_order(self) -> dict[float, Series]:
        return {each.order: each for each in self.series}

    def axis_label(self, view: AxesView, dimension: int) -> str | None:
        return self.shared_labels.get((view, dimension), view.labels[dimension])

    def updated(self, changed: Iterable[Series]) -> FigureData:
        """Put each series in place of the one with the same ``order``, or add it."""
        by_order = self._by_order | {each.order: each for each in changed}
        if by_order == self._by_order:
            # Most rules change nothing, and the next one can then use the same cached lists.
            return self
        return replace(self, series=tuple(by_order[order] for order in sorted(by_order)))

    def warning(self, message: str) -> FigureData:
        about = [(each.axes, message) for each in self.series[:1]]
        return replace(self, warnings=(*self.warnings, *about))


@dataclass(frozen=True)
class Rule:
    #: What the rule reads, such as "the legends". A warning names it if the rule fails.
    subject: str
    apply: Callable[[FigureData], FigureData]


def series_rule(subject: str, change: Callable[[Series], Series]) -> Rule:
    """Make a rule that looks at one whole series at a time."""
    return Rule(subject, lambda data: data.updated(map(change, data.whole_series)))


def axes_rule(subject: str, changes: Callable[[list[Series]], Iterable[Series]]) -> Rule:
    """Make a rule that is given the whole series of one Axes, and returns those that change."""

    def apply(data: FigureData) -> FigureData:
        groups = data.whole_series_by_axes
        return data.updated(each for own in groups for each in changes(list(own)))

    return Rule(subject, apply)


def by_axes(series: Iterable[Series]) -> list[list[Series]]:
    found = defaultdict(list)
    for each in series:
        found[each.axes].append(each)
    return list(found.values())
