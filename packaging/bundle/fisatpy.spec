# PyInstaller's recipe for Linux. packaging/build_bundle.py runs it, with the folder of the unpacked wheel.
import sys
from pathlib import Path

sys.path.append(str(Path(SPECPATH).parent))
import bundle_contents
from PyInstaller.depend.bindepend import get_imports
from PyInstaller.utils.hooks import collect_data_files, copy_metadata

site = Path(sys.argv[1])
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
        [("X utf8", None, "OPTION")],  # whatever the locale
        exclude_binaries=True,
        name=name,
        upx=False,
    )
    for name in ("fisatpy-gui", "fisatpy")
]
COLLECT(*programs, files, name="fisatpy", upx=False)
