# PyInstaller's recipe for Linux and Windows. packaging/build_bundle.py runs it, with the folder of the unpacked wheel.
import sys
from pathlib import Path

sys.path.append(str(Path(SPECPATH).parent))
import bundle_contents
from PyInstaller.depend.bindepend import get_imports
from PyInstaller.utils.hooks import collect_data_files, copy_metadata

site = Path(sys.argv[1])
icon = sys.argv[2] if len(sys.argv) > 2 else None
# The report states these versions.
versions = [file for name in ("numpy", "scipy", "pandas", "statsmodels") for file in copy_metadata(name)]

found = Analysis(
    [str(Path(SPECPATH, "launch.py"))],
    pathex=[str(site)],
    datas=[(str(site / "fisatpy_resources"), "fisatpy_resources"), *versions, *collect_data_files("docx")],
    hiddenimports=["fisatpy_resources"],
    excludes=bundle_contents.UNUSED_MODULES,
    noarchive=True,  # the two programs share one copy of the modules, where each would embed its own archive
)
files = bundle_contents.used(found.binaries + found.datas, lambda source: [name for name, path in get_imports(source)])
modules = PYZ(found.pure)
programs = [
    EXE(
        modules,
        found.scripts,
        [("X utf8", None, "OPTION")],  # a Windows code page has no ∞
        exclude_binaries=True,
        name=name,
        console=console,
        icon=icon,
        upx=False,
    )
    for name, console in (("fisatpy-gui", False), ("fisatpy", True))
]
COLLECT(*programs, files, name="fisatpy", upx=False)
