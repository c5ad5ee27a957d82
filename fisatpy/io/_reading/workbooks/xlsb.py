"""Binary workbooks: calamine gives the values, and the records of the sheet give the rest."""

from collections.abc import Iterator
from struct import unpack_from

from fisatpy._base import Progress
from fisatpy.io._reading.limits import MOST_WORKBOOK_CELLS, check_sheet_size
from fisatpy.io._reading.sheet import Sheet

from .extras import ERROR_TEXTS, Extras, calamine_sheet, open_with_calamine, visible_sheets
from .number_formats import shown_as
from .package import Package

_ROW, _FORMAT, _STYLE, _COLUMNS, _SHEET, _MERGED, _CELL_STYLES = 0, 44, 47, 60, 156, 176, 617
_VALUES, _ERRORS = range(2, 12), (3, 11)
_HIDDEN_ROW, _HIDDEN_COLUMNS, _STYLE_BITS = 0x10, 0x01, 0xFFFFFF
_ROWS_BETWEEN_REPORTS = 1000


class Xlsb:
    def __init__(self, package: Package, main: str) -> None:
        self._package, self._main = package, main
        self._book = open_with_calamine(package)
        self.visible = visible_sheets(self._book)

    def load(self, name: str, progress: Progress) -> Sheet:
        return calamine_sheet(self._book, name, self._extras(name, progress), progress)

    def _part(self, name: str) -> str:
        for kind, record, _share in _records(self._package.read(self._main)):
            if kind == _SHEET:
                link = _text(record, 8)
                if _text(record, 12 + 2 * len(link)) == name:
                    return self._package.links(self._main)[link].part
        raise KeyError(name)

    def _month_styles(self) -> set[int]:
        part = self._package.linked(self._main, "styles")
        codes: dict[int, str] = {}
        formats: list[int] = []
        for kind, record, _share in _records(self._package.read(part) if part else b""):
            if kind == _FORMAT:
                codes[unpack_from("<H", record)[0]] = _text(record, 2)
            elif kind == _CELL_STYLES:  # named styles come first, in records of the same kind
                formats.clear()
            elif kind == _STYLE:
                formats.append(unpack_from("<H", record, 2)[0])
        return {style for style, number in enumerate(formats) if shown_as(number, codes) == "month"}

    def _extras(self, name: str, progress: Progress) -> Extras:
        extras, months = Extras(), self._month_styles()
        row = height = width = 0
        for kind, record, share in _records(self._package.read(self._part(name))):
            if kind in _VALUES:
                column, style = unpack_from("<II", record)
                height, width = max(height, row + 1), max(width, column + 1)
                if kind in _ERRORS:
                    extras.failed[row][column] = ERROR_TEXTS.get(record[8], "#VALUE!")
                elif style & _STYLE_BITS in months:
                    extras.months[row].append(column)
            elif kind == _ROW:
                (row,) = unpack_from("<I", record)
                if record[11] & _HIDDEN_ROW:
                    extras.hidden_rows.append(row)
                if not row % _ROWS_BETWEEN_REPORTS:
                    progress(share / 2)
            elif kind == _MERGED:
                top, bottom, left, right = unpack_from("<4I", record)
                extras.merged.append((top, left, bottom, right))
            elif kind == _COLUMNS and record[16] & _HIDDEN_COLUMNS:
                extras.hide_columns(*unpack_from("<II", record))
        # calamine allots memory for the whole rectangle, so one stray far cell could end the program.
        check_sheet_size(height, width, most_cells=MOST_WORKBOOK_CELLS)
        return extras


def _records(content: bytes) -> Iterator[tuple[int, bytes, float]]:
    """The kind and content of each record, and the share of the whole that has been read."""
    place = 0
    while place < len(content):
        kind, place = _short_number(content, place)
        size, place = _short_number(content, place)
        yield kind, content[place : place + size], place / len(content)
        place += size


def _short_number(content: bytes, place: int) -> tuple[int, int]:
    """Seven bits to a byte; the eighth says that another byte follows."""
    number = 0
    for shift in 0, 7, 14, 21:
        number |= (content[place] & 0x7F) << shift
        place += 1
        if content[place - 1] < 0x80:
            break
    return number, place


def _text(record: bytes, place: int) -> str:
    (length,) = unpack_from("<i", record, place)
    return record[place + 4 : place + 4 + 2 * max(length, 0)].decode("utf-16-le")
