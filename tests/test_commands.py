import functools
import http.server
import json
import shutil
import subprocess
import sys
import threading
import webbrowser
from pathlib import Path

import matplotlib.pyplot as plt
import pytest
from astropy.table import Table
from figures import record
from matplotlib.backends.backend_agg import FigureCanvasAgg

from mpltracker import _commands
from mpltracker._document import MIME_TYPE, limits


def run(*words):
    return _commands.mpltracker(words)


@pytest.fixture(autouse=True)
def files(clean_slate):
    text = record("plt.plot([1, 2], [3, 4], label='rise'); plt.ylabel('Flux [Jy]'); plt.title('T')")
    Path("a.mpl").write_text(text)
    outputs = [{"output_type": "display_data", "data": {MIME_TYPE: json.loads(text)}}] * 2
    Path("book.ipynb").write_text(json.dumps({"cells": [{"outputs": outputs}]}))


def test_info(capsys):
    assert run("info", "a.mpl") == 0
    assert "Figure 1: T\n  T, rise: 2 values of x, Flux [Jy]" in capsys.readouterr().out


def test_export_numbers_a_notebooks_figures_and_asks_before_overwriting(capsys):
    assert run("export", "book.ipynb") == 0
    assert Table.read("book_2.ecsv")["Flux"].tolist() == [3, 4]
    assert run("export", "book.ipynb") == 1
    assert "add --force" in capsys.readouterr().err
    assert run("export", "book.ipynb", "--force") == 0


@pytest.mark.parametrize(
    ("name", "start"), [("b.png", b"\x89PNG"), ("b.pdf", b"%PDF"), ("b.svg", b"<?xml")]
)
def test_render(name, start):
    assert run("render", "a.mpl", "-o", name) == 0
    assert Path(name).read_bytes().startswith(start)


def test_script():
    assert run("script", "a.mpl") == 0
    assert "plt.plot([1, 2], [3, 4], label='rise')" in Path("a.py").read_text()


def test_a_notebooks_page_has_the_library_once():
    assert run("html", "book.ipynb") == run("html", "a.mpl") == 0
    sizes = [Path(name).stat().st_size for name in ("book.html", "a.html", "a.mpl")]
    assert sizes[2] < sizes[0] - sizes[1] < 2 * sizes[2]


@pytest.mark.parametrize("words", [["mpltracker", "info"], ["mplshow"]])
def test_a_fault_is_one_line_and_a_status(words):
    Path("empty.mpl").touch()
    program = Path(sys.executable).with_name(words[0])
    done = subprocess.run([program, *words[1:], "empty.mpl"], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (1, f"{words[0]}: empty.mpl is empty\n")


def test_mplshow_downloads_within_a_limit_and_falls_back_on_the_browser(monkeypatch, capsys):
    opened = []
    monkeypatch.setattr(webbrowser, "open", lambda url: opened.append(url) or True)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=str(Path.cwd()))
    with http.server.HTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        url = f"http://127.0.0.1:{server.server_port}/a.mpl"
        assert _commands.mplshow([url]) == 0
        monkeypatch.setattr(limits, "DOWNLOAD_BYTES", 100)
        assert _commands.mplshow([url]) == 1
        server.shutdown()
    assert "larger than" in capsys.readouterr().err
    assert [url.rpartition("/")[2] for url in opened] == ["figure.html"]


@pytest.mark.skipif(sys.platform != "linux", reason="for Linux desktops")
def test_register_makes_mplshow_the_opener(tmp_path, monkeypatch):
    if not (shutil.which("xdg-mime") and shutil.which("update-mime-database")):
        pytest.skip("needs xdg-utils and shared-mime-info")
    for name in ("HOME", "XDG_DATA_HOME", "XDG_CONFIG_HOME"):
        monkeypatch.setenv(name, str(tmp_path))
    subprocess.run([Path(sys.executable).with_name("mplshow"), "--register"], check=True)
    answer = subprocess.check_output(["xdg-mime", "query", "default", MIME_TYPE], text=True)
    assert answer.strip() == "mplshow.desktop"
    assert f"{MIME_TYPE}:*.mpl" in (tmp_path / "mime/globs").read_text()


def test_mplshow_opens_windows_where_there_is_a_toolkit(monkeypatch):
    titles = []
    plt.close("all")
    monkeypatch.setattr(FigureCanvasAgg, "required_interactive_framework", "headless")
    monkeypatch.setattr(webbrowser, "open", None)
    monkeypatch.setattr(plt, "show", lambda: titles.append(plt.gca().get_title()))
    assert _commands.mplshow(["a.mpl"]) == 0
    assert titles == ["T"]
