"""One fit to sound samples, with one finding changed in each case."""

from dataclasses import replace
from functools import cache

import numpy as np

from fisatpy.analyses._growth.likelihood.page import Outcome
from fisatpy.data import LengthAtAge
from fisatpy.methods.growth import GrowthCurve, Optimum, likelihood_fit
from fisatpy.methods.samples import select_sex

from .cases import Case, Knob, cases
from .inputs import entry, example, page_showing

PAGE = "growth-likelihood"


@cache
def samples():
    return example("fish").select_samples(range(0, 12, 2))


@cache
def sound_fit():
    return likelihood_fit(samples(), seasonal=False, rng=np.random.default_rng(1))


def showing(fit, *entries, **options):
    return page_showing(PAGE, Outcome(fit, fit.draws), *entries, **options)


@cases(
    Case("growth-not-determined", separation=Knob(0.2, 0.5)),
    Case("growth-not-determined", on_bounds=Knob(("k",), ())),
    Case("on-bound", on_bounds=Knob(("z",), ())),
    Case("poor-fit", misplaced=Knob(0.12, 0.04)),
    Case("poor-fit", residual_correlation=Knob(0.5, 0.2)),
    Case("catch-not-logistic", strained=Knob(True, False)),
    Case("broad-recruitment", pulse_sd=Knob(0.3, 0.15)),
    Case("season-missing", season_gain=Knob(40, 2)),
    Case("pulse-missing", pulse_gain=40, season_gain=Knob(0, 40)),
    Case("two-pulses-chosen", second_pulse=Knob(0.75, None), second_share=Knob(0.3, None)),
    Case("differs-from-elefan", elefan=Knob(GrowthCurve(50, 2.5), GrowthCurve(50, 0.63))),
    Case("rounded-lengths", heaped=Knob(True, False)),
    Case("differs-from-lengths", lengths_alone=Knob(GrowthCurve(50, 1.0), GrowthCurve(50, 0.63))),
)
def test_findings(**findings):
    return showing(replace(sound_fit(), **findings), entry(samples()))


@cases(
    Case("growth-not-determined", k_range=Knob(5, 2)),
    Case("linf-k-confounded", ridge=-1, k_range=Knob(3.5, 2)),
    Case("linf-k-confounded", ridge=Knob(-1, 0), k_range=3.5),
    Case("growth-uncertain", ridge=0, k_range=Knob(3.5, 2)),
    Case("linf-beyond-lengths", linf=Knob(70, 55)),
    Case("rival-curve", rival_support=Knob(0.3, 0.02)),
    Case("no-selection", has_selection=Knob(False, True)),
)
def test_estimates(k_range=1.5, ridge=-1, linf=50, rival_support=0, has_selection=True):
    fit = sound_fit()
    k = replace(fit.k, low=fit.k.value / k_range**0.5, high=fit.k.value * k_range**0.5)
    first, second = np.random.default_rng(1).normal(0, 0.1, (2, len(fit.curve_draws)))
    draws = fit.curve_draws.copy()
    draws[:, :2] = [50, 0.6] * np.exp(np.column_stack([first, ridge * first + 0.3 * second]))
    rival = Optimum(GrowthCurve(50, 1.2), 3.0, 1.0, rival_support)
    fit = replace(fit, k=k, k_in_model=k, linf=replace(fit.linf, value=linf), curve_draws=draws)
    fit = replace(fit, optima=(fit.optima[0], rival))
    return showing(fit if has_selection else replace(fit, l50=None, l75=None), entry(samples()))


@cases(Case("few-samples", count=Knob(4, 5)))
def test_few_samples(count):
    fit = sound_fit()
    shortened = {name: getattr(fit, name)[..., :count] for name in ("times", "observed", "expected", "residuals")}
    return showing(replace(fit, **shortened), entry(samples().select_samples(range(count))))


def aged(youngest=1.0, **columns):
    ages = np.linspace(youngest, youngest + 0.6, 10)
    return entry(LengthAtAge(age=ages, length=50 * -np.expm1(-0.6 * ages), unit="cm", **columns), "ages")


@cases(
    Case("other-data-used", key=Knob(2, 0)),
    Case("aged-are-selected", youngest=Knob(0.2, 1.0)),
)
def test_aged_animals(key=2, youngest=1.0):
    return showing(sound_fit(), entry(samples()), aged(youngest), one_stock=True, aged=key)


@cases(Case("other-data-unsexed", sex=Knob(None, ("F", "M") * 5)))
def test_aged_animals_beside_one_sex(sex=None):
    females = replace(entry(select_sex(example("sexes").select_samples(range(6)), "F"), "females"), group="females")
    return showing(sound_fit(), aged(sex=sex), females, one_stock=True, on=2, aged=1)
