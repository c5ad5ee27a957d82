"""Checks that the wheel is whole, and that it and a git URL each install a program that works outside the checkout.

Run it with the Python of .venv. The wheel is built from the working tree; the git URL installs the last commit.
"""

import json
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterable
from pathlib import Path

from bootstrap import ROOT, Environment, SetupError, offscreen_variables

INSTALLED_NAMES = {"fisatpy": "fisatpy", "ui": "fisatpy_ui", "resources": "fisatpy_resources"}
SECONDS_PER_COMMAND = 1800


def run(*command: str | Path, folder: Path) -> str:
    variables = {name: value for name, value in offscreen_variables().items() if name != "PYTHONPATH"}
    words = " ".join(map(str, command))
    try:
        result = subprocess.run(
            command,
            cwd=folder,
            env={**variables, "PYTHONIOENCODING": "utf-8"},
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=SECONDS_PER_COMMAND,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise SetupError(f"{words} did not run to its end: {error}") from None
    if result.returncode:
        raise SetupError(f"{words} failed with status {result.returncode}:\n{result.stdout}{result.stderr}")
    return result.stdout


def project_files() -> list[str]:
    listing = run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", folder=ROOT)
    return [name for name in listing.split("\0") if (ROOT / name).is_file()]


def build_wheel(files: Iterable[str], scratch: Path) -> Path:
    """Builds from a copy, because what earlier builds left in the checkout can hide a file that is not declared."""
    source = scratch / "source"
    for name in files:
        (source / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(ROOT / name, source / name)
    run(sys.executable, "-m", "build", "--outdir", scratch / "dist", source, folder=scratch)
    (wheel,) = (scratch / "dist").glob("*.whl")
    return wheel


def missing_from_wheel(files: Iterable[str], wheel: Path) -> list[str]:
    with zipfile.ZipFile(wheel) as archive:
        packed = set(archive.namelist())
    return [
        f"{folder}/{rest}"
        for folder, _slash, rest in (name.partition("/") for name in files)
        if folder in INSTALLED_NAMES and f"{INSTALLED_NAMES[folder]}/{rest}" not in packed
    ]


def whole_wheel(scratch: Path) -> Path:
    files = project_files()
    wheel = build_wheel(files, scratch)
    if missing := missing_from_wheel(files, wheel):
        raise SetupError(f"The wheel lacks {', '.join(missing)}. Is an __init__.py or a package-data entry missing?")
    return wheel


def check_installed(requirement: str, folder: Path) -> None:
    environment = Environment(folder / "venv")
    environment.create()
    environment.install("--quiet", "--no-compile", requirement, root=ROOT)
    fisatpy = environment.program("fisatpy")
    if "summary" not in run(fisatpy, "list", folder=folder):
        raise SetupError("fisatpy list does not name the summary analysis.")
    summary = json.loads(run(fisatpy, "run", "summary", "example:fish", "--json", folder=folder))
    if not summary["values"]["total"] > 0:
        raise SetupError("The fish example holds no animals.")
    run(environment.program("fisatpy-gui"), "--self-test", folder=folder)


def check(scratch: Path) -> None:
    wheel = whole_wheel(scratch)
    print(f"{wheel.name} holds every source and resource file.", flush=True)
    for name, requirement in ("wheel", str(wheel)), ("git", f"git+{ROOT.as_uri()}"):
        check_installed(requirement, scratch / name)
        print(f"Installed from {name}: the command line and the window work.", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(prefix="fisatpy-install-") as temporary:
        try:
            check(Path(temporary))
        except SetupError as failure:
            sys.exit(str(failure))
