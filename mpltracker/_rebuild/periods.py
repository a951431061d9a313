"""Sets a date axis' frequency and converter, which pandas does without a recorded call."""

from typing import Any

from .._document.generated import stored
from .._record.log.instances import PANDAS_MODULE
from . import guard


def frequency_set_by(name: str, args: list[stored.Value]) -> str | None:
    """Return the frequency, if a stored call sets one of pandas' locators."""
    match name, args:
        case "set_major_locator", [{"fields": {"arguments": {"entries": entries}}}]:
            return next((str(value) for key, value in entries if key == "freq"), None)
    return None


def sets_converter(call: stored.Call) -> bool:
    """Only newer versions of pandas make this call, so `adopt` stands in for it."""
    match call["func"], call["args"]:
        case "set_converter", [{"fields": {"class": {"fields": {"name": "PeriodConverter"}}}}]:
            return True
    return False


def adopt(axis: Any, frequency: str) -> None:
    axis.freq = frequency
    converter = guard.plotting_class(PANDAS_MODULE, "PeriodConverter")()
    if not hasattr(axis, "set_converter"):
        axis.converter = converter
    elif type(axis.get_converter()) is not type(converter):
        axis.set_converter(converter)
