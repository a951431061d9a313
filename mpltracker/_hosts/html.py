"""Builds the standalone page."""

import html
import json
import re
from pathlib import Path

from .._document import limits

_SCRIPT = Path(__file__).parents[1] / "static/embed.js"

_PAGE = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="icon" href="data:,">
</head>
<body style="margin: 16px">
<noscript>This interactive figure needs JavaScript.</noscript>
{recordings}
<script>{script}</script>
</body>
</html>
"""


def page(recordings: list[str], title: str) -> str:
    if any(len(text) > limits.BROWSER_CHARACTERS for text in recordings):
        raise ValueError(
            f"A browser cannot open a recording above {limits.BROWSER_CHARACTERS // 10**6} MB, "
            "so no page is written. Python still reads it."
        )
    title = html.escape(title)
    opening = f'<script type="application/json" data-mpltracker-recording="{title}">'
    elements = "\n".join(f"{opening}{_inert(text)}</script>" for text in recordings)
    return _PAGE.format(
        title=title, recordings=elements, script=_SCRIPT.read_text(encoding="utf-8")
    )


def _inert(text: str) -> str:
    """Return the same JSON in ASCII with no "<", so that none of its text can end the element."""
    if not text.isascii():
        text = re.sub(r"[^\x00-\x7f]+", lambda match: json.dumps(match[0])[1:-1], text)
    return text.replace("<", "\\u003c")
