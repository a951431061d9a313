"""The form of a notebook's outputs."""

from collections.abc import Callable, Mapping
from typing import TypedDict

from .._document.generated import stored

#: An output's data by mime type. Only the types that mpltracker reads or writes are listed.
Bundle = TypedDict(
    "Bundle",
    {
        "application/vnd.mpltracker+json": stored.AnyDocument,
        "image/png": str | bytes,
        "text/html": str,
        "text/plain": str,
    },
    total=False,
)
#: What an output says about each of its mime types.
Metadata = Mapping[str, Mapping[str, object]]
#: IPython's method that turns an object into an output.
Format = Callable[..., tuple[Bundle, Metadata]]


def shown_width(metadata: Metadata) -> float | None:
    """Return the width at which an output's PNG is shown, if the output gives one."""
    width = metadata.get("image/png", {}).get("width")
    return width if isinstance(width, int | float) else None
