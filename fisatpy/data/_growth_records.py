"""The tables that growth is fitted to: tags, ages and weights."""

from dataclasses import dataclass
from typing import ClassVar

from fisatpy._base import N_, _

from ._dataset import Floats
from ._records import Records, Texts, column, refuse_rows


@dataclass(frozen=True, eq=False, kw_only=True)
class Increments(Records):
    """The growth of tagged animals, or of the means of a cohort.

    Parameters
    ----------
    l1, l2 : array
        The first and second lengths.
    dt : array
        The years between them.
    t1 : array, optional
        The first date in decimal years, which allows seasonal fits.

    Examples
    --------
    >>> tags = Increments(l1=[10, 20], l2=[14, 22], dt=[0.5, 0.5], unit="cm")
    >>> ((tags.l2 - tags.l1) / tags.dt).tolist()
    [8.0, 4.0]
    """

    kind: ClassVar[str] = "increments"
    _title: ClassVar[str] = N_("Growth increments")

    l1: Floats = column(N_("First length"), "length")
    l2: Floats = column(N_("Second length"), "length")
    dt: Floats = column(N_("Time between"), N_("years"))
    t1: Floats | None = column(N_("First date"), "date", required=False)

    def _check(self) -> None:
        refuse_rows((self.l1 <= 0) | (self.l2 <= 0), _("Lengths must be above zero."))
        refuse_rows(self.dt <= 0, _("The second measurement must come after the first."))


@dataclass(frozen=True, eq=False, kw_only=True)
class LengthAtAge(Records):
    """The lengths of aged animals.

    Parameters
    ----------
    age : array
        In years.
    length : array
    count : array, optional
        With it, each row is the mean of that many animals.
    sex : sequence of str, optional

    Examples
    --------
    >>> LengthAtAge(age=[1, 2, 3], length=[12, 20, 25], unit="cm").rows
    3
    """

    kind: ClassVar[str] = "length-at-age"
    _title: ClassVar[str] = N_("Length at age")

    age: Floats = column(N_("Age"), N_("years"))
    length: Floats = column(N_("Length"), "length")
    count: Floats | None = column(N_("Count"), required=False)
    sex: Texts | None = column(N_("Sex"), "text", required=False, gaps=True)

    def _check(self) -> None:
        refuse_rows(self.age < 0, _("An age cannot be negative."))
        refuse_rows(self.length <= 0, _("Lengths must be above zero."))
        if self.count is not None:
            refuse_rows(self.count < 0, _("A count cannot be negative."))


@dataclass(frozen=True, eq=False, kw_only=True)
class LengthWeight(Records):
    """Single animals: a length with a weight, or with other lengths in `extras`, or both.

    Parameters
    ----------
    length : array
    weight : array, optional
    sex : sequence of str, optional
    date : array, optional
        In decimal years.
    weight_unit : {"g", "kg"}, optional

    Examples
    --------
    >>> LengthWeight(length=[10, 20], weight=[9, 81], unit="cm", weight_unit="g").texts("sex")
    ('', '')
    """

    kind: ClassVar[str] = "length-weight"
    _title: ClassVar[str] = N_("Length and weight")

    length: Floats = column(N_("Length"), "length")
    weight: Floats | None = column(N_("Weight"), required=False, gaps=True)
    sex: Texts | None = column(N_("Sex"), "text", required=False, gaps=True)
    date: Floats | None = column(N_("Date"), "date", required=False, gaps=True)
    weight_unit: str | None = None  # "g" or "kg"

    def _check(self) -> None:
        refuse_rows(self.length <= 0, _("Lengths must be above zero."))
        if self.weight is not None:
            refuse_rows(self.weight <= 0, _("Weights must be above zero."))
        if self.date is not None:
            refuse_rows((self.date < 1000) | (self.date >= 3000), _("Write the date like 2020-01-31."))
