"""Units as they are declared on options, values, columns and axes."""

from fisatpy._base import N_, _

LENGTH = "{length}"
"""Stands for the dataset's own unit of length, alone or inside another unit."""

YEARS = N_("years")
PER_YEAR = N_("/yr")
LENGTH_PER_YEAR = N_("{length}/yr")
GRAMS = "g"
PERCENT = "%"
NOT_STATED = N_("unit not stated")
"""For an axis whose data do not give their unit."""


def unit_text(unit: str, length_unit: str | None) -> str:
    if LENGTH in unit and not length_unit:
        return ""
    return _(unit).replace(LENGTH, length_unit or "")


def with_unit(label: str, unit: str) -> str:
    return f"{label} ({unit})" if unit else label
