"""Names the part of a document that breaks mpltracker/_document/shared/recording.schema.json."""

from __future__ import annotations

import json
from typing import TYPE_CHECKING

from . import shared
from .generated import stored

if TYPE_CHECKING:
    from jsonschema import ValidationError


def violation(document: stored.RecordingDocument) -> str | None:
    # It takes a while to import, and only a failure needs it.
    from jsonschema import Draft7Validator

    fault = next(Draft7Validator(shared.read("recording.schema")).iter_errors(document), None)
    while fault is not None and fault.context:
        fault = _likeliest(fault.context)
    if fault is None:
        return None
    place = ".".join(map(str, fault.absolute_path)) or "it"
    if fault.validator == "required":
        return f"in {place}, {fault.message}"
    return f"{place} cannot be {json.dumps(fault.instance)[:40]}"


def _likeliest(faults: list[ValidationError]) -> ValidationError:
    """Of a union's members, pick the one whose tag fits, and then the deepest fault."""
    return max(_fitting(faults) or faults, key=lambda fault: len(fault.relative_path))


def _fitting(faults: list[ValidationError]) -> list[ValidationError]:
    others = {fault.relative_schema_path[0] for fault in faults if _is_other_kind(fault)}
    return [fault for fault in faults if fault.relative_schema_path[0] not in others]


def _is_other_kind(fault: ValidationError) -> bool:
    if fault.context and not fault.relative_path:
        return not _fitting(fault.context)
    return list(fault.relative_path) in (["type"], ["kind"], ["$"])
