"""What the commands tell their user."""

import sys


def one_line(text: object) -> str:
    """Keep a file's text from moving the terminal's cursor."""
    return "".join(c if c.isprintable() else " " for c in str(text))


def tell(text: str, *details: str) -> None:
    lines = [f"mpltracker: {text}", *(f"  - {each}" for each in details)]
    print(*map(one_line, lines), sep="\n", file=sys.stderr, flush=True)
