"""Reduces the ``data=`` argument of a plotting call to the columns that the call plots."""

import contextlib
from collections.abc import Mapping
from typing import Protocol, cast

from matplotlib.axes import Axes

from .._matplotlib.private import data_keywords


class _Table(Protocol):
    """matplotlib asks no more than this of a table."""

    def __getitem__(self, name: str, /) -> object: ...


def with_plotted_columns(
    subject: object, function: str, args: tuple[object, ...], kwargs: dict[str, object]
) -> dict[str, object]:
    """Return the keyword arguments of a call. Its ``subject`` is None for pyplot."""
    if function.startswith(("set", "update")):
        # There, "data" is a property of a line or an image.
        return kwargs
    table = cast(_Table, kwargs["data"])
    keywords = data_keywords(getattr(Axes if subject is None else type(subject), function, None))
    given = [*args, *(kwargs[key] for key in kwargs if keywords is None or key in keywords)]
    columns = {}
    for name in given:
        # Looking up a missing name would add it to a defaultdict.
        if isinstance(name, str) and (not isinstance(table, Mapping) or name in table):
            # Each kind of table has its own error for a name that it lacks.
            with contextlib.suppress(Exception):
                columns[name] = table[name]
    return {**kwargs, "data": columns}
