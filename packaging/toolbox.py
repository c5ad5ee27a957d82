"""What the scripts that build and prove the packages share. Any Python that runs bootstrap.py can import it."""

import importlib.util
import os
import shutil
import sys
import time
from collections.abc import Callable, Mapping
from pathlib import Path

from bootstrap import ROOT, SetupError, provide_qt_libraries, set_up


def require_programs(debian_packages: Mapping[str, str]) -> None:
    """`debian_packages` is by the name of a program in each."""
    if sys.platform != "linux":
        raise SetupError("This runs on Linux. On Windows, use WSL with Debian.")
    if missing := [program for program in debian_packages if not shutil.which(program)]:
        packages = " ".join(debian_packages[program] for program in missing)
        raise SetupError(f"This needs {', '.join(missing)}. On Debian or Ubuntu:\n    sudo apt-get install {packages}")


def enter_development_environment() -> None:
    """Unless this Python has the tools, sets up .venv and starts the script again in there."""
    if all(map(importlib.util.find_spec, ("build", "pefile", "PySide6", "fisatpy_ui"))):
        return
    environment = set_up(ROOT, dev=True)
    if Path(sys.prefix).resolve() == environment.folder.resolve():
        raise SetupError(f"{environment.folder} lacks the development tools. Delete it, and try again.")
    provide_qt_libraries(environment, needs_x11=False)
    python = environment.program("python")
    os.execv(python, [str(python), *sys.argv])


def announcer() -> Callable[[str], None]:
    """Prints each step with the seconds since now."""
    start = time.monotonic()
    return lambda step: print(f"{time.monotonic() - start:4.0f} s  {step}", flush=True)
