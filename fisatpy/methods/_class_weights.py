"""The weight of an animal that is known only by its length class."""

import numpy as np

from fisatpy.data._internal import Floats


def class_weights(edges: Floats, a: float, b: float) -> Floats:
    """The mean of W = a L^b over each class, from L1 to L2: a (L2^(b+1) - L1^(b+1)) / ((b+1)(L2 - L1))."""
    return a * np.diff(edges ** (b + 1)) / ((b + 1) * np.diff(edges))
