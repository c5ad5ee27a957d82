"""The viable runs carried on under future catches."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fisatpy._base import InputError, _
from fisatpy.data._internal import Floats
from fisatpy.methods._interval import Trajectory, median_trajectory

from ._result import StockReduction
from ._sampling import NOISE_SD, next_biomass
from ._status import fishing_pressure, quadrant_shares

SILVA_SCENARIOS = {"rising": (20, -5), "stable": (20, -20), "falling": (-20, 5)}


@dataclass(frozen=True, eq=False, kw_only=True)
class Projection:
    """A stock reduction carried on under future catches.

    Attributes
    ----------
    years, catches
        Those after the data.
    b_over_bmsy, f_over_fmsy
        The median `value` by year, and the `low` and `high` that hold 95% of the runs.
    collapsed
        By year, the share of runs under 1% of k, whose F/Fmsy is infinite.
    quadrants
        Those of `StockReduction`, in the last year projected.
    """

    years: NDArray[np.int64]
    catches: Floats
    b_over_bmsy: Trajectory
    f_over_fmsy: Trajectory
    collapsed: Floats
    quadrants: tuple[float, ...]


def changing_catches(last_catch: float, percent_changes: Sequence[float], years: int) -> Floats:
    """Future catches, each the one before changed by a percentage.

    Parameters
    ----------
    last_catch
        The catch to start from.
    percent_changes
        The yearly changes, which repeat.
    years
        How many catches.

    Returns
    -------
    ndarray
        The catches, for `project_stock`.

    Examples
    --------
    >>> from fisatpy.methods.stock_reduction import changing_catches
    >>> changing_catches(1000, [20, -5], years=3).round().tolist()
    [1200.0, 1140.0, 1368.0]
    """
    if not len(percent_changes) or min(percent_changes) < -100:
        raise InputError(_("Give at least one yearly change, and none below -100%."), field="changes")
    return last_catch * np.cumprod(1 + np.resize(np.asarray(percent_changes, float), years) / 100)


def project_stock(fit: StockReduction, catches: ArrayLike, *, rng: np.random.Generator | None = None) -> Projection:
    """Runs a stock reduction on, with its noise, under future catches.

    Parameters
    ----------
    fit
        From `stock_reduction`.
    catches
        One for each year after the data. They are not smoothed.
    rng
        The source of random numbers. Give one to get the same result again.

    Returns
    -------
    Projection
        The status by year.

    Examples
    --------
    >>> import numpy as np
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.stock_reduction import project_stock, propose_priors, stock_reduction, yearly_catches
    >>> series, rng = yearly_catches(read(example_source("catches")).dataset), np.random.default_rng(1)
    >>> fit = stock_reduction(series, propose_priors(series, "medium"), pairs=2000, rng=rng)
    >>> closed = project_stock(fit, [0] * 10, rng=rng)
    >>> closed.b_over_bmsy.last.low > 1
    True
    """
    future = np.atleast_1d(np.asarray(catches, float))
    if not future.size or not (np.isfinite(future) & (future >= 0)).all():
        raise InputError(_("A projection needs at least one catch, and none may be negative or missing."))
    runs, rng = fit.runs, np.random.default_rng(rng)
    b, r, steps = runs.depletion.astype(np.float32), runs.r.astype(np.float32), []
    for catch in (fit.series.catches[-1], *future[:-1]):
        luck, error = np.exp(NOISE_SD * rng.standard_normal((2, len(b)), dtype=np.float32))
        b = next_biomass(b, r, np.minimum(catch / runs.k * error, 10).astype(np.float32), luck)
        steps.append(b)
    paths = np.array(steps, float).T
    pressure = fishing_pressure(future, paths, (runs.r * runs.k / 4)[:, None])
    return Projection(
        years=fit.series.years[-1] + np.arange(1, len(future) + 1),
        catches=future,
        b_over_bmsy=median_trajectory(2 * paths, "nearest"),
        f_over_fmsy=median_trajectory(pressure, "nearest"),
        collapsed=(paths == 0).mean(axis=0),
        quadrants=quadrant_shares(paths[:, -1], pressure[:, -1]),
    )
