"""Spreadsheets and text tables, as people save them, to datasets."""

from ._errors import Question, ReadError
from ._options import LAYOUT_NAMES, ReadOptions
from ._read import Imported, read, read_split
from ._sheet import Region, Sheet, column_letter
from ._source import SUFFIXES, Source, open_source, pasted_source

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
