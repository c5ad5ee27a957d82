"""What the rest of FiSATpy uses of `fisatpy.methods.simulation` beyond its public names. Any of it may change."""

from ._lengths import expected_draws
