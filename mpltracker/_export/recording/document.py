"""Gathers figures' calls and outputs into one document."""

import contextlib
import functools
import gc
import itertools
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from importlib import metadata
from typing import overload

import matplotlib
import numpy as np
from matplotlib.figure import Figure

from ..._capture.appearance import screen_dpi
from ..._capture.drawing import Captured
from ..._capture.sharing import SharedDraw
from ..._document import FORMAT_NAME, FORMAT_VERSION, exact
from ..._document.generated import resolved, stored
from ..._document.scalars import clean_text
from ..._document.store import ArrayStore
from ..._record.log.calls import Call, Frozen, Handle, Path, Reference, handle_for, maker_of
from ..._record.log.instances import public_name
from ..._record.patches import unrecorded
from ..._record.pruning import calls_of
from ..._record.recorder import current_rc
from ..._record.styles import styled
from .compact import compact_call, compact_outputs
from .outputs import figure_outputs
from .renumber import Renumbering
from .values import ValueWriter, opaque

VERSION = metadata.version("mpltracker")

_UNUSED = "<id:UNUSED>"
_NUMBERS = frozenset({bool, int, float})
_LISTS = (list, tuple)


def write_document(
    figures: Iterable[Figure | stored.RecordingDocument],
    *,
    outputs: bool = True,
    shared: SharedDraw | None = None,
    compact: bool = False,
) -> stored.RecordingDocument:
    """Each figure is a live one, or the document that was written of one earlier."""
    writer = Writer(compact=compact)
    with unrecorded(), _without_collections():
        for number, figure in enumerate(figures):
            if isinstance(figure, dict):
                writer.add_document(figure, number, outputs=outputs)
                continue
            style = getattr(figure, "recorded_style", None)
            with contextlib.nullcontext() if style is None else styled(style):
                capture = functools.partial(figure_outputs, figure, shared)
                writer.add_figure(figure, number, capture if outputs else None)
    return writer.document()


@contextlib.contextmanager
def _without_collections() -> Iterator[None]:
    """Pause Python's garbage collector. Our temporary objects would make it scan the user's too."""
    with contextlib.ExitStack() as undo:
        # Only the thread that switches the collector off switches it on again.
        if gc.isenabled():
            gc.disable()
            undo.callback(gc.enable)
        yield


def _class_name(cls: type) -> stored.CallFunc:
    module, name = public_name(cls)
    return {"__module__": module, "__class__": name}


class Writer:
    def __init__(self, *, compact: bool = False) -> None:
        self._is_compact = compact
        self.entries: list[stored.Call] = []
        self.arrays = ArrayStore()
        self._values = ValueWriter(self.arrays)
        self._ids = itertools.count(1)
        self._written: set[Call] = set()
        self._rc: dict[str, stored.Value] = {}
        self._last_rc: dict[str, Frozen] | None = None

    def document(self) -> stored.RecordingDocument:
        return {
            "format": FORMAT_NAME,
            "version": FORMAT_VERSION,
            "writer": f"mpltracker {VERSION}",
            "matplotlib": matplotlib.__version__,
            "calls": self.entries,
            "arrays": self.arrays.stored,
        }

    def add_figure(
        self, figure: Figure, number: int, capture: Callable[[], Captured] | None
    ) -> None:
        root = handle_for(figure)
        calls = [call for call in calls_of(root) if call not in self._written]
        self._written.update(calls)
        if root.origin is None:
            size: dict[str, Frozen] = {
                "figsize": tuple(map(float, figure.get_size_inches())),
                "dpi": screen_dpi(figure),
            }
            calls.insert(0, Call(None, "figure", kwargs=size, returns=[[((), root)]]))
        entries = {call: self._entry(call) for call in calls}
        self.entries += entries.values()
        # Ticks and fonts are settled when a figure is drawn, by the rcParams of that moment.
        closing = self._entry(Call(None, None, rc=current_rc()))
        if capture:
            made: dict[Call | None, list[stored.Output]] = defaultdict(list)
            for artist, output in compact_outputs(capture()) if self._is_compact else capture():
                maker = maker_of(artist)
                if maker not in entries:
                    maker = calls[0] if artist is figure else None
                if output["type"] == "figure":
                    output["ref"] = self._values.reference(Reference(root))
                made[maker].append(self.store(output))
                if number:
                    made[maker][-1]["figure"] = number
            for call, entry in entries.items():
                entry["outputs"] = made[call]
            closing["outputs"] = made[None]
        if closing.get("outputs") or "rc" in closing:
            self.entries.append(closing)

    def add_document(
        self, document: stored.RecordingDocument, number: int, *, outputs: bool
    ) -> None:
        """Take over the calls of a document that holds one figure."""
        renumbering = Renumbering(document["arrays"], self.arrays.stored, self._ids)
        rc: dict[str, stored.Value] = {}
        self._last_rc = None
        for call in document["calls"]:
            entry = renumbering.call(call, number, outputs=outputs)
            rc = entry.pop("rc", rc)
            if rc != self._rc:
                entry["rc"] = self._rc = rc
            if entry["func"] is not None or entry.get("outputs") or "rc" in entry:
                self.entries.append(entry)

    def _entry(self, call: Call) -> stored.Call:
        call = compact_call(call) if self._is_compact else call
        entry: stored.Call = {
            "obj": self._subject(call),
            "func": _class_name(call.func) if isinstance(call.func, type) else call.func,
            "args": [self._values.write(value) for value in call.args],
            "kwargs": self._values.write_fields(call.kwargs),
            "returns": [self._name(objects) for objects in call.returns],
        }
        exact.add_notes(entry)
        # Calls share one dict for as long as no rcParam changes, and a theme may fill it.
        if call.rc is not self._last_rc:
            self._last_rc, rc = call.rc, self._values.write_fields(call.rc)
            if rc != self._rc:
                entry["rc"] = self._rc = rc
        return entry

    def _subject(self, call: Call) -> str | stored.Tagged | None:
        """An object that a call returned is written as its bare id."""
        if not isinstance(call.subject, Reference):
            return opaque(call.subject.type) if call.subject else None
        reference = self._values.reference(call.subject)
        return reference["id"] if reference["$"] == "ref" and "path" not in reference else reference

    def _name(self, objects: list[tuple[Path, Handle]]) -> str:
        if not objects:
            return _UNUSED
        names = self._values.names
        path, first = objects[0]
        if len(objects) == 1 and not path and first in names and not names[first][1]:
            return names[first][0]
        name = f"<id:{next(self._ids)}>"
        for path, handle in objects:
            if not path or handle not in names:
                names[handle] = (name, path)
        return name

    @overload
    def store(self, part: resolved.Output) -> stored.Output: ...
    @overload
    def store(self, part: resolved.Font) -> stored.Font: ...
    def store(self, part: object) -> object:
        """Store an output's arrays, and leave out its fields that are None."""
        return self._stored(part)

    def _stored(self, value: object) -> object:
        # Most values need no change, and a call for each would double the time.
        if isinstance(value, dict):
            return {
                key: item
                if type(item) in _NUMBERS or (type(item) is str and item.isascii())
                else self._stored(item)
                for key, item in value.items()
                if item is not None
            }
        if isinstance(value, np.ndarray):
            return self.arrays.add(value)
        if isinstance(value, str):
            return clean_text(str(value))
        if isinstance(value, _LISTS):
            return [item if type(item) in _NUMBERS else self._stored(item) for item in value]
        return value.item() if isinstance(value, np.generic) else value
