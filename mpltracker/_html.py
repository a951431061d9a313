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
<script type="application/json" data-mpltracker-recording="{title}">{recording}</script>
<script>{script}</script>
</body>
</html>
"""


def page(recording: str, title: str) -> str:
    # The recording travels as a JSON string with no "<", so none of its text can end the element.
    return _PAGE.format(
        title=html.escape(title),
        recording=json.dumps(recording).replace("<", "\\u003c"),
        script=_SCRIPT.read_text(encoding="utf-8"),
    )
