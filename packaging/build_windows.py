"""Builds the Windows installer and the portable .zip into dist/, on Linux. check_windows.py then tries them."""

import argparse
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from bootstrap import ROOT, SetupError
from toolbox import announcer, enter_development_environment, require_programs

WORK = ROOT / "build" / "windows"
DIST = ROOT / "dist"
_PROGRAMS = {
    "makensis": "nsis",
    "osslsigncode": "osslsigncode",
    "x86_64-w64-mingw32-gcc": "gcc-mingw-w64-x86-64-win32",
}
_MB = 1_000_000


def build(python_archive: Path | None, *, fast: bool) -> None:
    from check_install import whole_wheel
    from windows.binaries import audit
    from windows.installer import pack_installer, pack_portable
    from windows.launchers import compile_launchers, write_icon
    from windows.program import assemble

    from fisatpy import __version__ as version

    announce, program = announcer(), WORK / "FiSATpy"
    shutil.rmtree(WORK, ignore_errors=True)
    announce("Building the wheel")
    wheel = whole_wheel(WORK)
    announce("Gathering Python and the packages")
    assemble(program, wheel, python_archive)
    icon = write_icon(WORK / "fisatpy.ico")
    compile_launchers(program, version, icon)
    announce("Checking what the binaries import")
    if faults := audit(program):
        raise SetupError("\n".join(["The program would not load on Windows:", *faults]))
    announce("Packing")
    DIST.mkdir(exist_ok=True)
    with ThreadPoolExecutor(1) as beside:
        portable = beside.submit(pack_portable, program, version, DIST, fast=fast)
        for package in pack_installer(program, version, icon, DIST, fast=fast), portable.result():
            announce(f"{package.relative_to(ROOT)}: {package.stat().st_size / _MB:.0f} MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fast", action="store_true", help="compress lightly, for a trial")
    parser.add_argument("--python-archive", type=Path, metavar="ZIP", help="python.org's python-3.11.N-embed-amd64.zip")
    parser.add_argument("--pin", action="store_true", help="only renew windows/wheels.txt from constraints.txt")
    parsed = parser.parse_args()
    require_programs({} if parsed.pin else _PROGRAMS)
    enter_development_environment()
    if parsed.pin:
        from windows.downloads import write_wheel_pins

        write_wheel_pins()
    else:
        build(parsed.python_archive, fast=parsed.fast)


if __name__ == "__main__":
    try:
        main()
    except SetupError as failure:
        sys.exit(str(failure))
