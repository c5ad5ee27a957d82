import configparser
import re
import shutil
import sys
import tarfile
from importlib import metadata
from types import SimpleNamespace

import bundle_contents
import bundle_licences
import linux_packages
import pytest
from bootstrap import SetupError
from bundle import launch
from check_install import run

from fisatpy.io._project_file.archive import SUFFIX

installed_by_pip = pytest.mark.skipif(not metadata.files("numpy"), reason="a package keeps its licences elsewhere")


def kept(names, links):
    files = [(name, name, "DATA" if name.endswith((".qm", ".mo", ".csv")) else "BINARY") for name in names]
    return [file[0] for file in bundle_contents.used(files, lambda source: links.get(source, []))]


@pytest.fixture
def bundle(tmp_path):
    folder = tmp_path / "pacote de avaliação" / "fisatpy"
    for package in ("numpy", "PySide6", "fisatpy"):
        (folder / "_internal" / package).mkdir(parents=True)
    for program in ("fisatpy", "fisatpy-gui"):
        shutil.copy(shutil.which("true") or sys.executable, folder / program)
    return folder


def test_linux_keeps_what_is_used():
    qt = "PySide6/Qt"
    wanted = [
        f"{qt}/plugins/platforms/libqxcb.so",
        f"{qt}/plugins/platforminputcontexts/libcomposeplatforminputcontextplugin.so",
        f"{qt}/lib/libQt6XcbQpa.so.6",
        f"{qt}/lib/libQt6DBus.so.6",
        f"{qt}/translations/qtbase_pt_BR.qm",
        "fisatpy_resources/translations/pt_BR.mo",
        "numpy.libs/libgfortran-040039e1.so.5.0.0",
        "libxcb-cursor.so.0",
    ]
    unwanted = [
        f"{qt}/plugins/platforms/libqvnc.so",
        f"{qt}/lib/libQt6Network.so.6",
        f"{qt}/translations/qtbase_de.qm",
        "libfontconfig.so.1",
    ]
    links = {wanted[0]: ["libQt6XcbQpa.so.6"], wanted[2]: ["libQt6DBus.so.6"], unwanted[0]: ["libQt6Network.so.6"]}
    assert kept(wanted + unwanted, links) == wanted


def test_depends_follow_the_binaries():
    headers = "NEEDED libc.so.6\nNEEDED libEGL.so.1\nNEEDED libQt6Gui.so.6\n GLIBC_2.4\n GLIBC_2.34\n GLIBC_2.2.5"
    assert linux_packages.depends(headers, ["libQt6Gui.so.6"]) == ["libc6 (>= 2.34)", "libegl1", "fonts-dejavu-core"]
    with pytest.raises(SetupError, match="libQt6Gui"):
        linux_packages.depends(headers, [])


@installed_by_pip
def test_licences_follow_the_bundle(bundle, monkeypatch):
    owners = {"numpy": ["numpy"], "PySide6": ["PySide6_Essentials"], "fisatpy": ["fisatpy"], "scipy": ["scipy"]}
    monkeypatch.setattr(metadata, "packages_distributions", lambda: owners)
    assert bundle_licences.bundled_distributions(bundle) == ["numpy", "pyinstaller", "PySide6_Essentials"]
    bundle_licences.copy_licence(metadata.distribution("numpy"), bundle / "licence")
    assert "NumPy Developers" in (bundle / "licence/LICENSE.txt").read_text(encoding="utf-8")


@installed_by_pip
def test_the_notices_of_included_code_come_too(tmp_path):
    for name in ("scipy", "python-calamine"):
        bundle_licences.copy_licence(metadata.distribution(name), tmp_path)
    assert (tmp_path / "scipy/fft/_pocketfft/LICENSE.md").is_file()
    assert re.search(r"^calamine .*MIT$", (tmp_path / "COMPONENTS.txt").read_text(encoding="utf-8"), re.MULTILINE)


def test_a_package_with_no_licence_stops_the_build(tmp_path):
    (tmp_path / "METADATA").write_text("Name: bare\n", encoding="utf-8")
    with pytest.raises(SetupError, match="bare is in the bundle"):
        bundle_licences.copy_licence(metadata.Distribution.at(tmp_path), tmp_path)


@pytest.mark.skipif(sys.platform != "linux" or not all(map(shutil.which, ("dpkg-deb", "objdump"))), reason="needs dpkg")
def test_the_linux_packages(bundle, tmp_path):
    deb = linux_packages.pack_deb(bundle, "1.2.3", tmp_path, fast=True)
    assert run("dpkg-deb", "--field", deb, "Depends", folder=tmp_path).startswith("libc6 (>= 2.")
    run("dpkg-deb", "--extract", deb, "root", folder=tmp_path)
    share = tmp_path / "root/usr/share"
    desktop = configparser.ConfigParser(interpolation=None)
    desktop.read(share / "applications/fisatpy-gui.desktop", encoding="utf-8")
    entry, types = desktop["Desktop Entry"], (share / "mime/packages/fisatpy.xml").read_text(encoding="utf-8")
    program = (tmp_path / "root/usr/bin" / entry["Exec"].split()[0]).readlink()
    assert (tmp_path / "root" / program.relative_to("/")).is_file()
    assert (share / f"icons/hicolor/scalable/apps/{entry['Icon']}.svg").is_file()
    assert entry["MimeType"].rstrip(";") in types
    assert f'"*{SUFFIX}"' in types
    with tarfile.open(linux_packages.pack_tar(bundle, tmp_path / "a.tar.gz", fast=True)) as archive:
        assert archive.getmember("fisatpy/fisatpy-gui").mode & 0o100


@pytest.mark.parametrize("original", [{}, {"LD_LIBRARY_PATH_ORIG": "/own"}])
def test_other_programs_do_not_inherit_the_bundles_libraries(original, monkeypatch):
    variables = {"LD_LIBRARY_PATH": "/opt/fisatpy/_internal", **original}
    monkeypatch.setattr(launch, "os", SimpleNamespace(environ=variables))
    launch.hide_our_libraries()
    assert variables.get("LD_LIBRARY_PATH") == original.get("LD_LIBRARY_PATH_ORIG")
