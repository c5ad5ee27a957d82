"""Total mortality from the cumulated catch curve."""

import numpy as np

from fisatpy._base import Notice, _
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import frozen_array

from ._catch_curve_points import catch_curve_points, default_catch_curve_range
from ._coverage import sample_notices
from ._limb import MortalityPoints


def jones_van_zalinge_points(data: LengthFrequency, linf: float, k: float) -> MortalityPoints:
    """The points of the cumulated catch curve.

    ln(catch from L up) = a + (Z/K) ln(L∞ - L), with L a class's lower limit. The default range is the catch curve's.

    Parameters
    ----------
    data
        The length samples.
    linf
        L∞, in the unit of the lengths.
    k
        K, per year.

    Returns
    -------
    MortalityPoints
        Points named by mid-length. Call their `fit` for Z.

    References
    ----------
    Jones and van Zalinge (1981).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.mortality import jones_van_zalinge_points
    >>> data = read(example_source("fish")).dataset
    >>> round(jones_van_zalinge_points(data, linf=50, k=0.6).fit().z, 2)
    1.5
    """
    span = default_catch_curve_range(catch_curve_points(data, linf, k))
    cumulated = np.cumsum(data.pooled_counts[::-1])[::-1]
    usable = (data.edges[:-1] < linf) & (cumulated > 0)
    message = _(
        "Each point holds the animals of all the points after it, so r² flatters and the classic limits are too narrow."
    )
    return MortalityPoints(
        keys=frozen_array(data.mid_lengths[usable]),
        counts=frozen_array(cumulated[usable]),
        x=frozen_array(np.log(linf - data.edges[:-1][usable])),
        default_range=span,
        z_per_slope=k,
        notices=(Notice("interval-too-narrow", message), *sample_notices(data, linf)),
    )
