"""What calamine leaves out of an .ods sheet."""

import zipfile
from collections.abc import Iterator
from itertools import islice, product
from xml.etree import ElementTree

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_VALUE_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_PARAGRAPH = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}p"
_MARK = b'value-type="error"'
_MOST_ERRORS = 100_000


def error_cells(archive: zipfile.ZipFile, sheet: str) -> Iterator[tuple[int, int, str]]:
    """The row, column and text of each cell such as #DIV/0!."""
    return islice(_errors(archive, sheet), _MOST_ERRORS if _has_errors(archive) else 0)


def _has_errors(archive: zipfile.ZipFile) -> bool:
    tail = b""
    with archive.open("content.xml") as stream:
        while block := stream.read(1 << 20):
            if _MARK in tail + block:
                return True
            tail = block[-len(_MARK) :]
    return False


def _errors(archive: zipfile.ZipFile, sheet: str) -> Iterator[tuple[int, int, str]]:
    row, wanted = 0, False
    with archive.open("content.xml") as stream:
        for event, element in ElementTree.iterparse(stream, ("start", "end")):
            if event == "start" and element.tag == f"{_TABLE}table":
                row, wanted = 0, element.get(f"{_TABLE}name") == sheet
            elif event == "end" and element.tag == f"{_TABLE}table-row":
                height, column = int(element.get(f"{_TABLE}number-rows-repeated", 1)), 0
                for cell in element if wanted else ():
                    width = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
                    if cell.get(_VALUE_TYPE) == "error":
                        rows, columns = range(row, row + height), range(column, column + width)
                        text = cell.findtext(_PARAGRAPH) or "#VALUE!"
                        yield from product(rows[:_MOST_ERRORS], columns[:_MOST_ERRORS], [text])
                    column += width
                row += height
                element.clear()
