import json
import re
import subprocess
import sys
from pathlib import Path

import matplotlib.pyplot as plt
import pytest
from figures import record

import mpltracker
from mpltracker._cli import mpltracker as command
from mpltracker._document import MIME_TYPE
from mpltracker._hosts.apps import packed_text


def notebook(recording):
    def output(*keys):
        parts = {"png": {"image/png": "AAAA"}, "ours": recording}
        return {"data": {key: value for each in keys for key, value in parts[each].items()}}

    source = ["é 1.0 ", f'"{MIME_TYPE}": {{}}', MIME_TYPE]
    outputs = [output("ours", "png"), output("png", "ours"), output("png", "ours", "png")]
    widgets = {"state": {"outputs": [output("ours", "png")]}}
    return {"cells": [{"source": source, "outputs": outputs}], "metadata": {"widgets": widgets}}


WITH, WITHOUT = notebook({MIME_TYPE: {"packed": "x\\", "a": [{}]}}), notebook({})


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
@pytest.mark.parametrize(
    "style", [{"indent": 1, "ensure_ascii": False}, {"separators": (",", ":")}]
)
def test_nothing_changes_but_the_recordings(encoding, style):
    before, after = (
        (json.dumps(each, **style) + "\n").replace("\n", "\r\n").encode(encoding)
        for each in (WITH, WITHOUT)
    )
    Path("a.ipynb").write_bytes(before)
    assert command(["strip", "a.ipynb"]) == 0
    assert Path("a.ipynb").read_bytes() == after


def test_another_file_is_left_whole(capsys):
    Path("a.ipynb").write_text(text := json.dumps(WITH)[:-1])
    assert command(["strip", "a.ipynb"]) == 1
    assert Path("a.ipynb").read_text() == text
    assert "a.ipynb is not a Jupyter notebook" in capsys.readouterr().err


def test_it_is_a_git_filter():
    def git(*words):
        program = Path(sys.executable).with_name("mpltracker").as_posix()
        settings = ["-c", f"filter.m.clean='{program}' strip", "-c", "filter.m.required=true"]
        return subprocess.run(["git", *settings, *words], check=True, capture_output=True).stdout

    git("init")
    Path(".gitattributes").write_text("*.ipynb filter=m")
    Path("a.ipynb").write_text(json.dumps(WITH))
    git("add", "a.ipynb")
    assert git("show", ":a.ipynb").decode() == json.dumps(WITHOUT)
    assert Path("a.ipynb").read_text() == json.dumps(WITH)


def test_html_goes_only_if_it_holds_a_recording():
    def with_data(*bundles):
        return json.dumps({"cells": [{"outputs": [{"data": data} for data in bundles]}]})

    ours = {MIME_TYPE: {}, "text/html": ['<mpltracker-figure name="figure">']}
    picture, table = {"image/png": "AAAA"}, {"text/html": "<table>"}
    Path("a.ipynb").write_text(with_data({**picture, **ours}, {**ours, **picture}, table))
    assert command(["strip", "a.ipynb"]) == 0
    assert Path("a.ipynb").read_text() == with_data(picture, picture, table)


def test_a_recording_goes_wherever_a_notebook_holds_one():
    text = record("plt.plot([1, 2], label='secret')")
    fragment = mpltracker.to_html(text, script=False)
    glued = f"application/papermill.record/{MIME_TYPE}"
    outputs = [
        {"data": {glued: json.loads(text), "application/papermill.record/image/png": "AAAA"}},
        {"data": {"application/json": json.loads(text), "text/plain": [repr(text)]}},
        {"data": {"text/html": ["<h1>Before</h1>\n", fragment, "after"]}},
        {"name": "stdout", "text": f"before\n{text}\nafter".splitlines(keepends=True)},
    ]
    states = [{"recording": packed_text(plt.gcf()), "limits": []}, {"value": fragment}]
    before = {"cells": [{"outputs": outputs}], "metadata": {"widgets": states}}
    Path("a.ipynb").write_text(json.dumps(before, indent=1))
    assert command(["strip", "a.ipynb"]) == 0
    after = Path("a.ipynb").read_text()
    assert not any(word in after for word in ("secret", "packed", "calls"))
    glue, _, page, printed = json.loads(after)["cells"][0]["outputs"]
    assert list(glue["data"].values()) == ["AAAA"]
    assert re.fullmatch(r"<h1>Before</h1>\n.*<img .*after", page["data"]["text/html"])
    assert printed["text"] == "before\n\nafter"
