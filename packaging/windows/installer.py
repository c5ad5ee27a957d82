"""Packs the program as a per-user installer and as a portable .zip."""

import zipfile
from pathlib import Path

from check_install import run

SCRIPT = Path(__file__).with_name("installer.nsi")


def installer_name(version: str) -> str:
    return f"fisatpy-{version}-windows-setup.exe"


def portable_name(version: str) -> str:
    return f"fisatpy-{version}-windows-portable.zip"


def pack_installer(program: Path, version: str, icon: Path, folder: Path, *, fast: bool) -> Path:
    target = folder / installer_name(version)
    values = {
        "PROGRAM": program,
        "VERSION": version,
        "ICON": icon,
        "OUTPUT": target,
        "PACKER": "zlib" if fast else "/SOLID lzma",
        "KIBIBYTES": sum(path.stat().st_size for path in _files(program)) // 1024,
    }
    definitions = (f"-D{name}={value}" for name, value in values.items())
    run("makensis", "-V2", "-WX", "-INPUTCHARSET", "UTF8", *definitions, SCRIPT, folder=folder)
    return target


def pack_portable(program: Path, version: str, folder: Path, *, fast: bool) -> Path:
    target, level = folder / portable_name(version), 1 if fast else 6
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, compresslevel=level, strict_timestamps=False) as archive:
        for path in _files(program):
            archive.write(path, Path("FiSATpy", path.relative_to(program)))
    return target


def _files(program: Path) -> list[Path]:
    return sorted(path for path in program.rglob("*") if path.is_file())
