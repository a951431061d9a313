"""Gives the objects and arrays of one document new ids, so that it can become part of another."""

from collections import defaultdict
from collections.abc import Iterator

from ..._document.arrays import Json


class Renumbering:
    def __init__(self, arrays: list[Json], stored: list[Json], ids: Iterator[int]) -> None:
        """The ``arrays`` that are used are added to ``stored``. New names come from ``ids``."""
        self._arrays, self._stored = arrays, stored
        self._moved: dict[int, int] = {}
        self._names: dict[str, str] = defaultdict(lambda: f"<id:{next(ids)}>")
        self._names["<id:UNUSED>"] = "<id:UNUSED>"

    def call(self, call: Json, figure: int, *, outputs: bool) -> Json:
        entry = {key: self._value(item) for key, item in call.items() if key != "outputs"}
        if isinstance(call["obj"], str):
            entry["obj"] = self._names[call["obj"]]
        entry["returns"] = [self._names[name] for name in call["returns"]]
        if outputs and "outputs" in call:
            place = {"figure": figure} if figure else {}
            entry["outputs"] = [self._value(output | place) for output in call["outputs"]]
        return entry

    def _value(self, value: object) -> object:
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
            array = dict(self._arrays[number])
            if "mask" in array:
                array["mask"] = self._array(array["mask"])
            self._moved[number] = len(self._stored)
            self._stored.append(array)
        return self._moved[number]
