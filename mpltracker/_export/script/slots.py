"""Keeps a written program to drawing, as src/script/allowed.ts does.

Nothing checks for side effects while the program runs. But all of the program's text is in the
recording, because no reference that could be text is passed on. So text that looks like a path or
like code is allowed only in an argument, here called a slot, that matplotlib merely shows or plots.
"""

import re
from collections.abc import Callable

import numpy as np

from ..._document.arrays import Array
from ..._document.generated import stored
from ..._rebuild.guard import RULES, Refused, check_item
from ..._rebuild.side_effects import check_links

_FORMS = {name: re.compile(pattern, re.IGNORECASE) for name, pattern in RULES["forms"].items()}
_SLOTS = {
    kind: {part: re.compile(pattern) for part, pattern in parts.items()}
    for kind, parts in RULES["slots"].items()
}
_REFUSED_KEYS = frozenset(RULES["refusedKeys"])

ReadArray = Callable[[stored.ArrayRef], Array]


def check_call(
    name: str, args: list[stored.Value], kwargs: dict[str, stored.Value], array: ReadArray
) -> None:
    if len(args) > RULES["mostPositional"].get(name, len(args)):
        raise Refused("one of its positional arguments would be usetex")
    check_item(name, args)
    if name in RULES["exitSetters"] and len(args) == 1 and args[0] is not None:
        _check_entry(name.removeprefix("set_"), args[0], array)
    for position, value in enumerate(args):
        slot = _slot("positions", f"{name} {position}")
        # In 3D, ``text`` takes its string in the position where a 2D Axes takes properties.
        _check(value, None if slot == "word" and not isinstance(value, str) else slot, array)
    if name == "setp":
        kwargs = {**dict(zip(map(str, args[1::2]), args[2::2], strict=False)), **kwargs}
    for key, value in kwargs.items():
        _check_entry(key, value, array)


def check_setting(name: str, value: stored.Value, array: ReadArray) -> None:
    _check_entry(name.rpartition(".")[2], value, array)


def _slot(part: str, place: str) -> str | None:
    return next((kind for kind, parts in _SLOTS.items() if parts[part].fullmatch(place)), None)


def _check_entry(key: str, value: stored.Value, array: ReadArray) -> None:
    word = key.strip().lower()
    if word in _REFUSED_KEYS and value is not None and value is not False:
        raise Refused(f"{key!r} would reach a file or a program")
    is_cycle = isinstance(value, dict) and value.get("type") == "Cycler"
    if word == "prop_cycle" and not is_cycle:
        raise Refused("matplotlib would evaluate a cycle that is given as text")
    if word in ("url", "urls"):
        check_links(value if word == "urls" and isinstance(value, list) else [value])
    elif word == "data" and isinstance(value, dict) and value["$"] == "dict":
        for _, column in value["entries"]:
            _check(column, None if isinstance(column, str) else "data", array)
    else:
        _check(value, _slot("keywords", key), array)


def _check(value: stored.Value, slot: str | None, array: ReadArray) -> None:
    if isinstance(value, str):
        allowed = RULES["allowedForms"].get(slot, ())
        for name, form in _FORMS.items():
            if name not in allowed and form.search(value):
                raise Refused(f"{value[:40]!r} could reach a file or a program")
    elif isinstance(value, list):
        for item in value:
            _check(item, slot, array)
    elif isinstance(value, dict):
        _check_tagged(value, slot, array)


def _check_tagged(value: stored.Tagged, slot: str | None, array: ReadArray) -> None:
    if value["$"] == "array":
        if array(value).dtype.kind == "U":
            _check(np.unique(np.asarray(array(value))).tolist(), slot, array)
    elif value["$"] == "dict":
        for key, item in value["entries"]:
            if isinstance(key, str):
                _check_entry(key, item, array)
            else:
                _check([key, item], None, array)
    elif value["$"] == "object":
        fields = list(value["fields"].values())
        _check(fields, "data" if (value["type"], slot) == ("DataFrame", "data") else None, array)
    elif value["$"] == "tuple":
        _check(value["items"], slot, array)
    elif value["$"] == "list" or value["$"] == "scalar":
        _check(value["values"], slot, array)
    elif value["$"] == "column":
        _check([value["values"], value.get("ordinals")], slot, array)
        # An index makes a column a mapping, whose keys could be properties.
        _check(value.get("index"), "data" if slot == "data" else None, array)
