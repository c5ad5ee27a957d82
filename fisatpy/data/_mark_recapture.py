"""Visits on which animals are caught, marked and released."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from fisatpy._base import N_, _

from ._dataset import Floats
from ._records import Records, column, refuse_rows


@dataclass(frozen=True, eq=False, kw_only=True)
class MarkRecapture(Records):
    """One row for each visit to a closed population.

    Parameters
    ----------
    caught, recaptured : array
        All the animals caught, and those of them that had a mark.
    newly_marked : array, optional
        Without it, every unmarked animal caught was marked and released.

    Examples
    --------
    >>> MarkRecapture(caught=[30, 40, 35], recaptured=[0, 6, 11]).marked_before.tolist()
    [0.0, 30.0, 64.0]
    """

    kind: ClassVar[str] = "mark-recapture"
    _title: ClassVar[str] = N_("Mark-recapture visits")

    caught: Floats = column(N_("Caught"))
    recaptured: Floats = column(N_("Recaptured"))
    newly_marked: Floats | None = column(N_("Newly marked"), required=False)

    @property
    def marked_before(self) -> Floats:
        """The marked animals at large before each visit."""
        new = self.caught - self.recaptured if self.newly_marked is None else self.newly_marked
        return np.cumsum(new) - new

    def _check(self) -> None:
        for counts in (self.caught, self.recaptured, self.newly_marked):
            if counts is not None:
                refuse_rows((counts < 0) | (counts != np.round(counts)), _("Counts must be whole and not negative."))
        refuse_rows(self.recaptured > self.caught, _("More animals were recaptured than were caught."))
        if self.newly_marked is not None:
            refuse_rows(
                self.newly_marked > self.caught - self.recaptured,
                _("More animals were newly marked than were caught without a mark."),
            )
        refuse_rows(
            self.recaptured > self.marked_before, _("More animals were recaptured than had been marked before.")
        )
