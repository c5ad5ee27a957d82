"""What the rest of FiSATpy uses of `fisatpy.methods.reproduction` beyond its public names. Any of it may change."""

from ._season import steepest_fall
