"""Spells units as the AAS journals and the CDS want them: one word, and SI where it matters."""

import math
import re
from typing import TYPE_CHECKING

from ..._data.labels import plain_text, read_label

if TYPE_CHECKING:
    from astropy.units import UnitBase

_JULIAN_DATE = re.compile(r"(?<![A-Za-z])(M|B|H|BK|BT)?JD(?![A-Za-z])")
_LOGARITHM = re.compile(r"(log(_?10)?|lg)(?![a-z_\d]) *(.+)", re.IGNORECASE)


def cds_unit(unit: str | None, label: str) -> str | None:
    """Return None for no unit, and for one that the CDS has no word for."""
    match = None if unit else _LOGARITHM.fullmatch(plain_text(label).strip())
    if match:
        # Both "log M [kg]" and "log(M / kg)" occur.
        inner = read_label(match[3])[1] or read_label(re.sub(r"^\((.*)\)$", r"\1", match[3]))[1]
        spelled = cds_unit(inner, "")
        return spelled and f"[{spelled}]"
    if not unit:
        return "d" if _JULIAN_DATE.search(plain_text(label)) else None
    from astropy import units

    try:
        return _spelled(_without_cgs(units.Unit(unit)))
    except ValueError:
        return None


def _without_cgs(unit: "UnitBase") -> "UnitBase":
    from astropy import units as u

    swaps = {u.AA: 0.1 * u.nm}
    if u.erg in unit.bases:
        is_power = u.s in unit.bases and unit.powers[unit.bases.index(u.s)] < 0
        swaps |= {u.erg: 1e-7 * (u.W * u.s if is_power else u.J), u.cm: 0.01 * u.m}
    factors = (swaps.get(b, 1 * b) ** p for b, p in zip(unit.bases, unit.powers, strict=True))
    return u.Unit(math.prod(factors, start=unit.scale * u.one))


def _spelled(unit: "UnitBase") -> str:
    if any(power != int(power) for power in unit.powers):
        raise ValueError("The CDS has only whole powers.")
    pairs = zip(unit.bases, map(int, unit.powers), strict=True)
    terms = [(format(base, "cds"), power) for base, power in pairs]
    terms.sort(key=lambda term: (term[1] < 0, -abs(term[1]) if term[1] < 0 else 0))
    above = ".".join(f"{name}{power if power > 1 else ''}" for name, power in terms if power > 0)
    below = [(name, -power) for name, power in terms if power < 0]
    if above:
        word = above + "".join(f"/{name}{power if power > 1 else ''}" for name, power in below)
    else:
        word = ".".join(f"{name}-{power}" for name, power in below)
    scale = float(f"{unit.scale:.12g}")
    if scale == 1e-3 and re.match(r"W\b", word):
        return f"m{word}"
    power = round(math.log10(scale))
    if scale not in (1, 0.1) and scale == float(f"1e{power}"):
        return f"10{power:+}{word}"
    return (word or "---") if scale == 1 else f"{scale:.12f}".rstrip("0").rstrip(".") + word
