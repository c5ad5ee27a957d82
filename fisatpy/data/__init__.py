"""Frozen datasets. Each checks itself when it is made and raises `InputError`."""

from ._catch_at_age import CatchAtAge
from ._catch_series import CatchSeries
from ._climate import MonthlyClimate
from ._dataset import Dataset
from ._dates import date_of, decimal_year
from ._growth_records import Increments, LengthAtAge, LengthWeight
from ._length_frequency import Animals, LengthFrequency
from ._mark_recapture import MarkRecapture
from ._maturity import Maturity
from ._published import PublishedParameters
from ._records import Records
from ._regroup import Pooling, pool_samples, regroup, suggested_class_width
from ._selection import CodendCatch, GillnetCatch
from ._units import LengthType, LengthUnit, convert_length

__all__ = [
    "Animals",
    "CatchAtAge",
    "CatchSeries",
    "CodendCatch",
    "Dataset",
    "GillnetCatch",
    "Increments",
    "LengthAtAge",
    "LengthFrequency",
    "LengthType",
    "LengthUnit",
    "LengthWeight",
    "MarkRecapture",
    "Maturity",
    "MonthlyClimate",
    "Pooling",
    "PublishedParameters",
    "Records",
    "convert_length",
    "date_of",
    "decimal_year",
    "pool_samples",
    "regroup",
    "suggested_class_width",
]
