"""The Sphinx extension, which is also a scraper for sphinx-gallery. See docs/reference/hosts.md."""

import shutil
import sys
import textwrap
from collections.abc import Callable
from pathlib import Path
from types import ModuleType
from typing import Any

import matplotlib.pyplot as plt
from docutils import nodes
from matplotlib.animation import Animation
from matplotlib.figure import Figure
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util.docutils import SphinxDirective

from ._document import MIME_TYPE
from ._document.errors import InputError
from ._document.packing import pack
from ._document.reader import Recording
from ._export.recording.animation import write_animation
from ._export.recording.document import VERSION, write_document
from ._hosts import html
from ._hosts.pictures import png_of, rebuilt_pngs
from ._matplotlib.private import animated_figure
from ._record import patches

__all__ = ["setup"]

#: The builders whose pages run scripts. An EPUB is HTML too, but runs none.
_BUILDERS = ("html", "dirhtml", "singlehtml")
_LIVE = " or ".join(f"builder_{name}" for name in _BUILDERS)
_SCRIPT = "mpltracker-embed.js"


def setup(app: Sphinx) -> dict[str, str | bool]:
    app.add_directive("mpltracker", _Directive)
    app.connect("builder-inited", _prepare_builder)
    app.connect("config-inited", _prepare_notebook_readers)
    app.connect("html-page-context", _add_script)
    app.connect("build-finished", _copy_script)
    return {"version": VERSION, "parallel_read_safe": True, "parallel_write_safe": True}


class _Directive(SphinxDirective):  # type: ignore[misc]
    """``.. mpltracker:: figure.mpl``"""

    required_arguments = 1
    final_argument_whitespace = True

    def run(self) -> list[nodes.Node]:
        name, path = self.env.relfn2path(self.arguments[0])
        self.env.note_dependency(name)
        try:
            recording = Recording(path)
            pictures = rebuilt_pngs(recording)
        except (InputError, OSError) as error:
            raise self.error(f"{self.arguments[0]} cannot be shown: {error}") from None
        live = html.fragment(pack(recording.document), next(iter(pictures), None), Path(path).stem)
        images = [
            nodes.image(uri=f"data:image/png;base64,{each}", alt="Figure") for each in pictures
        ]
        return [
            addnodes.only("", nodes.raw(text=live, format="html"), expr=_LIVE),
            addnodes.only("", *images, expr=f"not ({_LIVE})"),
        ]


class _PicturesInPlaceOfFragments(SphinxPostTransform):  # type: ignore[misc]
    """nbsphinx gives the same HTML to every builder of HTML, also to one that runs no scripts."""

    default_priority = 100
    formats = ("html",)

    def run(self, **_options: object) -> None:
        for raw in list(self.document.findall(nodes.raw)):
            if raw.astext().startswith(html.OPENING):
                alt, uri = html.picture_in(raw.astext()) or ("", "")
                raw.replace_self([nodes.image(uri=uri, alt=alt, candidates={"?": uri})] * bool(uri))


def _prepare_builder(app: Sphinx) -> None:
    if app.builder.name not in _BUILDERS:
        app.add_post_transform(_PicturesInPlaceOfFragments)


def _prepare_notebook_readers(_app: Sphinx, config: Config) -> None:
    if "nb_mime_priority_overrides" in config:
        ours = [(builder, MIME_TYPE, 0) for builder in _BUILDERS]
        config.nb_mime_priority_overrides = [*ours, *config.nb_mime_priority_overrides]
    if "nbsphinx_execute" in config:
        _extend_nbsphinx(sys.modules["nbsphinx"])


def _extend_nbsphinx(nbsphinx: ModuleType) -> None:
    """nbsphinx has no hook for a mime type. Its exporter sees a notebook after running it."""
    usual = nbsphinx.Exporter._preprocess
    if hasattr(usual, "adds_fragments"):
        return

    def preprocess(exporter: object, notebook: object, resources: object) -> tuple[object, object]:
        processed, resources = usual(exporter, notebook, resources)
        html.add_fragments(processed, "figure")
        return processed, resources

    preprocess.adds_fragments = True  # type: ignore[attr-defined]
    nbsphinx.Exporter._preprocess = preprocess


def _add_script(
    app: Sphinx,
    _page: str,
    _template: str,
    context: dict[str, Any],
    _doctree: nodes.document | None,
) -> None:
    if app.builder.name in _BUILDERS and html.OPENING in context.get("body", ""):
        app.add_js_file(_SCRIPT, loading_method="defer")


def _copy_script(app: Sphinx, error: Exception | None) -> None:
    if error is None and app.builder.name in _BUILDERS:
        shutil.copyfile(html.SCRIPT, Path(app.outdir, "_static", _SCRIPT))


def _gallery_scraper() -> Callable[..., str]:
    patches.listen(_keep_nothing)
    return _scrape


def _keep_nothing(_figure: Figure) -> None:
    """Each figure has its own log, which goes when it does."""


def _scrape(block: object, block_vars: dict[str, Any], gallery_conf: dict[str, object]) -> str:
    from sphinx_gallery.scrapers import matplotlib_scraper

    name = Path(block_vars["src_file"]).stem
    figures = [plt.figure(number) for number in plt.get_fignums()]
    animations = _animations(block_vars["example_globals"], gallery_conf["matplotlib_animations"])
    live = []
    for figure in figures:
        picture, moving = png_of(figure), animations.get(figure)
        document = write_animation(moving) if moving else write_document([figure])
        live.append(html.fragment(pack(document), picture, name))
    # This also makes the thumbnail, and closes the figures.
    pictures = matplotlib_scraper(block, block_vars, gallery_conf)
    if not figures:
        return str(pictures)
    raw = "".join(f"    .. raw:: html\n\n{_lines(each)}\n\n" for each in live)
    still = textwrap.indent(pictures, "    ")
    return f"\n.. only:: {_LIVE}\n\n{raw}.. only:: not ({_LIVE})\n\n{still}\n"


def _animations(variables: dict[str, object], setting: object) -> dict[Figure, Animation]:
    """Find an example's animations, if the gallery's ``setting`` asks for them."""
    is_wanted = setting[0] if isinstance(setting, tuple | list) else setting
    found = [each for each in variables.values() if is_wanted and isinstance(each, Animation)]
    return {animated_figure(each): each for each in found}


def _lines(fragment: str) -> str:
    return textwrap.indent(fragment, " " * 8)
