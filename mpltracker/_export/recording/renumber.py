"""Gives the objects and arrays of one document new ids, so that it can become part of another."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from ..._document.generated import stored


class Renumbering:
    def __init__(
        self, arrays: list[stored.StoredArray], kept: list[stored.StoredArray], ids: Iterator[int]
    ) -> None:
        """The ``arrays`` that are used are added to ``kept``. New names come from ``ids``."""
        self._arrays, self._kept = arrays, kept
        self._moved: dict[int, int] = {}
        self._names: dict[str, str] = defaultdict(lambda: f"<id:{next(ids)}>")
        self._names["<id:UNUSED>"] = "<id:UNUSED>"

    def call(self, call: stored.Call, figure: int, *, outputs: bool) -> stored.Call:
        bare = call.copy()
        made = bare.pop("outputs", None)
        entry: stored.Call = self._value(bare)
        if isinstance(call["obj"], str):
            entry["obj"] = self._names[call["obj"]]
        entry["returns"] = [self._names[name] for name in call["returns"]]
        if outputs and made is not None:
            entry["outputs"] = self._value(made)
            for output in entry["outputs"] if figure else ():
                output["figure"] = figure
        return entry

    def _value(self, value: object) -> Any:
        if isinstance(value, list):
            return [self._value(item) for item in value]
        if not isinstance(value, dict):
            return value
        copy = {key: self._value(item) for key, item in value.items()}
        if value.get("$") == "array":
            copy["id"] = self._array(value["id"])
        elif value.get("$") == "ref":
            copy["id"] = self._names[value["id"]]
        return copy

    def _array(self, number: int) -> int:
        if number not in self._moved:
            array = self._arrays[number].copy()
            if "mask" in array:
                array["mask"] = self._array(array["mask"])
            if "view" in array:
                array["view"] = {**array["view"], "of": self._array(array["view"]["of"])}
            self._moved[number] = len(self._kept)
            self._kept.append(array)
        return self._moved[number]
