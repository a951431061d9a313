"""Lists the steps from a live figure to its outputs."""

from collections.abc import Iterator

from matplotlib.artist import Artist
from matplotlib.figure import Figure

from ..._capture.appearance import screen_dpi, shown_with
from ..._capture.axes3d import axes3d_outputs
from ..._capture.axisartist import add_axisartist_ticks
from ..._capture.colors import ColorScales
from ..._capture.drawing import Captured, Drawing
from ..._capture.glyphs import Glyphs
from ..._capture.quiet import undisturbed
from ..._capture.sharing import SharedDraw
from ..._capture.ticked import add_ticked_lines
from ..._capture.worlds import world_outputs
from ..._data import read_data
from ..._data.arrange.output import series_outputs
from ..._document.generated import resolved
from ..._rebuild.reuse.carried import current_data, with_carried
from .legends import legend_outputs


def figure_outputs(
    figure: Figure, shared: SharedDraw | None = None, glyphs: Glyphs | None = None
) -> Captured:
    with (
        shown_with(figure, dpi=screen_dpi(figure)),
        undisturbed(figure, keeps_layout=shared is not None) as warned,
    ):
        drawing = Drawing(figure, glyphs)
        if shared and warned:
            # The user must get those warnings from matplotlib's own drawing.
            shared.is_laid_out = False
        # This comes first, since it names the panels.
        data = list(_data_outputs(figure, drawing))
        # These tell the marks what the browser may draw in their place.
        add_ticked_lines(drawing)
        add_axisartist_ticks(drawing)
        colors = ColorScales(drawing)
        rules = [*axes3d_outputs(drawing, colors), *colors.outputs(), *world_outputs(drawing)]
        picture = drawing.picture()
    return [*picture, *rules, *data, *drawing.notices()]


def _data_outputs(figure: Figure, drawing: Drawing) -> Iterator[tuple[Artist, resolved.Output]]:
    data = read_data(drawing)
    # The outputs of the Axes are written later, and hold these names.
    for (view, dimension), label in data.shared_labels.items():
        view.labels[dimension] = label
    for view, name in data.panel_names.items():
        view.name = name
    yield from legend_outputs(data, drawing.groups, drawing.renderer)
    series = series_outputs(data)
    warnings = list(data.warnings)
    if carried := current_data(figure):
        series = with_carried(series, carried, drawing)
        owned = {id(artist) for each in carried for artist in each.artists}
        warnings = [(artist, text) for artist, text in warnings if id(artist) not in owned]
        warnings += [(figure, text) for each in carried for text in each.notices]
    yield from series
    for artist, message in warnings:
        yield artist, {"type": "notice", "about": "export", "message": message}
