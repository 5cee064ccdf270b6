"""On Windows, Pango's libraries come in the GStreamer project's wheel."""

import os
import sys
from importlib.util import find_spec
from pathlib import Path


def find_pango() -> None:
    """Before WeasyPrint is imported. Its own variable does not find the libraries that Pango needs in turn."""
    if sys.platform == "win32" and (spec := find_spec("gstreamer_libs")) and spec.submodule_search_locations:
        folder = str(Path(next(iter(spec.submodule_search_locations)), "bin"))
        os.environ["PATH"] = os.pathsep.join([folder, os.environ.get("PATH", "")])
        os.add_dll_directory(folder)
