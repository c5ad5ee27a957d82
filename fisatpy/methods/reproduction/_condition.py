"""How heavy animals are for their length."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fisatpy.data._internal import Floats
from fisatpy.methods.growth import LengthWeightFit, length_weight


@dataclass(frozen=True, eq=False, kw_only=True)
class ConditionFactors:
    """The condition of each animal.

    Attributes
    ----------
    fulton, le_cren
        Fulton's K, and Le Cren's Kn.
    fit
        The length-weight curve, in g and cm, that `le_cren` compares each with.
    """

    fulton: Floats
    le_cren: Floats
    fit: LengthWeightFit


def condition_factors(centimetres: ArrayLike, grams: ArrayLike) -> ConditionFactors:
    """How heavy animals are for their length: Fulton's K = 100 W/L³, and Le Cren's Kn = W/(a L^b).

    Give all the groups to be compared in one call: a curve fitted to one group makes its own Kn average about 1.

    Parameters
    ----------
    centimetres, grams
        The length and the weight of each animal.

    Returns
    -------
    ConditionFactors
        Both factors, for each animal.

    References
    ----------
    Fulton (1904); Le Cren (1951).

    Examples
    --------
    >>> from fisatpy.methods.reproduction import condition_factors
    >>> condition_factors([10, 20, 30], [11, 80, 297]).fulton.round(2).tolist()
    [1.1, 1.0, 1.1]
    """
    lengths, weights = np.asarray(centimetres, dtype=float), np.asarray(grams, dtype=float)
    fit = length_weight(lengths, weights)
    return ConditionFactors(fulton=100 * weights / lengths**3, le_cren=weights / fit.weight_at(lengths)[0], fit=fit)
