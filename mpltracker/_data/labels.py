"""Reads labels such as "Flux [Jy]", as src/tables/labels.ts does."""

import re
import unicodedata

from .._document.units import unit_after_slash, unit_in_brackets
from .._matplotlib.private import math_symbol

# fmt: off
_GREEK = (
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda",
    "mu", "nu", "xi", "omicron", "pi", "rho", "sigma", "sigma", "tau", "upsilon", "phi", "chi",
    "psi", "omega",
)
# fmt: on
#: A Greek word, unlike a symbol, has an accent or is long. The gaps are blocks of symbols.
_OTHER_SCRIPT = re.compile(
    "[ά-ΰϊ-ώΆΈ-ΐἀ-ῼ]|[Α-ω]{4}|[\u0400-\u1cff\u2c80-\u2dff\u3040-\ud7ff\uf900-\ufaff"
    "\ufb1d-\ufdff\ufe70-\ufeff\uff66-\uffdc\U00020000-\U0003ffff]"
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
    words, unit = _words_and_unit(label)
    return column_name(words), unit


def quantity_words(label: str) -> str:
    """Return a label without its unit."""
    return _words_and_unit(label)[0]


def _words_and_unit(label: str) -> tuple[str, str | None]:
    text = " ".join(plain_text(label).split())
    # Round brackets right after a name hold an argument, as in "f(s)".
    bracketed = re.fullmatch(r"(.*?) ?\[([^\[\]]+)\]", text) or re.fullmatch(
        r"(|.*[^/] )\(([^()]+)\)", text
    )
    match = bracketed or re.fullmatch(r"([^/]+?)(?: / |(?<=[a-z]{4})/)\(?(.+?)\)?", text)
    read = unit_in_brackets if bracketed else unit_after_slash
    unit = match and read(match[2], match[1].strip())
    # The logarithm of a flux in Jy is not itself in Jy.
    if (
        not match
        or not unit
        or re.search(r"(^|[^a-z])(log|ln|lg)(?![a-z])", match[1], re.IGNORECASE)
    ):
        return text, None
    return match[1].strip(), unit


def column_name(text: str) -> str:
    """Words in another script stay as they are. Otherwise the name is ASCII."""
    composed = unicodedata.normalize("NFC", text)
    if not any(word[0].isalpha() for word in _OTHER_SCRIPT.findall(composed)):
        return identifier(text)
    kept = (c if unicodedata.category(c)[0] in "LMN" else "_" for c in composed)
    return re.sub("_+", "_", "".join(kept))[:60].strip("_")


def identifier(text: str) -> str:
    def spelled(match: re.Match[str]) -> str:
        word = _GREEK[ord(match[0].lower()) - ord("α")]
        return f" {word.capitalize() if match[0].isupper() else word} "

    bare = "".join(
        c for c in unicodedata.normalize("NFKD", text) if unicodedata.category(c)[0] != "M"
    )
    return re.sub("[^A-Za-z0-9]+", "_", re.sub("[α-ωΑ-ΡΣ-Ω]", spelled, bare))[:60].strip("_")
