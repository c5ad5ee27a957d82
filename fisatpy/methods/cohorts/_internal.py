"""What the rest of FiSATpy uses of `fisatpy.methods.cohorts` beyond its public names. Any of it may change."""

from ._age import known_mean
from ._catch_table import catch_table
from ._length import default_plus_group
from ._slicing import default_plus_age
from ._weights import weight_notices
from ._yearly_catch import raising_notices, yearly_catch_notices, years_sampled
