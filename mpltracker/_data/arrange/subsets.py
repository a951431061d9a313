"""Joins what a library drew category by category into one series for each group."""

import itertools
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..._record.log.metadata import LibraryCall
from ..columns import is_constant
from ..figure_data import axes_rule
from ..series import Places, Series, SeriesColumn


def merge_subsets(series: list[Series]) -> list[Series]:
    alike = defaultdict(list)
    for each in series:
        call = each.library.last(LibraryCall)
        if call and each.library.categorical_dimension is not None and each.at:
            layout = tuple((c.role, c.label, c.values.array.dtype.kind) for c in each.columns)
            alike[call, each.label, each.auxiliary, each.shape, layout].append(each)
    return [each for pieces in alike.values() if len(pieces) > 1 for each in _merged(pieces)]


def _merged(pieces: list[Series]) -> tuple[Series, ...]:
    first, sizes = pieces[0], [piece.size for piece in pieces]
    columns = zip(*(piece.columns for piece in pieces), strict=True)
    whole = replace(
        first,
        # The merged series comes just before its first piece.
        order=first.order - 0.5,
        columns=tuple(_joined_column(each, sizes) for each in columns),
        at=_joined_places([piece.at for piece in pieces]),
        base=first.base and _joined_places([piece.base for piece in pieces]),
        is_merged=True,
        parts=(),
    )
    return whole.absorbing(*pieces)


def _joined_places(places: list[Places | None]) -> Places:
    return tuple(map(np.concatenate, zip(*filter(None, places), strict=True)))


def _joined_column(columns: Sequence[SeriesColumn], sizes: list[int]) -> SeriesColumn:
    first, arrays = columns[0], [each.values.array for each in columns]
    if all(map(is_constant, columns)) and all(a == arrays[0] for a in arrays) and first.channel:
        return first
    filled = itertools.starmap(np.ma.resize, zip(arrays, sizes, strict=True))
    array = np.ma.concatenate(list(filled))
    array = array if np.ma.is_masked(array) else array.data
    return replace(first, values=replace(first.values, array=array), plotted=None)


RULES = (axes_rule("the library's subsets", merge_subsets),)
