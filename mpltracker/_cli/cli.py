"""Reads the command line, and does what it asks."""

import argparse
import contextlib
import functools
import io
import math
import sys
import warnings
from argparse import Namespace
from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

import matplotlib
import matplotlib.pyplot as plt

from .._api.data import script, table_of, tables_of, warn, warn_of
from .._api.reuse import size_of
from .._document.errors import InputError
from .._document.files import write_atomically
from .._document.reader import Recording
from .._document.sources import file_name
from .._export.recording.document import VERSION
from .._export.tables.figures import figure_data
from .._export.tables.formats import FORMATS, extension_of, table_bytes, table_files
from .._export.tables.tidy import StoredFigure, series_shape
from .._hosts import html, show
from .._rebuild.reuse.arrange import UNCHANGED, Size
from .._rebuild.run import call_name, rebuild
from . import budget, desktop, doctor, vscode
from .inputs import recordings_in
from .messages import one_line
from .publish import TARGETS, publish
from .run import run_script
from .strip import stripped

Item = TypeVar("Item")

_STANDARD_OUTPUT = (Path("-"), Path("/dev/stdout"))
#: The system's timers take no more.
_LARGEST_AMOUNT = 200_000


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


def _info(options: Namespace) -> None:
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


def _export(options: Namespace) -> None:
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


def _page(options: Namespace) -> None:
    [(path, texts)] = _targets(options, [[r.text for r in recordings_in(options.source)]], "html")
    _write(path, html.page(texts, file_name(options.source).stem).encode())


def _pictures(
    options: Namespace, recordings: list[Recording], saving: budget.Saving, size: Size = UNCHANGED
) -> list[bytes]:
    answers = [budget.pictures(r, _budget_of(r, options), saving, size) for r in recordings]
    warn_of([problem for _, problems in answers for problem in problems])
    return [picture for pictures, _ in answers for picture in pictures]


def _render(options: Namespace) -> None:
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


def _script(options: Namespace) -> None:
    for path, recording in _targets(options, recordings_in(options.source), "py"):
        check = functools.partial(budget.checked, budget=_budget_of(recording, options))
        if path in _STANDARD_OUTPUT:
            _write(path, str(script(recording, None, check)).encode())
        else:
            script(recording, path, check)
            print(path)


def _strip(options: Namespace) -> None:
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


def _amount(text: str) -> float:
    with contextlib.suppress(ValueError):
        if 0 < float(text) < math.inf:
            return min(float(text), _LARGEST_AMOUNT)
    raise argparse.ArgumentTypeError(f"{text!r} is not a number above 0")


def _add_budget(parser: argparse.ArgumentParser) -> None:
    for unit, usual, growth in (
        ("seconds", budget.SECONDS, budget.SECONDS_PER_MEGABYTE),
        ("megabytes", budget.MEGABYTES, budget.MEGABYTES_PER_MEGABYTE),
    ):
        summary = f"the budget for a recording's calls: {usual}, and {growth} for each MB of it"
        parser.add_argument(f"--max-{unit}", type=_amount, metavar="N", help=summary)


def _run(program: str, work: Callable[[], int | None]) -> int:
    def show_warning(message: Warning | str, *_: object, **__: object) -> None:
        print(f"{program}: warning: {one_line(message)}", file=sys.stderr)

    # A title in Greek must not fail on a Western console.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        with warnings.catch_warnings():
            warnings.showwarning = show_warning
            return work() or 0
    except KeyboardInterrupt:
        return 130
    except Exception as error:
        cause = str(error) or repr(error)
        if isinstance(error, OSError) and error.filename:
            cause = f"{error.filename}: {error.strerror}"
        print(f"{program}: {one_line(cause)}", file=sys.stderr)
        return 1


def _add_submitting(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    """Add the two commands that lead from a script to a submission."""
    summary = "run an unchanged script, and write NAME.mpl beside each picture that it saves"
    run = commands.add_parser("run", help=summary, description=summary)
    run.add_argument("-o", "--output", metavar="FOLDER", help="write all the recordings here")
    run.add_argument("-m", dest="is_module", action="store_true", help="SCRIPT is a module's name")
    run.add_argument("words", metavar="SCRIPT [ARGS...]", nargs=argparse.REMAINDER)
    run.set_defaults(
        work=lambda given: run_script(given.words, is_module=given.is_module, output=given.output)
    )
    summary = "write the files that a journal or an archive asks for"
    own = commands.add_parser("publish", help=summary, description=summary)
    own.add_argument("inputs", metavar="INPUT", nargs="+", help=".mpl files, folders or notebooks")
    own.add_argument("-o", "--output", metavar="FOLDER", required=True, help="the folder to make")
    own.add_argument("--for", dest="target", choices=TARGETS, required=True)
    own.add_argument("--about", metavar="FILE", help="title, captions and more; submission.ini")
    own.add_argument("--strict", action="store_true", help="fail if the checklist finds anything")
    own.add_argument("--force", action="store_true", help="write into a folder that exists")
    _add_budget(own)
    own.set_defaults(work=publish)


def _add_housekeeping(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    """Add the commands that read no recording."""

    def command(
        name: str, work: Callable[[Namespace], None], summary: str
    ) -> argparse.ArgumentParser:
        own = commands.add_parser(name, help=summary, description=summary)
        own.set_defaults(work=work)
        return own

    strip = command("strip", _strip, "remove the recordings from notebooks, and keep the pictures")
    strip.add_argument("notebooks", metavar="NOTEBOOK", nargs="*", help="standard input by default")
    strip.add_argument("-o", "--output", help="the file to write, or -; the notebook by default")
    install = command(
        "install", lambda given: vscode.install(given.command), "add the viewer to an editor"
    )
    install.add_argument("editor", choices=["vscode"])
    install.add_argument(
        "--command", help="the editor's command; code, codium or code-server by default"
    )
    command("doctor", lambda _: doctor.report(), "say which front ends have the viewer")


def mpltracker(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="mpltracker", description="Work with recorded figures.")
    parser.add_argument("--version", action="version", version=VERSION)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(
        name: str, work: Callable[[Namespace], None], summary: str
    ) -> argparse.ArgumentParser:
        own = commands.add_parser(name, help=summary, description=summary)
        own.add_argument("source", metavar="FILE_OR_URL", help="a .mpl file, or an .ipynb notebook")
        if work is not _info:
            own.add_argument("-o", "--output", help="the file to write, or -; several are numbered")
            own.add_argument("--force", action="store_true", help="overwrite files of other names")
        if work in (_info, _export, _render, _script):
            _add_budget(own)
        own.set_defaults(work=work)
        return own

    command("info", _info, "summarise a recording")
    export = command("export", _export, "write each figure's data as a table")
    export.add_argument(
        "--split",
        action="store_true",
        help="write as many tables as each figure needs, into the folder that -o names",
    )
    export.add_argument(
        "--format",
        type=lambda name: name.removeprefix("ascii."),
        choices=sorted(FORMATS),
        help="by the output's extension, else ecsv",
    )
    command("html", _page, "write one interactive page that needs no network")
    render = command("render", _render, "rebuild the figures and write them as pictures")
    render.add_argument(
        "--format", choices=["png", "pdf", "svg"], help="by the output's extension, else png"
    )
    render.add_argument("--dpi", type=float, help="the figure's own by default")
    render.add_argument("--tight", action="store_true", help="crop or widen to what is drawn")
    render.add_argument("--width", help="lay the figure out again at this width, such as 89mm")
    render.add_argument("--height", help="the same for the height; a bare number is in inches")
    render.add_argument("--font-size", type=float, metavar="POINTS", help="for most of the text")
    command("script", _script, "write a program that draws the figures")
    _add_submitting(commands)
    _add_housekeeping(commands)
    options = parser.parse_args(arguments)
    matplotlib.use("agg")
    return _run("mpltracker", lambda: options.work(options))


def mplshow(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="mplshow", description="Show the figures of a .mpl file.")
    either = parser.add_mutually_exclusive_group(required=True)
    either.add_argument("source", metavar="FILE_OR_URL", nargs="?")
    either.add_argument(
        "--register", action="store_true", help="open .mpl files with mplshow (Linux)"
    )
    parser.add_argument("--browser", action="store_true", help="show the interactive page")
    _add_budget(parser)
    options = parser.parse_args(arguments)

    def work() -> None:
        if options.register:
            print(f"Registered {desktop.register()}")
        elif options.browser or not show.has_windows():
            show.show_in_browser(Recording(options.source))
        else:
            _open_windows(options)

    return _run("mplshow", work)
