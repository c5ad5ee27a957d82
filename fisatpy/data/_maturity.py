"""The maturity stages and gonads of animals."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from fisatpy._base import N_, InputError, _

from ._dataset import Floats
from ._records import Records, Texts, column, refuse_rows


@dataclass(frozen=True, eq=False, kw_only=True)
class Maturity(Records):
    """Maturity stages or gonad weights. A row is one animal, or as many as were `examined`.

    Parameters
    ----------
    length, weight, gonad_weight : array, optional
    sex, stage : sequence of str, optional
        Stages are any labels.
    date : array, optional
        In decimal years.
    examined, mature : array, optional
        `mature` takes the place of `stage`.
    month : array, optional
        It serves where the year is unknown.
    weight_unit, gonad_weight_unit : {"mg", "g", "kg"}, optional

    Examples
    --------
    >>> data = Maturity(length=[20, 30], examined=[10, 8], mature=[1, 6], unit="cm")
    >>> (data.mature / data.counted).tolist()
    [0.1, 0.75]
    """

    kind: ClassVar[str] = "maturity"
    _title: ClassVar[str] = N_("Maturity stages and gonads")

    length: Floats | None = column(N_("Length"), "length", required=False, gaps=True)
    sex: Texts | None = column(N_("Sex"), "text", required=False, gaps=True)
    stage: Texts | None = column(N_("Stage"), "text", required=False, gaps=True)
    date: Floats | None = column(N_("Date"), "date", required=False, gaps=True)
    weight: Floats | None = column(N_("Weight"), required=False, gaps=True)
    gonad_weight: Floats | None = column(N_("Gonad weight"), required=False, gaps=True)
    examined: Floats | None = column(N_("Examined"), required=False)
    mature: Floats | None = column(N_("Mature"), required=False)
    month: Floats | None = column(N_("Month"), required=False, gaps=True)
    weight_unit: str | None = None
    gonad_weight_unit: str | None = None

    @property
    def counted(self) -> Floats:
        """How many animals each row stands for."""
        return np.ones(self.rows) if self.examined is None else self.examined

    def _check(self) -> None:
        if self.stage is None and self.mature is None and self.gonad_weight is None:
            raise InputError(_("Give each animal's stage or gonad weight, or the numbers examined and mature."))
        if self.stage is not None and self.mature is not None:
            raise InputError(_("Give either the stages or the numbers mature, not both."))
        dates, months = self.numbers("date"), self.numbers("month")
        refuse_rows(self.numbers("length") <= 0, _("Lengths must be above zero."))
        refuse_rows(self.numbers("weight") <= 0, _("Weights must be above zero."))
        refuse_rows(self.numbers("gonad_weight") < 0, _("A gonad weight cannot be negative."))
        refuse_rows((dates < 1000) | (dates >= 3000), _("Write the date like 2020-01-31."))
        refuse_rows(np.isfinite(months) & ~np.isin(months, range(1, 13)), _("A month must be a number from 1 to 12."))
        for counts in self.examined, self.mature:
            if counts is not None:
                refuse_rows((counts < 0) | (counts != np.round(counts)), _("Counts must be whole and not negative."))
        refuse_rows(self.numbers("mature") > self.counted, _("More animals are mature than were examined."))
