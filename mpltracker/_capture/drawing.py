"""Asks matplotlib what a figure's calls made of it.

The figure is drawn into a renderer that keeps the primitives. Drawing each artist again under
slightly different limits then shows how every coordinate follows the view.
"""

from matplotlib.animation import Animation
from matplotlib.artist import Artist
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure

from .._document.generated import resolved
from .._matplotlib.ticks import remembered_ticks
from .encode import color
from .extent import drawn_extent
from .glyphs import Glyphs
from .groups import Groups, all_axes
from .motion import marks_of
from .renderer import CapturingRenderer
from .views import axes_outputs
from .walk import Walk

UNRUN_CALLBACK = "The figure had a draw_event callback. Any change that it would make is missing."

#: Outputs, each with the artist that it comes from.
Captured = list[tuple[Artist, resolved.Output]]


class Drawing:
    """A figure as it draws now. Use it while the figure is `undisturbed`."""

    def __init__(self, figure: Figure, glyphs: Glyphs | None = None) -> None:
        """The frames of an animation share their ``glyphs``."""
        self.figure = figure
        self.renderer, self.groups = CapturingRenderer(figure), Groups(figure)
        self.renderer.glyphs = glyphs or self.renderer.glyphs
        walk = Walk(self.renderer, self.groups)
        with remembered_ticks(all_axes(figure)):
            walk.run(figure)
        self.units, self.views = walk.units, list(walk.views.values())
        self._extent = drawn_extent(self.units, figure)

    def picture(self) -> Captured:
        """Return the outputs of the figure, its Axes and its marks."""
        marks = list(marks_of(self.units, self.views, self.renderer))
        return [(self.figure, self._properties()), *axes_outputs(self.views), *marks]

    def notices(self) -> Captured:
        listeners = self.figure.canvas.callbacks.callbacks.get("draw_event", {}).values()
        # An animation only waits for the first drawing, to start its timer.
        if not all(isinstance(getattr(each(), "__self__", None), Animation) for each in listeners):
            return [(self.figure, {"type": "notice", "message": UNRUN_CALLBACK})]
        return []

    def _properties(self) -> resolved.FigureOutput:
        figure, glyphs = self.figure, self.renderer.glyphs
        return {
            "type": "figure",
            "width": figure.bbox.width,
            "height": figure.bbox.height,
            "dpi": figure.dpi,
            "extent": self._extent,
            "background": color(to_rgba(figure.get_facecolor())) if figure.get_frameon() else None,
            "title": figure.get_suptitle() or None,
            "isRead": True,
            "glyphs": glyphs.outlines(),
            "fonts": glyphs.fonts or None,
        }
