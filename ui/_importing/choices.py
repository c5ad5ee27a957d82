"""The user's own choices: which of them matter for a layout, and what they tell the reader."""

from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from fisatpy._base import InputError, _, parse_typed_number
from fisatpy.io import ReadOptions
from fisatpy.io._internal import GROUPS, UNREADABLE

Choices = Mapping[str, Any]
"""Values by the name of their option. Typed numbers are still text."""

SPLIT = "\0split"
"""Chosen for a stock, species, sex, site or other label: one dataset for each. No cell holds this text."""

WHERE = "where:"
"""Before a column's name, the choice among its labels."""

OPTIONS = {option.name: option.metadata for option in fields(ReadOptions)}
TYPED = ("cells", "class_width", "first_year", "missing", "skip_rows")

_LENGTHS = ("unit", "length_type")
_DATES = ("day_first", "first_year", "exact_dates")
_DATE_COLUMNS = ("date_column", "year_column", "month_column", "day_column")
_FREQUENCIES = (*_LENGTHS, *_DATES, "class_width", "pool")
_MATURITY = ("stage_column", "gonad_weight_column")  # of the dataset that comes along with a list of animals
_BY_LAYOUT = {
    "classes-down": (*_FREQUENCIES, "class_label", "length_column"),
    "classes-across": (*_FREQUENCIES, "class_label", *_DATE_COLUMNS),
    "counts": (*_FREQUENCIES, "class_label", "length_column", "count_column", *_DATE_COLUMNS),
    "animals": (*_FREQUENCIES, "length_column", "count_column", *_DATE_COLUMNS, *_MATURITY),
    "length-columns": _FREQUENCIES,
    "increments": (
        *_LENGTHS,
        *("day_first", "time_unit", "length_column", "second_length_column", "growth_column"),
        *("date_column", "second_date_column", "interval_column"),
    ),
    "length-at-age": (*_LENGTHS, "time_unit", "age_column", "length_column", "count_column", *_MATURITY),
    "length-weight": (*_LENGTHS, "length_column", "weight_column", "second_length_column", *_MATURITY),
    "maturity": (
        *(*_LENGTHS, *_DATES, "length_column", "stage_column", "weight_column", "gonad_weight_column"),
        *("count_column", *_DATE_COLUMNS),
    ),
    "maturity-counts": (
        *(*_LENGTHS, *_DATES, "class_label", "length_column", "examined_column", "mature_column"),
        *_DATE_COLUMNS,
    ),
    "catch-series": ("first_year", "year_column", "catch_column", "effort_column", "cpue_column"),
    "catch-at-age": ("age_column", "count_column", "year_column"),
    "gillnet-catch": (*_LENGTHS, "class_label", "length_column", "mesh_column", "count_column"),
    "codend-catch": (*_LENGTHS, "class_label", "length_column", "codend_column", "cover_column"),
    "monthly-climate": (
        *("day_first", "date_column", "year_column", "month_column"),
        *("temperature_column", "rainfall_column", "climate_variable"),
    ),
    "mark-recapture": ("caught_column", "recaptured_column", "newly_marked_column", "returned_column"),
    "published-parameters": _LENGTHS,
}
_OF_A_LAYOUT = {name for names in _BY_LAYOUT.values() for name in names}
_OF_A_TABLE = {"cells", "layout", "skip_rows", *GROUPS, *(name for name in OPTIONS if name.endswith("_column"))}


def matters(option: str, layout: str | None) -> bool:
    return option not in _OF_A_LAYOUT or option in _BY_LAYOUT.get(layout or "", ())


def changed(choices: Choices, option: str, value: object) -> Choices:
    """With one choice made, or withdrawn by None, and without those that it makes meaningless."""
    kept = dict(choices)
    if option in ("sheet", "separator"):
        kept = {name: each for name, each in kept.items() if name not in _OF_A_TABLE and not name.startswith(WHERE)}
    elif option == "layout" and value:
        kept = {name: each for name, each in kept.items() if matters(name, str(value))}
    elif value == SPLIT:
        kept = {name: each for name, each in kept.items() if each != SPLIT}
    elif option.endswith("_column"):
        kept.pop(option.removesuffix("_column"), None)
    return {name: each for name, each in {**kept, option: value}.items() if each is not None}


def split_group(choices: Choices) -> str | None:
    return next((name.removeprefix(WHERE) for name, value in choices.items() if value == SPLIT), None)


def every_unreadable_row() -> str:
    """What the field of rows to skip shows for them."""
    return _("all unreadable")


def read_options(choices: Choices) -> ReadOptions:
    values = {name: value for name, value in choices.items() if value != SPLIT}
    labels = [f"{name.removeprefix(WHERE)}={values.pop(name)}" for name in list(values) if name.startswith(WHERE)]
    values["where"] = "; ".join(labels) or None
    if "skip_rows" in values:
        values["skip_rows"] = values["skip_rows"].replace(every_unreadable_row(), UNREADABLE)
    for name in {"class_width", "first_year"} & values.keys():
        number = parse_typed_number(values[name])
        if number is None:
            raise InputError(_("“{text}” is not a number.").format(text=values[name]), field=name)
        if name == "first_year" and not number.is_integer():
            raise InputError(_("Give the first year with four digits, such as 2021."), field=name)
        values[name] = int(number) if name == "first_year" else number
    return ReadOptions(**values)
