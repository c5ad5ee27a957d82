"""Spreadsheets and text tables, as people save them, to datasets."""

from .addresses import Region, address, column_letter
from .companions import with_companions
from .dates import YEARS, parse_date
from .errors import LabelQuestion, Question, ReadError
from .frames import is_frame
from .imported import Imported
from .left_out import LeftOut, region_covers, rows_text
from .numbers import readings, unguarded
from .options import EVERY_GROUP, GROUPS, LAYOUT_NAMES, NO_COLUMN, UNREADABLE, Decimal, LayoutName, ReadOptions
from .reader import read
from .sheet import Sheet
from .source import SUFFIXES, Source, open_source, pasted_source
from .spaced_text import is_lined_up, spaced_rows
from .spelling import fold_text
from .splitting import read_split
from .unit_words import length_type_named
from .vocabulary import sex_named
