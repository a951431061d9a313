"""The commands ``mpltracker`` and ``mplshow``."""

from .cli import mplshow, mpltracker

__all__ = ["mplshow", "mpltracker"]
