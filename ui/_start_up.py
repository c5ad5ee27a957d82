"""Makes a failure to start visible, even with no console. It must work when Qt, or any package, cannot be loaded."""

import builtins
import contextlib
import ctypes
import locale
import os
import platform
import shutil
import subprocess
import sys
import tempfile
import traceback
from datetime import datetime
from pathlib import Path

import fisatpy
from fisatpy._base import LANGUAGES, _, use_language

_LARGEST_LOG = 1_000_000
_ERROR_ICON_IN_FRONT = 0x10010
_LINUX_BOXES = (
    ("zenity", "--error", "--no-markup", "--title=FiSATpy", "--text"),
    ("kdialog", "--title", "FiSATpy", "--error"),
    ("xmessage", "-center"),
)


def log_file() -> Path:
    try:
        import platformdirs
    except ImportError:
        return Path(tempfile.gettempdir(), "fisatpy-errors.log")
    return platformdirs.user_log_path("FiSATpy", appauthor=False) / "errors.log"


def log_error(error: BaseException) -> str:
    """Returns what it wrote."""
    heading = f"{datetime.now():%Y-%m-%d %H:%M:%S} FiSATpy {fisatpy.__version__} on {platform.platform()}\n"
    details = heading + "".join(traceback.format_exception(error))
    with contextlib.suppress(OSError):
        path = log_file()
        path.parent.mkdir(parents=True, exist_ok=True)
        is_full = path.exists() and path.stat().st_size > _LARGEST_LOG
        with path.open("w" if is_full else "a", encoding="utf-8", errors="backslashreplace") as log:
            log.write(details + "\n")
    return details


def keep_output() -> Path | None:
    """A windowed program on Windows has no standard streams, so what it prints goes to the file that this returns."""
    if sys.stdout is not None and sys.stderr is not None:
        return None
    with contextlib.suppress(OSError):
        path = log_file().with_name("output.log")
        path.parent.mkdir(parents=True, exist_ok=True)
        log = path.open("w", encoding="utf-8", errors="backslashreplace", buffering=1)
        sys.stdout, sys.stderr = sys.stdout or log, sys.stderr or log
        return path
    return None


def drop_import_hook() -> None:
    """PySide reads the source of every module that is imported after it, for a feature that is not used here."""
    builtins.__import__ = getattr(builtins, "__orig_import__", builtins.__import__)


def report_failed_start(error: Exception, *, is_attended: bool) -> None:
    log_error(error)
    with contextlib.suppress(ImportError, OSError, ValueError):
        use_language(_system_language())
    parts = (
        _("FiSATpy could not start."),
        advice(error),
        f"{type(error).__name__}: {error}",
        _("The details are in {path}.").format(path=log_file()),
    )
    text = "\n\n".join(part for part in parts if part)
    print(text, file=sys.stderr)
    if is_attended:
        show_if_no_console(text)


def advice(error: Exception) -> str:
    if not isinstance(error, ImportError):
        return ""
    if isinstance(error, ModuleNotFoundError) or not _is_about_qt(error):
        return _("A part of the program is missing or damaged. Install FiSATpy again.")
    if Path(sys.base_prefix, "conda-meta").is_dir():
        return _(
            "Qt, which draws the window, could not be loaded. This Python is Anaconda's, whose own libraries can take "
            "the place of those that Qt needs. Use FiSATpy's installer, or set it up with a Python from python.org."
        )
    if sys.platform == "linux":
        return _("Qt, which draws the window, could not be loaded. Install the system library that is named below.")
    return _(
        "Qt, which draws the window, could not be loaded. Install FiSATpy again, and check that an antivirus has not "
        "removed its files. On Windows, it needs version 1809 of Windows 10, or a later one."
    )


def show_if_no_console(text: str) -> None:
    """In a box of the system's own, since Qt may be what failed."""
    if sys.stderr is not None and sys.stderr.isatty() and _is_console():
        return
    if sys.platform == "win32":
        ctypes.windll.user32.MessageBoxW(None, text, "FiSATpy", _ERROR_ICON_IN_FRONT)
    elif os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"):
        for command in _LINUX_BOXES:
            if shutil.which(command[0]):
                subprocess.run([*command, text])
                return


def _is_console() -> bool:
    """Windows also calls its null device a terminal."""
    if sys.platform == "win32":
        return bool(ctypes.windll.kernel32.GetConsoleCP())
    return True


def _is_about_qt(error: ImportError) -> bool:

    where = f"{error.name} {error.path}".lower()
    return any(name in where for name in ("pyside6", "shiboken"))


def _system_language() -> str:
    if sys.platform == "win32":
        wanted = locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    else:
        wanted = next(filter(None, map(os.environ.get, ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"))), "")
    return next((language for language in LANGUAGES if language[:2] == wanted[:2]), "en")
