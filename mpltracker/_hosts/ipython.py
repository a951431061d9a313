"""Adds the recording to the output that IPython shows for a figure."""

from __future__ import annotations

import contextlib
import functools
import math
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING

import matplotlib
import matplotlib.pyplot as plt
from matplotlib.animation import Animation
from matplotlib.figure import Figure

from .._capture.appearance import shown_with
from .._capture.sharing import SharedDraw
from .._document import MIME_TYPE
from .._document.generated import stored
from .._document.packing import pack, packed_size
from .._document.reader import Recording
from .._export.recording.animation import write_animation
from .._export.recording.compact import can_be_compact
from .._export.recording.document import write_document
from .._matplotlib.private import animated_figure
from .._record import patches
from .._record.log.calls import find_handle
from .._record.wrapping import wrapped
from .bundles import Bundle, Metadata
from .finished import FinishedPictures
from .hooks import formatter_of
from .html_outputs import HtmlOutputs
from .output_widget import MEGABYTES, OutputWidgets
from .picture_first import PictureFirst
from .pictures import closing_pngs, png_of
from .settings import Settings, settings_of

if TYPE_CHECKING:
    from IPython.core.interactiveshell import InteractiveShell

#: IPython lets a function return an output's data alone, with its metadata, or nothing.
_Printed = Bundle | tuple[Bundle, Metadata] | None

_PICTURE_TYPES = ("image/png", "image/jpeg", "image/svg+xml")
#: As options of ``print_figure``, these words mean the figure's own value.
_OWN = ("auto", "figure")


class _Printer:
    """Fills the one slot that IPython has for figures, and calls whatever was there before."""

    def __init__(
        self, shell: InteractiveShell, previous: Callable[[Figure], _Printed] | None
    ) -> None:
        self.shell, self.previous = shell, previous
        #: Set for the rest of a cell that says ``%mpltracker skip``.
        self.is_skipping = False
        self.widgets = OutputWidgets()
        self.hooks = contextlib.ExitStack()
        self.hooks.enter_context(wrapped(shell.display_pub, "clear_output", self.widgets.clear))
        PictureFirst(shell).attach(self.hooks)
        # HTML is added last: outputs are formatted inside out, and published outside in.
        html_outputs = HtmlOutputs(shell, settings_of(shell))
        html_outputs.attach_to_publisher(self.hooks)
        FinishedPictures(shell, self._complete).attach(self.hooks)
        html_outputs.attach_to_formatter(self.hooks)

    def __call__(self, figure: Figure) -> tuple[Bundle, Metadata]:
        bundle = self.previous(figure) if self.previous else _own_bundle(figure)
        data, metadata = bundle if isinstance(bundle, tuple) else (bundle or {}, {})
        handle = find_handle(figure)
        recorded = patches.is_recording() or (handle and handle.calls)
        # IPython shows no picture for a figure without Axes or lines.
        if recorded and not self.is_skipping and (figure.axes or figure.lines):
            data = {**data, **_recording_bundle(figure, self)}
        return data, metadata

    def _complete(self, figure: Figure, data: Bundle) -> Bundle:
        is_wanted = patches.is_recording() and not self.is_skipping and MIME_TYPE not in data
        return {**data, **_recording_bundle(figure, self, is_printed=True)} if is_wanted else data


def _animation_bundle(printer: _Printer, animation: Animation) -> Bundle:
    """A user who has chosen ``animation.html`` gets what they chose."""
    if (
        not patches.is_recording()
        or printer.is_skipping
        or plt.rcParams["animation.html"] != "none"
    ):
        return {}
    bundle: Bundle = {}

    def keep_picture(figure: Figure) -> None:
        picture = formatter_of(printer.shell).formatters["image/png"](figure) or png_of(figure)
        bundle["image/png"] = picture[0] if isinstance(picture, tuple) else picture

    most_bytes = settings_of(printer.shell).max_megabytes * 1e6
    document = pack(write_animation(animation, most_bytes, keep_picture))
    if is_inline():
        # The inline back end would show the last frame again at the end of the cell.
        plt.close(animated_figure(animation))
    return {**bundle, MIME_TYPE: document} if _fits(packed_size(document), printer) else bundle


def _own_bundle(figure: Figure) -> _Printed:
    method = getattr(figure, "_repr_mimebundle_", None)
    return method(include=None, exclude=None) if method else None


def _recording_bundle(figure: Figure, printer: _Printer, *, is_printed: bool = False) -> Bundle:
    with patches.unrecorded():
        shared = None if is_printed else SharedDraw(figure)
    try:
        # Any failure is caught, since IPython would otherwise drop the PNG too.
        with contextlib.nullcontext() if is_printed else _as_printed(figure, printer.shell):
            document = _packed(figure, shared, settings_of(printer.shell))
    except Exception as error:
        if shared:
            shared.is_laid_out = False
        _tell(f"mpltracker could not record this figure, so it is only a picture: {error!r}")
        return {}
    finally:
        with patches.unrecorded():
            if shared:
                shared.hand_over()
    return {MIME_TYPE: document} if _fits(packed_size(document), printer) else {}


def _packed(figure: Figure, shared: SharedDraw | None, settings: Settings) -> stored.AnyDocument:
    """Return the recording. One that is above the limit is made compact, if it then fits."""
    document = pack(write_document([figure], shared=shared, compact=settings.compact))
    size, limit = packed_size(document), settings.max_megabytes * 1e6
    if size <= limit or settings.compact or not can_be_compact(figure):
        return document
    smaller = pack(write_document([figure], compact=True))
    if packed_size(smaller) > limit:
        return document
    _tell(
        f"This figure's recording of {size / 1e6:.1f} MB is above the limit of {limit / 1e6:g} MB, "
        "so large inputs that the figure does not show are left out. To keep them, use "
        "mpltracker.save('figure.mpl')."
    )
    return smaller


def _as_printed(figure: Figure, shell: InteractiveShell) -> contextlib.AbstractContextManager[None]:
    """Follow ``InlineBackend.print_figure_kwargs``, so that the viewer looks like the picture."""
    formatters = formatter_of(shell).formatters
    printers = (formatters[kind].type_printers.get(Figure) for kind in _PICTURE_TYPES)
    printer = next((each for each in printers if isinstance(each, functools.partial)), None)
    if printer is None:
        return contextlib.nullcontext()
    options = {k: v for k, v in printer.keywords.items() if not isinstance(v, str) or v not in _OWN}
    dpi = options.get("dpi")
    if dpi is not None:
        # A retina picture is shown at half its size.
        is_retina = getattr(printer.func, "__name__", "") == "retina_figure"
        dpi *= figure.canvas.device_pixel_ratio / (2 if is_retina else 1)
    return shown_with(figure, dpi, options.get("facecolor"), options.get("edgecolor"))


def _fits(size: int, printer: _Printer) -> bool:
    """Whether a recording may go into the notebook. If it may not, the user is told why."""
    megabytes, limit = size / 1e6, settings_of(printer.shell).max_megabytes
    problem = f"This figure is only a picture: its recording of {megabytes:.1f} MB"
    if megabytes > limit:
        _tell(
            f"{problem} is above the limit of {limit:g} MB. Keep it with "
            "mpltracker.save('figure.mpl'), or raise the limit with "
            f"%config MPLTrackerDisplay.max_megabytes = {math.ceil(megabytes * 1.2)}"
        )
    elif not printer.widgets.admit(size * (2 if settings_of(printer.shell).html else 1)):
        _tell(f"{problem} does not fit an Output widget, which holds {MEGABYTES} MB in all.")
    else:
        return True
    return False


def _tell(message: str) -> None:
    print(message, file=sys.stderr)


def display_recording(
    shell: InteractiveShell, recording: Recording, rebuilt: Callable[[], list[Figure]]
) -> None:
    """Show a recording as it is, with a PNG of its first figure for other front ends."""
    bundle: Bundle = {MIME_TYPE: pack(recording.document), "text/plain": "<mpltracker recording>"}
    for picture in closing_pngs(rebuilt(), most=1):
        bundle["image/png"] = picture
    shell.display_pub.publish(bundle)


def _installed_printer(shell: InteractiveShell) -> Callable[[Figure], _Printed] | None:
    try:
        printer: Callable[[Figure], _Printed] = formatter_of(
            shell
        ).mimebundle_formatter.lookup_by_type(Figure)
    except KeyError:
        return None
    return printer


def is_inline() -> bool:
    return matplotlib.get_backend().endswith("inline")


def running_shell() -> InteractiveShell | None:
    return sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None


def add_display_hook(shell: InteractiveShell) -> None:
    settings_of(shell)
    previous = _installed_printer(shell)
    if not isinstance(previous, _Printer):
        formatter, printer = formatter_of(shell).mimebundle_formatter, _Printer(shell, previous)
        formatter.for_type(Figure, printer)
        formatter.for_type(Animation, functools.partial(_animation_bundle, printer))

    @functools.wraps(_magic)
    def magic(line: str) -> None:
        _magic(shell, line)

    shell.register_magic_function(magic, "line", "mpltracker")


def _magic(shell: InteractiveShell, line: str) -> None:
    """``%mpltracker skip`` records nothing in the rest of this cell, and shows plain pictures."""
    from IPython.core.error import UsageError

    if line.strip() != "skip":
        raise UsageError('The only form of this magic is "%mpltracker skip".')
    printer, rest = _installed_printer(shell), contextlib.ExitStack()
    if not isinstance(printer, _Printer) or printer.is_skipping:
        return
    printer.is_skipping = True
    rest.callback(setattr, printer, "is_skipping", False)
    rest.enter_context(patches.paused())

    def end_cell(_result: object = None) -> None:
        shell.events.unregister("post_run_cell", end_cell)
        rest.close()

    # The inline back end has shown the cell's figures by then.
    shell.events.register("post_run_cell", end_cell)


def remove_display_hook(shell: InteractiveShell) -> None:
    printer = _installed_printer(shell)
    if isinstance(printer, _Printer):
        formatter = formatter_of(shell).mimebundle_formatter
        formatter.pop(Figure)
        formatter.pop(Animation, None)
        printer.hooks.close()
        if printer.previous:
            formatter.for_type(Figure, printer.previous)
