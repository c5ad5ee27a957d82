"""The sexes, months and weights of the animals, as the three pages take them."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from fisatpy._base import N_, Notice, _, format_number
from fisatpy.analyses._framework import Colour, Known, option, series_colour, sex_label
from fisatpy.data import LengthWeight, Maturity
from fisatpy.data._internal import Floats
from fisatpy.methods.reproduction import calendar_months
from fisatpy.methods.samples._internal import is_adult
from fisatpy.project._internal import SEX_GROUPS

from .stages import Flags

GRAMS_IN = {"mg": 0.001, "g": 1.0, "kg": 1000.0}


@dataclass(frozen=True, eq=False)
class Part:
    """The `rows` of one `sex`, or of all the animals where that is None."""

    sex: str | None
    rows: Flags
    colour: Colour

    @property
    def label(self) -> str:
        return _("all") if self.sex is None else sex_label(self.sex)

    @property
    def group(self) -> str | None:
        """The ending of its values' names. Only females and males have one."""
        return SEX_GROUPS.get(self.sex or "")


def adult_sexes(data: Maturity | LengthWeight) -> list[str]:
    return sorted(sex for sex in set(data.texts("sex")) if is_adult(sex))


def parts_of(data: Maturity | LengthWeight) -> dict[str | None, Part]:
    """Each sex, and then all the animals. A sex that all of them have is not told apart."""
    labels = np.array(data.texts("sex"))
    sexes = [sex for sex in adult_sexes(data) if (labels != sex).any()]
    parts = [Part(sex, labels == sex, series_colour(index)) for index, sex in enumerate(sexes)]
    return {part.sex: part for part in (*parts, Part(None, np.ones(data.rows, bool), "ink" if parts else "blue"))}


def sex_option(help: str) -> Any:
    def choices(known: Known) -> dict[str, str]:
        return {sex: part.label for sex, part in parts_of(known.data).items() if sex}

    return option(N_("Sex"), help, choices=choices, blank=N_("all"), when=choices)


def months_of(data: Maturity | LengthWeight) -> Floats:
    months = calendar_months(data.numbers("date"))
    return np.where(np.isnan(months), data.numbers("month"), months) if isinstance(data, Maturity) else months


def left_out(count: float, message: str) -> list[Notice]:
    """`message` holds {count}."""
    return [Notice("animals-skipped", message.format(count=format_number(float(count))))] if count else []
