"""Proves the Windows packages in dist/ in a fresh Wine prefix. Wine is not Windows: say "tested under Wine"."""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path

from bootstrap import SetupError
from build_windows import DIST
from toolbox import announcer, enter_development_environment, require_programs

_PROGRAMS = {
    "wine": "wine wine64 fonts-liberation",
    "Xvfb": "xvfb",
    "xdotool": "xdotool",
    "pdftotext": "poppler-utils",
    "makensis": "nsis",
    "x86_64-w64-mingw32-gcc": "gcc-mingw-w64-x86-64-win32",
}


def check(scratch: Path, *, quick: bool, pytest_arguments: list[str] | None) -> int:
    from windows.installer import installer_name, portable_name
    from windows.proof import Proof
    from windows.suite import run_suite
    from windows.wine import fresh_wine

    from fisatpy import __version__ as version

    installer, portable, announce = DIST / installer_name(version), DIST / portable_name(version), announcer()
    if not (installer.is_file() and portable.is_file()):
        raise SetupError(f"There is no {installer.name} to try. Run packaging/build_windows.py first.")
    announce("Making a Wine prefix")
    shutil.unpack_archive(portable, scratch)
    program = scratch / "FiSATpy"
    with fresh_wine(scratch, program / "_internal") as wine:
        if pytest_arguments is not None:
            return run_suite(wine, program, pytest_arguments)
        proof = Proof(wine, installer, program)
        for step in proof.steps():
            if not (quick and step == proof.self_test):
                announce(step.__doc__ or step.__name__)
                step()
    announce("All but the self-test passed under Wine" if quick else "All passed under Wine")
    return 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="leave out the self-test, which takes minutes")
    parser.add_argument("--keep", action="store_true", help="keep the prefix, with its logs")
    parser.add_argument("--tests", nargs=argparse.REMAINDER, help="run the test suite instead, with pytest's options")
    parsed = parser.parse_args()
    require_programs(_PROGRAMS)
    enter_development_environment()
    scratch = Path(tempfile.mkdtemp(prefix="fisatpy-wine-"))
    try:
        return check(scratch, quick=parsed.quick, pytest_arguments=parsed.tests)
    finally:
        if parsed.keep:
            print(f"The prefix is in {scratch}.")
        else:
            shutil.rmtree(scratch)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except SetupError as failure:
        sys.exit(str(failure))
