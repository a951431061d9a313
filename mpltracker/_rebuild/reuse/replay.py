"""Replays a source's calls in a given place: a figure, or a subfigure of one.

Moving finished Axes into another figure would break their transforms.
"""

import inspect
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import matplotlib
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Tick
from matplotlib.figure import Figure, SubFigure
from matplotlib.font_manager import FontProperties
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.text import Text
from matplotlib.ticker import FixedFormatter, FixedLocator

from ..._capture.groups import all_axes
from ..._document.errors import InputError
from ..._document.generated import stored
from ..._document.reader import Recording
from ..._matplotlib.private import is_colorbar, make_current
from ..._record.patches import unrecorded
from ..._record.styles import use_style
from ..boxes import sides_of
from ..decode import Decoder
from ..run import FIGURE_MAKERS, Invocation, Run, call_name
from ..side_effects import Watch
from .source import Source

Place = Figure | SubFigure

#: The lists in which an Axes holds what has been drawn in it.
LISTS = ("lines", "collections", "patches", "images", "texts", "artists", "containers")

#: The size and the layout of the whole are not the source's to choose.
_SIZING = re.compile(
    r"(set_)?(tight|constrained)_layout(_pads)?|subplots_adjust|[gs]et_layout_engine"
    r"|set_(size_inches|fig(width|height)|dpi)"
)
#: pyplot's functions that act on a figure, and the method of each.
_FIGURE_METHODS = {
    "clf": "clear",
    "figimage": "figimage",
    "figlegend": "legend",
    "figtext": "text",
    "subplot": "add_subplot",
    "suptitle": "suptitle",
}
_PADS = ("axes.titlepad", "axes.labelpad")


@dataclass(frozen=True, eq=False)
class Replayed:
    source: Source
    place: Place
    #: For each of the model's Axes, the one that stands for it.
    axes: dict[Axes, Axes]
    #: The same for what is drawn in those Axes, by the ids of the model's artists and containers.
    drawn: dict[int, Artist]
    problems: list[str]
    #: The legend that each Axes had when the calls ended.
    legends: dict[Axes, Legend | None] = field(default_factory=dict)


def matched(
    pairs: dict[Axes, Axes], skipped: Callable[[Axes, str], int] = lambda *_: 0
) -> dict[int, Artist]:
    """Pair what two sets of Axes hold. ``skipped`` counts the items of a list that are others'."""
    lists = (
        (getattr(model, name), getattr(own, name)[skipped(own, name) :])
        for model, own in pairs.items()
        for name in LISTS
        if hasattr(model, name)
    )
    return {
        id(one): other
        for first, second in lists
        if len(first) == len(second)
        for one, other in zip(first, second, strict=True)
    }


def _keep_listed_ticks(model: Axes, axes: Axes) -> None:
    """Labels that were listed without their ticks would end up at other values."""
    for name in (name for name in ("xaxis", "yaxis", "zaxis") if hasattr(model, name)):
        for which in ("major", "minor"):
            own = getattr(getattr(model, name), which)
            is_listed = isinstance(own.formatter, FixedFormatter) and any(own.formatter.seq)
            if is_listed and not isinstance(own.locator, FixedLocator):
                with unrecorded():
                    places = getattr(model, name).get_ticklocs(minor=which == "minor").tolist()
                getattr(axes, name).set(**{f"{which}_locator": FixedLocator(places)})


class PlacedDecoder(Decoder):
    """``attribute`` reads the steps of a reference's path."""

    def __init__(self, recording: Recording, attribute: Callable[[object, str], object]) -> None:
        super().__init__(recording)
        self._read = attribute

    def _attribute(self, owner: object, name: str) -> object:
        return self._read(owner, name)


class PlacedRun(Run):
    """``text_factor`` is for the sizes that matplotlib reads only when it makes an artist."""

    def __init__(self, source: Source, watch: Watch, place: Place, text_factor: float) -> None:
        super().__init__(source.calls, watch)
        self._decoder = PlacedDecoder(source.calls, self._attribute)
        self._source, self._place, self._factor = source, place, text_factor
        self._figure: Figure = place.figure  # type: ignore[assignment]
        self._first = len(self._figure.axes)
        self._width = place.bbox.width
        self._engines: list[object] = []
        #: The texts that were made in their new size, with that size.
        self.resized: dict[Text, float] = {}

    def replay(self) -> Replayed:
        # Calls about "the third tick" or an inline label depend on the size that they were made at.
        size = self._figure.get_size_inches()
        shares = sides_of(self._place.bbox) / sides_of(self._figure.bbox)
        self._figure.set_size_inches((self._source.model.get_size_inches() / shares).tolist())
        self._follow_rc({})
        self.all_calls()
        use_style(self._source.style)
        self._figure.set_size_inches(size.tolist())
        models = list(all_axes(self._source.model))
        own = [each for axes in self._own_axes for each in (axes, *all_axes(axes))]
        if len(models) != len(own):
            causes = " ".join(self.result.problems)
            raise InputError(f"{self._source.name} cannot be drawn in another place. {causes}")
        pairs = dict(zip(models, own, strict=True))
        for model, axes in pairs.items():
            _keep_listed_ticks(model, axes)
        problems, legends = self.result.problems, {axes: axes.get_legend() for axes in own}
        return Replayed(self._source, self._place, pairs, matched(pairs), problems, legends)

    @property
    def _own_axes(self) -> list[Axes]:
        return self._figure.axes[self._first :]

    def _attribute(self, owner: object, name: str) -> object:
        if owner is self._place and name == "axes":
            return self._own_axes
        if owner is self._place and name == "transFigure":
            return self._place.transSubfigure
        return getattr(owner, name)

    def _follow_rc(self, settings: dict[str, stored.Value]) -> None:
        super()._follow_rc(settings)
        # A 3D Axes reads the width of its grid once, and has no way to change it.
        is_solid = all(a.name == "3d" or is_colorbar(a) for a in self._source.model.axes)
        for name in (*_PADS, *["grid.linewidth"] * is_solid):
            matplotlib.rcParams[name] *= self._factor  # type: ignore[index]

    def _call(self, call: stored.Call) -> object:
        is_sizing = _SIZING.fullmatch(call_name(call))
        if is_sizing or (isinstance(call["obj"], str) and call["obj"] in self._engines):
            self._engines += call["returns"]
            return None
        return super()._call(call)

    def _remember(self, result: Any, ids: list[str]) -> None:
        # An axis may have fewer ticks here than it had in the source.
        if type(result) is list and result and isinstance(result[-1], Text | Tick | Line2D):
            result = [*result, *[result[-1]] * (len(ids) - len(result))]
        super()._remember(result, ids)

    def _invoke(self, invocation: Invocation) -> object:
        name, is_pyplot, callee, args, kwargs = invocation
        make_current(self._figure)
        kwargs = {key: self._adapted(name, key, value) for key, value in kwargs.items()}
        if callee is Figure or (is_pyplot and name in FIGURE_MAKERS):
            return self._new_axes("figure" if callee is Figure else name, args, kwargs)
        if is_pyplot:
            callee = self._for_pyplot(name, callee, args, kwargs)
        if name in ("legend", "figlegend", "Legend"):
            return self._legend(callee, args, kwargs)
        result = callee(*args, **kwargs)
        return self._unless_known(result) if is_pyplot and name == "subplot" else result

    def _adapted(self, function: str, key: str, value: object) -> object:
        is_pad = key == "labelpad" or (key == "pad" and function in ("title", "set_title"))
        if is_pad and isinstance(value, int | float):
            return value * self._factor
        is_in_figure = key in ("xycoords", "textcoords") and str(value).startswith("figure ")
        return f"sub{value}" if is_in_figure else value

    def _new_axes(self, name: str, args: list[Any], kwargs: dict[str, Any]) -> object:
        if name == "figure":
            return self._place
        method = getattr(self._place, name)
        known = inspect.signature(method).parameters
        return self._place, method(*args, **{k: v for k, v in kwargs.items() if k in known})

    def _for_pyplot(
        self, name: str, function: Callable[..., object], args: list[Any], kwargs: dict[str, Any]
    ) -> Callable[..., object]:
        """Return what does a function's work in the place, and not in the whole figure."""
        place = self._place
        if name in _FIGURE_METHODS:
            method: Callable[..., object] = getattr(place, _FIGURE_METHODS[name])
            return method
        if name == "gcf":
            return lambda: place
        if name == "axes":
            return place.add_axes if args and args[0] is not None else place.add_subplot
        if name == "subplot2grid":
            kwargs["fig"] = place
        elif name.endswith(("host_axes", "host_subplot")):
            kwargs["figure"] = place
        elif not self._own_axes and "." not in name and name != "setp":
            place.add_subplot(projection="polar" if name == "polar" else None)
        return function

    def _unless_known(self, made: Any) -> Axes:
        """``plt.subplot`` returns the Axes that is there already, if it is of the same kind."""
        for axes in self._own_axes[:-1]:
            if axes.get_subplotspec() == made.get_subplotspec() and type(axes) is type(made):
                made.remove()
                return self._place.sca(axes)
        new: Axes = made
        return new

    def _legend(
        self, make: Callable[..., Any], args: Sequence[object], kwargs: dict[str, Any]
    ) -> Legend:
        """A legend's spacing follows the font that it is made with."""
        given = kwargs.pop("prop", None)
        size = kwargs.pop("fontsize", None) or matplotlib.rcParams["legend.fontsize"]
        if given is None or isinstance(given, dict):
            font = FontProperties(**{"size": size, **(given or {})})
        else:
            font = given.copy() if isinstance(given, FontProperties) else FontProperties(given)
        font.set_size(font.get_size_in_points() * self._factor)
        columns = max(kwargs.pop("ncol", 1), kwargs.pop("ncols", 1))
        while True:
            legend: Legend = make(*args, prop=font, ncols=columns, **kwargs)
            with unrecorded():
                self.resized |= dict.fromkeys(legend.get_texts(), font.get_size_in_points())
                share = legend.get_window_extent().width / self._width if columns > 1 else 0
            if share < 0.9 or isinstance(make, type):
                return legend
            legend.remove()
            columns = max(1, min(columns - 1, int(columns * 0.9 / share)))
