"""Compares rebuilt figures with their recorded outputs, and uses those where they differ."""

from collections import defaultdict

import matplotlib
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from matplotlib.units import ConversionError

from .._capture.drawing import UNRUN_CALLBACK, Drawing
from .._capture.quiet import undisturbed
from .._document.generated import resolved
from .._document.reader import Recording
from .._record.styles import styled
from .comparison import Comparison, RecordedPicture
from .layers import Layers
from .marks import RecordedMark, bare_axes
from .views import restore_canvas, restore_foreign_ticks, restore_view


def repair(recording: Recording, figures: list[Figure], left_out: set[int]) -> list[str]:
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
    problems = []
    if not is_comparable:
        problems.append(
            f"It was recorded with matplotlib {version}, so {matplotlib.__version__} may draw "
            "its details differently."
        )
    for number, figure in enumerate(figures):
        if outputs[number] and (lost[number] or left_out or not problems):
            with styled(figure.recorded_style):  # type: ignore[attr-defined]
                recorded = RecordedPicture(outputs[number])
                if _repair_figure(figure, recorded, None if is_comparable else lost[number]):
                    problems.append(
                        "Parts that the calls do not draw again, such as other libraries' artists "
                        "and changes made without a call, are copied from the recorded picture."
                    )
    if any(output.get("message") == UNRUN_CALLBACK for _, output in recording.outputs()):
        problems.append(UNRUN_CALLBACK)
    return problems


def _repair_figure(
    figure: Figure, recorded: RecordedPicture, lost: list[resolved.Output] | None
) -> bool:
    """Return whether any part of the figure is now a copy, or is hidden.

    Another version of matplotlib draws slightly different marks, so they cannot be compared. Then
    ``lost`` lists the marks to add.
    """
    restore_canvas(figure, recorded.figure)
    for axes, view in recorded.axes_in(figure):
        restore_foreign_ticks(axes, view)
    _hide_unconvertible_texts(figure)
    comparison = Comparison(figure, recorded)
    if lost is not None:
        return _copy_missing(figure, recorded, comparison, lost)
    if comparison.is_same:
        return False
    # Limits and layout may have depended on things that are not calls, such as sticky edges.
    figure.draw_without_rendering()
    figure.set_layout_engine("none")
    for axes, view in recorded.axes_in(figure):
        restore_view(axes, view)
    comparison = Comparison(figure, recorded)
    if comparison.is_same:
        return False
    _hide(figure, comparison.surplus)
    _copy_missing(figure, recorded, Comparison(figure, recorded), None)
    return True


def _copy_missing(
    figure: Figure,
    recorded: RecordedPicture,
    comparison: Comparison,
    lost: list[resolved.Output] | None,
) -> bool:
    marks, views, present = recorded.marks, recorded.views, comparison.present
    homes = comparison.flat_axes(in_same_place=lost is None)
    copyable = set(map(id, marks if lost is None else lost))
    missing = {n for n, mark in enumerate(marks) if n not in present and id(mark) in copyable}
    needed = {number for n in missing if (number := marks[n].get("axes")) is not None}
    bare = sorted(needed - homes.keys())
    homes |= {number: bare_axes(figure, views[number], recorded.figure) for number in bare}
    # Where some of a view's marks are live in an Axes of other scales, the copies go among them.
    hosts = {
        marks[n].get("axes"): artist.axes
        for n, artist in present.items()
        if isinstance(artist.axes, Axes) and marks[n].get("axes") in bare
    }
    layers = Layers(figure)
    for position, mark in enumerate(marks):
        number = mark.get("axes")
        home, view = (None, None) if number is None else (homes.get(number), views.get(number))
        host = hosts.get(number) or home or figure
        if position in present:
            layers.keep(present[position], host)
        elif position in missing:
            copy = RecordedMark(mark, recorded.figure, view, home)
            layers.add(copy, host)
            # A damaged mark must fail now, and not when the user draws the figure.
            copy.draw(RendererAgg(1, 1, figure.dpi))
    return bool(missing)


def _hide(figure: Figure, artists: list[Artist]) -> None:
    """Hide the artists of some marks, with those that share a mark with them."""
    with undisturbed(figure):
        joined = {id(unit.artist): unit.joined for unit in Drawing(figure).units}
    for first in artists:
        for artist in () if first is figure else (first, *joined.get(id(first), ())):
            artist.set_visible(False)


def _hide_unconvertible_texts(figure: Figure) -> None:
    """A text's place is converted only in drawing, perhaps by a converter that is gone."""
    for text in [text for axes in figure.axes for text in axes.texts]:
        try:
            text.get_unitless_position()
        except ConversionError:
            text.set_visible(False)
