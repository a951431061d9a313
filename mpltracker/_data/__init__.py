"""Reads a figure's series as a person reads the figure. docs/tables.md gives the rules.

The result is stored in the recording, so hover and every export agree, in both languages.
"""

from __future__ import annotations

from collections.abc import Callable

from .._capture.views import AxesView
from .arrange.panels import name_panels, set_repeats_aside, share_labels
from .classify.guides import set_guides_aside
from .classify.parts import join_parts
from .decode.colorbars import read_colorbars
from .decode.positions import read_positions
from .decode.world import read_world_coordinates
from .describe.groups import name_by_groups, name_points
from .describe.legends import Key, read_keys
from .describe.libraries import apply_hints, merge_subsets
from .series import Series


def read_meaning(series: list[Series], views: list[AxesView], keys: list[Key]) -> list[str]:
    """Change the series in place, and return what the reader should be warned of."""
    steps: dict[str, Callable[[], None]] = {
        "the library's variables": lambda: apply_hints(series),
        "the legends": lambda: read_keys(_whole(series), keys),
        "the groups": lambda: name_by_groups(series),
        "error bars and bands": lambda: join_parts(_whole(series)),
        "guides": lambda: set_guides_aside(_whole(series)),
        "labelled points": lambda: name_points(_whole(series)),
        "the colorbars": lambda: read_colorbars(_whole(series), views),
        "shared labels": lambda: share_labels(views),
        "the axes": lambda: read_positions(series),
        "world coordinates": lambda: read_world_coordinates(_whole(series)),
        "the library's subsets": lambda: merge_subsets(series),
        "repeated data": lambda: set_repeats_aside(_whole(series)),
        "the panels": lambda: name_panels(_whole(series)),
    }
    problems = _library_failures(series)
    for subject, step in steps.items():
        try:
            step()
        except Exception as error:
            problems.append(f"The table may show drawn numbers: reading {subject} gave {error!r}.")
    return problems


def _library_failures(series: list[Series]) -> list[str]:
    hints = [each.hint for each in series if each.hint and each.hint.failure]
    return [
        f"The table may lack names, groups or exact values: reading what {library} knew about "
        f"the plot gave {failure}."
        for library, failure in {hint.library: hint.failure for hint in reversed(hints)}.items()
    ]


def _whole(series: list[Series]) -> list[Series]:
    return [each for each in series if not each.is_part]
