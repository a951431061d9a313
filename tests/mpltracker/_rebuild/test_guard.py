"""A recording is data: it cannot make Python touch a file, a process or a socket."""

import ast
import json
import random
import sys
import warnings
from pathlib import Path

import matplotlib.pyplot as plt
import pytest
from figures import differing, pixels, record

import mpltracker

MARK = "planted"
_events = None


def _audit(event, arguments):
    starts = event.startswith(("subprocess.", "socket.", "os.system", "os.exec", "os.posix_spawn"))
    if _events is not None and (
        starts or (event in ("open", "import") and MARK in str(arguments[0]))
    ):
        _events.append(event)


sys.addaudithook(_audit)


def call(func, *args, obj=None, **kwargs):
    return {"obj": obj, "func": func, "args": list(args), "kwargs": kwargs, "returns": []}


def document(last):
    start = {**call("subplots"), "returns": ["<id:1>", "<id:2>"]}
    text = {**call("title", "kept"), "returns": ["<id:3>"]}
    return {"format": "mpltracker", "version": 1, "calls": [start, text, last], "arrays": []}


def ref(number, *path):
    return {"$": "ref", "id": f"<id:{number}>", "path": list(path)}


def mapping(**entries):
    return {"$": "dict", "entries": [list(entry) for entry in entries.items()]}


MANY = {"$": "object", "type": "range", "fields": {"start": 0, "stop": 10**7, "step": 1}}
REACHING = [
    call("savefig", f"{MARK}.png"),
    call("savefig", f"{MARK}.png", obj="<id:1>"),
    call("imread", f"{MARK}.png"),
    call("switch_backend", f"module://{MARK}"),
    call("style.use", f"{MARK}.mplstyle"),
    call("rc", "text", usetex=True),
    call({"__module__": "pathlib", "__class__": "Path"}, MARK),
    call({"__module__": MARK, "__class__": "Line2D"}),
    call("print_png", f"{MARK}.png", obj=ref(1, "canvas")),
    call("set_title", ref(2, "__class__"), obj="<id:2>"),
    call("xlabel", "x", usetex=True),
    call("xlabel", "x", mapping(usetex=True)),
    call("set", obj="<id:3>", usetex=True),
    call("set_usetex", True, obj="<id:3>"),
    call("setp", ref(3), "usetex", True),
    call("xlabel", "x", font=f"sans:file={MARK}.ttf"),
    call("xlabel", "x", fontproperties=mapping(fname=f"{MARK}.ttf")),
    call("set_major_formatter", "{x.__class__}", obj=ref(2, "xaxis")),
    call("set_prop_cycle", "cycler(color='r')", obj="<id:2>"),
    call("xaxis_date", f"/{MARK}", obj="<id:2>"),
    call("text", 0, 0, "x", {"$": "column", "values": [True], "index": ["usetex"]}, obj="<id:2>"),
    call("update", {"$": "column", "values": [True], "index": ["usetex"]}, obj="<id:3>"),
    call("legend", ["a"], prop=mapping(fname=f"{MARK}.ttf")),
    call("legend", ["a"], title="t", title_fontproperties=f":file={MARK}.ttf"),
    call("set_fontproperties", f":file={MARK}.ttf", obj="<id:3>"),
    call("axis_date", f"/{MARK}%", obj=ref(2, "xaxis")),
    call("xaxis_date", f"Europe/../../../../{MARK}", obj="<id:2>"),
    call({"__module__": "matplotlib.dates", "__class__": "DayLocator"}, None, 1, f"/{MARK}"),
    call({"__module__": "matplotlib.ticker", "__class__": "StrMethodFormatter"}, "{pos.real}"),
    call("pie", [1, 2], autopct="{0.__class__}"),
    call("pie", [1, 2], autopct="%999999999d"),
    call("set_url", f"javascript:{MARK}", obj="<id:3>"),
    call("scatter", [1], [2], urls=[f" javascript:{MARK}"]),
    call("plot", obj=0),
    {**call("xlabel", "x"), "rc": {"text.usetex": True}},
    {**call("xlabel", "x"), "rc": {"axes.prop_cycle": f"cycler(color=['{MARK}'])"}},
    {**call("xlabel", "x"), "rc": {"timezone": f"/{MARK}"}},
    {**call("xlabel", "x"), "rc": {"mathtext.rm": f":file={MARK}.ttf"}},
    {**call("xlabel", "x"), "rc": {"backend": f"module://{MARK}"}},
]
REFUSED = [
    *REACHING,
    call("subplots", 10**5, 10**4),
    call("hist", [1, 2], 10**9),
    call("hist", [1, 2], MANY),
    call("hist2d", [1], [2], bins=[10**6, 10**6]),
    call("hexbin", [1], [2], gridsize=[10**6, 10**6]),
    call("streamplot", [0, 1], [0, 1], [[1, 1]] * 2, [[1, 1]] * 2, density=1e5),
    call("update", mapping(xticks=MANY), obj="<id:2>"),
    call("xticks", MANY),
    call("set", obj="<id:2>", yticks=MANY),
]


@pytest.mark.parametrize("bad", REFUSED, ids=range(len(REFUSED)))
def test_a_refused_call_is_named_and_never_run(bad):
    global _events
    _events = []
    try:
        with pytest.warns(
            UserWarning, match=r"Call 3 \(.*\) was refused|setting '.*' was left out"
        ):
            figure = mpltracker.get_fig(document(bad))
        pixels(figure)
        assert _events == []
    finally:
        _events = None
    assert figure.axes[0].get_title() == "kept"
    assert list(Path().iterdir()) == []
    with pytest.warns(UserWarning, match="left out"):
        tree = ast.unparse(ast.parse(mpltracker.to_script(document(bad))))
    assert MARK not in tree
    assert "usetex" not in tree


@pytest.mark.parametrize("bad", REACHING[::5], ids=range(0, len(REACHING), 5))
def test_a_figure_that_is_reused_passes_the_same_guard(bad):
    global _events
    _events = []
    try:
        with pytest.warns(UserWarning, match="was refused|was left out"):
            figure = mpltracker.refit(document(bad), width=3)
        pixels(figure)
        assert _events == []
    finally:
        _events = None
    assert figure.axes[0].get_title() == "kept"


@pytest.mark.parametrize(
    ("locator", "ticks"),
    [
        ("ticker.MultipleLocator(1e-7)", 0),
        ("ticker.MultipleLocator(1e-40)", 0),
        ("ticker.IndexLocator(1e-7, 0)", 0),
        ("dates.SecondLocator()", 0),
        ("dates.MicrosecondLocator()", 0),
        ("ticker.LogLocator(10**5, subs='all')", 0),
        ("ticker.MultipleLocator(1)", 103),
        ("dates.DayLocator()", 101),
    ],
)
def test_countless_ticks_are_left_out(locator, ticks):
    source = f"""from matplotlib import dates, ticker
plt.plot([0, 100]  , [0, 1]); plt.xlim(0, 100); plt.gca().xaxis.set_major_locator({locator})"""
    log = json.loads(record(source, outputs=False))
    log["calls"].append(call("tight_layout"))
    with warnings.catch_warnings(record=True) as told:
        warnings.simplefilter("always")
        figure = mpltracker.get_fig(log)
    assert len(figure.axes[0].get_xticks()) == ticks
    assert any("more than the limit" in str(each.message) for each in told) == (not ticks)


@pytest.mark.parametrize(
    "bad",
    [
        call("yscale", "log", base=10**5),
        call("semilogx", [1, 2], [1, 2], base=10**5),
        call("xscale", "symlog", base=10**7),
        call("xscale", "asinh", base=10**7),
    ],
)
def test_a_huge_base_of_a_logarithm_is_refused(bad):
    with pytest.warns(UserWarning, match=r"Call 3 .* was refused.* logarithm's base is 10000"):
        figure = mpltracker.get_fig(document(bad))
    pixels(figure)
    assert figure.axes[0].get_title() == "kept"


def test_an_axis_may_be_ticked_in_mebibytes():
    source = """from matplotlib import ticker
plt.semilogy([1, 2**60]); axis = plt.gca().yaxis
axis.set(major_locator=ticker.LogLocator(2**20), major_formatter=ticker.LogFormatter(2**20))"""
    figure = mpltracker.get_fig(record(source, outputs=False))
    assert {2**20, 2**40} <= set(figure.axes[0].get_yticks())


def test_the_watch_on_files_works():
    global _events
    _events = []
    Path(MARK).write_text("")
    seen, _events = _events, None
    assert seen == ["open"]


def test_markup_and_code_stay_text_in_a_script_and_a_page():
    label = "</script><img src=x>'\"\nimport os #"
    text = record(f"plt.plot([1], label={label!r}); plt.title({label!r})")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        tree = ast.parse(mpltracker.to_script(text))
    assert [n.value for n in ast.walk(tree) if isinstance(n, ast.Constant)].count(label) == 2
    mpltracker.write_html(text, "page.html")
    assert "<img src=x>" not in Path("page.html").read_text("utf-8")


def test_a_reference_never_yields_text():
    got = {**call("get_title", obj="<id:2>"), "returns": ["<id:4>"]}
    log = document(got)
    log["calls"].append(call("set_major_formatter", ref(4), obj=ref(2, "xaxis")))
    with pytest.warns(UserWarning, match="a str is not one of matplotlib's objects"):
        mpltracker.get_fig(log)
    with pytest.warns(UserWarning, match="may be text"):
        assert "set_major_formatter(" not in ast.unparse(ast.parse(mpltracker.to_script(log)))


@pytest.mark.parametrize(
    ("maker", "container"),
    [
        (call("grid"), ref(2, "spines")),
        (call("boxplot", [1, 2], obj="<id:2>"), ref(4)),
        (call("subplot_mosaic", "a", obj="<id:1>"), ref(4)),
    ],
)
def test_a_reference_never_yields_a_mapping(maker, container):
    log = document({**maker, "returns": ["<id:4>"]})
    log["calls"] += [
        call("__setitem__", "fname", f"{MARK}.ttf", obj=container),
        call("xlabel", "x", font=container),
    ]
    with pytest.warns(UserWarning, match="was refused"):
        assert mpltracker.get_fig(log).axes[0].get_xlabel() == ""
    with pytest.warns(UserWarning, match="only an artist may be put.*one of matplotlib's mappings"):
        program = ast.unparse(ast.parse(mpltracker.to_script(log)))
    assert MARK not in program
    assert "xlabel" not in program


def test_matplotlib_is_as_it_was_after_rebuilding():
    figure = mpltracker.get_fig(document(call("grid")))
    figure.axes[0].title.set_usetex(True)
    assert figure.axes[0].title.get_usetex()


WORDS = [
    *("file", "canvas", "usetex", "url", "fname", "prop_cycle", "Top 10% 2019", "A: b", "a/b"),
    *("/data/run 3", "C:/x", "50%", "{a}", "m.s", "$x^{2019}$", "../up", "note: file=x", "é"),
]
STEPS = [
    "ax.bar([{a!r}, {b!r} + '.'], [1, {n}])",
    "ax.barh(np.array([{a!r}, {b!r} + '.']), [1, {n}], label={b!r})",
    "ax.plot([1, {n}], label={a!r}); ax.legend(title={b!r})",
    "ax.plot([1, {n}]); ax.legend([{a!r}])",
    "ax.update({{'title': {a!r}, 'xlabel': {b!r}}})",
    "ax.set(title={a!r}, ylabel={b!r}, yticks=[0, {n}])",
    "plt.xticks([0, {n}], [{a!r}, {b!r}])",
    "ax.text(0, 0, {a!r}); ax.annotate({b!r}, (0, 0)); fig.suptitle({a!r})",
    "ax.hist([1, {n}], bins=[0, {n}], label={a!r})",
    "fig.colorbar(ax.contourf([[0, {n}], [0, 1]], levels=[1, {n}]), ticks=[1, {n}], label={a!r})",
    "ax.pie([1, {n}], labels=[{a!r}, {b!r}], autopct='%1.1f%%')",
    "ax.boxplot([[1, {n}]]); ax.set_xticks([1], labels=[{a!r}])",
    "ax.yaxis.set_major_formatter('{{x:,.0f}} km'); ax.bar_label(ax.bar(0, {n}), fmt='%.1f')",
    "plt.setp(ax, title={a!r}); ax.table([[{a!r}]], colLabels=[{b!r}])",
]


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("seed", range(3 * len(STEPS)))
def test_an_ordinary_program_is_never_refused(seed):
    chance = random.Random(seed)
    steps = [STEPS[seed % len(STEPS)], chance.choice(STEPS[2:])]
    lines = [
        step.format(a=chance.choice(WORDS), b=chance.choice(WORDS), n=chance.randrange(2, 10**7))
        for step in steps
    ]
    start = "fig, axes = plt.subplots(2, figsize=(3, 3))"
    text = record(
        "\n".join([start, *(f"plt.sca(ax := axes[{n}]); {s}" for n, s in enumerate(lines))])
    )
    original = pixels(plt.gcf())
    assert differing(pixels(mpltracker.get_fig(text)), original) == 0
    assert "left out" not in mpltracker.to_script(text)
