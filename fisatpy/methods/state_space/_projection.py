"""The posterior carried on under a constant catch."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import InputError, _
from fisatpy.data._internal import Floats
from fisatpy.methods._interval import Trajectory, median_trajectory

from ._density import FLOOR, LOWEST_P
from ._fit import StateSpaceFit


@dataclass(frozen=True, eq=False, kw_only=True)
class CatchProjection:
    """A state-space fit carried on under a constant catch.

    Attributes
    ----------
    catch, years
        The catch, and the years after the data.
    b_over_bmsy
        The median `value` by year, and its 95% `low` and `high`.
    overfished, overfishing, healthy, collapsed
        By year, the chances that B < Bmsy, that F > Fmsy, that neither holds, and that B is under 2% of k.
    """

    catch: float
    years: NDArray[np.int64]
    b_over_bmsy: Trajectory
    overfished: Floats
    overfishing: Floats
    healthy: Floats
    collapsed: Floats


def project_catch(
    fit: StateSpaceFit, catch: float, years: int, *, rng: np.random.Generator | None = None
) -> CatchProjection:
    """Carries a state-space fit on under a constant catch, with the process error of each draw.

    Parameters
    ----------
    fit
        From `state_space_production`.
    catch, years
        Exactly this catch is taken in each of so many years after the data.
    rng
        The source of random numbers. Give one to get the same result again.

    Returns
    -------
    CatchProjection
        The biomass, and the chance of each status, by year.

    Examples
    --------
    >>> import numpy as np
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.state_space import AbundanceIndex, project_catch, state_space_production
    >>> from fisatpy.methods.stock_reduction import yearly_catches
    >>> data, rng = read(example_source("catch-indices")).dataset, np.random.default_rng(1)
    >>> cpue = AbundanceIndex("CPUE", data.year, data.extras["CPUE"])
    >>> fit = state_space_production(yearly_catches(data), [cpue], rng=rng)
    >>> print(project_catch(fit, catch=2000, years=10, rng=rng).healthy[-1] > 0.8)
    True
    """
    if not 0 <= catch < np.inf or years < 1:
        raise InputError(_("A projection needs at least one catch, and none may be negative or missing."))
    draws, m, rng = fit.draws, fit.model.shape, np.random.default_rng(rng)
    p, fmsy, steps = draws.b_over_bmsy * fit.model.bmsy_over_k, draws.r / m, []
    removed = draws.f_over_fmsy * fmsy * p
    for _year in range(years):
        left = p + draws.r * p * (1 - p ** (m - 1)) / (m - 1) - removed
        p, removed = np.maximum(left, FLOOR) * rng.lognormal(0, draws.process_sd), catch / draws.k
        steps.append(p)
    paths = np.array(steps)
    is_overfished, is_overfishing = paths < fit.model.bmsy_over_k, removed / paths > fmsy
    return CatchProjection(
        catch=catch,
        years=fit.series.years[-1] + np.arange(1, years + 1),
        b_over_bmsy=median_trajectory(paths.T / fit.model.bmsy_over_k),
        overfished=is_overfished.mean(axis=1),
        overfishing=is_overfishing.mean(axis=1),
        healthy=(~is_overfished & ~is_overfishing).mean(axis=1),
        collapsed=(paths < LOWEST_P).mean(axis=1),
    )
