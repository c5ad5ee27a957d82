"""The model's log posterior density and its gradient, for many points at once."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fisatpy.data._internal import Floats
from fisatpy.methods.stock_reduction import YearlyCatches

from ._inputs import K_PER_CATCH, AbundanceIndex, ProductionModel

Points = NDArray[Any]
"""A row for each parameter and a column for each point, in single or double precision."""

FLOOR = 0.001
PROCESS_SHAPE, PROCESS_RATE = 4.0, 0.01
LOWEST_P, HIGHEST_P, HIGHEST_PROCESS_SD = 0.02, 1.3, 0.2
_NOISE_SHAPE = _NOISE_RATE = 0.001
_WALL = 1000.0  # the precision that takes 500 d² off
_HELD_PROCESS_SD, _HELD_NOISE = 0.07, 0.2


class Density:
    """The rows are ln P and η/catch_sd for each year; ln r, ln k and ln σ; then ln qk, and ln τ, for each index.

    k is in units of the largest catch, and each index in units of its geometric mean. The inputs are rounded to single
    precision, so that a change of unit gives the very same chains.
    """

    def __init__(self, series: YearlyCatches, indices: Sequence[AbundanceIndex], model: ProductionModel) -> None:
        years, count = len(series.years), len(indices)
        self.p, self.eta = slice(0, years), slice(years, 2 * years)
        self.r, self.k, self.sigma = 2 * years, 2 * years + 1, 2 * years + 2
        self.q = slice(self.sigma + 1, self.sigma + 1 + count)
        self.tau = slice(self.q.stop, self.q.stop + count)
        self.size = self.tau.stop
        self.catch_scale = float(series.catches.max())
        self.index_scales = [float(np.log(index.values).mean()) for index in indices]
        self._shape, self._catch_sd = model.shape, model.catch_sd
        priors = model._log_normals(series.catches)
        self._log_start, self._start_variance = math.log(priors["start"][0]), priors["start"][1] ** 2
        self._year_of = np.concatenate([index.years - series.years[0] for index in indices]).astype(np.intp)
        self._index_of = np.repeat(np.arange(count), [len(index.years) for index in indices])
        observed = [np.log(index.values) - scale for index, scale in zip(indices, self.index_scales, strict=True)]
        errors = np.concatenate([0 * index.values if index.se is None else index.se for index in indices])
        columns = {
            "catch": series.catches[:-1] / self.catch_scale,
            "observed": np.concatenate(observed).round(9),
            "known_variance": errors**2 + model.index_sd**2,
            **self._prior_columns(model, priors),
        }
        self._columns = {name: values.astype(np.float32)[:, None] for name, values in columns.items()}
        self._tiled: dict[tuple[int, Any], dict[str, Points]] = {}

    def _prior_columns(self, model: ProductionModel, priors: dict[str, tuple[float, float]]) -> dict[str, Floats]:
        """Normal priors and soft walls have one form: slope x - precision (x - x clipped to low and high)²/2."""
        low, high = np.full(self.size, -np.inf), np.full(self.size, np.inf)
        precision, slope, power = np.full(self.size, _WALL), np.zeros(self.size), np.ones(self.size)
        low[self.p], high[self.p] = math.log(LOWEST_P), math.log(HIGHEST_P)
        low[self.eta], high[self.eta], precision[self.eta] = 0, 0, 1
        for row, (median, sd), unit in (self.r, priors["r"], 1), (self.k, priors["k"], self.catch_scale):
            low[row] = high[row] = math.log(median / unit)
            precision[row] = sd**-2
        high[self.sigma], high[self.tau] = math.log(HIGHEST_PROCESS_SD), 0
        slope[self.sigma], slope[self.tau] = -2 * PROCESS_SHAPE - (self.p.stop - 1), -2 * _NOISE_SHAPE
        if model.q_prior == "flat":
            slope[self.q], slope[self.k] = 1, -len(self.index_scales)
        power[self.eta], power[self.k], power[self.sigma], power[self.q], power[self.tau] = model.catch_sd, -1, -2, 0, 2
        return {"low": low, "high": high, "precision": precision, "slope": slope, "power": power}

    @property
    def variances(self) -> NDArray[np.intp]:
        """The rows of σ and τ. The joint mode lies at their smallest values, far from where the posterior's mass is."""
        return np.r_[self.sigma, self.tau]

    def first_guess(self) -> Floats:
        """A stock large enough to bear the catches."""
        x, medians = np.zeros(self.size), self._columns["low"][:, 0]
        x[self.p], x[self.q] = math.log(0.6), -math.log(0.6)
        x[self.r], x[self.k] = medians[self.r], max(medians[self.k], math.log(K_PER_CATCH))
        x[self.sigma], x[self.tau] = math.log(_HELD_PROCESS_SD), math.log(_HELD_NOISE)
        return x

    def __call__(self, x: Points, with_density: bool = True) -> tuple[Points, Points]:
        """The gradient, and the log density up to a constant, which is empty unless asked for."""
        fixed, m, last = self._constants(x), self._shape, self.p.stop - 1
        excess = x - np.minimum(np.maximum(x, fixed["low"]), fixed["high"])
        pull = excess * fixed["precision"]
        gradient = fixed["slope"] - pull
        raised = np.exp(x * fixed["power"])
        p, process_precision, noise = raised[:last], raised[self.sigma], raised[self.tau]

        growth = p * raised[self.r]
        surplus = growth * (1 - p if m == 2 else np.expm1((m - 1) * x[:last]) * (-1 / (m - 1)))
        removed = raised[self.eta][:last] * fixed["catch"] * raised[self.k]
        left = p + surplus - removed
        expected = np.maximum(left, FLOOR)
        shock = x[1 : last + 1] - np.log(expected)
        weighted = shock * process_precision
        by_left = weighted / expected
        by_left[left < FLOOR] = 0
        by_removed = by_left * removed
        squares = fixed["sum"] @ (shock * weighted)
        gradient[1 : last + 1] -= weighted
        gradient[:last] += by_left * (p + m * surplus - growth)
        gradient[self.eta][:last] -= self._catch_sd * by_removed
        gradient[self.r] += fixed["sum"] @ (by_left * surplus)
        gradient[self.k] += fixed["sum"] @ by_removed

        # ψ is integrated out, which adds its variance to that of the first year.
        start_precision = 1 / (self._start_variance + 1 / process_precision)
        start = x[0] - self._log_start
        start_pull = start * start_precision
        gradient[0] -= start_pull
        gradient[self.sigma] += (
            squares
            + 2 * PROCESS_RATE * process_precision
            + (start_pull * start_pull - start_precision) / process_precision
        )

        variance = fixed["known_variance"] + noise.take(self._index_of, 0)
        residual = fixed["observed"] - x.take(self._year_of, 0) - x[self.q].take(self._index_of, 0)
        scaled = residual / variance
        misfit = residual * scaled
        gradient[self.p] += fixed["by_year"] @ scaled
        gradient[self.q] += fixed["by_index"] @ scaled
        gradient[self.tau] += noise * (fixed["by_index"] @ ((misfit - 1) / variance)) + 2 * _NOISE_RATE / noise
        if not with_density:
            return gradient, x[:0]
        density = (
            (fixed["slope"] * x - pull * excess / 2).sum(axis=0)
            - (squares + start * start_pull - np.log(start_precision) + (misfit + np.log(variance)).sum(axis=0)) / 2
            - PROCESS_RATE * process_precision
            - _NOISE_RATE * (1 / noise).sum(axis=0)
        )
        return gradient, density

    def _constants(self, x: Points) -> dict[str, Points]:
        """In the shape and precision of the points: on arrays this small, broadcasting costs more than arithmetic."""
        if (key := (x.shape[1], x.dtype)) not in self._tiled:
            made: dict[str, Points] = {
                name: np.repeat(values, x.shape[1], axis=1) for name, values in self._columns.items()
            }
            made["sum"] = np.ones(self.p.stop - 1)
            made["by_year"] = np.arange(self.p.stop)[:, None] == self._year_of
            made["by_index"] = np.arange(len(self.index_scales))[:, None] == self._index_of
            self._tiled[key] = {name: values.astype(x.dtype) for name, values in made.items()}
        return self._tiled[key]
