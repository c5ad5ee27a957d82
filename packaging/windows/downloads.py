"""Fetches pinned files through pip, so that the builder's own index settings apply, and verifies their checksums."""

import hashlib
import os
import re
import subprocess
import sys
import tempfile
import tomllib
import zipfile
from collections.abc import Iterable
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path

from bootstrap import ROOT, SetupError
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

PYTHON = "3.11"
WHEEL_PINS = Path(__file__).with_name("wheels.txt")
CACHE = ROOT / "build" / "downloads"
_WINDOWS_WHEELS = ("--platform=win_amd64", f"--python-version={PYTHON}", "--only-binary=:all:")
# pip judges a requirement's marker as the system that it runs on, even when it downloads for another.
_MARKERS = {
    "os_name": "nt",
    "sys_platform": "win32",
    "platform_system": "Windows",
    "platform_machine": "AMD64",
    "python_version": PYTHON,
    "python_full_version": f"{PYTHON}.9",
    "extra": "",
}
_PIN = re.compile(r"^(\S+)==(\S+) --hash=sha256:([0-9a-f]{64})$", re.MULTILINE)


@dataclass(frozen=True)
class Pin:
    name: str
    version: str
    sha256: str

    def __str__(self) -> str:
        return f"{self.name}=={self.version} --hash=sha256:{self.sha256}"


def fetch_wheels(pins: Iterable[Pin]) -> list[Path]:
    return _fetch(list(pins), _WINDOWS_WHEELS, {})


def fetch_source(pin: Pin) -> Path:
    """Runs none of its code: the backend in unbuilt/ answers pip in its stead."""
    unbuilt = {"PYTHONPATH": str(Path(__file__).with_name("unbuilt"))}
    return _fetch([pin], ("--no-build-isolation", "--use-pep517"), unbuilt)[0]


def wheel_pins() -> list[Pin]:
    pins = [Pin(*found) for found in _PIN.findall(WHEEL_PINS.read_text(encoding="utf-8"))]
    tested = _tested_versions()
    stale = {pin.name for pin in pins if tested.get(pin.name) != pin.version}
    if stale := stale | (for_windows(_our_requirements()) - {pin.name for pin in pins}):
        raise SetupError(
            f"{WHEEL_PINS.name} is out of date for {', '.join(sorted(stale))}. Run packaging/build_windows.py --pin."
        )
    return pins


def write_wheel_pins() -> None:
    with tempfile.TemporaryDirectory() as folder:
        wheels = download_with_dependencies(_our_requirements(), Path(folder))
        pins = [Pin(name, wheel.name.split("-")[1], _digest(wheel)) for name, wheel in sorted(wheels.items())]
    heading = "# The wheels of the Windows program, at the versions in constraints.txt. Made by build_windows.py --pin."
    WHEEL_PINS.write_text("\n".join([heading, *map(str, pins), ""]), encoding="utf-8")


def download_with_dependencies(requirements: Iterable[str], folder: Path) -> dict[str, Path]:
    """The Windows wheels by name, at the versions in constraints.txt."""
    wheels: dict[str, Path] = {}
    wanted, tested = for_windows(requirements), _tested_versions()
    while missing := wanted - wheels.keys():
        if unpinned := missing - tested.keys():
            raise SetupError(f"Windows needs {', '.join(sorted(unpinned))}, which constraints.txt does not pin.")
        _pip(*_WINDOWS_WHEELS, f"--dest={folder}", *(f"{name}=={tested[name]}" for name in sorted(missing)))
        for wheel in folder.glob("*.whl"):
            if (name := canonicalize_name(wheel.name.split("-")[0])) in missing:
                wheels[name] = wheel
                wanted |= for_windows(_requirements_of(wheel))
    return wheels


def for_windows(requirements: Iterable[str]) -> set[str]:
    return set(_applying(requirements))


def _applying(requirements: Iterable[str]) -> dict[str, Requirement]:
    parsed = (each for each in map(Requirement, requirements) if not each.marker or each.marker.evaluate(_MARKERS))
    return {canonicalize_name(each.name): each for each in parsed}


def _tested_versions() -> dict[str, str]:
    lines = re.findall(r"^\w.*", (ROOT / "constraints.txt").read_text(encoding="utf-8"), re.MULTILINE)
    return {name: str(each.specifier).removeprefix("==") for name, each in _applying(lines).items()}


def _our_requirements() -> list[str]:
    return tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["dependencies"]


def _requirements_of(wheel: Path) -> list[str]:
    with zipfile.ZipFile(wheel) as archive:
        (folder,) = (each for each in zipfile.Path(archive).iterdir() if each.name.endswith(".dist-info"))
        return metadata.PathDistribution(folder).requires or []


def _fetch(pins: list[Pin], options: tuple[str, ...], variables: dict[str, str]) -> list[Path]:
    """A file is known by its checksum alone, so one that was damaged in the cache is fetched again."""
    cached = _cached()
    if missing := [pin for pin in pins if pin.sha256 not in cached]:
        with tempfile.TemporaryDirectory() as folder:
            listing = Path(folder, "requirements.txt")
            listing.write_text("\n".join(map(str, missing)), encoding="utf-8")
            _pip(*options, "--require-hashes", f"--requirement={listing}", f"--dest={CACHE}", **variables)
        cached = _cached()
    return [cached[pin.sha256] for pin in pins]


def _cached() -> dict[str, Path]:
    return {_digest(path): path for path in CACHE.glob("*") if path.is_file()}


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _pip(*arguments: str, **variables: str) -> None:
    command = [sys.executable, "-m", "pip", "download", "--no-deps", "--disable-pip-version-check", *arguments]
    result = subprocess.run(command, env={**os.environ, **variables}, capture_output=True, text=True, errors="replace")
    if result.returncode:
        raise SetupError(f"pip could not download and verify what is needed:\n{result.stderr}")
