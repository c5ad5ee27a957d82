"""Gathers the licences of everything in a bundle."""

import json
import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable, Iterator, Mapping
from importlib import metadata
from pathlib import Path

from bootstrap import ROOT, SetupError

_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice|authors", re.IGNORECASE)
_INCLUDED_LICENCE = re.compile(r"^(?!.*/tests/).*(/(LICEN[CS]E|COPYING)[^/]*|licen[cs]e[^/]*\.txt)$")
# Their wheels lack the text of the LGPL, so it is kept in the repository.
_QT = {"pyside6_essentials", "shiboken6"}


def collect_licences(bundle: Path) -> None:
    """For the Linux bundle, whose Python, packages and system libraries are this computer's."""
    others = {f"Python {platform.python_version()}": ("Python.txt", _python_licence())}
    for library in sorted((bundle / "_internal").glob("lib*.so*")):
        if not library.is_symlink() and not library.name.startswith("libpython"):
            others[library.name] = f"{library.name}.txt", _debian_copyright(library.name)
    write_licences(bundle, map(metadata.distribution, bundled_distributions(bundle)), others)


def write_licences(
    bundle: Path, distributions: Iterable[metadata.Distribution], others: Mapping[str, tuple[str, Path]]
) -> None:
    """`others` are the parts that are no Python package, each with the name and the source of its licence file."""
    folder, lines = bundle / "licences", []
    shutil.copytree(ROOT / "packaging/bundle/licences", folder / "Qt")
    shutil.copyfile(ROOT / "LICENSE", folder / "FiSATpy.txt")
    for part, (file, source) in others.items():
        shutil.copyfile(source, folder / file)
        lines.append(f"{part}: {file}")
    for distribution in sorted(distributions, key=lambda each: each.name.lower()):
        name = distribution.name
        is_qt = name.lower().replace("-", "_") in _QT
        if not is_qt:
            copy_licence(distribution, folder / name)
        lines.append(f"{name} {distribution.version}: {'Qt' if is_qt else name}/")
    heading = "FiSATpy's own licence is in FiSATpy.txt. It comes with these, each under its own licence:\n"
    (folder / "README.txt").write_text("\n".join([heading, *lines, ""]), encoding="utf-8")


def bundled_distributions(bundle: Path) -> list[str]:
    """Read from the bundle rather than from our requirements, since PyInstaller also follows optional imports."""
    owners = metadata.packages_distributions()
    modules = {path.name.partition(".")[0] for path in (bundle / "_internal").iterdir()}
    names = {name for module in modules for name in owners.get(module, ())}
    return sorted((names | {"pyinstaller"}) - {"fisatpy"}, key=str.lower)


def copy_licence(distribution: metadata.Distribution, folder: Path) -> None:
    """With the notices of the code that it includes from others, which may lie anywhere in it."""
    files = [file for file in distribution.files or () if Path(file.locate()).is_file()]
    own = [file for file in files if _is_metadata(file) and _LICENCE_FILE.search("/".join(file.parts[1:]))]
    if not own:
        raise SetupError(
            f"{distribution.name} is in the bundle but has no licence file. Leave it out, or add its text."
        )
    included = [file for file in files if not _is_metadata(file) and _INCLUDED_LICENCE.search(str(file))]
    for file in own + included:
        target = folder.joinpath(*(part for part in file.parts[_is_metadata(file) :] if part != "licenses"))
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_bytes(file.read_binary())
    if parts := [line for file in files if file.match("sboms/*.json") for line in _components(file.read_text())]:
        heading = f"{distribution.name} was built from these parts, by these authors and under these licences:\n"
        (folder / "COMPONENTS.txt").write_text("\n".join([heading, *parts, ""]), encoding="utf-8")


def _is_metadata(file: metadata.PackagePath) -> bool:
    return file.parts[0].endswith(".dist-info")


def _components(bill: str) -> Iterator[str]:
    """From a CycloneDX bill of materials, which is all that a wheel built from Rust says about its crates."""
    for part in json.loads(bill).get("components", ()):
        licences = (each.get("expression") or each.get("license", {}).get("id") for each in part.get("licenses", ()))
        facts = (f"{part['name']} {part.get('version', '')}", part.get("author"), *licences)
        yield "; ".join(fact for fact in facts if fact)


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
