"""Finds the system libraries that Qt's wheel expects on Linux, and installs the missing ones where it may."""

from __future__ import annotations

import os
import re
import shlex
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

# Library: its package for apt and for pacman. dnf and zypper find a package by the library's own name.
PACKAGES = {
    "libEGL.so.1": ("libegl1", "libglvnd"),
    "libGL.so.1": ("libgl1", "libglvnd"),
    "libX11-xcb.so.1": ("libx11-xcb1", "libx11"),
    "libX11.so.6": ("libx11-6", "libx11"),
    "libbrotlicommon.so.1": ("libbrotli1", "brotli"),
    "libbrotlidec.so.1": ("libbrotli1", "brotli"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig"),
    "libfreetype.so.6": ("libfreetype6", "freetype2"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2"),
    "libgssapi_krb5.so.2": ("libgssapi-krb5-2", "krb5"),
    "libgthread-2.0.so.0": ("libglib2.0-0", "glib2"),
    "libstdc++.so.6": ("libstdc++6", "gcc-libs"),
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm"),
    "libxcb-image.so.0": ("libxcb-image0", "xcb-util-image"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms"),
    "libxcb-randr.so.0": ("libxcb-randr0", "libxcb"),
    "libxcb-render-util.so.0": ("libxcb-render-util0", "xcb-util-renderutil"),
    "libxcb-render.so.0": ("libxcb-render0", "libxcb"),
    "libxcb-shape.so.0": ("libxcb-shape0", "libxcb"),
    "libxcb-shm.so.0": ("libxcb-shm0", "libxcb"),
    "libxcb-sync.so.1": ("libxcb-sync1", "libxcb"),
    "libxcb-util.so.1": ("libxcb-util1", "xcb-util"),
    "libxcb-xfixes.so.0": ("libxcb-xfixes0", "libxcb"),
    "libxcb-xkb.so.1": ("libxcb-xkb1", "libxcb"),
    "libxcb.so.1": ("libxcb1", "libxcb"),
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11"),
    "libxkbcommon.so.0": ("libxkbcommon0", "libxkbcommon"),
    "libz.so.1": ("zlib1g", "zlib"),
    "libzstd.so.1": ("libzstd1", "zstd"),
}
_ESSENTIAL_FILES = ("plugins/platforms/libqoffscreen.so", "lib/libQt6Widgets.so.6", "lib/libQt6OpenGL.so.6")
_X11_FILES = ("plugins/platforms/libqxcb.so",)
_FONT_FOLDERS = ("/usr/share/fonts", "/usr/local/share/fonts", "~/.local/share/fonts", "~/.fonts")


@dataclass(frozen=True)
class Needs:
    """What is missing: libraries without which Qt cannot load, those that only an X11 window needs, and a font."""

    essential: frozenset[str] = frozenset()
    x11: frozenset[str] = frozenset()
    font: bool = False

    @property
    def libraries(self) -> list[str]:
        return sorted(self.essential | self.x11)

    def __bool__(self) -> bool:
        return bool(self.libraries) or self.font


@dataclass(frozen=True)
class PackageManager:
    """`column` is its place in `PACKAGES`, if it needs the table. `refresh` fetches its lists before an install."""

    program: str
    install: str
    font: str
    column: int | None = None
    refresh: str | None = None

    def package(self, library: str) -> str | None:
        if self.column is None:
            return f"{library}()(64bit)"
        return PACKAGES[library][self.column] if library in PACKAGES else None

    def commands(self, needs: Needs) -> list[list[str]]:
        packages = [*map(self.package, needs.libraries), self.font if needs.font else None]
        names = sorted({name for name in packages if name})
        if not names:
            return []
        install = [self.program, *self.install.split(), *names]
        return [[self.program, self.refresh], install] if self.refresh else [install]


MANAGERS = (
    PackageManager("apt-get", "install -y --no-install-recommends", "fonts-dejavu-core", column=0, refresh="update"),
    PackageManager("dnf", "install -y", "dejavu-sans-fonts"),
    PackageManager("pacman", "-S --needed --noconfirm", "ttf-dejavu", column=1),
    PackageManager("zypper", "--non-interactive install", "dejavu-fonts"),
)


def provide(venv: Path) -> Needs:
    """Installs what the Qt in `venv` lacks, if that takes no password, and returns what is still missing."""
    needs = find_needs(venv)
    commands = install_commands(needs)
    prefix = root_prefix() if commands else None
    if prefix is None:
        return needs
    for command in commands:
        print("Installing what Qt needs:", shlex.join([*prefix, *command]), flush=True)
        # A failure is not final: one dead repository fails a refresh, and the search below has the last word.
        subprocess.run(
            [*prefix, *command], stdin=subprocess.DEVNULL, env={**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
        )
    return find_needs(venv)


def advice(needs: Needs) -> str:
    names = ", ".join([*needs.libraries, *(["a font"] if needs.font else [])])
    commands = install_commands(needs)
    if not commands:
        return f"The window needs these from your system: {names}.\nInstall them with its package manager."
    line = " && ".join(shlex.join(command if os.geteuid() == 0 else ["sudo", *command]) for command in commands)
    return f"The window needs these from your system: {names}.\nInstall them with this command:\n    {line}"


def find_needs(venv: Path) -> Needs:
    essential = missing_libraries(venv, _ESSENTIAL_FILES)
    return Needs(essential, missing_libraries(venv, _X11_FILES) - essential, font=not has_font())


def missing_libraries(venv: Path, qt_files: tuple[str, ...]) -> frozenset[str]:
    files = [str(file) for name in qt_files for file in venv.glob(f"lib/python*/site-packages/PySide6/Qt/{name}")]
    if not (files and shutil.which("ldd")):
        return frozenset()
    listing = subprocess.run(["ldd", *files], capture_output=True, text=True, env={**os.environ, "LC_ALL": "C"})
    return frozenset(re.findall(r"(\S+) => not found", listing.stdout))


def has_font() -> bool:
    if shutil.which("fc-list"):
        return bool(subprocess.run(["fc-list", ":scalable=true"], capture_output=True).stdout.strip())
    return any(any(Path(folder).expanduser().rglob("*.[ot]t[fc]")) for folder in _FONT_FOLDERS)


def install_commands(needs: Needs) -> list[list[str]]:
    return next((manager.commands(needs) for manager in MANAGERS if shutil.which(manager.program)), [])


def root_prefix() -> list[str] | None:
    """The words that run a command as root without a password, or None if there are none."""
    if os.geteuid() == 0:
        return []
    if shutil.which("sudo") and not subprocess.run(["sudo", "-n", "true"], capture_output=True).returncode:
        return ["sudo", "-n"]
    return None
