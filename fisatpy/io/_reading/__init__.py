"""Spreadsheets and text tables, as people save them, to datasets."""

from fisatpy.io._reading._addresses import Region, column_letter

from ._errors import Question, ReadError
from ._imported import Imported
from ._options import LAYOUT_NAMES, ReadOptions
from ._read import read
from ._sheet import Sheet
from ._source import SUFFIXES, Source, open_source, pasted_source
from ._splitting import read_split

__all__ = [
    "LAYOUT_NAMES",
    "SUFFIXES",
    "Imported",
    "Question",
    "ReadError",
    "ReadOptions",
    "Region",
    "Sheet",
    "Source",
    "column_letter",
    "open_source",
    "pasted_source",
    "read",
    "read_split",
]
