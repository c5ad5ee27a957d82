"""What the three methods refuse."""

import numpy as np

from fisatpy._base import InputError, _, require_positive
from fisatpy.data import LengthFrequency
from fisatpy.methods._bertalanffy import require_below_linf

USUAL_M_OVER_K = 1.5
_MOST_ABOVE_LINF = 0.5
_FARTHEST_LINF = 8  # times the longest animal: a wrong unit is tenfold


def check_maturity(linf: float, lm: float, lm95: float | None = None) -> None:
    require_positive(linf=linf, lm=lm)
    require_below_linf(linf, lm=lm, lm95=lm95)
    if lm95 is not None and not lm95 > lm:
        message = _("Lm95 ({lm95:.4g}) must be above Lm ({lm:.4g}), the length at which half are mature.")
        raise InputError(message.format(lm95=lm95, lm=lm), field="lm95")


def check_lengths(data: LengthFrequency, linf: float | None, fewest_classes: int) -> None:
    counts = data.pooled_counts
    if not data.total:
        raise InputError(_("No animal was measured."))
    if np.count_nonzero(counts) < fewest_classes:
        message = _("At least {fewest} length classes must hold animals; here the number is {count}.")
        raise InputError(message.format(fewest=fewest_classes, count=np.count_nonzero(counts)))
    if linf is None:
        return
    if (above := counts[data.mid_lengths > linf].sum() / data.total) > _MOST_ABOVE_LINF:
        message = _("{share:.0%} of the animals are longer than L∞ ({linf:g}). Check L∞ and its unit.")
        raise InputError(message.format(share=above, linf=linf), field="linf")
    if linf > _FARTHEST_LINF * data.largest_length:
        message = _("L∞ ({linf:g}) is far above the largest animal ({largest:g}). Check L∞ and its unit.")
        raise InputError(message.format(linf=linf, largest=data.largest_length), field="linf")
