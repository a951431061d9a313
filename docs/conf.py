"""Sphinx's settings for the manual. ``npm run docs`` builds it."""

import os
import tempfile
from pathlib import Path

import mpltracker

project = "mpltracker"
author = "the mpltracker developers"
copyright = author
release = mpltracker.__version__

extensions = [
    "mpltracker.sphinx",
    "myst_nb",
    "sphinx.ext.autodoc",
    "sphinx.ext.napoleon",
    "sphinxarg.ext",
]
exclude_patterns = ["_build"]
default_role = "py:obj"
myst_heading_anchors = 3

# Every example runs in an empty folder, and an error or a warning in one fails the build.
nb_execution_mode = "force"
nb_execution_in_temp = True
nb_execution_raise_on_error = True
nb_execution_timeout = 180
nb_output_stderr = "warn"
nb_merge_streams = True

# IPython ignores a failed "!" command unless its profile says otherwise.
os.environ["IPYTHONDIR"] = tempfile.mkdtemp(prefix="mpltracker-ipython-")
profile = Path(os.environ["IPYTHONDIR"], "profile_default")
profile.mkdir()
(profile / "ipython_config.py").write_text("c.InteractiveShell.system_raise_on_error = True\n")

autodoc_member_order = "bysource"
autodoc_typehints = "none"
napoleon_use_rtype = False

html_theme = "pydata_sphinx_theme"
html_title = "mpltracker"
html_theme_options = {"header_links_before_dropdown": 6}
html_sidebars: dict[str, list[str]] = {"gallery": [], "getting-started": [], "troubleshooting": []}
