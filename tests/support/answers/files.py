"""Writes the files that browser tests open, and reads the files that they save.

Each call starts a new Python, so a package that is slow to import is imported where it is needed.
"""

import base64
import io
import json
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import matplotlib.pyplot as plt
import numpy as np
from figures import record
from mpl_toolkits.mplot3d import proj3d
from PIL import Image

import mpltracker


def write_recording(source, file):
    Path(file).write_text(record(source))


def write_page(source, file, has_outputs=True):
    mpltracker.write_html(record(source, outputs=has_outputs), file)


def write_animation(stem):
    import gestures

    mpltracker.save(f"{stem}.mpl", figure=gestures.moving_line(3, 3)[0])
    mpltracker.write_html(f"{stem}.mpl", f"{stem}.html")
    [table] = mpltracker.write_data_tables(f"{stem}.mpl", f"{stem}-tables")
    Path(table).rename(f"{stem}.ecsv")


def write_notebook(recording, file):
    """Write a notebook whose one output has a recording, and the PNG of its rebuilt figure."""
    import nbformat

    picture = io.BytesIO()
    mpltracker.get_fig(recording).savefig(picture, bbox_inches="tight")
    data = {
        "application/vnd.mpltracker+json": json.loads(Path(recording).read_text()),
        "image/png": base64.b64encode(picture.getvalue()).decode(),
    }
    cell = nbformat.v4.new_code_cell(outputs=[nbformat.v4.new_output("display_data", data)])
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(nbformat.v4.new_notebook(cells=[cell], metadata=kernel), file)


def title_and_texts(load):
    axes = mpltracker.get_fig(load).axes[0]
    return [axes.get_title(), *(text.get_text() for text in axes.texts)]


def pins(load):
    return [[text.get_text(), text.xy] for text in mpltracker.get_fig(load).axes[0].texts]


def azimuth_and_pixel(load, point):
    [axes] = mpltracker.get_fig(load).axes
    axes.figure.canvas.draw()
    return [axes.azim, *axes.transData.transform(proj3d.proj_transform(*point, axes.M)[:2])]


def colormap_and_whether_clipped_at(load, percentiles):
    [image] = mpltracker.get_fig(load).axes[0].images
    limits = np.percentile(image.get_array().data, percentiles)
    return [image.cmap.name, np.allclose(image.get_clim(), limits)]


def edits_in(load, program):
    """Describe the Axes that a program draws, and then the one that a recording rebuilds."""
    exec(program.replace("plt.show()", ""), {})
    for axes in (plt.gca(), mpltracker.get_fig(load).axes[0]):
        line = axes.lines[0]
        yield [axes.get_title(), axes.get_yscale(), line.get_marker(), line.get_visible()]


def svg_and_png(svg, png):
    nodes, picture = list(ElementTree.parse(svg).iter()), Image.open(png)
    tags = sorted({node.tag.split("}")[1] for node in nodes})
    return [tags, [node.text for node in nodes], picture.size, round(picture.info["dpi"][0])]


def write_archive(sources, folder):
    """Publish figures by their names, with a caption that looks like HTML."""
    for name, source in sources.items():
        Path(folder, f"{name}.mpl").write_text(record(source))
        plt.close("all")
    about = Path(folder, "about.ini")
    about.write_text(f"[figure {name}]\ncaption = Where a <b>b</b> & c")
    words = ["publish", folder, "-o", f"{folder}/archive", "--for", "archive", "--about", about]
    subprocess.run(
        [Path(sys.executable).with_name("mpltracker"), *words], check=True, capture_output=True
    )


def described(load, expression):
    """Evaluate an expression on ``ax``, the first Axes of a rebuilt and drawn figure."""
    figure = mpltracker.get_fig(load)
    figure.canvas.draw()
    return np.asarray(eval(expression, {"ax": figure.axes[0], "np": np})).tolist()
