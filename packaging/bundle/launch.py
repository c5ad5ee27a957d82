"""The script of both frozen programs. The name of the program chooses between the window and the command line."""

import os
import sys
from pathlib import Path

from fisatpy._startup import prepare_process


def hide_our_libraries() -> None:
    """A browser or viewer that the window opens on Linux must load the system's Qt, not the bundle's."""
    os.environ.pop("LD_LIBRARY_PATH", None)
    if original := os.environ.pop("LD_LIBRARY_PATH_ORIG", None):
        os.environ["LD_LIBRARY_PATH"] = original
    os.environ["PYINSTALLER_RESET_ENVIRONMENT"] = "1"  # so that our own workers set the path again


def launch() -> int:
    prepare_process()  # a worker process does its work in here, and never returns
    if Path(sys.executable).stem.lower() == "fisatpy":
        from fisatpy.cli import main as run_command_line

        return run_command_line()
    if sys.platform == "linux":
        hide_our_libraries()
    from fisatpy_ui import main as run_window

    return run_window()


if __name__ == "__main__":
    sys.exit(launch())
