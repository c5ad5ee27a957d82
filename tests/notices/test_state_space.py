"""One fit to sound catches and indices, with one finding changed in each case."""

from dataclasses import replace
from functools import cache

import numpy as np

from fisatpy.analyses._state_space.indices import chosen_indices, index_notices
from fisatpy.data import CatchSeries
from fisatpy.methods.state_space import AbundanceIndex, Peel, ProductionModel, state_space_production
from fisatpy.methods.stock_reduction import yearly_catches

from .cases import Case, Knob, cases
from .inputs import entry, example, page_showing, with_cell, zigzag


@cache
def sound_fit():
    data = example("catch-indices")
    index = AbundanceIndex("CPUE", data.year, data.extras["CPUE"])
    return state_space_production(
        yearly_catches(data), [index], ProductionModel(r_prior=0.4), rng=np.random.default_rng(1)
    )


def times(trajectory, factors):
    return replace(trajectory, value=trajectory.value * factors)


@cases(
    Case("not-converged", r_hat=Knob(1.1, 1.03)),
    Case("check-not-converged", other_q_r_hat=Knob(1.1, 1.03)),
    Case("check-not-converged", peel_r_hat=Knob(1.1, 1.03)),
    Case("retrospective-pattern", peel=Knob(1.25, 1.15)),
    Case("retrospective-pattern", peel=Knob(0.8, 0.9)),
    Case("q-prior-matters", other_q=Knob(1.15, 1.05)),
)
def test_the_checks(r_hat=1.0, other_q_r_hat=1.0, peel_r_hat=1.0, peel=1, other_q=1):
    fit = sound_fit()
    peeled = Peel(
        last_year=2020, b_over_bmsy=times(fit.b_over_bmsy, peel), f_over_fmsy=fit.f_over_fmsy, r_hat=peel_r_hat
    )
    other = replace(fit.estimates, b_over_bmsy=times(fit.estimates.b_over_bmsy, other_q))
    return replace(fit, r_hat=r_hat, other_q_r_hat=other_q_r_hat, peels=(peeled,), other_q=other)


@cases(
    Case("prior-conflict", r=Knob(1.3, 0.9)),
    Case("prior-decides", r_log_sd=Knob(0.48, 0.3)),
    Case("process-error-high", process_sd=Knob(0.19, 0.15)),
    Case("one-way-trip", recovery=Knob(1.1, 1.4)),
    Case("biomass-at-limit", lowest=Knob(0.05, 0.1)),
)
def test_the_posterior(r=0.4, r_log_sd=0.2, process_sd=0.1, lowest=0.5, recovery=2):
    fit = sound_fit()
    scores = zigzag(len(fit.draws.r))
    draws = replace(fit.draws, r=r * np.exp(r_log_sd * scores), process_sd=process_sd + 0.005 * scores)
    path = np.interp(np.arange(35), [0, 22, 34], [1.8, lowest, lowest * recovery])
    return replace(fit, draws=draws, b_over_bmsy=replace(fit.b_over_bmsy, value=path))


@cases(
    Case("runs-test-failed", run_length=Knob(8, 2)),
    Case("counted-twice", difference=Knob(0.005, 0.05)),
    Case("index-ends-early", years_short=Knob(3, 2)),
)
def test_the_fit_to_the_indices(run_length=1, difference=0.2, years_short=0):
    fit = sound_fit()
    (own,) = fit.indices
    count = len(own.index.years)
    values = own.fitted.value * np.exp(0.1 * zigzag(count)[np.arange(count) // run_length])
    first = AbundanceIndex("first", own.index.years - years_short, values)
    second = AbundanceIndex("second", first.years, values * np.exp(difference * zigzag(count)))
    return replace(fit, indices=(replace(own, index=first), replace(own, index=second)))


@cases(
    Case("r-prior-assumed", resilience=Knob(None, "medium")),
    Case("r-prior-assumed", r_prior=Knob(None, 0.2)),
    Case("r-range-overridden", resilience="medium", r_prior=Knob(0.3, None)),
    Case("index-unused", indices=("CPUE",), has_survey=Knob(True, False)),
)
def test_the_page(has_survey=False, **options):
    data = example("catch-indices")
    data = data if has_survey else replace(data, extras={"CPUE": data.extras["CPUE"]})
    return page_showing("state-space-production", sound_fit(), entry(data), years_ahead=0, **options)


@cases(
    Case("index-assumed", name=Knob("Trawlers", "Survey")),
    Case("index-assumed", name="Trawlers", is_chosen=Knob(False, True)),
    Case("cpue-may-hide-decline", name=Knob("CPUE", "Survey")),
    Case("index-outside", from_year=Knob(2001, 2000)),
    Case("index-errors-filled", first_error=Knob(np.nan, 0.2)),
    Case("index-errors-large", error=0.8, scale=Knob("log", "index-unit")),
    Case("index-errors-large", error=Knob(0.6, 0.4)),
)
def test_the_columns(name="Survey", is_chosen=False, from_year=2000, first_error=0.2, error=0.2, scale="log"):
    extras = {name: np.linspace(9, 4, 10), f"{name} SE": with_cell(np.full(10, error), 0, first_error)}
    data = CatchSeries(year=2000 + np.arange(10), catch=np.linspace(100, 200, 10), extras=extras)
    used = chosen_indices(data, [name], scale, yearly_catches(data, from_year=from_year))
    return index_notices(data, used, scale, is_chosen=is_chosen)
