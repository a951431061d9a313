"""Copies a call's arguments, so that later changes to them do not alter the log."""

from __future__ import annotations

import datetime
import enum
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping, MappingView
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeVar

import numpy as np
from cycler import Cycler
from dateutil.rrule import weekday
from matplotlib import cm, colormaps, units
from matplotlib.axes import Axes
from matplotlib.colors import Colormap
from matplotlib.container import Container
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.image import pil_to_array
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox, TransformNode
from matplotlib.tri import Triangulation
from numpy.typing import ArrayLike

from ..._document.arrays import Array, without_repeats
from ..._matplotlib.calendars import zone_name
from ..._matplotlib.private import transform_parts
from .calls import (
    Call,
    Described,
    Frozen,
    Handle,
    NamedValues,
    Opaque,
    Reference,
    find_handle,
    type_name,
)
from .instances import arguments_of, public_name
from .paths import refer_to

FONT_FIELDS = ("family", "style", "variant", "weight", "stretch", "size", "math_fontfamily")

#: From this length on, a list is data, and its items are alike.
LONG_LIST = 256

_PLAIN = frozenset({type(None), bool, int, float, str, np.float64, np.int64, datetime.datetime})
_IMMUTABLE = (np.generic, datetime.date, datetime.timedelta)
_SEQUENCES: tuple[type[Any], ...] = (list, tuple, MappingView, deque, Axes.ArtistList, np.flatiter)
_DEEPEST = 16
_LARGE_GRID = 10_000

#: Freezes a part of the value that is being frozen.
_Inner = Callable[[object], Frozen]
_Item = TypeVar("_Item")


def freeze(value: Any, figure: Figure | None = None, depth: int = 0) -> Frozen:
    """Return a copy made of plain values, arrays and references."""
    if type(value) in _PLAIN:
        plain: Frozen = value
        return plain
    # The commonest arguments need none of the many tests that follow.
    if (type(value) is list or type(value) is tuple) and _PLAIN.issuperset(map(type, value)):
        return value[:]
    if type(value) is np.ndarray and not value.dtype.hasobject:
        return _copy_of(value)
    try:
        if depth < _DEEPEST:
            return _freeze(value, figure, depth + 1)
    except Exception:
        # Third-party objects may raise anything when they are read.
        pass
    return Opaque(type_name(value))


def _copy_of(array: Array) -> Array:
    """Keep only one row or column of a large grid that ``meshgrid`` has made."""
    if array.ndim > 1 and array.size >= _LARGE_GRID and array.dtype in (np.float64, np.int64):
        core = without_repeats(array)
        if core.size < array.size:
            return np.broadcast_to(core.copy(), array.shape)
    return array.copy()


def freeze_arguments(
    args: tuple[object, ...], kwargs: dict[str, object], figure: Figure | None
) -> tuple[tuple[Frozen, ...], dict[str, Frozen]]:
    if hasattr(kwargs.get("FigureClass"), "recorded_style"):
        # Rebuilding makes figures of its own class, which is no part of the recording.
        kwargs = {name: value for name, value in kwargs.items() if name != "FigureClass"}
    if "cmap" in kwargs:
        kwargs = {**kwargs, "cmap": portable_colormap(kwargs["cmap"])}
    return (
        tuple([freeze(value, figure) for value in args]),
        {name: freeze(value, figure) for name, value in kwargs.items()},
    )


def portable_colormap(given: _Item) -> _Item | Colormap:
    """Return the colormap itself for a name that only this process has registered."""
    if isinstance(given, str) and given in colormaps and not hasattr(cm, given):
        return colormaps[given]
    return given


def is_registered(name: str, colors: ArrayLike) -> bool:
    """Whether matplotlib knows a colormap of these colours by this name."""
    known = colormaps.get(name)
    return known is not None and np.array_equal(known(np.arange(known.N)), colors)


def _freeze(value: object, figure: Figure | None, depth: int) -> Frozen:
    def inner(item: object) -> Frozen:
        return freeze(item, figure, depth)

    if isinstance(value, enum.Enum):
        return inner(value.value)
    if isinstance(value, _IMMUTABLE):
        return value
    if isinstance(value, str):
        return str(value)
    if isinstance(value, float | int | Decimal | Fraction):
        return int(value) if isinstance(value, int) else float(value)
    if value is np.ma.masked:
        return Described("masked", {})
    if isinstance(value, _SEQUENCES) and not isinstance(value, Container):
        items = list(value.copy() if isinstance(value, np.flatiter) else value)
        if not _PLAIN.issuperset(map(type, items)):
            copies = {key: inner(item) for key, item in by_identity(items).items()}
            items = [copies[id(item)] for item in items]
        return tuple(items) if isinstance(value, tuple) else items
    if isinstance(value, Mapping):
        return {inner(key): inner(item) for key, item in value.items()}
    if isinstance(value, type):
        return Described("class", dict(zip(("module", "name"), public_name(value), strict=True)))
    if isinstance(value, datetime.tzinfo):
        return Described("zone", {"name": zone_name(value) or "UTC"})
    own = type(value).__module__.startswith(("matplotlib", "mpl_toolkits"))
    described: Frozen
    if own or hasattr(value, "draw") or find_handle(value):
        described = _describe(value) if isinstance(value, Colormap | Path | Triangulation) else None
        described = described or refer_to(value, figure) or _describe(value)
    else:
        described = _describe(value)
        if described is None:
            described = _copy_array_like(value, inner)
    if isinstance(described, Described):
        fields = described.fields.items()
        return Described(described.type, {name: inner(field) for name, field in fields})
    return Opaque(type_name(value)) if described is None else described


def by_identity(items: Iterable[_Item]) -> dict[int, _Item]:
    return {id(item): item for item in items}


def _describe(value: object) -> Described | None:
    if isinstance(value, range | slice):
        ends = {"start": value.start, "stop": value.stop, "step": value.step}
        return Described(type(value).__name__, ends)
    if isinstance(value, weekday):
        return Described("weekday", {"day": value.weekday, "week": value.n})
    if isinstance(value, Cycler):
        return Described("Cycler", dict(sorted(value.by_key().items())))
    if isinstance(value, Path):
        return Described("Path", {"vertices": value.vertices, "codes": value.codes})
    if isinstance(value, Triangulation):
        names = ("x", "y", "triangles", "mask")
        return Described("Triangulation", {name: getattr(value, name) for name in names})
    if type(value) is Affine2D:
        return Described("Affine2D", {"matrix": value.get_matrix()})
    if type(value) is Bbox:
        return Described("Bbox", {"points": value.get_points()})
    if isinstance(value, TransformNode):
        parts = transform_parts(value)
        return None if parts is None else Described(type(value).__name__, {"parts": parts})
    if isinstance(value, Colormap):
        # A copy, because reading a colormap builds its table.
        colormap = value.copy()
        ends = {"under": colormap.get_under(), "over": colormap.get_over()}
        table = {"colors": colormap(np.arange(colormap.N)), "bad": colormap.get_bad()}
        extend = {"colorbar_extend": value.colorbar_extend}
        own = hasattr(cm, value.name) and is_registered(value.name, table["colors"])
        return Described("Colormap", {"name": value.name, **table, **ends, **extend, "own": own})
    if isinstance(value, FontProperties):
        return Described("FontProperties", {n: getattr(value, f"get_{n}")() for n in FONT_FIELDS})
    if (arguments := arguments_of(value)) is not None:
        return Described("instance", {"class": type(value), "arguments": arguments})
    return None


def _copy_array_like(value: Any, inner: _Inner) -> Frozen:
    package = type(value).__module__.partition(".")[0]
    if package == "pandas":
        return _copy_pandas(value, inner)
    if package == "astropy" and hasattr(value, "jd1"):
        fields = {name: getattr(value, name) for name in ("jd1", "jd2", "scale", "format")}
        return Described(type(value).__name__, fields)
    if package == "astropy" and hasattr(value, "is_equivalent"):
        return Described("Unit", {"name": str(value)})
    if package == "pint":
        return NamedValues(inner(value.magnitude), unit=f"{value.units:~C}")
    if package == "PIL":
        return pil_to_array(value)
    if not hasattr(value, "__array__"):
        return None
    values = _copy_values(value, inner)
    if _holds_periods(value):
        return NamedValues(values, ordinals=np.array([period.ordinal for period in value]))
    unit, name = getattr(value, "unit", None), getattr(value, "name", None)
    if package == "astropy" and unit is not None:
        converted = any(isinstance(value, kind) for kind in units.registry) or None
        return NamedValues(
            values, name if isinstance(name, str) else None, str(unit), None, converted
        )
    return NamedValues(values, name) if isinstance(name, str) else values


def _holds_periods(value: object) -> bool:
    if type(value) is not np.ndarray or value.dtype != object or value.ndim != 1:
        return False
    return len(value) > 0 and all(type(item).__name__ == "Period" for item in value)


def _copy_values(value: Any, inner: _Inner) -> Frozen:
    values = np.array(getattr(value, "unmasked", value), subok=False)
    if values.dtype == object:
        items = inner(values.tolist())
        if not isinstance(value, np.ma.MaskedArray):
            return items
        values = np.array(items)
    mask = getattr(value, "mask", None)
    if isinstance(mask, np.ndarray | np.bool_) and mask.any():
        return np.ma.array(values, mask=np.array(mask))
    return values


def _copy_pandas(value: Any, inner: _Inner) -> Frozen:
    kind = type(value).__name__
    if kind == "Period":
        start: datetime.datetime = value.to_timestamp()
        return start
    if kind == "NAType":
        return Described("masked", {})
    if not hasattr(value, "to_numpy"):
        return None
    if hasattr(value, "columns"):
        columns = [_pandas_values(column, inner) for _, column in value.items()]
        fields = {"names": list(value.columns), "columns": columns, "index": value.index}
        return Described("DataFrame", fields)
    name = getattr(value, "name", None)
    index = inner(value.index) if hasattr(value, "iloc") else None
    return NamedValues(
        _pandas_values(value, inner), None if name is None else str(name), index=index
    )


def _pandas_values(value: Any, inner: _Inner) -> Frozen:
    array = getattr(value, "array", value) if type(value).__name__ != "MultiIndex" else value
    if hasattr(array, "to_timestamp"):
        array = array.to_timestamp()
    dtype = getattr(array.dtype, "numpy_dtype", None)
    nullable = type(getattr(array.dtype, "na_value", None)).__name__ == "NAType"
    if nullable and dtype is not None and dtype.kind in "biuf":
        return np.ma.array(array.to_numpy(dtype, na_value=0), mask=array.isna(), copy=True)
    return _copy_values(np.asarray(array), inner)


def references_in(value: Frozen) -> Iterator[Reference]:
    if isinstance(value, Reference):
        yield value
    elif isinstance(value, Described):
        yield from references_in(list(value.fields.values()))
    elif isinstance(value, dict):
        yield from references_in([*value, *value.values()])
    elif isinstance(value, list | tuple) and not _PLAIN.issuperset(map(type, value)):
        for item in by_identity(value).values():
            yield from references_in(item)


def references_of(call: Call) -> Iterator[Reference]:
    return references_in([call.subject, call.args, list(call.kwargs.values())])


def handles_in(call: Call) -> list[Handle]:
    """Return the objects that a call needs."""
    return [found.handle for found in references_of(call)]
