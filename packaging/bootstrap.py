"""Sets FiSATpy up in .venv, with nothing but Python 3.11 to 3.15.

python3 packaging/bootstrap.py run [FILE]             set up, then open the window
python3 packaging/bootstrap.py test [PYTEST OPTIONS]  set up with the development tools, then run the tests
python3 packaging/bootstrap.py setup [--dev]          only set up
"""

# An old Python must get as far as the message about its version, so this file and its sibling avoid newer syntax.
from __future__ import annotations

import hashlib
import json
import os
import platform
import re
import subprocess
import sys
import sysconfig
from pathlib import Path

import linux_libraries

ROOT = Path(__file__).resolve().parent.parent
# Those for which every package in constraints.txt has a wheel.
OLDEST_PYTHON, NEWEST_PYTHON = (3, 11), (3, 15)
SUITABLE_PYTHON = "the usual 64-bit Python, from {}.{} to {}.{}".format(*OLDEST_PYTHON, *NEWEST_PYTHON)
RECIPE_FILES = ("pyproject.toml", "setup.py", "constraints.txt")


class SetupError(Exception):
    """The message says what went wrong and what to do."""


class Environment:
    """A virtual environment in `folder`."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def program(self, name: str) -> Path:
        return self.folder / "Scripts" / f"{name}.exe" if sys.platform == "win32" else self.folder / "bin" / name

    def has_module(self, name: str) -> bool:
        probe = f"import importlib.util, sys; sys.exit(importlib.util.find_spec({name!r}) is None)"
        try:
            return not subprocess.run([self.program("python"), "-I", "-c", probe], capture_output=True).returncode
        except OSError:
            return False

    def create(self) -> None:
        """Replaces whatever is in the folder."""
        try:
            import ensurepip  # noqa: F401  (Debian ships it apart from Python)
            import venv
        except ImportError:
            raise SetupError(
                "This Python lacks its venv module. Install it, then try again. On Debian or Ubuntu:\n"
                f"    sudo apt-get install python{sys.version_info[0]}.{sys.version_info[1]}-venv"
            ) from None
        try:
            venv.create(self.folder, clear=True, symlinks=sys.platform != "win32", with_pip=True)
        except (OSError, ValueError, subprocess.CalledProcessError) as error:
            raise SetupError(
                f"Could not make {self.folder}: {error}\n"
                "Close FiSATpy if it is open, and keep its folder where you may write."
            ) from None

    def install(self, *arguments: str, root: Path) -> None:
        """Installs at the versions pinned in the checkout at `root`, and never tries to compile a dependency."""
        pip = [str(self.program("python")), "-m", "pip", "install", "--disable-pip-version-check"]
        command = [*pip, "--only-binary=:all:", "--constraint", "constraints.txt", *arguments]
        complaints = []
        with subprocess.Popen(command, cwd=root, stderr=subprocess.PIPE, text=True, errors="replace") as process:
            for line in process.stderr or ():
                complaints.append(line)
                print(line, end="", file=sys.stderr, flush=True)
        if process.returncode:
            raise SetupError(explain_failed_install("".join(complaints)))


def explain_failed_install(complaints: str) -> str:
    # Without a connection pip also ends by saying that it found no version, so that is asked first.
    if re.search(r"Retrying \(|Could not fetch URL|ConnectionError|ProxyError|SSLError|timed out", complaints):
        advice = "Check the internet connection, then try again."
    elif re.search(r"No matching distribution|ResolutionImpossible|requires a different Python", complaints):
        advice = (
            f"One of them is not offered ready-made for Python {platform.python_version()} on {platform.platform()}. "
            f"They are for {SUITABLE_PYTHON}, on Windows 10 or 11 and on Linux with glibc 2.34 or later."
        )
    else:
        advice = "Check the free disk space, close FiSATpy if it is open, and try again."
    return f"The packages could not be installed; pip's reason is above. {advice}"


def require_suitable_python() -> None:
    oddities = (
        ("32-bit ", sys.maxsize < 2**32),
        ("free-threaded ", bool(sysconfig.get_config_var("Py_GIL_DISABLED"))),
        (f"{platform.python_implementation()}'s ", platform.python_implementation() != "CPython"),
    )
    kind, version = "".join(word for word, applies in oddities if applies), tuple(sys.version_info[:2])
    if kind or not OLDEST_PYTHON <= version <= NEWEST_PYTHON:
        raise SetupError(
            f"FiSATpy needs {SUITABLE_PYTHON}, but this is {kind}Python {version[0]}.{version[1]}, for which its "
            "packages are not offered. Install one of those from python.org, and run this command with it."
        )


def set_up(root: Path, *, dev: bool) -> Environment:
    """Makes or updates .venv in the checkout at `root`, and does nothing if it is up to date."""
    environment = Environment(root / ".venv")
    stamp, unfinished = environment.folder / "bootstrap.json", environment.folder / "bootstrap.unfinished"
    installed = read_stamp(stamp)
    wanted = {"root": str(root), "recipe": recipe_digest(root), "dev": dev or installed.get("dev", False)}
    if installed == wanted and environment.has_module("fisatpy_ui"):
        return environment

    print(f"Setting up {environment.folder}. The first time, this takes a few minutes.", flush=True)
    was_moved = installed.get("root", str(root)) != str(root)
    if was_moved or unfinished.exists() or not environment.has_module("pip"):
        environment.create()
        unfinished.touch()
    environment.install("--editable", ".[dev]" if wanted["dev"] else ".", root=root)
    unfinished.unlink(missing_ok=True)
    stamp.write_text(json.dumps(wanted), encoding="utf-8")
    return environment


def read_stamp(stamp: Path) -> dict[str, object]:
    try:
        return dict(json.loads(stamp.read_text(encoding="utf-8")))
    except (OSError, ValueError, TypeError):
        return {}


def recipe_digest(root: Path) -> str:
    return hashlib.sha256(b"\0".join((root / name).read_bytes() for name in RECIPE_FILES)).hexdigest()


def provide_qt_libraries(environment: Environment, *, needs_x11: bool) -> None:
    """Installs what Qt lacks on Linux, or says how. It stops only if Qt could not start."""
    if sys.platform != "linux":
        return
    needs = linux_libraries.provide(environment.folder)
    if needs.essential or (needs_x11 and needs.x11):
        raise SetupError(linux_libraries.advice(needs))
    if needs:
        print(linux_libraries.advice(needs), file=sys.stderr)


def offscreen_variables() -> dict[str, str]:
    """The environment variables with which Qt draws without a screen."""
    variables = {**os.environ, "QT_QPA_PLATFORM": "offscreen"}
    if sys.platform == "win32":
        # Offscreen, Qt does not look for the system's fonts.
        variables.setdefault("QT_QPA_FONTDIR", str(Path(os.environ["WINDIR"], "Fonts")))
    return variables


def open_window(arguments: list[str]) -> int:
    environment = set_up(ROOT, dev=False)
    qt_platform = os.environ.get("QT_QPA_PLATFORM") or ("wayland" if os.environ.get("WAYLAND_DISPLAY") else "xcb")
    needs_x11 = sys.platform == "linux" and qt_platform == "xcb"
    provide_qt_libraries(environment, needs_x11=needs_x11)
    if needs_x11 and not os.environ.get("DISPLAY"):
        raise SetupError(
            "FiSATpy is set up, but there is no screen to open its window on. Start it from a desktop, "
            f"or use the command line:\n    {environment.program('fisatpy')} list"
        )
    # Not fisatpy-gui, which on Windows has no console to print to.
    return subprocess.run([str(environment.program("python")), "-P", "-m", "fisatpy_ui", *arguments]).returncode


ON_ALL_CORES = ("--numprocesses=logical", "--maxprocesses=8", "--dist=worksteal")


def run_tests(arguments: list[str]) -> int:
    environment = set_up(ROOT, dev=True)
    provide_qt_libraries(environment, needs_x11=False)
    is_long = arguments in ([], ["--thorough"], ["--thorough", "-m", "search"])
    pytest = [str(environment.program("python")), "-m", "pytest", *(ON_ALL_CORES if is_long else ()), *arguments]
    variables = offscreen_variables()
    variables.pop("PYTHONDONTWRITEBYTECODE", None)  # or each process that a test starts compiles the program again
    return subprocess.run(pytest, cwd=ROOT, env=variables).returncode


def only_set_up(arguments: list[str]) -> int:
    if arguments not in ([], ["--dev"]):
        raise SetupError("The only option of setup is --dev, which adds the development tools.")
    provide_qt_libraries(set_up(ROOT, dev=bool(arguments)), needs_x11=False)
    print("FiSATpy is set up.")
    return 0


COMMANDS = {"run": open_window, "test": run_tests, "setup": only_set_up}


def main(arguments: list[str]) -> int:
    if not arguments or arguments[0] not in COMMANDS:
        print(__doc__)
        return 0 if arguments in (["-h"], ["--help"]) else 2
    try:
        require_suitable_python()
        return COMMANDS[arguments[0]](arguments[1:])
    except SetupError as error:
        print(error, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
