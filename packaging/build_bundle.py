"""Builds the program for Linux users who have no Python, tests it, and packs it into dist/ as a .tar.gz and a .deb.

Run it with the Python of .venv, with the `bundle` extra.
"""

import argparse
import importlib.util
import json
import os
import platform
import shutil
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import linux_packages
from bootstrap import ROOT, SetupError
from bundle_licences import collect_licences
from check_install import run, whole_wheel
from toolbox import announcer

import fisatpy

WORK = ROOT / "build" / "bundle"
_MB = 1_000_000


def unpack_wheel() -> Path:
    """PyInstaller cannot follow an editable install, which renames ui/ and resources/."""
    with zipfile.ZipFile(whole_wheel(WORK)) as archive:
        archive.extractall(WORK / "site")
    return WORK / "site"


def freeze(site: Path) -> Path:
    folders = ("--distpath", WORK, "--workpath", WORK / "pyinstaller")
    spec = ROOT / "packaging/bundle/fisatpy.spec"
    run(sys.executable, "-m", "PyInstaller", "--log-level=WARN", *folders, spec, "--", site, folder=site)
    bundle = WORK / "fisatpy"
    linux_packages.strip_python(bundle)
    collect_licences(bundle)
    return bundle


def try_out(bundle: Path) -> None:
    summary = json.loads(run(bundle / "fisatpy", "run", "summary", "example:fish", "--json", folder=WORK))
    if not summary["values"]["total"] > 0:
        raise SetupError("The bundle's command line finds no animals in the fish example.")
    print(run(bundle / "fisatpy-gui", "--self-test", folder=WORK), end="")


def pack(bundle: Path, folder: Path, *, fast: bool) -> list[Path]:
    version = fisatpy.__version__
    folder.mkdir(parents=True, exist_ok=True)
    archive = folder / f"fisatpy-{version}-linux-{platform.machine()}.tar.gz"
    with ThreadPoolExecutor(1) as beside:
        tar = beside.submit(linux_packages.pack_tar, bundle, archive, fast=fast)
        return [linux_packages.pack_deb(bundle, version, folder, fast=fast), tar.result()]


def build(*, fast: bool) -> None:
    if sys.platform != "linux":
        raise SetupError("This builds the Linux packages, on Linux. build_windows.py builds those for Windows.")
    if not importlib.util.find_spec("PyInstaller"):
        raise SetupError(
            f'PyInstaller is missing:\n    {sys.executable} -m pip install -c constraints.txt -e ".[bundle]"'
        )
    announce = announcer()
    os.umask(0o022)  # every user must be able to read what is installed
    if WORK.exists():
        shutil.rmtree(WORK)
    announce("Building the wheel")
    site = unpack_wheel()
    announce("Freezing")
    bundle = freeze(site)
    announce("Running the bundle's self-test")
    try_out(bundle)
    announce("Packing")
    for package in pack(bundle, ROOT / "dist", fast=fast):
        announce(f"{package.relative_to(ROOT)}: {package.stat().st_size / _MB:.0f} MB")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fast", action="store_true", help="compress lightly, for a trial")
    try:
        build(fast=parser.parse_args().fast)
    except SetupError as failure:
        sys.exit(str(failure))
