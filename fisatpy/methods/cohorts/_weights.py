"""Whether a length-weight relation suits the unit of the lengths."""

from fisatpy._base import Notice, _, format_number
from fisatpy.data import LengthUnit, convert_length

# Grams per cubed cm of length: well below an eel's, and above a lobster's by its carapace.
_LIGHTEST_BUILD, _HEAVIEST_BUILD = 1e-4, 3.0


def weight_notices(a: float | None, b: float | None, linf: float, unit: LengthUnit | None) -> list[Notice]:
    """An a that was fitted in cm and is used in mm, or the reverse, moves every weight about a thousandfold."""
    if a is None or b is None or unit is None:
        return []
    winf = a * linf**b
    if _LIGHTEST_BUILD < winf / convert_length(linf, unit) ** 3 < _HEAVIEST_BUILD:
        return []
    message = _("With this a and b, an animal of {linf:g} {unit} weighs {winf} g.")
    return [
        Notice(
            "weight-implausible",
            message.format(linf=linf, unit=unit, winf=format_number(winf)),
            advice=_("Check that they were fitted to grams and {unit}.").format(unit=unit),
        )
    ]
