"""Chooses what the Linux bundle keeps of all that PyInstaller finds. The choice of Qt's parts serves Windows too."""

import re
from collections.abc import Callable, Iterable
from pathlib import PurePosixPath

from fisatpy._base import LANGUAGES

# PyInstaller's record of a file: its name in the bundle, its source, and its kind.
File = tuple[str, str, str]

UNUSED_MODULES = [
    *("dask", "distributed", "cloudpickle", "fsspec", "psutil", "tornado", "yaml", "jinja2", "markupsafe"),
    *("pytest", "_pytest", "hypothesis", "mypy", "babel", "pygments", "rich", "setuptools", "pkg_resources"),
    *("tkinter", "curses", "readline", "sqlite3", "ssl", "_ssl", "_hashlib", "pydoc_data"),
    *("matplotlib", "IPython", "pyqtgraph.examples", "pyqtgraph.opengl"),
    *("PySide6.QtNetwork", "PySide6.QtQml", "PySide6.QtQuick", "PySide6.QtTest", "PySide6.QtUiTools"),
]

QT_PLUGIN = re.compile(
    r"platforms/(lib)?q(xcb|wayland|windows|offscreen)\."
    r"|imageformats/(lib)?q(svg|ico|jpeg|tiff)\."
    r"|platforminputcontexts/lib(compose|ibus)"  # dead keys, without which there is no ã or ç
    r"|wayland-shell-integration/libxdg-shell"
    r"|(iconengines|platformthemes|wayland-decoration-client)/"
)
QT_CATALOGUES = {f"qtbase_{language}.qm" for language in LANGUAGES}
_QT_LIBRARY = re.compile(r"libQt6\w+\.so")
# Linux's desktop libraries must match its drivers and themes, so they are left to it. These few are carried, because
# their names differ between distributions or a desktop often lacks them.
_CARRIED_LIBRARY = re.compile(r"lib(python|ffi|bz2|lzma|mpdec|uuid|xcb-(cursor|icccm|image|keysyms|render-util|util))")
_UNUSED_FILE = re.compile(r"\.(pyi|pyx|pxd|h|lib|a)$|^(pandas|scipy|statsmodels)/.*\btests/")


def used(files: Iterable[File], libraries_of: Callable[[str], Iterable[str]]) -> list[File]:
    """`libraries_of` names the shared libraries that the file at a path links to."""
    kept = [file for file in files if _is_wanted(file)]
    unused = _unlinked_qt_libraries(kept, libraries_of)
    return [file for file in kept if _name(file).name not in unused]


def is_system_library(file: File) -> bool:
    """Libraries from wheels stay in their packages' folders, so one at the top came from the Linux that builds."""
    return file[2] == "BINARY" and bool(re.fullmatch(r"lib[^/]+\.so[.\d]*", str(_name(file))))


def _name(file: File) -> PurePosixPath:
    return PurePosixPath(file[0])


def _is_wanted(file: File) -> bool:
    name = _name(file)
    if name.parts[0] == "fisatpy_resources":
        return True
    if is_system_library(file):
        return bool(_CARRIED_LIBRARY.match(name.name))
    if name.parts[0] == "PySide6" and "plugins" in name.parts:
        return bool(QT_PLUGIN.match(str(name).partition("/plugins/")[2]))
    if name.suffix == ".qm":
        return name.name in QT_CATALOGUES
    return not _UNUSED_FILE.search(str(name))


def _unlinked_qt_libraries(files: list[File], libraries_of: Callable[[str], Iterable[str]]) -> set[str]:
    """Those that came only with the plugins that were left out."""
    qt = [file for file in files if _name(file).parts[0] == "PySide6" and file[2] in ("BINARY", "EXTENSION")]
    unlinked = {_name(file).name: file[1] for file in qt if _QT_LIBRARY.match(_name(file).name)}
    pending = [file[1] for file in qt if _name(file).name not in unlinked]
    while pending:
        linked = {PurePosixPath(name).name for name in libraries_of(pending.pop())}
        pending += [unlinked.pop(name) for name in list(unlinked) if name in linked]
    return set(unlinked)
