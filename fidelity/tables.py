"""Draws a seeded sample of the figures of some scripts and notebooks, to judge their tables.

For each figure it writes the picture, the recording, and the header and some rows of each table.
"""

import argparse
import json
import os
import random
import shutil
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path
from typing import NamedTuple

import mpltracker


class Drawn(NamedTuple):
    source: str
    #: The path of its files, without their endings. It ends in its number within the source.
    stem: str


def draw(sources: list[Path], folder: str) -> list[Drawn]:
    names = [str(source.resolve()) for source in sources]
    task = {"sources": names, "out": folder, "checks": [], "callsOnly": False, "offline": True}
    done = subprocess.run(
        [sys.executable, str(Path(__file__).with_name("draw.py"))],
        input=json.dumps(task),
        stdout=subprocess.PIPE,
        text=True,
        env={**os.environ, "MPLBACKEND": "agg"},
        check=True,
    )
    results = [json.loads(line) for line in done.stdout.split("\n") if line.startswith('{"source"')]
    results.sort(key=lambda result: names.index(result["source"]))
    return [Drawn(each["source"], figure["stem"]) for each in results for figure in each["figures"]]


def sample(figures: list[Drawn], count: int, most_per_source: int) -> list[Drawn]:
    """A third of the figures have several panels. Those that plot nothing are skipped."""
    wanted = {True: count // 3, False: count - count // 3}
    chosen: list[Drawn] = []
    for each in random.Random(0).sample(figures, len(figures)):
        panels = count_panels(each)
        is_spare = sum(other.source == each.source for other in chosen) >= most_per_source
        if panels and wanted[panels > 1] and not is_spare:
            wanted[panels > 1] -= 1
            chosen.append(each)
    return sorted(chosen, key=figures.index)


def count_panels(figure: Drawn) -> int:
    calls = json.loads(Path(f"{figure.stem}.mpl").read_text(encoding="utf-8"))["calls"]
    outputs = [output for call in calls for output in call.get("outputs", ())]
    # Spines are not clipped.
    drawn = [each for each in outputs if each["type"] == "series" or {"group", "clip"} <= set(each)]
    used = {each.get("axes") for each in drawn}
    axes = [each for each in outputs if each["type"] == "axes" and each["kind"] != "fixed"]
    return len({tuple(each["box"]) for each in axes if each["id"] in used})


def tables_as_text(recording: Path) -> str:
    try:
        tables = mpltracker.get_data_tables(recording)
    except mpltracker.InputError as error:
        return f"{error}\n"
    lines = []
    for name, table in tables.items():
        lines.append(f"Table {name!r}, {len(table)} rows")
        for column in table.itercols():
            first, last = (
                f"{column[row]:.4g}" if column.dtype.kind == "f" else str(column[row])
                for row in (0, -1)
            )
            unit = f" [{column.unit}]" if column.unit else ""
            about = f" ({column.description})" if column.description else ""
            lines.append(f"  {column.name}{unit}{about}: {first} ... {last}")
        for each in table.meta["series"]:
            lines.append(f"  series {each['name']!r} in {each['panel']!r}: {each.get('style')}")
        lines += [
            f"  {key}: {text}" for key in ("notes", "warnings") for text in table.meta.get(key, ())
        ]
    return "".join(f"{line}\n" for line in lines)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sources", nargs="+", type=Path, help="scripts and notebooks")
    parser.add_argument("-o", "--output", type=Path, required=True, help="a folder to make")
    parser.add_argument("--count", type=int, default=60)
    parser.add_argument("--most-per-source", type=int, default=4)
    options = parser.parse_args()
    options.output.mkdir(parents=True)
    warnings.simplefilter("ignore")
    with tempfile.TemporaryDirectory() as folder:
        chosen = sample(draw(options.sources, folder), options.count, options.most_per_source)
        for number, figure in enumerate(chosen, 1):
            recording = options.output / f"{number}.mpl"
            shutil.copy(f"{figure.stem}.mpl", recording)
            shutil.copy(f"{figure.stem}.drawn.png", recording.with_suffix(".png"))
            heading = f"{Path(figure.source).name}, figure {figure.stem.rpartition('-')[2]}\n"
            recording.with_suffix(".txt").write_text(heading + tables_as_text(recording), "utf-8")


if __name__ == "__main__":
    main()
