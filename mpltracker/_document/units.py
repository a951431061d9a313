"""Reads a unit, if the words before it agree with it, as src/tables/units.ts does."""

import re
import unicodedata
from dataclasses import dataclass

from . import shared

VOCABULARY = shared.read("units")
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_SPELLINGS = (
    ("[µμ] ?", "u"),
    ("Ω", "Ohm"),
    (r"(\^∘|°) ?|deg(rees)?[ _](?=C$|Celsius)", "°"),
    ("Celsius", "C"),
    ("_?⊙", "sun"),
    ("_?⊕", "earth"),
    ("_(?=sun|earth|jup)", ""),
    ("−", "-"),
    (r"\*\*", "^"),
)


@dataclass(frozen=True)
class _Factor:
    #: As the label spells it.
    word: str
    #: As astropy does.
    symbol: str
    #: Without its prefix.
    base: str
    exponent: int


def unit_in_brackets(text: str, quantity: str) -> str | None:
    """Return the unit in "quantity (text)", as astropy writes it."""
    scale, factors = _parse(text)
    if not factors:
        return VOCABULARY["scaled"].get(text.strip())  # type: ignore[no-any-return]
    if len(factors) == 1 and factors[0].exponent == 1:
        fits = _fits_alone(factors[0], quantity, is_doubtful=_is_doubtful(factors[0]))
    else:
        fits = _fit_together(text, factors, quantity)
    return _written(scale, factors) if fits else None


def unit_after_slash(text: str, quantity: str) -> str | None:
    """Return the unit in "quantity / text". "Counts / s" is a rate, and "Signal / K" a ratio."""
    scale, factors = _parse(text)
    if len(factors) == 1 and factors[0].exponent > 0:
        fits = factors[0].symbol == "%" or _fits_alone(factors[0], quantity, is_doubtful=True)
        fits = fits and factors[0].exponent == 1
    else:
        fits = _fit_together(text, factors, quantity) and (
            "/" not in text or _says("ratio", quantity)
        )
    is_counted = _has_word(VOCABULARY["counted"], quantity)
    return _written(scale, factors) if factors and fits and not is_counted else None


def stated_unit(text: str) -> str | None:
    """Return a unit that data has stated as its own."""
    scale, factors = _parse(text)
    # People write C for Celsius, and A for Ångström.
    is_clear = factors and not any(factor.word in ("C", "F", "A") for factor in factors)
    return _written(scale, factors) if is_clear else VOCABULARY["scaled"].get(text.strip())


def _parse(text: str) -> tuple[str | None, list[_Factor]]:
    """Return a power of ten and the factors, or no factors unless every word is a unit."""
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda run: "^" + run[0].translate(_SUPERSCRIPTS), text)
    for pattern, spelling in _SPELLINGS:
        text = re.sub(pattern, spelling, text)
    match = re.fullmatch(
        r" *(?:(?:10\^|1e)(-?\d+))?(.*)", unicodedata.normalize("NFC", text), re.DOTALL
    )
    assert match
    factors = []
    for position, group in enumerate(match[2].split("/")):
        words = [word for word in re.split("[ ·⋅*]+", group) if word]
        # "J/kg K" has two readings.
        if not words or (position and len(words) > 1):
            return None, []
        for word in [] if not position and words == ["1"] else words:
            parts = re.fullmatch(r"([^\d^-]+)\^?(-?\d)?", word)
            known = parts and _look_up(parts[1])
            if not parts or not known:
                return None, []
            factors.append(_Factor(parts[1], *known, int(parts[2] or 1) * (-1 if position else 1)))
    return match[1], factors


def _look_up(word: str) -> tuple[str, str] | None:
    """Return a word's symbol, and the unit by which its kind is listed."""
    aliases, prefixed = VOCABULARY["aliases"], VOCABULARY["prefixed"]
    alias = aliases.get(word) or (len(word) > 3 and aliases.get(word.lower()))
    symbol = alias or word
    if symbol in VOCABULARY["plain"] or symbol in prefixed:
        return symbol, symbol
    has_prefix = symbol[0] in VOCABULARY["prefixes"] and symbol[1:] in prefixed
    if has_prefix and symbol not in VOCABULARY["never"]:
        return symbol, symbol[1:]
    return (symbol, re.sub("^[kMGTmunp](?=Wh$|M$|B$)", "", word)) if alias else None


def _written(scale: str | None, factors: list[_Factor]) -> str:
    words = [f"1e{scale}"] if scale else []
    for factor in factors:
        for symbol, own in re.findall(r"([^ \d-]+)(-?\d)?", factor.symbol):
            exponent = int(own or 1) * factor.exponent
            words.append(symbol if exponent == 1 else f"{symbol}{exponent}")
    return " ".join(words)


def _is_doubtful(factor: _Factor) -> bool:
    """Whether its spelling has other uses, as Mg and the g of an acceleration do."""
    return factor.word in VOCABULARY["doubtful"] or bool(re.fullmatch("[A-Z][gsml]", factor.word))


def _fits_alone(factor: _Factor, quantity: str, *, is_doubtful: bool) -> bool:
    if _has_word(VOCABULARY["notAfter"].get(factor.symbol, ""), quantity):
        return False
    return (
        not is_doubtful
        or _agrees(factor, quantity)
        or (not quantity and factor.word in VOCABULARY["alone"])
    )


def _fit_together(text: str, factors: list[_Factor], quantity: str) -> bool:
    words, bases = [factor.word for factor in factors], {factor.base for factor in factors}
    if any(f.word in VOCABULARY["rare"] and not _agrees(f, quantity) for f in factors):
        return False
    # Beside these, h is the Hubble parameter.
    if "h" in words and bases & {"pc", "solMass", "solLum"}:
        return False
    if not all(map(_is_doubtful, factors)) or re.search(r"[2-9²³]|[-−⁻][1¹]", text):
        return True
    is_named = _says("ratio", quantity) or any(word in VOCABULARY["rare"] for word in words)
    return text.replace(" ", "") in VOCABULARY["certain"] or (is_named and len(set(words)) > 1)


def _agrees(factor: _Factor, quantity: str) -> bool:
    kinds = VOCABULARY["kinds"].items()
    return any(factor.base in kind["units"] and _says(name, quantity) for name, kind in kinds)


def _says(name: str, quantity: str) -> bool:
    kind = VOCABULARY["kinds"][name]
    symbol = rf"[Δδ]? ?({kind['symbols']})([_^(].*|\d)?"
    return _has_word(kind["words"], quantity) or bool(
        kind["symbols"] and re.fullmatch(symbol, quantity)
    )


def _has_word(words: str, quantity: str) -> bool:
    return bool(words and re.search(rf"(^|[^a-z])({words})s?(?![a-z])", quantity.lower()))
