"""Turns a document's values into Python's."""

import datetime
import importlib
import itertools
import re
import zoneinfo
from collections.abc import Callable
from typing import Any

import matplotlib
import numpy as np
from cycler import cycler
from dateutil.rrule import weekday
from matplotlib import transforms
from matplotlib.colors import ListedColormap
from matplotlib.font_manager import FontProperties
from matplotlib.offsetbox import DrawingArea
from matplotlib.path import Path
from matplotlib.tri import Triangulation

from .._document import limits
from .._document.arrays import Json
from .._document.errors import InputError
from .._document.reader import Recording
from .._record.log.freeze import FONT_FIELDS, is_registered
from .._record.log.instances import HELPERS, PANDAS_MODULE, is_astropy_helper
from . import guard


class Unavailable(InputError):
    """A value is not in the recording."""


def unstorable(value: Json) -> Unavailable:
    return Unavailable(f"it was given a {value['type']}, which a recording cannot hold")


def optional_module(name: str) -> Any:
    try:
        return importlib.import_module(name)
    except ImportError:
        return None


class Decoder:
    def __init__(self, recording: Recording, *, without_objects: bool = False) -> None:
        """``without_objects`` gives None for references, and for objects other than a range."""
        self._recording, self._without_objects = recording, without_objects
        self.objects: dict[str, Any] = {}
        #: Set once a quantity needs astropy's conversion of units.
        self.converts_units = False

    def value(self, value: Any) -> Any:
        if isinstance(value, list):
            return [self.value(item) for item in value]
        if not isinstance(value, dict):
            return value
        tag = value["$"]
        if tag in ("array", "list", "scalar"):
            array = self._recording.array(value.get("values", value))
            return (
                array.copy() if tag == "array" else array.tolist() if tag == "list" else array[()]
            )
        if self._without_objects and tag in ("ref", "object") and value.get("type") != "range":
            return None
        if tag == "ref":
            return guard.referred(self.target(value))
        if tag == "column" and self._without_objects:
            return self.value(value["values"])
        if tag == "column":
            return self._column(value)
        if tag == "object":
            return make_object(
                value["type"], {k: self.value(v) for k, v in value["fields"].items()}
            )
        if tag == "tuple":
            return tuple(self.value(value["items"]))
        if tag == "dict":
            return {self.value(key): self.value(item) for key, item in value["entries"]}
        if tag == "timedelta":
            return datetime.timedelta(microseconds=self.value(value["microseconds"]))
        if tag == "opaque":
            raise unstorable(value)
        return simple_value(value)

    def target(self, reference: Json) -> Any:
        """Return whatever a reference leads to, for a check of its own."""
        if reference["$"] == "opaque":
            return self.value(reference)
        if reference["id"] not in self.objects:
            raise Unavailable("it needs the result of a call that was left out")
        target = self.objects[reference["id"]]
        steps: list[Any] = [*reference.get("path", ()), None]
        for step, following in itertools.pairwise(steps):
            if maker := guard.tick_maker(step, following):
                target = getattr(target, maker)(following + 1)
            elif step == "key_boxes":
                target = target.findobj(DrawingArea)
            elif step == "children":
                target = target.get_children()
            elif isinstance(step, str):
                target = getattr(target, guard.attribute_name(step))
            else:
                target = target[self.value(step["key"]) if isinstance(step, dict) else int(step)]
        return target

    def _column(self, column: Json) -> Any:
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


def subject_reference(subject: Any) -> Json:
    """Return the value for the object whose method a call uses."""
    if isinstance(subject, str):
        return {"$": "ref", "id": subject}
    if not isinstance(subject, dict) or subject.get("$") not in ("ref", "opaque"):
        raise guard.Refused("its object is not one that a call made")
    return subject


def _name_of(column: Any) -> Any:
    return column.get("name") if isinstance(column, dict) else None


def simple_value(value: Json) -> Any:
    tag, text = value["$"], value["value"]
    if tag == "datetime":
        moment = datetime.datetime.fromisoformat(re.sub(r"(\.\d{6})\d+", r"\1", text))
        return moment.astimezone(_zone(value["zone"])) if "zone" in value else moment
    parsers: dict[str, Any] = {"float": float, "int": int, "date": datetime.date.fromisoformat}
    return parsers[tag](text)


def _zone(name: str) -> Any:
    if name.startswith(("+", "-")):
        return datetime.datetime.strptime(name, "%z").tzinfo
    # ZoneInfo refuses names that lead outside its database.
    return datetime.timezone.utc if name == "UTC" else zoneinfo.ZoneInfo(name)


def _range(start: int, stop: int, step: int) -> range:
    if len(range(start, stop, step)) > limits.COMPUTED_VALUES:
        raise guard.Refused(f"a range has more than {limits.COMPUTED_VALUES} values")
    return range(start, stop, step)


def _colormap(
    name: str, colors: Any, colorbar_extend: Any = False, own: bool = False, **extremes: Any
) -> Any:
    known = (
        matplotlib.colormaps[name] if is_registered(name, colors) else ListedColormap(colors, name)
    )
    changed = {k: v for k, v in extremes.items() if (getattr(known, f"get_{k}")() != v).any()}
    known = known.with_extremes(**changed)
    known.colorbar_extend = colorbar_extend
    return known


def _font(**fields: Any) -> FontProperties:
    return FontProperties(**{name: fields[name] for name in FONT_FIELDS})


def _time(jd1: Any, jd2: Any, scale: str, format: str) -> Any:
    time = importlib.import_module("astropy.time").Time(jd1, jd2, format="jd", scale=scale)
    # Other formats and scales would have astropy download tables of the Earth's rotation.
    return getattr(time, format) if format in ("jd", "mjd") else np.asarray(time.isot, "M8[ms]")


def _data_frame(names: Any, columns: Any, index: Any) -> Any:
    pandas = optional_module("pandas")
    if pandas is None:
        return np.column_stack(columns)
    return pandas.DataFrame(dict(enumerate(columns)), index).set_axis(names, axis=1)


def check_class(module: str, name: str) -> None:
    """A user's own class is no attack, but a recording holds only its name."""
    if not guard.is_permitted_module(module):
        raise Unavailable(f"it was given the class {module}.{name}, which a recording cannot hold")


def _class(module: str, name: str) -> Any:
    # A legend's handlers are looked up by type.
    if (module, name) == ("builtins", "tuple"):
        return tuple
    check_class(module, name)
    return guard.plotting_class(module, name)


def _instance(kind: Any, arguments: dict[str, Any]) -> Any:
    if not isinstance(kind, type) or not (
        issubclass(kind, HELPERS) or kind.__module__ == PANDAS_MODULE or is_astropy_helper(kind)
    ):
        raise guard.Refused("only a style, a ticker or the like is made from its arguments")
    return kind(**arguments)


def _table(values: Any) -> Any:
    if not isinstance(values, np.ndarray) or not values.ndim:
        raise InputError("a list is damaged")
    return values


def _picks(items: list[Any], order: Any) -> list[Any]:
    return [items[number] for number in _table(order).tolist()]


_MAKERS: dict[str, Callable[..., Any]] = {
    "masked": lambda: np.ma.masked,
    "range": _range,
    "picks": _picks,
    "pieces": lambda values, cuts: np.split(_table(values), _table(cuts)),
    "rows": lambda values: _table(values).tolist(),
    "tuples": lambda values: list(map(tuple, _table(values).tolist())),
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
}


def make_object(kind: str, fields: dict[str, Any]) -> Any:
    if "parts" in fields:
        guard.transform_name(kind)
        parts = fields["parts"]
        return getattr(transforms, kind)(
            *([*parts[0], parts[1]] if kind == "ScaledTranslation" else parts)
        )
    if kind not in _MAKERS:
        raise Unavailable(f"it was given a {kind}, which cannot be rebuilt")
    return _MAKERS[kind](**fields)
