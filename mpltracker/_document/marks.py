"""Tells marks, which are ink, from the other outputs."""

from typing import TypeGuard

from .generated import resolved

MARK_TYPES = ("paths", "text", "image", "mesh", "triangles")


def is_mark(output: resolved.Output) -> TypeGuard[resolved.Mark]:
    return output["type"] in MARK_TYPES
