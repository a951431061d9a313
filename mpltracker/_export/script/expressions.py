"""Writes a document's values as Python, as src/script/expressions.ts does."""

import json
import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np

from ..._document.arrays import Array
from ..._document.exact import has_fraction, without_whole_float
from ..._document.generated import stored
from ..._document.reader import Recording
from ..._rebuild import guard
from ..._rebuild.decode import (
    Subject,
    Unavailable,
    check_class,
    in_microseconds,
    steps_of,
    unstorable,
)
from . import literals
from .layout import STYLE, Code, Group, between, called, flat
from .names import Names

_LONGEST_BESIDE_A_FILE = 64

_Fields = dict[str, stored.Value]


class Expressions:
    """A ``hint`` is a word for the variable that a long value gets."""

    def __init__(self, recording: Recording, names: Names, *, has_file: bool, longest: int) -> None:
        self._recording, self._names = recording, names
        self._has_file, self._longest = has_file, longest
        #: What belongs in the file, by its variable.
        self.arrays: dict[str, Array] = {}

    def value(self, value: stored.Value, hint: str = "") -> Code:
        if isinstance(value, list):
            return self._list(value, hint)
        if not isinstance(value, dict):
            return literals.scalar(value)
        match value["$"]:
            case "array" | "list" | "scalar":
                return self._stored(value, hint)
            case "float":
                return literals.scalar(float(value["value"]))
            case "int":
                return repr(int(value["value"]))
            case "tuple":
                items = [self.value(item) for item in value["items"]]
                return Group("(", items, ",)" if len(items) == 1 else ")")
            case "dict":
                return self.mapping(value["entries"])
            case "date" | "datetime" | "timedelta":
                return self._time(value)
            case "column":
                return self._column(value, hint)
            case "object":
                return self._object(value["type"], value["fields"])
            case "ref" if self._names.may_be_text(value):
                raise guard.Refused("it is given the result of a call that may be text")
            case "ref" if self._names.may_be_mapping(value):
                raise guard.Refused("it is given one of matplotlib's mappings")
        return self.subject(value)

    def subject(self, value: Subject) -> str:
        """Write the object of a call. Any reference is safe, since text has no drawing methods."""
        if value["$"] != "ref":
            raise unstorable(value)
        if value["id"] not in self._names.results:
            raise Unavailable("it needs the result of a call that was left out")
        text = self._names.results[value["id"]]
        for step, following in steps_of(value):
            if maker := guard.tick_maker(step, following):
                text += f".{maker[0]}({maker[1]})"
            elif step == "key_boxes":
                text += f".findobj({self._names.qualified('matplotlib.offsetbox', 'DrawingArea')})"
            elif step == "children":
                text += ".get_children()"
            elif isinstance(step, str):
                text += f".{guard.attribute_name(step)}"
            else:
                text += (
                    f"[{flat(self.value(step['key'])) if isinstance(step, dict) else int(step)}]"
                )
        return text

    def mapping(self, entries: Iterable[Sequence[stored.Value]]) -> Code:
        items = [
            between(
                f"{flat(self.value(key))}: ", self.value(item, key if isinstance(key, str) else "")
            )
            for key, item in entries
        ]
        return Group("{", items, "}")

    def keywords(self, entries: Any) -> list[Code]:
        return [
            between(f"{key}=", self.value(value, key))
            if re.fullmatch(r"[A-Za-z_][A-Za-z_\d]*", key, re.ASCII)
            and not re.fullmatch(STYLE["keywords"], key)
            else between("**", self.mapping([(key, value)]))
            for key, value in entries
        ]

    def _apart(self, key: str, hint: str, write: Callable[[str], Code]) -> str:
        if key not in self._names.data:
            name = self._names.fresh(hint)
            self._names.data[key] = name, write(name)
        return self._names.data[key][0]

    def _list(self, items: list[stored.Value], hint: str) -> Code:
        # JavaScript cannot tell 1.0 from 1, and beside a fraction they mean the same.
        items = list(map(without_whole_float, items)) if has_fraction(items) else items
        code = Group("[", [self.value(item) for item in items], "]")
        is_data = len(items) > self._longest and "<id:" not in json.dumps(items)
        return self._apart(flat(code), hint, lambda _: code) if is_data else code

    def _stored(self, value: stored.ArrayRef | stored.ListOrScalarTagged, hint: str) -> Code:
        tag, reference = value["$"], value if value["$"] == "array" else value["values"]
        array = self._recording.array(reference)

        def write(name: str) -> Code:
            if tag == "list" and not self._is_filed(array, name) and not literals.is_packed(array):
                return literals.nested(array.tolist())
            code = self._array(np.ma.getdata(array), name)
            if np.ma.isMaskedArray(array):
                mask = self._array(np.ma.getmaskarray(array), name and f"{name}_mask")
                code = called("np.ma.array", code, between("mask=", mask))
            return between("", code, {"array": "", "list": ".tolist()", "scalar": "[()]"}[tag])

        is_long = array.size > self._longest
        return self._apart(f"{tag} {reference['id']}", hint, write) if is_long else write("")

    def _is_filed(self, array: Array, name: str) -> bool:
        return bool(self._has_file and name and array.size > _LONGEST_BESIDE_A_FILE)

    def _array(self, array: Array, name: str) -> Code:
        if self._is_filed(array, name):
            self.arrays[name] = array
            return f"data[{name!r}]"
        if literals.is_packed(array):
            self._names.need("import base64")
        return literals.array_literal(array)

    def _time(self, value: stored.DatetimeOrDateTagged | stored.TimedeltaTagged) -> Code:
        kind = self._names.qualified("datetime", value["$"])
        if value["$"] == "timedelta":
            return called(kind, between("microseconds=", self.value(value["microseconds"])))
        text = in_microseconds(value["value"])
        zone = f".astimezone({self._zone(value['zone'])})" if "zone" in value else ""
        return f"{kind}.fromisoformat({text!r}){zone}"

    def _zone(self, name: str) -> str:
        if name == "UTC":
            return self._names.qualified("datetime", "timezone.utc")
        if name.startswith(("+", "-")):
            return self._names.qualified("datetime", f"datetime.strptime({name!r}, '%z').tzinfo")
        return self._names.qualified("zoneinfo", f"ZoneInfo({name!r})")

    def _column(self, column: stored.ColumnTagged, hint: str) -> Code:
        name = column.get("name") and str(column["name"])
        values = self.value(column.get("ordinals", column["values"]), name or hint)
        if column.get("converted"):
            return called(
                self._names.qualified("astropy.units", "Quantity"),
                values,
                repr(str(column["unit"])),
            )
        if "index" not in column:
            return values
        self._names.need("import pandas as pd")
        index = self.value(column["index"], "index")
        return called("pd.Series", values, index, *([f"name={name!r}"] if name else []))

    def _object(self, kind: str, fields: dict[str, Any]) -> Code:
        """Each kind of object has its own fields, which the schema does not list."""
        if "parts" in fields:
            guard.transform_name(kind)
            parts = [self.value(part) for part in fields["parts"]]
            if kind == "ScaledTranslation":
                parts[0] = between("*", parts[0])
            return called(self._names.qualified("matplotlib.transforms", kind), *parts)
        if kind in STYLE["objects"]:
            entry = STYLE["objects"][kind]
            return self._by_table(entry["call"], entry["fields"], fields)
        if kind in STYLE["lists"]:
            return self._by_template(STYLE["lists"][kind], fields)
        match kind:
            case "masked":
                return "np.ma.masked"
            case "zone":
                return self._zone(fields["name"])
            case "class" if (fields["module"], fields["name"]) == ("builtins", "tuple"):
                return "tuple"
            case "class":
                check_class(fields["module"], fields["name"])
                return self._names.qualified(*guard.class_name(fields["module"], fields["name"]))
            case "instance":
                made = self._object("class", fields["class"]["fields"])
                return called(flat(made), *self.keywords(fields["arguments"]["entries"]))
            case "Cycler":
                head = self._names.qualified("cycler", "cycler")
                return called(head, *self.keywords(sorted(fields.items())))
            case "Colormap":
                return self._colormap(fields)
            case "DataFrame":
                self._names.need("import pandas as pd")
                columns = self.mapping(
                    zip(self._listed(fields["names"]), fields["columns"], strict=True)
                )
                return called("pd.DataFrame", columns, self.value(fields["index"], "index"))
            case "Time":
                return self._astropy_time(fields)
        raise Unavailable(f"it was given a {kind}, which cannot be written out")

    def _listed(self, value: list[stored.Value] | stored.ListOrScalarTagged) -> list[stored.Value]:
        if isinstance(value, list):
            return value
        return list(self._recording.array(value["values"]).tolist())

    def _by_table(self, call: str, arguments: list[str], fields: _Fields) -> Code:
        module, _, name = call.rpartition(".")
        items = [
            between(field if field[-1] == "=" else "", self.value(fields[field.rstrip("=")], field))
            for field in arguments
        ]
        return called(self._names.qualified(module, name) if module else name, *items)

    def _by_template(self, template: str, fields: _Fields) -> str:
        return re.sub(r"\{(\w+)\}", lambda m: flat(self.value(fields[m[1]], m[1])), template)

    def _colormap(self, fields: _Fields) -> Code:
        if fields.get("own"):
            base = f"plt.get_cmap({flat(self.value(fields['name']))})"
        else:
            head = self._names.qualified("matplotlib.colors", "ListedColormap")
            base = flat(
                called(head, self.value(fields["colors"], "colors"), self.value(fields["name"]))
            )
        ends = self.keywords((end, fields[end]) for end in ("under", "over", "bad"))
        return called(f"{base}.with_extremes", *ends)

    def _astropy_time(self, fields: _Fields) -> Code:
        days = self.value(fields["jd1"], "days"), self.value(fields["jd2"], "days")
        head = self._names.qualified("astropy.time", "Time")
        time = called(head, *days, "format='jd'", *self.keywords([("scale", fields["scale"])]))
        if fields["format"] in ("jd", "mjd"):
            return between("", time, f".{fields['format']}")
        return called("np.asarray", between("", time, ".isot"), "'M8[ms]'")
