"""Which kind of workbook a file is, and what to say when it cannot be read."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Protocol

from fisatpy._base import Cancelled, InputError, Progress, _
from fisatpy.io._reading.errors import ReadError
from fisatpy.io._reading.sheet import Sheet

from .open_document import OpenDocument
from .package import Package
from .xls import Xls
from .xlsb import Xlsb
from .xlsx import Xlsx

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_BEFORE_EXCEL_5 = (b"\x09\x00\x04\x00", b"\x09\x02\x06\x00", b"\x09\x04\x06\x00")
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")


class _Book(Protocol):
    visible: dict[str, bool]  # by the name of each worksheet, in order

    def load(self, name: str, progress: Progress) -> Sheet: ...


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _COMPOUND_FILE, *_BEFORE_EXCEL_5))


class Workbook:
    def __init__(self, content: bytes) -> None:
        with _damage_reported():
            self._book = _open(content)
        self.names = tuple(self._book.visible)
        self.hidden = {name for name, visible in self._book.visible.items() if not visible}

    def load(self, name: str, progress: Progress) -> Sheet:
        with _damage_reported():
            return self._book.load(name, progress)


def _open(content: bytes) -> _Book:
    if not content.startswith(_ZIP):
        if _ENCRYPTED in content:
            raise ReadError(_("The workbook is protected by a password. Save a copy without one."))
        return Xls(content)
    package = Package(content)
    if package.has("content.xml"):
        return OpenDocument(package)
    if not (main := package.main_part()):
        raise ReadError(_("This is a zip archive or a document, not a workbook. Unpack it, or save it as .xlsx."))
    return Xlsb(package, main) if main.endswith(".bin") else Xlsx(package, main)


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        yield
    except (InputError, Cancelled, KeyboardInterrupt, SystemExit, MemoryError):
        raise
    except BaseException as error:  # a panic in calamine is not an Exception
        raise ReadError(
            _("The workbook is damaged, protected by a password, or not a spreadsheet. Save a new copy as .xlsx.")
        ) from error
