"""Forward selection by AIC. The candidates of a step are fitted together, which keeps a refit quick."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from fisatpy.data._internal import Floats

Family = Literal["gamma", "inverse-gaussian"]
Link = Literal["log", "identity"]
VARIANCE_POWER = {"gamma": 2, "inverse-gaussian": 3}
SPARE_YEARS = 2
_RUNAWAY = 1000
_MOST_ITERATIONS, _MOST_HALVINGS, _TOLERANCE = 100, 20, 1e-10


@dataclass(frozen=True, eq=False)
class CatchModel:
    """The outcome of forward selection with one family and link.

    Attributes
    ----------
    family, link
        Those of the model.
    terms
        In their order of entry.
    path
        The AIC from the intercept alone on.
    fitted
        The mean response of each fitted year.
    deviance_explained
        As a share of the null deviance.
    failed
        The candidates that were passed over because the fit with them did not converge.
    converged
        False where that was so of every first term.
    aic
        The last of `path`; NaN unless it converged.
    """

    family: Family
    link: Link
    terms: tuple[str, ...]
    path: tuple[float, ...]
    fitted: Floats
    deviance_explained: float
    failed: tuple[str, ...]
    converged: bool

    @property
    def aic(self) -> float:
        return self.path[-1] if self.converged else np.nan


def select_forward(
    y: Floats, candidates: Mapping[str, Floats], parents: Mapping[str, set[str]], family: Family, link: Link
) -> CatchModel:
    """Adds the term that lowers the AIC most, as R's `step` does. A term waits until its `parents` are in.

    R first judges a term by an approximate AIC: the deviance over the present model's Pearson dispersion must fall
    by more than 2. So selection can stop where one more term would lower the exact AIC a little.
    """
    scaled = {name: (values - values.mean()) / values.std() for name, values in candidates.items()}
    design, fitted = np.ones((len(y), 1)), np.full(len(y), y.mean())
    null = _deviance(y, fitted[None], family)
    terms: list[str] = []
    failed: list[str] = []
    path, converged = [float(_aic(y, fitted[None], family, 1)[0])], True
    while len(y) - design.shape[1] > SPARE_YEARS:
        basis = np.linalg.qr(design)[0]
        names = [name for name, x in scaled.items() if np.std(x - basis @ (basis.T @ x)) > 1e-5]
        names = [name for name in names if parents.get(name, set()) <= set(terms)]
        if not names:
            break
        designs = np.array([np.column_stack([design, scaled[name]]) for name in names])
        means = _fit_together(y, designs, fitted, family, link)
        aic = _aic(y, means, family, designs.shape[2])
        failed += [name for name, value in zip(names, aic, strict=True) if np.isnan(value)]
        if np.isnan(aic).all():
            converged = bool(terms)
            break
        best = int(np.nanargmin(aic))
        dispersion = np.sum((y - fitted) ** 2 / fitted ** VARIANCE_POWER[family]) / (len(y) - design.shape[1])
        before, after = _deviance(y, np.array([fitted, means[best]]), family)
        if before - after <= 2 * dispersion or aic[best] >= path[-1]:
            break
        design, fitted = designs[best], means[best]
        terms.append(names[best])
        path.append(float(aic[best]))
    explained = float(1 - _deviance(y, fitted[None], family)[0] / null[0]) if converged else np.nan
    passed_over = tuple(name for name in dict.fromkeys(failed) if name not in terms)
    return CatchModel(family, link, tuple(terms), tuple(path), fitted, explained, passed_over, converged)


def _fit_together(y: Floats, designs: Floats, start: Floats, family: Family, link: Link) -> Floats:
    """The fitted means of each design by Fisher scoring with step halving; NaN where that does not settle."""
    logged = link == "log"
    mean = np.tile(start, (len(designs), 1))
    deviance = _deviance(y, mean, family)
    with np.errstate(all="ignore"):
        for _iteration in range(_MOST_ITERATIONS):
            slope = mean if logged else 1.0
            weighted = designs.transpose(0, 2, 1) * (slope**2 / mean ** VARIANCE_POWER[family])[:, None]
            try:
                change = np.linalg.solve(weighted @ designs, weighted @ ((y - mean) / slope)[..., None])
            except np.linalg.LinAlgError:
                return np.full_like(mean, np.nan)
            step = (designs @ change)[..., 0]
            for _halving in range(_MOST_HALVINGS):
                trial = mean * np.exp(step) if logged else mean + step
                reached = _deviance(y, trial, family)
                worse = ~((trial > 0).all(axis=1) & (reached <= deviance * (1 + _TOLERANCE)))
                if not worse.any():
                    break
                step[worse] /= 2
            settled = ~worse & (deviance - reached <= _TOLERANCE * deviance)
            mean, deviance = np.where(worse[:, None], mean, trial), np.where(worse, deviance, reached)
            if (settled | worse).all():
                break
    # The inverse Gaussian deviance levels off as a mean runs away, which would pass for convergence.
    settled &= mean.max(axis=1) < _RUNAWAY * y.max()
    return np.where(settled[:, None], mean, np.nan)


def _deviance(y: Floats, mean: Floats, family: Family) -> Floats:
    relative = (y - mean) / mean
    parts = 2 * (relative - np.log1p(relative)) if family == "gamma" else relative**2 / y
    # The floor keeps the AIC of an exact fit finite, and stops selection there.
    return np.asarray(np.maximum(parts.sum(axis=1), 1e-10 / y.mean() ** (VARIANCE_POWER[family] - 2)))


def _aic(y: Floats, mean: Floats, family: Family, coefficients: int) -> Floats:
    """As in R: the dispersion is deviance / n, and counts as a parameter."""
    from scipy.special import gammaln

    n, logs = len(y), np.log(y).sum()
    dispersion = _deviance(y, mean, family) / n
    if family == "gamma":
        shape = 1 / dispersion
        misfit = n + 2 * logs - 2 * n * (shape * np.log(shape) - shape - gammaln(shape))
    else:
        misfit = n * (1 + np.log(2 * np.pi * dispersion)) + 3 * logs
    return np.asarray(misfit + 2 * (coefficients + 1))
