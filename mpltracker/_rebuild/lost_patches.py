"""Finds the false marks in box plots that an early writer of format version 2 saved.

That writer gave a patch the points of the line before it, if one container held both. The calls
are right, so the live patches are kept. src/replay/lost-patches.ts applies the same rule.
"""

import itertools
from collections import Counter

from .._document.generated import resolved
from .likeness import fingerprint

#: A container has at least a box and its whiskers. One artist with path effects has fewer shapes.
_FEWEST_SHAPES = 3


def false_marks(marks: list[resolved.Mark]) -> list[resolved.PathsMark]:
    """Return the marks, given in painting order, that repeat a line in the style of a patch."""
    paths = [mark for mark in marks if mark["type"] == "paths" and "group" in mark]
    suspects = [mark for line, mark in itertools.pairwise(paths) if _repeats(mark, line)]
    groups = {mark["group"] for mark in suspects}
    shapes = {(m["group"], fingerprint(_points(m))) for m in paths if m["group"] in groups}
    counts = Counter(group for group, _ in shapes)
    return [mark for mark in suspects if counts[mark["group"]] >= _FEWEST_SHAPES]


def _repeats(mark: resolved.PathsMark, line: resolved.PathsMark) -> bool:
    if mark["group"] != line["group"] or "at" in mark or "codes" in mark["outlines"]:
        return False
    joins = [stroke and stroke["join"] for stroke in (mark.get("stroke"), line.get("stroke"))]
    is_patch = "fill" in mark or joins[0] != joins[1]
    return is_patch and fingerprint(_points(mark)) == fingerprint(_points(line))


def _points(mark: resolved.PathsMark) -> resolved.Points:
    return mark.get("at") or mark["outlines"]
