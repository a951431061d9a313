"""Builds the page of an archive, which shows its figures and links to their files."""

from html import escape
from urllib.parse import quote

from .._document import limits
from .._document.packing import pack
from .._document.reader import Recording
from .._export.submission.about import About
from .._export.submission.figures import SubmittedFigure
from .._export.submission.readme import Described
from . import html

_STYLE = "max-width: 70em; margin: 16px auto; padding: 0 16px; font-family: sans-serif"


def index_section(
    name: str, recording: Recording, figures: list[tuple[SubmittedFigure, list[Described]]]
) -> str:
    if len(recording.text) > limits.BROWSER_CHARACTERS:
        live = "<p>This figure is too large for a browser.</p>"
    else:
        live = html.fragment(pack(recording.document), None, name)
    parts = [f"<h2>{escape(name)}</h2>", live]
    for figure, files in figures:
        parts += [f"<p>{escape(figure.caption)}</p>"] if figure.caption else []
        parts += ["<ul>", *map(_link, files), "</ul>"]
    return "\n".join(["<section>", *parts, "</section>"])


def _link(file: Described) -> str:
    name = escape(file.path.rpartition("/")[2])
    return f'<li><a href="{quote(file.path)}">{name}</a>: {escape(file.text)}</li>'


def index_page(about: About, sections: list[str]) -> str:
    title = about.title or "The data behind the figures"
    texts = [about.authors, about.licence and f"Licence: {about.licence}"]
    body = [
        f'<main style="{_STYLE}">',
        f"<h1>{escape(title)}</h1>",
        *(f"<p>{escape(text)}</p>" for text in texts if text),
        '<p><a href="README.txt">README.txt</a> explains every file and column.</p>',
        *sections,
        "</main>",
    ]
    return html.page_around("\n".join(body), title)
