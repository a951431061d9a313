"""What the commands do with the recordings and notebooks that they are given."""

import functools
import sys
from argparse import Namespace
from collections import Counter
from pathlib import Path
from typing import TypeVar

import matplotlib.pyplot as plt

from .._api.data import script, table_of, tables_of, warn, warn_of
from .._api.reuse import size_of
from .._document.errors import InputError
from .._document.files import write_atomically
from .._document.reader import Recording
from .._document.sources import file_name
from .._export.tables.figures import figure_data
from .._export.tables.formats import FORMATS, extension_of, table_bytes, table_files
from .._export.tables.tidy import StoredFigure, series_shape
from .._hosts import html, show
from .._rebuild.reuse.arrange import UNCHANGED, Size
from .._rebuild.run import call_name, rebuild
from . import budget, desktop
from .inputs import recordings_in
from .messages import one_line
from .strip import stripped

Item = TypeVar("Item")

_STANDARD_OUTPUT = (Path("-"), Path("/dev/stdout"))


def _targets(options: Namespace, items: list[Item], extension: str) -> list[tuple[Path, Item]]:
    """Pair each item with its file, numbered where there are several."""
    if not items:
        raise InputError(f"{options.source} draws no figure")
    base = Path(options.output or f"{file_name(options.source).stem or 'figure'}.{extension}")
    if base in _STANDARD_OUTPUT and len(items) > 1:
        raise InputError(f"{options.source} gives {len(items)} files: name one, to number them")
    names = (
        [base.with_stem(f"{base.stem}_{n}") for n in range(1, len(items) + 1)]
        if len(items) > 1
        else [base]
    )
    _check_free(names, options)
    return list(zip(names, items, strict=True))


def _check_free(names: list[Path], options: Namespace) -> None:
    """A name that the user did not choose must not cost them a file."""
    taken = [name for name in names if name.exists() and name != Path(options.output or "")]
    if taken and not options.force:
        raise InputError(f"{taken[0]} exists: add --force to overwrite it")


def _write(path: Path, content: bytes) -> None:
    if path in _STANDARD_OUTPUT:
        sys.stdout.buffer.write(content)
        sys.stdout.buffer.flush()
    else:
        write_atomically(path, content)
        print(path)


def _budget_of(recording: Recording, options: Namespace) -> budget.Budget:
    return budget.Budget.of(recording, options.max_seconds, options.max_megabytes)


def _figure_data(recording: Recording, options: Namespace) -> list[StoredFigure]:
    return figure_data(recording, lambda calls: budget.drawn(calls, _budget_of(calls, options)))


def _suffix(options: Namespace) -> str:
    return Path(options.output or "").suffix[1:].lower()


def info(options: Namespace) -> None:
    for recording in recordings_in(options.source):
        document = recording.document
        counts = Counter(call_name(call) for call in recording.calls if call["func"] is not None)
        commonest = ", ".join(f"{count} {name}" for name, count in counts.most_common(8))
        lines = [
            f"Written by: {document.get('writer', 'the original mpltracker, or by hand')}",
            f"matplotlib: {document.get('matplotlib', 'unknown')}",
            f"Calls: {counts.total()} ({commonest})",
        ]
        for number, data in enumerate(_figure_data(recording, options), 1):
            lines.append(f"Figure {number}: {data.title or 'untitled'}")
            for series in data.series:
                columns = ", ".join(
                    f"{c.name} [{c.unit}]" if c.unit else c.name for c in series.columns
                )
                size = " by ".join(map(str, series_shape(series.source)))
                lines.append(f"  {series.panel}, {series.name}: {size} values of {columns}")
            lines += [f"  {message}" for message in data.warnings]
        print("\n".join(map(one_line, lines)))


def export(options: Namespace) -> None:
    format = options.format or (_suffix(options) if _suffix(options) in FORMATS else "ecsv")
    recordings = recordings_in(options.source)
    figures = [(each, data) for each in recordings for data in _figure_data(each, options)]
    if options.split:
        return _export_split(options, figures, format)
    for path, (recording, data) in _targets(options, figures, extension_of(format)):
        if not data.series and any(other.series for _, other in figures):
            warn(f"{path} is not written: that figure has no data to export.")
        else:
            with recording.reading():
                table = table_of(data, None, {})
            _write(path, table_bytes(table, format))


def _export_split(
    options: Namespace, figures: list[tuple[Recording, StoredFigure]], format: str
) -> None:
    """The output is a folder, or with a table's extension, the start of each file's name."""
    if not figures:
        raise InputError(f"{options.source} draws no figure")
    output = Path(options.output or ".")
    if output in _STANDARD_OUTPUT:
        raise InputError("--split writes several files: give -o a folder")
    is_file = _suffix(options) in FORMATS and not output.is_dir()
    folder = output.parent if is_file else output
    stem = output.stem if is_file else file_name(options.source).stem or "figure"
    files: dict[Path, bytes] = {}
    for number, (recording, data) in enumerate(figures, 1):
        if not data.series and any(other.series for _, other in figures):
            warn(f"Figure {number} is left out: it has no data to export.")
            continue
        with recording.reading():
            tables = tables_of(data, None, {})
        own = table_files(tables, format, f"{stem}_{number}" if len(figures) > 1 else stem)
        files |= {folder / name: content for name, content in own.items()}
    _check_free(list(files), options)
    folder.mkdir(parents=True, exist_ok=True)
    for path, content in files.items():
        _write(path, content)


def write_page(options: Namespace) -> None:
    [(path, texts)] = _targets(options, [[r.text for r in recordings_in(options.source)]], "html")
    _write(path, html.page(texts, file_name(options.source).stem).encode())


def _pictures(
    options: Namespace, recordings: list[Recording], saving: budget.Saving, size: Size = UNCHANGED
) -> list[bytes]:
    answers = [budget.pictures(r, _budget_of(r, options), saving, size) for r in recordings]
    warn_of([problem for _, problems in answers for problem in problems])
    return [picture for pictures, _ in answers for picture in pictures]


def render(options: Namespace) -> None:
    format = options.format or _suffix(options) or "png"
    if format not in ("png", "pdf", "svg"):
        raise InputError(f"{options.output} must end in .png, .pdf or .svg")
    size = size_of(options.width, options.height, options.font_size)
    saving: budget.Saving = {
        "format": format,
        "dpi": options.dpi or "figure",
        "bbox_inches": "tight" if options.tight else None,
    }
    pictures = _pictures(options, recordings_in(options.source), saving, size)
    for path, picture in _targets(options, pictures, format):
        _write(path, picture)


def write_script(options: Namespace) -> None:
    for path, recording in _targets(options, recordings_in(options.source), "py"):
        check = functools.partial(budget.checked, budget=_budget_of(recording, options))
        if path in _STANDARD_OUTPUT:
            _write(path, str(script(recording, None, check)).encode())
        else:
            script(recording, path, check)
            print(path)


def strip(options: Namespace) -> None:
    if options.output and len(options.notebooks) > 1:
        raise InputError("-o takes the result of one notebook")
    for name in options.notebooks or ["-"]:
        content = sys.stdin.buffer.read() if name == "-" else Path(name).read_bytes()
        result = stripped(content, "The input" if name == "-" else name)
        if options.output or name == "-" or result != content:
            _write(Path(options.output or name), result)


def _open_windows(options: Namespace) -> None:
    """A window lives for as long as its user likes, so a trial run is held to the budget."""
    recording = Recording(options.source)
    if not _pictures(options, [recording], {"format": "png"}):
        raise InputError(f"{options.source} draws no figure")
    rebuild(recording)
    plt.show()


def show_file(options: Namespace) -> None:
    if options.register:
        print(f"Registered {desktop.register()}")
    elif options.browser or not show.has_windows():
        show.show_in_browser(Recording(options.source))
    else:
        _open_windows(options)
