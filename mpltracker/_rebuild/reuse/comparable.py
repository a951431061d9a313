"""Decides whether the axes of two figures measure the same things, and how to convert them."""

from typing import NamedTuple

import numpy as np
from matplotlib import category, ticker
from matplotlib.axes import Axes
from matplotlib.axis import Axis

from ..._data.labels import quantity_words, read_label
from ..._document.arrays import Array
from ..._document.errors import InputError
from ..._document.generated import resolved
from ..._matplotlib.private import is_colorbar
from ..._record.patches import unrecorded
from ..decode import optional_module
from .source import Source


class Conversion(NamedTuple):
    factor: float = 1
    offset: float = 0

    def __call__(self, values: Array) -> Array:
        return np.asarray(np.asarray(values, float) * self.factor + self.offset)


class _Measure(NamedTuple):
    """What one axis of a figure shows."""

    label: str
    unit: str | None
    calendar: resolved.Calendar | None
    categories: dict[float, str]

    @property
    def kind(self) -> str:
        return "dates" if self.calendar else "categories" if self.categories else "numbers"


def data_axes(source: Source) -> list[Axes]:
    return [axes for axes in source.model.axes if axes.get_visible() and not is_colorbar(axes)]


def axis_list(axes: Axes) -> dict[str, Axis]:
    return {name: getattr(axes, f"{name}axis") for name in "xyz" if hasattr(axes, f"{name}axis")}


def conversions(
    first: Source, other: Source, problems: list[str]
) -> dict[Axes, dict[str, Conversion]]:
    """Return how each axis of the other source's Axes goes into the first source's."""

    def refuse(reason: str) -> InputError:
        return InputError(f"{other.name} cannot be drawn over {first.name}: {reason}.")

    if any(each["type"] == "world" for source in (first, other) for each in source.outputs):
        raise refuse("the coordinates of a map or of the sky cannot be compared")
    bases, own = data_axes(first), data_axes(other)
    if len(bases) != len(own) or not own:
        raise refuse(f"it has {len(own)} Axes, and the first has {len(bases)}")
    found: dict[Axes, dict[str, Conversion]] = {}
    for base, axes in zip(bases, own, strict=True):
        if reason := _why_not_drawn(base, axes):
            raise refuse(reason)
        found[axes] = {}
        for name in axis_list(axes):
            wanted, given = _measure(first, base, name), _measure(other, axes, name)
            try:
                found[axes][name] = _conversion(wanted, given)
            except ValueError as error:
                raise refuse(f"its {name} axis {error}") from None
            if axes.name != "rectilinear" and found[axes][name] != Conversion():
                raise refuse(f"its {name} axis has another unit, and only flat Axes are converted")
            if doubt := _doubt(wanted, given):
                problems.append(f"The {name} axis of {other.name} {doubt}.")
    return found


def _why_not_drawn(base: Axes, axes: Axes) -> str | None:
    if base.name != axes.name:
        return f"its Axes is {axes.name}, and that of the first is {base.name}"
    if axes.name == "rectilinear" and not axes.get_frame_on() and not len(axes.get_xticks()):
        return "it has no axes to compare, as is so for a pie chart"
    is_mapped = [each for each in axes.collections if each.get_array() is not None]
    if axes.images or any(getattr(each, "filled", True) for each in is_mapped):
        return "it shows values as colours, which only the first figure can do"
    return None


def _measure(source: Source, axes: Axes, name: str) -> _Measure:
    axis = axis_list(axes)[name]
    ids = [number for number, each in source.counterparts.axes.items() if each is axes]
    stored = (
        source.views[ids[0]]["x" if name == "x" else "y"] if ids and axes.name != "3d" else None
    )
    label = (stored and stored.get("label")) or axis.get_label_text()
    units = [
        unit
        for series in source.series
        for column in series["columns"]
        if series["axes"] in ids and column["role"] == name and (unit := column.get("unit"))
    ]
    own = str(axis.get_units()) if hasattr(axis.get_units(), "is_equivalent") else None
    calendar = stored.get("calendar") if stored else None
    unit = own or read_label(label)[1] or (units[0] if len(set(units)) == 1 else None)
    return _Measure(label, unit, calendar, {} if calendar else _categories(axis))


def _categories(axis: Axis) -> dict[float, str]:
    """Return the words at an axis' ticks, unless they are the numbers of those places."""
    formatter = axis.major.formatter
    listing = category.StrCategoryFormatter | ticker.FixedFormatter | ticker.FuncFormatter
    fixed = category.StrCategoryLocator | ticker.FixedLocator
    if not isinstance(formatter, listing) or not isinstance(axis.major.locator, fixed):
        return {}
    with unrecorded():
        places = [float(each) for each in axis.get_ticklocs()]
        words = dict(zip(places, formatter.format_ticks(places), strict=True))
    is_counted = all(place == round(place * 2) / 2 for place in places)
    is_numbers = all(not word or word.replace("−", "-") == f"{p:g}" for p, word in words.items())
    is_native = isinstance(formatter, category.StrCategoryFormatter)
    return words if is_native or (is_counted and not is_numbers) else {}


def _conversion(wanted: _Measure, given: _Measure) -> Conversion:
    if wanted.kind != given.kind:
        raise ValueError(f"has {given.kind}, and that of the first has {wanted.kind}")
    if wanted.calendar and given.calendar:
        return _between_calendars(wanted.calendar, given.calendar)
    if given.categories.items() - wanted.categories.items():
        names = [", ".join(list(each.categories.values())[:6]) for each in (given, wanted)]
        raise ValueError(f"has the categories {names[0]}, and that of the first has {names[1]}")
    if not wanted.unit or not given.unit or wanted.unit == given.unit:
        return Conversion()
    difference = f"is in {given.unit}, and that of the first is in {wanted.unit}"
    units = optional_module("astropy.units")
    if units is None:
        raise ValueError(f"{difference}. Converting them needs astropy")
    try:
        zero, one, two = units.Unit(given.unit).to(wanted.unit, [0, 1, 2], units.temperature())
    except ValueError:
        raise ValueError(difference) from None
    if not np.isclose(two - one, one - zero, atol=0):
        raise ValueError(difference)
    return Conversion(float(one - zero), float(zero))


def _between_calendars(wanted: resolved.Calendar, given: resolved.Calendar) -> Conversion:
    """pandas counts periods, such as months, and matplotlib counts days."""
    if wanted["unit"] != given["unit"]:
        raise ValueError(
            f"counts dates by the {given['unit']}, and the first by the {wanted['unit']}"
        )
    step = wanted["step"]
    return Conversion(given["step"] / step, (given["origin"] - wanted["origin"]) / step)


def _doubt(wanted: _Measure, given: _Measure) -> str | None:
    if wanted.unit and given.unit:
        return None
    if wanted.unit or given.unit:
        known = wanted.unit or given.unit
        return f"is not converted, because only one of the two units is known ({known})"
    words = [quantity_words(each.label).casefold() for each in (wanted, given)]
    if all(words) and words[0] != words[1]:
        return f"is labelled {given.label!r}, and that of the first {wanted.label!r}"
    return None
