"""Compares rebuilt figures with their recorded outputs, and uses those where they differ.

A *plain* repair makes only ordinary calls to matplotlib, so that the figure's log can be written as
a script, or replayed in another place.
"""

import functools
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import matplotlib
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from matplotlib.layout_engine import PlaceHolderLayoutEngine
from matplotlib.legend import Legend
from matplotlib.units import ConversionError
from mpl_toolkits.mplot3d import Axes3D

from .._capture.drawing import UNRUN_CALLBACK, Drawing
from .._capture.groups import all_axes
from .._capture.quiet import undisturbed
from .._document.generated import resolved
from .._document.reader import Recording
from .._matplotlib.ticks import descendants
from .._record.patches import unrecorded
from .._record.styles import styled
from .adjustments import ADJUSTMENTS, Adjustment
from .boxes import sides_of
from .comparison import Comparison, RecordedPicture
from .layers import Layers
from .marks import RecordedMark, bare_axes
from .ordinary import OrdinaryArtists
from .views import restore_canvas, restore_foreign_ticks, restore_limits, restore_position

_NOUNS = {"paths": "lines or shapes", "triangles": "shaded triangles", "mesh": "meshes"}


@dataclass
class Counterparts:
    """The live Axes and artists that stand for a figure's recorded ones, by their recorded ids."""

    axes: dict[int, Axes] = field(default_factory=dict)
    groups: dict[int, list[Artist]] = field(default_factory=lambda: defaultdict(list))


def repair(
    recording: Recording, figures: list[Figure], left_out: set[int], *, is_plain: bool
) -> tuple[list[str], dict[Figure, Counterparts]]:
    """Return what the user should be told. ``left_out`` has the positions of the failed calls."""
    version = recording.document.get("matplotlib")
    is_comparable = version == matplotlib.__version__
    outputs: dict[int, list[resolved.Output]] = defaultdict(list)
    #: The outputs that no call has made again.
    lost: dict[int, list[resolved.Output]] = defaultdict(list)
    for position, output in recording.outputs():
        if output["type"] != "series":
            number = output.get("figure", 0)
            outputs[number].append(recording.resolve(output))
            if position in left_out or recording.calls[position]["func"] is None:
                lost[number].append(outputs[number][-1])
    problems, counterparts = [], {}
    if not is_comparable:
        problems.append(
            f"It was recorded with matplotlib {version}, so {matplotlib.__version__} may draw "
            "its details differently."
        )
    for number, figure in enumerate(figures):
        if outputs[number] and (lost[number] or left_out or is_comparable or is_plain):
            with styled(figure.recorded_style):  # type: ignore[attr-defined]
                own = _Repair(figure, RecordedPicture(outputs[number]), is_plain=is_plain)
                own.run(None if is_comparable else lost[number])
            problems += own.problems()
            counterparts[figure] = own.counterparts
    if any(output.get("message") == UNRUN_CALLBACK for _, output in recording.outputs()):
        problems.append(UNRUN_CALLBACK)
    return problems, counterparts


def draws_the_same(recording: Recording, figures: list[Figure]) -> bool:
    """Whether some figures have just the marks that a recording holds."""
    outputs: dict[int, list[resolved.Output]] = defaultdict(list)
    for _, output in recording.outputs():
        if output["type"] != "series":
            outputs[output.get("figure", 0)].append(recording.resolve(output))

    def is_same(figure: Figure, own: list[resolved.Output]) -> bool:
        with styled(figure.recorded_style):  # type: ignore[attr-defined]
            return Comparison(figure, RecordedPicture(own)).is_same

    return all(n < len(figures) and is_same(figures[n], own) for n, own in outputs.items())


def _moves_axes(figure: Figure) -> bool:
    engine = figure.get_layout_engine()
    return engine is not None and not isinstance(engine, PlaceHolderLayoutEngine)


class _Repair:
    def __init__(self, figure: Figure, recorded: RecordedPicture, *, is_plain: bool) -> None:
        self._figure, self._recorded, self._is_plain = figure, recorded, is_plain
        self._has_hidden = False
        #: How many marks of each type are copied, and how many could not be.
        self._copied: Counter[str] = Counter()
        self._missing: Counter[str] = Counter()
        self.counterparts = Counterparts()

    def problems(self) -> list[str]:
        if not self._is_plain:
            copied = (
                "Parts that the calls do not draw again, such as other libraries' artists and "
                "changes made without a call, are copied from the recorded picture."
            )
            return [copied] if self._copied or self._has_hidden else []
        sentences = (
            (self._copied, "are drawn from the recorded picture, and may differ slightly"),
            (self._missing, "are missing, because no ordinary artist can draw them"),
        )
        return [
            f"Some parts {text}: {', '.join(_NOUNS.get(kind, f'{kind}s') for kind in kinds)}."
            for kinds, text in sentences
            if kinds
        ]

    def run(self, lost: list[resolved.Output] | None) -> None:
        """Another version of matplotlib draws slightly different marks, so they cannot be compared.

        Then ``lost`` lists the marks to add.
        """
        figure, recorded = self._figure, self._recorded
        restore_canvas(figure, recorded.figure)
        for axes, view in recorded.axes_in(figure):
            restore_foreign_ticks(axes, view, is_plain=self._is_plain)
        _hide_unconvertible_texts(figure)
        comparison = Comparison(figure, recorded)
        # Limits and layout may have depended on things that are not calls, such as sticky edges.
        steps: list[Callable[[Comparison], bool]] = [self._restore_layout]
        if self._is_plain:
            adjusting = (functools.partial(_adjust, each) for each in ADJUSTMENTS)
            steps = [self._restore_limits, *steps, *adjusting]
        for step in steps if lost is None else ():
            if not comparison.is_same and step(comparison):
                comparison = Comparison(figure, recorded)
        if lost is None and comparison.surplus:
            self._hide(comparison.surplus)
            comparison = Comparison(figure, recorded)
        is_lacking = len(comparison.present) < len(recorded.marks)
        if self._is_plain and lost is None and is_lacking and _moves_axes(figure):
            # A copy is placed by its Axes, and would itself change the layout.
            self._fix_layout()
            comparison = Comparison(figure, recorded)
        self._copy_missing(comparison, lost)

    def _restore_limits(self, _comparison: Comparison) -> bool:
        changed = [restore_limits(*pair) for pair in self._recorded.axes_in(self._figure)]
        return any(changed)

    def _restore_layout(self, comparison: Comparison) -> bool:
        if self._is_plain and comparison.has_same_views:
            return False
        self._fix_layout()
        return True

    def _fix_layout(self) -> None:
        figure, engine = self._figure, self._figure.get_layout_engine()
        if not self._is_plain:
            figure.draw_without_rendering()
            figure.set_layout_engine("none")
        elif engine and _moves_axes(figure):
            engine.execute(figure)
            figure.set_layout_engine("none")
        for axes, view in self._recorded.axes_in(figure):
            restore_limits(axes, view)
            restore_position(axes, view)

    def _hide(self, surplus: list[Artist]) -> None:
        """Hide the artists of some marks, with those that share a mark with them."""
        self._has_hidden, figure = True, self._figure
        with unrecorded(), undisturbed(figure):
            joined = {id(unit.artist): unit.joined for unit in Drawing(figure).units}
        found = [each for first in surplus for each in (first, *joined.get(id(first), ()))]
        artists = {id(each): each for each in found if each is not figure}
        with unrecorded():
            removable = _removable(figure, set(artists)) if self._is_plain else []
            for part in (part for whole in removable for part in descendants(whole)):
                artists.pop(id(part), None)
        for whole in removable:
            whole.remove()
        for artist in artists.values():
            artist.set_visible(False)

    def _copy_missing(self, comparison: Comparison, lost: list[resolved.Output] | None) -> None:
        figure, recorded = self._figure, self._recorded
        marks, views, present = recorded.marks, recorded.views, comparison.present
        homes = comparison.flat_axes(in_same_place=lost is None)
        copyable = set(map(id, marks if lost is None else lost))
        missing = {n for n, mark in enumerate(marks) if n not in present and id(mark) in copyable}
        needed = {number for n in missing if (number := marks[n].get("axes")) is not None}
        bare = sorted(needed - homes.keys())
        found = {view["id"]: axes for axes, view in recorded.axes_in(figure)}
        homes |= {number: self._bare_axes(views[number]) for number in bare}
        self.counterparts.axes = homes | found
        # If some of a view's marks are live in an Axes of other scales, the copies go among them.
        hosts = {
            marks[n].get("axes"): artist.axes
            for n, artist in present.items()
            if isinstance(artist.axes, Axes) and marks[n].get("axes") in bare
        }
        layers = Layers(figure) if missing else None
        for position, mark in enumerate(marks):
            number = mark.get("axes")
            home = None if number is None else homes.get(number)
            host = hosts.get(number) or home or figure
            artists: Sequence[Artist] = [present[position]] if position in present else []
            if layers and position in present:
                is_live = host in [figure, *all_axes(figure)]
                layers.keep(present[position], host if is_live else figure)
            elif layers and position in missing:
                artists = self._add_copies(mark, home, layers, host)
            if (group := mark.get("group")) is not None:
                self.counterparts.groups[group] += artists

    def _bare_axes(self, view: resolved.AxesOutput) -> Axes:
        """A secondary axis has no area, and a script cannot hold a scale that is a function.

        In a plain repair, such an Axes only places its marks, and is not part of the figure.
        """
        figure, whole = self._figure, self._recorded.figure
        if self._is_plain:
            with unrecorded():
                trial = bare_axes(figure, view, whole)
                figure.delaxes(trial)
            if (
                sides_of(trial.bbox).min() < 1
                or "function" in trial.get_xscale() + trial.get_yscale()
            ):
                return trial
        return bare_axes(figure, view, whole)

    def _add_copies(
        self, mark: resolved.Mark, home: Axes | None, layers: Layers, host: Axes | Figure
    ) -> Sequence[Artist]:
        view = None if (n := mark.get("axes")) is None else self._recorded.views.get(n)
        copies: Sequence[Artist] = [RecordedMark(mark, self._recorded.figure, view, home)]
        if self._is_plain:
            maker = OrdinaryArtists(self._figure, home, mark)
            copies = maker.of(mark)
            if home and isinstance(host, Axes3D):
                # A 3D Axes cannot draw a flat collection or patch.
                host = home
            host = host if home and maker.anchor is home else maker.anchor or self._figure
        (self._copied if copies else self._missing)[mark["type"]] += 1
        for copy in copies:
            # An image belongs to an Axes from the start.
            layers.add(copy, copy.axes if isinstance(copy, AxesImage) else host)
            # A damaged mark must fail now, and not when the user draws the figure.
            with unrecorded():
                copy.draw(RendererAgg(1, 1, self._figure.dpi))
        return copies


def _adjust(adjustment: Adjustment, comparison: Comparison) -> bool:
    pairs = comparison.near_misses(adjustment.without)
    for artist, mark in pairs:
        adjustment.apply(artist, mark)
    return bool(pairs)


def _removable(figure: Figure, surplus: set[int]) -> list[Artist]:
    """Return the legends and plotted artists that draw only what the recording does not have."""
    legends: list[Legend] = list(figure.legends)
    plotted: list[Artist] = []
    for axes in all_axes(figure):
        legends += filter(None, [axes.get_legend()])
        if not axes.containers:
            plotted += [*axes.lines, *axes.patches, *axes.texts]
            plotted += [each for each in axes.collections if each.colorbar is None]
    whole = [
        legend
        for legend in legends
        if id(legend) in surplus or all(id(text) in surplus for text in legend.get_texts())
    ]
    return [*whole, *(artist for artist in plotted if id(artist) in surplus)]


def _hide_unconvertible_texts(figure: Figure) -> None:
    """A text's place is converted only in drawing, perhaps by a converter that is gone."""
    for text in [text for axes in figure.axes for text in axes.texts]:
        try:
            text.get_unitless_position()
        except ConversionError:
            text.set_visible(False)
