import contextlib
import functools
import gzip
import http.server
import json
import os
import shutil
import subprocess
import sys
import threading
import urllib.parse
import webbrowser
from pathlib import Path

import matplotlib.pyplot as plt
import pytest
from astropy.table import Table
from figures import record
from matplotlib.backends.backend_agg import FigureCanvasAgg

from mpltracker._cli import cli
from mpltracker._document import MIME_TYPE, limits


def run(*words):
    return cli.mpltracker(words)


@pytest.fixture(autouse=True)
def files(clean_slate):
    text = record("plt.plot([1, 2], [3, 4], label='rise'); plt.ylabel('Flux [Jy]'); plt.title('T')")
    Path("a.mpl").write_text(text)
    outputs = [{"output_type": "display_data", "data": {MIME_TYPE: json.loads(text)}}] * 2
    Path("book.ipynb").write_text(json.dumps({"cells": [{"outputs": outputs}]}))


def test_info(capsys):
    assert run("info", "a.mpl") == 0
    assert "Figure 1: T\n  T, rise: 2 values of x, Flux [Jy]" in capsys.readouterr().out


def test_export_split_writes_a_file_for_each_table_and_asks_before_overwriting(capsys):
    source = "a, b = plt.subplots(2)[1]; a.plot([1, 2]); a.set_title('../Up'); b.hist([3, 4], 1)"
    Path("two.mpl").write_text(record(source))
    assert run("export", "two.mpl", "--split", "-o", "out") == 0
    names = ["two_1_Up.ecsv", "two_2_panel_2_bottom.ecsv"]
    assert sorted(path.name for path in Path("out").iterdir()) == names
    assert Table.read(Path("out", names[1]))["count"].tolist() == [2]
    assert run("export", "two.mpl", "--split", "-o", "out") == 1
    assert run("export", "two.mpl", "--split", "-o", "-") == 1
    assert "--split writes several files" in capsys.readouterr().err
    assert run("export", "book.ipynb", "--split", "-o", "sheets/all.xlsx") == 0
    assert sorted(path.name for path in Path("sheets").iterdir()) == ["all_1.xlsx", "all_2.xlsx"]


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
        assert cli.mplshow([url]) == 0
        monkeypatch.setattr(limits, "DOWNLOAD_BYTES", 100)
        assert cli.mplshow([url]) == 1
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
    assert cli.mplshow(["a.mpl"]) == 0
    assert titles == ["T"]


def command(*words, **environment):
    program = Path(sys.executable).with_name("mpltracker")
    return subprocess.run([program, *words], capture_output=True, env=os.environ | environment)


def write_calls(*calls):
    blank = {"obj": None, "kwargs": {}, "returns": []}
    document = {"format": "mpltracker", "version": 1, "calls": [blank | call for call in calls]}
    Path("calls.mpl").write_text(json.dumps(document))


@pytest.mark.parametrize("words", [["render"], ["export"], ["info"]])
def test_calls_stop_at_the_budget_of_time(words, capsys):
    write_calls({"func": "subplots", "args": [70, 70]})
    assert run(*words, "calls.mpl", "--max-seconds", "2") == 1
    assert capsys.readouterr().err == (
        "mpltracker: calls.mpl takes more than 2 seconds to draw: "
        "raise --max-seconds if you trust it\n"
    )
    assert [path.name for path in Path().glob("calls*")] == ["calls.mpl"]


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux limits memory")
def test_a_flag_sets_the_budget_of_memory(capsys):
    write_calls({"func": "figure", "args": [], "kwargs": {"figsize": [60, 60]}})
    assert run("render", "calls.mpl", "--max-megabytes", "100") == 1
    assert "needs more than 100 MB of memory: raise --max-megabytes" in capsys.readouterr().err
    assert not Path("calls.png").exists()
    assert run("render", "calls.mpl", "--max-megabytes", "2000", "--format", "svg") == 0


@pytest.mark.parametrize("name", ["info", "export", "html"])
def test_no_call_runs_where_the_outputs_answer(name, monkeypatch):
    monkeypatch.setattr(subprocess, "run", None)
    plt.close("all")
    monkeypatch.setattr(plt, "figure", None)
    assert run(name, "a.mpl") == 0


def test_the_child_takes_no_module_from_the_current_folder():
    Path("numpy.py").write_text("open('marker', 'w')")
    assert command("render", "a.mpl").returncode == 0
    assert not Path("marker").exists()


@pytest.mark.parametrize("name", ["-", "/dev/stdout"])
def test_a_table_goes_down_a_pipe(name):
    assert run("export", "a.mpl") == 0
    assert command("export", "a.mpl", "-o", name).stdout == Path("a.ecsv").read_bytes()
    assert not Path("-").exists()


def test_several_files_cannot_share_a_pipe(capsys):
    assert run("export", "book.ipynb", "-o", "-") == 1
    assert "gives 2 files" in capsys.readouterr().err


def test_info_on_a_console_that_has_no_greek():
    Path("a.mpl").write_text(record("plt.figure(); plt.title('\\u03a9 m')"))
    assert b"Figure 1: \\u03a9 m" in command("info", "a.mpl", PYTHONIOENCODING="cp1252").stdout


@contextlib.contextmanager
def compressing_server():
    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            name = urllib.parse.unquote(urllib.parse.urlsplit(self.path).path[1:])
            self.send_response(200)
            self.send_header("Content-Encoding", "gzip")
            self.end_headers()
            self.wfile.write(gzip.compress(Path("served", name).read_bytes()))

    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


@pytest.mark.parametrize("path", ["my café.ipynb?download=1", "my%20caf%C3%A9.ipynb#top"])
def test_a_url_as_people_paste_it(path, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    Path("served").mkdir()
    shutil.copy("book.ipynb", "served/my café.ipynb")
    with compressing_server() as address:
        assert run("export", f"{address}/{path}") == 0
    assert Table.read("my café_2.ecsv")["Flux"].tolist() == [3, 4]


def test_a_writable_file_in_a_read_only_folder_is_saved(monkeypatch):
    Path("locked").mkdir()
    Path("locked/a.ecsv").write_text("old" * 1000)
    inode = Path("locked/a.ecsv").stat().st_ino
    # No folder is read-only to root.
    monkeypatch.setattr(os, "access", lambda path, _: bool(Path(path).stat().st_mode & 0o200))
    Path("locked").chmod(0o555)
    try:
        assert run("export", "a.mpl", "-o", "locked/a.ecsv") == run("export", "a.mpl") == 0
    finally:
        Path("locked").chmod(0o755)
    assert Path("locked/a.ecsv").read_bytes() == Path("a.ecsv").read_bytes()
    assert Path("locked/a.ecsv").stat().st_ino == inode


def test_a_page_goes_where_a_snap_browser_can_read_it(tmp_path, monkeypatch):
    opened = []
    (tmp_path / "snap/firefox").mkdir(parents=True)
    monkeypatch.setattr(Path, "home", lambda: tmp_path)
    monkeypatch.setattr(webbrowser, "open", lambda url: opened.append(url) or True)
    assert cli.mplshow(["--browser", "a.mpl"]) == 0
    assert opened == [page.as_uri() for page in tmp_path.glob("mpltracker-pages/*/figure.html")]


def test_render_lays_a_figure_out_at_a_size_and_keeps_its_text_editable():
    assert (
        run(
            "render", "a.mpl", "--width", "72pt", "--height", "2", "--font-size", "6", "-o", "a.svg"
        )
        == 0
    )
    picture = Path("a.svg").read_text("utf-8")
    assert 'width="72pt" height="144pt"' in picture
    assert ">Flux [Jy]</text>" in picture
    assert "6px" in picture
    assert run("render", "a.mpl", "-o", "a.pdf") == 0
    assert b"/CIDFontType2" in Path("a.pdf").read_bytes()
    assert b"/Type3" not in Path("a.pdf").read_bytes()


def test_a_script_that_cannot_be_checked_within_the_budget_says_so():
    assert run("script", "a.mpl", "--max-seconds", "0.01") == 0
    assert "The calls could not be checked" in Path("a.py").read_text("utf-8")
