"""Gathers the licences of everything in a bundle."""

import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from importlib import metadata
from pathlib import Path

from bootstrap import ROOT, SetupError

_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice|authors", re.IGNORECASE)
# Their wheels hold no licence text, so ours is kept in the repository.
_QT = {"pyside6_essentials", "shiboken6"}


def collect_licences(bundle: Path) -> None:
    folder = bundle / "licences"
    shutil.copytree(ROOT / "packaging/bundle/licences", folder / "Qt")
    shutil.copyfile(ROOT / "LICENSE", folder / "FiSATpy.txt")
    shutil.copyfile(_python_licence(), folder / "Python.txt")
    lines = [f"Python {platform.python_version()}: Python.txt"]
    for name in bundled_distributions(bundle):
        distribution = metadata.distribution(name)
        is_qt = name.lower().replace("-", "_") in _QT
        if not is_qt:
            copy_licence(distribution, folder / name)
        lines.append(f"{name} {distribution.version}: {'Qt' if is_qt else name}/")
    for library in sorted((bundle / "_internal").glob("lib*.so*")):
        if not library.is_symlink() and not library.name.startswith("libpython"):
            shutil.copyfile(_debian_copyright(library.name), folder / f"{library.name}.txt")
            lines.append(f"{library.name}: {library.name}.txt")
    heading = "FiSATpy's own licence is in FiSATpy.txt. It comes with these, each under its own licence:\n"
    (folder / "README.txt").write_text("\n".join([heading, *lines, ""]), encoding="utf-8")


def bundled_distributions(bundle: Path) -> list[str]:
    """Read from the bundle rather than from our requirements, since PyInstaller also follows optional imports."""
    owners = metadata.packages_distributions()
    modules = {path.name.partition(".")[0] for path in (bundle / "_internal").iterdir()}
    names = {name for module in modules for name in owners.get(module, ())}
    return sorted((names | {"pyinstaller"}) - {"fisatpy"}, key=str.lower)


def copy_licence(distribution: metadata.Distribution, folder: Path) -> None:
    files = [
        file
        for file in distribution.files or ()
        if file.parts[0].endswith(".dist-info") and _LICENCE_FILE.search("/".join(file.parts[1:]))
    ]
    if not files:
        raise SetupError(
            f"{distribution.name} is in the bundle but has no licence file. Leave it out, or add its text."
        )
    for file in files:
        target = folder.joinpath(*(part for part in file.parts[1:] if part != "licenses"))
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_bytes(file.read_binary())


def _python_licence() -> Path:
    for folder in (sysconfig.get_path("stdlib"), sys.base_prefix):
        if (path := Path(folder, "LICENSE.txt")).is_file():
            return path
    raise SetupError("This Python has no LICENSE.txt to ship. Build with another one.")


def _debian_copyright(library: str) -> Path:
    owners = subprocess.run(["dpkg-query", "--search", f"*/{library}"], capture_output=True, text=True).stdout
    for line in owners.splitlines():
        if (path := Path("/usr/share/doc", line.partition(":")[0], "copyright")).is_file():
            return path
    raise SetupError(f"{library} is in the bundle, but no Debian package gives its licence.")
