"""What a user can tell the reader."""

import math
from dataclasses import dataclass, field, fields
from typing import Any, Literal, get_args, get_origin

from fisatpy._base import N_, InputError, _
from fisatpy.data import LengthType, LengthUnit, Pooling

LayoutName = Literal[
    "classes-down",
    "classes-across",
    "counts",
    "animals",
    "length-columns",
    "increments",
    "length-at-age",
    "length-weight",
    "maturity",
    "maturity-counts",
    "catch-series",
    "catch-at-age",
    "gillnet-catch",
    "codend-catch",
    "monthly-climate",
    "mark-recapture",
    "published-parameters",
]
LAYOUT_NAMES = {
    "classes-down": N_("Length classes down, dates across"),
    "classes-across": N_("Dates down, length classes across"),
    "counts": N_("Rows of length class and count"),
    "animals": N_("One row for each animal"),
    "length-columns": N_("One column of lengths for each date"),
    "increments": N_("Growth increments"),
    "length-at-age": N_("Length at age"),
    "length-weight": N_("Length and weight"),
    "maturity": N_("Maturity stages and gonads"),
    "maturity-counts": N_("Numbers examined and mature"),
    "catch-series": N_("Catch series"),
    "catch-at-age": N_("Catch at age"),
    "gillnet-catch": N_("Gillnet catches by mesh"),
    "codend-catch": N_("Codend and cover counts"),
    "monthly-climate": N_("Monthly climate"),
    "mark-recapture": N_("Mark-recapture visits"),
    "published-parameters": N_("Published parameters"),
}
ClassLabel = Literal["mid", "lower", "upper"]
Decimal = Literal["point", "comma"]
Separator = Literal["comma", "semicolon", "tab", "bar", "space", "none"]
Group = Literal["stock", "sex", "species", "site"]
GROUPS: tuple[Group, ...] = ("stock", "species", "sex", "site")
EVERY_GROUP = "all"
NO_COLUMN = "none"
UNREADABLE = "unreadable"


def _option(label: str, explanation: str) -> Any:
    return field(default=None, metadata={"label": label, "help": explanation})


def _column(label: str) -> Any:
    return _option(label, N_("The column's header or letter, or “none” to use no such column."))


def _filter(label: str) -> Any:
    return _option(label, N_("Read only the rows with this value, or “all” to join them."))


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """What the reader is told. None means "work it out".

    Parameters
    ----------
    **options
        Those that `fisatpy describe summary` lists as reading options, such as `sheet`, `day_first`, `unit`,
        `class_width`, `pool`, `sex` and `length_column`.

    Examples
    --------
    >>> len(read(example_source("fish"), ReadOptions(pool="quarter")).dataset.dates)
    4
    """

    sheet: str | None = _option(N_("Sheet"), N_("The sheet's name, its number counted from 1, or “all”."))
    cells: str | None = _option(N_("Range"), N_("The table with its headers, such as B4:N30."))
    layout: LayoutName | None = _option(N_("Layout"), N_("How the table is arranged."))
    encoding: str | None = _option(N_("Encoding"), N_("The encoding of a text file, such as utf-8 or cp1252."))
    separator: Separator | None = _option(N_("Separator"), N_("What separates the cells of a text file."))
    decimal: Decimal | None = _option(N_("Decimal mark"), N_("Whether 1.5 is written with a point or a comma."))
    day_first: bool | None = _option(N_("Day comes first"), N_("Whether 01/02/2020 is the 1st of February."))
    first_year: int | None = _option(N_("First year"), N_("The year of the first sample, where dates have none."))
    exact_dates: bool | None = _option(
        N_("Dates on the 1st"), N_("Whether dates that all fall on the 1st are days, rather than whole months.")
    )
    missing: str | None = _option(
        N_("Missing values"),
        N_("What stands for a missing value, such as “999, n.m.”, or “none” to read -9 as a number."),
    )
    skip_rows: str | None = _option(
        N_("Skip rows"), N_("Rows to leave out, such as “7, 12-15”, or “unreadable” for all that cannot be read.")
    )
    unit: LengthUnit | None = _option(N_("Unit of length"), N_("The unit of the lengths in the file."))
    length_type: LengthType | None = _option(N_("Kind of length"), N_("Which length was measured."))
    class_width: float | None = _option(N_("Class width"), N_("Group the lengths in classes of this width."))
    class_label: ClassLabel | None = _option(
        N_("Classes are named by"), N_("Whether a class is named by its mid-length, lower limit or upper limit.")
    )
    pool: Pooling | None = _option(N_("Pool samples by"), N_("Join the samples of each period."))
    time_unit: Literal["years", "months", "weeks", "days"] | None = _option(
        N_("Unit of time"), N_("The unit of ages, or of the time between two measurements.")
    )
    climate_variable: Literal["temperature", "rainfall"] | None = _option(
        N_("The months hold"), N_("What a table of years by months holds.")
    )
    stock: str | None = _filter(N_("Stock"))
    species: str | None = _filter(N_("Species"))
    sex: str | None = _filter(N_("Sex"))
    site: str | None = _filter(N_("Site"))
    where: str | None = _option(
        N_("Only rows where"), N_("Read only the rows with these labels, such as “Gear=trawl; River=Alder|Birch”.")
    )
    length_column: str | None = _column(N_("Length column"))
    date_column: str | None = _column(N_("Date column"))
    year_column: str | None = _column(N_("Year column"))
    month_column: str | None = _column(N_("Month column"))
    day_column: str | None = _column(N_("Day column"))
    count_column: str | None = _column(N_("Count column"))
    weight_column: str | None = _column(N_("Weight column"))
    age_column: str | None = _column(N_("Age column"))
    stage_column: str | None = _column(N_("Stage column"))
    gonad_weight_column: str | None = _column(N_("Gonad weight column"))
    examined_column: str | None = _column(N_("Examined column"))
    mature_column: str | None = _column(N_("Mature column"))
    second_length_column: str | None = _column(N_("Second length column"))
    second_date_column: str | None = _column(N_("Second date column"))
    growth_column: str | None = _column(N_("Length increment column"))
    interval_column: str | None = _column(N_("Time between column"))
    catch_column: str | None = _column(N_("Catch column"))
    effort_column: str | None = _column(N_("Effort column"))
    cpue_column: str | None = _column(N_("CPUE column"))
    mesh_column: str | None = _column(N_("Mesh column"))
    codend_column: str | None = _column(N_("Codend column"))
    cover_column: str | None = _column(N_("Cover column"))
    temperature_column: str | None = _column(N_("Temperature column"))
    rainfall_column: str | None = _column(N_("Rainfall column"))
    caught_column: str | None = _column(N_("Caught column"))
    recaptured_column: str | None = _column(N_("Recaptured column"))
    newly_marked_column: str | None = _column(N_("Newly marked column"))
    returned_column: str | None = _column(N_("Marks returned column"))
    stock_column: str | None = _column(N_("Stock column"))
    species_column: str | None = _column(N_("Species column"))
    sex_column: str | None = _column(N_("Sex column"))
    site_column: str | None = _column(N_("Site column"))

    def __post_init__(self) -> None:
        for option in fields(self):
            if (value := getattr(self, option.name)) is None:
                continue
            kind = get_args(option.type)[0]
            if get_origin(kind) is Literal and value not in get_args(kind):
                raise InputError(
                    _("{option} must be one of {choices}, not “{value}”.").format(
                        option=option.name, choices=", ".join(get_args(kind)), value=value
                    ),
                    field=option.name,
                )
        if self.class_width is not None and not 0 < self.class_width < math.inf:
            raise InputError(_("The class width must be above zero."), field="class_width")
        if self.first_year is not None and not 1800 <= self.first_year <= 2200:
            raise InputError(_("Give the first year with four digits, such as 2021."), field="first_year")
