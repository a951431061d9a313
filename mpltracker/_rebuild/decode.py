"""Turns a document's values into Python's."""

import datetime
import importlib
import re
import zoneinfo
from collections.abc import Callable, Hashable, Iterable
from types import ModuleType
from typing import Any

import matplotlib
import numpy as np
from cycler import cycler
from dateutil.rrule import weekday
from matplotlib import transforms
from matplotlib.colors import Colormap, ListedColormap
from matplotlib.font_manager import FontProperties
from matplotlib.offsetbox import DrawingArea
from matplotlib.path import Path
from matplotlib.tri import Triangulation
from numpy.typing import ArrayLike

from .._document import LEFT_OUT, limits
from .._document.arrays import Array
from .._document.errors import InputError
from .._document.generated import stored
from .._document.reader import Recording
from .._record.log.freeze import FONT_FIELDS, is_registered
from .._record.log.instances import HELPERS, PANDAS_MODULE, is_astropy_helper
from . import guard

#: What a call acts on.
Subject = stored.RefTagged | stored.OpaqueTagged


_PARSERS: dict[str, Callable[[str], float | datetime.date]] = {
    "float": float,
    "int": int,
    "date": datetime.date.fromisoformat,
}


class Unavailable(InputError):
    """A value is not in the recording."""


def unstorable(value: stored.OpaqueTagged) -> Unavailable:
    if value["type"] == LEFT_OUT:
        return Unavailable("its large input is not in this compact recording")
    return Unavailable(f"a recording cannot hold its argument of type {value['type']}")


def optional_module(name: str) -> ModuleType | None:
    try:
        return importlib.import_module(name)
    except ImportError:
        return None


class Decoder:
    def __init__(self, recording: Recording, *, without_objects: bool = False) -> None:
        """``without_objects`` gives None for references, and for objects other than a range."""
        self._recording, self._without_objects = recording, without_objects
        self.objects: dict[str, object] = {}
        #: Set once a quantity needs astropy's conversion of units.
        self.converts_units = False

    def value(self, value: stored.Value) -> Any:
        if isinstance(value, list):
            return [self.value(item) for item in value]
        if not isinstance(value, dict):
            return value
        is_object = value["$"] in ("ref", "object") and value.get("type") != "range"
        if self._without_objects and is_object:
            return None
        match value["$"]:
            case "array":
                return self._recording.array(value).copy()
            case "list":
                return self._recording.array(value["values"]).tolist()
            case "scalar":
                return self._recording.array(value["values"])[()]
            case "ref":
                return guard.referred(self.target(value))
            case "column":
                return self.value(value["values"]) if self._without_objects else self._column(value)
            case "object":
                fields = {name: self.value(item) for name, item in value["fields"].items()}
                self.converts_units |= value["type"] == "Unit"
                return make_object(value["type"], fields)
            case "tuple":
                return tuple(self.value(value["items"]))
            case "dict":
                return {self.value(key): self.value(item) for key, item in value["entries"]}
            case "timedelta":
                return datetime.timedelta(microseconds=self.value(value["microseconds"]))
            case "opaque":
                raise unstorable(value)
            case "datetime":
                moment = datetime.datetime.fromisoformat(in_microseconds(value["value"]))
                return moment.astimezone(_zone(value["zone"])) if "zone" in value else moment
        return _PARSERS[value["$"]](value["value"])

    def target(self, reference: Subject) -> object:
        """Return whatever a reference leads to, for a check of its own."""
        if reference["$"] == "opaque":
            return self.value(reference)
        if reference["id"] not in self.objects:
            raise Unavailable("it needs the result of a call that was left out")
        target: Any = self.objects[reference["id"]]
        for step, following in steps_of(reference):
            if maker := guard.tick_maker(step, following):
                target = getattr(target, maker[0])(maker[1])
            elif step == "key_boxes":
                target = target.findobj(DrawingArea)
            elif step == "children":
                target = target.get_children()
            elif isinstance(step, str):
                target = self._attribute(target, guard.attribute_name(step))
            else:
                target = target[self.value(step["key"]) if isinstance(step, dict) else int(step)]
        return target

    def _attribute(self, owner: object, name: str) -> object:
        return getattr(owner, name)

    def _column(self, column: stored.ColumnTagged) -> object:
        values = self.value(column.get("ordinals", column["values"]))
        if "unit" in column and (units := optional_module("astropy.units")):
            self.converts_units |= bool(column.get("converted"))
            unit = units.Unit(column["unit"], parse_strict="silent")
            if not np.ma.is_masked(values) and np.asarray(values).dtype.kind in "iuf":
                return units.Quantity(values, unit, dtype=None)
        elif "index" in column and (pandas := optional_module("pandas")):
            index = pandas.Index(self.value(column["index"]), name=_name_of(column["index"]))
            return pandas.Series(values, index, name=column.get("name"))
        return values


def subject_reference(subject: stored.Value) -> Subject:
    """Return the value for the object whose method a call uses."""
    if isinstance(subject, str):
        return {"$": "ref", "id": subject}
    if (
        isinstance(subject, dict)
        and "$" in subject
        and (subject["$"] == "ref" or subject["$"] == "opaque")
    ):
        return subject
    raise guard.Refused("its object is not one that a call made")


def steps_of(reference: stored.RefTagged) -> Iterable[tuple[guard.PathStep, guard.PathStep | None]]:
    """Return each step of a reference's path, with the step that follows it."""
    steps = reference.get("path", [])
    return zip(steps, [*steps[1:], None], strict=False)


def _name_of(column: stored.Value) -> object:
    return column.get("name") if isinstance(column, dict) else None


def in_microseconds(moment: str) -> str:
    """Cut off the digits of an ISO 8601 time that Python's ``datetime`` cannot hold."""
    return re.sub(r"(\.\d{6})\d+", r"\1", moment)


def _zone(name: str) -> datetime.tzinfo | None:
    if name.startswith(("+", "-")):
        return datetime.datetime.strptime(name, "%z").tzinfo
    # ZoneInfo refuses names that lead outside its database.
    return datetime.timezone.utc if name == "UTC" else zoneinfo.ZoneInfo(name)


def _range(start: int, stop: int, step: int) -> range:
    if len(range(start, stop, step)) > limits.COMPUTED_VALUES:
        raise guard.Refused(f"a range has more than {limits.COMPUTED_VALUES} values")
    return range(start, stop, step)


def _colormap(
    name: str, colors: Array, colorbar_extend: bool = False, own: bool = False, **extremes: Any
) -> Colormap:
    known = (
        matplotlib.colormaps[name] if is_registered(name, colors) else ListedColormap(colors, name)
    )
    changed = {k: v for k, v in extremes.items() if (getattr(known, f"get_{k}")() != v).any()}
    known = known.with_extremes(**changed)
    known.colorbar_extend = colorbar_extend
    return known


def _font(**fields: Any) -> FontProperties:
    return FontProperties(**{name: fields[name] for name in FONT_FIELDS})


def _time(jd1: Array, jd2: Array, scale: str, format: str) -> ArrayLike:
    time = importlib.import_module("astropy.time").Time(jd1, jd2, format="jd", scale=scale)
    # Other formats and scales would have astropy download tables of the Earth's rotation.
    days: ArrayLike | None = getattr(time, format) if format in ("jd", "mjd") else None
    return np.asarray(time.isot, "M8[ms]") if days is None else days


def _data_frame(names: list[Hashable], columns: list[ArrayLike], index: ArrayLike) -> object:
    pandas = optional_module("pandas")
    if pandas is None:
        return np.column_stack(columns)
    return pandas.DataFrame(dict(enumerate(columns)), index).set_axis(names, axis=1)


def check_class(module: str, name: str) -> None:
    """Report a user's own class as unavailable, since a recording holds only its name."""
    if not guard.is_permitted_module(module):
        raise Unavailable(f"it was given the class {module}.{name}, which a recording cannot hold")


def _class(module: str, name: str) -> type:
    # A legend's handlers are looked up by type.
    if (module, name) == ("builtins", "tuple"):
        return tuple
    check_class(module, name)
    return guard.plotting_class(module, name)


def _instance(kind: object, arguments: dict[str, object]) -> object:
    if not isinstance(kind, type) or not (
        issubclass(kind, HELPERS) or kind.__module__ == PANDAS_MODULE or is_astropy_helper(kind)
    ):
        raise guard.Refused("only a style, a ticker or the like is made from its arguments")
    return kind(**arguments)


def _table(values: object) -> Array:
    if not isinstance(values, np.ndarray) or not values.ndim:
        raise InputError("a list is damaged")
    return values


def _picks(items: list[object], order: Array) -> list[object]:
    return [items[number] for number in _table(order).tolist()]


_MAKERS: dict[str, Callable[..., object]] = {
    "masked": lambda: np.ma.masked,
    "range": _range,
    "picks": _picks,
    "pieces": lambda values, cuts: np.split(_table(values), _table(cuts)),
    "rows": lambda values: _table(values).tolist(),
    "tuples": lambda values: list(map(tuple, _table(values).tolist())),
    "moments": lambda values, utc, zone: [
        each.replace(tzinfo=utc).astimezone(zone) for each in _table(values).tolist()
    ],
    "slice": lambda start, stop, step: slice(start, stop, step),
    "zone": lambda name: _zone(name),
    "class": _class,
    "instance": lambda **fields: _instance(fields["class"], fields["arguments"]),
    "weekday": lambda day, week: weekday(day, week),
    "Cycler": lambda **lists: cycler(**lists),
    "Path": lambda vertices, codes: Path(vertices, codes),
    "Affine2D": lambda matrix: transforms.Affine2D(matrix),
    "Bbox": lambda points: transforms.Bbox(points),
    "Triangulation": lambda x, y, triangles, mask: Triangulation(x, y, triangles, mask),
    "Colormap": _colormap,
    "FontProperties": _font,
    "DataFrame": _data_frame,
    "Time": _time,
    "Unit": lambda name: importlib.import_module("astropy.units").Unit(name),
}


def make_object(kind: str, fields: dict[str, Any]) -> object:
    if "parts" in fields:
        guard.transform_name(kind)
        parts = fields["parts"]
        return getattr(transforms, kind)(
            *([*parts[0], parts[1]] if kind == "ScaledTranslation" else parts)
        )
    if kind not in _MAKERS:
        raise Unavailable(f"it was given a {kind}, which cannot be rebuilt")
    return _MAKERS[kind](**fields)
