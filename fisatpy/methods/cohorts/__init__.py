"""Cohort analysis: the numbers in the sea and the fishing mortality that account for a catch."""

from ._age import AgeVPA, age_vpa
from ._length import LengthVPA, length_vpa
from ._slicing import SlicedCatch, slice_ages

__all__ = ["AgeVPA", "LengthVPA", "SlicedCatch", "age_vpa", "length_vpa", "slice_ages"]
