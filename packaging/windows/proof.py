"""What a user does with the Windows packages, step by step. Each step's docstring is what the proof prints."""

import hashlib
import json
import math
import shutil
import sys
from collections.abc import Callable
from pathlib import Path

from bootstrap import SetupError
from check_install import run

from fisatpy import __version__
from fisatpy.analyses import up_to_date
from fisatpy.analyses._internal import ANALYSES, Context, example_project, execute
from fisatpy.io import SavedProject, save_project

from .binaries import audit
from .installer import pack_installer
from .launchers import write_icon
from .wine import Wine, wait_for

_UNINSTALL_KEY = r"Software\Microsoft\Windows\CurrentVersion\Uninstall\FiSATpy"
_FILE_TYPE_KEY = r"Software\Classes\.fisat"
_PAGE = "catch-curve"
_SELF_TEST_SECONDS = 3600
_REFUSED = 2  # the status of an installer that stopped itself


def require(holds: object, failure: str) -> None:
    if not holds:
        raise SetupError(failure)


class Proof:
    """`portable` is the unpacked .zip."""

    def __init__(self, wine: Wine, installer: Path, portable: Path) -> None:
        self.wine, self.unpacked = wine, portable
        self.installed = wine.home / "AppData/Local/Programs/FiSATpy"
        self.window, self.command = self.installed / "fisatpy-gui.exe", self.installed / "fisatpy.exe"
        self.shortcut = wine.home / "AppData/Roaming/Microsoft/Windows/Start Menu/Programs/FiSATpy.lnk"
        self.logs = wine.home / "AppData/Local/FiSATpy/Logs"
        self.downloads = wine.home / "Downloads"
        self.installer = Path(shutil.copy(installer, self.downloads))
        self.project = wine.home / "Documents/Avaliação de estoques/projeção do camarão.fisat"
        self.project.parent.mkdir(parents=True)
        _save_example(self.project)

    def steps(self) -> list[Callable[[], None]]:
        return [
            self.install,
            self.command_line,
            self.batch,
            self.open_project,
            self.report,
            self.failed_start,
            self.portable,
            self.self_test,
            self.uninstall,
            self.upgrade,
        ]

    def install(self) -> None:
        """Installing silently, and checking what the installed binaries import"""
        self.wine.run(self.installer, "/S")
        self._require_installed()
        require(not (faults := audit(self.installed)), "\n".join(faults))

    def command_line(self) -> None:
        """Running the command line into a pipe"""
        described = self.wine.run(self.command, "describe", "elefan") + self.wine.run(self.command, "list")
        require("L∞" in described and "φ" in described, f"The output lost L∞ or φ:\n{described}")
        self._compare_with_linux(self.command, _PAGE, self.project)
        self._compare_with_linux(self.command, "elefan", "example:fish")

    def batch(self) -> None:
        """Running a batch on worker processes"""
        self._compare_with_linux(self.command, "penna-sweep", "efforts=0.2,0.7", "steps=100")

    def open_project(self) -> None:
        """Opening a project as a double click does, trying to install over the open program, and closing it"""
        opened = self.wine.double_click(self.project)
        window = self.wine.window(f"^{self.project.stem}", opened)
        self.wine.run(self.installer, "/S", status=_REFUSED)
        self._require_installed()
        self.wine.press(window, "alt+F4")
        self.wine.finish(opened)
        require(not (self.logs / "errors.log").exists(), f"The window logged an error in {self.logs}.")

    def report(self) -> None:
        """Writing the report"""
        report = self.project.with_name("relatório.pdf")
        self.wine.run(self.window, self.project, "--report", report)
        text = run("pdftotext", report, "-", folder=report.parent)
        require("L∞" in text and ANALYSES[_PAGE].title in text, f"The report lacks the catch curve:\n{text}")

    def failed_start(self) -> None:
        """Starting without Qt, and without Python, and seeing a box each time"""
        for name, status in ("PySide6/Qt6Core.dll", 1), ("launch.pyc", 3), ("python311.dll", 3):
            part = self.installed / "_internal" / name
            hidden = part.rename(part.with_suffix(".hidden"))
            started = self.wine.start(self.window)
            self.wine.press(self.wine.window("^FiSATpy$", started), "Return")
            self.wine.finish(started, status=status)
            hidden.rename(part)
        log = (self.logs / "errors.log").read_text(encoding="utf-8")
        require("DLL load failed while importing Qt" in log, f"The log does not blame Qt:\n{log}")

    def portable(self) -> None:
        """Running the portable copy from a folder with spaces and accents"""
        folder = Path(shutil.copytree(self.unpacked, self.downloads / "Cópia portátil"))
        self._compare_with_linux(folder / "fisatpy.exe", _PAGE, self.project)
        opened = self.wine.start(folder / "fisatpy-gui.exe", self.project)
        self.wine.press(self.wine.window(f"^{self.project.stem}", opened), "alt+F4")
        self.wine.finish(opened)

    def self_test(self) -> None:
        """Running the self-test: every analysis, the files, the window, and cancelling a batch"""
        print("       ", self.wine.run(self.window, "--self-test", seconds=_SELF_TEST_SECONDS).strip())
        require(" 0 failed" in (self.logs / "self-test.log").read_text(encoding="utf-8"), "The self-test left no log.")

    def uninstall(self) -> None:
        """Uninstalling, which must leave the user's projects"""
        beside, saved = Path(shutil.copy(self.project, self.installed)), self.project.read_bytes()
        self.wine.run(self.installed / "uninstall.exe", "/S")
        # The uninstaller goes on from a copy of itself, and removes its entry last.
        wait_for(lambda: not self.wine.registry(_UNINSTALL_KEY, "DisplayName"), "the uninstaller")
        require(list(self.installed.iterdir()) == [beside], f"More or less than the project is in {self.installed}.")
        require(self.project.read_bytes() == saved == beside.read_bytes(), "A project was changed.")
        require(not self.shortcut.exists(), "The shortcut is still there.")
        require(not self.wine.registry(_FILE_TYPE_KEY, ""), "Projects are still tied to the program.")
        beside.unlink()

    def upgrade(self) -> None:
        """Upgrading an older installation, whose files must go"""
        older = self.downloads / "older"
        for name in ("fisatpy.exe", "fisatpy-gui.exe", "_internal/fisatpy_resources/old.md", "_internal/numpy/old.pyd"):
            (older / name).parent.mkdir(parents=True, exist_ok=True)
            (older / name).write_bytes(b"older")
        icon = write_icon(self.downloads / "older.ico")
        self.wine.run(pack_installer(older, "0.0.1", icon, self.downloads, fast=True), "/S")
        require(self.wine.registry(_UNINSTALL_KEY, "DisplayVersion") == "0.0.1", "The older one was not installed.")
        beside = Path(shutil.copy(self.project, self.installed))
        self.wine.run(self.installer, "/S")
        require(beside.exists(), "The upgrade removed a project.")
        beside.unlink()
        self._require_installed()
        self._compare_with_linux(self.command, _PAGE, self.project)

    def _require_installed(self) -> None:
        installed = {name: digest for name, digest in _digests(self.installed).items() if name != "uninstall.exe"}
        differing = {name for name, digest in installed.items() ^ _digests(self.unpacked).items()}
        require(not differing, f"The installation differs from the .zip in {', '.join(sorted(differing)[:9])}.")
        require(self.shortcut.is_file(), "The Start menu has no shortcut.")
        require(self.wine.registry(_UNINSTALL_KEY, "DisplayVersion") == __version__, "Settings show another version.")

    def _compare_with_linux(self, program: Path, *words: str | Path) -> None:
        there = json.loads(self.wine.run(program, "run", *words, "--json"))
        here = json.loads(run(sys.executable, "-m", "fisatpy", "run", *words, "--json", folder=self.downloads))
        require(here["values"], f"{words[0]} gives no values to compare.")
        for part in ("values", "tables"):
            require(_agree(there[part], here[part]), f"{words[0]} gives\n{there[part]}\nbut on Linux\n{here[part]}")


def _agree(one: object, other: object) -> bool:
    if isinstance(one, dict) and isinstance(other, dict):
        return one.keys() == other.keys() and all(_agree(one[name], other[name]) for name in one)
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(_agree, one, other))
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=1e-6, abs_tol=1e-9)
    return one == other


def _digests(folder: Path) -> dict[str, bytes]:
    files = (path for path in folder.rglob("*") if path.is_file())
    return {str(path.relative_to(folder)): hashlib.sha256(path.read_bytes()).digest() for path in files}


def _save_example(path: Path) -> None:
    project, entry = example_project(ANALYSES[_PAGE])
    result = execute(ANALYSES[_PAGE], Context(entry, project)).result
    save_project(path, SavedProject(up_to_date(project.replaced(entry.with_result(result)))))
