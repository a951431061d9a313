"""Finds the data of each figure in a recording."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from ..._document.errors import InputError
from ..._document.generated import stored
from ..._document.marks import MARK_TYPES
from ..._document.reader import Recording
from .naming import NamedSeries, name_series
from .raw_series import mended
from .tidy import StoredFigure, StoredSeries

RunCalls = Callable[[Recording], tuple[Recording, list[str]]]

_OUTPUT_TYPES = {*MARK_TYPES, "figure", "axes", "series", "legend", "notice"}
_OUTPUT_TYPES |= {"space", "colors", "world", "animation"}


def figure_data(recording: Recording, run_calls: RunCalls) -> list[StoredFigure]:
    recording, problems = (recording, []) if recording.is_drawn else run_calls(recording)
    outputs: dict[int, list[stored.Output]] = defaultdict(list)
    series: dict[int, list[StoredSeries]] = defaultdict(list)
    with recording.reading():
        for position, output in recording.outputs():
            number = output.get("figure", 0)
            outputs[number].append(output)
            if output["type"] == "series":
                is_from_lists = all(map(_is_list, recording.calls[position]["args"][:1]))
                series[number].append(StoredSeries(recording.resolve(output), is_from_lists))
        return [_data(recording, outputs[n], series[n], problems) for n in sorted(outputs)]


def _is_list(value: stored.Value) -> bool:
    return isinstance(value, list) or (isinstance(value, dict) and value["$"] in ("list", "tuple"))


def _data(
    recording: Recording,
    outputs: list[stored.Output],
    series: list[StoredSeries],
    problems: list[str],
) -> StoredFigure:
    figure = next((each for each in outputs if each["type"] == "figure"), None)
    if figure is None:
        raise InputError(f"{recording.name} is damaged: it has parts of a figure that it lacks")
    views = {each["id"]: each for each in outputs if each["type"] == "axes"}
    titles = [view["title"] for view in views.values() if "title" in view]
    title = figure.get("title") or (titles[0] if len(titles) == 1 else None)
    notices = [each for each in outputs if each["type"] == "notice"]
    warnings = problems + [each["message"] for each in notices if each.get("about") == "export"]
    if any(each["type"] not in _OUTPUT_TYPES for each in outputs):
        warnings.append("A part of the recording is damaged, so a series may be missing.")
    series = sorted(series, key=lambda each: each.output["order"])
    if not figure.get("isRead"):
        texts = [each for each in outputs if each["type"] == "text"]
        series = [s._replace(output=mended(s.output, views, texts, recording)) for s in series]
    animations = [each for each in outputs if each["type"] == "animation"]
    frames = [named for each in animations for named in _frames(recording, each)]
    named = name_series([each.output for each in series], views)
    return StoredFigure(title, named, warnings, series, frames, views)


def _frames(recording: Recording, animation: stored.AnimationOutput) -> Iterator[NamedSeries]:
    members, starts = recording.array(animation["members"]), recording.array(animation["starts"])
    for frame, numbers in enumerate(np.split(members, starts[1:])):
        outputs = [animation["pool"][number] for number in numbers]
        views = {each["id"]: each for each in outputs if each["type"] == "axes"}
        series = [recording.resolve(each) for each in outputs if each["type"] == "series"]
        yield from (replace(named, frame=frame) for named in name_series(series, views))
