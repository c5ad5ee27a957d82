"""What the rest of FiSATpy uses of `fisatpy.data` beyond its public names. Any of it may change."""

from ._abundance import IndexColumn, index_columns
from ._catch_at_age import OLDEST_AGE
from ._dataset import Floats, frozen_array
from ._further_columns import ESTIMATE_MARKS, FILLED, REPLACED, column_header, column_label, term_label
from ._length_frequency import MOST_CLASSES, some_animals
from ._records import ColumnSpec, RecordsT, column_specs, present_specs, some_rows
from ._regroup import group_animals, middle_of_pooled_period
from ._units import LENGTH_TYPE_NAMES, UNIT_NAMES
