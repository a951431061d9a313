"""Writes a recording as a Python program that needs no mpltracker."""

import keyword
import re
from collections import Counter
from typing import Any

import numpy as np

from .._document.arrays import Array, Json
from .._document.reader import Recording
from .._recorder.freeze import FONT_FIELDS
from . import guard, legacy, report, sizes, slots
from .decode import (
    Decoder,
    Unavailable,
    is_registered,
    make_object,
    simple_value,
    subject_reference,
)
from .run import call_name

_LONGEST_INLINE = 64
_TEXT_RESULT = re.compile(guard.RULES["mayBeText"]["results"])
_TEXT_ATTRIBUTE = re.compile(guard.RULES["mayBeText"]["attributes"])
_IMPORTS = {
    "datetime.": "import datetime",
    "zoneinfo.": "import zoneinfo",
    "cycler(": "from cycler import cycler",
    "Path(": "from matplotlib.path import Path",
    "Triangulation(": "from matplotlib.tri import Triangulation",
    "transforms.": "from matplotlib import transforms",
    "ListedColormap(": "from matplotlib.colors import ListedColormap",
    "FontProperties(": "from matplotlib.font_manager import FontProperties",
    "pd.": "import pandas as pd",
    "u.Quantity": "import astropy.units as u",
    "quantity_support": "from astropy.visualization import quantity_support",
}
_NAMES = {
    "figure": ["fig"],
    "gcf": ["fig"],
    "subplots": ["fig", "ax"],
    "subplot_mosaic": ["fig", "axes"],
    **{name: ["ax"] for name in ("gca", "axes", "add_axes", "subplot", "add_subplot")},
    **{name: ["line"] * 1000 for name in ("plot", "step", "loglog", "semilogx", "semilogy")},
}


class Script:
    """``data_file`` is the name of the .npz for large arrays; without it, all are written out."""

    def __init__(self, recording: Recording, data_file: str | None = None) -> None:
        self._recording, self._data_file = recording, data_file
        self._plain = Decoder(recording, without_objects=True)
        self._variables: dict[str, str] = {}
        self._texts: set[str] = set()
        self._counts: Counter[str] = Counter()
        self._imports = {"import matplotlib.pyplot as plt", "import numpy as np"}
        self._used = set(
            re.findall(
                r"<id:\w+>",
                str([(c["obj"], c["args"], c["kwargs"], c.get("rc")) for c in recording.calls]),
            )
        )
        self.arrays: dict[str, Array] = {}
        self.problems: list[str] = []
        self._left_out: list[report.LeftOut] = []
        #: The lines for each call.
        self.statements = [self._statement(n, call) for n, call in enumerate(recording.calls)]
        self.problems += report.summary(self._left_out, refusal="was left out")

    def text(self) -> str:
        lines = [*sorted(self._imports, key=lambda line: (line[0] == "f", line)), ""]
        if self.arrays:
            lines.insert(0, "import pathlib")
            lines.append(f"data = np.load(pathlib.Path(__file__).with_name({self._data_file!r}))")
        if any("quantity_support" in line for line in self._imports):
            lines.append("quantity_support()")
        return "\n".join([*lines, *filter(None, self.statements), "plt.show()", ""])

    def _statement(self, position: int, call: Json) -> str:
        lines = self._settings(call["rc"]) if "rc" in call else []
        try:
            if call["func"] is not None and call["func"] not in ("show", "draw"):
                lines.append(self._call(call))
        except (ValueError, LookupError, TypeError, AttributeError) as error:
            self._left_out.append(report.LeftOut(position, call_name(call), error))
            lines.append(f"# {ascii(self._left_out[-1].sentence())[1:-1]}")
        return "\n".join(lines)

    def _settings(self, settings: Json) -> list[str]:
        lines = ["plt.rcdefaults()"]
        for name, value in settings.items():
            try:
                guard.setting_name(name)
                slots.check_setting(name, value, self._recording.array)
                text = self._value(value)
                if name == "image.cmap" and not isinstance(value, str):
                    lines.append(f"plt.colormaps.register({text}, name='recorded', force=True)")
                    text = "'recorded'"
                lines.append(f"plt.rcParams[{name!r}] = {text}")
            except ValueError as error:
                self.problems.append(f"The setting {name!r} was left out: {error}.")
        return lines

    def _call(self, call: Json) -> str:
        name, args, kwargs = legacy.updated(call_name(call), call["args"], call["kwargs"])
        subject, callee = call["obj"], None
        if isinstance(call["func"], dict):
            callee = guard.plotting_class(call["func"]["__module__"], name)
            shortcuts = {"Figure": "plt.figure", "ScalarMappable": "plt.cm.ScalarMappable"}
            head = shortcuts.get(name) or self._qualified(callee)
        elif subject is None:
            callee = guard.function(name)
            head = self._qualified(callee) if "." in name else f"plt.{name}"
        else:
            guard.method_name(name)
            head = self._subject(subject_reference(subject))
            head += "" if name == "__getitem__" else f".{name}"
        checkable = {key: self._plain.value(value) for key, value in kwargs.items()}
        sizes.check_sizes(name, self._plain.value(args), checkable, callee)
        slots.check_call(name, args, kwargs, self._recording.array)
        words = [
            self._subject(v) if (name, n) == ("setp", 0) else self._value(v)
            for n, v in enumerate(args)
        ]
        for key, value in kwargs.items():
            plain = key.isascii() and key.isidentifier() and not keyword.iskeyword(key)
            words.append(
                f"{key}={self._value(value)}" if plain else f"**{{{key!r}: {self._value(value)}}}"
            )
        text = f"{head}[{words[0]}]" if name == "__getitem__" else f"{head}({', '.join(words)})"
        self._note_text(name, call)
        return self._assigned(name, call["returns"], is_method=subject is not None) + text

    def _subject(self, value: Any) -> str:
        """Write what a call acts on. Text has no method that draws, so any reference will do."""
        is_reference = isinstance(value, dict) and value["$"] == "ref"
        return self._reference(value) if is_reference else self._value(value)

    def _may_be_text(self, reference: Json) -> bool:
        steps = [step for step in reference.get("path", ()) if isinstance(step, str)]
        if steps:
            return bool(_TEXT_ATTRIBUTE.fullmatch(steps[-1]))
        return reference["id"] in self._texts

    def _note_text(self, name: str, call: Json) -> None:
        ids = call["returns"]
        inherits = name == "__getitem__" and self._may_be_text(subject_reference(call["obj"]))
        for position, result in enumerate(ids):
            if inherits or _TEXT_RESULT.fullmatch(f"{name} {position} of {len(ids)}"):
                self._texts.add(result)

    def _assigned(self, function: str, ids: list[str], *, is_method: bool) -> str:
        if not self._used.intersection(ids) - self._variables.keys():
            return ""
        stems = _NAMES.get(function, [])
        stems = stems[1:] if is_method and function.startswith("subplot") else stems
        usual = re.sub(
            r"^(get|set|add)_|^_+|_+$", "", re.sub(r"\W", "_", function.rpartition(".")[2].lower())
        )
        targets = []
        for index, name in enumerate(ids):
            if name in self._used and name not in self._variables:
                stem = stems[index] if index < len(stems) else usual
                self._counts[stem] += 1
                bare = self._counts[stem] == 1 and stem in ("fig", "ax", "axes", "line")
                self._variables[name] = stem if bare else f"{stem}{self._counts[stem]}"
                targets.append(self._variables[name])
            else:
                targets.append("_")
        listed = len(ids) == 1 and _RETURNS_LIST.fullmatch(function)
        return f"({targets[0]},) = " if listed else f"{', '.join(targets)} = "

    def _qualified(self, target: Any) -> str:
        self._imports.add(f"import {target.__module__}")
        return f"{target.__module__}.{target.__qualname__}"

    def _using(self, text: str, key: str) -> str:
        self._imports.add(_IMPORTS[key])
        return text

    def _value(self, value: Any) -> str:
        if isinstance(value, list):
            return f"[{', '.join(map(self._value, value))}]"
        if not isinstance(value, dict):
            return (
                f"float({str(value)!r})"
                if isinstance(value, float) and not np.isfinite(value)
                else repr(value)
            )
        tag = value["$"]
        if tag in ("array", "list", "scalar"):
            array = self._recording.array(value.get("values", value))
            if tag == "list" and array.size <= _LONGEST_INLINE:
                return self._value(array.tolist())
            return self._array(array) + {"array": "", "list": ".tolist()", "scalar": "[()]"}[tag]
        if tag == "tuple":
            return (
                f"({', '.join(map(self._value, value['items']))}{',' * (len(value['items']) == 1)})"
            )
        if tag == "dict":
            entries = (f"{self._value(key)}: {self._value(item)}" for key, item in value["entries"])
            return f"{{{', '.join(entries)}}}"
        if tag == "ref":
            if self._may_be_text(value):
                raise guard.Refused("it is given the result of a call that may be text")
            return self._reference(value)
        if tag == "column":
            return self._column(value)
        if tag == "object":
            return self._object(value["type"], value["fields"])
        if tag in ("float", "int"):
            return self._value(simple_value(value))
        return self._time(self._plain.value(value))

    def _time(self, value: Any) -> str:
        text = repr(value)
        return self._using(
            self._using(text, "zoneinfo.") if "zoneinfo." in text else text, "datetime."
        )

    def _array(self, array: Array) -> str:
        if np.ma.isMaskedArray(array):
            data, mask = self._array(np.ma.getdata(array)), self._array(np.ma.getmaskarray(array))
            return f"np.ma.array({data}, mask={mask})"
        if array.size > _LONGEST_INLINE and self._data_file:
            known = (name for name, other in self.arrays.items() if np.shares_memory(other, array))
            name = next(known, f"array{len(self.arrays) + 1}")
            self.arrays[name] = array
            return f"data[{name!r}]"
        items = (
            array.astype(str)
            if array.dtype.kind == "M"
            else array.view("i8")
            if array.dtype.kind == "m"
            else array
        )
        usual = array.size and (
            array.dtype in (np.float64, np.int64, np.bool_) or array.dtype.kind == "U"
        )
        text = (
            f"np.array({self._value(items.tolist())}{'' if usual else f', {array.dtype.name!r}'})"
        )
        return text if array.size else f"{text}.reshape({array.shape})"

    def _reference(self, reference: Json) -> str:
        if reference["id"] not in self._variables:
            raise Unavailable("it needs the result of a call that was left out")
        text = self._variables[reference["id"]]
        for step in reference.get("path", ()):
            if isinstance(step, str):
                text += f".{guard.attribute_name(step)}"
            else:
                text += f"[{self._value(step['key']) if isinstance(step, dict) else int(step)}]"
        return text

    def _column(self, column: Json) -> str:
        values = self._value(column["values"])
        if column.get("converted"):
            self._using("", "quantity_support")
            return self._using(f"u.Quantity({values}, {str(column['unit'])!r})", "u.Quantity")
        if "index" not in column:
            return values
        name = column.get("name") and str(column["name"])
        return self._using(
            f"pd.Series({values}, {self._value(column['index'])}, name={name!r})", "pd."
        )

    def _object(self, kind: str, stored: Json) -> str:
        fields = {name: self._value(value) for name, value in stored.items()}
        if "parts" in fields:
            guard.transform_name(kind)
            parts = [self._value(part) for part in stored["parts"]]
            spread = "*" if kind == "ScaledTranslation" else ""
            return self._using(f"transforms.{kind}({spread}{', '.join(parts)})", "transforms.")
        # Making it checks the kind and the names of its fields.
        made = make_object(kind, {name: self._plain.value(value) for name, value in stored.items()})
        if kind == "class":
            return self._qualified(made)
        if kind == "Cycler":
            return self._using(
                f"cycler(**{self._value({'$': 'dict', 'entries': list(stored.items())})})",
                "cycler(",
            )
        if kind == "Colormap":
            base = f"plt.get_cmap({fields['name']})"
            if not is_registered(made.name, made(np.arange(made.N))):
                base = self._using(f"ListedColormap({fields['colors']})", "ListedColormap(")
            ends = ", ".join(f"{end}={fields[end]}" for end in ("under", "over", "bad"))
            return f"{base}.with_extremes({ends})"
        if kind == "Time":
            return self._array(np.asarray(made))
        if kind == "zone":
            return self._time(made)
        template, key = _TEMPLATES[kind]
        return self._using(template.format(**fields), key) if key else template.format(**fields)


_RETURNS_LIST = re.compile(
    r"plot|step|loglog|semilog[xy]|fill|stackplot|eventplot|bar_label|clabel|plot3D|triplot|findobj"
    r"|[gs]et_\w*(tick(s|labels|lines)|lines|texts|patches|images|children|axes)"
)
_TEMPLATES = {
    "masked": ("np.ma.masked", ""),
    "range": ("range({start}, {stop}, {step})", ""),
    "slice": ("slice({start}, {stop}, {step})", ""),
    "Path": ("Path({vertices}, {codes})", "Path("),
    "Triangulation": ("Triangulation({x}, {y}, {triangles}, {mask})", "Triangulation("),
    "Affine2D": ("transforms.Affine2D({matrix})", "transforms."),
    "Bbox": ("transforms.Bbox({points})", "transforms."),
    "FontProperties": (
        f"FontProperties({', '.join(f'{name}={{{name}}}' for name in FONT_FIELDS)})",
        "FontProperties(",
    ),
    "DataFrame": ("pd.DataFrame(dict(zip({names}, {columns})), {index})", "pd."),
}
