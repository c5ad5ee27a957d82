"""Whether two groups of animals share one length-weight curve."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fisatpy.data._internal import Floats


@dataclass(frozen=True)
class FTest:
    """With 1 and `df` degrees of freedom."""

    f: float
    df: int
    p: float


def same_curve_tests(lengths: Floats, weights: Floats, is_second: NDArray[np.bool_]) -> tuple[FTest, FTest] | None:
    """Analysis of covariance of ln W on ln L: of one b, and then, given that, of one a. None without any scatter."""
    from scipy.special import fdtrc

    x, y = np.log(lengths), np.log(weights)
    design = np.column_stack([np.ones(len(x)), x, is_second, is_second * x])
    squares = {n: float(np.sum((y - design[:, :n] @ np.linalg.lstsq(design[:, :n], y)[0]) ** 2)) for n in (2, 3, 4)}
    if len(x) < 5 or squares[4] < 1e-18 * len(x):
        return None

    def last_of(terms: int) -> FTest:
        df = len(x) - terms
        f = max(squares[terms - 1] - squares[terms], 0) / (squares[terms] / df)
        return FTest(f, df, float(fdtrc(1, df, f)))

    return last_of(4), last_of(3)
