"""The result of a Penna simulation."""

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True, kw_only=True, eq=False)
class PennaRun:
    """A finished run, or one so far. Lengths are in cm, ages in steps, and biomass and catch in tonnes.

    The means and distributions cover the last `averaged_steps` of the `steps_done`. Until the run reaches the steps
    that it was asked to average, that is the latest step alone, and the standard errors are NaN. Length and age at
    maturity are over the mature fish; `k_sd` is the spread of K among fish. Each `_se` is the standard error of a mean,
    from 10 batch means. It is too small if a batch is shorter than the population's memory, and it leaves out lasting
    differences between runs, such as the life span that each settles on: replicates show those.

    If the last fish died in step `extinct_at`, the population, biomass and catch are 0, the other means are NaN, and
    the distributions describe the last of the stock.

    `selection_length` is the one typed, or the one taken when fishing started (None until then).

    The `history_` arrays hold up to about 2,000 evenly spaced steps, and the latest. `k_shares` is the share of the
    fish at each of the 65 `k_values`. `age_numbers` is the mean number of fish at each age from 0 to 63, and `survival`
    the share of them alive one step later, after fishing too (NaN at ages that no fish reached).
    """

    steps_done: int
    averaged_steps: int
    extinct_at: int | None
    selection_length: float | None

    k_mean: float
    k_mean_se: float
    k_sd: float
    k_sd_se: float
    maturity_length: float
    maturity_length_se: float
    maturity_age: float
    maturity_age_se: float
    population: float
    population_se: float
    biomass: float
    biomass_se: float
    catch: float
    catch_se: float

    history_step: np.ndarray
    history_population: np.ndarray
    history_biomass: np.ndarray
    history_catch: np.ndarray
    history_k_mean: np.ndarray

    k_values: np.ndarray
    k_shares: np.ndarray
    age_numbers: np.ndarray
    survival: np.ndarray
