"""Serves the JupyterLab in build/ with Debian's python3-jupyterlab-server. Takes Jupyter's usual options."""

from pathlib import Path

from jupyterlab_server import LabServerApp
from traitlets import Unicode

build = Path(__file__).resolve().parent / "build"


class LabApp(LabServerApp):
    name = "lab"
    app_name = "JupyterLab"
    app_url = "/lab"
    # Configurable, as in JupyterLab's own LabApp.
    default_url = Unicode("/lab", config=True)
    load_other_extensions = False
    static_dir = str(build / "static")
    templates_dir = str(build / "static")
    app_settings_dir = str(build / "settings")
    schemas_dir = str(build / "schemas")
    themes_dir = str(build / "themes")


def _jupyter_server_extension_points():
    return [{"module": __name__, "app": LabApp}]


if __name__ == "__main__":
    LabApp.launch_instance()
