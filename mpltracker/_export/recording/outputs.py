"""Lists the steps from a live figure to its outputs."""

from collections.abc import Iterator

from matplotlib.artist import Artist
from matplotlib.figure import Figure

from ..._capture.appearance import screen_dpi, shown_with
from ..._capture.axes3d import space_outputs
from ..._capture.axisartist import add_axisartist_ticks
from ..._capture.colors import ColorScales
from ..._capture.drawing import Captured, Drawing
from ..._capture.glyphs import Glyphs
from ..._capture.quiet import undisturbed
from ..._capture.sharing import SharedDraw
from ..._capture.ticked import add_ticked_lines
from ..._capture.worlds import world_outputs
from ..._data import read_meaning
from ..._data.arrange.output import series_output
from ..._data.extract import read_series
from ..._document.arrays import Json
from .legends import legend_keys, legend_outputs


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
        data = list(_data_outputs(drawing))
        # These tell the marks what the browser may draw in their place.
        add_ticked_lines(drawing)
        add_axisartist_ticks(drawing)
        colors = ColorScales(drawing)
        rules = [*space_outputs(drawing, colors), *colors.outputs(), *world_outputs(drawing)]
        picture = drawing.picture()
    return [*picture, *rules, *data, *drawing.notices()]


def _data_outputs(drawing: Drawing) -> Iterator[tuple[Artist, Json]]:
    keys = legend_keys(drawing.units, drawing.groups)
    series, problems = read_series(drawing.views, drawing.groups)
    warned = read_meaning(series, drawing.views, [key for own in keys.values() for key in own])
    yield from legend_outputs(keys, series, drawing.groups, drawing.renderer)
    for order, each in enumerate(series):
        yield each.plotted.artists[0], series_output(each, order)
    for artist, message in [*problems, *((series[0].axes, text) for text in warned if series)]:
        yield artist, {"type": "notice", "about": "export", "message": message}
