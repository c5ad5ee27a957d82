"""What the rest of FiSATpy uses of `fisatpy.report` beyond its public names. Any of it may change."""

from ._digits import (
    floor_text,
    for_reading,
    is_undetermined,
    limits_text,
    named_parts,
    named_text,
    shown_text,
    value_texts,
    with_texts,
)
from ._document import BODY_MM, Block, Document, Heading, Label, Paragraph, Plate, TextTable
from ._figure import Axis, Figure
from ._handles import Changes, ClickPoints, DragLine, DragPoint, DragRange, Gesture, Handle, Pick, Scale, toggles
from ._limits import CMSY, LBB, POSTERIOR, REGRESSION, RESAMPLING, SAMPLING, VIABLE
from ._marks import Band, Bars, Colour, HeatMap, Line, Mark, Points, Rule, Text, series_colour, series_dash
from ._report import Action, report_in_unit, views
from ._table import SIGNS, TINTS, Light, cell_text, light_of, plain, table_in_unit
from ._units import GRAMS, LENGTH, LENGTH_PER_YEAR, NOT_STATED, PER_YEAR, PERCENT, YEARS, unit_text, with_unit
from ._value import limits_name, trusted_limits, value_dict, value_table
