"""What a table of visits shows without any model."""

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import InputError, _, require_positive
from fisatpy.data import MarkRecapture


def two_visits(marked: int, caught: int, recaptured: int) -> MarkRecapture:
    """The dataset of one marking and one recapture.

    Parameters
    ----------
    marked
        The animals marked and released on the first visit.
    caught, recaptured
        Those caught on the second, and how many of them bore a mark.

    Returns
    -------
    MarkRecapture
        A dataset for `petersen` or `chapman`.

    Examples
    --------
    >>> from fisatpy.methods.mark_recapture import two_visits
    >>> two_visits(marked=100, caught=80, recaptured=16).marked_before.tolist()
    [0.0, 100.0]
    """
    require_positive(marked=marked, caught=caught)
    for most, message in (
        (caught, _("More animals were recaptured ({recaptured}) than were caught ({most}). Check both counts.")),
        (marked, _("More animals were recaptured ({recaptured}) than were marked ({most}). Check both counts.")),
    ):
        if recaptured > most:
            raise InputError(message.format(recaptured=recaptured, most=most), field="recaptured")
    return MarkRecapture(caught=np.array([marked, caught], float), recaptured=np.array([0, recaptured], float))


def animals_seen(visits: MarkRecapture) -> int:
    """The animals known to be different: the most, on any visit, of those marked before plus those caught unmarked.

    Parameters
    ----------
    visits
        The animals caught and recaptured on each visit.

    Returns
    -------
    int
        The least that the population can be.

    Examples
    --------
    >>> from fisatpy.methods.mark_recapture import animals_seen, two_visits
    >>> animals_seen(two_visits(marked=100, caught=80, recaptured=16))
    164
    """
    return int((visits.marked_before + visits.caught - visits.recaptured).max())


def informative_visits(visits: MarkRecapture) -> NDArray[np.intp]:
    """The rows on which a recapture was possible."""
    rows = np.flatnonzero((visits.marked_before > 0) & (visits.caught > 0))
    if not len(rows):
        raise InputError(_("At least two visits are needed: one that marks animals, and a later one with a catch."))
    return rows
