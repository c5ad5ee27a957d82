"""What the rest of FiSATpy uses of `fisatpy.methods.assessment` beyond its public names. Any of it may change."""

from ._verdict import MATURITY_ERROR, USUAL_MATURITY, Verdict, verdict_at
