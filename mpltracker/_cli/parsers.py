"""The arguments of each command. The manual's page of commands is made from these parsers."""

import argparse
import contextlib
import math
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from typing import TypeAlias

from .._export.recording.document import VERSION
from .._export.tables.formats import FORMATS
from . import budget, commands, doctor, vscode
from .publish import TARGETS, publish
from .run import run_script

_Commands: TypeAlias = "argparse._SubParsersAction[ArgumentParser]"

#: The system's timers accept no larger number.
_LARGEST_AMOUNT = 200_000


def mpltracker_parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="mpltracker", description="Record matplotlib figures, and work with the recordings."
    )
    parser.add_argument("--version", action="version", version=VERSION)
    group = parser.add_subparsers(required=True, metavar="COMMAND")
    _add_run(group)
    _add_publish(group)
    _add_info(group)
    _add_export(group)
    _add_html(group)
    _add_render(group)
    _add_script(group)
    _add_strip(group)
    _add_install(group)
    summary = "Report which programs have the viewer, and how to install it in the others."
    _command(group, "doctor", lambda _: doctor.report(), summary)
    return parser


def mplshow_parser() -> ArgumentParser:
    parser = ArgumentParser(prog="mplshow", description="Show the figures of a .mpl file.")
    either = parser.add_mutually_exclusive_group(required=True)
    either.add_argument("source", metavar="FILE_OR_URL", nargs="?", help="The .mpl file to show.")
    either.add_argument(
        "--register",
        action="store_true",
        help="Make mplshow the program that opens .mpl files on a Linux desktop.",
    )
    parser.add_argument(
        "--browser",
        action="store_true",
        help="Show the interactive viewer in a browser, instead of matplotlib's windows.",
    )
    _add_budget(parser)
    return parser


def _add_run(group: _Commands) -> None:
    def work(given: Namespace) -> int:
        return run_script(given.words, is_module=given.is_module, output=given.output)

    summary = "Run an unchanged script, and write NAME.mpl beside each picture that it saves."
    add = _command(group, "run", work, summary).add_argument
    add("-o", "--output", metavar="FOLDER", help="Write all the recordings into this folder.")
    add("-m", dest="is_module", action="store_true", help="Run a module, as python -m does.")
    add(
        "words",
        metavar="SCRIPT [ARGS...]",
        nargs=argparse.REMAINDER,
        help="The script, followed by its own arguments.",
    )


def _add_publish(group: _Commands) -> None:
    summary = "Write the data files that a journal or an archive asks for."
    parser = _command(group, "publish", publish, summary)
    add = parser.add_argument
    add("inputs", metavar="INPUT", nargs="+", help="A .mpl file, a notebook, or a folder of them.")
    add("-o", "--output", metavar="FOLDER", required=True, help="The folder to create.")
    add("--for", dest="target", choices=TARGETS, required=True, help="The kind of submission.")
    add(
        "--about",
        metavar="FILE",
        help="The file with the title, authors and captions. The default is submission.ini.",
    )
    add("--strict", action="store_true", help="Write nothing if the checklist finds a problem.")
    add("--force", action="store_true", help="Write into a folder that already exists.")
    _add_budget(parser)


def _add_info(group: _Commands) -> None:
    parser = _command(group, "info", commands.info, "List a recording's calls, figures and series.")
    _add_source(parser)
    _add_budget(parser)


def _add_export(group: _Commands) -> None:
    parser = _converter(group, "export", commands.export, "Write each figure's data as a table.")
    parser.add_argument(
        "--split",
        action="store_true",
        help="Write each figure's separate tables into the folder that -o names, instead of one "
        "combined table.",
    )
    parser.add_argument(
        "--format",
        type=lambda name: name.removeprefix("ascii."),
        choices=sorted(FORMATS),
        help="By default, the output's extension chooses the format. Without one, it is ecsv.",
    )
    _add_budget(parser)


def _add_html(group: _Commands) -> None:
    summary = "Write a web page with the interactive figures. It works without a network."
    _converter(group, "html", commands.write_page, summary)


def _add_render(group: _Commands) -> None:
    summary = "Draw the figures again with matplotlib, and save them as pictures."
    parser = _converter(group, "render", commands.render, summary)
    add = parser.add_argument
    add(
        "--format",
        choices=["png", "pdf", "svg"],
        help="By default, the output's extension chooses the format. Without one, it is png.",
    )
    add("--dpi", type=float, help="The resolution. By default, the figure keeps its own.")
    add("--tight", action="store_true", help="Crop or widen the picture to fit what is drawn.")
    add("--width", help="Lay the figure out again at this width, such as 89mm, or 3.5 for inches.")
    add("--height", help="Lay the figure out again at this height.")
    add("--font-size", type=float, metavar="POINTS", help="The new size of most of the text.")
    _add_budget(parser)


def _add_script(group: _Commands) -> None:
    summary = "Write a matplotlib script that draws the figures."
    _add_budget(_converter(group, "script", commands.write_script, summary))


def _add_strip(group: _Commands) -> None:
    summary = "Remove the recordings from notebooks, and keep the pictures."
    add = _command(group, "strip", commands.strip, summary).add_argument
    add(
        "notebooks",
        metavar="NOTEBOOK",
        nargs="*",
        help="A notebook to change. With - or no name, the command reads standard input.",
    )
    add(
        "-o",
        "--output",
        help="Write the result to this file, or with - to standard output, and leave the notebook "
        "as it is.",
    )


def _add_install(group: _Commands) -> None:
    summary = "Install the viewer in an editor."
    add = _command(
        group, "install", lambda given: vscode.install(given.command), summary
    ).add_argument
    add("editor", choices=["vscode"], help="The editor.")
    add(
        "--command",
        help="The command that starts the editor. By default, it is the first of "
        f"{', '.join(vscode.EDITORS)} that is installed.",
    )


def _command(
    group: _Commands, name: str, work: Callable[[Namespace], int | None], summary: str
) -> ArgumentParser:
    parser = group.add_parser(name, help=summary, description=summary)
    parser.set_defaults(work=work)
    return parser


def _converter(
    group: _Commands, name: str, work: Callable[[Namespace], None], summary: str
) -> ArgumentParser:
    """Add a command that reads recordings and writes files."""
    parser = _command(group, name, work, summary)
    _add_source(parser)
    parser.add_argument(
        "-o",
        "--output",
        help="The file to write, or - for standard output. Several files are numbered.",
    )
    parser.add_argument(
        "--force", action="store_true", help="Also overwrite files that -o does not name."
    )
    return parser


def _add_source(parser: ArgumentParser) -> None:
    parser.add_argument("source", metavar="FILE_OR_URL", help="A .mpl file or an .ipynb notebook.")


def _add_budget(parser: ArgumentParser) -> None:
    for unit, resource, usual, growth in (
        ("seconds", "time", budget.SECONDS, budget.SECONDS_PER_MEGABYTE),
        ("megabytes", "memory", budget.MEGABYTES, budget.MEGABYTES_PER_MEGABYTE),
    ):
        summary = (
            f"The most {resource} that a recording's calls may use. The default is {usual}, plus "
            f"{growth} for each MB of the recording."
        )
        parser.add_argument(f"--max-{unit}", type=_amount, metavar="N", help=summary)


def _amount(text: str) -> float:
    with contextlib.suppress(ValueError):
        if 0 < float(text) < math.inf:
            return min(float(text), _LARGEST_AMOUNT)
    raise argparse.ArgumentTypeError(f"{text!r} is not a number above 0")
