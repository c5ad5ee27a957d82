"""Catch at age as a full table of years by ages."""

from dataclasses import dataclass

import numpy as np

from fisatpy._base import InputError, Notice, _, list_briefly
from fisatpy.data import CatchAtAge
from fisatpy.data._internal import Floats


@dataclass(frozen=True, eq=False)
class CatchTable:
    """`catch[year, age]`, from the youngest age caught to the oldest. Data without years have one row."""

    ages: Floats
    catch: Floats
    has_plus_group: bool
    notices: tuple[Notice, ...]

    @property
    def fullest_age(self) -> int:
        """The age with the largest catch, short of the oldest."""
        return int(self.ages[self.catch[:, :-1].sum(axis=0).argmax()])


def catch_table(data: CatchAtAge, plus_group: int | None = None) -> CatchTable:
    """Ages from `plus_group` up are pooled; by default, from the youngest age that the data mark as a plus group."""
    caught = data.count > 0
    if len(np.unique(data.age[caught])) < 2:
        raise InputError(_("Cohort analysis needs a catch at two ages or more."))
    youngest, oldest = int(data.age[caught].min()), int(data.age[caught].max())
    marked = data.age[data.is_plus_group & caught]
    last = int(marked.min()) if len(marked) else oldest
    if plus_group is not None and not youngest < plus_group <= last:
        message = _("The plus group must start at an age from {low} to {high}.")
        raise InputError(message.format(low=youngest + 1, high=last), field="plus_group")
    last = last if plus_group is None else plus_group
    if last == youngest:
        raise InputError(_("Cohort analysis needs a catch at an age below the plus group."))
    ages = np.arange(youngest, last + 1.0)
    rows = np.unique(np.nan_to_num(data.numbers("year")), return_inverse=True)[1]
    kept = data.age >= youngest
    cells = rows[kept], np.minimum(data.age[kept], last).astype(int) - youngest
    catch = np.zeros((rows.max() + 1, len(ages)))
    np.add.at(catch, cells, data.count[kept])
    listed = np.zeros(catch.shape, bool)
    listed[cells] = True
    notices = []
    if not listed.all():
        message = _("These ages lack an entry in one year or more, which is taken as no catch: {ages}.")
        notices.append(Notice("missing-ages", message.format(ages=list_briefly(ages[~listed.all(axis=0)]))))
    if data.age.max() > oldest:
        message = _("The empty ages after {age} are left out: the analysis must start from a catch.")
        notices.append(Notice("empty-last-ages", message.format(age=oldest)))
    return CatchTable(ages, catch, plus_group is not None or bool(len(marked)), tuple(notices))
