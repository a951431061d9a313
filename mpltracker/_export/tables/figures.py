"""Finds the data of each figure in a recording."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ..._document import MARK_TYPES
from ..._document.arrays import Json
from ..._document.errors import InputError
from ..._document.reader import Recording
from .naming import NamedSeries, name_series
from .raw_series import mended
from .tidy import StoredFigure

RunCalls = Callable[[Recording], tuple[Recording, list[str]]]

_OUTPUT_TYPES = {*MARK_TYPES, "figure", "axes", "series", "legend", "notice"}
_OUTPUT_TYPES |= {"space", "colors", "world", "animation"}


def figure_data(recording: Recording, run_calls: RunCalls) -> list[StoredFigure]:
    recording, problems = (recording, []) if recording.is_drawn else run_calls(recording)
    figures: dict[int, dict[str, list[Json]]] = defaultdict(lambda: defaultdict(list))
    with recording.reading():
        for position, output in recording.outputs():
            if output["type"] == "series":
                first = recording.calls[position]["args"][:1]
                output = {**recording.resolved(output), "from_lists": all(map(_is_list, first))}
            figures[output.get("figure", 0)][output["type"]].append(output)
        return [_data(recording, outputs, problems) for _, outputs in sorted(figures.items())]


def _is_list(value: Any) -> bool:
    return isinstance(value, list) or (isinstance(value, dict) and value["$"] in ("list", "tuple"))


def _data(
    recording: Recording, outputs: dict[str, list[Json]], problems: list[str]
) -> StoredFigure:
    if not outputs["figure"]:
        raise InputError(f"{recording.name} is damaged: it has parts of a figure that it lacks")
    views = {view["id"]: view for view in outputs["axes"]}
    titles = [view["title"] for view in views.values() if "title" in view]
    title = outputs["figure"][0].get("title") or (titles[0] if len(titles) == 1 else None)
    notices = [notice["message"] for notice in outputs["notice"] if notice.get("about") == "export"]
    if outputs.keys() - _OUTPUT_TYPES:
        notices.append("A part of the recording is damaged, so a series may be missing.")
    series = sorted(outputs["series"], key=lambda each: each["order"])
    if not outputs["figure"][0].get("isRead"):
        texts, resolved = outputs["text"], recording.resolved
        series = [mended(each, views, texts, resolved) for each in series]
    frames = [named for each in outputs["animation"] for named in _frames(recording, each)]
    return StoredFigure(title, name_series(series, views), [*problems, *notices], series, frames)


def _frames(recording: Recording, animation: Json) -> Iterator[NamedSeries]:
    members, starts = (recording.resolved(animation[key]) for key in ("members", "starts"))
    for frame, numbers in enumerate(np.split(members, starts[1:])):
        outputs = [animation["pool"][number] for number in numbers]
        views = {each["id"]: each for each in outputs if each["type"] == "axes"}
        series = [recording.resolved(each) for each in outputs if each["type"] == "series"]
        yield from (replace(named, frame=frame) for named in name_series(series, views))
