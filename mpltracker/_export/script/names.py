"""The imports and variables of a program, as src/script/names.ts keeps them."""

import contextlib
import re
from collections import Counter
from collections.abc import Iterator

from ..._document.generated import stored
from ..._rebuild import guard
from ..._rebuild.decode import Subject
from .layout import STYLE, Code

_TEXT_RESULT = re.compile(guard.RULES["mayBeText"]["results"])
_TEXT_ATTRIBUTE = re.compile(guard.RULES["mayBeText"]["attributes"])
_MAPPING_RESULT = re.compile(guard.RULES["mayBeMapping"]["results"])
_MAPPING_ATTRIBUTE = re.compile(guard.RULES["mayBeMapping"]["attributes"])


class Names:
    def __init__(self) -> None:
        self.imports = ["import matplotlib.pyplot as plt", "import numpy as np"]
        #: Long values, which stand above the calls: each one's variable and code, by a key.
        self.data: dict[str, tuple[str, Code]] = {}
        #: The variable for each id.
        self.results: dict[str, str] = {}
        self._texts: set[str] = set()
        self._mappings: set[str] = set()
        self._counts: Counter[str] = Counter()

    @contextlib.contextmanager
    def undone_on_failure(self) -> Iterator[None]:
        imports, data = len(self.imports), len(self.data)
        try:
            yield
        except Exception:
            del self.imports[imports:]
            while len(self.data) > data:
                self.data.popitem()
            raise

    def need(self, line: str) -> None:
        if line not in self.imports:
            self.imports.append(line)

    def qualified(self, module: str, name: str) -> str:
        self.need(f"import {module}")
        return f"{module}.{name}"

    def fresh(self, word: str) -> str:
        """Return a new variable. Its number keeps it from being a keyword or a module's name."""
        stem = re.sub("[^a-z0-9]+", "_", word.lower())[:24].strip("_0123456789") or "values"
        self._counts[stem] += 1
        count = self._counts[stem]
        return stem if count == 1 and stem in STYLE["unnumbered"] else f"{stem}{count}"

    def may_be_text(self, reference: stored.RefTagged) -> bool:
        steps = [step for step in reference.get("path", ()) if isinstance(step, str)]
        if steps:
            return bool(_TEXT_ATTRIBUTE.fullmatch(steps[-1]))
        return reference["id"] in self._texts

    def may_be_mapping(self, reference: stored.RefTagged) -> bool:
        """matplotlib would take a mapping's entries for properties, such as a font's file."""
        steps = [step for step in reference.get("path", ()) if not isinstance(step, int)]
        if steps:
            return isinstance(steps[-1], str) and bool(_MAPPING_ATTRIBUTE.fullmatch(steps[-1]))
        return reference["id"] in self._mappings

    def note_results(self, function: str, subject: Subject | None, ids: list[str]) -> None:
        inherits = (
            function == "__getitem__"
            and subject
            and subject["$"] == "ref"
            and self.may_be_text(subject)
        )
        for position, result in enumerate(ids):
            place = f"{function} {position} of {len(ids)}"
            if inherits or _TEXT_RESULT.fullmatch(place):
                self._texts.add(result)
            if _MAPPING_RESULT.fullmatch(place):
                self._mappings.add(result)
