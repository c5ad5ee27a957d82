"""What the methods for increments share."""

import numpy as np

from fisatpy._base import InputError, Notice, _
from fisatpy.data import Increments
from fisatpy.data._internal import Floats
from fisatpy.methods._least_squares import require_points


def check_increments(data: Increments, fewest: int) -> list[Notice]:
    require_points(data.rows, fewest)
    if (data.l2 - data.l1).sum() <= 0:
        raise InputError(
            _("On the whole these animals did not grow. Check that the first and second lengths are not swapped.")
        )
    if not (shrunk := np.count_nonzero(data.l2 < data.l1)):
        return []
    message = _(
        "The second length is below the first in {shrunk} of {count} increments. They are kept: leaving out only "
        "the errors that point down would overstate growth."
    )
    return [
        Notice(
            "negative-increments",
            message.format(shrunk=shrunk, count=data.rows),
            advice=_("Check them for typing mistakes."),
        )
    ]


def longer_lengths(data: Increments) -> Floats:
    return np.maximum(data.l1, data.l2)


def rates_by_length(data: Increments) -> tuple[Floats, Floats]:
    """Each increment's mean length, and its growth in a year."""
    return (data.l1 + data.l2) / 2, (data.l2 - data.l1) / data.dt
