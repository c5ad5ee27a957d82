"""Made-up tables, written with | for the end of a line."""

import io

from openpyxl import Workbook

from fisatpy.io._reading.options import ReadOptions
from fisatpy.io._reading.reader import read
from fisatpy.io._reading.source import Source, pasted_source


def source_of(text):
    return pasted_source(text.replace("|", "\n"))


def paste(text, **options):
    return read(source_of(text), ReadOptions(**options))


def workbook(date_format="yyyy-mm-dd", **sheets):
    book, content = Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for cell in (cell for row in sheet for cell in row if cell.is_date):
            cell.number_format = date_format
    book.save(content)
    return Source("book", content.getvalue())


def days(imported):
    return [str(day) for day in imported.dataset.dates]


def messages(imported, code):
    return " ".join(notice.message for notice in imported.notices if notice.code == code)
