"""Wraps expressions to the width of a page, as src/script/layout.ts does."""

from dataclasses import dataclass

from ..._document import shared

#: The browser's "Copy as Python" follows this table as well.
STYLE = shared.read("script-style")
_INDENT = "    "


@dataclass(frozen=True)
class Group:
    """Items between brackets, which may go on lines of their own."""

    start: str
    items: list["Code"]
    end: str


Code = str | Group


def called(head: str, *items: Code) -> Group:
    return Group(f"{head}(", list(items), ")")


def between(before: str, code: Code, after: str = "") -> Code:
    if isinstance(code, str):
        return before + code + after
    return Group(before + code.start, code.items, code.end + after)


def flat(code: Code) -> str:
    if isinstance(code, str):
        return code
    return code.start + ", ".join(map(flat, code.items)) + code.end


def wrapped(code: Code, indent: str = "") -> list[str]:
    line = indent + flat(code)
    if isinstance(code, str) or not code.items or len(line) <= STYLE["width"]:
        return [line]
    lines, has_room = [indent + code.start], False
    for item in code.items:
        own = wrapped(between("", item, ","), indent + _INDENT)
        longer = f"{lines[-1]} {own[0].lstrip(' ')}"
        if has_room and len(own) == 1 and len(longer) <= STYLE["width"]:
            lines[-1] = longer
        else:
            lines += own
        has_room = len(own) == 1
    return [*lines, indent + code.end.removeprefix(",")]
