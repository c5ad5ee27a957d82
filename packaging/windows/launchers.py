"""Compiles fisatpy-gui.exe and fisatpy.exe, with their icon."""

import re
import shutil
import struct
from pathlib import Path

from bootstrap import ROOT, SetupError
from check_install import run
from PySide6.QtCore import QBuffer, QIODevice, QSize
from PySide6.QtGui import QImageReader

from .interpreter import STEM

GCC, WINDRES = "x86_64-w64-mingw32-gcc", "x86_64-w64-mingw32-windres"
_HERE = Path(__file__).parent
_ICON_SIDES = (16, 24, 32, 48, 64, 256)
_STACK_BYTES = 4_000_000  # Python's limit on recursion counts on more than the default
_RESOURCES = """\
1 ICON "{icon}"
1 24 "launcher.manifest"
1 VERSIONINFO FILEVERSION {numbers} PRODUCTVERSION {numbers} FILEOS 4 FILETYPE 1 {{
  BLOCK "StringFileInfo" {{
    BLOCK "040904B0" {{
      VALUE "CompanyName", "The FiSATpy authors"
      VALUE "FileDescription", "FiSATpy"
      VALUE "FileVersion", "{version}"
      VALUE "ProductName", "FiSATpy"
      VALUE "ProductVersion", "{version}"
    }}
  }}
  BLOCK "VarFileInfo" {{ VALUE "Translation", 0x409, 1200 }}
}}
"""


def compile_launchers(program: Path, version: str, icon: Path) -> None:
    """The icon's folder serves as scratch space."""
    scratch, numbers = icon.parent, ",".join(re.findall(r"\d+", version)[:3])
    shutil.copy(_HERE / "launcher.manifest", scratch)
    resources = _RESOURCES.format(icon=icon.name, numbers=numbers, version=version)
    (scratch / "launcher.rc").write_text(resources, encoding="utf-8")
    run(WINDRES, "launcher.rc", "resources.o", folder=scratch)
    for name, options in ("fisatpy-gui.exe", ("-mwindows", "-DWINDOWED")), ("fisatpy.exe", ("-mconsole",)):
        run(
            *(GCC, "-Os", "-s", "-Wall", "-Wextra", "-Werror", "-ffreestanding", "-nostdlib", *options),
            f"-Wl,--entry=start,--stack={_STACK_BYTES},--no-insert-timestamp",
            f'-DPYTHON="{STEM}"',
            *(_HERE / "launcher.c", "resources.o", "-lkernel32", "-luser32", "-lshell32", "-o", program / name),
            folder=scratch,
        )


def write_icon(target: Path) -> Path:
    """An .ico with a PNG for each size, since Qt's own writer stores only one size."""
    images = [_icon_png(side) for side in _ICON_SIDES]
    header, offset = struct.pack("<3H", 0, 1, len(images)), 6 + 16 * len(images)
    for side, image in zip(_ICON_SIDES, images, strict=True):
        header += struct.pack("<4B2H2I", side % 256, side % 256, 0, 0, 1, 32, len(image), offset)
        offset += len(image)
    target.write_bytes(header + b"".join(images))
    return target


def _icon_png(side: int) -> bytes:
    reader, buffer = QImageReader(str(ROOT / "resources/icons/fisatpy.svg")), QBuffer()
    reader.setScaledSize(QSize(side, side))
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    if not reader.read().save(buffer, "PNG"):  # type: ignore[call-overload]
        raise SetupError(f"The icon could not be drawn: {reader.errorString()}")
    return bytes(buffer.data().data())
