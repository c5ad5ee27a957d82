"""What the rest of FiSATpy uses of `fisatpy.io` beyond its public names. Any of it may change."""

from ._animal_cells import AnimalCells
from ._atomic import replacing_file
from ._cell_text import number_in, number_readings, number_text
from ._cells import CellError, Cells, RecordCells, Row, Rows, cells_for, dataset_kinds, text_at
from ._examples import examples
from ._export import CSV_SEPARATORS, DECIMAL_MARKS, CsvSeparator
from ._pasting import PastedBlock, split_block
from ._project_file import SUFFIX
from ._reading import (
    EVERY_GROUP,
    GROUPS,
    LAYOUT_NAMES,
    NO_COLUMN,
    SUFFIXES,
    UNREADABLE,
    Decimal,
    LabelQuestion,
    LeftOut,
    ReadError,
    Region,
    Sheet,
    column_letter,
    fold_text,
    is_frame,
    pasted_source,
    region_covers,
    rows_text,
    with_companions,
)
from ._tabulate import DATA_TABLE, dataset_table, record_column
from ._templates import TEMPLATES, Template, write_template
from ._word import writing_word
from ._workbook import Part, Section, values_table, write_parts, write_workbook
