"""Steps in when one artist is about to be drawn."""

import contextlib
from collections.abc import Callable, Iterator

from matplotlib.artist import Artist


@contextlib.contextmanager
def replaced_draw(artist: Artist, draw: Callable[..., None]) -> Iterator[None]:
    state = vars(artist)
    own = state.get("draw")
    state["draw"] = draw
    try:
        yield
    finally:
        if own is None:
            del state["draw"]
        else:
            state["draw"] = own
