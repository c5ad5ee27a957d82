"""Draws from the posterior, as the quantities that are reported."""

from collections.abc import Sequence
from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import Progress, part_of
from fisatpy.data._internal import Floats
from fisatpy.methods._interval import QUANTILES, Trajectory
from fisatpy.methods.stock_reduction import YearlyCatches

from ._density import Density, Points
from ._diagnostics import IndexFit
from ._inputs import AbundanceIndex, ProductionModel, log_sd
from ._sampler import WARM_UP, Chains, split_r_hat

HIGHEST_R_HAT = 1.05
_ROUNDS, _FURTHER_ROUNDS, _MOST_ROUNDS = 300, 150, 1200
_PLANNED_SHARE = 0.8  # of the progress; the rest is for chains that need more rounds


@dataclass(frozen=True, eq=False, kw_only=True)
class Draws:
    """Joint draws. `start` is ψ, and B/Bmsy and F/Fmsy are those of the last year."""

    r: Floats
    k: Floats
    msy: Floats
    process_sd: Floats
    start: Floats
    b_over_bmsy: Floats
    f_over_fmsy: Floats

    def taken(self, rows: NDArray[np.intp]) -> "Draws":
        return Draws(**{each.name: getattr(self, each.name)[rows] for each in fields(self)})


class Posterior:
    """Samples as it is made, until the chains agree on every value or the rounds run out."""

    def __init__(
        self,
        series: YearlyCatches,
        indices: Sequence[AbundanceIndex],
        model: ProductionModel,
        rng: np.random.Generator,
        progress: Progress,
    ) -> None:
        self._series, self._indices, self._model = series, indices, model
        self._rows = Density(series, indices, model)
        chains, warm = Chains(self._rows, rng), _PLANNED_SHARE * WARM_UP / (WARM_UP + _ROUNDS)
        chains.warm_up(part_of(progress, 0, warm))
        kept = chains.sample(_ROUNDS, part_of(progress, warm, _PLANNED_SHARE))
        further = part_of(progress, _PLANNED_SHARE, 1)
        while (r_hat := self._r_hat(kept)) > HIGHEST_R_HAT and len(kept) < _MOST_ROUNDS:
            begin, end = ((len(kept) + more - _ROUNDS) / (_MOST_ROUNDS - _ROUNDS) for more in (0, _FURTHER_ROUNDS))
            kept = np.concatenate([kept, chains.sample(_FURTHER_ROUNDS, part_of(further, begin, end))])
        self.r_hat, self.rounds = r_hat, len(kept)
        self._x = np.hstack(list(kept))
        values = {name: np.exp(logs.astype(float)) for name, logs in self._log_values(self._x).items()}
        self.draws = Draws(**values, start=self._start(values["process_sd"], rng))

    def b_over_bmsy(self) -> Trajectory:
        return _spread(self._x[self._rows.p], 1 / self._model.bmsy_over_k)

    def biomass(self) -> Trajectory:
        return _spread(self._x[self._rows.p] + self._x[self._rows.k], self._rows.catch_scale)

    def f_over_fmsy(self) -> Trajectory:
        return _spread(self._log_pressure_per_catch(self._x), self._series.catches)

    def index_fits(self) -> tuple[IndexFit, ...]:
        x, rows, fits = self._x, self._rows, []
        for index, log_qk, log_tau, scale in zip(self._indices, x[rows.q], x[rows.tau], rows.index_scales, strict=True):
            fitted = _spread(x[(index.years - self._series.years[0]).astype(int)] + log_qk, float(np.exp(scale)))
            q = np.exp(float(np.median(log_qk - x[rows.k])) + scale) / rows.catch_scale
            fits.append(IndexFit(index=index, fitted=fitted, q=float(q), noise=float(np.exp(np.median(log_tau)))))
        return tuple(fits)

    def _log_pressure_per_catch(self, x: Points, years: slice = slice(None)) -> Points:
        rows, model = self._rows, self._model
        per_catch = model.catch_sd * x[rows.eta][years] - x[rows.p][years] - x[rows.k] - x[rows.r]
        return np.asarray(per_catch + np.log(model.shape / rows.catch_scale))

    def _log_values(self, x: Points) -> dict[str, Points]:
        rows, model = self._rows, self._model
        log_k = x[rows.k].astype(float) + np.log(rows.catch_scale)
        with np.errstate(divide="ignore"):
            log_catch = np.log(self._series.catches[-1])
        return {
            "r": x[rows.r],
            "k": log_k,
            "msy": x[rows.r] + log_k + np.log(model.bmsy_over_k / model.shape),
            "process_sd": x[rows.sigma],
            "b_over_bmsy": x[rows.p][-1] - np.log(model.bmsy_over_k),
            "f_over_fmsy": self._log_pressure_per_catch(x, slice(-1, None))[0] + log_catch,
        }

    def _r_hat(self, kept: Points) -> float:
        logs = self._log_values(kept.swapaxes(0, 1)).values()
        return max(split_r_hat(each.astype(float)) for each in logs if np.isfinite(each).all())

    def _start(self, process_sd: Floats, rng: np.random.Generator) -> Floats:
        """ψ was integrated out. Given P(1) and σ, its logarithm is normal."""
        prior, data = log_sd(self._model.start_cv) ** -2, process_sd**-2
        mean = (prior * np.log(self._model.start_prior) + data * self._x[0]) / (prior + data)
        return np.asarray(np.exp(rng.normal(mean, (prior + data) ** -0.5)))


def _spread(logs: Points, factor: Floats | float) -> Trajectory:
    low, median, high = np.exp(np.quantile(logs, QUANTILES, axis=1).astype(float)) * factor
    return Trajectory(median, low, high)
