"""Writes a recording as a Python program, as src/script/source.ts does."""

import json
import re
import textwrap
from collections.abc import Sequence

from ..._document.arrays import Array
from ..._document.errors import InputError
from ..._document.exact import without_whole_floats
from ..._document.generated import stored
from ..._document.reader import Recording
from ..._rebuild import guard, legacy, periods, report, sizes
from ..._rebuild.decode import Decoder, subject_reference
from ..._rebuild.run import call_name, used_ids
from ..._record.log.instances import PANDAS_MODULE
from ..._record.rc import COLOR_CODES
from . import slots
from .expressions import Expressions
from .layout import STYLE, Code, between, called, flat, wrapped
from .names import Names

_DAMAGE = (ValueError, LookupError, TypeError, AttributeError, ArithmeticError)


class Script:
    """``data_file`` is the name of the .npz for large arrays; without it, all are written out."""

    def __init__(
        self,
        recording: Recording,
        data_file: str | None = None,
        longest: int = STYLE["longestInline"],
    ) -> None:
        self._recording, self._data_file = recording, data_file
        self._plain = Decoder(recording, without_objects=True)
        self._names = Names()
        self._write = Expressions(recording, self._names, has_file=bool(data_file), longest=longest)
        given = json.dumps([(c["obj"], c["args"], c["kwargs"]) for c in recording.calls])
        self._used = used_ids(recording)
        # A subclass of list has one id for all of it.
        self._indexed = set(re.findall(r'(<id:\w+>)", "path": \[\d', given))
        self._left_out: list[report.LeftOut] = []
        self._period_axes: set[str] = set()
        self.problems: list[str] = []
        self._statements = [self._statement(n, call) for n, call in enumerate(recording.calls)]
        self.problems += report.summary(self._left_out, refusal="was left out")

    @property
    def arrays(self) -> dict[str, Array]:
        """What belongs in the data file."""
        kept = {name for name, _ in self._names.data.values()}
        return {k: v for k, v in self._write.arrays.items() if k.removesuffix("_mask") in kept}

    def lines(self) -> list[str]:
        """Return the calls alone, each on one line."""
        return [flat(code) for statement in self._statements for code in statement]

    def text(self, differences: Sequence[str] = ()) -> str:
        """``differences`` are the known reasons why the calls draw another picture."""
        imports = self._names.imports[:]
        data = [between(f"{name} = ", code) for name, code in self._names.data.values()]
        if self.arrays:
            imports.append("import pathlib")
            data.insert(0, f"data = np.load(pathlib.Path(__file__).with_name({self._data_file!r}))")
        calls: list[Code] = []
        if "import astropy.units" in imports:
            imports.append("import astropy.visualization")
            calls.append("astropy.visualization.quantity_support()")
        for call, statement in zip(self._recording.calls, self._statements, strict=True):
            is_repeatable = re.fullmatch(STYLE["repeatable"], call_name(call))
            if not (is_repeatable and statement == calls[-1:]):
                calls += statement
        parts: list[Sequence[Code]] = [sorted(imports), data, [*calls, "plt.show()"]]
        paragraphs = ["\n".join(line for code in part for line in wrapped(code)) for part in parts]
        heading = _heading([*differences, *self.problems])
        return "\n\n".join(filter(None, [heading, *paragraphs])) + "\n"

    def _statement(self, position: int, call: stored.Call) -> list[Code]:
        lines = self._settings(call["rc"]) if isinstance(call.get("rc"), dict) else []
        name = call_name(call)
        is_idle = name in legacy.WITHOUT_EFFECT and name != "savefig"
        if call["func"] is None or is_idle or periods.sets_converter(call):
            return lines
        try:
            with self._names.undone_on_failure():
                return lines + self._call(call)
        except _DAMAGE as error:
            if report.is_harmless(call, error):
                return lines
            self._left_out.append(left_out := report.LeftOut(position, name, error))
            return [*lines, _comment(f"call {position + 1} ({name}): {left_out.cause}")]

    def _settings(self, settings: dict[str, stored.Value]) -> list[Code]:
        lines: list[Code] = ["plt.rcdefaults()"]
        # matplotlib gives each setting its type.
        for name, value in sorted(without_whole_floats(settings).items()):
            try:
                guard.setting_name(name)
                slots.check_setting(name, value, self._recording.array)
                code = self._write.value(value)
                if name == "image.cmap" and not isinstance(value, str):
                    # rcParams hold a colormap by its name.
                    lines.append(
                        called("plt.colormaps.register", code, "name='recorded'", "force=True")
                    )
                    code = "'recorded'"
                lines.append(between(f"{self._setting(name)} = ", code))
            except _DAMAGE as error:
                self.problems.append(f"The setting {name!r} was left out: {error}.")
                lines.append(_comment(f"a setting: {error}"))
        return lines

    def _setting(self, name: str) -> str:
        if name not in COLOR_CODES:
            return f"plt.rcParams[{name!r}]"
        colors = self._names.qualified("matplotlib.colors", "get_named_colors_mapping()")
        return f"{colors}[{COLOR_CODES[name]!r}]"

    def _call(self, call: stored.Call) -> list[Code]:
        name, args, kwargs = legacy.updated(call_name(call), call["args"], call["kwargs"])
        subject = None if call["obj"] is None else subject_reference(call["obj"])
        if subject is None:
            owner, head = "plt", self._function(call["func"], name)
        else:
            guard.method_name(name)
            owner = self._write.subject(subject)
            head = f"{owner}.{name}"
        slots.check_call(name, args, kwargs, self._recording.array)
        items = [self._argument(name, position, value) for position, value in enumerate(args)]
        items += self._write.keywords(kwargs.items())
        self._check_sizes(name, args, kwargs, is_pyplot=head == f"plt.{name}")
        code: Code = called(head, *items)
        if name == "__getitem__":
            code = f"{owner}[{flat(items[0])}]"
        elif name == "__setitem__":
            return [between(f"{owner}[{flat(items[0])}] = ", items[1])]
        self._names.note_results(name, subject, call["returns"])
        lines = [between(self._assignment(owner, name, call["returns"]), code)]
        frequency = periods.frequency_set_by(name, args)
        return lines + self._period_axis(owner, frequency) if frequency else lines

    def _period_axis(self, axis: str, frequency: str) -> list[Code]:
        """Set an axis' frequency and converter, which pandas does without a recorded call."""
        converter = self._names.qualified(PANDAS_MODULE, "PeriodConverter()")
        is_old = re.match(r"3\.[89]\.", str(self._recording.document.get("matplotlib")))
        setting = (
            f"{axis}.converter = {converter}" if is_old else f"{axis}.set_converter({converter})"
        )
        is_set = axis in self._period_axes
        self._period_axes.add(axis)
        return [f"{axis}.freq = {frequency!r}", *([] if is_set else [setting])]

    def _function(self, func: str | stored.CallFunc | None, name: str) -> str:
        if isinstance(func, dict):
            module, name = guard.class_name(func["__module__"], name)
            return str(STYLE["shortcuts"].get(name) or self._names.qualified(module, name))
        guard.function_name(name)
        module, _, name = name.rpartition(".")
        return self._names.qualified(module, name) if module else f"plt.{name}"

    def _argument(self, name: str, position: int, value: stored.Value) -> Code:
        if (name, position) == ("setp", 0) and isinstance(value, dict) and value["$"] == "ref":
            return self._write.subject(value)
        return self._write.value(value, name.removeprefix("set_") if name[:4] == "set_" else "")

    def _check_sizes(
        self,
        name: str,
        args: list[stored.Value],
        kwargs: dict[str, stored.Value],
        *,
        is_pyplot: bool,
    ) -> None:
        plain = {key: self._plain.value(value) for key, value in kwargs.items()}
        callee = guard.function(name) if is_pyplot and name.islower() else None
        sizes.check_sizes(name, self._plain.value(args), plain, callee)

    def _assignment(self, owner: str, function: str, ids: list[str]) -> str:
        results = self._names.results
        if not all(isinstance(each, str) for each in ids):
            raise InputError("its ids are not text")
        if not any(each in self._used and each not in results for each in ids):
            return ""
        rules = (r for r in STYLE["stems"] if re.fullmatch(r["calls"], f"{owner}.{function}"))
        stems = next(rules, {"names": [re.sub(r"^.*\.|^([gs]et|add)_", "", function)]})["names"]
        targets = []
        for index, each in enumerate(ids):
            is_new = each in self._used and each not in results
            if is_new:
                results[each] = self._names.fresh(stems[min(index, len(stems) - 1)])
            targets.append(results[each] if is_new else "_")
        is_lone = len(ids) == 1 and ids[0] not in self._indexed
        is_list = is_lone and re.fullmatch(STYLE["returnsList"], function)
        return f"({targets[0]},) = " if is_list else f"{', '.join(targets)} = "


def _heading(differences: list[str]) -> str:
    lines = ["# The picture may differ from the recorded one:"] if differences else []
    for text in dict.fromkeys(differences):
        # A line break in a recording's text must not end the comment.
        words = "".join(c if c.isprintable() else " " for c in text)
        lines += textwrap.wrap(
            words, STYLE["width"], initial_indent="# - ", subsequent_indent="#   "
        )
    return "\n".join(lines)


def _comment(text: str) -> str:
    return f"# Left out: {text!r}".replace("'", "").replace('"', "") + "."
