"""Growth, Z and selection fitted together by likelihood."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...._i18n import N_, _
from ....data import LengthFrequency
from ....data._dataset import Floats
from ....methods.growth._likelihood._fit import likelihood_fit
from ....methods.growth._likelihood._result import Interval, LikelihoodFit
from ..._framework import (
    ADVANCED,
    PERCENT,
    YEARS,
    Action,
    Context,
    Report,
    TwoStepAnalysis,
    Value,
    chosen_samples,
    option,
    sample_choices,
    seed_option,
    stock_value,
)
from .figures import figures
from .notices import lacks_pulse, lacks_season, notices
from .tables import tables


@dataclass(frozen=True, kw_only=True)
class Options:
    seasonal: bool = option(N_("Seasonal growth"), N_("Fit C and the winter point too."), default=False)
    pulses: int | None = option(
        N_("Pulses a year"),
        N_("How many times a year young animals arrive. Left open, two are fitted only if they fit clearly better."),
        choices={1: N_("One"), 2: N_("Two")},
        blank=N_("From the data"),
    )
    samples: tuple[int, ...] = option(
        N_("Samples"),
        N_("The samples to fit, counted from 1."),
        choices=sample_choices,
        suggest=lambda known: tuple(sample_choices(known)),
        section=ADVANCED,
    )
    seed: int = seed_option()


@dataclass(frozen=True, eq=False)
class Outcome:
    """`draws` has 1,000 rows of L∞ and K, for the analyses that carry their uncertainty on."""

    fit: LikelihoodFit
    draws: Floats


class GrowthLikelihood(TwoStepAnalysis[LengthFrequency, Options, Outcome]):
    name = "growth-likelihood"
    title = N_("Growth by likelihood")
    purpose = N_("Recommended: the most accurate on simulated stocks. Fits growth, Z and selection, with intervals.")
    tab = "growth"
    needs_unit = True
    slow = True

    def compute(self, data: LengthFrequency, options: Options, context: Context) -> Outcome:
        fit = likelihood_fit(
            chosen_samples(data, options.samples),
            seasonal=options.seasonal,
            pulses=options.pulses,
            rng=np.random.default_rng(options.seed),
            progress=context.progress,
        )
        return Outcome(fit, fit.draws)

    def present(self, data: LengthFrequency, options: Options, outcome: Outcome, context: Context) -> Report:
        fit, data = outcome.fit, chosen_samples(data, options.samples).without_empty_samples()
        actions = []
        if lacks_season(fit):
            actions.append(Action(_("Allow seasonal growth"), {"seasonal": True}))
        if lacks_pulse(fit):
            actions.append(Action(_("Allow two pulses"), {"pulses": 2}))
        return Report(
            values=_values(fit, context),
            figures=figures(data, fit),
            tables=tables(data, fit, context.unit),
            notices=list(notices(data, fit, pulses_chosen=options.pulses is None)),
            actions=actions,
        )


def _parts(interval: Interval, shift: float = 0.0) -> dict[str, Any]:
    return {"value": interval.value + shift, "low": interval.low + shift, "high": interval.high + shift}


def _values(fit: LikelihoodFit, context: Context) -> list[Value]:
    values = [
        stock_value("linf", **_parts(fit.linf)),
        stock_value("k", **_parts(fit.k)),
        Value("phi_prime", "φ'", **_parts(fit.phi_prime, 2 * math.log10(context.in_cm(1)))),
        stock_value("z", **_parts(fit.z)),
    ]
    if fit.l50 and fit.l75:
        values.append(stock_value("lc", name="l50", label="L50", **_parts(fit.l50)))
        values.append(stock_value("l75", fit.l75, minor=True))
    if fit.c and fit.ts:
        values.append(stock_value("c", **_parts(fit.c)))
        values.append(stock_value("wp", **_parts(fit.ts, fit.curve.winter_point - fit.ts.value)))
        values.append(Value("ts", _("Summer point"), **_parts(fit.ts), minor=True))
    else:
        values += [stock_value("c", 0, minor=True), Value("ts", _("Summer point"), 0.0, minor=True)]
    values.append(stock_value("t_anchor", **_parts(fit.t_anchor), minor=True))
    if fit.second_pulse is not None and fit.second_share is not None:
        values.append(Value("second_anchor", _("Second pulse, anchor"), fit.second_pulse, minor=True))
        values.append(Value("second_share", _("Second pulse, share"), 100 * fit.second_share, PERCENT, minor=True))
    return [
        *values,
        Value("pulses", _("Pulses a year"), 1 + (fit.second_pulse is not None), minor=True),
        Value("pulse_sd", _("Spread of a pulse"), fit.pulse_sd, YEARS, minor=True),
        Value("linf_cv", _("Variation in L∞ between animals"), 100 * fit.linf_cv, PERCENT, minor=True),
        Value("dispersion", _("Overdispersion"), fit.dispersion, minor=True),
        Value("effective_size", _("Effective sample size"), fit.effective_size, minor=True),
    ]
