"""What the rest of FiSATpy uses of `fisatpy.methods.per_recruit` beyond its public names. Any of it may change."""

from ._absolute import age_at_length, ogive_spread
from ._studies import GROUPINGS, LENGTHS, RATES, WITHIN_STUDY, carapace_rows, complete_rates
