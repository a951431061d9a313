"""Teaches myst-nb our mime type. Only myst-nb imports this, wherever the package is installed."""

import json
from typing import Any

from docutils import nodes
from myst_nb.core.render import MimeData, MimeRenderPlugin, NbElementRenderer

from .._document import MIME_TYPE
from . import html
from .bundles import Bundle


class Plugin(MimeRenderPlugin):  # type: ignore[misc]
    """myst-nb shows the PNG, unless ``mpltracker.sphinx`` gives our mime type a priority."""

    @staticmethod
    def handle_mime(
        renderer: NbElementRenderer, data: MimeData, inline: bool
    ) -> list[nodes.Element] | None:
        if data.mime_type != MIME_TYPE:
            return None
        document = json.loads(data.content) if isinstance(data.content, str) else data.content
        client = renderer.renderer.nb_client
        cell = client.notebook.cells[data.cell_index or 0]
        outputs = [*cell.get("outputs", []), *client.glue_data.values()]
        own: dict[str, Any] = next(
            (each for each in outputs if each.get("data", {}).get(MIME_TYPE) == data.content), {}
        )
        bundle: Bundle = {**own.get("data", {}), MIME_TYPE: document}
        options = renderer.renderer.get_cell_level_config(
            "render_image_options", data.cell_metadata, line=data.line
        )
        text = html.output_fragment(bundle, own.get("metadata", {}), alt=options.get("alt"))
        return [nodes.raw(text=text, format="html")]
