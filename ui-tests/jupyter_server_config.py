"""Galata's server has no authentication, so it listens on loopback alone."""

import os

from jupyterlab.galata import configure_jupyter_server

config = get_config()  # noqa: F821
configure_jupyter_server(config)
config.ServerApp.ip = "127.0.0.1"
config.ServerApp.port = int(os.environ["MPLTRACKER_TEST_PORT"])
config.ServerApp.allow_root = True
config.Application.log_level = "ERROR"
config.LabApp.news_url = None
config.LabApp.check_for_updates_class = "jupyterlab.NeverCheckForUpdate"
config.LabApp.extension_manager = "readonly"
config.JupyterNotebookApp.expose_app_in_browser = True
