"""Workbooks in .xlsx. calamine is not used: it gives blanks for errors, and needs 660 MB for a million rows."""

from contextlib import suppress
from functools import cached_property
from xml.etree import ElementTree

from fisatpy._base import Progress
from fisatpy.io._reading.sheet import Sheet

from .extras import Extras
from .number_formats import Shown, shown_as
from .package import Package
from .xlsx_cells import CellReader, is_true, namespace, rich_text
from .xlsx_quick import NotPlain, read_columns, read_strings
from .xlsx_rows import read_rows

_NOT_WORKSHEETS = ("chartsheet", "dialogsheet", "xlMacrosheet", "xlIntlMacrosheet")


class Xlsx:
    def __init__(self, package: Package, main: str) -> None:
        self._package, self._main = package, main
        book, links = package.xml(main), package.links(main)
        self.visible: dict[str, bool] = {}
        self._parts: dict[str, str] = {}
        for sheet in book.iterfind("{*}sheets/{*}sheet"):
            link = links.get(next((value for key, value in sheet.items() if key.endswith("}id")), ""))
            if link and link.kind not in _NOT_WORKSHEETS:
                name = sheet.get("name", "")
                self._parts[name], self.visible[name] = link.part, sheet.get("state", "visible") == "visible"
        if not self._parts:
            raise LookupError("no worksheet")
        self._from_1904 = any(is_true(found.get("date1904")) for found in book.iterfind("{*}workbookPr"))
        self._uncalculated = any(is_true(found.get("fullCalcOnLoad")) for found in book.iterfind("{*}calcPr"))

    def load(self, name: str, progress: Progress) -> Sheet:
        cells = CellReader(self._strings, self._styles, self._from_1904, zero_is_placeholder=self._uncalculated)
        sheet = self._read(name, cells, progress)
        if cells.saw_placeholder and cells.saw_result:  # the writer did calculate, so its zeros are real
            cells.zero_is_placeholder = False
            sheet = self._read(name, cells, lambda _share: progress(1.0))
        return sheet

    def _read(self, name: str, cells: CellReader, progress: Progress) -> Sheet:
        part, size = self._parts[name], self._package.size(self._parts[name])
        with suppress(NotPlain), self._package.open(part) as stream:
            columns = read_columns(stream, cells, extras := Extras(), lambda: progress(stream.tell() / size))
            return extras.put_on(Sheet.of_columns(name, columns))
        with self._package.open(part) as stream:
            rows = read_rows(stream, cells, extras := Extras(), lambda: progress(stream.tell() / size))
            return extras.put_on(Sheet(name, rows, on_rows=lambda _done: progress(1.0)))

    @cached_property
    def _strings(self) -> list[str]:
        if not (part := self._package.linked(self._main, "sharedStrings")) or not self._package.size(part):
            return []
        with suppress(NotPlain), self._package.open(part) as stream:
            return read_strings(stream)
        strings = []
        with self._package.open(part) as stream:
            for _event, element in ElementTree.iterparse(stream):
                if element.tag.endswith("}si") or element.tag == "si":
                    strings.append(rich_text(element, namespace(element)))
                    element.clear()
        return strings

    @cached_property
    def _styles(self) -> dict[str, Shown]:
        if not (part := self._package.linked(self._main, "styles")):
            return {}
        styles = self._package.xml(part)
        codes = {int(f.get("numFmtId", 0)): f.get("formatCode", "") for f in styles.iterfind("{*}numFmts/{*}numFmt")}
        formats = (int(style.get("numFmtId") or 0) for style in styles.iterfind("{*}cellXfs/{*}xf"))
        return {str(place): shown_as(number, codes) for place, number in enumerate(formats)}
