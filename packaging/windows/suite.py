"""Runs the project's tests under Wine, on the modules and libraries that the Windows packages hold."""

import os
import shutil
import sys
import zipfile
from collections.abc import Sequence
from pathlib import Path

from bootstrap import ROOT
from check_install import project_files

from .downloads import download_with_dependencies, fetch_wheels, wheel_pins
from .interpreter import STEM, unpack_python
from .wine import Wine

# On Windows, Dask waits for the clock to repeat a reading, and under Wine's finer clock it waits for ever.
_PYTEST = ("-u", "-m", "pytest", "--ignore=tests/cli/test_cluster.py")
_TOOLS = ("babel", "hypothesis", "pefile", "pytest", "pytest-qt")
_FONTS = Path("/usr/share/fonts/truetype/liberation")
_QT_FOR_TESTS = ("PySide6/QtTest.pyd", "PySide6/Qt6Test.dll")


def run_suite(wine: Wine, program: Path, arguments: Sequence[str]) -> int:
    """Returns pytest's exit status."""
    python, checkout = wine.prefix / "drive_c/python", wine.prefix / "drive_c/checkout"
    unpack_python(python, None)
    shutil.copytree(program / "_internal", python, dirs_exist_ok=True)
    (python / f"{STEM}._pth").write_text(f"{STEM}.zip\n.\nimport site\n", encoding="utf-8")
    _add_tools(python, wine.prefix / "wheels")
    for name in project_files():
        (checkout / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(ROOT / name, checkout / name)
    for font in _FONTS.glob("LiberationSans-*.ttf"):  # offscreen, Qt knows only the fonts in this folder
        shutil.copy(font, wine.prefix / "drive_c/windows/Fonts")
    with wine.start(python / "python.exe", *_PYTEST, *arguments, folder=checkout) as tests:
        assert tests.stdout
        while output := os.read(tests.stdout.fileno(), 4096):
            sys.stdout.buffer.write(output)
            sys.stdout.buffer.flush()
    return tests.returncode


def _add_tools(python: Path, scratch: Path) -> None:
    shipped = wheel_pins()
    for name, wheel in download_with_dependencies(_TOOLS, scratch).items():
        if name not in {pin.name for pin in shipped}:
            shutil.unpack_archive(wheel, python, "zip")
    (qt,) = fetch_wheels(pin for pin in shipped if pin.name == "pyside6-essentials")
    with zipfile.ZipFile(qt) as archive:
        archive.extractall(python, _QT_FOR_TESTS)
