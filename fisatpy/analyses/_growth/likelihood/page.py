"""Growth, Z and selection fitted together by likelihood."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from fisatpy._base import N_, Notice, _
from fisatpy.analyses._framework import (
    ADVANCED,
    LENGTH,
    PERCENT,
    YEARS,
    Action,
    Context,
    Known,
    Report,
    TwoStepAnalysis,
    Value,
    chosen_samples,
    dataset_option,
    option,
    sample_choices,
    seed_option,
    stock_option,
    stock_value,
)
from fisatpy.analyses._growth.doubts import growth_doubts
from fisatpy.data import Increments, LengthAtAge, LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods._interval import Interval
from fisatpy.methods.growth import LikelihoodFit, likelihood_fit
from fisatpy.methods.growth._internal import is_once_a_year
from fisatpy.methods.samples._internal import recorded_sexes, records_of_sex
from fisatpy.project._internal import length_ratio

from .figures import figures
from .notices import lacks_pulse, lacks_season, notices
from .tables import tables

_MANY_SELECTED = 0.25


def _can_show_a_season(known: Known) -> bool:
    data = chosen_samples(known.data, known["samples"])
    return data.is_dated and not is_once_a_year(data.times)


def _has_typed_growth(known: Known) -> bool:
    return bool(known.entry.settings.get(GrowthLikelihood.name, {}).keys() & {"linf", "k"})


def _held(name: str) -> Any:
    return stock_option(name, typed_only=True, when=lambda known: known["hold_typed"], blank=N_("fitted"))


@dataclass(frozen=True, kw_only=True)
class Options:
    samples: tuple[int, ...] = option(
        N_("Samples"),
        N_("The samples to fit, counted from 1."),
        choices=sample_choices,
        suggest=lambda known: tuple(sample_choices(known)),
        section=ADVANCED,
    )
    seasonal: bool = option(
        N_("Seasonal growth"),
        N_("Fit C and the winter point too. Without them, a season is mistaken for faster growth."),
        suggest=_can_show_a_season,
        default=False,
    )
    pulses: int = option(
        N_("Pulses a year"),
        N_("How many times a year young animals arrive. Choose two only if the species is known to do so."),
        choices={1: N_("One"), 2: N_("Two")},
        default=1,
    )
    aged: int = dataset_option(LengthAtAge, N_("Aged animals"), N_("Animals of this stock with a known age. Ten help."))
    tags: int = dataset_option(Increments, N_("Tags"), N_("Growth increments of tagged animals of this stock."))
    hold_typed: bool = option(
        N_("Hold typed L∞ and K"),
        N_("Takes a typed L∞ or K as exact, and moves the rest to go with it."),
        suggest=_has_typed_growth,
        default=False,
        display=True,  # the work changes only if L∞ or K then does
    )
    linf: float | None = _held("linf")
    k: float | None = _held("k")
    seed: int = seed_option()


@dataclass(frozen=True, eq=False)
class Outcome:
    """`draws` has 1,000 rows of L∞ and K, and `joint` the parameters that go with each, to be carried on."""

    fit: LikelihoodFit
    draws: Floats
    joint: Mapping[str, Floats] = field(default_factory=dict)


class GrowthLikelihood(TwoStepAnalysis[LengthFrequency, Options, Outcome]):
    name = "growth-likelihood"
    title = N_("Growth by likelihood")
    purpose = N_(
        "Fits growth, Z and selection, with intervals. From lengths alone, real K is often a third off: add ages."
    )
    tab = "growth"
    needs_unit = True
    slow = True
    version = 2

    def compute(self, data: LengthFrequency, options: Options, context: Context) -> Outcome:
        fit = likelihood_fit(
            replace(chosen_samples(data, options.samples), unit=context.entry.unit),
            seasonal=options.seasonal,
            pulses=options.pulses,
            linf=options.linf,
            k=options.k,
            aged=_of_these_animals(options.aged, data, context),
            tags=_of_these_animals(options.tags, data, context),
            rng=np.random.default_rng(options.seed),
            progress=context.progress,
        )
        assert fit.mortality_draws is not None
        return Outcome(fit, fit.draws, dict(zip(("z", "lc", "l75"), fit.mortality_draws.T, strict=True)))

    def present(self, data: LengthFrequency, options: Options, outcome: Outcome, context: Context) -> Report:
        fit, data = outcome.fit, chosen_samples(data, options.samples).without_empty_samples()
        actions = []
        if lacks_season(fit):
            actions.append(Action(_("Allow seasonal growth"), {"seasonal": True}, answers=["season-missing"]))
        if lacks_pulse(fit):
            actions.append(Action(_("Allow two pulses"), {"pulses": 2}, answers=["pulse-missing"]))
        doubts = growth_doubts(data, fit.linf.value, fit.k.value, context, lc=fit.l50.value if fit.l50 else None)
        return Report(
            values=_values(fit, context),
            figures=figures(data, fit),
            tables=tables(data, fit, context.unit),
            notices=[*notices(data, fit, doubts), *_other_data_notices(data, fit, options, context)],
            actions=actions,
        )


def _of_these_animals(key: int, data: LengthFrequency, context: Context) -> Any:
    """The dataset with this key. For one sex of a stock, only its animals of that sex or of none will do."""
    entry = context.project.find(key) if key else None
    sexes = recorded_sexes(data)
    if entry is None or entry.group or not context.entry.group or len(sexes) != 1:
        return entry and entry.data
    return records_of_sex(entry.data, sexes[0]) if isinstance(entry.data, LengthAtAge) else None


def _other_data_notices(
    data: LengthFrequency, fit: LikelihoodFit, options: Options, context: Context
) -> Iterator[Notice]:
    for key in filter(None, (options.aged, options.tags)) if not (options.linf and options.k) else ():
        entry, used = context.project.find(key), _of_these_animals(key, data, context)
        if entry and used:
            message = _("Growth also rests on the {count} rows of “{name}”.")
            yield Notice("other-data-used", message.format(count=used.rows, name=entry.name))
            if key == options.aged and fit.l75:
                share = np.mean(used.length * length_ratio(entry, context.entry) < fit.l75)
                message = _(
                    "{share:.0%} of the aged animals are under L75. The gear takes only the largest of those ages, "
                    "so growth is probably too slow."
                )
                yield from [Notice("aged-are-selected", message.format(share=share))] if share > _MANY_SELECTED else []
        elif entry:
            message = _("“{name}” does not tell the sexes apart, so it is not used for one sex.")
            yield Notice("other-data-unsexed", message.format(name=entry.name))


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
        Value("stray", _("Straying of the modes"), fit.stray, LENGTH, minor=True),
        Value("dispersion", _("Overdispersion"), fit.dispersion, minor=True),
        Value("effective_size", _("Effective sample size"), fit.effective_size, minor=True),
    ]
