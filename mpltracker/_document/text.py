"""Writes a document as the text of a .mpl file, as src/recording/write.ts does."""

import json

from .generated import stored

_compact = json.JSONEncoder(allow_nan=False, separators=(",", ":")).encode


def document_text(document: stored.RecordingDocument) -> str:
    """Give each call a line, and each output and array one, so that two files can be compared."""
    envelope = {key: value for key, value in document.items() if key not in ("calls", "arrays")}
    calls = ",\n".join(map(_call_text, document["calls"]))
    arrays = ",\n".join(map(_compact, document.get("arrays", ())))
    return f'{_compact(envelope)[:-1]},"calls":[\n{calls}\n],"arrays":[\n{arrays}\n]}}'


def _call_text(call: stored.Call) -> str:
    if not call.get("outputs"):
        return _compact(call)
    own = _compact({key: value for key, value in call.items() if key != "outputs"})
    outputs = ",\n  ".join(map(_compact, call["outputs"]))
    return f'{own[:-1]},"outputs":[\n  {outputs}]}}'
