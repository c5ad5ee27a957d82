"""Checks that every binary of the program finds what it imports on Windows 10.

Running under Wine does not show this, since Wine has libraries, such as msvcp140.dll, that a fresh Windows lacks.
"""

import functools
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

import pefile

SUFFIXES = (".dll", ".pyd", ".exe")
_AMD64 = 0x8664
_TABLES = [pefile.DIRECTORY_ENTRY[f"IMAGE_DIRECTORY_ENTRY_{name}"] for name in ("IMPORT", "DELAY_IMPORT", "EXPORT")]
# In System32 of every desktop edition of Windows 10 since version 1809, the oldest that Qt runs on.
_WINDOWS_10 = re.compile(
    r"(advapi32|authz|bcrypt|bcryptprimitives|comctl32|comdlg32|d3d9|d3d11|d3d12|dwmapi|dwrite|dxgi|gdi32|icuuc|imm32"
    r"|iphlpapi|kernel32|mpr|mscms|netapi32|ntdll|ole32|oleaut32|rpcrt4|setupapi|shell32|shlwapi|uiautomationcore|user32"
    r"|userenv|uxtheme|version|winmm|ws2_32|wtsapi32"
    r"|api-ms-win-crt-(conio|convert|environment|filesystem|heap|locale|math|private|process|runtime|stdio|string|time"
    r"|utility)-l1-1-0"
    r"|api-ms-win-core-(path-l1-1-0|synch-l1-2-0|winrt-l1-1-0|winrt-string-l1-1-0|winrt-error-l1-1-[01])"
    r"|api-ms-win-shcore-scaling-l1-1-1)\.dll"
)

Symbol = str | int


@dataclass(frozen=True)
class Binary:
    """`imports` is by library, in lower case. A symbol is a name or an ordinal."""

    imports: Mapping[str, frozenset[Symbol]]
    exports: frozenset[Symbol] = frozenset()
    is_64_bit: bool = True


def read_binary(path: Path) -> Binary:
    status = path.stat()
    return _read(path, status.st_mtime_ns, status.st_size)


def audit(program: Path) -> list[str]:
    """What would fail to load, in words."""
    paths = (path for path in sorted(program.rglob("*")) if path.suffix.lower() in SUFFIXES)
    return list(faults({path.relative_to(program): read_binary(path) for path in paths}))


def faults(binaries: Mapping[Path, Binary]) -> Iterator[str]:
    copies: dict[str, list[Path]] = {}
    for path in binaries:
        copies.setdefault(path.name.lower(), []).append(path)
    for path, binary in binaries.items():
        if not binary.is_64_bit:
            yield f"{path} is not for 64-bit Intel or AMD processors"
        if _WINDOWS_10.fullmatch(path.name.lower()) or path.name.lower() == "ucrtbase.dll":
            yield f"{path} would take the place of Windows' own"
        for library, symbols in binary.imports.items():
            if _WINDOWS_10.fullmatch(library):
                continue
            if not any(copy.parent in _folders_searched(path) for copy in copies.get(library, ())):
                yield f"{path} needs {library}, which is neither shipped where it looks nor part of Windows 10"
                continue
            # Whichever copy loads first serves the whole process, so each must do.
            for copy in copies[library]:
                if lacking := sorted(map(str, symbols - binaries[copy].exports)):
                    yield f"{path} needs {', '.join(lacking[:3])}, which {copy} lacks"


def _folders_searched(path: Path) -> set[Path]:
    """The launcher adds _internal to the search, and a package's __init__ adds the folders of its own libraries."""
    if path.parts[0] != "_internal":
        return {path.parent}
    inside, package = Path("_internal"), path.parts[1]
    added = ("PySide6", "shiboken6") if package == "PySide6" else (f"{package}.libs",)
    return {path.parent, inside, *(inside / name for name in added)}


@functools.cache
def _read(path: Path, *version: int) -> Binary:
    with pefile.PE(data=path.read_bytes(), fast_load=True, max_symbol_exports=2**16) as image:
        image.parse_data_directories(_TABLES)
        imports: dict[str, frozenset[Symbol]] = {}
        for table in ("DIRECTORY_ENTRY_IMPORT", "DIRECTORY_ENTRY_DELAY_IMPORT"):
            for entry in getattr(image, table, ()):
                library = entry.dll.decode().lower()
                symbols = {each.ordinal if each.import_by_ordinal else each.name.decode() for each in entry.imports}
                imports[library] = imports.get(library, frozenset()) | symbols
        exported = image.DIRECTORY_ENTRY_EXPORT.symbols if hasattr(image, "DIRECTORY_ENTRY_EXPORT") else ()
        exports = {each.ordinal for each in exported} | {each.name.decode() for each in exported if each.name}
        return Binary(imports, frozenset(exports), image.FILE_HEADER.Machine == _AMD64)
