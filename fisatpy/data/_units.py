"""Units and kinds of length."""

from typing import Literal

from fisatpy._base import N_, InputError, _

LengthUnit = Literal["mm", "cm"]
LengthType = Literal["total", "fork", "standard", "carapace", "other"]

UNIT_NAMES = {"mm": N_("millimetres"), "cm": N_("centimetres")}
LENGTH_TYPE_NAMES: dict[LengthType, str] = {
    "total": N_("total length"),
    "fork": N_("fork length"),
    "standard": N_("standard length"),
    "carapace": N_("carapace length"),
    "other": N_("another measure"),
}
_MILLIMETRES = {"mm": 1.0, "cm": 10.0}


def convert_length(length: float, unit: LengthUnit, to: LengthUnit = "cm") -> float:
    """Convert a length between millimetres and centimetres.

    Parameters
    ----------
    length : float
    unit, to : {"mm", "cm"}
        The unit that it is in, and the one wanted.

    Returns
    -------
    float

    Examples
    --------
    >>> convert_length(125, "mm", "cm")
    12.5
    """
    for name in (unit, to):
        if name not in _MILLIMETRES:
            raise InputError(_("The unit must be mm or cm, not {unit}.").format(unit=name), field="unit")
    return length * _MILLIMETRES[unit] / _MILLIMETRES[to]
