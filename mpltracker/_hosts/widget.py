"""A figure as an anywidget. It is imported only when one is asked for."""

import functools
import json
from typing import TYPE_CHECKING

import anywidget
import traitlets

from .bundles import Bundle, Metadata
from .html import STATIC

if TYPE_CHECKING:
    from panel.custom import AnyWidgetComponent

_MODULE = (STATIC / "widget.js").read_text(encoding="utf-8")
#: Panel would compile the module as TypeScript, which minified code does not survive.
_QUOTED = """const file = new Blob([{text}], {{type: "text/javascript"}});
export const {{render}} = (await import(URL.createObjectURL(file))).default;"""
_READER_STATE = ["limits", "selection"]


class FigureWidget(anywidget.AnyWidget):  # type: ignore[misc]
    """``limits`` and ``selection`` follow what the reader does."""

    _esm = _MODULE
    recording = traitlets.Unicode().tag(sync=True)
    limits = traitlets.List().tag(sync=True)  # type: ignore[var-annotated]
    selection = traitlets.Dict().tag(sync=True)
    #: For a front end that shows no widgets.
    picture: str | None = None

    def _repr_mimebundle_(self, **kwargs: object) -> tuple[Bundle, Metadata]:
        usual: tuple[Bundle, Metadata] | None = super()._repr_mimebundle_(**kwargs)
        data, metadata = usual or (Bundle(), {})
        return ({**data, "image/png": self.picture} if self.picture else data), metadata

    def __panel__(self) -> "AnyWidgetComponent":
        """Panel would fetch an anywidget's front end from a CDN, but has the same interface."""
        shown = _panel_component()(recording=self.recording, limits=self.limits)
        shown.param.watch(lambda event: self.set_trait(event.name, event.new), _READER_STATE)
        self.observe(lambda change: shown.param.update(recording=change.new), "recording")
        return shown


@functools.cache
def _panel_component() -> "type[AnyWidgetComponent]":
    import param
    from panel.custom import AnyWidgetComponent

    class TrackedFigure(AnyWidgetComponent):  # type: ignore[misc]
        _esm = _QUOTED.format(text=json.dumps(_MODULE))
        recording = param.String()
        limits = param.List()
        selection = param.Dict({})

    return TrackedFigure
