"""Another measure of length, or another unit."""

import math
from dataclasses import replace

import numpy as np

from fisatpy._base import InputError, _, require_positive
from fisatpy.data import LengthFrequency, LengthType, LengthUnit, convert_length


def convert_lengths(
    data: LengthFrequency,
    *,
    intercept: float = 0.0,
    slope: float = 1.0,
    unit: LengthUnit | None = None,
    length_type: LengthType | None = None,
) -> LengthFrequency:
    """Another kind of length, or another unit. The class limits move with the lengths, so no animal changes class.

    Parameters
    ----------
    data
        The length samples.
    intercept, slope
        L' = intercept + slope L, in the present unit.
    unit
        The unit in which L' is then expressed.
    length_type
        The kind of L'. Without it, the kind is kept when only the unit changes, and is otherwise unknown.

    Returns
    -------
    LengthFrequency
        The converted samples.

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.samples import convert_lengths
    >>> convert_lengths(read(example_source("fish")).dataset, unit="mm").class_width
    20.0
    """
    require_positive(slope=slope)
    if not math.isfinite(intercept):
        raise InputError(_("The intercept must be a number."), field="intercept")
    scale = 1.0
    if unit and unit != data.unit:
        if not data.unit:
            message = _("The unit of these lengths is not known, so they cannot be converted. Set their unit first.")
            raise InputError(message, field="unit")
        scale = convert_length(1.0, data.unit, unit)
    mid_lengths = scale * (intercept + slope * data.mid_lengths)
    animals = data.animals and replace(data.animals, length=scale * (intercept + slope * data.animals.length))
    possible = mid_lengths > -1e-9
    if not possible.any() or data.counts[~possible].any() or (animals and (animals.length < 0).any()):
        message = _("This equation gives the smallest animals a negative length. Check the intercept and its unit.")
        raise InputError(message, field="intercept")
    if length_type is None and (intercept, slope) == (0, 1):
        length_type = data.length_type
    return replace(
        data,
        mid_lengths=np.maximum(mid_lengths[possible], 0),
        class_width=scale * slope * data.class_width,
        counts=data.counts[possible],
        animals=animals,
        unit=unit or data.unit,
        length_type=length_type,
    )
