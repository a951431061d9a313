"""Measures and places the Axes of one replayed source within its cell. Lengths are pixels."""

import contextlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.legend import Legend
from matplotlib.quiver import QuiverKey
from matplotlib.text import Annotation, Text
from matplotlib.ticker import LogLocator, MaxNLocator
from matplotlib.transforms import Bbox, BboxTransform

from ..._document.arrays import Array
from ..._matplotlib.private import is_colorbar
from ..boxes import bounds_of, sides_of
from .crowding import break_labels, break_lines
from .loose import Frames, Loose, boxes_around
from .replay import Place, Replayed
from .spacing import Spacing, Span
from .texts import tick_labels

#: However much room the labels need, the Axes keep this share of the size that they would have.
_LEAST_SHARE = 0.2
#: Text that sticks out of an Axes gets at most this share of the size that the Axes would have.
_MOST_OVERHANG = 0.2
_FEWEST_LINES = 6


@dataclass
class _Block:
    """An Axes with those that lie on it, such as its twins. Each has its box in the source."""

    members: list[tuple[Axes, Bbox]]
    legends: list[Loose]
    #: Rows of before and after, by columns of x and y.
    margins: Array = field(default_factory=lambda: np.zeros((2, 2)))
    legend_boxes: list[Bbox] = field(default_factory=list)
    #: The texts and legends that lay inside the Axes.
    inside: list[Text | Legend] = field(default_factory=list)

    @property
    def axes(self) -> Axes:
        return self.members[0][0]

    @property
    def before(self) -> Bbox:
        return self.members[0][1]

    @property
    def now(self) -> Bbox:
        return self.axes.get_position(original=True).transformed(self.axes.figure.transSubfigure)

    def move_to(self, box: Bbox) -> None:
        for axes, before in self.members:
            own = before.transformed(BboxTransform(self.before, box))
            shares = own.transformed(axes.figure.transSubfigure.inverted())
            axes.set_position(bounds_of(shares))

    def measure(self, gap: float, most: Array) -> Bbox:
        """Return the box around the Axes and their labels.

        Text that is too wide for its Axes gets at most ``most`` more room on a side. Otherwise the
        Axes would shrink, the text would stick out further, and so on.
        """
        with _left_out(legend.artist for legend in self.legends):
            whole = self._around(for_layout_only=False)
            with _left_out(self.inside):
                needed = self._around(for_layout_only=True)
        labelled = Bbox(
            [np.maximum(whole.p0, needed.p0 - most), np.minimum(whole.p1, needed.p1 + most)]
        )
        # matplotlib does not measure a quiver's key.
        keys = (a for axes, _ in self.members for a in axes.artists if isinstance(a, QuiverKey))
        texts = (key.text.get_window_extent().padded(gap / 2) for key in keys if key.get_visible())
        labelled = Bbox.union([labelled, *texts])
        frames = Frames(self.before, self.now, labelled, lambda point: point)
        self.legend_boxes = boxes_around(self.legends, frames, gap)
        return Bbox.union([labelled, *self.legend_boxes])

    def _around(self, *, for_layout_only: bool) -> Bbox:
        # matplotlib fails to measure a hidden 3D Axes.
        shown = (axes for axes, _ in self.members if axes.get_visible())
        found = (axes.get_tightbbox(for_layout_only=for_layout_only) for axes in shown)
        return Bbox.union([self.now, *(box for box in found if box is not None)])


@contextlib.contextmanager
def _left_out(artists: Iterable[Artist]) -> Iterator[None]:
    with contextlib.ExitStack() as undo:
        for artist in artists:
            undo.callback(artist.set_in_layout, artist.get_in_layout())
            artist.set_in_layout(False)
        yield


class Panel:
    """``em`` is the size of the text now. ``text`` and ``ink`` are the factors of the sizes."""

    def __init__(self, replayed: Replayed, em: float, text: float, ink: float) -> None:
        self.place, self._model = replayed.place, replayed.source.model
        pixel = replayed.place.figure.dpi / self._model.dpi
        self._em, self._text, self._ink = em, text * pixel, ink * pixel
        self._blocks = _blocks(replayed)
        self._loose = list(_loose(self._model, self.place))
        self._loose_boxes: list[Bbox] = []
        self._ends = np.zeros((2, 2))
        self._edges: list[tuple[Array, Array]] = []
        self._scales, self._extent = np.ones(2), np.ones(2)
        whole = BboxTransform(self._model.bbox, self.place.bbox)
        self._boxes = [block.before.transformed(whole) for block in self._blocks]

    @property
    def has_axes(self) -> bool:
        return bool(self._blocks)

    @property
    def _usual_scales(self) -> Array:
        return np.asarray(sides_of(self.place.bbox) / sides_of(self._model.bbox))

    @property
    def _main_axes(self) -> list[Axes]:
        return [block.axes for block in self._blocks if not is_colorbar(block.axes)]

    @property
    def keeps_shape(self) -> bool:
        return any(
            a.get_aspect() != "auto" or a.get_box_aspect() is not None for a in self._main_axes
        )

    @property
    def is_flat(self) -> bool:
        return all(axes.name == "rectilinear" for axes in self._main_axes)

    def wanted_growth(self, share: float) -> float:
        """Return the factor for the cell's height that gives the Axes this share of their shape.

        They also get a few lines of text as their least height, and a line for each category.
        """
        if not self._blocks:
            return 1
        wanted = share * min(self._scales[0], self.place.bbox.width / self._model.bbox.width)
        for block in () if self.keeps_shape else self._blocks:
            axis = block.axes.yaxis
            is_listed = not isinstance(axis.major.locator, MaxNLocator | LogLocator)
            lines = 1.15 * len(tick_labels(axis)) if is_listed else 0
            lines = max(lines, _FEWEST_LINES) if block is self._blocks[0] else lines
            wanted = max(wanted, min(lines * self._em / block.before.height, self._text))
        return 1 + float((wanted - self._scales[1]) * self._extent[1]) / self.place.bbox.height

    def release(self) -> None:
        """Take the Axes from whatever has placed them so far."""
        for axes, _ in (member for block in self._blocks for member in block.members):
            if axes.get_axes_locator() is not None:
                axes.set_axes_locator(None)  # type: ignore[arg-type]
            if is_colorbar(axes):
                axes.set_box_aspect(None)

    def move_axes(self) -> None:
        for block, box in zip(self._blocks, self._boxes, strict=True):
            block.move_to(box)

    def move_others(self) -> None:
        for block in self._blocks:
            for legend, box in zip(block.legends, block.legend_boxes, strict=True):
                legend.move_to(box)
        cell = self.place.bbox.padded(-self._em / 5)
        for item, box in zip(self._loose, self._loose_boxes, strict=True):
            inward = np.maximum(cell.p0 - box.p0, 0) + np.minimum(cell.p1 - box.p1, 0)
            item.move_to(box.translated(*inward))

    def break_long_texts(self) -> None:
        for axes, _ in (member for block in self._blocks for member in block.members):
            break_labels(axes, 2 * self._em)
        for block in self._blocks:
            for inner in (each for each in block.inside if isinstance(each, Text)):
                break_lines(inner, *sides_of(block.now))
        for text in (item.artist for item in self._loose if isinstance(item.artist, Text)):
            break_lines(text, *(sides_of(self.place.bbox) - self._em))

    def measure(self, *, is_rough: bool, only_grows: bool) -> float:
        """Return the largest change of any margin."""
        change, boxes = 0.0, []
        for block in self._blocks:
            most = sides_of(block.before) * self._usual_scales * (0 if is_rough else _MOST_OVERHANG)
            boxes.append(block.measure(self._em / 2, most))
            margins = np.array([block.now.p0 - boxes[-1].p0, boxes[-1].p1 - block.now.p1])
            margins = np.maximum(margins, block.margins) if only_grows else margins
            change, block.margins = max(change, np.abs(margins - block.margins).max()), margins
        before = Bbox.union([block.before for block in self._blocks])
        now, labelled = Bbox.union([block.now for block in self._blocks]), Bbox.union(boxes)
        frames = Frames(before, now, labelled, self._follow)
        self._loose_boxes = boxes_around(self._loose, frames, self._em / 2)
        self._ends = np.full((2, 2), self._em / 3)
        for item, box in zip(self._loose, self._loose_boxes, strict=True):
            if side := item.side(before):
                dimension, end = side
                reach = abs(box.get_points() - labelled.get_points())[end, dimension]
                self._ends[end, dimension] = max(self._ends[end, dimension], reach + self._em / 3)
        return float(change)

    def _follow(self, point: Array) -> Array:
        if not self._edges:
            return np.asarray(BboxTransform(self._model.bbox, self.place.bbox).transform(point))
        return np.array([np.interp(each, *self._edges[n]) for n, each in enumerate(point)])

    def spacing(self, dimension: int) -> Spacing:
        def span(block: _Block) -> Span:
            points, size = block.before.get_points(), sides_of(block.before)
            is_thin = is_colorbar(block.axes) and size[dimension] < size[1 - dimension]
            along, across = (tuple(points[:, each]) for each in (dimension, 1 - dimension))
            thickness = min(size[dimension] * self._ink, 1.5 * self._em) if is_thin else None
            return Span(along, across, tuple(block.margins[:, dimension]), thickness)

        spans = list(map(span, self._blocks))
        return Spacing(spans, 0.6 * self._em, tuple(self._ends[:, dimension]))

    def solve(self, spacings: Sequence[Spacing], *, is_aligned: bool) -> None:
        """``is_aligned`` puts Axes that cannot fill their cell at its top left."""
        cell, usual = self.place.bbox, self._usual_scales
        scales = np.array([each.largest_scale(cell.size[n]) for n, each in enumerate(spacings)])
        self._scales, self._extent = scales, np.array([np.ptp(each.edges) for each in spacings])
        scales = np.maximum(scales, _LEAST_SHARE * usual)
        if self.keeps_shape:
            scales[:] = scales.min()
        shares = (0, 1) if is_aligned and self.is_flat else (0.5, 0.5)
        placed = [
            each.placed(scales[n], cell.size[n], shares[n]) for n, each in enumerate(spacings)
        ]
        self._edges = [(spacings[n].edges, placed[n][0] + cell.p0[n]) for n in (0, 1)]
        corners = np.stack([placed[0][1], placed[1][1]], axis=-1) + cell.p0
        self._boxes = [Bbox(each) for each in corners]


def _blocks(replayed: Replayed) -> list[_Block]:
    blocks: list[_Block] = []
    models = [axes for axes in replayed.source.model.axes if sides_of(axes.bbox).min() >= 1]
    for model in sorted(models, key=lambda axes: -round(_area(axes.bbox))):
        axes, box = replayed.axes[model], model.bbox.frozen()
        covering = (b for b in blocks if _area(Bbox.intersection(b.before, box)) > _area(box) / 2)
        block = next(covering, None)
        if block is None:
            blocks.append(block := _Block([], []))
        block.members.append((axes, box))
        pairs: list[tuple[Artist | None, Artist | None]] = [(model.get_legend(), axes.get_legend())]
        for old, new in [*pairs, *((text, replayed.drawn.get(id(text))) for text in model.texts)]:
            if not isinstance(new, Text | Legend) or not new.get_visible():
                continue
            # An overlay has a legend of its own.
            is_own = old is not None and (
                isinstance(new, Text) or new is replayed.legends.get(axes)
            )
            item = Loose(new, old.get_window_extent()) if old and is_own else None
            if item is None or not item.side(block.before) or _is_placed_by_other_axes(new):
                block.inside.append(new)
            elif isinstance(new, Legend):
                block.legends.append(item)
    return blocks


def _is_placed_by_other_axes(artist: Text | Legend) -> bool:
    """Such a text may be far from the Axes that owns it, and is no part of that Axes' margin."""
    others = (each for each in artist.figure.axes if each is not artist.axes)
    return any(artist.get_transform().contains_branch(each.transAxes) for each in others)


def _area(box: Bbox | None) -> float:
    return 0 if box is None else float(box.width * box.height)


def _loose(model: Place, place: Place) -> Iterator[Loose]:
    for name in ("texts", "legends"):
        for old, new in zip(getattr(model, name), getattr(place, name), strict=False):
            is_empty = isinstance(old, Text) and not old.get_text()
            is_free = not isinstance(old, Text) or (
                not isinstance(old, Annotation)
                and old.get_transform() in (model.transSubfigure, model.figure.transFigure)
            )
            if old.get_visible() and is_free and not is_empty:
                yield Loose(new, old.get_window_extent())
    for pair in zip(model.subfigs, place.subfigs, strict=False):
        yield from _loose(*pair)
