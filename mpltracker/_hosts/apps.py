"""Shows a figure in marimo and Streamlit, and as a widget. Each host is imported when used."""

import functools
import importlib.util
import json
import sys
import traceback
import zlib
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar

import matplotlib.pyplot as plt
from matplotlib.animation import Animation
from matplotlib.artist import Artist
from matplotlib.backend_bases import FigureCanvasBase
from matplotlib.figure import Figure

from .._document.packing import pack
from .._export.recording.animation import write_animation
from .._export.recording.document import write_document
from .._record import patches
from .._record.log.calls import figure_of
from .html import STATIC
from .pictures import png_of

if TYPE_CHECKING:
    from .widget import FigureWidget

_Result = TypeVar("_Result")


#: For each Axes, its limits by "x" and "y". An Axes that is not rectangular has None.
Limits = list[dict[str, list[float]] | None]


def packed_text(shown: Figure | Animation) -> str:
    document = write_animation(shown) if isinstance(shown, Animation) else write_document([shown])
    return json.dumps(pack(document))


def first_limits(shown: Figure | Animation) -> Limits:
    return [
        {"x": list(map(float, axes.get_xlim())), "y": list(map(float, axes.get_ylim()))}
        if axes.name == "rectilinear"
        else None
        for axes in (shown.axes if isinstance(shown, Figure) else ())
    ]


def widget_for(shown: Figure | Animation) -> "FigureWidget":
    if importlib.util.find_spec("anywidget") is None:
        raise ImportError("A widget needs anywidget: pip install anywidget")
    from .widget import FigureWidget

    widget = FigureWidget(recording=packed_text(shown), limits=first_limits(shown))
    # Without a height of its own, Shiny cuts a widget to 400 pixels.
    widget.layout.height = "fit-content"
    widget.picture = png_of(shown) if isinstance(shown, Figure) else None
    return widget


def show_in_streamlit(shown: Figure | Animation, key: str | None) -> dict[str, Any]:
    import streamlit

    if not hasattr(streamlit.components, "v2"):
        streamlit.pyplot(shown)
        return {"limits": first_limits(shown), "selection": {}}
    script = (STATIC / "widget.js").read_text(encoding="utf-8")
    component = streamlit.components.v2.component("mpltracker", js=script)
    show = functools.partial(component, data=packed_text(shown), on_view_change=lambda: None)
    result = show(key=key) if key is not None else _with_own_key(show)
    changes, limits = result.get("view") or {}, first_limits(shown)
    for position, dimension, moved in changes.get("moved", ()):
        # An animation's limits are known only to the browser.
        limits += [None] * (position + 1 - len(limits))
        limits[position] = {**(limits[position] or {}), dimension: moved}
    return {"limits": limits, "selection": changes.get("selection", {})}


def _with_own_key(show: Callable[..., _Result]) -> _Result:
    """Name a figure by the line that shows it. Without a key, new data would end its zoom."""
    from streamlit.errors import StreamlitDuplicateElementKey

    caller = next(
        frame
        for frame, _ in traceback.walk_stack(sys._getframe())
        if not frame.f_globals.get("__name__", "").startswith("mpltracker.")
    )
    line = zlib.crc32(f"{caller.f_code.co_filename}:{caller.f_lineno}".encode())
    turn = 0
    while True:
        try:
            return show(key=f"mpltracker-{line}-{turn}")
        except StreamlitDuplicateElementKey:
            # A loop has come to this line again.
            turn += 1


def _is_marimo() -> bool:
    return "marimo" in sys.modules and bool(sys.modules["marimo"].running_in_notebook())


def add_marimo_hooks() -> None:
    """marimo prefers ``_display_`` to its own picture, and has a back end of its own to show."""
    if not _is_marimo() or hasattr(Artist, "_display_"):
        return
    if importlib.util.find_spec("anywidget") is None:
        print("mpltracker needs anywidget to make figures live in marimo.", file=sys.stderr)
        return
    marimo = sys.modules["marimo"]
    back_end = importlib.import_module("marimo._output.mpl")
    usual_show: Callable[[FigureCanvasBase], None] = back_end._internal_show

    def display(artist: Artist) -> object:
        figure = figure_of(artist)
        if figure is None:
            return marimo.plain_text(repr(artist))
        if patches.is_recording():
            return marimo.ui.anywidget(widget_for(figure))
        return marimo.image(f"data:image/png;base64,{png_of(figure)}")

    def show(canvas: FigureCanvasBase) -> None:
        if not patches.is_recording():
            return usual_show(canvas)
        marimo.output.append(display(canvas.figure))
        plt.close(canvas.figure)

    Artist._display_ = display  # type: ignore[attr-defined]
    back_end._internal_show = show  # type: ignore[attr-defined]
