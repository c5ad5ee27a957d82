"""What the rest of FiSATpy uses of `fisatpy.methods.mark_recapture` beyond its public names. Any of it may change."""

from ._visits import informative_visits
