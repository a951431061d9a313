"""Builds the standalone page, and the fragments that other pages hold."""

import base64
import functools
import gzip
import html
import json
import re
from pathlib import Path
from typing import TYPE_CHECKING

from .._document import MIME_TYPE, limits
from .._document.generated import stored
from .bundles import Bundle, Metadata, shown_width

if TYPE_CHECKING:
    from nbformat import NotebookNode

STATIC = Path(__file__).parents[1] / "static"
SCRIPT = STATIC / "embed.js"
#: How every fragment starts.
OPENING = "<mpltracker-figure "

# An inline script is allowed wherever this one is, which a blob or ``eval`` may not be.
_LOADER = """<script>customElements.get("mpltracker-figure") || new Response(new Blob([
Uint8Array.from(atob("{packed}"), (letter) => letter.charCodeAt(0))
]).stream().pipeThrough(new DecompressionStream("gzip"))).text().then((text) =>
document.head.append(Object.assign(document.createElement("script"), {{text}})));</script>"""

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
    opening = f'<script type="application/json" data-mpltracker-recording="{html.escape(title)}">'
    elements = "\n".join(f"{opening}{_inert(text)}</script>" for text in recordings)
    return page_around(elements, title)


def page_around(body: str, title: str) -> str:
    """``body`` is HTML, and ``title`` is text."""
    script = SCRIPT.read_text(encoding="utf-8")
    return _PAGE.format(title=html.escape(title), recordings=body, script=script)


def fragment(
    document: stored.AnyDocument,
    picture: str | None,
    name: str = "figure",
    width: float | None = None,
    alt: str | None = None,
) -> str:
    """Return an element that shows a PNG, given in base64, until the script has made it live."""
    size = f' width="{float(width):g}"' if width else ""
    source = html.escape("".join((picture or "").split()))
    style = 'style="max-width: 100%; height: auto"'
    words = html.escape(alt or "Figure")
    image = f'<img alt="{words}" {style}{size} src="data:image/png;base64,{source}">'
    text = _inert(json.dumps(document, separators=(",", ":")))
    return (
        f'{OPENING}name="{html.escape(name)}" style="display: block">{image if picture else ""}'
        f'<script type="application/json">{text}</script></mpltracker-figure>'
    )


def picture_in(fragment: str) -> tuple[str, str] | None:
    """Return the alternative text and the address of a fragment's picture."""
    found = re.search(r'<img alt="([^"]*)"[^>]* src="([^"]*)">', fragment)
    return found and (html.unescape(found[1]), found[2])


def output_fragment(
    data: Bundle, metadata: Metadata, name: str = "figure", alt: str | None = None
) -> str:
    """Return the fragment for a notebook output that has a recording."""
    picture = data.get("image/png")
    picture = base64.b64encode(picture).decode() if isinstance(picture, bytes) else picture
    return fragment(data[MIME_TYPE], picture, name, shown_width(metadata), alt)


@functools.cache
def inline_script() -> str:
    packed = gzip.compress(SCRIPT.read_bytes(), mtime=0)
    return _LOADER.format(packed=base64.b64encode(packed).decode()).replace("\n", "")


def add_fragments(notebook: "NotebookNode", name: str) -> None:
    """Give each output that has a recording its HTML instead."""
    outputs = [output for cell in notebook["cells"] for output in cell.get("outputs", ())]
    found = [output for output in outputs if MIME_TYPE in output.get("data", ())]
    for number, output in enumerate(found, 1):
        output["data"]["text/html"] = output_fragment(
            output["data"], output.get("metadata", {}), f"{name}_{number}"
        )
        del output["data"][MIME_TYPE]


def _inert(text: str) -> str:
    """Return the same JSON in ASCII with no "<", so that none of its text can end the element."""
    if not text.isascii():
        text = re.sub(r"[^\x00-\x7f]+", lambda match: json.dumps(match[0])[1:-1], text)
    return text.replace("<", "\\u003c")
