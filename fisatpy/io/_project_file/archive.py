"""Saves and opens a project file."""

import json
import os
import zipfile
import zlib
from dataclasses import dataclass, field
from pathlib import Path

from fisatpy._base import InputError, _
from fisatpy._plain import from_plain
from fisatpy._version import VERSION
from fisatpy.io._atomic import replacing_file
from fisatpy.project import Project

from .arrays import pack, unpack
from .document import FORMAT, UnknownKind, from_document, to_document

SUFFIX = ".fisat"
_MANIFEST = "project.json"
_LARGEST_UNPACKED = 4 * 2**30
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    LookupError,
    TypeError,
    ValueError,
    AttributeError,
    RuntimeError,
    OverflowError,
)


@dataclass(frozen=True)
class SavedProject:
    """What a .fisat file holds. `copy_of` is for the window's safety copies, and may change.

    Parameters
    ----------
    project : Project
    entry : int, optional
        The key of the entry in view.
    page : str, optional
        The name of the analysis in view.

    Examples
    --------
    >>> from fisatpy.project import Project
    >>> SavedProject(Project(), page="assessment").project.entries
    ()
    """

    project: Project
    entry: int | None = None
    page: str | None = None
    copy_of: str | None = field(default=None, kw_only=True)


def save_project(path: str | os.PathLike[str], saved: SavedProject) -> None:
    """Write a .fisat file, which the window opens.

    Parameters
    ----------
    path : str or path
        Any older file there is replaced only once the new one is whole.
    saved : SavedProject

    Examples
    --------
    >>> from fisatpy.project import Entry, Project
    >>> save_project("hake.fisat", SavedProject(Project().added(Entry("hake"))))
    """
    with (
        replacing_file(Path(path)) as scratch,
        zipfile.ZipFile(scratch, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive,
    ):
        document = pack(to_document(saved.project), archive)
        manifest = {
            "format": FORMAT,
            "program": f"FiSATpy {VERSION}",
            "entry": saved.entry,
            "page": saved.page,
            "copy_of": saved.copy_of,
            **document,
        }
        archive.writestr(_MANIFEST, json.dumps(manifest, indent=1, allow_nan=False))


def load_project(path: str | os.PathLike[str]) -> SavedProject:
    """Open a .fisat file of this or an earlier release.

    Parameters
    ----------
    path : str or path

    Returns
    -------
    SavedProject

    Raises
    ------
    InputError
        For a damaged or newer file, which is left as it is.

    Examples
    --------
    >>> from fisatpy.project import Entry, Project
    >>> save_project("hake.fisat", SavedProject(Project().added(Entry("hake"))))
    >>> load_project("hake.fisat").project.entries[0].name
    'hake'
    """
    path = Path(path)
    try:
        file = path.open("rb")
    except OSError as error:
        raise InputError(_("“{name}” cannot be opened: {reason}.").format(name=path, reason=error.strerror)) from error
    try:
        with file, zipfile.ZipFile(file) as archive:
            return _load(archive)
    except _Newer as error:
        message = _(
            "“{name}” was saved by a newer version ({program}). Update FiSATpy to open it. The file is unchanged."
        )
        raise InputError(message.format(name=path.name, program=error)) from error
    except (*_DAMAGE, OSError) as error:
        message = _(
            "“{name}” is damaged, or is not a FiSATpy project. The file is unchanged. Try a backup copy. ({detail})"
        )
        raise InputError(message.format(name=path.name, detail=str(error)[:150])) from error


class _Newer(Exception):
    pass


def _load(archive: zipfile.ZipFile) -> SavedProject:
    if sum(member.file_size for member in archive.infolist()) > _LARGEST_UNPACKED:
        raise ValueError("it unpacks to over 4 GB")
    manifest = json.loads(archive.read(_MANIFEST))
    written_in, program = from_plain(manifest["format"], int), str(manifest.get("program"))[:40]
    if written_in > FORMAT:
        raise _Newer(program)
    if written_in < 1:
        raise ValueError(f"format {written_in}")
    try:
        project = from_document(unpack(manifest, archive), written_in)
    except UnknownKind:
        raise _Newer(program) from None
    entry, page = from_plain(manifest["entry"], int | None), from_plain(manifest["page"], str | None)
    return SavedProject(project, entry, page, copy_of=from_plain(manifest.get("copy_of"), str | None))
