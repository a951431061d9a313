"""``mpltracker publish`` turns recordings into the files for a journal or an archive."""

import contextlib
import functools
import re
from argparse import Namespace
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from .._api.data import script_files, warn
from .._document.errors import InputError
from .._document.files import write_atomically
from .._document.reader import Recording
from .._export.submission import digits
from .._export.submission.aas import aas_files
from .._export.submission.about import About, described, read_about, template
from .._export.submission.checklist import findings
from .._export.submission.figures import SubmittedFigure, file_namer, submitted_figure
from .._export.submission.readme import Described, readme
from .._export.submission.source_data import source_data
from .._export.tables.delimited import ecsv_text
from .._export.tables.figures import figure_data
from .._hosts.index_page import index_page, index_section
from . import budget
from .inputs import recordings_in
from .messages import tell
from .staging import CHECKSUMS, Draft, drafting

_ABOUT = "submission.ini"
_CHECKSUMS = Described(CHECKSUMS, f'The checksum of every file, for "sha256sum -c {CHECKSUMS}".')
_PDF: budget.Saving = {"format": "pdf", "bbox_inches": "tight", "metadata": {"CreationDate": None}}


@dataclass(frozen=True)
class _Input:
    """One recording. It nearly always has one figure, of the same name."""

    name: str
    source: str
    recording: Recording
    budget: budget.Budget
    figures: list[SubmittedFigure]


_Listed = tuple[SubmittedFigure, list[Described]]


def publish(options: Namespace) -> None:
    folder = Path(options.output)
    if folder.exists() and not (options.force and folder.is_dir()):
        advice = "add --force to write into it" if folder.is_dir() else "it is not a folder"
        raise InputError(f"{folder} exists: {advice}")
    inputs = list(_read(_sources(options.inputs, folder), options))
    about = _about(options.about, [figure for each in inputs for figure in each.figures])
    inputs = [replace(i, figures=[described(f, about) for f in i.figures]) for i in inputs]
    figures = [figure for each in inputs for figure in each.figures]
    if _report(figures, options.about or _ABOUT) and options.strict:
        raise InputError("the checklist found problems, so --strict writes nothing")
    if options.target != "archive" and not any(figure.tables for figure in figures):
        raise InputError("none of the figures has data to export")
    with drafting(folder) as draft:
        TARGETS[options.target](draft, inputs, about)
    print(folder)


def _sources(given: list[str], output: Path) -> list[Path]:
    found: dict[Path, Path] = {}
    for path in map(Path, given):
        if re.match("https?:", str(path), re.IGNORECASE):
            raise InputError(f"{path} is a URL: download the file first")
        own = _files_in(path, output) if path.is_dir() else [path]
        if not own:
            raise InputError(f"{path} holds no .mpl file and no notebook with a recording")
        for each in own:
            if output.resolve() in each.resolve().parents:
                raise InputError(f"{each} lies in the output folder, and could be replaced there")
            found.setdefault(each.resolve(), each)
    return list(found.values())


def _files_in(folder: Path, output: Path) -> list[Path]:
    """Return them in natural order, with figure 10 after figure 9."""

    def is_wanted(path: Path) -> bool:
        is_hidden = any(part.startswith(".") for part in path.relative_to(folder).parts)
        if is_hidden or not path.is_file() or output.resolve() in path.resolve().parents:
            return False
        # An archive that was written earlier holds copies of the recordings.
        if (
            path.parent != folder != path.parent.parent
            and (path.parent.parent / CHECKSUMS).exists()
        ):
            return False
        suffix = path.suffix.lower()
        return suffix == ".mpl" or (suffix == ".ipynb" and b"vnd.mpltracker" in path.read_bytes())

    def natural(path: Path) -> str:
        return re.sub(r"\d+", lambda number: number[0].zfill(20), path.as_posix())

    return sorted(filter(is_wanted, folder.rglob("*")), key=natural)


@contextlib.contextmanager
def _blaming(source: str) -> Iterator[None]:
    try:
        yield
    except (InputError, ValueError, RuntimeError) as error:
        raise InputError(error if source in str(error) else f"{source}: {error}") from None


def _read(sources: list[Path], options: Namespace) -> Iterator[_Input]:
    unique = file_namer()
    for number, path in enumerate(sources, 1):
        tell(f"reading {number} of {len(sources)}: {path}")
        with _blaming(str(path)):
            recordings = recordings_in(str(path))
            for index, recording in enumerate(recordings, 1):
                name = unique(f"{path.stem}_{index}" if len(recordings) > 1 else path.stem)
                yield _input(name, str(path), recording, options, unique)


def _input(
    name: str, source: str, recording: Recording, options: Namespace, unique: Callable[[str], str]
) -> _Input:
    allowed = budget.Budget.of(recording, options.max_seconds, options.max_megabytes)
    found = figure_data(recording, lambda calls: budget.drawn(calls, allowed))
    if not found:
        raise InputError("it draws no figure")
    names = [unique(f"{name}_{n + 1}") for n in range(len(found))] if len(found) > 1 else [name]
    with recording.reading():
        figures = [submitted_figure(n, source, data) for n, data in zip(names, found, strict=True)]
    return _Input(name, source, recording, allowed, figures)


def _about(given: str | None, figures: list[SubmittedFigure]) -> About:
    path = Path(given or _ABOUT)
    if not path.exists():
        try:
            write_atomically(path, template(figures).encode())
            tell(f"wrote the template {path}, for the title, the authors and the captions")
        except OSError as error:
            warn(f"The template {path} is not written: {error.strerror}.")
        return About()
    about, names = read_about(path), {figure.name for figure in figures}
    unused = [
        name for name, own in about.figures.items() if name not in names and any(own.values())
    ]
    if unused:
        warn(f"{path} describes figures that are not among the inputs: {', '.join(unused)}.")
    return about


def _report(figures: list[SubmittedFigure], about_file: str) -> bool:
    """Print the checklist, and return whether it has any entries."""
    found = {figure.name: texts for figure in figures if (texts := findings(figure))}
    for name, texts in found.items():
        tell(f"a data editor may send back {name}:", *texts)
    if found:
        tell(f"correct the figures' labels, or describe their columns in {about_file}")
    else:
        tell("the checklist found nothing")
    return bool(found)


def _each(inputs: list[_Input]) -> Iterator[_Input]:
    for number, each in enumerate(inputs, 1):
        tell(f"writing {number} of {len(inputs)}: {each.name}")
        yield each


def _archive(draft: Draft, inputs: list[_Input], about: About) -> None:
    listed, sections = [], []
    for each in _each(inputs):
        with _blaming(each.source):
            own = _archived(draft, each)
            sections.append(index_section(each.name, each.recording, own))
        listed += own
    draft.write("index.html", index_page(about, sections).encode())
    page = Described("index.html", "Shows the figures in a browser, where you can zoom them.")
    introduction = [
        "The tables hold the values that were plotted, with every digit. They are ECSV: values "
        'separated by commas, below a header of lines that start with "#". Any program for CSV '
        "reads them if it skips those lines, and astropy and TOPCAT also read the units."
    ]
    draft.write("README.txt", readme(about, introduction, [page, _CHECKSUMS], listed).encode())
    draft.write_checksums()


def _archived(draft: Draft, each: _Input) -> list[_Listed]:
    def written(name: str, content: bytes, text: str) -> Described:
        draft.write(f"{each.name}/{name}", content)
        return Described(f"{each.name}/{name}", text)

    pictures, problems = budget.pictures(each.recording, each.budget, _PDF)
    if len(pictures) != len(each.figures):
        raise InputError(f"its calls draw {len(pictures)} of its {len(each.figures)} figures")
    listed = []
    for figure, picture in zip(each.figures, pictures, strict=True):
        files = [written(f"{figure.name}.pdf", picture, "The figure, drawn from its recording.")]
        for own in figure.tables:
            text, content = f"The table “{own.name}”.", ecsv_text(own.table).encode()
            files.append(replace(written(f"{own.stem}.ecsv", content, text), table=own.table))
        listed.append((figure, files))
    files.append(
        written(f"{each.name}.mpl", each.recording.text.encode(), "The recording, for mpltracker.")
    )
    check = functools.partial(budget.checked, budget=each.budget)
    program, more = script_files(each.recording, f"{each.name}.py", check)
    for name, content in program.items():
        is_code = name.endswith(".py")
        text = "A program that draws it with matplotlib." if is_code else "That program's arrays."
        files.append(written(name, content, text))
    for problem in dict.fromkeys([*problems, *more]):
        warn(f"{each.source}: {problem}")
    return listed


def _aas(draft: Draft, inputs: list[_Input], about: About) -> None:
    listed = []
    for each in _each(inputs):
        for figure in each.figures:
            with _blaming(each.source):
                files = list(aas_files(figure, about))
                for file, content in files:
                    draft.write(file.path, content)
            listed.append((figure, [file for file, _ in files]))
    introduction = ["The .txt files are machine-readable tables of the AAS journals.", digits.RULE]
    draft.write("README.txt", readme(about, introduction, [_CHECKSUMS], listed).encode())
    draft.write_checksums()


def _source_data(draft: Draft, inputs: list[_Input], _about: About) -> None:
    tell("writing the workbook")
    files, problems = source_data([figure for each in inputs for figure in each.figures])
    for name, content in files.items():
        draft.write(name, content)
    for problem in problems:
        warn(problem)


TARGETS = {"archive": _archive, "aas": _aas, "source-data": _source_data}
