"""Logistic regression of a share on length."""

import math

import numpy as np

from ..data._dataset import Floats


def logistic(logits: Floats) -> Floats:
    return np.exp(-np.logaddexp(0, -logits))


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
