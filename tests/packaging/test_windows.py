import hashlib
import io
import os
import shutil
import tarfile
import zipfile
from pathlib import Path

import pytest
from bootstrap import SetupError
from PySide6.QtGui import QImageReader
from windows import downloads, installer, interpreter, launchers
from windows.binaries import Binary, audit, faults, read_binary
from windows.program import is_used

from fisatpy.io._project_file.archive import SUFFIX


def needs(*programs):
    return pytest.mark.skipif(not all(map(shutil.which, programs)), reason=f"needs {', '.join(programs)}")


@pytest.fixture
def program(tmp_path):
    folder = tmp_path / "pacote de avaliação"
    (folder / "_internal").mkdir(parents=True)
    (folder / "_internal/launch.pyc").write_bytes(b"compiled")
    return folder


@pytest.fixture
def icon(tmp_path, qapp):
    return launchers.write_icon(tmp_path / "a.ico")


@pytest.fixture
def source(tmp_path, monkeypatch):
    """The pin of the only file that pip is offered: a source archive whose setup.py leaves a trace."""
    path = tmp_path / "index" / "strange_thing-1.0.tar.gz"
    path.parent.mkdir()
    files = {
        "PKG-INFO": "Metadata-Version: 2.1\nName: strange-thing\nVersion: 1.0\n",
        "setup.py": f"open({str(tmp_path / 'ran')!r}, 'w')",
    }
    with tarfile.open(path, "w:gz") as archive:
        for name, text in files.items():
            member = tarfile.TarInfo(f"strange_thing-1.0/{name}")
            member.size = len(text.encode())
            archive.addfile(member, io.BytesIO(text.encode()))
    monkeypatch.setattr(downloads, "CACHE", tmp_path / "cache")
    monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", path.parent.as_uri())
    return downloads.Pin("strange-thing", "1.0", hashlib.sha256(path.read_bytes()).hexdigest())


def test_the_pinned_wheels_are_those_that_the_tests_use():
    assert {"numpy", "pyside6-essentials", "tzdata"} <= {pin.name for pin in downloads.wheel_pins()}


@pytest.mark.parametrize("wrong", ["numpy==1.", "# numpy=="])
def test_stale_pins_stop_the_build(wrong, tmp_path, monkeypatch):
    (tmp_path / "wheels.txt").write_text(downloads.WHEEL_PINS.read_text().replace("numpy==", wrong))
    monkeypatch.setattr(downloads, "WHEEL_PINS", tmp_path / "wheels.txt")
    with pytest.raises(SetupError, match="out of date for numpy"):
        downloads.wheel_pins()


def test_requirements_are_judged_as_on_windows():
    wanted = ["tzdata; sys_platform == 'win32'", "uvloop; os_name == 'posix'", "dask; extra == 'all'", "Et_Xmlfile>1"]
    assert downloads.for_windows(wanted) == {"tzdata", "et-xmlfile"}


@pytest.mark.skipif(os.name == "nt", reason="the build runs on Linux")
def test_a_download_is_verified_and_never_run(source, tmp_path):
    with pytest.raises(SetupError, match="DO NOT MATCH THE HASHES"):
        downloads.fetch_source(downloads.Pin(source.name, source.version, "0" * 64))
    assert hashlib.sha256(downloads.fetch_source(source).read_bytes()).hexdigest() == source.sha256
    assert not (tmp_path / "ran").exists()


def test_the_archive_of_another_python_is_refused(tmp_path):
    with zipfile.ZipFile(tmp_path / "python.zip", "w") as archive:
        archive.writestr("python313.dll", "")
    with pytest.raises(SetupError, match=r"not the embeddable package of Python 3\.11"):
        interpreter.unpack_python(tmp_path / "out", tmp_path / "python.zip")


def test_only_the_used_parts_of_wheels_are_kept():
    used = [
        "PySide6/QtWidgets.pyd",
        "PySide6/plugins/platforms/qwindows.dll",
        "PySide6/translations/qtbase_pt_BR.qm",
        "numpy/testing/__init__.py",
        "numpy.libs/libscipy_openblas64_.dll",
        "scipy/stats/_sobol_direction_numbers.npz",
        "statsmodels/datasets/__init__.py",
    ]
    unused = [
        "PySide6/QtQuick.pyd",
        "PySide6/designer.exe",
        "PySide6/plugins/tls/qschannelbackend.dll",
        "PySide6/translations/qtbase_de.qm",
        "scipy/stats/tests/test_stats.py",
        "numpy/__init__.pyi",
    ]
    assert list(filter(is_used, used + unused)) == used


def audited(imports, shipped):
    user = {Path("_internal/scipy/fft/a.pyd"): Binary({name: frozenset(used) for name, used in imports.items()})}
    return "\n".join(faults(user | {Path(path): Binary({}, frozenset(names)) for path, names in shipped.items()}))


def test_the_audit_finds_what_wine_would_hide():
    imports = {"kernel32.dll": ["Sleep"], "msvcp140.dll": ["new", 7]}
    assert not audited(imports, {"_internal/scipy.libs/MSVCP140.dll": ["new", 7]})
    assert "needs msvcp140.dll" in audited(imports, {})
    assert "needs msvcp140.dll" in audited(imports, {"_internal/PySide6/msvcp140.dll": ["new", 7]})
    older_copy = {"_internal/msvcp140.dll": ["new", 7], "_internal/PySide6/msvcp140.dll": [7]}
    assert "needs new, which" in audited(imports, older_copy)


@pytest.mark.parametrize("repair", ["icuuc.dll", "mscms.dll", "bcryptprimitives.dll", "ucrtbase.dll"])
def test_a_repair_to_wine_cannot_ship(repair):
    assert "take the place of Windows' own" in audited({}, {f"_internal/{repair}": []})


def test_the_icon_has_every_size(icon):
    reader = QImageReader(str(icon))
    sides = [reader.read().width() for index in range(reader.imageCount()) if reader.jumpToImage(index)]
    assert sides == [16, 24, 32, 48, 64, 256]


@needs(launchers.GCC, "osslsigncode")
def test_the_launchers_need_only_windows_and_pass_for_no_python(program, icon):
    launchers.compile_launchers(program, "1.2.3", icon)
    assert not audit(program)
    assert "MessageBoxW" in read_binary(program / "fisatpy-gui.exe").imports["user32.dll"]
    with pytest.raises(SetupError, match="no valid signature"):
        interpreter.require_signature(program / "fisatpy.exe")


@needs("makensis")
def test_the_installer_is_a_64_bit_program(program, icon, tmp_path):
    assert read_binary(installer.pack_installer(program, "1.2.3", icon, tmp_path, fast=True)).is_64_bit
    assert f"Classes\\{SUFFIX}" in installer.SCRIPT.read_text(encoding="utf-8")


def test_the_portable_zip_unpacks_into_one_folder(program, tmp_path):
    with zipfile.ZipFile(installer.pack_portable(program, "1.2.3", tmp_path, fast=True)) as archive:
        assert archive.namelist() == ["FiSATpy/_internal/launch.pyc"]
