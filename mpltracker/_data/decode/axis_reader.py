"""Reads what one axis says about the numbers on it: their unit, calendar, labels and scaling."""

import functools
import math
import re
from dataclasses import replace

import numpy as np
from matplotlib import ticker
from matplotlib.axis import Axis
from matplotlib.projections.geo import GeoAxes
from matplotlib.projections.polar import PolarAxes

from ..._document.arrays import Array
from ..._matplotlib.calendars import converter_of, describe_calendar
from ..given_values import categories
from ..labels import read_label
from .numbers import Number, Scaling, find_scaling, read_number

DEGREES = Scaling(180 / math.pi, unit="deg")

#: These formatters never scale or shift the numbers that they show.
_FAITHFUL = (ticker.NullFormatter, ticker.LogFormatter, ticker.LogitFormatter, ticker.EngFormatter)
#: Far from the first view, a formatter's rounding hides less of its factor.
_PROBES = (1234.56789, 987654.321)


class AxisReader:
    def __init__(self, axis: Axis, label: str | None) -> None:
        self.axis, self.label = axis, label or ""
        self._formatter = axis.get_major_formatter()
        self.calendar = describe_calendar(axis)
        self.is_categorical = bool(categories(axis))
        self.has_fixed_ticks = isinstance(axis.get_major_locator(), ticker.FixedLocator)
        axes = axis.axes
        self.is_angle = isinstance(axes, GeoAxes) or (
            isinstance(axes, PolarAxes) and axis is axes.xaxis
        )

    @functools.cached_property
    def is_plain(self) -> bool:
        """Whether the axis shows the very numbers that were plotted, and says nothing more."""
        says_more = self.calendar or self.model_calendar or self.is_angle or self.unit is not None
        return not says_more and self.scaling == Scaling()

    @functools.cached_property
    def unit(self) -> str | None:
        """The unit that astropy or pint has converted the data to."""
        unit = self.axis.get_units()
        module = type(unit).__module__
        if not module.startswith(("astropy.units", "pint")):
            return None
        return f"{unit:~C}" if "pint" in module else str(unit)

    @functools.cached_property
    def model_calendar(self) -> tuple[str, str] | None:
        """The calendar of cftime's dates, such as "360_day", and what the numbers count."""
        converter = type(converter_of(self.axis)).__name__
        return self.axis.get_units()[:2] if converter == "NetCDFTimeConverter" else None

    @functools.cached_property
    def ticks(self) -> dict[float, str]:
        """The labels that say something, by their places."""
        found = categories(self.axis)
        # Labels can be replaced on an axis of categories too, or shown at only some of them.
        for minor in (False, True):
            formatter = self.axis.get_minor_formatter() if minor else self._formatter
            places = list(self.axis.get_ticklocs(minor=minor))
            if not self.has_fixed_ticks and not found:
                low, high = sorted(self.axis.get_view_interval())
                places = [place for place in places if low <= place <= high]
            texts = map(str, formatter.format_ticks(places))
            shown = {float(p): t for p, t in zip(places, texts, strict=True) if t.strip()}
            if shown:
                return {**found, **shown}
        return found

    def label_at(self, place: float) -> str:
        """Ask a formatter that is a function for a label that no tick has."""
        is_free = type(self._formatter).set_locs is ticker.Formatter.set_locs
        try:
            return str(self._formatter(place, 1)) if is_free and not self.has_fixed_ticks else ""
        except Exception:
            # The user's function may handle only the values at which there are ticks.
            return ""

    @functools.cached_property
    def scaling(self) -> Scaling | None:
        """None where the labels are not numbers that follow the coordinates."""
        found = self._scaling()
        if not self.is_angle or found is None or found.changes_values:
            return found
        return DEGREES if read_label(self.label)[1] == "deg" else found

    def _scaling(self) -> Scaling | None:
        formatter = self._formatter
        if self.is_categorical:
            return None
        if type(formatter).__name__ == "ThetaFormatter":
            return Scaling() if read_label(self.label)[1] == "rad" else DEGREES
        if isinstance(formatter, ticker.PercentFormatter):
            return Scaling(100 / formatter.xmax, unit="%")
        is_scalar = isinstance(formatter, ticker.ScalarFormatter)
        # A factor that is not shown beside the ticks has been written into the label.
        if is_scalar and (self.axis.offsetText.get_visible() or not formatter.get_offset()):
            return Scaling()
        if isinstance(formatter, _FAITHFUL) and not self.has_fixed_ticks:
            return Scaling()
        if not self.ticks or (formatter.get_offset() and not is_scalar):
            return Scaling()
        return self._fitted_scaling()

    def _fitted_scaling(self) -> Scaling | None:
        read = {place: read_number(text) for place, text in self.ticks.items()}
        numbers = {place: number for place, number in read.items() if number}
        if len(numbers) < len(read):
            # A symbol among true numbers marks a special value.
            is_mixed = (
                len(numbers) >= max(len(read) / 2, 2) and self._fit(numbers, False) == Scaling()
            )
            return Scaling() if is_mixed else None
        reach = max(map(abs, numbers)) or 1
        probed = {reach * far: read_number(self.label_at(reach * far)) for far in _PROBES}
        # A formatter may cut digits off instead of rounding them.
        further = {place: replace(n, slack=2 * n.slack) for place, n in probed.items() if n}
        found = self._fit({**numbers, **further}, True) if further else None
        if found and found.offset:
            return replace(found, offset=self._exact_offset(found, *next(iter(numbers.items()))))
        return found or self._fit(numbers, False)

    def _exact_offset(self, scaling: Scaling, place: float, number: Number) -> float:
        """Rounded labels hide the .15 of 273.15. It shows where one label becomes the next."""
        text, same, other = self.label_at(place), place, place + 3 * number.slack / scaling.factor
        for _ in range(50):
            middle = (same + other) / 2
            same, other = (middle, other) if self.label_at(middle) == text else (same, middle)
        # The label changes halfway if it is rounded, and at the next number if it is cut.
        offsets = [number.value + n * number.slack - scaling.factor * same for n in (1, 2, 0)]
        nearby = [f"{o:.9g}" for o in offsets if abs(o - scaling.offset) <= 2 * number.slack]
        return float(min(nearby, key=len, default=scaling.offset))

    def _fit(self, numbers: dict[float, Number], precise: bool) -> Scaling | None:
        places: Array = np.array(list(numbers))
        plain = list(numbers.values())
        # Where the label has the multiplier too, the numbers must stay without it.
        may_multiply = not re.search("thousand|[mb]illion", self.label, re.IGNORECASE)
        readings = [[number.multiplied() for number in plain]] * may_multiply + [plain]
        found = []
        for reading in readings:
            suffixes = {number.suffix for number in reading if number.value} or {""}
            scaling = find_scaling(places, reading, precise=precise)
            if scaling and len(suffixes) == 1:
                found.append(replace(scaling, unit=self._unit_of(suffixes.pop())))
        # In "5 m" and "300 K", the letter is a unit and not a multiplier.
        if any(number.suffix == "m" or self._unit_of(number.suffix) for number in plain):
            found.reverse()
        return min(found, key=lambda scaling: scaling.changes_values, default=None)

    def _unit_of(self, suffix: str) -> str | None:
        if not suffix or (suffix == "°" and not self.is_angle):
            return None
        quantity = re.sub(r"[(\[].*", "", self.label)
        return read_label(f"{quantity} ({suffix})")[1]
