"""The result of a Penna simulation."""

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True, kw_only=True, eq=False)
class PennaRun:
    """A finished run, or one so far. Lengths are in cm, ages in steps, and biomass and catch in tonnes.

    Each `_se` is the standard error of a mean, from 10 batch means. It is too small if a batch is shorter than the
    population's memory, and it leaves out lasting differences between runs, such as the life span that each settles on:
    replicates show those.

    Attributes
    ----------
    steps_done, averaged_steps
        The means and distributions cover the last `averaged_steps`. Until the run reaches the steps that it was asked
        to average, that is the latest step alone, and the standard errors are NaN.
    extinct_at
        The step in which the last fish died, or None. The population, biomass and catch are then 0, the other means are
        NaN, and the distributions describe the last of the stock.
    selection_length
        The one typed, or the one taken when fishing started (None until then).
    k_mean, k_mean_se, k_sd, k_sd_se
        The mean of K, and its spread among the fish.
    maturity_length, maturity_length_se, maturity_age, maturity_age_se
        Length and age at maturity, over the mature fish.
    population, population_se, biomass, biomass_se, catch, catch_se
        The number and the weight of the fish, and the catch of a step.
    history_step, history_population, history_biomass, history_catch, history_k_mean
        Up to about 2,000 evenly spaced steps, and the latest.
    k_values, k_shares
        The 65 possible values of K, and the share of the fish at each.
    age_numbers, survival
        The mean number of fish at each age from 0 to 63, and the share of them alive one step later, after fishing too
        (NaN at ages that no fish reached).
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
