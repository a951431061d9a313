"""Gives outputs to a recording that has only calls."""

import matplotlib.pyplot as plt

from ..._document.reader import Recording
from ..._rebuild.run import rebuild
from .document import write_document


def drawn(recording: Recording) -> tuple[Recording, list[str]]:
    """Run a recording's calls, and return it with their outputs, and any problems."""
    rebuilt = rebuild(recording)
    try:
        return Recording(write_document(rebuilt.figures)), rebuilt.problems
    finally:
        for figure in rebuilt.figures:
            plt.close(figure)
