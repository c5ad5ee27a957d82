"""The system's programs are stood in for by shell scripts, alone on the PATH."""

import sys

import pytest
from linux_libraries import Needs, advice, provide

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux lacks libraries")

CURSOR = frozenset({"libxcb-cursor.so.0"})
APT = "apt-get update && sudo apt-get install -y --no-install-recommends fonts-dejavu-core libxcb-cursor0"


@pytest.fixture
def add_program(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr("os.geteuid", lambda: 1000)
    monkeypatch.chdir(tmp_path)

    def add(name, script=""):
        (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / name).chmod(0o755)

    return add


@pytest.fixture
def venv(tmp_path, add_program):
    """Its Qt lacks one library until apt-get has installed it."""
    plugin = tmp_path / "lib/python3.11/site-packages/PySide6/Qt/plugins/platforms/libqxcb.so"
    plugin.parent.mkdir(parents=True)
    plugin.touch()
    add_program("ldd", "echo ' libc.so.6 => /lib/libc.so.6'; [ -e fixed ] || echo ' libxcb-cursor.so.0 => not found'")
    add_program("fc-list", "echo DejaVu")
    add_program("apt-get", 'case "$*" in install*libxcb-cursor0) : > fixed;; *) exit 100;; esac')
    return tmp_path


def test_installs_as_root_even_if_the_refresh_fails(venv, monkeypatch):
    monkeypatch.setattr("os.geteuid", lambda: 0)
    assert not provide(venv)


def test_installs_through_passwordless_sudo(venv, add_program):
    add_program("sudo", '[ "$1" = -n ] && shift && "$@"')
    assert not provide(venv)


@pytest.mark.parametrize("has_sudo", [False, True])
def test_installs_nothing_without_the_right(venv, add_program, has_sudo):
    if has_sudo:
        add_program("sudo", "exit 1")
    assert provide(venv) == Needs(x11=CURSOR)


def test_notices_that_there_is_no_font(venv, add_program):
    add_program("fc-list")
    assert provide(venv).font


@pytest.mark.parametrize(
    ("manager", "ending"),
    [
        ("apt-get", f"sudo {APT}"),
        ("dnf", "sudo dnf install -y dejavu-sans-fonts 'libxcb-cursor.so.0()(64bit)'"),
        ("pacman", "sudo pacman -S --needed --noconfirm ttf-dejavu xcb-util-cursor"),
        ("zypper", "sudo zypper --non-interactive install dejavu-fonts 'libxcb-cursor.so.0()(64bit)'"),
        ("unknown", "libxcb-cursor.so.0, a font.\nInstall them with its package manager."),
    ],
)
def test_gives_the_exact_command(add_program, manager, ending):
    add_program(manager)
    assert advice(Needs(x11=CURSOR, font=True)).endswith(ending)
