"""Runs the programs that the browser writes. They must work without mpltracker."""

import ast
import sys
import warnings

import matplotlib.pyplot as plt
import numpy as np


def _run(source):
    plt.close("all")
    plt.rcdefaults()
    exec(source.replace("plt.show()", ""), {"plt": plt, "np": np})
    plt.gcf().canvas.draw()
    return bytes(plt.gcf().canvas.buffer_rgba())


def functions_called(program):
    nodes = ast.walk(ast.parse(program))
    return sorted(ast.unparse(node.func) for node in nodes if isinstance(node, ast.Call))


def style_after_the_last(programs):
    warnings.simplefilter("ignore")
    for program in programs:
        plt.close("all")
        exec(program, {})
    line = plt.gca().lines[0]
    return [plt.gca().get_facecolor(), line.get_drawstyle(), line.get_linestyle()]


def draw_the_same(pairs):
    same = [_run(source) == _run(program) for source, program in pairs]
    return {"same": same, "importsMpltracker": "mpltracker" in sys.modules}
