"""Logistic regression of a share on length."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fisatpy.data._internal import Floats


def logistic(logits: Floats) -> Floats:
    return np.exp(-np.logaddexp(0, -logits))


@dataclass(frozen=True, eq=False)
class LogitLine:
    """logit p = `intercept` + `slope` L, with their `covariance`."""

    intercept: float
    slope: float
    covariance: Floats

    def logits(self, lengths: ArrayLike) -> Floats:
        return self.intercept + self.slope * np.asarray(lengths, dtype=float)

    def length_at(self, share: float) -> tuple[float, float]:
        """The length, and its standard error by the delta method."""
        length = (math.log(share / (1 - share)) - self.intercept) / self.slope
        return length, float(self._logit_se(length)) / self.slope

    def band(self, lengths: ArrayLike, errors: float) -> tuple[Floats, Floats]:
        """The shares so many standard `errors` below and above the curve."""
        logits, reach = self.logits(lengths), errors * self._logit_se(lengths)
        return logistic(logits - reach), logistic(logits + reach)

    def _logit_se(self, lengths: ArrayLike) -> Floats:
        x, matrix = np.asarray(lengths, dtype=float), self.covariance
        return np.sqrt(np.maximum(matrix[0, 0] + 2 * x * matrix[0, 1] + x**2 * matrix[1, 1], 0))


def fit_logit(lengths: Floats, hits: Floats, totals: Floats) -> tuple[list[float], Floats] | None:
    """The intercept and slope, and their binomial covariance, by Newton's method on standardised lengths.

    None if it does not converge, as when hits and misses barely overlap.
    """
    centre = float(np.average(lengths, weights=totals))
    spread = math.sqrt(np.average((lengths - centre) ** 2, weights=totals))
    design = np.column_stack([np.ones(len(lengths)), (lengths - centre) / spread])

    def misfit(at: Floats) -> float:
        return float(hits @ np.logaddexp(0, -design @ at) + (totals - hits) @ np.logaddexp(0, design @ at))

    estimate = np.zeros(2)
    for _iteration in range(200):
        shares = logistic(design @ estimate)
        covariance = np.linalg.pinv(design.T * (totals * shares * (1 - shares)) @ design)
        step = covariance @ design.T @ (hits - totals * shares)
        while misfit(estimate + step) > misfit(estimate):
            step /= 2
        estimate += step
        if np.abs(step).max() < 1e-9:
            back = np.array([[1, -centre / spread], [0, 1 / spread]])
            return (back @ estimate).tolist(), back @ covariance @ back.T
    return None
