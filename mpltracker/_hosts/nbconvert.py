"""``jupyter nbconvert --to mpltracker``. Only nbconvert imports this."""

import re
from typing import Any

from nbconvert.exporters import HTMLExporter
from nbformat import NotebookNode

from . import html


class Exporter(HTMLExporter):
    """Writes a notebook as one page with live figures."""

    export_from_notebook = "HTML with live figures"

    def _preprocess(
        self, nb: NotebookNode, resources: dict[str, Any]
    ) -> tuple[NotebookNode, dict[str, Any]]:
        # The other preprocessors come first, since one of them may run the notebook.
        notebook, resources = super()._preprocess(nb, resources)  # type: ignore[no-untyped-call]
        html.add_fragments(notebook, resources.get("metadata", {}).get("name") or "figure")
        return notebook, resources

    def from_notebook_node(
        self, nb: NotebookNode, resources: dict[str, Any] | None = None, **kw: object
    ) -> tuple[Any, dict[str, Any]]:
        page, resources = super().from_notebook_node(nb, resources, **kw)
        if html.OPENING in page:
            ends = [match.start() for match in re.finditer("</body>", page)] or [len(page)]
            page = page[: ends[-1]] + html.inline_script() + page[ends[-1] :]
        return page, resources
