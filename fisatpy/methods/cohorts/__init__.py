"""Cohort analysis: the numbers in the sea and the fishing mortality that account for a catch."""

from ._length import LengthVPA, length_vpa

__all__ = ["LengthVPA", "length_vpa"]
