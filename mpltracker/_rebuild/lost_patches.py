"""Finds the false marks in box plots that an early writer of format version 2 saved.

That writer gave a patch the points of the line before it, if one container held both. The calls
are right, so the live patches are kept. src/replay/lost-patches.ts applies the same rule.
"""

import itertools
from collections import Counter

from .._document.arrays import Json
from .likeness import fingerprint

#: A container has at least a box and its whiskers. One artist with path effects has fewer shapes.
_FEWEST_SHAPES = 3


def false_marks(marks: list[Json]) -> list[Json]:
    """Return the marks, given in painting order, that repeat a line in the style of a patch."""
    paths = [mark for mark in marks if mark["type"] == "paths" and "group" in mark]
    suspects = [mark for line, mark in itertools.pairwise(paths) if _repeats(mark, line)]
    groups = {mark["group"] for mark in suspects}
    shapes = {(m["group"], fingerprint(_points(m))) for m in paths if m["group"] in groups}
    counts = Counter(group for group, _ in shapes)
    return [mark for mark in suspects if counts[mark["group"]] >= _FEWEST_SHAPES]


def _repeats(mark: Json, line: Json) -> bool:
    if mark["group"] != line["group"] or "at" in mark or "codes" in mark["outlines"]:
        return False
    joins = [each.get("stroke", {}).get("join") for each in (mark, line)]
    is_patch = "fill" in mark or joins[0] != joins[1]
    return is_patch and fingerprint(_points(mark)) == fingerprint(_points(line))


def _points(mark: Json) -> Json:
    points: Json = mark["at" if "at" in mark else "outlines"]
    return points
