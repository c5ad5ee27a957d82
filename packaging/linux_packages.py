"""Packs a bundle as a .tar.gz and a .deb."""

import os
import re
import shutil
import tarfile
from collections.abc import Iterable
from pathlib import Path

from bootstrap import ROOT, SetupError
from check_install import run
from linux_libraries import PACKAGES

_GLIBC = re.compile(r"(ld-linux.*|lib(c|m|dl|rt|util|pthread|resolv|mvec))\.so")
_DEBIAN_PACKAGES = {
    **{library: names[0] for library, names in PACKAGES.items()},
    "libexpat.so.1": "libexpat1",
    "libgcc_s.so.1": "libgcc-s1",
}
# Qt does without these where their libraries are missing, and a desktop that uses them has the libraries.
_OPTIONAL = re.compile(r"wayland|libqgtk3", re.IGNORECASE)
_CONTROL = """\
Package: fisatpy
Version: {version}
Architecture: {architecture}
Maintainer: The FiSATpy authors
Installed-Size: {kibibytes}
Depends: {depends}
Recommends: libwayland-client0, libwayland-cursor0
Section: science
Priority: optional
Description: fish stock assessment from length frequencies and catches
 FiSATpy estimates growth, mortality and yield, in a window or from the
 command line. It carries its own Python and Qt.
"""


def strip_python(bundle: Path) -> None:
    """Only Python's own files: stripping can corrupt the libraries in wheels, whose headers were patched."""
    inside = bundle / "_internal"
    if files := [*inside.glob("libpython*"), *inside.glob("python3*/lib-dynload/*.so")]:
        run("strip", "--strip-unneeded", *files, folder=bundle)


def pack_tar(bundle: Path, target: Path, *, fast: bool) -> Path:
    def anonymous(member: tarfile.TarInfo) -> tarfile.TarInfo:
        member.uid, member.gid, member.uname, member.gname = 0, 0, "", ""
        return member

    with tarfile.open(target, "w:gz", compresslevel=1 if fast else 6) as archive:
        archive.add(bundle, "fisatpy", filter=anonymous)
    return target


def pack_deb(bundle: Path, version: str, folder: Path, *, fast: bool) -> Path:
    tree = bundle.parent / "deb"
    shutil.rmtree(tree, ignore_errors=True)
    shutil.copytree(bundle, tree / "opt/fisatpy", symlinks=True, copy_function=os.link)
    icon = ROOT / "resources/icons/fisatpy.svg"
    for source, name in (
        (ROOT / "packaging/bundle/linux/fisatpy-gui.desktop", "applications/fisatpy-gui.desktop"),
        (ROOT / "packaging/bundle/linux/fisatpy.xml", "mime/packages/fisatpy.xml"),
        (icon, "icons/hicolor/scalable/apps/fisatpy.svg"),
        (icon, "icons/hicolor/scalable/mimetypes/application-x-fisatpy-project.svg"),
        (ROOT / "LICENSE", "doc/fisatpy/copyright"),
    ):
        (tree / "usr/share" / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, tree / "usr/share" / name)
    (tree / "usr/share/doc/fisatpy/licences").symlink_to("/opt/fisatpy/licences")
    (tree / "usr/bin").mkdir()
    for program in ("fisatpy", "fisatpy-gui"):
        (tree / "usr/bin" / program).symlink_to(f"/opt/fisatpy/{program}")

    files = [path for path in bundle.rglob("*") if path.is_file()]
    binaries = [path for path in files if _is_elf(path) and not _OPTIONAL.search(str(path.relative_to(bundle)))]
    architecture = run("dpkg", "--print-architecture", folder=tree).strip()
    control = _CONTROL.format(
        version=version,
        architecture=architecture,
        kibibytes=sum(path.lstat().st_size for path in files) // 1024,
        depends=", ".join(depends(run("objdump", "-p", *binaries, folder=tree), (path.name for path in files))),
    )
    (tree / "DEBIAN").mkdir()
    (tree / "DEBIAN/control").write_text(control, encoding="utf-8")
    target = folder / f"fisatpy_{version}_{architecture}.deb"
    compression = ("-Zgzip", "-z1") if fast else ("-Zxz", "-z3")
    run("dpkg-deb", "--root-owner-group", *compression, "--build", tree, target, folder=folder)
    return target


def depends(headers: str, carried: Iterable[str]) -> list[str]:
    """The Debian packages that binaries need, from their `headers` as objdump -p prints them."""
    needed = {name for name in re.findall(r"NEEDED\s+(\S+)", headers) if not _GLIBC.match(name)} - set(carried)
    if unknown := needed - _DEBIAN_PACKAGES.keys():
        raise SetupError(f"The bundle needs {', '.join(sorted(unknown))}. Carry it, or name its Debian package.")
    glibc = max(int(minor) for minor in re.findall(r"\bGLIBC_2\.(\d+)", headers))
    return [f"libc6 (>= 2.{glibc})", *sorted({_DEBIAN_PACKAGES[name] for name in needed}), "fonts-dejavu-core"]


def _is_elf(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(4) == b"\x7fELF"
