"""Rewrites a recording as calls that draw its picture without the help of its outputs."""

import contextlib
import itertools
import re
from collections.abc import Callable, Iterator

import matplotlib
import matplotlib.pyplot as plt

from ..._document.generated import stored
from ..._document.marks import is_mark
from ..._document.reader import Recording
from ..._rebuild.repair import Counterparts, draws_the_same
from ..._rebuild.reuse.source import Source
from ..._rebuild.run import Rebuilt, call_name, rebuild, replaying
from ..._record.patches import unrecorded
from .document import write_document

#: Returns such calls, and the ways in which their picture still differs.
Checker = Callable[[Recording], tuple[Recording, list[str]]]

_HARMLESS_EDIT = re.compile("None|annotate|set_([xyz]lim|[xy]scale|[xy]label|title|clim)|view_init")
#: These take a pandas series for its values alone, and so does ``plot`` if it is given x as well.
_IGNORING_INDEXES = frozenset(
    {"bar", "barh", "bxp", "boxplot", "errorbar", "fill_between", "fill_betweenx", "hexbin"}
    | {"hist", "hlines", "scatter", "vlines"}
)


@contextlib.contextmanager
def rebuilt_for_a_while(recording: Recording, *, is_plain: bool) -> Iterator[Rebuilt]:
    rebuilt = rebuild(recording, is_plain=is_plain)
    try:
        yield rebuilt
    finally:
        for figure in rebuilt.figures:
            plt.close(figure)


def checked(recording: Recording) -> tuple[Recording, list[str]]:
    with rebuilt_for_a_while(recording, is_plain=True) as rebuilt:
        document = write_document(rebuilt.figures, outputs=False)
    for call in document["calls"]:
        _drop_indexes(call)
    calls, problems = Recording(document), rebuilt.problems
    is_comparable = recording.document.get("matplotlib") == matplotlib.__version__
    # Calls after the last one with outputs are edits, which the recorded picture does not show.
    if is_comparable and not problems and "outputs" in recording.calls[-1]:
        with (
            rebuilt_for_a_while(calls, is_plain=False) as again,
            replaying(),
            unrecorded(),
            recording.reading(),
        ):
            is_same = draws_the_same(recording, again.figures)
        problems = [] if is_same else ["These calls do not draw every part as it was recorded."]
    return calls, problems


def sources_of(recording: Recording, name: str) -> tuple[list[Source], list[str]]:
    """Prepare each of a recording's figures to be drawn elsewhere. Return any problems too."""
    problems: list[str] = []
    if not _describes_its_data(recording):
        with rebuilt_for_a_while(recording, is_plain=False) as first:
            recording, problems = Recording(write_document(first.figures)), first.problems
    with rebuilt_for_a_while(recording, is_plain=True) as rebuilt:
        logs = [Recording(write_document([each], outputs=False)) for each in rebuilt.figures]
    sources = []
    for number, (model, calls) in enumerate(zip(rebuilt.figures, logs, strict=True)):
        with recording.reading():
            own = (each for _, each in recording.outputs() if each.get("figure", 0) == number)
            outputs = [each for each in map(recording.resolve, own) if not is_mark(each)]
        counterparts = rebuilt.counterparts.get(model) or Counterparts()
        sources.append(Source(name, model, calls, outputs, counterparts))
    return sources, [*problems, *rebuilt.problems]


def _describes_its_data(recording: Recording) -> bool:
    """Early files and logs of calls alone do not, and a later edit may make it false."""
    edits = itertools.takewhile(lambda call: "outputs" not in call, reversed(recording.calls))
    is_read = any(output.get("isRead") for _, output in recording.outputs())
    return is_read and all(_HARMLESS_EDIT.fullmatch(call_name(call)) for call in edits)


def _drop_indexes(call: stored.Call) -> None:
    columns = [
        value
        for value in (*call["args"], *call["kwargs"].values())
        if isinstance(value, dict) and value["$"] == "column"
    ]
    data = [value for value in call["args"] if not isinstance(value, str)]
    has_x = call["func"] == "plot" and len(data) == 2 and data == call["args"][:2]
    if has_x or (isinstance(call["func"], str) and call["func"] in _IGNORING_INDEXES):
        for column in columns:
            column.pop("index", None)
