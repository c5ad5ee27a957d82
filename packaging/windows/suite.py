"""Runs the project's tests under Wine, on the modules and libraries that the Windows packages hold."""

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

_TOOLS = ("babel", "distributed", "hypothesis", "pefile", "pytest", "pytest-qt")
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
    # Not offscreen: Qt's plugin for Windows is part of what is tested.
    with wine.start(
        python / "python.exe", "-u", "-m", "pytest", *arguments, folder=checkout, QT_QPA_PLATFORM="windows"
    ) as tests:
        assert tests.stdout
        for byte in iter(lambda: tests.stdout.read(1), b""):  # type: ignore[union-attr]
            sys.stdout.buffer.write(byte)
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
