"""The data that both languages read. TypeScript imports these same files."""

import json
from pathlib import Path
from typing import Any


def read(name: str) -> Any:
    return json.loads(Path(__file__).with_name(f"{name}.json").read_text(encoding="utf-8"))
