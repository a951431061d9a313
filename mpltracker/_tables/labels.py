"""Reads labels such as "Flux [Jy]", as src/tables/units.ts does."""

import json
import re
import unicodedata
from pathlib import Path

from .._private import math_symbol

_VOCABULARY = json.loads(Path(__file__).with_name("units.json").read_text(encoding="utf-8"))
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
# fmt: off
_GREEK = (
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda",
    "mu", "nu", "xi", "omicron", "pi", "rho", "sigma", "sigma", "tau", "upsilon", "phi", "chi",
    "psi", "omega",
)
# fmt: on
_SPELLINGS = (
    ("[µμ] ?", "u"),
    ("Ω", "Ohm"),
    (r"(\^∘|°) ?", "°"),
    ("_?⊙", "sun"),
    ("_?⊕", "earth"),
    ("_(?=sun|earth|jup)", ""),
    ("−", "-"),
    (r"\*\*", "^"),
)
_SPACES = r",|/|>|:|;| |enspace|q?quad"
_DRESSING = (
    r"math(default|regular|rm|sf|it|bf)|operatorname|rm|it|bf|text|left|right|!"
    r"|(wide)?(hat|tilde)|bar|d?dot|vec|overline"
)


def plain_text(text: str) -> str:
    """Write a label's math out in plain characters."""
    parts = re.split(r"(?<!\\)\$", text)
    parts = parts if len(parts) % 2 else [text]
    try:
        return "".join(
            _plain_math(p) if i % 2 else p.replace(r"\$", "$") for i, p in enumerate(parts)
        )
    except KeyError:
        return text


def _plain_math(math: str) -> str:
    def written(match: re.Match[str]) -> str:
        name = match[1]
        if name is None:
            return {"~": " ", "'": "^′"}.get(match[0], "")
        if re.fullmatch(_SPACES, name):
            return " "
        if re.fullmatch(_DRESSING, name):
            return ""
        if re.fullmatch(
            r"(arc)?(sin|cos|tan|cot|sec|csc)h?|log|ln|lg|exp|min|max|lim|det|deg|dim|arg|sup|inf",
            name,
        ):
            return f"{name} "
        return {
            "cdot": "⋅",
            "AA": "Å",
            "degree": "°",
            "%": "%",
            "$": "$",
            "&": "&",
            "sqrt": "√",
        }.get(name) or math_symbol(name)

    math = re.sub(r"\\text\{([^{}]*)\}", lambda match: match[1].replace(" ", "~"), math)
    math = re.sub(
        r"\\d?frac *\{((?:[^{}]|\{[^{}]*\})*)\} *\{((?:[^{}]|\{[^{}]*\})*)\}", r"(\1)/(\2)", math
    )
    return re.sub(r"\\([A-Za-z]+|.)|[{} ~']", written, math)


def read_label(label: str) -> tuple[str, str | None]:
    """Return a name of letters, digits and underscores, and the unit if the label gives one."""
    text = " ".join(plain_text(label).split())
    # Round brackets right after a name hold an argument, as in "f(s)".
    match = re.fullmatch(r"(.*?) ?\[([^\[\]]+)\]", text) or re.fullmatch(
        r"(|.* )\(([^()]+)\)", text
    )
    unit = match and _read_unit(match[2], match[1].strip())
    # The logarithm of a flux in Jy is not itself in Jy.
    if (
        not match
        or not unit
        or re.search(r"(^|[^a-z])(log|ln|lg)(?![a-z])", match[1], re.IGNORECASE)
    ):
        return identifier(text), None
    return identifier(match[1]), unit


def identifier(text: str) -> str:
    def spelled(match: re.Match[str]) -> str:
        word = _GREEK[ord(match[0].lower()) - ord("α")]
        return f" {word.capitalize() if match[0].isupper() else word} "

    bare = "".join(
        c for c in unicodedata.normalize("NFKD", text) if unicodedata.category(c)[0] != "M"
    )
    return re.sub("[^A-Za-z0-9]+", "_", re.sub("[α-ωΑ-ΡΣ-Ω]", spelled, bare))[:60].strip("_")


def _read_unit(text: str, quantity: str) -> str | None:
    """Return a unit as astropy writes it, if every word of the text is one."""
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda run: "^" + run[0].translate(_SUPERSCRIPTS), text)
    for pattern, spelling in _SPELLINGS:
        text = re.sub(pattern, spelling, text)
    match = re.fullmatch(r" *(?:(?:10\^|1e)(-?\d+))?(.*)", unicodedata.normalize("NFC", text))
    assert match
    factors, groups = [], match[2].split("/")
    for position, group in enumerate(groups):
        words = [word for word in re.split("[ ·⋅*]+", group) if word]
        # "J/kg K" has two readings.
        if not words or (position and len(words) > 1):
            return None
        for word in [] if not position and words == ["1"] else words:
            parts = re.fullmatch(r"([^\d^-]+)\^?(-?\d)?", word)
            symbol = parts and _symbol(parts[1], None if len(groups) + len(words) > 2 else quantity)
            if not parts or not symbol:
                return None
            exponent = int(parts[2] or 1) * (-1 if position else 1)
            factors.append(symbol if exponent == 1 else f"{symbol}{exponent}")
    return " ".join([f"1e{match[1]}"] * bool(match[1]) + factors) if factors else None


def _symbol(word: str, quantity: str | None) -> str | None:
    """A lone capital needs a fitting quantity: "Sample size (N)" is not a force."""
    aliases: dict[str, str] = _VOCABULARY["aliases"]
    if alias := aliases.get(word) or (len(word) > 3 and aliases.get(word.lower())):
        return alias
    context = _VOCABULARY["onlyAfter"].get(word)
    if (
        context
        and quantity is not None
        and not any(re.search(context, q) for q in (quantity, quantity.lower()))
    ):
        return None
    prefixed = _VOCABULARY["prefixed"]
    with_prefix = (
        word[0] in _VOCABULARY["prefixes"]
        and word[1:] in prefixed
        and word not in _VOCABULARY["never"]
    )
    return word if word in _VOCABULARY["plain"] or word in prefixed or with_prefix else None
