"""Sheets of .xlsx, .xls and .ods files."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from xml.etree import ElementTree

from ..._feedback import Cancelled, InputError, Progress
from ..._i18n import _
from ._errors import ReadError
from ._limits import MOST_WORKBOOK_CELLS, check_sheet_size, check_unpacked_size
from ._open_document import error_cells
from ._sheet import Sheet, column_index

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_FAR_COLUMN = re.compile(rb'<c r="([A-Z]{2,3})\d+"[^>/]*>')
_CELL_ROW = re.compile(rb'<c r="[A-Z]+(\d+)"')
_FAILED_CELL = re.compile(
    rb'<c r="([A-Z]+)(\d+)"(?:[^>]* t="e"[^>]*>(?:<f[^>]*/>|<f[^>]*>[^<]*</f>)?<v>([^<]*)'
    rb'|(?![^>]* t="str")[^>]*><f[^>]*>([^<]*)</f>(?:<v ?/>|<v></v>)?</c>)'
)


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _COMPOUND_FILE))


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


def _old_error_cells(content: bytes, name: str) -> Iterator[tuple[int, int, str]]:
    """Of an .xls file. xlrd is asked for these alone, and a file that only calamine can open goes unchecked."""
    import xlrd

    try:
        sheet = xlrd.open_workbook(file_contents=content, on_demand=True, logfile=io.StringIO()).sheet_by_name(name)
    except Exception:
        return
    for row in range(sheet.nrows):
        for column, kind in enumerate(sheet.row_types(row)):
            if kind == xlrd.XL_CELL_ERROR:
                yield row, column, xlrd.error_text_from_code.get(sheet.cell_value(row, column), "#ERROR")


class Workbook:
    def __init__(self, content: bytes) -> None:
        from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

        with _damage_reported():
            self._archive = zipfile.ZipFile(io.BytesIO(content)) if content.startswith(_ZIP) else None
            self._old_content = b"" if self._archive else content
            if self._archive:
                check_unpacked_size(sum(member.file_size for member in self._archive.infolist()))
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(content))
            sheets = [sheet for sheet in self._book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
        self.names = tuple(sheet.name for sheet in sheets)
        self.hidden = {sheet.name for sheet in sheets if sheet.visible != SheetVisibleEnum.Visible}

    def load(self, name: str, progress: Progress) -> Sheet:
        with _damage_reported():
            failed = list(self._failed_cells(name, progress))
            found = self._book.get_sheet_by_name(name)
            if not found.start or not found.end:
                return Sheet(name, (), on_rows=progress)
            height, margin = found.end[0] + 1, found.end[1] + 1
            rows = (row if len(row) == margin else [""] * (margin - len(row)) + row for row in found.iter_rows())
            sheet = Sheet(name, rows, on_rows=lambda done: progress(0.5 + 0.5 * done / height))
            merged = found.merged_cell_ranges or ()
        for row, column, text in failed:
            if row < sheet.rows and column < sheet.columns:
                sheet.overwrite(row, column, text)
        sheet.merged = [(top, left, bottom, right) for (top, left), (bottom, right) in merged]
        return sheet

    def _failed_cells(self, name: str, progress: Progress) -> Iterator[tuple[int, int, str]]:
        """Errors such as #REF! and formulas with no saved value: calamine gives blanks, which would count as zero."""
        if self._old_content:
            yield from _old_error_cells(self._old_content, name)
        if self._archive and "content.xml" in self._archive.namelist():
            yield from error_cells(self._archive, name)
        if not self._archive or not (member := self._member(self._archive, name)):
            return
        size, rest, width = self._archive.getinfo(member).file_size, b"", 1
        with self._archive.open(member) as stream:
            while block := stream.read(1 << 19):
                whole, _end, rest = (rest + block).rpartition(b"</row>")
                # calamine allots memory for the whole rectangle, so one stray far cell could end the program.
                far = {column_index(letters.decode()) + 1 for letters in set(_FAR_COLUMN.findall(whole))}
                width = max(far | {width})
                if last := _CELL_ROW.match(whole, max(whole.rfind(b'<c r="', 0, max(whole.rfind(b"</c>"), 0)), 0)):
                    check_sheet_size(int(last[1]), width, most_cells=MOST_WORKBOOK_CELLS)
                if b't="e"' in whole or b"<f" in whole:
                    for letters, row, error, formula in _FAILED_CELL.findall(whole):
                        yield int(row) - 1, column_index(letters.decode()), (error or b"=" + formula).decode()
                progress(0.1 * stream.tell() / size)

    @staticmethod
    def _member(archive: zipfile.ZipFile, name: str) -> str | None:
        if "xl/workbook.xml" not in archive.namelist():
            return None
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        targets = {link.get("Id"): link.get("Target", "") for link in links}
        for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
            if sheet.get("name") == name:
                target = targets[next(value for key, value in sheet.items() if key.endswith("}id"))]
                return target[1:] if target.startswith("/") else f"xl/{target}"
        return None
