"""Packs a bundle as a per-user installer for Windows."""

import os
import shutil
import struct
from pathlib import Path

from bootstrap import ROOT, SetupError
from check_install import run
from PySide6.QtCore import QBuffer, QIODevice, QSize
from PySide6.QtGui import QImageReader

_ICON_SIDES = (16, 24, 32, 48, 64, 256)


def write_icon(target: Path) -> Path:
    """An .ico with a PNG for each size, since Qt's own writer stores only one size."""
    images = [_icon_png(side) for side in _ICON_SIDES]
    header, offset = struct.pack("<3H", 0, 1, len(images)), 6 + 16 * len(images)
    for side, image in zip(_ICON_SIDES, images, strict=True):
        header += struct.pack("<4B2H2I", side % 256, side % 256, 0, 0, 1, 32, len(image), offset)
        offset += len(image)
    target.write_bytes(header + b"".join(images))
    return target


def pack_installer(bundle: Path, version: str, icon: Path, folder: Path, *, fast: bool) -> Path:
    usual_folder = str(Path(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS"))
    makensis = shutil.which("makensis") or shutil.which("makensis", path=usual_folder)
    if not makensis:
        raise SetupError("The installer needs NSIS 3. Install it, and put makensis on the PATH.")
    target = folder / f"fisatpy-{version}-windows-setup.exe"
    values = {
        "BUNDLE": bundle,
        "VERSION": version,
        "ICON": icon,
        "OUTPUT": target,
        "PACKER": "zlib" if fast else "lzma",
    }
    definitions = (f"-D{name}={value}" for name, value in values.items())
    script = ROOT / "packaging/bundle/windows/installer.nsi"
    run(makensis, "-V2", "-WX", "-INPUTCHARSET", "UTF8", *definitions, script, folder=folder)
    return target


def _icon_png(side: int) -> bytes:
    reader, buffer = QImageReader(str(ROOT / "resources/icons/fisatpy.svg")), QBuffer()
    reader.setScaledSize(QSize(side, side))
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    if not reader.read().save(buffer, "PNG"):  # type: ignore[call-overload]
        raise SetupError(f"The icon could not be drawn: {reader.errorString()}")
    return bytes(buffer.data().data())
