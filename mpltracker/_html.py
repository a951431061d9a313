"""Builds the standalone page."""

import html
import json
from pathlib import Path

_SCRIPT = Path(__file__).with_name("static") / "embed.js"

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
    title = html.escape(title)
    # Each recording travels as a JSON string with no "<", so none of its text can end the element.
    strings = (json.dumps(text).replace("<", "\\u003c") for text in recordings)
    opening = f'<script type="application/json" data-mpltracker-recording="{title}">'
    elements = "\n".join(f"{opening}{string}</script>" for string in strings)
    return _PAGE.format(
        title=title, recordings=elements, script=_SCRIPT.read_text(encoding="utf-8")
    )
