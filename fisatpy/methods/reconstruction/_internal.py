"""What the rest of FiSATpy uses of `fisatpy.methods.reconstruction` beyond its public names. Any of it may change."""

from ._cautions import model_name
from ._diagnostics import COOK_LIMIT
from ._environment import PREFIXES, by_year_and_month
from ._preparation import predictor_columns
from ._years import on_years
