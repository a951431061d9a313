"""The PNG that a host shows where it cannot show the viewer."""

import base64
import io

import matplotlib.pyplot as plt
from matplotlib.figure import Figure

from .._capture.appearance import screen_dpi
from .._document.reader import Recording
from .._rebuild.run import rebuild
from .._record.patches import unrecorded


def png_of(figure: Figure) -> str:
    picture = io.BytesIO()
    with unrecorded():
        # As in a notebook, the picture has the figure's own colours, whatever the style saves with.
        figure.savefig(
            picture,
            format="png",
            bbox_inches="tight",
            dpi=screen_dpi(figure),
            facecolor="auto",
            edgecolor="auto",
            transparent=False,
        )
    return base64.b64encode(picture.getvalue()).decode()


def closing_pngs(figures: list[Figure], most: int | None = None) -> list[str]:
    """Return the pictures of all or the first ``most`` rebuilt figures, and close them all."""
    try:
        return [png_of(figure) for figure in figures[:most]]
    finally:
        for figure in figures:
            plt.close(figure)


def rebuilt_pngs(recording: Recording, most: int | None = None) -> list[str]:
    return closing_pngs(rebuild(recording).figures, most)
