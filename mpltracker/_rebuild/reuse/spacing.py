"""Spaces Axes along one direction, keeping their order and their proportions.

Each distinct edge is a node of a graph. Each link is a least distance between two edges: a fixed
length, plus a length that is multiplied by the scale. The longest path then places every edge.
"""

import itertools
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..._document.arrays import Array

#: Edges that were less than this many pixels apart stay aligned.
_SAME = 0.75


class Span(NamedTuple):
    """One Axes along the direction."""

    #: Its edges in the source, along the direction and across it.
    along: tuple[float, float]
    across: tuple[float, float]
    #: What its labels need now, before it and after it.
    margins: tuple[float, float]
    #: Its length, if that does not follow the scale. This is a colorbar's thickness.
    length: float | None = None


class Spacing:
    """``ends`` is the room to leave beyond the outermost labels."""

    def __init__(self, spans: Sequence[Span], gap: float, ends: tuple[float, float]) -> None:
        edges = np.sort([edge for span in spans for edge in span.along])
        #: Where the distinct edges were. Their nodes start at 1, after that of the start.
        self.edges = edges[np.append(True, np.diff(edges) > _SAME)]
        self._end = len(self.edges) + 1
        self._nodes = [np.searchsorted(self.edges, span.along, "right").tolist() for span in spans]
        self._links: dict[int, list[tuple[int, float, float]]] = defaultdict(list)
        for node in range(self._end):
            self._link(node, node + 1)
        for span, (low, high) in zip(spans, self._nodes, strict=True):
            self._link(0, low, span.margins[0] + ends[0])
            self._link(high, self._end, span.margins[1] + ends[1])
            self._link(low, high, span.length or 0, is_scaled=span.length is None)
        for pair in itertools.permutations(zip(spans, self._nodes, strict=True), 2):
            self._relate(*pair[0], *pair[1], gap)
        main = [n for s, n in zip(spans, self._nodes, strict=True) if s.length is None]
        self._main = int(np.min(main or self._nodes)), int(np.max(main or self._nodes))

    def _link(self, start: int, end: int, fixed: float = 0, *, is_scaled: bool = False) -> None:
        if start < end:
            scaled = self.edges[end - 1] - self.edges[start - 1] if is_scaled else 0
            self._links[end].append((start, fixed, scaled))

    def _relate(
        self, one: Span, own: list[int], other: Span, others: list[int], gap: float
    ) -> None:
        faces = min(one.across[1], other.across[1]) - max(one.across[0], other.across[0]) > _SAME
        if faces and own[1] <= others[0]:
            self._link(own[1], others[0], one.margins[1] + other.margins[0] + gap)
        elif own[0] < others[0] < own[1] < others[1]:
            # Axes that overlap in part stay staggered.
            self._link(own[0], others[0], is_scaled=True)
            self._link(own[1], others[1], is_scaled=True)

    def _earliest(self, scale: float) -> Array:
        places = [0.0] * (self._end + 1)
        for node in range(1, self._end + 1):
            places[node] = max(places[n] + a + scale * b for n, a, b in self._links[node])
        return np.array(places)

    def _latest(self, scale: float, length: float) -> Array:
        places = [length] * (self._end + 1)
        for node in range(self._end, 0, -1):
            for start, fixed, scaled in self._links[node]:
                places[start] = min(places[start], places[node] - fixed - scale * scaled)
        return np.array(places)

    @property
    def outer_room(self) -> tuple[float, float]:
        """The room that labels and colorbars need before and after the other Axes."""
        return float(self._earliest(0)[self._main[0]]), -float(self._latest(0, 0)[self._main[1]])

    def keep_room(self, before: float, after: float) -> None:
        """Leave at least this much, so that the edges align with those of another figure."""
        self._link(0, self._main[0], before)
        self._link(self._main[1], self._end, after)

    def largest_scale(self, length: float) -> float:
        low, high = 0.0, length / max(float(np.ptp(self.edges)), 1) * 50
        for _ in range(30):
            middle = (low + high) / 2
            low, high = (middle, high) if self._earliest(middle)[-1] <= length else (low, middle)
        return low

    def placed(self, scale: float, length: float, share: float) -> tuple[Array, Array]:
        """Return all the edges, and each Axes' two. This share of any spare room comes first."""
        earliest = self._earliest(scale)
        needed = earliest[-1]
        places = (earliest + self._latest(scale, needed)) / 2
        places = (
            places + share * (length - needed) if needed <= length else places * length / needed
        )
        return places[1:-1], places[np.array(self._nodes)]
