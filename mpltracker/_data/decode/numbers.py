"""Reads the number in a tick label, and finds how an axis' labels follow its coordinates."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..._document.arrays import Array
from ..._record.log.values import without_noise
from ..labels import plain_text

_NUMBER = re.compile(
    r"(?P<sign>[-+]?)[$€£¥]? ?(?P<inner>-?)(?P<digits>\d[\d,]*\.?\d*|\.\d+)?"
    r"(?:(?:[eE]|(?(digits) ?[×x⋅] ?|)10\^)(?P<power>[-+]?\d+))? ?(?P<suffix>[^\d]{0,12})"
)
_FRACTION = re.compile(
    r"(?P<sign>[-+]?)\(?(?P<top>\d*\.?\d*)(?P<pi>π?)\)?(?:/\(?(?P<bottom>\d+)\)?(?P<after>π?))?"
)
_MULTIPLIERS = {
    "k": 1e3,
    "K": 1e3,
    "M": 1e6,
    "m": 1e6,
    "mn": 1e6,
    "B": 1e9,
    "bn": 1e9,
    "G": 1e9,
    "T": 1e12,
}
#: Divisors between units of time, of information and of angle.
_USUAL = (
    60,
    3600,
    86400,
    24,
    7,
    12,
    365,
    365.25,
    1440,
    1024,
    1024**2,
    1024**3,
    math.pi / 180,
    math.pi / 12,
    math.pi,
)


@dataclass(frozen=True)
class Number:
    value: float
    #: How far the value may be from the one that was rounded to give the label.
    slack: float
    #: What follows the digits, such as a unit.
    suffix: str = ""

    def multiplied(self) -> "Number":
        """Read 1.5k as 1500."""
        factor = _MULTIPLIERS.get(self.suffix)
        return Number(self.value * factor, self.slack * factor) if factor else self


@dataclass(frozen=True)
class Scaling:
    """Turns a coordinate into the number that a reader takes from the axis."""

    factor: float = 1
    offset: float = 0
    #: Set where both sides of zero count upward, as in a population pyramid.
    mirrored: bool = False
    #: Set where the coordinates are the logarithms of the numbers.
    base: float | None = None
    unit: str | None = None

    @property
    def changes_values(self) -> bool:
        return (self.factor, self.offset, self.mirrored, self.base) != (1, 0, False, None)

    def apply(self, values: Array, *, is_length: bool = False) -> Array:
        if not self.changes_values:
            return values
        data = np.ma.getdata(values).astype(float)
        data = np.abs(data) if self.mirrored else data
        data = self.base**data if self.base else data
        data = without_noise(data * self.factor + (0 if is_length else self.offset))
        data = data.astype(np.float32) if values.dtype == np.float32 else data
        return np.ma.array(data, mask=np.ma.getmask(values)) if np.ma.is_masked(values) else data


def read_number(label: str) -> Number | None:
    text = plain_text(label).strip().replace("−", "-").replace("^∘", "°").replace("\\%", "%")
    if "π" in text or "/" in text:
        return _fraction(text.replace(" ", ""))
    # Without this, the 10 of a bare power would be taken for its digits.
    match = _NUMBER.fullmatch(re.sub(r"^([-+]?)10\^", r"\g<1>1e", text))
    if not match or not match["digits"] or re.search(r",(?!\d{3})", match["digits"]):
        return None
    digits, power = match["digits"].replace(",", ""), int(match["power"] or 0)
    suffix = match["suffix"].strip()
    if abs(power) > 300:
        return None
    negative = "-" in match["sign"] + match["inner"] or suffix in ("°W", "°S")
    slack = 0.5 * 10.0 ** (power - len(digits.partition(".")[2]))
    value = float(f"{digits}e{power}") * (-1 if negative else 1)
    return Number(value, slack, "°" if suffix in ("°N", "°E", "°S", "°W") else suffix)


def _fraction(text: str) -> Number | None:
    match = _FRACTION.fullmatch(text)
    if not match or match["top"] == "." or not (match["top"] or match["pi"]):
        return None
    value = float(match["top"] or 1) / (int(match["bottom"] or 1) or math.nan)
    value *= math.pi if match["pi"] or match["after"] else 1
    # People place such ticks at 3.14, and round 0.25π.
    return Number(-value if match["sign"] == "-" else value, 0.02 * value + 1e-9)


def find_scaling(places: Array, numbers: list[Number], *, precise: bool) -> Scaling | None:
    """Return the simplest rule that gives each place its number.

    Rounded labels fit many rules, so only a usual one is believed unless they are ``precise``.
    """
    values, slack = np.array([(number.value, number.slack) for number in numbers]).T

    def fits(scaling: Scaling, allowed: Array) -> bool:
        return bool(
            (np.abs(scaling.apply(places) - values) <= allowed + 1e-12 * np.abs(values)).all()
        )

    # A label of 1 at 0.5 names the cell around it, and has not rounded it.
    if fits(Scaling(), slack * (1 + 1e-9 if precise else 0.999)):
        return Scaling()
    for scaling, is_usual in _candidates(places, values):
        if fits(scaling, slack * (1 + 1e-9) if precise or is_usual else slack * 1e-6):
            return scaling
    return None


def _candidates(places: Array, values: Array) -> Iterator[tuple[Scaling, bool]]:
    far = np.abs(places).argmax()
    if np.ptp(places) == 0 or np.ptp(values) == 0:
        return
    ratio = abs(values[far] / places[far])
    if ratio:
        usual = [10.0 ** round(math.log10(ratio)), *(1 / u for u in _USUAL), *_USUAL]
        # Among few and coarse labels, nearly any factor would fit.
        is_telling = len(set(values)) > 2
        for factor in usual:
            yield Scaling(factor), is_telling
            yield Scaling(-factor), is_telling
        yield Scaling(usual[0], mirrored=True), True
        for base in (10, 2, math.e):
            yield Scaling(base=base), is_telling
    low, high = places.argmin(), places.argmax()
    slope = (values[high] - values[low]) / (places[high] - places[low])
    near = np.abs(places).argmin()
    for digits in range(1, 16) if slope else ():
        for factor in (_short(slope, digits), 1 / _short(1 / slope, digits)):
            yield Scaling(factor), False
            yield Scaling(factor, _short(values[near] - factor * places[near], digits + 4)), False


def _short(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")
