"""Assembles the program's folder: the launchers, the licences, and in _internal Python, the wheels and FiSATpy."""

import re
import shutil
import zipfile
from importlib import metadata
from pathlib import Path, PurePosixPath

from bootstrap import ROOT
from bundle_contents import QT_CATALOGUES, QT_PLUGIN
from bundle_licences import write_licences
from check_install import run

from .binaries import SUFFIXES, read_binary
from .downloads import fetch_wheels, wheel_pins
from .interpreter import STEM, compiler, unpack_python

# pyqtgraph imports the two for OpenGL, though we draw without it.
_QT_MODULES = {"QtCore", "QtGui", "QtWidgets", "QtSvg", "QtOpenGL", "QtOpenGLWidgets", "Shiboken"}
_QT_PACKAGES = ("PySide6", "shiboken6")
_UNUSED = re.compile(
    r"(^|/)(tests/|conftest\.py$|py\.typed$)|^[^/]+\.data/"
    r"|^numpy/(_core/(include|lib)|_pyinstaller|distutils|random/(_examples|lib))/"
    r"|^pyqtgraph/(examples|opengl|jupyter)/|^statsmodels/datasets/.+\.(csv|dat|dta|gz)$"
    r"|\.(pyi|pyx|pxd|pxi|tp|in|c|cpp|h|lib|a|whl)$"
)
_UNUSED_OF_PYTHON = re.compile(r"pythonw?\.(exe|cat)|(lib(ssl|crypto)|_ssl|_hashlib|_?sqlite3|_msi|winsound)\b")
_RUNTIME = ("vcruntime140.dll", "vcruntime140_1.dll")


def assemble(program: Path, our_wheel: Path, python_archive: Path | None) -> None:
    inside = program / "_internal"
    unpack_python(inside, python_archive)
    for path in inside.iterdir():
        if _UNUSED_OF_PYTHON.match(path.name):
            path.unlink()
    for wheel in fetch_wheels(wheel_pins()):
        with zipfile.ZipFile(wheel) as archive:
            archive.extractall(inside, [name for name in archive.namelist() if is_used(name)])
    for name in _RUNTIME:
        shutil.copy(inside / "PySide6" / name, inside)
    _remove_unlinked_qt_libraries(inside)
    _write_licences(program)
    for folder in inside.glob("*.dist-info"):
        _keep_only_metadata(folder)
    with zipfile.ZipFile(our_wheel) as archive:
        archive.extractall(inside)
    shutil.copy(ROOT / "packaging/bundle/launch.py", inside)
    _compile(inside)


def is_used(name: str) -> bool:
    """Whether to unpack this member of a wheel. Qt's libraries are chosen later, by what links to them."""
    path = PurePosixPath(name)
    if name.endswith("/"):
        return False
    if path.parts[0].endswith(".dist-info"):
        return True
    if path.parts[0] not in _QT_PACKAGES:
        return not _UNUSED.search(name)
    if len(path.parts) == 2:
        return path.suffix in (".py", ".dll") or (path.suffix == ".pyd" and path.stem in _QT_MODULES)
    if path.parts[1] == "plugins":
        return bool(QT_PLUGIN.match(name.partition("/plugins/")[2]))
    return path.name in QT_CATALOGUES or (path.parts[1] == "support" and path.stem in ("__init__", "deprecated"))


def _remove_unlinked_qt_libraries(inside: Path) -> None:
    folders = [inside / name for name in _QT_PACKAGES]
    unlinked = {library for folder in folders for library in folder.glob("*.dll")}
    pending = [path for folder in folders for path in folder.rglob("*") if path.suffix in SUFFIXES]
    pending = [path for path in pending if path not in unlinked]
    while pending:
        imports = read_binary(pending.pop()).imports
        linked = {library for library in unlinked if library.name.lower() in imports}
        unlinked -= linked
        pending += linked
    for library in unlinked:
        library.unlink()


def _write_licences(program: Path) -> None:
    inside = program / "_internal"
    # Python's licence for Windows also covers the libraries built into it, and Microsoft's runtime.
    write_licences(
        program,
        metadata.distributions(path=[str(inside)]),
        {
            f"Python ({STEM}.dll), with Microsoft's C++ runtime": ("Python.txt", inside / "LICENSE.txt"),
            "NSIS, which made the installer": ("NSIS.txt", Path(__file__).with_name("NSIS.txt")),
        },
    )
    (inside / "LICENSE.txt").unlink()


def _keep_only_metadata(folder: Path) -> None:
    """Packages and our report read their versions from it."""
    text = (folder / "METADATA").read_bytes()
    shutil.rmtree(folder)
    folder.mkdir()
    (folder / "METADATA").write_bytes(text)


def _compile(inside: Path) -> None:
    """Bytecode replaces the source: the first start is then quick, and an antivirus has half the files to scan."""
    options = ("-q", "-b", "-s", inside, "--invalidation-mode=unchecked-hash")  # with no path or time of this build
    run(compiler(), "-W", "ignore", "-m", "compileall", *options, inside, folder=inside.parent)
    for source in list(inside.rglob("*.py")):
        source.unlink()
