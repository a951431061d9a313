"""Writes a recording of each figure that a script saves or shows, in the script's own process."""

import contextlib
import itertools
import os
import sys
import traceback
import weakref
from collections.abc import Iterator
from pathlib import Path
from types import TracebackType

from matplotlib.backend_bases import FigureCanvasBase
from matplotlib.figure import Figure

from .._api.savefig import write_recording
from .._document.errors import InputError
from .._document.reader import Recording
from .._matplotlib.private import open_figures, pdf_pages_file
from .._record import patches, saving
from .run import Event, Journal, Task


class _ScriptRecorder:
    def __init__(self, task: Task) -> None:
        self._task, self._journal = task, Journal(task["journal"])
        #: For each figure that has not changed since, its latest recording.
        self._current: weakref.WeakKeyDictionary[Figure, Path] = weakref.WeakKeyDictionary()
        self._figures: weakref.WeakValueDictionary[Path, Figure] = weakref.WeakValueDictionary()
        self._shown: set[Path] = set()

    def note_change(self, figure: Figure) -> None:
        self._current.pop(figure, None)

    def note_saving(self, figure: Figure, file: object) -> None:
        book = pdf_pages_file(file)
        picture = _path_of(file if book is None else book)
        if picture is None or _is_animation_frame():
            return
        with self._reporting(str(picture)):
            current = self._current.get(figure)
            if picture.suffix.lower() == ".mpl":
                self._note_written(figure, picture)
            elif book is not None:
                self._write(figure, self._numbered(picture.parent, _stem(picture)))
            elif current is None or current.stem != _stem(picture):
                self._write(figure, self._target(figure, picture), picture)
            if current in self._shown and current != self._current.get(figure):
                self._remove(current)

    def note_showing(self, shown: Figure | None) -> None:
        for figure in open_figures() if shown is None else [shown]:
            if figure not in self._current and figure.get_children()[1:]:
                with self._reporting("a figure that is shown"):
                    target = self._numbered(Path(self._task["folder"]), self._task["stem"])
                    self._write(figure, target)
                    self._shown.add(target)

    def _target(self, figure: Figure, picture: Path) -> Path:
        """Pictures of one name share a recording only if they are of one figure."""
        folder, stem = Path(self._task["output"] or picture.parent), _stem(picture)
        names = itertools.chain([stem], (f"{stem}_{n}" for n in itertools.count(2)))
        written = self._journal.read().written

        def is_free(target: Path) -> bool:
            earlier = Path(written.get(str(target), picture) or "")
            is_own = self._figures.get(target) is figure and earlier.parent == picture.parent
            return is_own or earlier == picture

        return next(filter(is_free, (folder / f"{name}.mpl" for name in names)))

    def _numbered(self, folder: Path, stem: str) -> Path:
        taken = self._journal.read().written
        paths = (
            Path(self._task["output"] or folder, f"{stem}_{n}.mpl") for n in itertools.count(1)
        )
        return next(path for path in paths if str(path) not in taken)

    def _write(self, figure: Figure, target: Path, picture: Path | None = None) -> None:
        if os.path.lexists(target) and not _is_recording(target):
            raise InputError(f"{target} exists and is not a recording, so it is left as it is")
        write_recording(figure, target)
        self._note_written(figure, target, picture)

    def _note_written(self, figure: Figure, target: Path, picture: Path | None = None) -> None:
        self._current[figure], self._figures[target] = target, figure
        self._shown.discard(target)
        event: Event = {"written": str(target)}
        self._journal.add({**event, "picture": str(picture)} if picture else event)

    def _remove(self, shown: Path) -> None:
        """A figure that was shown and then saved needs only the recording beside its picture."""
        self._shown.remove(shown)
        shown.unlink()
        self._journal.add({"removed": str(shown)})

    @contextlib.contextmanager
    def _reporting(self, subject: str) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            cause = str(error) or repr(error)
            self._journal.add({"problem": f"There is no recording of {subject}: {cause}"})


def _path_of(file: object) -> Path | None:
    """Return None for a picture that goes to memory, a pipe or a device."""
    name = file if isinstance(file, str | os.PathLike) else getattr(file, "name", None)
    if not isinstance(name, str | os.PathLike):
        return None
    path = Path(os.path.abspath(name))
    is_stream = str(name).startswith(("<", "/dev/")) or (path.exists() and not path.is_file())
    return None if is_stream else path


def _stem(picture: Path) -> str:
    """A name such as "alpha_0.5" has no extension."""
    is_extension = picture.suffix[1:].lower() in FigureCanvasBase.get_supported_filetypes()
    return picture.stem if is_extension else picture.name


def _is_animation_frame() -> bool:
    modules = (frame.f_globals.get("__name__") for frame, _ in traceback.walk_stack(None))
    return "matplotlib.animation" in modules


def _is_recording(path: Path) -> bool:
    try:
        return path.is_file() and bool(Recording(path).calls)
    except InputError:
        return False


def _print_without_wrappers(
    kind: type[BaseException], error: BaseException, trace: TracebackType | None
) -> None:
    pending, seen = [error], set()
    while pending:
        each = pending.pop()
        if id(each) not in seen:
            seen.add(id(each))
            each.__traceback__ = _without_wrappers(each.__traceback__)
            pending += [other for other in (each.__cause__, each.__context__) if other is not None]
    sys.__excepthook__(kind, error, _without_wrappers(trace))


def _without_wrappers(trace: TracebackType | None) -> TracebackType | None:
    kept = []
    while trace is not None:
        kept += [] if patches.is_wrapper(trace.tb_frame) else [trace]
        trace = trace.tb_next
    for each in reversed(kept):
        each.tb_next, trace = trace, each
    return trace


def start(task: Task) -> None:
    recorder = _ScriptRecorder(task)
    saving.printers.append(recorder.note_saving)
    saving.showers.append(recorder.note_showing)
    patches.listen(recorder.note_change)
    if sys.excepthook is sys.__excepthook__:
        sys.excepthook = _print_without_wrappers
